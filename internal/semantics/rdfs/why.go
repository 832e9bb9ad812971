package rdfs

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Reason is the kind of an explanation.
type Reason string

// The reasons for a verdict. The first two are for a query that is entailed.
const (
	// Derived means that Chain yields the query.
	Derived Reason = "derived"
	// Empty means that Conflict leaves Term without instances, from which the query follows.
	Empty Reason = "empty"
	// NoPath means that nothing leads there, even if all defaults are read as strict.
	NoPath Reason = "no-path"
	// OnlyByDefault means that Chain leads there through a default, but the query is strict.
	OnlyByDefault Reason = "only-by-default"
	// Overridden means that Chain leads there, but Lost is at odds with what
	// holds of the typical subject. Conflict has both sides.
	Overridden Reason = "overridden"
	// Drowned means that Chain leads there and clashes with nothing, but Lost
	// ranks below the subject, which Conflict makes exceptional.
	Drowned Reason = "drowned"
)

// A Cited is a triple as it is stated in a file.
type Cited struct {
	Text string
	// Subject, Predicate and Object are the parts of Text.
	Subject, Predicate, Object string
	Pos                        dl.Pos
	Defeasible                 bool
	// Rank is that of a default, and may be [engine.InfiniteRank].
	Rank int
}

// An Explanation says why a query has its verdict. No triple can be dropped from Chain or from Conflict.
type Explanation struct {
	Entailed bool
	Reason   Reason
	// Term is the empty term for the reason Empty, and the subject for a defeasible query. Rank is its rank.
	Term string
	Rank int
	// Chain yields the query when its defaults are read as strict. It runs from the subject to the object.
	Chain []Cited
	// Lost is the default of Chain that does not apply.
	Lost *Cited
	// Conflict makes Term exceptional or, for the reason Empty, empty.
	Conflict []Cited
	Warnings dl.Diagnostics
}

// Why explains the verdict of Check.
func (e *Engine) Why(ctx context.Context, query engine.Query) (Explanation, error) {
	q, warnings, err := e.parse(query)
	if err != nil {
		return Explanation{}, err
	}
	x := explainer{engine: e, prover: e.ranking.prover(ctx, e.facts)}
	x.tracing = true
	why := x.explain(q)
	if err := x.close(); err != nil {
		return Explanation{}, err
	}
	why.Warnings = warnings
	return why, nil
}

// An explainer's steps fail only when its context ends, which Why then reports.
type explainer struct {
	*prover
	engine *Engine
}

func (x explainer) explain(q pattern) (why Explanation) {
	why.Entailed = x.proves(q)
	if x.emptyNode != noNode {
		return x.emptiness(x.keys[x.emptyNode])
	}
	subject, rank := noNode, level(0)
	if q.relation.defeasible() {
		subject = x.find(q.s, q.relation.sort())
		rank = x.rankOf(x.a, subject)
		q.relation = q.relation.sort().below()
		why.Rank = public(rank)
		if q.s != rdf.None {
			why.Term = x.engine.names.term(q.s)
		}
	}
	x.minLevel = 0
	switch {
	case why.Entailed:
		why.Reason = Derived
	case !x.proves(q):
		why.Reason = NoPath
		return why
	case subject == noNode:
		why.Reason = OnlyByDefault
	}
	chain := x.chain(q, x.trace)
	why.Chain = x.cite(chain)
	if why.Reason == "" {
		x.findLostDefault(&why, subject, rank, chain)
	}
	return why
}

// chain turns a trace into stated triples of which none is redundant. A shortest
// path has none to begin with, but its added defaults may stand for paths that
// cross, and so may the two paths to a disjointness.
func (x explainer) chain(q pattern, trace []statement) []statement {
	stated := x.stated(trace)
	if slices.Equal(stated, trace) && !q.relation.disjointness() {
		return trace
	}
	return minimal(x.ctx, stated, q, func(part []statement) bool {
		return x.within(strictCounterpart(part), func(p *prover) bool { return p.proves(q) })
	})
}

// strictCounterpart reads defaults as strict.
func strictCounterpart(statements []statement) []statement {
	strict := slices.Clone(statements)
	for i, s := range strict {
		if s.relation.defeasible() {
			strict[i].relation = s.relation.sort().below()
		}
	}
	return strict
}

// stated replaces the defaults that the inheritance completion has added.
func (x explainer) stated(statements []statement) []statement {
	if x.engine.completion == nil {
		return statements
	}
	stated, _ := x.engine.completion.expand(x.ctx, statements)
	return stated
}

