package format

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/intern"
)

// maxFaults is where a reader gives up: by then the file is hardly in the format at all.
const maxFaults = 100

// A Builder collects the documents of one knowledge base.
type Builder struct {
	KB       *dl.KB
	Limits   Limits
	Warnings dl.Diagnostics
	Faults   dl.Diagnostics
	OBO      OBOFiles
	// Listed holds the names that YAML files list outside their axioms, as under roles.
	Listed map[dl.Name]bool
	// LooseSynonyms asks for the synonyms that are not exact too, which only a search has a use for.
	LooseSynonyms bool

	terms                      []*Term
	places                     intern.Index[dl.Name] // where each name stands in terms
	otherLabels, foreignLabels []label
	misspelt                   map[dl.Name]bool // those that have been reported
	ordinary                   map[dl.Name]bool // the annotation properties that have proved to be no marks
	documents                  int
	definitions                []definition

	// Terms and statements are allocated in blocks, since a large ontology has very many.
	termBlock      []Term
	statementBlock []dl.Statement
}

type label struct {
	name dl.Name
	text string
}

// NewBuilder returns an empty builder.
func NewBuilder(limits Limits) *Builder {
	return &Builder{
		KB:       &dl.KB{Vocabulary: &dl.Vocabulary{}},
		Limits:   limits.WithDefaults(),
		Listed:   map[dl.Name]bool{},
		misspelt: map[dl.Name]bool{},
		ordinary: map[dl.Name]bool{},
	}
}

// A Term is a name of an ontology, with what is known of it so far. Readers
// keep it, so that a further use costs neither a look-up nor an allocation.
type Term struct {
	Name dl.Name
	// These mark the names that OWL declares but the model has no kind for.
	DataProperty, AnnotationProperty, Datatype bool
	// DeclaredClass is set if a file says outright that the term is a class, and does not only use it as one.
	DeclaredClass bool

	kinds   dl.Kind
	concept dl.Concept
}

// Is reports whether an ontology has used or declared the term as the given kind.
func (t *Term) Is(kind dl.Kind) bool { return t.kinds&kind != 0 }

// IsDatatype reports whether the term is declared as a datatype, or is a standard one.
func (t *Term) IsDatatype() bool {
	switch t.Name {
	case RDFS + "Literal", RDF + "PlainLiteral", RDF + "langString", RDF + "XMLLiteral", RDF + "HTML", OWL + "real", OWL + "rational":
		return true
	}
	return t.Datatype || strings.HasPrefix(string(t.Name), XSD)
}

func allocate[T any](block *[]T) *T {
	if len(*block) == cap(*block) {
		*block = make([]T, 0, min(2*cap(*block)+8, 1024))
	}
	*block = (*block)[:len(*block)+1]
	return &(*block)[len(*block)-1]
}

// BytesPerTerm is about how much text a large ontology has for each of its terms.
const BytesPerTerm = 400

// Expect makes room for the terms and axioms of a document, if it is the first.
func (b *Builder) Expect(terms int) {
	if len(b.terms) == 0 {
		b.terms, b.KB.Statements = make([]*Term, 0, terms), slices.Grow(b.KB.Statements, 2*terms)
		b.places.Grow(terms)
		b.KB.Vocabulary.Grow(terms)
	}
}

// Term returns the term of an IRI, without declaring it.
func (b *Builder) Term(iri string) *Term {
	place, isNew := b.places.Add(dl.Name(iri), int32(len(b.terms)), b.nameAt)
	if isNew {
		t := allocate(&b.termBlock)
		t.Name = dl.Name(iri)
		b.terms = append(b.terms, t)
	}
	return b.terms[place]
}

func (b *Builder) nameAt(place int32) dl.Name { return b.terms[place].Name }

// HasOntology reports whether any file but those in YAML has brought a term.
func (b *Builder) HasOntology() bool { return len(b.terms) > 0 }

// Anonymous returns the start of the names of one document's anonymous individuals, which no other document shares.
func (b *Builder) Anonymous() string {
	b.documents++
	return "_:d" + strconv.Itoa(b.documents) + "_"
}

// Declare records a use of a term.
func (b *Builder) Declare(t *Term, kind dl.Kind) {
	if t.kinds&kind != kind {
		t.kinds |= kind
		if t.Name != dl.OWLThing && t.Name != dl.OWLNothing {
			b.KB.Vocabulary.Declare(t.Name, kind)
		}
	}
}

// Class declares a term as a class, and returns its concept.
func (b *Builder) Class(t *Term) dl.Concept {
	if t.concept == nil {
		b.Declare(t, dl.KindClass)
		t.concept = dl.NamedConcept(t.Name, dl.Pos{})
	}
	return t.concept
}

