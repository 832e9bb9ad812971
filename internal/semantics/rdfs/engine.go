package rdfs

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// An Engine reasons over one graph, which it never changes.
type Engine struct {
	graph   *rdf.Graph
	names   *names
	facts   *facts
	ranking *ranking
	// completion is set under the inheritance closure.
	completion *completion
}

var _ interface {
	engine.Engine
	engine.Profiler
	engine.Retriever
	engine.Ranker
	engine.Materializer
} = (*Engine)(nil)

// New prepares the rational closure of the union of a graph's named graphs.
// There is one method, so the configuration makes no difference.
func New(ctx context.Context, g *rdf.Graph, _ engine.Config) (*Engine, error) {
	names := newNames(g)
	reading, err := read(g, names)
	if err != nil {
		return nil, err
	}
	ranking, rankErr := newNetwork(reading.schema, reading.used).rank(ctx, nil)
	if err := cmp.Or(rankErr, ctx.Err()); err != nil {
		return nil, err
	}
	return &Engine{graph: g, names: names, facts: newFacts(reading), ranking: ranking}, nil
}

// Report returns the warnings about the graph, among them one that counts the triples outside the fragment.
func (e *Engine) Report() engine.Report {
	return engine.Report{Warnings: slices.Clone(e.facts.warnings)}
}

// Approximated returns a stand-in for each triple that was skipped or could not be read, whatever the subject.
func (e *Engine) Approximated(dl.Concept) []*dl.Statement {
	statements := make([]*dl.Statement, len(e.facts.unused))
	for i, triple := range e.facts.unused {
		statements[i] = &dl.Statement{Axiom: dl.ForeignAxiom{}, Text: e.names.triple(triple.Triple), Pos: e.graph.Pos(int(triple.at)), Imported: true}
	}
	for _, at := range e.graph.Omissions {
		statements = append(statements, &dl.Statement{Axiom: dl.ForeignAxiom{}, Text: "a malformed triple", Pos: at, Imported: true})
	}
	return statements
}

// Name spells an IRI with the prefixes of the graph's files.
func (e *Engine) Name(name dl.Name) string {
	if strings.HasPrefix(string(name), "_:") {
		return string(name)
	}
	return e.names.printer.IRI(string(name))
}

// Check decides whether the graph entails a triple. A blank node in it stands for any term.
func (e *Engine) Check(ctx context.Context, query engine.Query) (engine.Answer, error) {
	q, warnings, err := e.parse(query)
	if err != nil {
		return engine.Answer{}, err
	}
	p := e.ranking.prover(ctx, e.facts)
	answer := engine.Answer{Entailed: p.proves(q), Warnings: warnings}
	answer.Vacuous = p.emptyNode != noNode && p.keys[p.emptyNode].term == q.s && (q.relation.defeasible() || q.s != q.o)
	if err := p.close(); err != nil {
		return engine.Answer{}, err
	}
	return answer, nil
}

// IsStrict reports whether a query is well formed and asks about no default.
func (e *Engine) IsStrict(query engine.Query) bool {
	q, _, err := e.parse(query)
	return err == nil && !q.relation.defeasible()
}

// Typical lists the named superclasses of a class, or the superproperties of a
// property. A default conclusion that is lost counts as overridden if it
// clashes with what holds, and is not listed if it is only drowned.
func (e *Engine) Typical(ctx context.Context, subject engine.Subject) (engine.Profile, error) {
	x, err := e.node(subject)
	if err != nil || x == noNode {
		return engine.Profile{}, err
	}
	p := e.ranking.prover(ctx, e.facts)
	profile := e.profile(p, x)
	if err := p.close(); err != nil {
		return engine.Profile{}, err
	}
	return profile, nil
}

