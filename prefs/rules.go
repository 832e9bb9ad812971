package prefs

import (
	"encoding/binary"

	"github.com/multipref/multipref/solver"
)

// A direction says which way a comparison with a known answer set goes.
type direction byte

const (
	beatsKnown direction = iota
	beatenByKnown
)

// comparison returns an atom that holds in just those answer sets that beat
// the known one, or that it beats, and tells whether the atom is new.
func (s *Search) comparison(t *tally, known []bool, way direction) (solver.Literal, bool) {
	key := []byte{byte(way)}
	for _, c := range t.concepts {
		for _, l := range c.levels {
			key = binary.AppendUvarint(key, uint64(l.count(known)))
		}
	}
	atom, old := t.compared[string(key)]
	if !old {
		atom = s.guardedComparison(t, known, way, s.truth)
		t.compared[string(key)] = atom
	}
	return atom, !old
}

// comparisonsBeforeRival spares a short search the cost of building one.
const comparisonsBeforeRival = 3

// whileBeating calls use with the assumptions for beating a known answer set. Afterwards
// their rules are switched off for good, which lets the solver delete them.
func (s *Search) whileBeating(known []bool, use func(assumptions ...solver.Literal) (*answer, error)) (*answer, error) {
	s.comparisons++
	if s.comparisons == comparisonsBeforeRival {
		s.rival = s.newRival()
	}
	if s.rival != nil {
		return use(s.rival.beating(known)...)
	}
	guard := s.control.NewAtom()
	s.control.Choice(guard)
	defer s.control.Forbid(guard)
	return use(guard, s.guardedComparison(s.whole, known, beatsKnown, guard))
}

// guardedComparison is tally.beats as a program. Its atoms are all false unless the guard holds.
func (s *Search) guardedComparison(t *tally, known []bool, way direction, guard solver.Literal) solver.Literal {
	return s.beatsBy(t, way, guard, func(l *level) (fewer, more solver.Literal) {
		count := l.count(known)
		return -s.atLeast(l, count), s.atLeast(l, count+1)
	})
}

// A levelComparison returns the literals for violating fewer defaults of a level than another answer set, and more.
type levelComparison func(*level) (fewer, more solver.Literal)

func (s *Search) beatsBy(t *tally, way direction, guard solver.Literal, compare levelComparison) solver.Literal {
	wins, loses := make([]solver.Literal, len(t.concepts)), make([]solver.Literal, len(t.concepts))
	for place, c := range t.concepts {
		wins[place], loses[place] = s.scores(c, compare, guard)
	}
	if way == beatenByKnown {
		wins, loses = loses, wins
	}
	beats, unexcused := s.control.NewAtom(), s.control.NewAtom()
	for place, c := range t.concepts {
		s.control.Rule(beats, wins[place], -unexcused)
		body := []solver.Literal{loses[place]}
		for _, specific := range c.below {
			body = append(body, -wins[specific])
		}
		s.control.Rule(unexcused, body...)
	}
	return beats
}

// scores returns the atoms for scoring higher, and lower, than the known answer set for one concept.
func (s *Search) scores(c conceptTally, compare levelComparison, guard solver.Literal) (higher, lower solver.Literal) {
	higher, lower = s.control.NewAtom(), s.control.NewAtom()
	noWorseSoFar, noBetterSoFar := guard, guard
	for i, l := range c.levels {
		fewer, more := compare(l)
		s.control.Rule(higher, noWorseSoFar, fewer)
		s.control.Rule(lower, noBetterSoFar, more)
		if i+1 < len(c.levels) {
			noWorseSoFar, noBetterSoFar = s.both(noWorseSoFar, -more), s.both(noBetterSoFar, -fewer)
		}
	}
	return higher, lower
}

func (s *Search) both(a, b solver.Literal) solver.Literal {
	atom := s.control.NewAtom()
	s.control.Rule(atom, a, b)
	return atom
}

// atLeast returns the literal for violating n or more defaults of a level.
func (s *Search) atLeast(l *level, n int) solver.Literal {
	switch {
	case n == 0:
		return s.truth
	case n > len(l.members):
		return -s.truth
	case len(l.members) == 1:
		return s.order.Defaults[l.members[0]].Violated
	case l.atLeast[n] == 0:
		violations := make([]solver.Literal, len(l.members))
		for i, member := range l.members {
			violations[i] = s.order.Defaults[member].Violated
		}
		l.atLeast[n] = s.control.NewAtom()
		s.control.AtLeast(l.atLeast[n], n, violations...)
	}
	return l.atLeast[n]
}
