package prefs

import (
	"context"
	"slices"

	"github.com/multipref/multipref/solver"
)

// largestExchange is the most defaults that an exchange may gain. Larger ones are slow to find and seldom apply again.
const largestExchange = 6

// learnExchange finds a small change that improves a rejected candidate, and
// forbids every answer set that the same change would improve. The order only
// looks at differences of scores, so an exchange that wins once always wins.
//
// The change should be about what is being asked, so it first tries for one that breaks the assumptions.
func (s *Search) learnExchange(ctx context.Context, loser *answer, assumptions []solver.Literal) error {
	if s.Exchangeable == nil {
		return nil
	}
	var gains []solver.Literal
	for i, d := range s.order.Defaults {
		if loser.violated[i] {
			gains = append(gains, -d.Violated)
		}
	}
	kept := s.control.NewAtom()
	s.control.Rule(kept, slices.DeleteFunc(slices.Clone(assumptions), func(l solver.Literal) bool { return l == s.pruning })...)
	winner, err := s.whileBeating(loser.violated, func(beats ...solver.Literal) (winner *answer, err error) {
		for _, aim := range []solver.Literal{-kept, s.truth} {
			for size := 1; size <= largestExchange && winner == nil && err == nil; size++ {
				winner, err = s.first(ctx, append(slices.Clip(beats), -s.pruning, -s.gainsMore(gains, size), aim))
			}
		}
		return winner, err
	})
	if winner != nil {
		s.forbidExchange(winner.violated, loser.violated)
	}
	return err
}

// gainsMore returns the atom for having more than n of the gains over the answer set that is being beaten.
func (s *Search) gainsMore(gains []solver.Literal, n int) solver.Literal {
	if s.rival != nil {
		return s.rival.gainsMore[n]
	}
	atom := s.control.NewAtom()
	s.control.AtLeast(atom, n+1, gains...)
	return atom
}

// forbidExchange first makes the exchange as general as it can be and still win: it gains less, and may lose more.
func (s *Search) forbidExchange(winner, loser []bool) {
	before, after := make([]bool, len(winner)), make([]bool, len(winner))
	for i := range winner {
		before[i], after[i] = loser[i] && !winner[i], winner[i] && !loser[i]
	}
	var gained, lost []int
	condition := []solver.Literal{s.pruning}
	for i, d := range s.order.Defaults {
		if before[i] {
			before[i] = false
			if !s.whole.beats(after, before) {
				before[i] = true
				gained = append(gained, i)
				condition = append(condition, d.Violated)
			}
		}
	}
	for i := range s.order.Defaults {
		if !before[i] && !after[i] {
			after[i] = true
			after[i] = s.whole.beats(after, before)
		}
		if after[i] {
			lost = append(lost, i)
		}
	}
	s.control.Forbid(append(condition, s.Exchangeable(gained, lost))...)
}
