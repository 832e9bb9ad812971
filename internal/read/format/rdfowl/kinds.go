package rdfowl

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
)

// A sort is a set of the things that a term is known to be. All are settled before
// the first axiom is translated, so the order of the triples does not matter.
type sort uint16

const (
	aClass sort = 1 << iota
	aRole
	aDataProperty
	anAnnotationProperty
	aProperty
	aDatatype
	anIndividual
	aDescription // the ontology or a container, whose triples are annotations unless their property is declared otherwise
	anAxiom      // all its triples are annotations
	anExpression
	guessed // it is a role or a data property only for want of better evidence
	outdated
	beingRead
	warnedOf

	anyKindOfProperty = aRole | aDataProperty | anAnnotationProperty
)

// Declare notes in a builder the declarations of a graph, for documents that are translated before it.
func Declare(b *format.Builder, g *rdf.Graph) {
	words := map[rdf.Term]word{}
	eachWord(g, func(t rdf.Term, w word, _ bool) { words[t] = w })
	for _, t := range g.Triples {
		if words[t.P] != isA || g.Kind(t.S) != rdf.IRI {
			continue
		}
		term := func() *format.Term { return b.Term(g.Value(t.S)) }
		switch words[t.O] {
		case class:
			if !term().IsDatatype() {
				b.DeclareClass(term())
			}
		case objectProperty:
			b.Role(term())
		case namedIndividual:
			b.Individual(term())
		case dataProperty:
			term().DataProperty = true
		case annotationProperty:
			term().AnnotationProperty = true
		case datatype:
			term().Datatype = true
		}
	}
}

// adoptDeclarations takes over what the documents in other syntaxes make of the graph's names.
func (m *Mapper) adoptDeclarations() {
	if !m.b.HasTerms() {
		return
	}
	for t := range rdf.Term(len(m.nodes)) {
		if m.g.Kind(t) != rdf.IRI {
			continue
		}
		if term := m.b.Mentioned(m.g.Value(t)); term != nil {
			m.nodes[t].is |= sortOfTerm(term)
		}
	}
}

func sortOfTerm(term *format.Term) sort {
	when := func(holds bool, s sort) sort {
		if holds {
			return s
		}
		return 0
	}
	return when(term.Is(dl.KindClass), aClass) | when(term.Is(dl.KindRole), aRole) | when(term.Is(dl.KindIndividual), anIndividual) |
		when(term.DataProperty || term.Is(dl.KindDataProperty), aDataProperty) |
		when(term.AnnotationProperty, anAnnotationProperty) | when(term.Datatype, aDatatype)
}

// learn notes what a triple declares its subject to be.
func (m *Mapper) learn(t rdf.Triple) {
	subject := &m.nodes[t.S]
	switch predicate := m.word(t.P); {
	case predicate == isA:
		subject.is |= sortOfType(m.word(t.O))
	case predicate == onDatatype || predicate == datatypeComplementOf:
		subject.is |= aDatatype | anExpression
	case predicate.buildsExpression() || predicate == 0 && m.isFacet(t.P):
		subject.is |= anExpression
	case predicate == annotatedSource && m.g.Kind(t.S) == rdf.IRI && m.isPlainReification(t.P):
		subject.is |= aDescription
	case predicate == annotatedSource:
		subject.is |= anAxiom
	case predicate == subClassOf || predicate == typicallySubClassOf:
		subject.is |= aClass
		m.nodes[t.O].is |= aClass
	case predicate == subPropertyOf || predicate == domain || predicate == rangeOf:
		subject.is |= aProperty
	}
}

func sortOfType(w word) sort {
	switch w {
	case class:
		return aClass
	case objectProperty, characteristic:
		return aRole
	case dataProperty:
		return aDataProperty
	case annotationProperty:
		return anAnnotationProperty
	case anyProperty, functional:
		return aProperty
	case datatype:
		return aDatatype
	case namedIndividual:
		return anIndividual
	case description:
		return aDescription
	case axiomNode, allDisjointClasses, allDisjointProperties, allDifferent, negativeAssertion, rule:
		return anAxiom
	}
	return 0
}

