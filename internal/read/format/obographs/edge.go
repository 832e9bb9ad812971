package obographs

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// The format's own documents write both sub and subj.
var edgeShape = &shape{"an edge", []string{"sub", "subj", "pred", "obj", "meta"}}

// A relation is a predicate with a fixed meaning.
type relation int

const (
	subClassOf relation = iota + 1
	subPropertyOf
	inverseOf
	instanceOf
	equivalentTo
	equivalentProperty
	disjointWith
	disjointProperty
	sameAs
	differentFrom
	domain
	rangeOf
	typicallySubClassOf
	typicallySubPropertyOf
)

var (
	// The format defines the words of the first line. The others are what OBO and OWL call the same.
	relationWords = map[string]relation{
		"is_a": subClassOf, "subPropertyOf": subPropertyOf, "inverseOf": inverseOf, "type": instanceOf,
		"subClassOf": subClassOf, "inverse_of": inverseOf, "instance_of": instanceOf,
		"equivalent_to": equivalentTo, "equivalentTo": equivalentTo, "disjoint_from": disjointWith, "disjointWith": disjointWith,
	}
	standardRelations = map[string]relation{
		format.RDFS + "subClassOf": subClassOf, format.RDFS + "subPropertyOf": subPropertyOf, format.OWL + "inverseOf": inverseOf,
		format.RDF + "type": instanceOf, format.RDFS + "domain": domain, format.RDFS + "range": rangeOf,
		format.OWL + "equivalentClass": equivalentTo, format.OWL + "equivalentProperty": equivalentProperty,
		format.OWL + "disjointWith": disjointWith, format.OWL + "propertyDisjointWith": disjointProperty,
		format.OWL + "sameAs": sameAs, format.OWL + "differentFrom": differentFrom,
		format.TypicallySubClassOf: typicallySubClassOf, format.TypicallySubPropertyOf: typicallySubPropertyOf,
	}
	standardAnnotations = []string{"label", "comment", "seeAlso", "isDefinedBy", "deprecated", "versionInfo"}
	// meaningfulQualifiers change the axiom of a line in OBO. The format has no place for them.
	meaningfulQualifiers = []string{"gci_relation", "gci_filler", "cardinality", "minCardinality", "maxCardinality", "all_only"}
)

type edge struct {
	at              value
	subject, object *format.Term
	relation        relation
	property        *format.Term // if there is no relation
	marks           format.Marks
}

// edge reads an edge, and reports whether it can be translated.
func (r *reader) edge(v value) (edge, bool) {
	o := r.object(v, edgeShape)
	subject := o.get("subj")
	if subject.isAbsent() {
		subject = r.required(&o, "sub")
	}
	predicate := r.required(&o, "pred")
	e := edge{at: v, subject: r.term(subject), object: r.term(r.required(&o, "obj")), relation: relationWords[predicate.text()]}
	if e.relation == 0 {
		e.property = r.term(predicate)
		e.relation = standardRelations[string(e.property.Name)]
	}
	marks, qualifier := r.marks(&o)
	if qualifier != "" {
		r.skip("SubClassOf", v, "an edge with the qualifier %s is skipped, since OBO Graphs gives that no meaning", qualifier)
	}
	e.marks = marks
	return e, qualifier == ""
}

// marks reads the annotations of an axiom. It also returns one of them that would change the axiom in OBO, or "".
func (r *reader) marks(axiom *object) (marks format.Marks, qualifier string) {
	meta := r.object(axiom.get("meta"), metaShape)
	for item := range r.list(&meta, "basicPropertyValues") {
		annotation := r.object(item, annotationShape)
		predicate := r.required(&annotation, "pred").text()
		property, text := dl.Name(r.names.expand(predicate)), r.text(&annotation, "val")
		if predicate == "rank" {
			property = format.Multipref + "rank" // as in OBO
		}
		if strings.HasSuffix(predicate, ":defeasible") {
			property = dl.Name(predicate) // whatever its prefix stands for
		}
		marks.Note(property, text)
		if slices.Contains(meaningfulQualifiers, property.Local()) && text != "false" {
			qualifier = property.Local()
		}
	}
	return marks, qualifier
}

// inferKinds gives a kind to the ends of an edge that have none, where the predicate leaves no doubt.
func (r *reader) inferKinds(e edge) {
	switch e.relation {
	case subClassOf, typicallySubClassOf:
		if !r.relatesRoles(e) {
			r.assume(dl.KindClass, e.subject, e.object)
		}
	case subPropertyOf, typicallySubPropertyOf, inverseOf, equivalentProperty, disjointProperty:
		r.assume(dl.KindRole, e.subject, e.object)
	case sameAs, differentFrom:
		r.assume(dl.KindIndividual, e.subject, e.object)
	case instanceOf:
		if !isMetaclass(e.object) {
			r.assume(dl.KindIndividual, e.subject)
			r.assume(dl.KindClass, e.object)
		}
	}
}

func (r *reader) assume(kind dl.Kind, terms ...*format.Term) {
	for _, term := range terms {
		if r.kinds[term] == 0 {
			r.kinds[term] = kind
		}
	}
}

func isMetaclass(t *format.Term) bool {
	return isStandard(t.Name) && t.Name != dl.OWLThing && t.Name != dl.OWLNothing
}

func (r *reader) relatesRoles(e edge) bool {
	return r.is(e.subject, dl.KindRole) || r.is(e.object, dl.KindRole)
}

