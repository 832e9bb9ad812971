package ckr

import (
	"context"
	"maps"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/ckr/ground"
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/internal/semantics/ckr/readings"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A claim is something that follows from the knowledge base while some guards are on.
type claim struct {
	// target is the query that follows. If it is nil, the clash does.
	target *target
	// on lists the guards that are on.
	on []readings.Atom
	// tried, unless 0, is one more guard, whose own statement is not to be cited for it.
	tried readings.Atom
}

// A justification is a minimal set of statements from which a claim follows.
type justification struct {
	statements []*dl.Statement
	// guards are the instances of defaults that one proof from those statements applies.
	guards []readings.Atom
	// contextID is where the last steps of that proof happen.
	contextID ground.ContextID
}

// A queryTheory is a grounding together with the rules of a question.
type queryTheory struct {
	rules   readings.Rules
	sources []int32
	atoms   int32
	goal    readings.Atom
}

func withQuery(ctx context.Context, g *ground.Grounding, t *target) (*queryTheory, error) {
	j := &queryTheory{sources: g.Sources, atoms: g.Atoms(), goal: readings.Clash}
	j.rules.Append(&g.Rules)
	if t == nil {
		return j, nil
	}
	q, err := g.Ask(ctx, t.Goal, t.contextID, t.Subject, nil)
	j.rules.Append(&q.Rules)
	j.sources = slices.Concat(g.Sources, q.Sources)
	j.atoms, j.goal = q.Atoms, q.Goal
	return j, err
}

// A prover finds justifications for claims about one goal.
type prover struct {
	*Engine
	*queryTheory
	theory *readings.Theory
}

func (e *Engine) newProver(ctx context.Context, t *target) (*prover, error) {
	j, err := withQuery(ctx, e.grounding, t)
	if err != nil {
		return nil, err
	}
	return &prover{e, j, readings.NewTheory(&j.rules, j.atoms)}, nil
}

// prove takes the statements of one proof, grounds them alone with every derivation, and drops those that are not needed.
func (p *prover) prove(ctx context.Context, c claim) (justification, error) {
	if c.tried != 0 {
		c.on = append(slices.Clip(c.on), c.tried)
	}
	cited := map[int32]bool{}
	proof, _ := p.theory.Close(c.on...).Proof(p.goal)
	for _, rule := range proof {
		cited[p.sources[rule]] = true
	}
	delete(cited, normal.NoSource)
	part, err := p.grounding.Restrict(ctx, cited)
	if err != nil {
		return justification{}, err
	}
	j, err := withQuery(ctx, part, c.target)
	if err != nil {
		return justification{}, err
	}
	return p.minimise(ctx, c, part, j, slices.Sorted(maps.Keys(cited)))
}

// minimise makes each cited statement a selector: an atom that is a premise of its rules. A minimal
// set of selectors is then a justification, as in Sebastiani and Vescovi's axiom pinpointing (2009).
func (p *prover) minimise(ctx context.Context, c claim, part *ground.Grounding, j *queryTheory, cited []int32) (justification, error) {
	tried, _ := part.Counterpart(p.grounding, c.tried)
	var rules readings.Rules
	for rule := range j.rules.Len() {
		body := j.rules.Body(rule)
		if i, ok := slices.BinarySearch(cited, j.sources[rule]); ok && !slices.Contains(body, tried) {
			body = append(body, j.atoms+int32(i))
		}
		rules.Add(j.rules.Head(rule), body...)
	}
	candidates := make([]readings.Atom, len(cited))
	for i := range cited {
		candidates[i] = j.atoms + int32(i)
	}
	theory := readings.NewTheory(&rules, j.atoms+int32(len(cited)))
	on := p.carryOver(c.on, part)
	needed, err := theory.Minimal(ctx, j.goal, on, candidates)
	if err != nil {
		return justification{}, err
	}

	var found justification
	slices.Sort(needed)
	for _, a := range needed {
		found.statements = append(found.statements, p.program.Statements[cited[a-j.atoms]])
	}
	slices.SortStableFunc(found.statements, normal.ByPosition)
	proof, assumptions := theory.Close(slices.Concat(on, needed)...).Proof(j.goal)
	for _, a := range assumptions {
		if a < part.Atoms() {
			if guard, ok := p.grounding.Counterpart(part, a); ok {
				found.guards = append(found.guards, guard)
			}
		}
	}
	var premises []readings.Atom
	for _, rule := range proof {
		premises = append(premises, rules.Body(rule)...)
	}
	found.contextID = part.Locate(slices.DeleteFunc(premises, func(a readings.Atom) bool { return a >= part.Atoms() }))
	return found, nil
}

// carryOver returns the guards of a part that are on. One that the whole lacks adds nothing there, and is never an exception.
func (e *Engine) carryOver(on []readings.Atom, part *ground.Grounding) (carried []readings.Atom) {
	isOn := e.marks(on)
	for _, guard := range part.Guards {
		a, inWhole := e.grounding.Counterpart(part, guard)
		if inWhole && isOn[a] || !inWhole && !e.grounding.Inconsistent {
			carried = append(carried, guard)
		}
	}
	return carried
}

func (e *Engine) marks(guards []readings.Atom) []bool {
	marked := make([]bool, e.grounding.Atoms())
	for _, guard := range guards {
		marked[guard] = true
	}
	return marked
}

func (e *Engine) explainInconsistency(ctx context.Context) (*engine.Inconsistent, error) {
	p, err := e.newProver(ctx, nil)
	if err != nil {
		return nil, err
	}
	found, err := p.prove(ctx, claim{})
	if err != nil {
		return nil, err
	}
	reason := "the statements of the global context clash"
	if found.contextID != ground.Global {
		reason = "the statements of context " + e.print(e.program.Names[e.grounding.Contexts[found.contextID].Name]) + " clash"
	}
	switch {
	case !slices.ContainsFunc(found.statements, func(s *dl.Statement) bool { return s.Defeasible }):
	case found.contextID == ground.Global:
		reason += "; defeasible axioms have no exceptions in the global context, so the facts about an exception belong in a context"
	default:
		reason += "; defeasible axioms have no exceptions in the global context, and all contexts share its equalities and inequalities"
	}
	return &engine.Inconsistent{Reason: reason, Causes: found.statements}, nil
}
