package prefs

import (
	"context"
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/multipref/multipref/solver"
)

// ErrGaveUp is returned by a search that has run out of patience.
var ErrGaveUp = errors.New("the search for a preferred answer set gave up")

// A Search finds preferred answer sets with given properties, without listing the others.
type Search struct {
	// Patience, unless 0, limits how often one call of Find may call the solver.
	Patience int
	// Exchangeable, unless nil, lets the search learn more from each candidate that it
	// rejects, which matters when the program does not fall into parts. It is given
	// places in the order's defaults. It returns a literal that holds only in answer
	// sets for which another exists that satisfies all the gained defaults, and violates
	// none that the first satisfies except lost ones. The more of those it holds in, the better.
	Exchangeable func(gained, lost []int) solver.Literal
	// Solve, unless nil, is called in place of the control's own. It may reject answer sets, by adding constraints
	// and solving again, so that a program need not have all its constraints from the start.
	Solve func(ctx context.Context, assumptions []solver.Literal, visit func(*solver.Model) bool) (bool, error)

	control *solver.Control
	order   Order
	watched []solver.Literal
	truth   solver.Literal
	pruning solver.Literal // switches on what has been learnt
	calls   int            // of the solver, in this call of Find
	whole   *tally
	parts   []part
	// rival is built once the whole has been compared a few times.
	rival       *rival
	comparisons int
}

type part struct {
	members []int
	// tally is the order on the part alone, and pooled a total order that extends it.
	tally, pooled *tally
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
		all[i] = i
		byPart[d.Part] = append(byPart[d.Part], i)
	}
	s.whole = newTally(order, all)
	if len(byPart) > 1 {
		total := pooled(order, s.whole)
		for _, number := range slices.Sorted(maps.Keys(byPart)) {
			members := byPart[number]
			s.parts = append(s.parts, part{members, newTally(order, members), newTally(total, members)})
		}
	}
	s.guide()
	return s, nil
}

// foremost is the level of the decisions that the solver takes before all others.
const foremost = math.MaxInt16

// guide has the solver satisfy specific and highly ranked defaults first, so
// that the first answer set that it finds is most often preferred already.
func (s *Search) guide() {
	const ranksApart = 4
	for _, c := range s.whole.concepts {
		for i, l := range c.levels {
			for _, member := range l.members {
				d := s.order.Defaults[member]
				level := len(s.order.Above[d.Concept])*ranksApart + min(len(c.levels)-i, ranksApart)
				s.control.Avoid(d.Violated, int16(min(level, foremost-1)))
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
	for s.calls = 0; ; {
		candidate, err := s.first(ctx, assumptions)
		if candidate == nil {
			return nil, false, err
		}
		preferred, err := s.tryCandidate(ctx, candidate, assumptions)
		if err != nil {
			return nil, false, err
		}
		if preferred != nil {
			return preferred.watched, true, nil
		}
	}
}

// Improve takes an answer set in which the assumptions hold, and returns the values of the watched literals in a
// preferred one that is the same or beats it. That is much quicker than [Search.Find], but may lose the assumptions.
func (s *Search) Improve(ctx context.Context, assumptions ...solver.Literal) (values []bool, found bool, err error) {
	s.calls = 0
	best, err := s.first(ctx, append(slices.Clip(assumptions), -s.pruning))
	if best != nil {
		best, err = s.improve(ctx, best, []solver.Literal{s.pruning})
	}
	if best == nil || err != nil {
		return nil, false, err
	}
	return best.watched, true, nil
}

// Beating returns an atom that holds in the answer sets that beat a known one, which is given by whether it violates
// each of the order's defaults. Those beyond the end of the list count as satisfied.
func (s *Search) Beating(violated []bool) solver.Literal {
	known := make([]bool, len(s.order.Defaults))
	copy(known, violated)
	atom, _ := s.comparison(s.whole, known, beatsKnown)
	return atom
}

// tryCandidate returns a preferred answer set with the assumptions, or else forbids the candidate or one that beats it.
func (s *Search) tryCandidate(ctx context.Context, candidate *answer, assumptions []solver.Literal) (*answer, error) {
	if beaten, err := s.rejectInParts(ctx, candidate, assumptions); beaten || err != nil {
		return nil, err
	}
	candidate, err := s.improve(ctx, candidate, assumptions)
	if err != nil {
		return nil, err
	}
	winner, err := s.improve(ctx, candidate, []solver.Literal{s.pruning})
	if err != nil || winner == candidate {
		return winner, err
	}
	s.forbidBeaten(s.reason(winner.violated, candidate.violated), winner)
	return nil, s.learnExchange(ctx, candidate, assumptions)
}

// forbidBeaten forbids the answer sets that a winner beats on the defaults of some
// parts. Whatever they do on the others, they would gain by copying the winner there.
func (s *Search) forbidBeaten(t *tally, winner *answer) {
	if beaten, isNew := s.comparison(t, winner.violated, beatenByKnown); isNew {
		s.control.Forbid(s.pruning, beaten)
	}
}

// first returns an answer set with the assumptions, or nil.
func (s *Search) first(ctx context.Context, assumptions []solver.Literal) (*answer, error) {
	s.calls++
	if s.Patience > 0 && s.calls > s.Patience {
		return nil, ErrGaveUp
	}
	solve := s.Solve
	if solve == nil {
		solve = s.control.Solve
	}
	a := &answer{make([]bool, len(s.order.Defaults)), make([]bool, len(s.watched))}
	found, err := solve(ctx, assumptions, func(m *solver.Model) bool {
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
		if unbeatable, err := s.bestInEveryPart(ctx, best); unbeatable || err != nil {
			return best, err
		}
		better, err := s.whileBeating(best.violated, func(beats ...solver.Literal) (*answer, error) {
			return s.first(ctx, slices.Concat(assumptions, beats))
		})
		if better == nil {
			return best, err
		}
		best = better
	}
}
