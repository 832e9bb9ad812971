// Package prefs is the concept-wise multipreference order on answer sets, and
// the search for preferred ones.
//
// For each concept an answer set scores, at each rank, the number of the
// concept's defaults that it satisfies, and scores are compared from the highest
// rank down. One answer set beats another if it scores higher for some concept,
// and every concept for which it scores lower has a more specific one for
// which it scores higher. A preferred answer set is one that no other beats.
//
// That is neither a sum nor a lexicographic order, so #minimize cannot express
// it. A [Search] instead adds to the program, for each answer set that it meets,
// rules that recognise those that beat it or that it beats.
package prefs

import (
	"cmp"
	"slices"

	"github.com/multipref/multipref/solver"
)

// A Default is one default of a concept.
type Default struct {
	// Concept is an index into [Order.Above].
	Concept int
	Rank    int
	// Violated is an atom that holds in the answer sets that do not satisfy it.
	Violated solver.Literal
	// Part numbers the independent parts of the program: what any answer set
	// does for the defaults of one part can be combined with what any other
	// does for the rest. It is always right to leave it 0, but splitting lets
	// the search learn from n parts what would otherwise take 2ⁿ steps.
	Part int
}

// An Order compares the answer sets of a program.
type Order struct {
	Defaults []Default
	// Above lists, for each concept, all those that are strictly less specific.
	Above [][]int
}

// A tally is the order on some of the defaults alone.
type tally struct {
	concepts []conceptTally
	// compared has the atoms of the comparisons that are kept for reuse, by direction and known score.
	compared map[string]solver.Literal
}

type conceptTally struct {
	levels []*level // highest rank first
	below  []int    // the places of the more specific concepts in the tally
}

// A level is the defaults of one concept and rank.
type level struct {
	members []int
	atLeast map[int]solver.Literal // for n: at least n of them are violated
}

func newTally(order Order, members []int) *tally {
	members = slices.Clone(members)
	slices.SortStableFunc(members, func(a, b int) int {
		x, y := order.Defaults[a], order.Defaults[b]
		return cmp.Or(cmp.Compare(x.Concept, y.Concept), cmp.Compare(y.Rank, x.Rank))
	})
	t := &tally{compared: map[string]solver.Literal{}}
	places := map[int]int{}
	var last Default
	for i, member := range members {
		d := order.Defaults[member]
		newConcept := i == 0 || d.Concept != last.Concept
		if newConcept {
			places[d.Concept] = len(t.concepts)
			t.concepts = append(t.concepts, conceptTally{})
		}
		c := &t.concepts[len(t.concepts)-1]
		if newConcept || d.Rank != last.Rank {
			c.levels = append(c.levels, &level{atLeast: map[int]solver.Literal{}})
		}
		l := c.levels[len(c.levels)-1]
		l.members = append(l.members, member)
		last = d
	}
	for place, c := range t.concepts {
		for _, general := range order.Above[order.Defaults[c.levels[0].members[0]].Concept] {
			if above, ok := places[general]; ok {
				t.concepts[above].below = append(t.concepts[above].below, place)
			}
		}
	}
	return t
}

func (l *level) count(violated []bool) int {
	n := 0
	for _, member := range l.members {
		if violated[member] {
			n++
		}
	}
	return n
}

// compare is negative if x scores higher for the concept than y.
func (c conceptTally) compare(x, y []bool) int {
	for _, l := range c.levels {
		if difference := l.count(x) - l.count(y); difference != 0 {
			return difference
		}
	}
	return 0
}

// beats compares two answer sets, each given by the defaults that it violates.
func (t *tally) beats(x, y []bool) bool {
	higher := func(place int) bool { return t.concepts[place].compare(x, y) < 0 }
	somewhere := false
	for place, c := range t.concepts {
		if c.compare(x, y) > 0 && !slices.ContainsFunc(c.below, higher) {
			return false
		}
		somewhere = somewhere || higher(place)
	}
	return somewhere
}

func (t *tally) ties(x, y []bool) bool {
	return !slices.ContainsFunc(t.concepts, func(c conceptTally) bool { return c.compare(x, y) != 0 })
}

// pooled returns a total order that extends the given one: whatever beats an
// answer set is also better in it. It counts the violations of all concepts
// together, first those of the concepts with most above them, each from its highest rank down.
func pooled(order Order, whole *tally) Order {
	most := 0
	for _, c := range whole.concepts {
		most = max(most, len(c.levels))
	}
	total := Order{Defaults: slices.Clone(order.Defaults), Above: [][]int{nil}}
	for _, c := range whole.concepts {
		for i, l := range c.levels {
			for _, member := range l.members {
				d := &total.Defaults[member]
				d.Concept, d.Rank = 0, len(order.Above[d.Concept])*most-i
			}
		}
	}
	return total
}
