package functional

import (
	"maps"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/lazy"
	"github.com/multipref/multipref/internal/read/format"
)

// An Ontology is what to write into one document.
type Ontology struct {
	IRI     string
	Imports []string
	// Semantics, unless "", is kept as an annotation.
	Semantics string
	// Prefixes go before the usual ones, where a name is taken twice.
	Prefixes   map[string]string
	Statements []*dl.Statement
	// Vocabulary has the terms of the statements. Those with an [dl.OwnName] are declared even if no statement uses them.
	Vocabulary *dl.Vocabulary
}

var ownNamespace = string(dl.OwnName(""))

// LabelOf returns the label of a term, which for a [dl.OwnName] is its word, or "".
func LabelOf(v *dl.Vocabulary, name dl.Name) string {
	if label := v.Label(name); label != "" || !isOwn(name) {
		return label
	}
	return name.Local()
}

func isOwn(name dl.Name) bool { return strings.HasPrefix(string(name), ownNamespace) }

// Text returns the document. Its error is a [dl.Diagnostics] with each statement that OWL cannot express.
func (o Ontology) Text() (string, error) {
	w := &Writer{Prefixes: o.prefixes()}
	var lines []string
	for _, prefix := range w.Prefixes {
		lines = append(lines, "Prefix("+prefix.Name+":="+fullIRI(prefix.Namespace)+")")
	}
	lines = append(lines, "", "Ontology("+fullIRI(o.IRI))
	for _, imported := range o.Imports {
		lines = append(lines, Call("Import", fullIRI(imported)))
	}
	if o.Semantics != "" {
		lines = append(lines, Call("Annotation", w.IRI(format.SemanticsProperty), quoted(o.Semantics)))
	}
	lines = append(append(lines, ""), o.terms(w)...)
	var faults dl.Diagnostics
	for _, statement := range o.Statements {
		w.Inexpressible = ""
		// The comment has the labels that the identifiers hide.
		shown := dl.Printer{Vocabulary: o.Vocabulary}.Statement(&dl.Statement{Axiom: statement.Axiom, Defeasible: statement.Defeasible})
		lines = append(append(lines, "", "# "+strings.Join(strings.Fields(shown), " ")), w.Statement(statement)...)
		if w.Inexpressible != "" {
			faults = append(faults, dl.Diagnostic{
				Pos: statement.Pos, Message: w.Inexpressible + " cannot be written in OWL", Advice: "keep the axiom in a YAML file of its own, and export the rest",
			})
		}
	}
	return strings.Join(append(lines, ")", ""), "\n"), faults.Err()
}

var plainPrefix = lazy.Regexp(`^([A-Za-z][A-Za-z0-9_-]*)?$`)

func (o Ontology) prefixes() (list []Prefix) {
	all := map[string]string{"": ownNamespace, "mp": format.Multipref, "dip": dipNamespace, "obo": format.OBO}
	maps.Copy(all, o.Prefixes)
	// OWL does not let these have another meaning.
	maps.Copy(all, map[string]string{"owl": format.OWL, "rdf": format.RDF, "rdfs": format.RDFS, "xsd": format.XSD})
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if plainPrefix().MatchString(name) {
			list = append(list, Prefix{name, all[name]})
		}
	}
	return list
}

// terms declares the terms and the annotation properties, and labels the terms that no imported ontology can have labelled.
func (o Ontology) terms(w *Writer) []string {
	kinds := map[dl.Name]dl.Kind{}
	for name := range o.Vocabulary.Names(dl.KindClass | dl.KindRole | dl.KindDataProperty | dl.KindIndividual) {
		if isOwn(name) {
			kinds[name] = o.Vocabulary.Kinds(name)
		}
	}
	for _, statement := range o.Statements {
		dl.WalkAxiom(statement.Axiom, func(name dl.Name, kind dl.Kind) { kinds[name] |= kind })
	}
	var lines []string
	declare := func(entity string, name dl.Name) {
		lines = append(lines, Call("Declaration", Call(entity, w.IRI(name))))
	}
	names := slices.Sorted(maps.Keys(kinds))
	for _, entity := range []struct {
		kind dl.Kind
		name string
	}{{dl.KindClass, "Class"}, {dl.KindRole, "ObjectProperty"}, {dl.KindDataProperty, "DataProperty"}, {dl.KindIndividual, "NamedIndividual"}} {
		for _, name := range names {
			if kinds[name]&entity.kind != 0 {
				declare(entity.name, name)
			}
		}
	}
	// They are declared even if unused, so that an editor offers them.
	for _, property := range []dl.Name{format.Multipref + "defeasible", format.Multipref + "rank", dipNamespace + "defeasible"} {
		declare("AnnotationProperty", property)
	}
	if o.Semantics != "" {
		declare("AnnotationProperty", format.SemanticsProperty)
	}
	for _, name := range names {
		if isOwn(name) && o.Vocabulary.Label(name) == "" {
			lines = append(lines, w.Label(name, name.Local()))
		}
	}
	return lines
}
