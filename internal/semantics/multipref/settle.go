package multipref

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/logic/el"
)

// A core is a problem that is being cut down. Each step keeps the preferred
// elements as they are: it drops a default that all of them score alike on, and
// if they all satisfy it, keeps it as a rule.
type core struct {
	*semantics
	horn.Theory
	state *horn.State // the facts, between uses
	open  []openDefault
	// supposed are the variables that some objection leaves an element free to have.
	supposed []horn.Var

	causes graph.Lists[horn.Var]
	// leading marks the variables that can help to derive the If of an open default.
	leading []bool
	// decisive marks those, and the ones that can help to derive False. No other variable affects what an element can score.
	decisive []bool
	// parts divides the decisive variables, so that no rule or default spans two classes.
	parts graph.Partition
}

// An openDefault is one that some preferred elements may satisfy and others not.
// Its Then is False if it can only be satisfied by not being an If.
type openDefault struct {
	el.Reached
	concept el.Atom
	rank    int
}

// newCore settles every default that can be settled without search.
func (s *semantics) newCore(ctx context.Context, problem *el.Problem) (*core, error) {
	c := &core{semantics: s, Theory: problem.Theory, open: make([]openDefault, len(problem.Defaults))}
	for i, reached := range problem.Defaults {
		d := &s.theory.Defaults[reached.Index]
		c.open[i] = openDefault{reached, d.If, d.Rank}
	}
	for _, goals := range problem.Claims {
		for _, goal := range goals {
			c.supposed = append(c.supposed, goal.Has)
		}
	}
	for ctx.Err() == nil {
		if c.state = horn.NewState(&c.Theory); len(c.open) == 0 {
			break
		}
		if c.harmonious(c.open) {
			c.settle(slices.Repeat([]bool{true}, len(c.open)))
			continue
		}
		c.prune(ctx)
		c.divide()
		certain := c.certain(ctx)
		if !slices.Contains(certain, true) {
			break
		}
		c.settle(certain)
	}
	return c, ctx.Err()
}

// settle turns the marked defaults into rules.
func (c *core) settle(marked []bool) {
	kept := c.open[:0]
	for i, d := range c.open {
		if marked[i] {
			c.Add(d.Then, d.If, horn.True)
		} else {
			kept = append(kept, d)
		}
	}
	c.open = kept
}

// harmonious reports whether one element can have the conclusions of all the defaults.
func (c *core) harmonious(defaults []openDefault) bool {
	defer c.state.Undo(c.state.Mark())
	return !slices.ContainsFunc(defaults, func(d openDefault) bool { return !c.state.Assume(d.Then) })
}

// prune drops the defaults that every element satisfies or that none does, and the rules that can no longer matter.
func (c *core) prune(ctx context.Context) {
	kept := c.open[:0]
	for _, d := range c.open {
		mark := c.state.Mark()
		applies := ctx.Err() == nil && c.state.Assume(d.If) && !c.state.Holds(d.Then)
		if applies && !c.state.Assume(d.Then) {
			d.Then = horn.False
		}
		if c.state.Undo(mark); c.state.Holds(d.If) {
			d.If = horn.True
		}
		if applies && (d.If != horn.True || d.Then != horn.False) {
			kept = append(kept, d)
		}
	}
	possible := c.possible(kept)
	c.open = slices.DeleteFunc(kept, func(d openDefault) bool { return !possible.Holds(d.If) })

	rules := c.Rules
	c.Rules = make([]horn.Rule, 0, len(rules))
	for _, fact := range c.state.Since(0) {
		c.Add(fact, horn.True, horn.True)
	}
	for _, rule := range rules {
		if possible.Holds(rule.A) && possible.Holds(rule.B) {
			c.Add(c.resolved(rule.Head), c.resolved(rule.A), c.resolved(rule.B))
		}
	}
}

func (c *core) resolved(v horn.Var) horn.Var {
	if c.state.Holds(v) {
		return horn.True
	}
	return v
}

