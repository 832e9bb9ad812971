package multipref

import (
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/logic/el"
)

// groups says which parts of a core must be searched together.
//
// Parts that share a concept trade defaults within its score, so they form one
// group. Specificity ties groups together only in a cycle. Without one, if an
// element beats another, it also does in a most specific group in which they
// differ, where nothing outside can excuse a loss. So an element is preferred
// just when it is preferred in each strongly connected set of groups.
type groups struct {
	graph.Partition // of the variables
	up, down        graph.Lists[int32]
}

func (c *core) groups() groups {
	g := groups{Partition: slices.Clone(c.parts)}
	homes := map[el.Atom]int32{}
	var concepts []el.Atom
	for _, d := range c.open {
		if home, seen := homes[d.concept]; seen {
			g.Join(home, c.partOf(d))
		} else {
			homes[d.concept], concepts = c.partOf(d), append(concepts, d.concept)
		}
	}
	var arcs [][2]int32
	for _, specific := range concepts {
		for _, general := range c.MoreGeneral(specific) {
			if home, open := homes[general]; open {
				arcs = append(arcs, [2]int32{g.Find(homes[specific]), g.Find(home)})
			}
		}
	}
	from := func(end int) graph.Lists[int32] {
		return graph.NewLists(c.Vars(), func(yield func(int32, int32)) {
			for _, arc := range arcs {
				yield(arc[end], arc[1-end])
			}
		})
	}
	g.up, g.down = from(0), from(1)
	return g
}

// A slice is the share of a core that some goals depend on.
type slice struct {
	// needed marks its variables.
	needed []bool
	open   []openDefault
}

func (c *core) slice(g groups, goals []el.Goal) slice {
	var asked []horn.Var
	for _, goal := range goals {
		asked = append(asked, goal.Has, goal.Lacks)
	}
	s := slice{needed: graph.Reach(c.causes, slices.DeleteFunc(asked, func(v horn.Var) bool { return v == horn.False })...)}
	var starts []int32
	for v := int32(horn.True) + 1; int(v) < c.Vars(); v++ {
		if s.needed[v] && c.decisive[v] {
			starts = append(starts, g.Find(v))
		}
	}
	above, below := graph.Reach(g.up, starts...), graph.Reach(g.down, starts...)
	kept := func(v int32) bool { return above[g.Find(v)] && below[g.Find(v)] }
	for v := range s.needed {
		s.needed[v] = s.needed[v] || v <= int(horn.True) || c.decisive[v] && kept(int32(v))
	}
	for _, d := range c.open {
		if kept(c.partOf(d)) {
			s.open = append(s.open, d)
		}
	}
	return s
}
