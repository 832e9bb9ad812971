package rdfs

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/multipref/multipref/internal/read/format/turtle"
	"github.com/multipref/multipref/internal/read/rdf"
)

// Materialize writes every triple that is entailed and that RDF can express,
// sorted, one subject at a time. Of the vacuous ones it writes only that an
// empty term is disjoint with itself, and that term's stated defaults.
func (e *Engine) Materialize(ctx context.Context, w io.Writer, asTurtle bool) error {
	ranks, err := e.ranking.ranks(ctx)
	if err != nil {
		return err
	}
	printer, out := turtle.Printer{}, turtle.NewNTriplesWriter(w)
	if asTurtle {
		printer = e.names.printer
		out = turtle.NewTurtleWriter(w, printer)
	}
	m := materializer{prover: e.ranking.prover(ctx, e.facts), graph: e.graph, ranks: ranks}
	sorted := m.spell(printer)
	for _, s := range sorted {
		if int(s) >= e.graph.NumTerms() || e.graph.Kind(s) == rdf.Literal {
			continue
		}
		for _, pair := range m.describe(s) {
			err = out.Triple(m.texts[s], m.texts[sorted[pair>>32]], m.texts[sorted[uint32(pair)]])
		}
		if err != nil || ctx.Err() != nil {
			break
		}
	}
	return cmp.Or(m.close(), err, out.Close())
}

// A materializer finds the conclusions about one subject after another.
type materializer struct {
	*prover
	graph *rdf.Graph
	ranks []level
	// texts and places hold the spelling of each term and its place in their
	// order. After the graph's terms come the relations, which it need not mention.
	texts  []string
	places []uint32
	// pairs holds the places of a predicate and an object in each word.
	pairs []uint64
}

func (m *materializer) predicate(r relation) rdf.Term {
	return rdf.Term(m.graph.NumTerms()) + rdf.Term(r)
}

// spell fills in texts and places, and returns the terms in order.
func (m *materializer) spell(printer turtle.Printer) (sorted []rdf.Term) {
	m.texts, m.places = make([]string, m.predicate(relations)), make([]uint32, m.predicate(relations))
	for t := rdf.None + 1; int(t) < m.graph.NumTerms(); t++ {
		m.texts[t] = printer.Term(&m.graph.Terms, t)
		sorted = append(sorted, t)
	}
	for r := hasType; r < relations; r++ {
		m.texts[m.predicate(r)] = printer.IRI(r.iri())
		sorted = append(sorted, m.predicate(r))
	}
	slices.SortFunc(sorted, func(a, b rdf.Term) int { return cmp.Compare(m.texts[a], m.texts[b]) })
	for place, t := range sorted {
		m.places[t] = uint32(place)
	}
	return sorted
}

func (m *materializer) conclude(predicate, object rdf.Term) {
	m.pairs = append(m.pairs, uint64(m.places[predicate])<<32|uint64(m.places[object]))
}

// concludeAll relates the subject to those of the nodes that have one of the sorts.
func (m *materializer) concludeAll(r relation, nodes []node, sorts ...sort) {
	for _, x := range nodes {
		if k := m.keys[x]; slices.Contains(sorts, k.sort) && (!r.disjointness() || m.ranks[x] != infinite) {
			m.conclude(m.predicate(r), k.term)
		}
	}
}

// describe returns the sorted pairs of a subject.
func (m *materializer) describe(s rdf.Term) []uint64 {
	m.pairs = m.pairs[:0]
	for _, at := range m.facts.bySubject().row(int32(s)) {
		if t := m.graph.Triples[at]; t.P != rdf.Type {
			m.superProperties(at, func(p rdf.Term) { m.conclude(p, t.O) })
		}
	}
	m.concludeAll(hasType, m.fromUses(m.facts.about(s, anything)).all(m.up, m.at(always)), class, inDomain)
	m.concludeAll(hasType, m.fromUses(m.facts.about(anything, s)).all(m.up, m.at(always)), inRange)
	for _, sort := range []sort{class, property} {
		if x := m.find(s, sort); x != noNode {
			m.describeNode(x)
		}
	}
	slices.Sort(m.pairs)
	return slices.Compact(m.pairs)
}

// superProperties visits the predicate of a triple and the IRIs above it.
func (m *materializer) superProperties(at int32, visit func(rdf.Term)) {
	s := m.a.from(m.used(at))
	for i := 0; i < len(s.found); i++ {
		if x := s.found[i]; m.keys[x].sort == property {
			s.follow(m.up.row(x), x, m.at(always))
			if term := m.keys[x].term; m.graph.Kind(term) == rdf.IRI {
				visit(term)
			}
		}
	}
}

func (m *materializer) describeNode(x node) {
	k, rank := m.keys[x], m.ranks[x]
	above := func(minLevel level) []node {
		return m.a.fromNeighbours(x, m.up, m.at(minLevel)).all(m.up, m.at(minLevel))
	}
	m.concludeAll(k.sort.below(), above(always), k.sort)
	for _, e := range m.up.row(x) {
		if s := m.statements[e.statement]; s.at != added {
			m.conclude(m.predicate(s.relation), s.o)
		}
	}
	if rank == infinite {
		m.conclude(m.predicate(k.sort.disjoint()), k.term)
		return
	}
	m.concludeAll(k.sort.disjoint(), m.statedDisjoint(x).all(m.down(), m.at(always)), k.sort)
	blank := func(y node) bool { return m.graph.Kind(m.keys[y].term) == rdf.Blank }
	if !blank(x) {
		m.concludeAll(k.sort.typical(), slices.DeleteFunc(above(rank), blank), k.sort)
	}
}
