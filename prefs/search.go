package prefs

import (
	"context"
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/multipref/multipref/solver"
)

// ErrGaveUp is returned by a search that has used up its rounds.
var ErrGaveUp = errors.New("the search for a preferred answer set gave up")

// A Search finds preferred answer sets with given properties, without listing the others.
type Search struct {
	// Rounds, unless 0, limits how many candidates one call of Find may reject.
	Rounds int
	// Exchangeable, unless nil, lets the search learn more from each candidate that it
	// rejects, which matters when the program does not fall into parts. It is given
	// places in the order's defaults. It returns a literal that holds only in answer
	// sets for which another exists that satisfies all the gained defaults, and violates
	// none that the first satisfies except lost ones. The more of those it holds in, the better.
	Exchangeable func(gained, lost []int) solver.Literal

	control *solver.Control
	order   Order
	watched []solver.Literal
	truth   solver.Literal
	pruning solver.Literal // switches on what has been learnt
	whole   *tally
	parts   []part
}

type part struct {
	members []int
	tally   *tally
}

// An answer is what is kept of an answer set.
type answer struct{ violated, watched []bool }

// NewSearch prepares to search the program in a control, which is fastest with
// the option "--heuristic=Domain". The search adds rules to it, which leave its answer sets
// as they are, but for atoms of the search's own. The watched literals are those whose values Find returns.
func NewSearch(control *solver.Control, order Order, watched []solver.Literal) (*Search, error) {
	s := &Search{control: control, order: order, watched: watched, truth: control.NewAtom()}
	control.Rule(s.truth)
	s.pruning = control.NewAtom()
	control.External(s.pruning)
	unknown := func(concept int) bool { return concept < 0 || concept >= len(order.Above) }
	all, byPart := make([]int, len(order.Defaults)), map[int][]int{}
	for i, d := range order.Defaults {
		if unknown(d.Concept) {
			return nil, errors.New("prefs: a default's concept has no entry in Above")
		}
		all[i], byPart[d.Part] = i, append(byPart[d.Part], i)
	}
	s.whole = newTally(order, all)
	for _, number := range slices.Sorted(maps.Keys(byPart)) {
		s.parts = append(s.parts, part{byPart[number], s.whole})
		if len(byPart) > 1 {
			s.parts[len(s.parts)-1].tally = newTally(order, byPart[number])
		}
	}
	s.guide()
	return s, nil
}

// guide has the solver satisfy specific and highly ranked defaults first, so
// that the first answer set that it finds is most often preferred already.
func (s *Search) guide() {
	const ranksApart = 4
	for _, c := range s.whole.concepts {
		for i, l := range c.levels {
			for _, member := range l.members {
				d := s.order.Defaults[member]
				level := len(s.order.Above[d.Concept])*ranksApart + min(len(c.levels)-i, ranksApart)
				s.control.Avoid(d.Violated, int16(min(level, math.MaxInt16)))
			}
		}
	}
}

// Find looks for an answer set that is preferred among all, and in which the
// assumptions hold. It returns the values of the watched literals in it.
//
// Being best among those with the assumptions is not enough: such a candidate
// is then offered to all the others to beat. If one does, everything that the
// winner beats is forbidden, and the search goes on. Only scores are compared,
// so a candidate that ties with a winner is still found.
func (s *Search) Find(ctx context.Context, assumptions ...solver.Literal) (values []bool, found bool, err error) {
	assumptions = append(slices.Clip(assumptions), s.pruning)
	for round := 0; s.Rounds == 0 || round < s.Rounds; round++ {
		candidate, err := s.first(ctx, assumptions)
		if candidate == nil {
			return nil, false, err
		}
		if candidate, err = s.improve(ctx, candidate, assumptions); err != nil {
			return nil, false, err
		}
		winner, err := s.improve(ctx, candidate, []solver.Literal{s.pruning})
		if err != nil {
			return nil, false, err
		}
		if winner == candidate {
			return candidate.watched, true, nil
		}
		for _, t := range s.reasons(winner.violated, candidate.violated) {
			s.control.Forbid(s.pruning, s.comparison(t, winner.violated, beatenByKnown))
		}
		if err := s.learnExchange(ctx, candidate); err != nil {
			return nil, false, err
		}
	}
	return nil, false, ErrGaveUp
}

// first returns an answer set with the assumptions, or nil.
func (s *Search) first(ctx context.Context, assumptions []solver.Literal) (*answer, error) {
	a := &answer{make([]bool, len(s.order.Defaults)), make([]bool, len(s.watched))}
	found, err := s.control.Solve(ctx, assumptions, func(m *solver.Model) bool {
		for i, d := range s.order.Defaults {
			a.violated[i] = m.Holds(d.Violated)
		}
		for i, literal := range s.watched {
			a.watched[i] = m.Holds(literal)
		}
		return false
	})
	if err != nil || !found {
		return nil, err
	}
	return a, nil
}

// improve climbs from an answer set to one that none with the assumptions beats.
func (s *Search) improve(ctx context.Context, best *answer, assumptions []solver.Literal) (*answer, error) {
	for {
		better, err := s.first(ctx, append(slices.Clip(assumptions), s.comparison(s.whole, best.violated, beatsKnown)))
		if better == nil {
			return best, err
		}
		best = better
	}
}

// reasons returns tallies of few parts on each of which the winner beats the
// loser. An answer set that the winner beats on some parts is not preferred,
// whatever it does on the others, since it would gain by copying the winner there.
func (s *Search) reasons(winner, loser []bool) []*tally {
	var single []*tally
	var differing []part
	for _, p := range s.parts {
		if p.tally.beats(winner, loser) {
			single = append(single, p.tally)
		} else if !p.tally.ties(winner, loser) {
			differing = append(differing, p)
		}
	}
	if single != nil {
		return single
	}
	// No part wins alone, so some trade gains and losses. Copy back the loser's choices wherever the rest still wins.
	mixed := slices.Clone(winner)
	var needed []int
	for _, p := range differing {
		copyMembers(mixed, loser, p.members)
		if !s.whole.beats(mixed, loser) {
			copyMembers(mixed, winner, p.members)
			needed = append(needed, p.members...)
		}
	}
	return []*tally{newTally(s.order, needed)}
}

func copyMembers(to, from []bool, members []int) {
	for _, member := range members {
		to[member] = from[member]
	}
}
