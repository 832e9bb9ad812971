package problem

import (
	"slices"

	"github.com/multipref/multipref/internal/problem/horn"
)

// Most conflicts are ties among a few defaults. To list their maximal readings and compare those pair by pair takes
// microseconds, and to start clingo takes a hundred times as long. The maximal ones suffice: any other is beaten by
// one that extends it, which also beats all that it does.

// The limits of a listing, past which the search is left to clingo.
const (
	mostDefaultsToList = 96
	mostListingSteps   = 1024
	mostListedReadings = 48
)

// A listing finds the maximal readings of a slice by backtracking.
type listing struct {
	x        *Instance
	switches []horn.Var
	goals    []Goal
	steps    int
	// readings marks, for each, the open defaults of the slice that it keeps.
	readings [][]bool
}

func (r *Residual) canList() bool { return r.Oracle == nil && !r.neverList }

// listBest returns all the best readings of a slice, unless there are too many readings to list.
// If there are goals, only the readings that rule them out are compared.
func (s slice) listBest(goals ...Goal) (best []*Reading, listed bool) {
	if !s.canList() || len(s.open) > mostDefaultsToList {
		return nil, false
	}
	l := listing{x: s.settled, switches: s.settled.Switches(s.open), goals: goals}
	if !l.extend(slices.Clone(l.switches)) {
		return nil, false
	}
	scoring := s.Scoring(s.order, s.open)
	for _, kept := range l.readings {
		if slices.ContainsFunc(l.readings, func(other []bool) bool { return scoring.beats(other, kept) }) {
			continue
		}
		reading := &Reading{Kept: make([]bool, len(s.Defaults))}
		for i, place := range s.open {
			reading.Kept[place] = kept[i]
		}
		best = append(best, reading)
	}
	return best, true
}

// extend tries the choices among some undecided switches, which it may reorder, and reports whether it stayed within
// the limits. It branches only on a default that is in a conflict, since every maximal reading keeps the others.
func (l *listing) extend(undecided []horn.Var) bool {
	l.steps++
	if l.steps > mostListingSteps || len(l.readings) > mostListedReadings {
		return false
	}
	mark := l.x.Mark()
	defer l.x.Undo(mark)
	at := slices.IndexFunc(undecided, func(v horn.Var) bool { return !l.x.Try(v) })
	if at < 0 {
		l.addIfMaximal()
		return true
	}
	l.x.Undo(mark)
	undecided[0], undecided[at] = undecided[at], undecided[0]
	if l.x.Try(undecided[0]) && !l.extend(undecided[1:]) {
		return false
	}
	l.x.Undo(mark)
	return l.extend(undecided[1:])
}

func (l *listing) addIfMaximal() {
	if slices.ContainsFunc(l.switches, func(v horn.Var) bool { return !l.x.Holds(v) && l.x.Allows(v) }) || !l.x.Follows(l.goals...) {
		return
	}
	kept := make([]bool, len(l.switches))
	for i, v := range l.switches {
		kept[i] = l.x.Holds(v)
	}
	l.readings = append(l.readings, kept)
}

// beats is the relation of an [Order]. Each reading is given by which of the scoring's defaults it keeps.
func (s Scoring) beats(x, y []bool) bool {
	// For each criterion, lead is by how many defaults x is ahead at the highest rank at which the two differ.
	lead, decidingRank := make([]int, len(s.Outweighed)), make([]int, len(s.Outweighed))
	for i, criterion := range s.Criteria {
		if x[i] == y[i] || lead[criterion] != 0 && decidingRank[criterion] >= s.Ranks[i] {
			continue
		}
		if difference := s.differenceAt(criterion, s.Ranks[i], x, y); difference != 0 {
			lead[criterion], decidingRank[criterion] = difference, s.Ranks[i]
		}
	}
	excused := make([]bool, len(lead))
	for criterion, outweighed := range s.Outweighed {
		for i := 0; lead[criterion] > 0 && i < len(outweighed); i++ {
			excused[outweighed[i]] = true
		}
	}
	for criterion := range lead {
		if lead[criterion] < 0 && !excused[criterion] {
			return false
		}
	}
	return slices.Max(lead) > 0
}

// differenceAt returns how many more defaults of a criterion and a rank x keeps than y.
func (s Scoring) differenceAt(criterion, rank int, x, y []bool) (difference int) {
	for i := range s.Criteria {
		switch {
		case s.Criteria[i] != criterion || s.Ranks[i] != rank || x[i] == y[i]:
		case x[i]:
			difference++
		default:
			difference--
		}
	}
	return difference
}
