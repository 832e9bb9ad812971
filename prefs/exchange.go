package prefs

import (
	"context"
	"slices"

	"github.com/multipref/multipref/solver"
)

// largestExchange is the most defaults that an exchange may affect. Larger ones are slow to find and seldom apply again.
const largestExchange = 8

// learnExchange finds a small change that improves a rejected candidate, and
// forbids every answer set that the same change would improve. The order only
// looks at differences of scores, so an exchange that wins once always wins.
//
// The change should be about what is being asked, so it first tries for one that breaks the assumptions.
func (s *Search) learnExchange(ctx context.Context, loser *answer, assumptions []solver.Literal) error {
	if s.Exchangeable == nil {
		return nil
	}
	changes := make([]solver.Literal, len(s.order.Defaults))
	for i, d := range s.order.Defaults {
		if changes[i] = d.Violated; loser.violated[i] {
			changes[i] = -d.Violated
		}
	}
	kept := s.control.NewAtom()
	s.control.Rule(kept, slices.DeleteFunc(slices.Clone(assumptions), func(l solver.Literal) bool { return l == s.pruning })...)
	winner, err := s.whileBeating(loser.violated, func(beats ...solver.Literal) (winner *answer, err error) {
		for _, aim := range []solver.Literal{-kept, s.truth} {
			for size := 1; size <= largestExchange && winner == nil && err == nil; size++ {
				tooMany := s.control.NewAtom()
				s.control.AtLeast(tooMany, size+1, changes...)
				winner, err = s.first(ctx, append(slices.Clip(beats), -s.pruning, -tooMany, aim))
			}
		}
		return winner, err
	})
	if winner != nil {
		s.forbidExchange(winner.violated, loser.violated)
	}
	return err
}

func (s *Search) forbidExchange(winner, loser []bool) {
	var gained, lost []int
	condition := []solver.Literal{s.pruning}
	winner = slices.Clone(winner)
	for i, d := range s.order.Defaults {
		switch {
		case winner[i] && !loser[i]:
			lost = append(lost, i)
		case loser[i] && !winner[i]:
			// A gain that the exchange can win without would only narrow it.
			if winner[i] = true; !s.whole.beats(winner, loser) {
				winner[i], gained, condition = false, append(gained, i), append(condition, d.Violated)
			}
		}
	}
	s.control.Forbid(append(condition, s.Exchangeable(gained, lost))...)
}
