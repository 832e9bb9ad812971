package obographs

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

var nodeShape = &shape{"a node", []string{"id", "lbl", "label", "type", "propertyType", "meta"}}

// node declares and annotates a term. It returns the axioms that stand among its annotations.
func (r *reader) node(v value) []edge {
	node := r.object(v, nodeShape)
	term := r.term(r.required(&node, "id"))
	r.declare(term, &node)
	r.b.Annotate(term.Name, format.RDFS+"label", r.text(&node, "lbl"), "")
	r.b.Annotate(term.Name, format.RDFS+"label", r.text(&node, "label"), "")

	meta := r.object(node.get("meta"), metaShape)
	r.b.Annotate(term.Name, format.OWL+"deprecated", r.text(&meta, "deprecated"), "")
	for item := range r.list(&meta, "synonyms") {
		synonym := r.object(item, annotationShape)
		if strings.HasSuffix(r.text(&synonym, "pred"), "hasExactSynonym") {
			r.b.Annotate(term.Name, format.OBOInOWL+"hasExactSynonym", r.text(&synonym, "val"), "")
		} else if r.b.LooseSynonyms {
			r.b.Annotate(term.Name, format.OBOInOWL+"hasRelatedSynonym", r.text(&synonym, "val"), "")
		}
	}
	var edges []edge
	for item := range r.list(&meta, "basicPropertyValues") {
		annotation := r.object(item, annotationShape)
		predicate := r.text(&annotation, "pred")
		property, text := r.names.expand(predicate), r.text(&annotation, "val")
		if relation := standardRelations[property]; relation != 0 {
			e := edge{at: item, subject: term, relation: relation, object: r.term(r.required(&annotation, "val"))}
			e.marks, _ = r.marks(&annotation)
			edges = append(edges, e)
			continue
		}
		if property == format.OBOInOWL+"shorthand" && r.names.words[text] == "" {
			r.names.words[text] = string(term.Name)
		}
		r.b.CheckMisplaced(dl.Name(property), text, r.lines.At(item.offset))
		r.b.Annotate(term.Name, dl.Name(property), text, "")
	}
	return edges
}

func (r *reader) declare(term *format.Term, node *object) {
	var kind dl.Kind
	nodeType, propertyType := strings.ToUpper(r.text(node, "type")), strings.ToUpper(r.text(node, "propertyType"))
	switch {
	case propertyType == "ANNOTATION":
		term.AnnotationProperty = true
	case propertyType == "DATA":
		term.DataProperty, kind = true, dl.KindDataProperty
	case propertyType == "OBJECT":
		kind = dl.KindRole
	case propertyType != "":
		r.fail(node.get("propertyType"), "write OBJECT, ANNOTATION or DATA", "%.40q is no type of property", propertyType)
	case nodeType == "CLASS":
		term.DeclaredClass, kind = true, dl.KindClass
	case nodeType == "INDIVIDUAL":
		kind = dl.KindIndividual
	case nodeType == "PROPERTY":
		// Older files do not tell relations from annotation properties.
		if !term.AnnotationProperty && !isStandard(term.Name) && !strings.HasPrefix(string(term.Name), format.OBOInOWL) {
			kind = dl.KindRole
		}
	case nodeType != "":
		r.fail(node.get("type"), "write CLASS, INDIVIDUAL or PROPERTY", "%.40q is no type of node", nodeType)
	}
	r.typed = r.typed || nodeType != ""
	r.kinds[term] |= kind
	if kind != 0 {
		r.b.Declare(term, kind)
	}
	if nodeType == "" && propertyType == "" {
		r.untyped = append(r.untyped, term)
	}
}

// declareUntyped makes classes of the nodes that no axiom uses, if the document gives no types at all, so that queries find them.
func (r *reader) declareUntyped() {
	for _, term := range r.untyped {
		if !r.typed && !term.Is(^dl.Kind(0)) && !term.AnnotationProperty && !term.DataProperty {
			r.b.Class(term)
		}
	}
}

// isStandard reports whether a name belongs to RDF, RDFS or OWL.
func isStandard(name dl.Name) bool {
	iri := string(name)
	return strings.HasPrefix(iri, format.OWL) || strings.HasPrefix(iri, format.RDFS) || strings.HasPrefix(iri, format.RDF)
}

// is reports whether a term is of a kind, and of no other. The document has the first say, and then the other ontologies.
func (r *reader) is(term *format.Term, kind dl.Kind) bool {
	if r.kinds[term] != 0 {
		return r.kinds[term] == kind
	}
	return term.Is(kind) && !term.Is(^kind)
}
