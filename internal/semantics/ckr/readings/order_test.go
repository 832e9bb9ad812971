package readings

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// randomOrder gives the guards one level or two of any partial order, in which the smaller numbers tend to outrank.
func randomOrder(r *rand.Rand, s *sample) *Order {
	size := 2 + r.IntN(6)
	outranks := make([][]bool, size)
	for a := size - 1; a >= 0; a-- {
		outranks[a] = make([]bool, size)
		for b := a + 1; b < size; b++ {
			if r.IntN(3) > 0 {
				continue
			}
			outranks[a][b] = true
			for c := range size {
				outranks[a][c] = outranks[a][c] || outranks[b][c]
			}
		}
	}
	o := &Order{Priorities: make([]Priority, s.atoms), Outranks: func(a, b Level) bool { return outranks[a][b] }}
	for level := range Level(size) {
		o.Levels = append(o.Levels, []Level{level})
		o.Places[0], o.Places[1] = append(o.Places[0], int32(level)), append(o.Places[1], int32(level))
	}
	if a, b := r.IntN(size), r.IntN(size); a < b && !outranks[a][b] {
		o.Levels = append(o.Levels, []Level{Level(a), Level(b)})
	}
	for _, g := range s.guards {
		o.Priorities[g] = Priority(r.IntN(len(o.Levels)))
	}
	return o
}

// randomConflicts has guards that clash in pairs, which makes for many readings and several parts.
func randomConflicts(r *rand.Rand) *sample {
	guards := 4 + r.Int32N(6)
	s := &sample{atoms: 1 + guards + 3}
	for g := range guards {
		s.guards = append(s.guards, g+1)
		s.rules.Add(Clash, g+1, 1+(g+1+r.Int32N(3))%guards)
		s.rules.Add(1+guards+r.Int32N(3), g+1)
	}
	return s
}

func (s *sample) preferred(o *Order) [][]bool {
	beats := func(x, y []bool) bool {
		var gained []Level
		for _, g := range keep(s.guards, func(g Atom) bool { return x[g] && !y[g] }) {
			gained = append(gained, o.Levels[o.Priorities[g]]...)
		}
		for _, g := range keep(s.guards, func(g Atom) bool { return y[g] && !x[g] }) {
			for _, lost := range o.Levels[o.Priorities[g]] {
				if !slices.ContainsFunc(gained, func(level Level) bool { return o.Outranks(level, lost) }) {
					return false
				}
			}
		}
		return len(gained) > 0
	}
	all := s.readings()
	return slices.DeleteFunc(slices.Clone(all), func(y []bool) bool {
		return slices.ContainsFunc(all, func(x []bool) bool { return beats(x, y) })
	})
}

func TestOrderAgainstEveryPairOfReadings(t *testing.T) {
	for seed := range 2 * *seeds {
		r := rand.New(rand.NewPCG(seed, 3))
		s := randomTheory(seed)
		if seed%2 == 0 {
			s = randomConflicts(r)
		}
		o := randomOrder(r, s)
		s.check(t, seed, o, s.preferred(o))
	}
}

// Two pairs of rivals share no rule. Each of a, d and b, c is a tie, but a outranks b and c outranks d.
func TestPartsTrade(t *testing.T) {
	const a, b, c, d, either = 1, 2, 3, 4, 5
	s := &sample{atoms: 6, guards: []Atom{a, b, c, d}}
	s.rules.Add(Clash, a, d)
	s.rules.Add(Clash, b, c)
	s.rules.Add(either, a)
	s.rules.Add(either, c)
	places := []int32{0, 1, 2, 3}
	o := &Order{
		Priorities: []Priority{a: 0, b: 1, c: 2, d: 3, either: 0}, Levels: [][]Level{{0}, {1}, {2}, {3}}, Places: [2][]int32{places, places},
		Outranks: func(x, y Level) bool { return x%2 == 0 && y == x+1 },
	}
	models := s.preferred(o)
	require.Len(t, models, 3)
	s.check(t, 0, o, models)
}
