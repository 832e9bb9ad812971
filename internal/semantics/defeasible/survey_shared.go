package defeasible

import (
	"context"
	"slices"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/problem/horn"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// This file has what makes a survey in EL fast. The tests hold it against the survey that goes class by class.

// A family is some nodes of which the defaults make the same. It is decided for the first, whichever goroutine asks.
type family struct {
	first   dl.Name
	once    sync.Once
	outcome engine.Outcome
	err     error
}

// families returns that of each node, or nil for a node that is alone.
func (s *surveyor) families(ctx context.Context, nodes []engine.Node) ([]*family, error) {
	families := make([]*family, len(nodes))
	if s.concluder == nil {
		return families, nil
	}
	theory := s.theory.(*el.Theory)
	classes := make([]dl.Name, len(nodes))
	for i, node := range nodes {
		classes[i] = node.Classes[0]
	}
	numbers, err := theory.Alike(ctx, classes)
	if err != nil {
		return nil, err
	}
	firsts := slices.Repeat([]int32{-1}, theory.Size())
	for i, number := range numbers {
		if i == engine.NothingNode {
			continue
		}
		first := firsts[number]
		if first < 0 {
			firsts[number] = int32(i)
			continue
		}
		if families[first] == nil {
			families[first] = &family{first: classes[first]}
		}
		families[i] = families[first]
	}
	return families, nil
}

// sharedOutcome is [surveyor.outcomeOfDefaults] for a class of a family, or of none.
func (s *surveyor) sharedOutcome(ctx context.Context, class dl.Concept, f *family) (engine.Outcome, error) {
	if f == nil {
		return s.outcomeOfDefaults(ctx, class)
	}
	f.once.Do(func() { f.outcome, f.err = s.outcomeOfDefaults(ctx, dl.NamedConcept(f.first, dl.Pos{})) })
	return f.outcome, f.err
}

// decided has the consequences of a class, with what was learnt on the way to them.
type decided struct {
	Consequences
	// keepsAll is set if its defaults were seen to have no conflict.
	keepsAll bool
	// problem, unless nil, has a claim for each open conclusion, and instance is one of it that keeps no default.
	problem  *problem.Problem
	instance *problem.Instance
	// reached is how many of its defaults can apply.
	reached int
	// byVar has the verdicts, with ties, on those of its variables that have one. It is set only if they will be needed.
	byVar []*problem.Verdict
}

// verdictOn returns the verdict on a variable of the problem, or nil.
func (d decided) verdictOn(v horn.Var) *problem.Verdict {
	if int(v) < len(d.byVar) {
		return d.byVar[v]
	}
	return nil
}

// consequences is [Engine.Consequences] for a satisfiable class. With a concluder, one problem tells both what is strict
// and what is typical, and Strict has only what the class is not seen to have without that.
func (s *surveyor) consequences(ctx context.Context, class dl.Concept) (found decided, err error) {
	detail := problem.VerdictOnly
	if s.options.Details {
		detail = problem.WithTies
	}
	if s.concluder == nil {
		found.Consequences, err = s.Consequences(ctx, class, detail)
		return found, err
	}
	p, err := s.concluder.Open(ctx, class)
	if err != nil || p.Problem == nil {
		return decided{}, err
	}
	x, claims, vars := p.NewInstance(), p.Claims[:0], p.Vars[:0]
	found.Open, found.problem, found.instance, found.reached = p.Open[:0], p.Problem, x, p.Reached
	for i, goals := range p.Claims {
		if x.Follows(goals...) {
			found.Strict = append(found.Strict, p.Open[i].Concept)
		} else {
			found.Open = append(found.Open, p.Open[i])
			claims = append(claims, goals)
			vars = append(vars, p.Vars[i])
		}
	}
	p.Claims = claims
	err = s.decideOpen(ctx, class, &found, detail)
	if err == nil && s.options.Details && !found.keepsAll {
		found.byVar = make([]*problem.Verdict, p.Problem.Vars())
		for i, v := range vars {
			found.byVar[v] = &found.Verdicts[i]
		}
		found.byVar[horn.False], found.byVar[horn.True] = nil, &problem.Verdict{Entailed: true}
	}
	return found, err
}

// decideOpen is [DecideTypical] with the instance that has been made already.
func (s *surveyor) decideOpen(ctx context.Context, class dl.Concept, found *decided, detail problem.Detail) (err error) {
	p, x := found.problem, found.instance
	ordered, ok := s.semantics.(Ordered)
	if !ok {
		found.Verdicts, err = DecideTypical(ctx, s.semantics, class, p, detail)
		return err
	}
	defer x.Undo(x.Mark())
	if found.keepsAll = x.Keep(p.Places()...); found.keepsAll {
		found.Verdicts = p.Verdicts(x)
		return nil
	}
	residual, err := p.ReduceWith(ctx, ordered.Order(), x)
	if err == nil {
		found.Verdicts, err = residual.Decide(ctx, detail)
	}
	return err
}

// surelyKeepsAll is a test, quicker than making its problem, that a subject is a class whose defaults have no conflict.
func (s *surveyor) surelyKeepsAll(ctx context.Context, subject dl.Concept) bool {
	class, named := subject.(dl.Class)
	if !named || s.concluder == nil {
		return false
	}
	atom, known := s.theory.ClassAtom(class.Name)
	tester := s.theory.NewTester(ctx)
	defer tester.Release()
	return known && tester.Satisfiable(atom, func(int32) bool { return true })
}
