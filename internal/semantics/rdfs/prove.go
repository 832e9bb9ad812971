package rdfs

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/read/rdf"
)

// anything stands for a blank node in a query. A term that the graph lacks is rdf.None.
const anything rdf.Term = -1

// A pattern is a query.
type pattern struct {
	s, p, o  rdf.Term
	relation relation
	// same is set when the subject and the object are one blank node.
	same bool
}

// A prover answers queries, one at a time.
type prover struct {
	ctx context.Context
	*ranking
	facts *facts
	a, b  *search

	// minLevel is the level at which strict queries are asked.
	minLevel level
	// If tracing is set, a proof leaves its statements in trace, unless it rests on an empty node.
	tracing bool
	trace   []statement
	// emptyNode is the empty node that the proof rests on, or noNode.
	emptyNode node
}

func (r *ranking) prover(ctx context.Context, f *facts) *prover {
	return &prover{ctx: ctx, ranking: r, facts: f, a: r.search(), b: r.search(), minLevel: always, emptyNode: noNode}
}

// close returns the context's error, after which the prover's answers mean nothing.
func (p *prover) close() error {
	p.a.release()
	p.b.release()
	return p.ctx.Err()
}

func (p *prover) proves(q pattern) bool {
	p.trace, p.emptyNode = nil, noNode
	switch q.relation {
	case plain:
		return p.related(q)
	case hasType:
		return p.typed(q)
	case subClass, subProperty:
		return p.below(q)
	case hasDomain, hasRange:
		return p.declared(q)
	case disjointClass, disjointProperty:
		return p.disjoint(q)
	}
	return p.typically(q)
}

// some reports whether any node of a sort passes a test.
func (p *prover) some(s sort, test func(node) bool) bool {
	for x, k := range p.keys {
		if k.sort == s && p.ctx.Err() == nil && test(node(x)) {
			return true
		}
	}
	return false
}

// is returns the goal of reaching a term, or anything, as a given sort.
func (p *prover) is(term rdf.Term, s sort) func(node) bool {
	return func(x node) bool { return p.keys[x].sort == s && (term == anything || p.keys[x].term == term) }
}

// reaches reports whether a search finds a goal.
func (p *prover) reaches(s *search, edges *table[edge], minLevel level, goal func(node) bool) bool {
	x := s.until(edges, p.at(minLevel), goal)
	if x != noNode && p.tracing {
		p.trace, _ = s.path(x)
	}
	return x != noNode
}

// leadsTo reports whether a path of at least one edge leads from a node to a term.
func (p *prover) leadsTo(x node, term rdf.Term, minLevel level) bool {
	return x != noNode && p.reaches(p.a.fromNeighbours(x, p.up, p.at(minLevel)), p.up, minLevel, p.is(term, p.keys[x].sort))
}

func (p *prover) below(q pattern) bool {
	s := q.relation.sort()
	switch {
	case q.same:
		return p.some(s, func(x node) bool { return p.leadsTo(x, p.keys[x].term, p.minLevel) })
	case q.s == anything && q.o == anything:
		return p.some(s, func(x node) bool { return p.leadsTo(x, anything, p.minLevel) })
	case q.s == anything:
		return p.reaches(p.a.fromNeighbours(p.find(q.o, s), p.down(), p.at(p.minLevel)), p.down(), p.minLevel, p.is(anything, s))
	}
	return p.leadsTo(p.find(q.s, s), q.o, p.minLevel)
}

// declared looks a domain or range up. No rule derives one.
func (p *prover) declared(q pattern) bool {
	has := func(x node) bool {
		return x != noNode && slices.ContainsFunc(p.up.row(x), func(e edge) bool {
			s := p.statements[e.statement]
			found := s.relation == q.relation && (q.o == anything || q.o == s.o) && (!q.same || s.s == s.o)
			if found {
				p.trace = []statement{s}
			}
			return found
		})
	}
	if q.s == anything {
		return p.some(property, has)
	}
	return has(p.find(q.s, property))
}

