package closure

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// lexicographic is the closure of Lehmann (1995). A best set of defaults is
// consistent with the subject and has the most of the highest rank, then of the next, and so on.
type lexicographic struct{ *ranking }

// Decide implements [defeasible.Semantics].
func (l lexicographic) Decide(ctx context.Context, problem *el.Problem, detail defeasible.Detail) ([]defeasible.Ruling, error) {
	c := &contest{open: l.optionsOf(problem), theory: &problem.Theory}
	c.state = horn.NewState(c.theory)
	if err := c.settle(ctx); err != nil {
		return nil, err
	}
	rulings := make([]defeasible.Ruling, len(problem.Claims))
	var index *ruleIndex
	for i, goals := range problem.Claims {
		goals = slices.DeleteFunc(slices.Clone(goals), func(goal el.Goal) bool { return el.Follows(c.state, []el.Goal{goal}) })
		if rulings[i].Entailed = len(goals) == 0; rulings[i].Entailed || len(c.open) == 0 {
			continue
		}
		if index == nil {
			index = c.index(problem.Claims)
		}
		var err error
		if rulings[i], err = index.slice(goals).decide(ctx, detail); err != nil {
			return nil, err
		}
	}
	return rulings, nil
}

// A contest is a problem in which the options that every best set has are
// switched on, and those that none has are dropped, as far as that shows without search.
type contest struct {
	theory *horn.Theory
	state  *horn.State
	open   []option // from the highest rank down
	// parts divides the variables that can help to derive False, so that no rule
	// spans two classes. A set is best just when it is best in each part.
	parts graph.Partition
}

func (c *contest) settle(ctx context.Context) error {
	c.open = c.advance(ctx, c.open)
	for before := -1; len(c.open) > 0 && len(c.open) != before && ctx.Err() == nil; {
		c.open = c.feasible(ctx, c.open)
		before = len(c.open)
		c.divide()
		byPart := graph.NewLists(c.theory.Vars(), func(yield func(int32, option)) {
			for _, o := range c.open {
				yield(c.parts.Find(int32(o.on)), o)
			}
		})
		c.open = c.open[:0]
		for part := range int32(c.theory.Vars()) {
			c.open = append(c.open, c.advance(ctx, byPart.Of(part))...)
		}
		highestFirst(c.open)
	}
	return ctx.Err()
}

// advance settles layers from the highest down, and returns the options from
// the first that is contested. A layer is not if those of its options that fit
// one by one also fit together, since they are then its only largest subset that fits.
func (c *contest) advance(ctx context.Context, options []option) []option {
	for from, layer := range layers(options) {
		if !keep(c.state, layer) && !keep(c.state, c.feasible(ctx, slices.Clone(layer))) {
			return options[from:]
		}
	}
	return nil
}

// feasible drops the options that do not fit by themselves.
func (c *contest) feasible(ctx context.Context, options []option) []option {
	return slices.DeleteFunc(options, func(o option) bool { return ctx.Err() == nil && !c.state.Allows(o.on) })
}

// live returns the rules that can still add something if the open options and
// the supposed variables hold, with True for each variable that holds already.
func (c *contest) live(supposed ...horn.Var) []horn.Rule {
	mark := c.state.Mark()
	c.state.Assume(supposed...)
	for _, o := range c.open {
		c.state.Assume(o.on)
	}
	var rules []horn.Rule
	for _, rule := range c.theory.Rules {
		if c.state.Holds(rule.A) && c.state.Holds(rule.B) {
			rules = append(rules, rule)
		}
	}
	c.state.Undo(mark)
	rules = slices.DeleteFunc(rules, func(rule horn.Rule) bool { return c.state.Holds(rule.Head) })
	for i, rule := range rules {
		rules[i].A, rules[i].B = c.resolved(rule.A), c.resolved(rule.B)
	}
	return rules
}

func (c *contest) resolved(v horn.Var) horn.Var {
	if c.state.Holds(v) {
		return horn.True
	}
	return v
}

// divide finds the parts. An option that takes part in no conflict is alone in its own.
func (c *contest) divide() {
	rest := *c.theory
	rest.Rules = c.live()
	decisive := graph.Reach(rest.Causes(), horn.False)
	c.parts = graph.NewPartition(rest.Vars())
	join := func(a, b horn.Var) {
		if a > horn.True && b > horn.True {
			c.parts.Join(int32(a), int32(b))
		}
	}
	for _, rule := range rest.Rules {
		if decisive[rule.Head] {
			join(rule.A, rule.B)
			join(rule.A, rule.Head)
			join(rule.B, rule.Head)
		}
	}
}
