package ckr

import (
	"context"
	"errors"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/internal/semantics/ckr/ground"
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/solver"
)

// consequences returns the shown atoms of a whole program that are in every answer set, or, in brave mode, in some.
func consequences(ctx context.Context, program, mode string) (shown asp.AnswerSet, err error) {
	control, err := solver.New("--enum-mode=" + mode)
	if err != nil {
		return nil, err
	}
	defer control.Close()
	if err := control.Add(ctx, program); err != nil {
		return nil, err
	}
	if err := control.Ground(ctx, "base"); err != nil {
		return nil, err
	}
	found, err := control.Solve(ctx, nil, func(m *solver.Model) bool {
		shown = m.Shown()
		return true
	})
	if err == nil && !found {
		err = errors.New("the reference program has no answer set, though the strict knowledge is consistent; please report this")
	}
	return shown, err
}

func number(term asp.Term) int32 {
	n, _ := term.Int()
	return int32(n)
}

func (e *Engine) satisfyingByReference(ctx context.Context, goal *normal.Goal, contextID ground.ContextID, candidates []normal.Individual) (found []normal.Individual, err error) {
	w := e.newWriter(nil)
	w.query(goal, contextID, candidates)
	shown, err := consequences(ctx, w.String(), "cautious")
	for _, atom := range shown {
		found = append(found, normal.Individual(number(atom.Args()[0])))
	}
	return found, err
}

func (e *Engine) overriddenByReference(ctx context.Context) (always, sometimes []ground.Instance, err error) {
	w := e.newWriter(nil)
	w.Rules("#show ovr/3.")
	cautious, err := consequences(ctx, w.String(), "cautious")
	if err != nil {
		return nil, nil, err
	}
	inAll := map[string]bool{}
	for _, atom := range cautious {
		inAll[atom.String()] = true
	}
	brave, err := consequences(ctx, w.String(), "brave")
	for _, atom := range brave {
		args := atom.Args()
		contextID, _ := e.grounding.ContextID(normal.Individual(number(args[0])))
		instance := ground.Instance{ContextID: contextID, Source: number(args[1])}
		for _, who := range args[2].Args() {
			instance.Individuals = append(instance.Individuals, normal.Individual(number(who)))
		}
		if inAll[atom.String()] {
			always = append(always, instance)
		} else {
			sometimes = append(sometimes, instance)
		}
	}
	return always, sometimes, err
}