// typically follows the paper's procedures DefMinEntailmentC and DefMinEntailmentP.
func (p *prover) typically(q pattern) bool {
	x := p.find(q.s, q.relation.sort())
	rank := p.rankOf(p.a, x)
	if rank == infinite {
		p.emptyNode = x
		return true
	}
	return p.leadsTo(x, q.o, rank)
}

// used returns the class or property that a data triple uses.
func (p *prover) used(at int32) node {
	k := p.facts.keyOf(at)
	return p.find(k.term, k.sort)
}

// fromUses starts a search at what some data triples use.
func (p *prover) fromUses(triples []int32) *search {
	p.a.from()
	for _, at := range triples {
		p.a.add(p.used(at), noEdge)
	}
	return p.a
}

// supported reports whether a goal lies at or above what one of some data triples uses.
func (p *prover) supported(triples []int32, goal func(node) bool) bool {
	x := p.fromUses(triples).until(p.up, p.at(p.minLevel), goal)
	if x != noNode && p.tracing {
		path, first := p.a.path(x)
		at := triples[slices.IndexFunc(triples, func(at int32) bool { return p.used(at) == first })]
		p.trace = slices.Insert(path, 0, p.facts.statementAt(at))
	}
	return x != noNode
}

func (p *prover) related(q pattern) bool {
	if q.same {
		return p.supported(p.facts.loops(), p.is(q.p, property))
	}
	return p.supported(p.facts.about(q.s, q.o), p.is(q.p, property))
}

func (p *prover) typed(q pattern) bool {
	if q.same {
		return p.some(class, func(x node) bool { return p.typed(pattern{s: p.keys[x].term, o: p.keys[x].term}) })
	}
	isClass, isDomain := p.is(q.o, class), p.is(q.o, inDomain)
	if p.supported(p.facts.about(q.s, anything), func(x node) bool { return isClass(x) || isDomain(x) }) {
		return true
	}
	return (q.o == anything || p.find(q.o, inRange) != noNode) && p.supported(p.facts.about(anything, q.s), p.is(q.o, inRange))
}

func (p *prover) disjoint(q pattern) bool {
	s := q.relation.sort()
	x, y := p.find(q.s, s), p.find(q.o, s)
	switch {
	case p.provesEmpty(x) || p.provesEmpty(y):
		return true
	case q.s != anything && q.o != anything:
		return p.belowDisjointness(x, y)
	case q.same:
		return p.provesSomeEmpty(s)
	case q.s == q.o:
		return p.some(s, p.hasDisjoint) || p.provesSomeEmpty(s)
	}
	return p.hasDisjoint(max(x, y)) || p.provesSomeEmpty(s)
}

func (p *prover) provesEmpty(x node) bool {
	empty := p.empty(p.a, x)
	if empty {
		p.emptyNode = x
	}
	return empty
}

func (p *prover) provesSomeEmpty(s sort) bool {
	p.emptyNode = p.someEmpty(p.ctx, p.a, s)
	return p.emptyNode != noNode
}

// belowDisjointness reports whether two nodes lie below the sides of a stated disjointness.
func (p *prover) belowDisjointness(x, y node) bool {
	p.b.from(y).all(p.up, p.at(p.minLevel))
	pair, ok := p.a.from(x).clashWith(p.b, p.at(p.minLevel))
	if ok && p.tracing {
		p.trace = p.a.clashProof(pair, p.b)
	}
	return ok
}

// statedDisjoint starts a search at the nodes that x or a node above it is stated to be disjoint from.
func (p *prover) statedDisjoint(x node) *search {
	p.b.from()
	for _, above := range p.a.from(x).all(p.up, p.at(p.minLevel)) {
		for _, e := range p.disjointEdges.row(above) {
			p.b.add(e.to, noEdge)
		}
	}
	return p.b
}

func (p *prover) hasDisjoint(x node) bool {
	if x == noNode {
		return false
	}
	y := p.statedDisjoint(x).until(p.down(), p.at(p.minLevel), p.is(anything, p.keys[x].sort))
	return y != noNode && p.belowDisjointness(x, y)
}
