package ckr

import (
	"context"
	"errors"
	"slices"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/internal/semantics/ckr/ground"
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/lp"
	"github.com/multipref/multipref/solver"
)

// answerSets returns the shown atoms of all answer sets, or with the options of clingo's other modes the steps towards its result.
func answerSets(ctx context.Context, program string, options ...string) (all []asp.AnswerSet, err error) {
	control, err := solver.New(options...)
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
		all = append(all, m.Shown())
		return true
	})
	if err == nil && !found {
		err = errors.New("the reference program has no answer set, though the strict knowledge is consistent; please report this")
	}
	return all, err
}

// consequences returns the shown atoms of a whole program that are in every preferred answer set and, if asked, those that are in some.
func (w *writer) consequences(ctx context.Context, withBrave bool) (cautious, brave asp.AnswerSet, err error) {
	if !w.repository.Prioritised() {
		cautious, err = lastAnswer(ctx, w.String(), "--enum-mode=cautious")
		if err == nil && withBrave {
			brave, err = lastAnswer(ctx, w.String(), "--enum-mode=brave")
		}
		return cautious, brave, err
	}
	w.Rules("#show ovr/3. #show comesIn/4. #show nearer/4.")
	preferred, err := preferredAnswerSets(ctx, w.String())
	counts := map[string]int{}
	for _, atom := range slices.Concat(preferred...) {
		text := atom.String()
		counts[text]++
		if counts[text] == 1 {
			brave = append(brave, atom)
		}
		if counts[text] == len(preferred) {
			cautious = append(cautious, atom)
		}
	}
	return cautious, brave, err
}

func lastAnswer(ctx context.Context, program, mode string) (asp.AnswerSet, error) {
	steps, err := answerSets(ctx, program, mode)
	if err != nil {
		return nil, err
	}
	return steps[len(steps)-1], nil
}

// preferredAnswerSets lists the justified models, and has lp/ckr_preference.lp compare every two of them.
func preferredAnswerSets(ctx context.Context, program string) (preferred []asp.AnswerSet, err error) {
	models, err := answerSets(ctx, program)
	if err != nil {
		return nil, err
	}
	var comparison asp.Program
	comparison.Rules(lp.Rules("ckr_preference"))
	comparison.Rules("#defined overrides/4. #defined comesIn/4. #defined nearer/4.")
	comparison.Rules("compared(M,N) :- model(M), model(N). preferred(N) :- model(N), not beats(_,N). #show preferred/1.")
	for _, atom := range named(models[0], "comesIn", "nearer") {
		comparison.Fact(atom.Name(), atom.Args()...)
	}
	for i, model := range models {
		comparison.Fact("model", asp.Number(i))
		for _, atom := range named(model, "ovr") {
			comparison.Fact("overrides", append([]asp.Term{asp.Number(i)}, atom.Args()...)...)
		}
	}
	result, err := answerSets(ctx, comparison.String())
	if err != nil {
		return nil, err
	}
	for _, atom := range result[0] {
		preferred = append(preferred, models[number(atom.Args()[0])])
	}
	return preferred, nil
}

func named(atoms asp.AnswerSet, predicates ...string) asp.AnswerSet {
	return slices.DeleteFunc(slices.Clone(atoms), func(atom asp.Term) bool { return !slices.Contains(predicates, atom.Name()) })
}

func number(term asp.Term) int32 {
	n, _ := term.Int()
	return int32(n)
}

func (e *Engine) satisfyingByReference(ctx context.Context, goal *normal.Goal, contextID ground.ContextID, candidates []normal.Individual) (found []normal.Individual, err error) {
	w := e.newWriter(nil)
	w.query(goal, contextID, candidates)
	cautious, _, err := w.consequences(ctx, false)
	for _, atom := range named(cautious, "meets") {
		found = append(found, normal.Individual(number(atom.Args()[0])))
	}
	return found, err
}

func (e *Engine) overriddenByReference(ctx context.Context) (found []override, err error) {
	w := e.newWriter(nil)
	w.Rules("#show ovr/3.")
	cautious, brave, err := w.consequences(ctx, true)
	inAll := map[string]bool{}
	for _, atom := range cautious {
		inAll[atom.String()] = true
	}
	for _, atom := range named(brave, "ovr") {
		args := atom.Args()
		contextID, _ := e.repository.ContextID(normal.Individual(number(args[0])))
		instance := ground.Instance{ContextID: contextID, Source: number(args[1])}
		for _, who := range args[2].Args() {
			instance.Individuals = append(instance.Individuals, normal.Individual(number(who)))
		}
		found = append(found, override{instance, inAll[atom.String()]})
	}
	return found, err
}
