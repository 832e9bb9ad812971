package ground

import (
	"cmp"
	"math"
	"slices"

	"github.com/multipref/multipref/internal/semantics/ckr/hierarchy"
	"github.com/multipref/multipref/internal/semantics/ckr/readings"
)

// A level is a way by which defaults come into a context.
type level struct {
	contextID ContextID
	relation  hierarchy.Relation
	through   ContextID
}

// outranks reports whether keeping an instance of one level makes up for losing any of another.
//
// The definition compares models context by context, and by after before within. That comes to one
// partial order: nearness holds only inside a context, and any persistent default outranks any other.
func (r *Repository) outranks(a, b level) bool {
	switch {
	case a.relation != b.relation:
		return a.relation == hierarchy.After
	case a.contextID != b.contextID || a.through == Global:
		return false
	}
	return b.through == Global || r.Hierarchy.Below(a.through, b.through, a.relation)
}

// Order returns the priorities of the guards, or nil if all readings are preferred.
func (g *Grounding) Order() *readings.Order {
	if !g.prioritised {
		return nil
	}
	order := &readings.Order{Priorities: make([]readings.Priority, g.Atoms()), Partial: len(g.extent.components) < len(g.components.all)}
	var levels []level
	numbers := map[level]readings.Level{}
	number := func(l level) readings.Level {
		if _, known := numbers[l]; !known {
			numbers[l] = readings.Level(len(levels))
			levels = append(levels, l)
		}
		return numbers[l]
	}
	// Defaults that come in the same ways have one priority.
	byLevels, byUse := map[string]readings.Priority{}, map[*use]readings.Priority{}
	for _, guard := range g.Guards {
		f := g.store.entry(guard).fact
		u := findUse(g.Contexts[f.contextID].uses, g.program.Homes[f.source()])
		if _, known := byUse[u]; !known {
			var own []readings.Level
			for _, through := range u.through {
				own = append(own, number(level{f.contextID, u.section.Relation(), through}))
			}
			key := string(appendNumbers(nil, own...))
			if _, known := byLevels[key]; !known {
				byLevels[key] = readings.Priority(len(order.Levels))
				order.Levels = append(order.Levels, own)
			}
			byUse[u] = byLevels[key]
		}
		order.Priorities[guard] = byUse[u]
	}
	order.Outranks = func(a, b readings.Level) bool { return g.outranks(levels[a], levels[b]) }
	order.Places = [2][]int32{g.places(levels, 0), g.places(levels, 1)}
	return order
}

// places numbers the levels so that each comes before those that it outranks, in the first or the second of two ways.
func (r *Repository) places(levels []level, way int) []int32 {
	distance := func(l level) int32 {
		if l.through == Global {
			return math.MaxInt32
		}
		return r.Hierarchy.Place(way, l.through)
	}
	sorted := make([]int, len(levels))
	for i := range sorted {
		sorted[i] = i
	}
	slices.SortFunc(sorted, func(i, j int) int {
		a, b := levels[i], levels[j]
		byContext := cmp.Compare(a.contextID, b.contextID)
		if way == 1 {
			byContext = -byContext
		}
		return cmp.Or(cmp.Compare(b.relation, a.relation), byContext, cmp.Compare(distance(a), distance(b)))
	})
	places := make([]int32, len(levels))
	for place, i := range sorted {
		places[i] = int32(place)
	}
	return places
}
