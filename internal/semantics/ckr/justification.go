package ckr

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/ckr/ground"
	"github.com/multipref/multipref/internal/semantics/ckr/hierarchy"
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
	// first, unless nil, has those of them in which a proof is looked for.
	first []readings.Atom
	// tried, unless 0, is one more guard, whose own statement is not to be cited for it.
	tried readings.Atom
}

// A justification is a minimal set of statements from which a claim follows.
type justification struct {
	statements []*dl.Statement
	// sources has their numbers.
	sources []int32
	// guards are the instances of defaults that one proof from those statements applies.
	guards []readings.Atom
	// contexts has the local contexts that it passes through, that of its last steps first.
	contexts []ground.ContextID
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
	grounding *ground.Grounding
	theory    *readings.Theory
	sources   []int32
	goal      readings.Atom
}

func (e *Engine) newProver(ctx context.Context, g *ground.Grounding, t *target) (*prover, error) {
	j, err := withQuery(ctx, g, t)
	if err != nil {
		return nil, err
	}
	return &prover{e, g, readings.NewTheory(&j.rules, j.atoms), j.sources, j.goal}, nil
}

// prove takes the statements of one proof, grounds them alone with every derivation, and drops those that are not needed.
func (p *prover) prove(ctx context.Context, c claim) (justification, error) {
	if c.tried != 0 {
		c.on = append(slices.Clip(c.on), c.tried)
	}
	cited := map[int32]bool{}
	if c.first == nil {
		c.first = c.on
	}
	proof, _ := p.theory.Close(c.first...).Proof(p.goal)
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
		found.sources = append(found.sources, cited[a-j.atoms])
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
	found.contexts = part.Locate(slices.DeleteFunc(premises, func(a readings.Atom) bool { return a >= part.Atoms() }))
	return found, nil
}

// carryOver returns the guards of a part that are on. One that the whole lacks adds nothing there, and is never an exception.
func (p *prover) carryOver(on []readings.Atom, part *ground.Grounding) (carried []readings.Atom) {
	isOn := marks(p.grounding, on)
	for _, guard := range part.Guards {
		a, inWhole := p.grounding.Counterpart(part, guard)
		if inWhole && isOn[a] || !inWhole && p.repository.Clash == nil {
			carried = append(carried, guard)
		}
	}
	return carried
}

func marks(g *ground.Grounding, guards []readings.Atom) []bool {
	marked := make([]bool, g.Atoms())
	for _, guard := range guards {
		marked[guard] = true
	}
	return marked
}

func (e *Engine) explainInconsistency(ctx context.Context) (*engine.Inconsistent, error) {
	p, err := e.newProver(ctx, e.repository.Clash, nil)
	if err != nil {
		return nil, err
	}
	found, err := p.prove(ctx, claim{})
	if err != nil {
		return nil, err
	}
	return &engine.Inconsistent{Reason: e.reasonOf(found), Causes: found.statements}, nil
}

// reasonOf says where a clash is, and why no exception resolves it.
func (e *Engine) reasonOf(clash justification) string {
	hasDefault := slices.ContainsFunc(clash.statements, func(s *dl.Statement) bool { return s.Defeasible })
	if len(clash.contexts) == 0 {
		if !hasDefault {
			return "the statements of the global context clash"
		}
		return "the statements of the global context clash; defeasible axioms have no exceptions in the global context, " +
			"so the facts about an exception belong in a context; without contexts, ask presumably C(a) under another semantics"
	}
	reason := "the statements of context " + e.print(e.contextName(clash.contexts[0])) + " clash"
	if !hasDefault {
		return reason
	}
	// An eval may have carried the default's conclusion from another context.
	for _, contextID := range clash.contexts {
		if binding := e.bindingIn(clash, contextID); len(binding) > 0 {
			return reason + "; " + e.whyBinding(binding[0])
		}
	}
	return reason + "; defeasible axioms have no exceptions in the global context, and all contexts share its equalities and inequalities"
}

func (e *Engine) whyBinding(d Default) string {
	kind, relation := "defeasible", hierarchy.Within
	if d.Statement.Persistent {
		kind, relation = "persistent", hierarchy.After
	}
	where := "there"
	if d.Context != d.Owner {
		where = fmt.Sprintf("in a context that is only %s it", relation.Other())
	}
	return fmt.Sprintf("the %s axioms of %s have no exceptions %s, so the facts about an exception belong in a context below it, with %s: [%s]",
		kind, e.print(d.Owner), where, relation, e.print(d.Context))
}
