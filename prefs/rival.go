package prefs

import "github.com/multipref/multipref/solver"

// A rival is a comparison with an answer set that is given by assumptions. It is built once, so that comparing with
// another answer set adds no rules. A solver whose program keeps growing slows down with every call.
type rival struct {
	// violated has an open atom for each default, to be fixed by what the known answer set violates.
	violated []solver.Literal
	// beaten holds if the answer set beats that one. gainsMore[n] does if it satisfies more than n of its violated defaults.
	beaten    solver.Literal
	gainsMore []solver.Literal
}

// largestLevel is the most defaults of one concept and rank for which a rival pays. Its size is quadratic in that number.
const largestLevel = 24

// newRival returns nil if a level is too large.
func (s *Search) newRival() *rival {
	for _, c := range s.whole.concepts {
		for _, l := range c.levels {
			if len(l.members) > largestLevel {
				return nil
			}
		}
	}
	r := &rival{violated: make([]solver.Literal, len(s.order.Defaults))}
	gains := make([]solver.Literal, len(r.violated))
	for i, d := range s.order.Defaults {
		r.violated[i] = s.control.NewAtom()
		s.control.External(r.violated[i])
		gains[i] = s.both(r.violated[i], -d.Violated)
	}
	for n := range largestExchange + 1 {
		r.gainsMore = append(r.gainsMore, s.control.NewAtom())
		s.control.AtLeast(r.gainsMore[n], n+1, gains...)
	}
	r.beaten = s.beatsBy(s.whole, beatsKnown, s.truth, func(l *level) (fewer, more solver.Literal) {
		known := make([]solver.Literal, len(l.members))
		for i, member := range l.members {
			known[i] = r.violated[member]
		}
		fewer, more = s.control.NewAtom(), s.control.NewAtom()
		for n := 1; n <= len(known); n++ {
			knownHasAsMany := s.control.NewAtom()
			s.control.AtLeast(knownHasAsMany, n, known...)
			s.control.Rule(fewer, knownHasAsMany, -s.atLeast(l, n))
			s.control.Rule(more, -knownHasAsMany, s.atLeast(l, n))
		}
		return fewer, more
	})
	return r
}

// beating returns the assumptions for beating a known answer set.
func (r *rival) beating(known []bool) []solver.Literal {
	assumptions := make([]solver.Literal, 0, len(known)+1)
	for i, violated := range known {
		if violated {
			assumptions = append(assumptions, r.violated[i])
		} else {
			assumptions = append(assumptions, -r.violated[i])
		}
	}
	return append(assumptions, r.beaten)
}
