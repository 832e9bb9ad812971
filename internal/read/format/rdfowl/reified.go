package rdfowl

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
)

// RDF writes an annotated axiom twice: as a plain triple, and as an owl:Axiom
// node that repeats the triple and carries the annotations. The axiom is taken
// from the node, and the plain triple passed over, or a default would also be
// strict. The node may have its own copies of blank nodes, so the two are compared by structure.
type annotated struct {
	likely map[[2]rdf.Term]bool // a subject and a predicate that may be covered, which saves making most keys
	keys   map[string]bool
}

func (m *Mapper) findAnnotated(triples iter.Seq[int]) annotated {
	a := annotated{map[[2]rdf.Term]bool{}, map[string]bool{}}
	for i := range triples {
		if m.word(m.g.Triples[i].P) != annotatedSource {
			continue
		}
		m.at, m.failed, m.spoilt = i, false, false
		if t, ok := m.repeated(m.g.Triples[i].S); ok {
			a.likely[m.outline(t.S, t.P)], a.keys[m.key(t)] = true, true
			if m.symmetric(t.P) {
				a.likely[m.outline(t.O, t.P)] = true
			}
		}
	}
	return a
}

func (a annotated) covers(m *Mapper, t rdf.Triple) bool {
	return len(a.keys) > 0 && a.likely[m.outline(t.S, t.P)] && a.keys[m.key(t)]
}

func (m *Mapper) outline(subject, predicate rdf.Term) [2]rdf.Term {
	if m.g.Kind(subject) == rdf.Blank {
		subject = rdf.None
	}
	return [2]rdf.Term{subject, predicate}
}

// aboutAxiom is [Mapper.About] for the node of an axiom, within the part of the triple that is being translated.
func (m *Mapper) aboutAxiom(node rdf.Term) iter.Seq[rdf.Triple] {
	if m.Parts == nil {
		return m.About(node)
	}
	return func(yield func(rdf.Triple) bool) {
		for i := m.nodes[node].first; i != 0; i = m.next[i-1] {
			if m.Parts[i-1] == m.Parts[m.at] && !yield(m.g.Triples[i-1]) {
				return
			}
		}
	}
}

// repeated returns the triple that a node repeats, if the node stands for a logical axiom.
func (m *Mapper) repeated(node rdf.Term) (rdf.Triple, bool) {
	object := func(predicate word) rdf.Term {
		for triple := range m.aboutAxiom(node) {
			if m.word(triple.P) == predicate {
				return triple.O
			}
		}
		return rdf.None
	}
	t := rdf.Triple{S: object(annotatedSource), P: object(annotatedProperty), O: object(annotatedTarget)}
	switch {
	case m.g.Kind(t.P) != rdf.IRI || t.S == rdf.None || t.O == rdf.None || m.g.Kind(t.S) == rdf.Literal:
		return t, false
	case m.word(t.P) == inert || m.word(t.P) == 0 && m.propertyKind(t.P) == anAnnotationProperty:
		return t, false
	}
	for triple := range m.aboutAxiom(node) {
		// An rdf:Statement does not assert its triple, so it counts only where it marks a default.
		if m.word(triple.P) == annotatedSource && m.isPlainReification(triple.P) {
			return t, m.marks(node).Defeasible
		}
	}
	return t, true
}

// isPlainReification tells rdf:subject from owl:annotatedSource.
func (m *Mapper) isPlainReification(predicate rdf.Term) bool {
	return strings.HasPrefix(m.g.Value(predicate), format.RDF)
}

func (m *Mapper) reified(node rdf.Term) {
	t, logical := m.repeated(node)
	switch marks := m.marks(node); {
	case logical:
		m.triple(t, marks)
	case !marks.Defeasible:
	case t.S == rdf.None || t.P == rdf.None || t.O == rdf.None:
		m.spoil("it needs owl:annotatedSource, owl:annotatedProperty and owl:annotatedTarget", "this default is incomplete")
		m.add(nil, marks)
	default:
		m.b.Warn(m.g.Pos(m.at), "", "this is marked as a default, but is an annotation and no axiom")
	}
}

func (m *Mapper) marks(node rdf.Term) (marks format.Marks) {
	for t := range m.aboutAxiom(node) {
		marks.Note(dl.Name(m.g.Value(t.P)), m.g.Value(t.O))
	}
	return marks
}

func (m *Mapper) symmetric(predicate rdf.Term) bool {
	return slices.Contains([]word{equivalentClass, disjointWith, equivalentProperty, propertyDisjointWith, sameAs, differentFrom}, m.word(predicate))
}

// key returns a text that two triples share if they state the same axiom.
func (m *Mapper) key(t rdf.Triple) string {
	defer m.compare()()
	subject, object := m.shape(t.S, false), m.shape(t.O, m.word(t.P) == propertyChainAxiom)
	if m.symmetric(t.P) && object < subject {
		subject, object = object, subject
	}
	return subject + " " + strconv.Itoa(int(t.P)) + " " + object
}

func (m *Mapper) sameShape(a, b rdf.Term) bool {
	defer m.compare()()
	return m.shape(a, false) == m.shape(b, false)
}

// compare keeps blemishes from counting until the function that it returns is called.
func (m *Mapper) compare() (done func()) {
	spoilt := m.spoilt
	m.comparing = true
	return func() { m.comparing, m.spoilt = false, spoilt }
}

// shape writes out an expression, with the members of lists sorted unless they are ordered.
func (m *Mapper) shape(t rdf.Term, ordered bool) string {
	switch {
	case m.g.Kind(t) == rdf.Literal:
		return strconv.Quote(m.g.Value(t))
	case m.g.Kind(t) != rdf.Blank || !m.is(t, anExpression):
		return strconv.Itoa(int(t))
	}
	var parts []string
	if m.object(t, first) != rdf.None {
		parts = format.Map(m.list(t), func(item rdf.Term) string { return m.part(t, item) })
	} else {
		for triple := range m.About(t) {
			switch w := m.word(triple.P); {
			case m.isFacet(triple.P):
				parts = append(parts, m.g.Value(triple.P)+"="+m.part(t, triple.O))
			case w.buildsExpression():
				parts = append(parts, strconv.Itoa(int(w))+"="+m.part(t, triple.O))
			}
		}
	}
	if !ordered {
		slices.Sort(parts)
		parts = slices.Compact(parts)
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func (m *Mapper) isFacet(predicate rdf.Term) bool {
	iri := m.g.Value(predicate)
	return strings.HasPrefix(iri, format.XSD) || iri == format.RDF+"langRange"
}

func (m *Mapper) part(whole, t rdf.Term) string {
	if !m.enter(whole) {
		return ""
	}
	defer m.leave(whole)
	return m.shape(t, false)
}
