package prefs

import (
	"context"
	"slices"

	"github.com/multipref/multipref/solver"
)

// largestExchange is the most defaults that an exchange may give up. Larger ones are slow to find and seldom apply again.
const largestExchange = 6

// learnExchange finds a small change that improves a rejected candidate, and
// forbids every answer set that the same change would improve. The order only
// looks at differences of scores, so an exchange that wins once always wins.
func (s *Search) learnExchange(ctx context.Context, loser *answer) error {
	if s.Exchangeable == nil {
		return nil
	}
	var satisfied []solver.Literal
	for i, d := range s.order.Defaults {
		if !loser.violated[i] {
			satisfied = append(satisfied, d.Violated)
		}
	}
	beats := s.comparison(s.whole, loser.violated, beatsKnown)
	for size := 0; size <= largestExchange; size++ {
		tooMany := s.control.NewAtom()
		s.control.AtLeast(tooMany, size+1, satisfied...)
		winner, err := s.first(ctx, []solver.Literal{-s.pruning, beats, -tooMany})
		if err != nil {
			return err
		}
		if winner != nil {
			s.forbidExchange(winner.violated, loser.violated)
			break
		}
	}
	return nil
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
