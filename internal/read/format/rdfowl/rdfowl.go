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

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
)

// A Mapper translates the triples of one graph into a builder.
type Mapper struct {
	// ConceptHook and RoleHook, unless nil, are asked first what an IRI or blank node means as a concept or role.
	ConceptHook func(rdf.Term) (dl.Concept, bool)
	RoleHook    func(rdf.Term) (dl.Role, bool)
	// Parts, unless nil, gives the part of the graph that each triple is in. Each part has its own names for owl:Axiom nodes.
	Parts []int32

	b         *format.Builder
	g         *rdf.Graph
	nodes     []node  // by term
	next      []int32 // by triple: 1 + the index of the next triple that has the same subject, or 0
	anonymous string

	at     int // the triple being translated
	depth  int
	steps  int64 // how many more triples may be visited inside expressions
	failed bool  // the current axiom is past a limit

	spoilt    bool // the expression or axiom being read is malformed
	comparing bool // expressions are only being compared, so their blemishes are reported elsewhere
	warned    dl.Diagnostics
	resembles map[rdf.Term]word // for the IRIs that their standards lack
}

// A node is what is known of a term.
type node struct {
	term  *format.Term
	first int32 // like Mapper.next
	word  word
	is    sort
}

// NewMapper indexes a graph, and makes its prefixes known to queries.
func NewMapper(b *format.Builder, g *rdf.Graph) *Mapper {
	m := &Mapper{b: b, g: g, nodes: make([]node, g.NumTerms()), next: make([]int32, len(g.Triples)), anonymous: b.Anonymous()}
	m.steps = 16*int64(len(g.Triples)) + b.Limits.Expansion/64
	m.resembles = map[rdf.Term]word{}
	eachWord(g, func(t rdf.Term, w word, isOutdated bool) {
		m.nodes[t].word = w
		if isOutdated {
			m.nodes[t].is |= outdated
		}
	})
	m.renameDAMLClasses()
	m.adoptDeclarations()
	for i, t := range slices.Backward(g.Triples) {
		m.next[i], m.nodes[t.S].first = m.nodes[t.S].first, int32(i+1)
		m.learn(t)
	}
	m.inferPropertyKinds()
	for _, prefix := range g.Prefixes {
		b.KB.Vocabulary.AddPrefix(prefix.Name, prefix.IRI)
	}
	return m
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
		m.at, m.failed, m.spoilt = i, false, false
		t := m.g.Triples[i]
		m.warnOfOutdated(t)
		if m.word(t.P) == annotatedSource {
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

// onlyObject is object for a predicate that a node can have but once.
func (m *Mapper) onlyObject(subject rdf.Term, predicate word) rdf.Term {
	object := rdf.None
	for t := range m.About(subject) {
		switch {
		case m.word(t.P) != predicate:
		case object == rdf.None:
			object = t.O
		case t.O != object && !m.comparing && !m.sameShape(t.O, object):
			m.spoil("remove one", "a node here has two values for <%s>", m.g.Value(t.P))
		}
	}
	return object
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
	if m.spoilt {
		axiom = dl.ForeignAxiom{Construct: format.Malformed}
	}
	if !m.failed {
		m.b.Add(axiom, m.g.Pos(m.at), marks)
	}
}