// DeclareClass is [Builder.Class] for a declaration, a frame or a stanza.
func (b *Builder) DeclareClass(t *Term) dl.Concept {
	t.DeclaredClass = true
	return b.Class(t)
}

// Role declares a term as a role, and returns it.
func (b *Builder) Role(t *Term) dl.Role {
	b.Declare(t, dl.KindRole)
	return dl.Role{Name: t.Name}
}

// Individual declares a term as an individual, and returns its name.
func (b *Builder) Individual(t *Term) dl.Name {
	b.Declare(t, dl.KindIndividual)
	return t.Name
}

// Add appends an axiom of an ontology, as a default if its marks say so.
func (b *Builder) Add(axiom dl.Axiom, at dl.Pos, marks Marks) {
	s := allocate(&b.statementBlock)
	*s = dl.Statement{Axiom: axiom, Pos: at, Imported: true}
	if marks != (Marks{}) {
		b.mark(s, marks)
	}
	b.KB.Statements = append(b.KB.Statements, s)
}

// Annotates reports whether [Builder.Annotate] has a use for an annotation property.
func (b *Builder) Annotates(property dl.Name) bool {
	switch property {
	case RDFS + "label", SKOS + "prefLabel", SKOS + "altLabel", OWL + "deprecated", oboShorthand, oboExactSynonym:
		return true
	case OBOInOWL + "hasRelatedSynonym", OBOInOWL + "hasBroadSynonym", OBOInOWL + "hasNarrowSynonym":
		return b.LooseSynonyms
	}
	return false
}

const (
	oboShorthand    = "http://www.geneontology.org/formats/oboInOwl#shorthand"
	oboExactSynonym = "http://www.geneontology.org/formats/oboInOwl#hasExactSynonym"
)

// Annotate takes note of an annotation of a term, if it is a label or a synonym, or marks the term as obsolete.
func (b *Builder) Annotate(subject, property dl.Name, value, language string) {
	switch {
	case value == "" || !b.Annotates(property):
	case property == OWL+"deprecated":
		if truth, _ := ParseTruth(value); truth {
			b.KB.Vocabulary.MarkObsolete(subject)
		}
	case property == oboShorthand:
		b.KB.Vocabulary.AddAlias(subject, value)
	case property == oboExactSynonym || property == SKOS+"altLabel":
		b.KB.Vocabulary.AddSynonym(subject, value)
	case strings.HasSuffix(string(property), "Synonym"):
		b.KB.Vocabulary.AddLooseSynonym(subject, value)
	case property == RDFS+"label" && isEnglish(language) && !b.OBO.InHeader:
		b.KB.Vocabulary.AddLabel(subject, value)
	case isEnglish(language):
		b.otherLabels = append(b.otherLabels, label{subject, value})
	default:
		b.foreignLabels = append(b.foreignLabels, label{subject, value})
	}
}

func isEnglish(language string) bool {
	primary, _, _ := strings.Cut(language, "-")
	return language == "" || strings.EqualFold(primary, "en")
}

// FinishLabels adds the labels that were held back so that a term is shown by
// its English rdfs:label. Call it after the last ontology.
func (b *Builder) FinishLabels() {
	for _, l := range append(b.otherLabels, b.foreignLabels...) {
		b.KB.Vocabulary.AddLabel(l.name, l.text)
	}
	b.otherLabels, b.foreignLabels = nil, nil
}

// Fail reports a fault.
func (b *Builder) Fail(at dl.Pos, advice, format string, args ...any) {
	b.Report(dl.Diagnostic{Pos: at, Message: fmt.Sprintf(format, args...), Advice: advice})
}

// Report adds the faults of an error.
func (b *Builder) Report(err error) {
	for _, fault := range Faults(err) {
		if len(b.Faults) == maxFaults {
			fault.Message, fault.Advice = "too many errors", "mend those above first"
		}
		if !b.GaveUp() {
			b.Faults = append(b.Faults, fault)
		}
	}
}

// GaveUp reports whether there are so many faults that reading on is of no use.
func (b *Builder) GaveUp() bool { return len(b.Faults) > maxFaults }

// Warn reports a warning.
func (b *Builder) Warn(at dl.Pos, advice, format string, args ...any) {
	b.Warnings = append(b.Warnings, dl.Diagnostic{Pos: at, Message: fmt.Sprintf(format, args...), Advice: advice})
}

// Faults returns the diagnostics that an error stands for.
func Faults(err error) dl.Diagnostics {
	if err == nil {
		return nil
	}
	if all, ok := errors.AsType[dl.Diagnostics](err); ok {
		return all
	}
	if one, ok := errors.AsType[dl.Diagnostic](err); ok {
		return dl.Diagnostics{one}
	}
	return dl.Diagnostics{{Message: err.Error()}}
}
