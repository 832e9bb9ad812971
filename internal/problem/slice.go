package problem

import (
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/problem/horn"
)

// A slice is the share of a residual that some goals depend on.
type slice struct {
	*Residual
	goals []Goal
	// needed marks its variables, and open has the places of its open defaults.
	needed []bool
	open   []int
}

// whole returns the slice with everything in it.
func (r *Residual) whole(goals []Goal) slice {
	return slice{r, goals, slices.Repeat([]bool{true}, r.settled.theory.Vars()), r.Open}
}

// part returns the slice of one part, which has the given open defaults, and no goals.
func (r *Residual) part(part int32, open []int) slice {
	needed := make([]bool, len(r.parts))
	for v := range needed {
		needed[v] = horn.Var(v) <= horn.True || r.parts.Find(int32(v)) == part
	}
	return slice{Residual: r, needed: needed, open: open}
}

// slice takes the causes of the goals, and every part that can change which readings of those are best.
func (r *Residual) slice(goals []Goal) slice {
	if r.parts == nil {
		return r.whole(goals)
	}
	var asked []horn.Var
	for _, goal := range goals {
		asked = append(asked, goal.Has)
		if goal.Lacks != horn.False {
			asked = append(asked, goal.Lacks)
		}
	}
	s := slice{Residual: r, goals: goals, needed: r.index.Causes(asked...)}
	s.needed[horn.False], s.needed[horn.True] = true, true
	var touched []int32
	for v := int32(horn.True) + 1; int(v) < len(s.needed); v++ {
		if s.needed[v] && r.decisive[v] {
			touched = append(touched, v)
		}
	}
	if r.groups == nil {
		r.groups = r.newGroups()
	}
	kept := r.groups.around(touched)
	for v := range s.needed {
		s.needed[v] = s.needed[v] || r.decisive[v] && kept(int32(v))
	}
	for _, place := range r.Open {
		if kept(r.partOf(place)) {
			s.open = append(s.open, place)
		}
	}
	return s
}

// groups says which parts must be searched together. Under a separable order, none must.
//
// Otherwise parts that share a criterion trade defaults within its score, so they form one group. Outweighing ties
// groups together only in a cycle. Without one, if a reading beats another, it also does in a weightiest group in which
// they differ, where nothing outside can excuse a loss. So a reading is best just when it is best in each strongly
// connected set of groups.
type groups struct {
	graph.Partition // of the variables
	// weaker leads from a group to those that it outweighs, and stronger back.
	weaker, stronger graph.Lists[int32]
}

func (r *Residual) newGroups() *groups {
	g := &groups{Partition: slices.Clone(r.parts)}
	var arcs [][2]int32
	if !r.order.Separable() {
		scoring := r.Scoring(r.order, r.Open)
		homes := make([]int32, len(scoring.Outweighed))
		for i, place := range r.Open {
			homes[scoring.Criteria[i]] = r.partOf(place)
		}
		for i, place := range r.Open {
			g.Join(homes[scoring.Criteria[i]], r.partOf(place))
		}
		for criterion, outweighed := range scoring.Outweighed {
			for _, other := range outweighed {
				arcs = append(arcs, [2]int32{g.Find(homes[criterion]), g.Find(homes[other])})
			}
		}
	}
	from := func(end int) graph.Lists[int32] {
		return graph.NewLists(len(r.parts), func(yield func(int32, int32)) {
			for _, arc := range arcs {
				yield(arc[end], arc[1-end])
			}
		})
	}
	g.weaker, g.stronger = from(0), from(1)
	return g
}

// around returns the test of whether a variable's group lies on a path between those of some others.
func (g *groups) around(vars []int32) func(int32) bool {
	starts := make([]int32, len(vars))
	for i, v := range vars {
		starts[i] = g.Find(v)
	}
	below, above := graph.Reach(g.weaker, starts...), graph.Reach(g.stronger, starts...)
	return func(v int32) bool { return below[g.Find(v)] && above[g.Find(v)] }
}

// improvable reports whether no best reading meets a goal, for a plain reason: the goal rules out some defaults, and
// one of them prevails over all that are left.
func (s slice) improvable(goal Goal) bool {
	x := s.settled
	mark := x.Mark()
	x.Propagate(goal.Has)
	left := make([]bool, len(s.open))
	for i, place := range s.open {
		left[i] = !x.Follows(Goal{x.Switch(place), goal.Lacks})
	}
	x.Undo(mark)
	scoring := s.Scoring(s.order, s.open)
	for i, place := range s.open {
		if left[i] {
			continue
		}
		rivals := slices.Clone(left)
		for j, other := range s.open {
			rivals[j] = rivals[j] && s.partOf(other) == s.partOf(place)
		}
		if s.prevails(scoring, s.open, i, rivals) {
			return true
		}
	}
	return false
}
