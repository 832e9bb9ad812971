package sroel

import (
	"context"
	"slices"
	"strings"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/budget"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/solver"
)

// A rankSpace says what has a rank in the models of a module, and which ranks are searched. lp/sroel_minimal.lp reads it.
type rankSpace struct {
	// inhabited and empty divide the symbols T(B) by whether some ranked model has a B.
	inhabited, empty []symbol
	named            []symbol
	// lowest and highest bound the rank of each inhabited concept.
	lowest, highest []int
	// openEnded lets the highest level stand for all ranks from there on.
	openEnded bool
}

// allowAnyRanks needs no more ranks than concepts, since a minimal model leaves no rank without one.
func (s *rankSpace) allowAnyRanks() {
	count := len(s.inhabited)
	s.lowest, s.highest = make([]int, count), slices.Repeat([]int{count - 1}, count)
}

// levels is the number of ranks that concepts can have.
func (s *rankSpace) levels() int {
	if len(s.highest) == 0 {
		return 0
	}
	return slices.Max(s.highest) + 1
}

func (s *rankSpace) facts(out *asp.Program, term func(symbol) asp.Term) {
	for i, concept := range s.inhabited {
		out.Fact("ranks", term(concept), asp.Number(s.lowest[i]), asp.Number(s.highest[i]))
	}
	for _, concept := range s.empty {
		out.Fact("empty", term(concept))
	}
	for _, individual := range s.named {
		out.Fact("named", term(individual))
	}
	if s.openEnded {
		out.Fact("orHigher", asp.Number(s.levels()-1))
	}
}

// rankSpace finds which concepts of a module can have instances, and fails if they cannot all have one at once.
func (r *reasoner) rankSpace(ctx context.Context, m *module) (space rankSpace, err error) {
	space.named = m.namedIndividuals()
	coexist := func(typicals []symbol) (bool, error) {
		p := r.inhabiting(m.theory, typicals)
		if err := budget.SpendCarried(ctx, p.size()); err != nil {
			return false, err
		}
		closed, err := r.closed(ctx, p)
		return !closed, err
	}
	all := m.typicals()
	if len(all) == 0 {
		return space, nil
	}
	together, err := coexist(all)
	if together || err != nil {
		space.inhabited = all
		return space, err
	}
	space.inhabited, space.empty, err = sift(all, coexist)
	if err != nil {
		return space, err
	}
	together, err = coexist(space.inhabited)
	if together || err != nil {
		return space, err
	}
	rivals, err := justify.Minimal(space.inhabited, func(some []symbol) (bool, error) {
		together, err := coexist(some)
		return !together, err
	})
	if err != nil {
		return space, err
	}
	return space, r.cannotCoexist(ctx, m.theory, rivals)
}

// inhabiting returns the program of rational entailment that has a model if some symbols T(B) can all have instances.
func (r *reasoner) inhabiting(t *theory, typicals []symbol) program {
	var assume []assertion
	for i, s := range typicals {
		assume = append(assume, assertion{fresh(i), t.expression(s)})
	}
	q := r.theory.ask(refute(assume))
	return program{question: q, module: r.module(q, setting{})}
}

// sift divides items by whether they pass a test alone. It tests many at once, so what a group passes, each member must.
func sift[T any](items []T, passes func([]T) (bool, error)) (passed, failed []T, err error) {
	all, err := passes(items)
	switch {
	case err != nil:
		return nil, nil, err
	case all:
		return items, nil, nil
	case len(items) == 1:
		return nil, items, nil
	}
	for _, half := range [][]T{items[:len(items)/2], items[len(items)/2:]} {
		more, others, err := sift(half, passes)
		if err != nil {
			return nil, nil, err
		}
		passed = append(passed, more...)
		failed = append(failed, others...)
	}
	return passed, failed, nil
}

// cannotCoexist returns the *engine.Inconsistent for concepts that can each have an instance, but not all at once.
func (r *reasoner) cannotCoexist(ctx context.Context, t *theory, rivals []symbol) error {
	p := r.inhabiting(t, rivals)
	causes, err := justify.Minimal(r.statements(p.module), func(kept []*dl.Statement) (bool, error) {
		if err := budget.SpendCarried(ctx, p.size()); err != nil {
			return false, err
		}
		return r.closed(ctx, p.restricted(kept))
	})
	if err != nil {
		return err
	}
	names := mapped(rivals, func(s symbol) string { return t.label(s, r.logic.printer) })
	last := len(names) - 1
	return &engine.Inconsistent{
		Reason: "it has models, but none in which " + strings.Join(names[:last], ", ") + " and " + names[last] + " each have an instance",
		Causes: r.inFileOrder(slices.Concat(causes, r.theory.firstMentions(rivals))),
	}
}

// lowestRanks returns a lower bound on the rank of each inhabited concept, as lp/sroel_bounds.lp describes.
func (p program) lowestRanks(ctx context.Context) ([]int, error) {
	concepts := p.space.inhabited
	lowest := make([]int, len(concepts))
	if len(concepts) < 2 || !p.module.has(bottom) {
		return lowest, nil
	}
	p.setting.mode = bounding
	g, err := p.ground(ctx)
	if err != nil {
		return nil, err
	}
	defer g.Close()
	notLower, tried, open := make([]solver.Literal, len(concepts)), make([]solver.Literal, len(concepts)), make([]int, len(concepts))
	for i, s := range concepts {
		notLower[i], tried[i], open[i] = g.literal("notLower", g.term(s)), g.literal("tried", g.term(s)), i
	}
	for level := 0; len(open) > 0; level++ {
		placed, rest, err := sift(open, func(group []int) (bool, error) {
			return g.solve(ctx, slices.Concat(only(notLower, open), only(tried, group)), nil)
		})
		if err != nil {
			return nil, err
		}
		for _, i := range open {
			lowest[i] = level
		}
		if len(placed) == 0 { // It cannot happen to concepts that coexist, since one of them is lowest.
			break
		}
		open = rest
	}
	return lowest, nil
}

// only returns the assumptions that the atoms at some places are true, and the others false.
func only(atoms []solver.Literal, places []int) []solver.Literal {
	assumptions := mapped(atoms, func(atom solver.Literal) solver.Literal { return -atom })
	for _, i := range places {
		assumptions[i] = atoms[i]
	}
	return assumptions
}
