package ckr

import (
	"cmp"
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/internal/semantics/ckr/readings"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// maxCases bounds an explanation: independent conflicts can multiply the cases.
const maxCases = 32

// An Explanation says why a query is entailed, or why not.
type Explanation struct {
	Entailed bool
	// Cases is set for an entailed query. In every justified model one of them yields it, unless More is set.
	Cases []Case
	More  bool
	// Blocks is set for a query that would follow if no default were overridden.
	// They are exceptions of one justified model, which keep it from following
	// and of which none can be spared. With no Cases and no Blocks, nothing leads to the query.
	Blocks []Block
}

// A Case is a set of statements that yields the query in some justified model, where no smaller part of it does.
type Case struct {
	// Statements is in file order. It is empty for a query that always holds.
	Statements []*dl.Statement
}

// A Block is an exception that stands in the way of a query.
type Block struct {
	engine.Exception
	// Evidence is a minimal set of statements with which the overridden instance
	// would clash, in file order. It has defaults that can be overridden only if Always is not set.
	Evidence []*dl.Statement
}

// Why explains the verdict on a query.
func (e *Engine) Why(ctx context.Context, query engine.Query) (Explanation, error) {
	t, targetErr := e.target(query)
	if err := cmp.Or(targetErr, e.ready(ctx)); err != nil {
		return Explanation{}, err
	}
	q, err := e.grounding.Ask(ctx, t.Goal, t.contextID, t.Subject, e.problem.Status)
	if err != nil {
		return Explanation{}, err
	}
	inquiry := e.problem.NewInquiry()
	reading, refuted, err := inquiry.Counterexample(ctx, &q.Question)
	if err != nil {
		return Explanation{}, err
	}
	if refuted {
		blocks, err := e.blocks(ctx, reading, &t)
		return Explanation{Blocks: blocks}, err
	}
	p, err := e.newProver(ctx, &t)
	if err != nil {
		return Explanation{}, err
	}
	return p.cases(ctx, inquiry, &t)
}

// cases proves the target in one reading after another, until every reading has the guards of some proof.
func (p *prover) cases(ctx context.Context, inquiry *readings.Inquiry, t *target) (Explanation, error) {
	why := Explanation{Entailed: true}
	covered := &readings.Question{Goal: p.grounding.Atoms(), Atoms: p.grounding.Atoms() + 1}
	for round := 0; ; round++ {
		reading, found, err := inquiry.Counterexample(ctx, covered)
		why.More = found
		if err != nil || !found || round == maxCases {
			return why, err
		}
		proof, err := p.prove(ctx, claim{target: t, on: reading})
		if err != nil {
			return why, err
		}
		covered.Rules.Add(covered.Goal, proof.guards...)
		if !slices.ContainsFunc(why.Cases, func(c Case) bool { return slices.Equal(c.Statements, proof.statements) }) {
			why.Cases = append(why.Cases, Case{proof.statements})
		}
	}
}

// blockers finds the guards whose being off keeps the target out of a reading.
func (e *Engine) blockers(ctx context.Context, reading []readings.Atom, t *target) ([]readings.Atom, error) {
	whole, err := e.grounding.Unpruned(ctx)
	if err != nil {
		return nil, err
	}
	j, err := withQuery(ctx, whole, t)
	if err != nil {
		return nil, err
	}
	theory := readings.NewTheory(&j.rules, j.atoms)
	on := e.marks(reading)
	reachesGoal := theory.Ancestors(j.goal)
	alwaysOff := e.problem.AlwaysOff()
	// The contested come first, so that they are let through where the exceptions of every reading suffice.
	var contested, uncontested []readings.Atom
	for _, guard := range e.grounding.Guards {
		there, _ := whole.Counterpart(e.grounding, guard)
		switch {
		case on[guard] || !reachesGoal[there]:
		case alwaysOff(guard):
			uncontested = append(uncontested, there)
		default:
			contested = append(contested, there)
		}
	}
	blockers := theory.CorrectionSet(j.goal, e.carryOver(reading, whole), slices.Concat(contested, uncontested))
	for i, there := range blockers {
		blockers[i], _ = e.grounding.Counterpart(whole, there)
	}
	return blockers, nil
}

// blocks describes the exceptions that keep the target out of a reading.
func (e *Engine) blocks(ctx context.Context, reading []readings.Atom, t *target) (blocks []Block, err error) {
	blockers, err := e.blockers(ctx, reading, t)
	if err != nil || len(blockers) == 0 {
		return nil, err
	}
	clashes, err := e.newProver(ctx, nil)
	if err != nil {
		return nil, err
	}
	alwaysOff := e.problem.AlwaysOff()
	for _, guard := range blockers {
		c := claim{tried: guard}
		always := alwaysOff(guard)
		if !always {
			c.on = reading
		}
		proof, err := clashes.prove(ctx, c)
		if err != nil {
			return nil, err
		}
		instance := e.grounding.Instance(guard)
		block := Block{e.exception(instance, always), proof.statements}
		for i, who := range instance.Individuals {
			if who < normal.Placeholders {
				block.Individuals[i] = t.Unknown[who]
			}
		}
		blocks = append(blocks, block)
	}
	slices.SortStableFunc(blocks, func(a, b Block) int { return byContext(a.Exception, b.Exception) })
	return blocks, nil
}
