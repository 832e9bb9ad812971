package rdfowl

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
)

func (m *Mapper) dataProperty(t rdf.Term) dl.Name {
	if !m.needResource(t, "a data property") {
		return ""
	}
	return m.b.DataProperty(m.Term(t))
}

func (m *Mapper) literal(t rdf.Term) (dl.Literal, bool) {
	return format.NewLiteral(m.g.Value(t), m.g.Language(t), dl.Name(m.g.Value(m.g.Datatype(t)))), m.g.Kind(t) == rdf.Literal
}

// dataRange returns the range that an IRI or blank node stands for, or nil if it is none.
func (m *Mapper) dataRange(t rdf.Term) dl.DataRange {
	switch m.g.Kind(t) {
	case rdf.IRI:
		if m.is(t, aClass) && !m.isDatatype(t) {
			return nil
		}
		return dl.Datatype{Name: m.Term(t).Name}
	case rdf.Blank:
		return m.describedRange(t)
	}
	return nil
}

// describedRange returns the range that the triples of a node describe, or nil.
func (m *Mapper) describedRange(node rdf.Term) dl.DataRange {
	if !m.enter(node) {
		return nil
	}
	defer m.leave(node)
	var parts []dl.DataRange
	for t := range m.About(node) {
		switch w := m.word(t.P); w {
		case intersectionOf, unionOf, complementOf, datatypeComplementOf, oneOf, onDatatype:
			part := m.dataExpression(t)
			if part == nil {
				return nil
			}
			parts = append(parts, part)
		}
	}
	if parts == nil {
		return nil
	}
	return format.DataIntersection(parts)
}

// dataExpression returns the range that a triple builds on its subject, or nil.
func (m *Mapper) dataExpression(t rdf.Triple) dl.DataRange {
	switch m.word(t.P) {
	case complementOf, datatypeComplementOf:
		if inner := m.dataRange(t.O); inner != nil {
			return dl.DataNot{Of: inner}
		}
		return nil
	case oneOf:
		return m.enumeration(m.list(t.O))
	case onDatatype:
		return m.narrowedDatatype(t.S, t.O)
	}
	operands := format.Map(m.list(t.O), m.dataRange)
	switch {
	case len(operands) == 0 || slices.Contains(operands, nil):
		return nil
	case m.word(t.P) == unionOf:
		return format.DataUnion(operands)
	}
	return format.DataIntersection(operands)
}

func (m *Mapper) enumeration(items []rdf.Term) dl.DataRange {
	values := make([]dl.Literal, len(items))
	for i, item := range items {
		value, ok := m.literal(item)
		if !ok {
			return nil
		}
		values[i] = value
	}
	if len(values) == 0 {
		return dl.DataNot{Of: format.AnyValue}
	}
	return dl.DataOneOf{Values: values}
}

// narrowedDatatype returns a datatype with the facets that a node lists, or nil.
func (m *Mapper) narrowedDatatype(node, base rdf.Term) dl.DataRange {
	list := m.object(node, withRestrictions)
	if m.g.Kind(base) != rdf.IRI || list == rdf.None {
		return nil
	}
	datatype := dl.Datatype{Name: m.Term(base).Name}
	for _, item := range m.list(list) {
		known := len(datatype.Facets)
		for t := range m.About(item) {
			if value, ok := m.literal(t.O); ok && m.word(t.P) == 0 {
				datatype.Facets = append(datatype.Facets, dl.Facet{Name: m.Term(t.P).Name, Value: value})
			}
		}
		if len(datatype.Facets) == known {
			return nil
		}
	}
	return datatype
}

// dataConstraint is [Mapper.constraint] for a data property.
func (m *Mapper) dataConstraint(property dl.Name, t rdf.Triple) dl.Concept {
	switch w := m.word(t.P); w {
	case hasSelf:
	case hasValue:
		if value, ok := m.literal(t.O); ok {
			return format.DataValue(property, value)
		}
	case someValuesFrom:
		if values := m.dataRange(t.O); values != nil {
			return format.DataSome(property, values)
		}
	case allValuesFrom:
		if values := m.dataRange(t.O); values != nil {
			return format.DataOnly(property, values)
		}
	default:
		values := format.AnyValue
		if qualifier := m.qualifier(t); qualifier != rdf.None {
			values = m.dataRange(qualifier)
		}
		if values != nil {
			return format.DataCardinality(w.bound(), m.number(t.O), property, values)
		}
	}
	m.spoil("check how the property is declared", "the data property <%s> is restricted to what is no data range", property)
	return dl.Top{}
}

// dataPropertyAxioms translates a triple that describes a data property.
func (m *Mapper) dataPropertyAxioms(t rdf.Triple) []dl.Axiom {
	w, property := m.word(t.P), m.dataProperty(t.S)
	unread := dl.ForeignAxiom{Construct: dl.Name(m.g.Value(t.P)).Local()}
	switch {
	case w == domain:
		return []dl.Axiom{format.DataDomain(property, m.Concept(t.O))}
	case w == rangeOf:
		if values := m.dataRange(t.O); values != nil {
			return []dl.Axiom{format.DataRange(property, values)}
		}
		unread.Premise = format.DataSome(property, format.AnyValue)
	case w == inverseOf || w == propertyChainAxiom || m.propertyKind(t.O) == aRole:
	case m.propertyKind(t.O) == anAnnotationProperty:
		return nil
	case w == equivalentProperty:
		return format.EquivalentData([]dl.Name{property, m.dataProperty(t.O)})
	case w == propertyDisjointWith:
		return []dl.Axiom{format.DisjointData([]dl.Name{property, m.dataProperty(t.O)})}
	default:
		return format.SubData(property, m.dataProperty(t.O))
	}
	return []dl.Axiom{unread}
}

// define adds the definition of a datatype, whose range is nil if it could not be read.
func (m *Mapper) define(datatype rdf.Term, values dl.DataRange, marks format.Marks) {
	if values == nil || m.failed || m.spoilt || m.g.Kind(datatype) != rdf.IRI {
		m.add(dl.ForeignAxiom{Construct: "DatatypeDefinition"}, marks)
		return
	}
	m.b.DefineDatatype(m.Term(datatype), values, m.g.Pos(m.at), marks)
}

func (m *Mapper) dataAssertion(property, subject, object rdf.Term, negated bool) dl.Axiom {
	individual := m.individual(subject)
	value, ok := m.literal(object)
	if !ok || m.propertyKind(property) == aRole {
		m.warnOnce(property, "an object property takes an IRI, and a data property a literal", "<%s> has the wrong kind of value, so such assertions are not read", m.g.Value(property))
		return dl.ForeignAxiom{Construct: format.Malformed, NamedOnly: true}
	}
	return format.DataAssertion(m.dataProperty(property), individual, value, negated)
}
