package dltest

import (
	"slices"

	"github.com/multipref/multipref/dl"
)

// Multipref is the concept-wise multipreference semantics (Giordano and Theseider Dupré 2020).
func Multipref(statements []*dl.Statement, concepts ...dl.Concept) (*Oracle, error) {
	o, err := newOracle(statements, concepts, true)
	if err != nil {
		return nil, err
	}
	// Each default stands for its subject here.
	n := len(o.Defaults)
	siblings, moreSpecific := make([][]bool, n), make([][]bool, n)
	for i, d := range o.Defaults {
		for _, e := range o.Defaults {
			siblings[i] = append(siblings[i], d.sameSubject(e))
			moreSpecific[i] = append(moreSpecific[i], !o.inhabited(And(d.If, Not(e.If))) && o.inhabited(And(e.If, Not(d.If))))
		}
	}
	o.Beats = func(x, y []bool) bool {
		var better, worse []int
		for i := range n {
			switch difference := countDifference(o.Defaults, x, y, func(j int) bool { return siblings[i][j] }); {
			case difference < 0:
				better = append(better, i)
			case difference > 0:
				worse = append(worse, i)
			}
		}
		unexcused := func(j int) bool { return !slices.ContainsFunc(better, func(i int) bool { return moreSpecific[i][j] }) }
		return better != nil && !slices.ContainsFunc(worse, unexcused)
	}
	return o, o.settle(func() {}, func(d Default) bool { return !o.conforms(d.If, d.sameSubject) })
}

// Closure returns the semantics of an order that is built on the ranks of rational closure.
// No element violates a default of infinite rank.
func Closure(beats func(defaults []Default, x, y []bool) bool) Semantics {
	return func(statements []*dl.Statement, concepts ...dl.Concept) (*Oracle, error) {
		o, err := newOracle(statements, concepts, false)
		if err != nil {
			return nil, err
		}
		o.Beats = func(x, y []bool) bool { return beats(o.Defaults, x, y) }
		return o, o.settle(o.rankDefaults, func(d Default) bool { return d.Rank == Infinite })
	}
}

var (
	// RationalClosure prefers the element whose highest violated rank is lower (Lehmann and Magidor 1992).
	RationalClosure = Closure(func(defaults []Default, x, y []bool) bool { return level(defaults, x) < level(defaults, y) })
	// Lexicographic prefers the element with fewer violations at the highest rank where their numbers differ (Lehmann 1995).
	Lexicographic = Closure(func(defaults []Default, x, y []bool) bool {
		return countDifference(defaults, x, y, func(int) bool { return true }) < 0
	})
)

// rankDefaults gives each rank in turn to the defaults whose subjects can satisfy all that have no lower one.
func (o *Oracle) rankDefaults() {
	for i := range o.Defaults {
		o.Defaults[i].Rank = Infinite
	}
	for rank := range o.Defaults {
		remains := func(d Default) bool { return d.Rank == Infinite || d.Rank == rank }
		for i, d := range o.Defaults {
			if remains(d) && o.conforms(d.If, remains) {
				o.Defaults[i].Rank = rank
			}
		}
	}
}

// level returns the lowest rank from which an element violates no default.
func level(defaults []Default, violated []bool) (rank int) {
	for i, d := range defaults {
		if violated[i] {
			rank = max(rank, d.Rank+1)
		}
	}
	return rank
}

// countDifference returns how many more of some defaults x violates than y, at the highest rank where that is not 0.
func countDifference(defaults []Default, x, y []bool, among func(int) bool) int {
	for rank := max(level(defaults, x), level(defaults, y)) - 1; rank >= 0; rank-- {
		difference := 0
		for i, d := range defaults {
			switch {
			case d.Rank != rank || x[i] == y[i] || !among(i):
			case x[i]:
				difference++
			default:
				difference--
			}
		}
		if difference != 0 {
			return difference
		}
	}
	return 0
}
