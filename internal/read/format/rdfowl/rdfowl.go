// Package rdfowl maps RDF triples to the OWL axioms that they encode.
//
// It follows the W3C's "Mapping to RDF Graphs", and is lenient where real files
// are: declarations may be missing, an owl:Axiom node may be named, and the
// triple that it annotates may be absent.
//
// A [Mapper] first learns from the whole graph what kind of thing each term
// is. It can then translate any parts of the graph, such as its files or named graphs.
package rdfowl

import (
	"context"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
)

// A Mapper translates the triples of one graph into a builder.
type Mapper struct {
	// ConceptHook and RoleHook, unless nil, are asked first what an IRI or blank node means as a concept or role.
	ConceptHook func(rdf.Term) (dl.Concept, bool)
	RoleHook    func(rdf.Term) (dl.Role, bool)

	b         *format.Builder
	g         *rdf.Graph
	nodes     []node  // by term
	next      []int32 // by triple: 1 + the index of the next triple that has the same subject, or 0
	anonymous string

	at     int // the triple being translated
	depth  int
	steps  int64 // how many more triples may be visited inside expressions
	failed bool  // the current axiom has a fault
}

// A node is what is known of a term.
type node struct {
	term  *format.Term
	first int32 // like Mapper.next
	word  word
	is    sort
}

// A sort is a set of the things that a term is known to be.
type sort uint16

const (
	aClass sort = 1 << iota
	aRole
	aDataProperty
	anAnnotationProperty
	aProperty
	aDatatype
	aDescription // its triples describe the ontology or an axiom, and are no assertions
	anExpression
	beingRead
	warnedOf
)

// NewMapper indexes a graph, and makes its prefixes known to queries.
func NewMapper(b *format.Builder, g *rdf.Graph) *Mapper {
	m := &Mapper{b: b, g: g, nodes: make([]node, g.NumTerms()), next: make([]int32, len(g.Triples)), anonymous: b.Anonymous()}
	m.steps = 16*int64(len(g.Triples)) + b.Limits.Expansion/64
	for namespace, words := range vocabulary {
		for local, w := range words {
			m.nodes[g.FindIRI(namespace+local)].word = w
		}
	}
	m.nodes[rdf.None].word = 0
	for i, t := range slices.Backward(g.Triples) {
		m.next[i], m.nodes[t.S].first = m.nodes[t.S].first, int32(i+1)
		m.learn(t)
	}
	for _, t := range g.Triples {
		m.infer(t)
	}
	for _, prefix := range g.Prefixes {
		b.KB.Vocabulary.AddPrefix(prefix.Name, prefix.IRI)
	}
	return m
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
	case predicate == annotatedSource:
		subject.is |= aDescription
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
	case about, allDisjointClasses, allDisjointProperties, allDifferent, negativeAssertion, rule:
		return aDescription
	}
	return 0
}

// infer settles the kind of an undeclared property by its range, or by its use in a restriction.
func (m *Mapper) infer(t rdf.Triple) {
	const declared = aRole | aDataProperty | anAnnotationProperty
	switch m.word(t.P) {
	case rangeOf:
		if !m.is(t.S, declared) && m.isDatatype(t.O) {
			m.nodes[t.S].is |= aDataProperty
		}
	case onProperty:
		switch {
		case m.is(t.O, declared):
		case m.restrictsData(t.S, t.O):
			m.nodes[t.O].is |= aDataProperty
		default:
			m.nodes[t.O].is |= aRole
		}
	}
}

// Range yields the indexes from one up to, but without, another.
func Range(from, to int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := from; i < to && yield(i); i++ {
		}
	}
}

// Translate adds to the builder the axioms, declarations and labels of the triples with the
// given indexes, over which it ranges twice. It returns the statements that it has appended.
// The expressions that those triples refer to may stand anywhere in the graph.
func (m *Mapper) Translate(ctx context.Context, triples iter.Seq[int]) []*dl.Statement {
	start := len(m.b.KB.Statements)
	annotated := m.findAnnotated(triples)
	for i := range triples {
		if m.b.GaveUp() || m.steps < 0 || i%4096 == 0 && ctx.Err() != nil {
			break
		}
		m.at, m.failed = i, false
		if t := m.g.Triples[i]; m.word(t.P) == annotatedSource {
			m.reified(t.S)
		} else if !annotated.covers(m, t) {
			m.triple(t, format.Marks{})
		}
	}
	return slices.Clip(m.b.KB.Statements[start:])
}

func (m *Mapper) word(t rdf.Term) word { return m.nodes[t].word }

func (m *Mapper) is(t rdf.Term, sorts sort) bool { return m.nodes[t].is&sorts != 0 }

// About yields the triples of the whole graph that have the given subject.
func (m *Mapper) About(subject rdf.Term) iter.Seq[rdf.Triple] {
	return func(yield func(rdf.Triple) bool) {
		for i := m.nodes[subject].first; i != 0 && m.steps >= 0 && yield(m.g.Triples[i-1]); i = m.next[i-1] {
			m.spend()
		}
	}
}

// object returns the first object of a subject and a predicate, or None.
func (m *Mapper) object(subject rdf.Term, predicate word) rdf.Term {
	for t := range m.About(subject) {
		if m.word(t.P) == predicate {
			return t.O
		}
	}
	return rdf.None
}

// Term returns the builder's term for an IRI or a blank node.
func (m *Mapper) Term(t rdf.Term) *format.Term {
	n := &m.nodes[t]
	if n.term == nil && m.g.Kind(t) == rdf.IRI {
		n.term = m.b.Term(m.g.Value(t))
	} else if n.term == nil {
		n.term = m.b.Term(m.anonymous + strconv.Itoa(int(t)))
	}
	return n.term
}

// propertyKind returns aRole, aDataProperty or anAnnotationProperty, or 0 if nothing shows what a property is.
func (m *Mapper) propertyKind(t rdf.Term) sort {
	if m.is(t, aRole) || m.g.Kind(t) != rdf.IRI {
		return aRole
	}
	switch term := m.Term(t); {
	case m.is(t, aDataProperty) || term.IsDataProperty():
		return aDataProperty
	case m.is(t, anAnnotationProperty) || term.AnnotationProperty:
		return anAnnotationProperty
	case term.Is(dl.KindRole):
		return aRole
	case slices.ContainsFunc(annotationNamespaces, func(namespace string) bool { return strings.HasPrefix(string(term.Name), namespace) }):
		return anAnnotationProperty
	}
	return 0
}

func (m *Mapper) isDatatype(t rdf.Term) bool {
	if m.is(t, aDatatype) || m.g.Kind(t) != rdf.IRI {
		return m.is(t, aDatatype)
	}
	return m.Term(t).IsDatatype()
}

// fail reports the first fault of the current axiom.
func (m *Mapper) fail(advice, format string, args ...any) {
	if !m.failed {
		m.b.Fail(m.g.Pos(m.at), advice, format, args...)
	}
	m.failed = true
}

func (m *Mapper) addAll(axioms []dl.Axiom, marks format.Marks) {
	for _, axiom := range axioms {
		m.add(axiom, marks)
	}
}

func (m *Mapper) add(axiom dl.Axiom, marks format.Marks) {
	if !m.failed {
		m.b.Add(axiom, m.g.Pos(m.at), marks)
	}
}
