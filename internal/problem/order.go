package problem

import (
	"cmp"
	"slices"
)

// An Order says which readings are best. It has the form of the order of package prefs.
//
// Each default counts towards one criterion, at some rank. A reading scores, for a criterion, the number of defaults
// that it keeps at each rank, and scores are compared from the highest rank down. One reading beats another if it
// scores higher on some criterion, and each on which it scores lower is outweighed by one on which it scores higher.
type Order interface {
	// Score returns the criterion and the rank of a default.
	Score(Default) (criterion int32, rank int)
	// Outweighed returns, for each of some criteria, the places among them of those that it outweighs.
	// The relation must be a strict partial order.
	Outweighed(criteria []int32) [][]int
	// Separable reports whether a reading is best just when it is best in each independent part of a problem.
	Separable() bool
}

// A Scoring is an order, tabulated for some defaults.
type Scoring struct {
	// Criteria and Ranks have an entry for each default. The criteria are numbered from 0.
	Criteria, Ranks []int
	// Outweighed lists for each criterion those that it outweighs.
	Outweighed [][]int
}

// Scoring tabulates an order for the defaults at some places.
func (p *Problem) Scoring(order Order, places []int) Scoring {
	s := Scoring{Criteria: make([]int, len(places)), Ranks: make([]int, len(places))}
	numbers := map[int32]int{}
	var criteria []int32
	for i, place := range places {
		criterion, rank := order.Score(p.Defaults[place])
		if _, seen := numbers[criterion]; !seen {
			numbers[criterion] = len(criteria)
			criteria = append(criteria, criterion)
		}
		s.Criteria[i], s.Ranks[i] = numbers[criterion], rank
	}
	s.Outweighed = order.Outweighed(criteria)
	return s
}

// strongestFirst returns the numbers of the defaults, each before all those that it outranks.
func (s Scoring) strongestFirst() []int {
	order := make([]int, len(s.Criteria))
	for i := range order {
		order[i] = i
	}
	weight := func(i int) int { return len(s.Outweighed[s.Criteria[i]]) }
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(weight(b), weight(a)), cmp.Compare(s.Ranks[b], s.Ranks[a]))
	})
	return order
}

// outrankedBy returns the test of whether keeping a default makes up for losing another, whatever else is lost with that.
func (s Scoring) outrankedBy(winner int) func(loser int) bool {
	own := s.Criteria[winner]
	outweighed := make([]bool, len(s.Outweighed))
	for _, criterion := range s.Outweighed[own] {
		outweighed[criterion] = true
	}
	return func(loser int) bool {
		return outweighed[s.Criteria[loser]] || s.Criteria[loser] == own && s.Ranks[loser] < s.Ranks[winner]
	}
}

// A Margin compares two readings on one criterion, at the highest rank at which their scores differ.
type Margin struct {
	// Sign is positive if the first scores higher, and 0 if they tie at every rank.
	Sign, Rank int
	// Gained and Lost are the defaults of that rank that only the first keeps, and only the second.
	Gained, Lost []int
}

// Margins compares two readings on each criterion. Each is given by which of the scoring's defaults it keeps.
func (s Scoring) Margins(x, y []bool) []Margin {
	type level struct{ criterion, rank int }
	differences := map[level]*Margin{}
	for i, criterion := range s.Criteria {
		at := level{criterion, s.Ranks[i]}
		if differences[at] == nil {
			differences[at] = &Margin{Rank: at.rank}
		}
		if x[i] && !y[i] {
			differences[at].Gained = append(differences[at].Gained, i)
		} else if y[i] && !x[i] {
			differences[at].Lost = append(differences[at].Lost, i)
		}
	}
	margins := make([]Margin, len(s.Outweighed))
	for at, m := range differences {
		m.Sign = cmp.Compare(len(m.Gained), len(m.Lost))
		if highest := margins[at.criterion]; m.Sign != 0 && (highest.Sign == 0 || m.Rank > highest.Rank) {
			margins[at.criterion] = *m
		}
	}
	return margins
}
