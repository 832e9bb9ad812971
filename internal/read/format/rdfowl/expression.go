package rdfowl

import (
	"cmp"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/source"
)

// spend counts one step. Blank nodes can be shared, so a small graph can stand for a huge expression.
func (m *Mapper) spend() {
	if m.steps--; m.steps == -1 {
		m.failed = false
		m.fail("raise the limit with --max-expansion", "shared blank nodes expand to more than %s", source.Size(m.b.Limits.Expansion))
	}
}

// enter starts on the expression of a node, unless it is too deep or part of itself. If it returns true, leave must follow.
func (m *Mapper) enter(t rdf.Term) bool {
	switch {
	case m.failed:
	case m.is(t, beingRead):
		m.spoil("", "an expression here is part of itself")
	case m.depth >= m.b.Limits.Nesting:
		m.b.Report(format.TooDeep(m.g.Pos(m.at), m.b.Limits.Nesting))
		m.failed = true
	default:
		m.depth++
		m.nodes[t].is |= beingRead
		return true
	}
	return false
}

func (m *Mapper) leave(t rdf.Term) {
	m.depth--
	m.nodes[t].is &^= beingRead
}

// list returns the members of an RDF list.
func (m *Mapper) list(head rdf.Term) []rdf.Term {
	var items []rdf.Term
	for t := head; t != rdf.Nil && !m.failed; t = m.onlyObject(t, rest) {
		item := m.onlyObject(t, first)
		if item == rdf.None || len(items) > len(m.g.Triples) {
			m.spoil("a list is written ( a b ) in Turtle, and with rdf:parseType=\"Collection\" in XML", "this needs a list that ends with rdf:nil")
			return nil
		}
		items = append(items, item)
		m.spend()
	}
	return items
}

// needResource reports whether a term is an IRI or a blank node, as it must be.
func (m *Mapper) needResource(t rdf.Term, wanted string) bool {
	switch m.g.Kind(t) {
	case rdf.Literal:
		m.spoil("write an IRI, which in XML goes in rdf:resource", "expected %s, found the text %.40q", wanted, m.g.Value(t))
	case 0:
		m.spoil("", "%s is missing here", wanted)
	}
	return m.isResource(t)
}

func (m *Mapper) individual(t rdf.Term) dl.Name {
	if !m.needResource(t, "an individual") {
		return ""
	}
	return m.b.Individual(m.Term(t))
}

// Role returns the role that an IRI or blank node stands for.
func (m *Mapper) Role(t rdf.Term) dl.Role {
	if m.RoleHook != nil {
		if role, ok := m.RoleHook(t); ok {
			return role
		}
	}
	if m.g.Kind(t) == rdf.IRI {
		return m.b.Role(m.Term(t))
	}
	if !m.needResource(t, "a property") || !m.enter(t) {
		return dl.Role{}
	}
	defer m.leave(t)
	if of := m.onlyObject(t, inverseOf); of != rdf.None {
		return format.Inverse(m.Role(of))
	}
	return m.b.Role(m.Term(t))
}

// Concept returns the concept that an IRI or blank node stands for.
func (m *Mapper) Concept(t rdf.Term) dl.Concept {
	if m.ConceptHook != nil {
		if concept, ok := m.ConceptHook(t); ok {
			return concept
		}
	}
	if m.g.Kind(t) == rdf.IRI {
		return m.b.Class(m.Term(t))
	}
	return m.contain(func() dl.Concept { return m.describedConcept(t) })
}

// describedConcept returns the concept that the triples of a blank node describe.
func (m *Mapper) describedConcept(t rdf.Term) dl.Concept {
	if !m.needResource(t, "a class") || !m.enter(t) {
		return dl.Top{}
	}
	defer m.leave(t)
	var parts []dl.Concept
	restricted, meant := false, false
	for triple := range m.About(t) {
		switch w := m.word(triple.P); {
		case intersectionOf <= w && w <= onProperties:
			parts, restricted = append(parts, m.expression(triple)), true
		case onClass <= w && w <= cardinality || w == isA && m.word(triple.O) == restriction:
			meant = true
		case m.mayBeLogical(triple.P, true):
			m.spoilt = true // its own triple draws the warning
		}
	}
	switch {
	case meant && !restricted:
		m.spoil("", "a restriction here has no owl:onProperty")
	case parts == nil:
		return dl.ForeignConcept{Construct: "anonymous class"}
	}
	return format.Intersection(parts)
}