func (e *Engine) profile(p *prover, x node) (profile engine.Profile) {
	rank := p.rankOf(p.a, x)
	if rank == infinite {
		return engine.Profile{Empty: true}
	}
	listed := map[node]bool{x: true}
	list := func(minLevel level, keep func(node) bool) (names []string) {
		for _, y := range p.a.from(x).all(p.up, p.at(minLevel)) {
			if k := p.keys[y]; !listed[y] && k.sort == p.keys[x].sort && e.graph.Kind(k.term) != rdf.Blank && keep(y) {
				listed[y] = true
				names = append(names, e.names.term(k.term))
			}
		}
		slices.Sort(names)
		return names
	}
	profile.Strict = list(always, func(node) bool { return true })
	profile.Default = list(rank, func(node) bool { return true })
	profile.Overridden = list(0, func(y node) bool {
		if p.ctx.Err() != nil {
			return false
		}
		_, clashes := p.b.from(x, y).clash(p.at(rank))
		return clashes
	})
	return profile
}

// Instances lists the IRIs and blank nodes that have a class as their type, sorted. Defaults type nothing.
func (e *Engine) Instances(ctx context.Context, subject engine.Subject, context dl.Name) ([]dl.Name, error) {
	if context != "" {
		return nil, dl.Diagnostic{Message: "defeasible RDFS has no contexts", Advice: "leave the context out"}
	}
	term, err := e.subject(subject)
	if err != nil {
		return nil, err
	}
	var instances []dl.Name
	for t, member := range e.members(term) {
		switch t := rdf.Term(t); {
		case member && e.graph.Kind(t) == rdf.IRI:
			instances = append(instances, dl.Name(e.graph.Value(t)))
		case member && e.graph.Kind(t) == rdf.Blank:
			instances = append(instances, dl.Name(e.names.term(t)))
		}
	}
	slices.Sort(instances)
	return instances, ctx.Err()
}

// members tells for each term whether it is an instance of a class.
func (e *Engine) members(of rdf.Term) []bool {
	r := e.ranking
	s := r.search()
	defer s.release()
	// Bit i of leads[t] is set when t, as a class or property, leads to the class as sort i.
	leads := make([]uint8, e.graph.NumTerms())
	for _, target := range []sort{class, inDomain, inRange} {
		for _, x := range s.from(r.find(of, target)).all(r.down(), r.at(always)) {
			if k := r.keys[x]; k.sort <= property {
				leads[k.term] |= 1 << target
			}
		}
	}
	members := make([]bool, len(leads))
	for _, at := range e.facts.data {
		t := e.graph.Triples[at]
		if t.P == rdf.Type && leads[t.O]&(1<<class) != 0 || leads[t.P]&(1<<inDomain) != 0 {
			members[t.S] = true
		}
		if leads[t.P]&(1<<inRange) != 0 {
			members[t.O] = true
		}
	}
	return members
}

// Ranking lists the stated defaults. Under the inheritance closure they have their ranks in the completed graph.
func (e *Engine) Ranking(ctx context.Context) ([]engine.RankedDefault, error) {
	r := e.ranking
	var ranked []engine.RankedDefault
	for defaultID := int32(1); int(defaultID) < len(r.defaults); defaultID++ {
		if d := r.defaultAt(defaultID); d.at != added {
			ranked = append(ranked, engine.RankedDefault{Text: e.names.statement(d), Pos: e.graph.Pos(int(d.at)), Rank: public(r.levels[defaultID])})
		}
	}
	// As an unsigned number, the infinite rank is the greatest.
	slices.SortStableFunc(ranked, func(a, b engine.RankedDefault) int { return cmp.Compare(uint(a.Rank), uint(b.Rank)) })
	return ranked, ctx.Err()
}

// Rank returns the rank of a class or property.
func (e *Engine) Rank(ctx context.Context, subject engine.Subject) (int, error) {
	x, err := e.node(subject)
	if err != nil {
		return 0, err
	}
	p := e.ranking.prover(ctx, e.facts)
	rank := p.rankOf(p.a, x)
	return public(rank), p.close()
}

func public(rank level) int {
	if rank == infinite {
		return engine.InfiniteRank
	}
	return int(rank)
}