func (r *reader) addEdge(e edge) {
	switch {
	case e.relation == 0:
		r.addLink(e)
	case e.relation == instanceOf && isMetaclass(e.object):
		r.addCharacteristic(e)
	case e.subject.AnnotationProperty:
	case e.subject.DataProperty:
		r.addDataAxiom(e)
	default:
		e.marks.Defeasible = e.marks.Defeasible || e.relation == typicallySubClassOf || e.relation == typicallySubPropertyOf
		r.add(r.relate(e), e.at, e.marks)
	}
}

func (r *reader) relate(e edge) dl.Axiom {
	b, subject, object := r.b, e.subject, e.object
	switch roles := r.relatesRoles(e); {
	case e.relation == subPropertyOf || e.relation == typicallySubPropertyOf || e.relation == subClassOf && roles:
		return dl.SubRole{Chain: []dl.Role{b.Role(subject)}, Super: b.Role(object)}
	case e.relation == inverseOf:
		return dl.InverseRoles{First: b.Role(subject), Second: b.Role(object)}
	case e.relation == instanceOf:
		return dl.ClassAssertion{Concept: b.Class(object), Individual: b.Individual(subject)}
	case e.relation == equivalentTo || e.relation == equivalentProperty:
		return r.equate([]*format.Term{subject, object})
	case e.relation == disjointProperty || e.relation == disjointWith && roles:
		return dl.DisjointRoles{Roles: []dl.Role{b.Role(subject), b.Role(object)}}
	case e.relation == disjointWith:
		return dl.Disjoint{Concepts: []dl.Concept{b.Class(subject), b.Class(object)}}
	case e.relation == sameAs:
		return dl.Same{Individuals: []dl.Name{b.Individual(subject), b.Individual(object)}}
	case e.relation == differentFrom:
		return dl.Different{Individuals: []dl.Name{b.Individual(subject), b.Individual(object)}}
	case e.relation == domain:
		return dl.Domain{Role: b.Role(subject), Concept: b.Class(object)}
	case e.relation == rangeOf:
		return dl.Range{Role: b.Role(subject), Concept: b.Class(object)}
	}
	return dl.SubClass{Sub: b.Class(subject), Super: b.Class(object)}
}

func (r *reader) addDataAxiom(e edge) {
	property := r.b.DataProperty(e.subject)
	switch e.relation {
	case subClassOf, subPropertyOf:
		for _, axiom := range format.SubData(property, r.b.DataProperty(e.object)) {
			r.add(axiom, e.at, e.marks)
		}
	case domain:
		r.add(format.DataDomain(property, r.b.Class(e.object)), e.at, e.marks)
	default:
		r.skip("data property", e.at, "this axiom about the data property %s is skipped", property)
	}
}

// addCharacteristic reads an edge that gives a term a type such as owl:TransitiveProperty.
func (r *reader) addCharacteristic(e edge) {
	switch name := e.object.Name.Local(); name {
	case "Class":
		r.b.Class(e.subject)
	case "ObjectProperty":
		r.b.Role(e.subject)
	case "NamedIndividual":
		r.b.Individual(e.subject)
	case "AnnotationProperty", "DatatypeProperty", "Property", "Ontology":
	default:
		axiom := format.Characteristic(strings.TrimSuffix(name, "Property"), dl.Role{Name: e.subject.Name})
		if axiom == nil || e.subject.DataProperty {
			r.skip(name, e.at, "edges to the type %s are skipped", e.object.Name)
			return
		}
		r.b.Role(e.subject)
		r.add(axiom, e.at, e.marks)
	}
}

// addLink reads an edge whose predicate is a property of the ontology.
func (r *reader) addLink(e edge) {
	b, name := r.b, e.property.Name
	toIndividual := r.is(e.object, dl.KindIndividual)
	fromIndividual := r.is(e.subject, dl.KindIndividual) || toIndividual && r.kinds[e.subject] == 0 && !e.subject.Is(dl.KindClass)
	switch {
	case e.property.AnnotationProperty || isStandard(name) && slices.Contains(standardAnnotations, name.Local()):
		if e.marks.Defeasible {
			r.warn(e.at, "", "%s is an annotation property, so this marks no axiom as a default", name)
		}
	case e.property.DataProperty:
		r.skip("DataPropertyAssertion", e.at, "edges of the data property %s are skipped", name)
	case isStandard(name) && name != dl.OWLTopRole && name != dl.OWLBottomRole:
		r.skip(name.Local(), e.at, "edges of %s are skipped, since OBO Graphs gives them no meaning", name)
	case r.relatesRoles(e):
		r.warn(e.at, "", "edges of %s from or to a property are read as annotations", name)
	case fromIndividual && r.is(e.object, dl.KindClass):
		r.add(dl.ClassAssertion{Concept: dl.Some{Role: b.Role(e.property), Filler: b.Class(e.object)}, Individual: b.Individual(e.subject)}, e.at, e.marks)
	case fromIndividual:
		r.add(dl.RoleAssertion{Role: b.Role(e.property), Subject: b.Individual(e.subject), Object: b.Individual(e.object)}, e.at, e.marks)
	case toIndividual:
		r.add(dl.SubClass{Sub: b.Class(e.subject), Super: format.HasValue(b.Role(e.property), b.Individual(e.object))}, e.at, e.marks)
	default:
		// The converter types every class that an edge starts from, but not an individual that was never declared.
		if kind, isNode := r.kinds[e.subject]; r.typed && isNode && kind == 0 && !e.subject.Is(dl.KindClass) {
			r.warn(e.at, "give it the type CLASS or INDIVIDUAL", "the node %s has no type, and is read as a class", e.subject.Name)
		}
		r.add(dl.SubClass{Sub: b.Class(e.subject), Super: dl.Some{Role: b.Role(e.property), Filler: b.Class(e.object)}}, e.at, e.marks)
	}
}
