package prefs

import (
	"context"
	"slices"

	"github.com/multipref/multipref/solver"
)

// A concept's score is a sum over the parts, and solvers are bad at proving
// bounds on long sums. So whatever can be decided part by part is.

// beatInSomePart returns an answer set that beats the known one on the tally of some part, or nil.
func (s *Search) beatInSomePart(ctx context.Context, known *answer, of func(part) *tally) (*answer, error) {
	somewhere := s.control.NewAtom()
	for _, p := range s.parts {
		beats, isNew := s.comparison(of(p), known.violated, beatsKnown)
		s.control.Rule(somewhere, beats)
		if isNew {
			// Trying each part at once refutes it without first choosing for all the others.
			fails := s.control.NewAtom()
			s.control.Rule(fails, -beats)
			s.control.Avoid(fails, foremost)
		}
	}
	return s.first(ctx, []solver.Literal{somewhere})
}

// rejectInParts reports whether a candidate can be improved within one part, and if so forbids it.
func (s *Search) rejectInParts(ctx context.Context, candidate *answer, assumptions []solver.Literal) (bool, error) {
	if len(s.parts) == 0 {
		return false, nil
	}
	winner, err := s.beatInSomePart(ctx, candidate, func(p part) *tally { return p.tally })
	if winner == nil {
		return false, err
	}
	// The winner is likely to be good in the other parts too, where the next candidates would fail.
	tangled := false
	for _, p := range s.parts {
		s.forbidBeaten(p.tally, winner)
		tangled = tangled || len(p.members) > largestExchange && p.tally.beats(winner.violated, candidate.violated)
	}
	if tangled {
		err = s.learnExchange(ctx, candidate, assumptions)
	}
	return true, err
}

// bestInEveryPart reports whether an answer set is preferred because it is optimal in the pooled order, which is a plain sum over the parts.
func (s *Search) bestInEveryPart(ctx context.Context, known *answer) (bool, error) {
	if len(s.parts) == 0 {
		return false, nil
	}
	better, err := s.beatInSomePart(ctx, known, func(p part) *tally { return p.pooled })
	return better == nil && err == nil, err
}

// reason returns a tally of few parts on which the winner beats the loser. It
// copies back the loser's choices wherever the rest still wins.
func (s *Search) reason(winner, loser []bool) *tally {
	if len(s.parts) == 0 {
		return s.whole
	}
	mixed := slices.Clone(winner)
	var needed []int
	for _, p := range s.parts {
		if p.tally.ties(winner, loser) {
			continue
		}
		copyMembers(mixed, loser, p.members)
		if !s.whole.beats(mixed, loser) {
			copyMembers(mixed, winner, p.members)
			needed = append(needed, p.members...)
		}
	}
	return newTally(s.order, needed)
}

func copyMembers(to, from []bool, members []int) {
	for _, member := range members {
		to[member] = from[member]
	}
}