// inferPropertyKinds settles the kinds of undeclared properties: by their ranges, by their
// use in restrictions, and by the properties that they are related to. Data go first, since they take more evidence.
func (m *Mapper) inferPropertyKinds() {
	var restrictions, descriptions []rdf.Triple
	related := map[rdf.Term][]rdf.Term{}
	for _, t := range m.g.Triples {
		switch m.word(t.P) {
		case rangeOf:
			if !m.is(t.S, anyKindOfProperty) && m.isDatatype(t.O) {
				m.nodes[t.S].is |= aDataProperty
			}
			descriptions = append(descriptions, t)
		case domain:
			descriptions = append(descriptions, t)
		case isA:
			if m.word(t.O) == anyProperty || m.word(t.O) == functional {
				descriptions = append(descriptions, t)
			}
		case onProperty:
			restrictions = append(restrictions, t)
		case subPropertyOf, typicallySubPropertyOf, equivalentProperty, propertyDisjointWith, inverseOf:
			related[t.S] = append(related[t.S], t.O)
			related[t.O] = append(related[t.O], t.S)
		}
	}
	for _, t := range restrictions {
		if !m.is(t.O, anyKindOfProperty) && m.restrictsData(t.S, t.O) {
			m.nodes[t.O].is |= aDataProperty
		}
	}
	m.spread(aDataProperty, related)
	for _, t := range restrictions {
		if !m.is(t.O, anyKindOfProperty) {
			m.nodes[t.O].is |= aRole
		}
		m.nodes[t.O].is &^= guessed
	}
	for _, t := range descriptions {
		inAxiom := m.word(t.O) != anyProperty || related[t.S] != nil
		if inAxiom && m.propertyKind(t.S) == 0 {
			m.nodes[t.S].is |= aRole | guessed
		}
	}
	m.spread(aRole, related)
}

// spread gives a kind to the undeclared properties that are related, directly or not, to one of that kind.
func (m *Mapper) spread(kind sort, related map[rdf.Term][]rdf.Term) {
	var pending []rdf.Term
	for t := range related {
		if m.g.Kind(t) == rdf.IRI && m.propertyKind(t) == kind {
			pending = append(pending, t)
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, other := range related[pending[0]] {
			if m.g.Kind(other) == rdf.IRI && m.word(other) == 0 && !m.is(other, anyKindOfProperty) {
				m.nodes[other].is |= kind | guessed
				pending = append(pending, other)
			}
		}
	}
}

// propertyKind returns aRole, aDataProperty or anAnnotationProperty, or 0 if nothing shows what a property is.
func (m *Mapper) propertyKind(t rdf.Term) sort {
	switch {
	case m.is(t, aRole) || m.g.Kind(t) == rdf.Blank:
		return aRole
	case m.g.Kind(t) != rdf.IRI:
		return 0
	case m.is(t, aDataProperty) || m.Term(t).IsDataProperty():
		return aDataProperty
	case m.is(t, anAnnotationProperty) || isUsualAnnotation(m.g.Value(t)):
		return anAnnotationProperty
	}
	return 0
}

func isUsualAnnotation(iri string) bool {
	return slices.ContainsFunc(annotationNamespaces, func(namespace string) bool { return strings.HasPrefix(iri, namespace) })
}

// IsRole reports whether the graph, or what has been translated of it, makes a term a role.
func (m *Mapper) IsRole(t rdf.Term) bool { return m.is(t, aRole) || m.Term(t).Is(dl.KindRole) }

func (m *Mapper) isDatatype(t rdf.Term) bool {
	return m.is(t, aDatatype) || m.g.Kind(t) == rdf.IRI && m.Term(t).IsDatatype()
}