// expression returns the concept that a triple builds on its subject.
func (m *Mapper) expression(t rdf.Triple) dl.Concept {
	switch m.word(t.P) {
	case intersectionOf:
		return format.Intersection(format.Map(m.list(t.O), m.Concept))
	case unionOf:
		return format.Union(format.Map(m.list(t.O), m.Concept))
	case complementOf:
		return dl.Not{Of: m.Concept(t.O)}
	case oneOf:
		return format.OneOf(format.Map(m.list(t.O), m.individual))
	}
	return m.restriction(t.S, t.O, m.word(t.P) == onProperties || m.restrictsData(t.S, t.O))
}

// restrictsData reports whether a restriction is about data, as its property or its filler shows.
func (m *Mapper) restrictsData(restriction, property rdf.Term) bool {
	if kind := m.propertyKind(property); kind == aRole || kind == aDataProperty {
		return kind == aDataProperty
	}
	for t := range m.About(restriction) {
		switch w := m.word(t.P); {
		case w == onDataRange, w == hasValue && m.g.Kind(t.O) == rdf.Literal, (w == someValuesFrom || w == allValuesFrom) && m.isDatatype(t.O):
			return true
		}
	}
	return false
}

// restriction conjoins the constraints of a node. OWL 2 allows one, but older files put both bounds on the same node.
func (m *Mapper) restriction(node, property rdf.Term, data bool) dl.Concept {
	var parts []dl.Concept
	m.onlyObject(node, onProperty)
	for t := range m.About(node) {
		switch w := m.word(t.P); {
		case w == isA && m.word(t.O) == selfRestriction && !data:
			parts = append(parts, dl.Self{Role: m.Role(property)})
		case w < someValuesFrom || w > cardinality:
		case data && m.g.Kind(property) == rdf.Blank: // the list of owl:onProperties
			parts = append(parts, dl.ForeignConcept{Construct: "Data" + constraintName(w)})
		case data:
			parts = append(parts, m.dataConstraint(m.dataProperty(property), t))
		default:
			parts = append(parts, m.constraint(m.Role(property), t))
		}
	}
	if parts == nil {
		m.spoil("it needs one such as owl:someValuesFrom", "a restriction here has no constraint")
	}
	return format.Intersection(parts)
}

func constraintName(w word) string {
	return [...]string{"SomeValuesFrom", "AllValuesFrom", "HasValue", "HasSelf", "MinCardinality", "MaxCardinality", "ExactCardinality"}[w-someValuesFrom]
}

func (m *Mapper) constraint(role dl.Role, t rdf.Triple) dl.Concept {
	switch m.word(t.P) {
	case someValuesFrom:
		return dl.Some{Role: role, Filler: m.filler(t.O)}
	case allValuesFrom:
		return dl.Only{Role: role, Filler: m.filler(t.O)}
	case hasValue:
		return format.HasValue(role, m.individual(t.O))
	case hasSelf:
		if truth, _ := format.ParseTruth(m.g.Value(t.O)); !truth {
			m.spoil("", "owl:hasSelf can only be true")
		}
		return dl.Self{Role: role}
	}
	filler := dl.Concept(dl.Top{})
	if class := m.qualifier(t); class != rdf.None {
		filler = m.filler(class)
	}
	return format.Cardinality(m.word(t.P).bound(), m.number(t.O), role, filler)
}

// filler is Concept for what a role is restricted to.
func (m *Mapper) filler(t rdf.Term) dl.Concept {
	if m.isDatatype(t) {
		m.spoil("check how the property is declared", "an object property is restricted to a datatype here")
		return dl.Top{}
	}
	return m.Concept(t)
}

// qualifier returns the class or data range whose members a cardinality counts, or None.
func (m *Mapper) qualifier(t rdf.Triple) rdf.Term {
	qualifier := cmp.Or(m.onlyObject(t.S, onClass), m.onlyObject(t.S, onDataRange))
	if qualifier == rdf.None && strings.HasSuffix(m.g.Value(t.P), "ualifiedCardinality") {
		m.spoil("add owl:onClass or owl:onDataRange", "a qualified cardinality here does not say what it counts")
	}
	return qualifier
}

func (m *Mapper) number(t rdf.Term) int {
	n, ok := format.WholeNumber(m.g.Value(t))
	if !ok {
		m.spoil("", "the cardinality %.40q is not a whole number", m.g.Value(t))
	}
	return n
}
