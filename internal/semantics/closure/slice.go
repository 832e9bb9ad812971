package closure

import (
	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/logic/el"
)

// A ruleIndex cuts slices out of a settled contest, each in time that depends on the slice alone.
type ruleIndex struct {
	*contest
	byHead, byBody graph.Lists[horn.Rule]
	members        graph.Lists[horn.Var] // by part
	options        map[horn.Var]option   // the open ones, by their switches
}

func (c *contest) index(claims [][]el.Goal) *ruleIndex {
	var supposed []horn.Var
	for _, goals := range claims {
		for _, goal := range goals {
			supposed = append(supposed, goal.Has)
		}
	}
	rules, size := c.live(supposed...), c.theory.Vars()
	x := &ruleIndex{contest: c, options: make(map[horn.Var]option, len(c.open))}
	for _, o := range c.open {
		x.options[o.on] = o
	}
	x.byHead = graph.NewLists(size, func(yield func(horn.Var, horn.Rule)) {
		for _, rule := range rules {
			yield(rule.Head, rule)
		}
	})
	x.byBody = graph.NewLists(size, func(yield func(horn.Var, horn.Rule)) {
		for _, rule := range rules {
			yield(rule.A, rule)
			yield(rule.B, rule)
		}
	})
	x.members = graph.NewLists(size, func(yield func(int32, horn.Var)) {
		for v := range int32(size) {
			yield(c.parts.Find(v), horn.Var(v))
		}
	})
	return x
}

// A slice is the share of a contest that one claim depends on.
type slice struct {
	// vars has True, and is closed under the causes of its variables.
	vars    varSet
	rules   []horn.Rule // all those among vars, conflicts included
	options []option
	goals   []slicedGoal
}

// A slicedGoal is a goal with what follows from supposing its Has.
type slicedGoal struct {
	el.Goal
	affected varSet
}

// A varSet keeps its variables in the order added.
type varSet struct {
	list []horn.Var
	has  map[horn.Var]bool
}

func (s *varSet) add(vars ...horn.Var) {
	if s.has == nil {
		s.has = map[horn.Var]bool{}
	}
	for _, v := range vars {
		if !s.has[v] && v != horn.False {
			s.has[v] = true
			s.list = append(s.list, v)
		}
	}
}

// slice takes what can help to derive each goal's Lacks or to contradict its
// Has, and the whole part of each option among that.
func (x *ruleIndex) slice(goals []el.Goal) *slice {
	s := &slice{}
	s.vars.add(horn.True)
	for _, goal := range goals {
		s.vars.add(x.resolved(goal.Lacks))
		s.goals = append(s.goals, slicedGoal{el.Goal{Has: goal.Has, Lacks: x.resolved(goal.Lacks)}, x.suppose(s, goal.Has)})
	}
	taken := map[int32]bool{}
	for i := 1; i < len(s.vars.list); i++ {
		v := s.vars.list[i]
		for _, rule := range x.byHead.Of(int32(v)) {
			s.vars.add(rule.A, rule.B)
			s.rules = append(s.rules, rule)
		}
		if o, open := x.options[v]; open {
			s.options = append(s.options, o)
			if part := x.parts.Find(int32(v)); !taken[part] {
				taken[part] = true
				s.vars.add(x.members.Of(part)...)
			}
		}
	}
	for _, v := range s.vars.list[1:] {
		for _, rule := range x.byBody.Of(int32(v)) {
			if rule.Head == horn.False && v == max(rule.A, rule.B) && s.vars.has[min(rule.A, rule.B)] {
				s.rules = append(s.rules, rule)
			}
		}
	}
	return s
}

// suppose returns the variables that a Has can help to derive, and adds to the slice the conflicts that they take part in.
func (x *ruleIndex) suppose(s *slice, has horn.Var) (affected varSet) {
	if has == horn.True {
		return affected
	}
	affected.add(has)
	for i := 0; i < len(affected.list); i++ {
		for _, rule := range x.byBody.Of(int32(affected.list[i])) {
			if affected.add(rule.Head); rule.Head == horn.False {
				s.vars.add(rule.A, rule.B)
			}
		}
	}
	return affected
}