// possible returns the state in which every default has been applied, whatever the conflicts.
func (c *core) possible(defaults []openDefault) *horn.State {
	all := c.Theory
	all.Rules = slices.Clip(all.Rules)
	for _, d := range defaults {
		all.Add(d.Then, d.If, horn.True)
	}
	state := horn.NewState(&all)
	state.Assume(c.supposed...)
	return state
}

// divide finds the decisive variables and their parts.
func (c *core) divide() {
	ifs := make([]horn.Var, len(c.open), len(c.open)+1)
	for i, d := range c.open {
		ifs[i] = d.If
	}
	c.causes = c.Causes()
	c.leading, c.decisive = graph.Reach(c.causes, ifs...), graph.Reach(c.causes, append(ifs, horn.False)...)
	c.parts = graph.NewPartition(c.Vars())
	join := func(a, b horn.Var) {
		if a > horn.True && b > horn.True {
			c.parts.Join(int32(a), int32(b))
		}
	}
	for _, rule := range c.Rules {
		if c.decisive[rule.Head] {
			join(rule.A, rule.B)
			join(rule.A, rule.Head)
			join(rule.B, rule.Head)
		}
	}
	for _, d := range c.open {
		join(d.If, d.Then)
	}
}

func (c *core) partOf(d openDefault) int32 { return c.parts.Find(int32(max(d.If, d.Then))) }

// certain marks open defaults that every preferred element satisfies, because
// one that does not could be improved. That is so in three cases:
//
//   - Its conclusion is not decisive: just add it.
//   - All the conclusions of its part go together: add them all.
//   - Its conclusion leads to no other distinguished concept, and conflicts only with those
//     of less specific concepts or of lower ranks of its own: give those up, and add it.
func (c *core) certain(ctx context.Context) []bool {
	marked := make([]bool, len(c.open))
	byPart := graph.NewLists(c.Vars(), func(yield func(int32, int)) {
		for i, d := range c.open {
			yield(c.partOf(d), i)
		}
	})
	for part := range int32(c.Vars()) {
		members := byPart.Of(part)
		defaults := make([]openDefault, len(members))
		for j, i := range members {
			defaults[j] = c.open[i]
		}
		whole := c.harmonious(defaults)
		for _, i := range members {
			d := c.open[i]
			marked[i] = whole || !c.decisive[d.Then] || d.Then != horn.False && !c.leading[d.Then] && ctx.Err() == nil && c.prevails(d, defaults)
		}
	}
	return marked
}

// prevails reports whether a default's conclusion goes together with those of all the rivals that it does not outrank.
func (c *core) prevails(d openDefault, rivals []openDefault) bool {
	defer c.state.Undo(c.state.Mark())
	c.state.Assume(d.Then)
	return !slices.ContainsFunc(rivals, func(rival openDefault) bool {
		outranked := rival.concept == d.concept && rival.rank < d.rank || c.moreSpecific(d.concept, rival.concept)
		return !outranked && rival.Then != horn.False && !c.state.Assume(rival.Then)
	})
}

// improvable reports whether every element that meets a goal can be improved as
// in the last case of certain. The goal rules out some conclusions, and one of those may prevail over all that are left.
func (c *core) improvable(goal el.Goal, share slice) bool {
	var ruledOut, left []openDefault
	mark := c.state.Mark()
	c.state.Assume(goal.Has)
	for _, d := range share.open {
		if el.Follows(c.state, []el.Goal{{Has: d.Then, Lacks: goal.Lacks}}) {
			ruledOut = append(ruledOut, d)
		} else {
			left = append(left, d)
		}
	}
	c.state.Undo(mark)
	return slices.ContainsFunc(ruledOut, func(d openDefault) bool {
		rivals := slices.DeleteFunc(slices.Clone(left), func(rival openDefault) bool { return c.partOf(rival) != c.partOf(d) })
		return d.If == horn.True && d.Then != horn.False && !c.leading[d.Then] && c.prevails(d, rivals)
	})
}