// findLostDefault finds the default of a chain that the typical subject goes without, and the reason.
func (x explainer) findLostDefault(why *Explanation, subject node, rank level, chain []statement) {
	lost := slices.DeleteFunc(slices.Clone(chain), func(s statement) bool { return x.levelOf(s) >= rank })
	levels := slices.Clone(x.levels)
	for _, d := range lost {
		levels[x.defaultIDOf(d)] = rank
	}
	pair, clashes := x.a.from(subject).clash(levelFilter{levels, rank})
	why.Reason = Overridden
	if !clashes {
		why.Reason = Drowned
		pair, _ = x.a.from(subject).clash(x.at(rank - 1))
	}
	k := x.keys[subject]
	conflict := x.chain(pattern{s: k.term, o: k.term, relation: k.sort.disjoint()}, x.a.clashProof(pair, x.a))
	if len(lost) > 0 {
		first := max(slices.IndexFunc(lost, func(d statement) bool { return clashes && slices.Contains(conflict, d) }), 0)
		why.Lost = &x.cite(lost[first : first+1])[0]
	}
	why.Conflict = x.cite(conflict)
}

// emptiness explains a query that holds because a term is empty.
func (x explainer) emptiness(emptyNode key) Explanation {
	stated := x.ranking
	if c := x.engine.completion; c != nil {
		stated = c.base
	}
	conflict := minimal(x.ctx, stated.emptinessProof(x.ctx, emptyNode), pattern{s: emptyNode.term, o: emptyNode.term}, func(part []statement) bool {
		return x.within(part, func(p *prover) bool { return p.empty(p.a, p.find(emptyNode.term, emptyNode.sort)) })
	})
	return Explanation{Entailed: true, Reason: Empty, Term: x.engine.names.term(emptyNode.term), Rank: engine.InfiniteRank, Conflict: x.cite(conflict)}
}

// emptinessProof returns statements that give a term infinite rank: its clash, and that of the subject of each default in them.
func (r *ranking) emptinessProof(ctx context.Context, emptyNode key) (statements []statement) {
	s := r.search()
	defer s.release()
	pending, seen := []node{r.find(emptyNode.term, emptyNode.sort)}, map[node]bool{}
	for ; len(pending) > 0 && ctx.Err() == nil; pending = pending[1:] {
		if seen[pending[0]] {
			continue
		}
		seen[pending[0]] = true
		pair, _ := s.from(pending[0]).clash(r.at(infinite))
		for _, used := range s.clashProof(pair, s) {
			statements = append(statements, used)
			if used.relation.defeasible() {
				pending = append(pending, r.subject(used))
			}
		}
	}
	return distinct(statements)
}

// within runs a test on a part of the graph.
func (x explainer) within(part []statement, test func(*prover) bool) bool {
	r := &reading{graph: x.facts.graph, meanings: x.facts.meanings}
	f := newFacts(r)
	for _, s := range part {
		if s.relation > hasType {
			r.schema = append(r.schema, s)
		} else {
			r.data = append(r.data, s.at)
			r.used = append(r.used, use{f.keyOf(s.at), s.at})
		}
	}
	ranked, err := newNetwork(r.schema, r.used).rank(x.ctx, nil)
	if err != nil {
		return false
	}
	p := ranked.prover(x.ctx, f)
	holds := test(p)
	return p.close() == nil && holds
}

// defaultIDOf returns the number of a stated default.
func (n *network) defaultIDOf(d statement) int32 {
	up := n.up.row(n.subject(d))
	return up[slices.IndexFunc(up, func(e edge) bool { return n.statements[e.statement] == d })].defaultID
}

func (r *ranking) levelOf(s statement) level {
	if !s.relation.defeasible() {
		return always
	}
	return r.levels[r.defaultIDOf(s)]
}

func (x explainer) cite(statements []statement) []Cited {
	cited := make([]Cited, len(statements))
	for i, s := range statements {
		c := &cited[i]
		c.Subject, c.Predicate, c.Object = x.engine.names.parts(s)
		c.Text = c.Subject + " " + c.Predicate + " " + c.Object
		c.Pos = x.engine.graph.Pos(int(s.at))
		c.Defeasible = s.relation.defeasible()
		if c.Defeasible {
			c.Rank = public(x.levelOf(s))
		}
	}
	return cited
}
