package readings

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// A Level is the number of one element of a strict partial order.
type Level int32

// A Priority is the number of a set of levels, none of which outranks another.
type Priority int32

// An Order says which readings are preferred.
//
// Some guards outweigh another if each of its levels is outranked by one of theirs. One set of guards beats another
// if they differ, and the guards that it alone has outweigh each that the other alone has. That is transitive.
// A preferred reading is one that no consistent set beats: a globally optimal repair, in the words of Staworko,
// Chomicki and Marcinkowski (2012).
type Order struct {
	// Priorities has that of each guard, by atom.
	Priorities []Priority
	// Levels is indexed by priority.
	Levels   [][]Level
	Outranks func(a, b Level) bool
	// Places numbers the levels in two ways, in both of which each comes before those that it outranks.
	Places [2][]int32
	// Partial is set if the theory is an independent part of a larger one, whose readings are the ones to compare.
	Partial bool
}

// ErrPartial says that an answer depends on the rest of a larger theory. Parts that share no rule can still trade:
// each gives up a guard that a gain in the other outweighs.
var ErrPartial = errors.New("the answer depends on conflicts among other individuals")

func (o *Order) levelsOf(guard Atom) []Level { return o.Levels[o.Priorities[guard]] }

// levelsIn returns the levels that some guards have, each once.
func (o *Order) levelsIn(guards []Atom) (levels []Level) {
	for _, group := range o.byPriority(guards) {
		levels = append(levels, o.levelsOf(group[0])...)
	}
	slices.Sort(levels)
	return slices.Compact(levels)
}

func (o *Order) outranked(level Level, by []Level) bool {
	return slices.ContainsFunc(by, func(other Level) bool { return o.Outranks(other, level) })
}

// outweighs reports whether guards with the given levels outweigh another.
func (o *Order) outweighs(levels []Level, guard Atom) bool {
	return !slices.ContainsFunc(o.levelsOf(guard), func(l Level) bool { return !o.outranked(l, levels) })
}

// Outweighs reports whether one guard outweighs another. Without an order none does.
func (o *Order) Outweighs(guard, other Atom) bool {
	return o != nil && o.outweighs(o.levelsOf(guard), other)
}

// sort puts guards into the first or the second of two orders. Taking each in turn, unless it
// clashes with those taken, then gives a preferred reading: the first guard in which a better one
// differed would be lost, and no later gain outweighs it.
func (o *Order) sort(guards []Atom, way int) {
	if o == nil {
		return
	}
	place := func(guard Atom) int32 {
		first := int32(math.MaxInt32)
		for _, level := range o.levelsOf(guard) {
			first = min(first, o.Places[way][level])
		}
		return first
	}
	slices.SortStableFunc(guards, func(a, b Atom) int { return cmp.Compare(place(a), place(b)) })
}

// byPriority groups guards, with the groups in the order of their first members.
func (o *Order) byPriority(guards []Atom) (groups [][]Atom) {
	places := map[Priority]int{}
	for _, g := range guards {
		place, known := places[o.Priorities[g]]
		if !known {
			place = len(groups)
			places[o.Priorities[g]] = place
			groups = append(groups, nil)
		}
		groups[place] = append(groups[place], g)
	}
	return groups
}

// of returns the order on a subproblem.
func (o *Order) of(s *subproblem) *Order {
	renumbered := *o
	renumbered.Priorities = make([]Priority, s.atoms)
	for _, g := range s.guards() {
		renumbered.Priorities[g] = o.Priorities[s.original[g]]
	}
	return &renumbered
}
