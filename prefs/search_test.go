package prefs_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/prefs"
	"github.com/multipref/multipref/solver"
)

const concepts, parts, perPart = 4, 3, 3

// A puzzle has parts that each allow a few patterns of violations, so its answer sets are their combinations.
type puzzle struct {
	order    prefs.Order
	patterns [parts][]int
}

func newPuzzle(random *rand.Rand) puzzle {
	p := puzzle{order: prefs.Order{Above: make([][]int, concepts)}}
	for c := 1; c < concepts; c++ {
		if parent := random.IntN(2 * c); parent < c {
			p.order.Above[c] = append(slices.Clone(p.order.Above[parent]), parent)
		}
	}
	for part := range parts {
		p.patterns[part] = random.Perm(1<<perPart - 1)[:2+random.IntN(3)]
		for range perPart {
			p.order.Defaults = append(p.order.Defaults, prefs.Default{Concept: random.IntN(concepts), Rank: random.IntN(2), Part: part})
		}
	}
	return p
}

// violates reads pattern n as the binary number n+1, so that no pattern satisfies everything.
func violates(pattern, member int) bool { return (pattern+1)>>(member%perPart)&1 == 1 }

func (p puzzle) answerSets() (all [][]bool) {
	all = [][]bool{nil}
	for part := range parts {
		var longer [][]bool
		for _, start := range all {
			for _, pattern := range p.patterns[part] {
				longer = append(longer, append(slices.Clone(start), violates(pattern, 0), violates(pattern, 1), violates(pattern, 2)))
			}
		}
		all = longer
	}
	return all
}

// beats is the definition.
func (p puzzle) beats(x, y []bool) bool {
	lead := make([]int, concepts)
	for i, d := range p.order.Defaults {
		if weight := 1 + 100*d.Rank; y[i] && !x[i] {
			lead[d.Concept] += weight
		} else if x[i] && !y[i] {
			lead[d.Concept] -= weight
		}
	}
	for general := range concepts {
		excused := lead[general] >= 0
		for specific := range concepts {
			excused = excused || lead[specific] > 0 && slices.Contains(p.order.Above[specific], general)
		}
		if !excused {
			return false
		}
	}
	return slices.Max(lead) > 0
}

func (p puzzle) load(control *solver.Control) (violated []solver.Literal) {
	for i := range p.order.Defaults {
		p.order.Defaults[i].Violated = control.NewAtom()
		violated = append(violated, p.order.Defaults[i].Violated)
	}
	for part, patterns := range p.patterns {
		var chosen []solver.Literal
		for _, pattern := range patterns {
			atom := control.NewAtom()
			control.Choice(atom)
			chosen = append(chosen, atom)
			for i := part * perPart; i < (part+1)*perPart; i++ {
				if violates(pattern, i) {
					control.Rule(violated[i], atom)
				}
			}
		}
		one, two := control.NewAtom(), control.NewAtom()
		control.AtLeast(one, 1, chosen...)
		control.AtLeast(two, 2, chosen...)
		control.Forbid(-one)
		control.Forbid(two)
	}
	return violated
}

func TestFindAgreesWithTheDefinition(t *testing.T) {
	for seed := range uint64(300) {
		p := newPuzzle(rand.New(rand.NewPCG(seed, 0)))
		all := p.answerSets()
		preferred := slices.DeleteFunc(slices.Clone(all), func(y []bool) bool {
			return slices.ContainsFunc(all, func(x []bool) bool { return p.beats(x, y) })
		})
		control, err := solver.New("--heuristic=Domain")
		require.NoError(t, err)
		violated := p.load(control)
		search, err := prefs.NewSearch(control, p.order, violated)
		require.NoError(t, err)
		for i, atom := range violated {
			other := (i + 4) % len(violated)
			values, found, err := search.Find(t.Context(), atom, -violated[other])
			require.NoError(t, err)
			require.Equal(t, slices.ContainsFunc(preferred, func(x []bool) bool { return x[i] && !x[other] }), found, "seed %d, default %d", seed, i)
			if found {
				require.Contains(t, preferred, values, "seed %d", seed)
				require.True(t, values[i] && !values[other], "seed %d", seed)
			}
			values, found, err = search.Improve(t.Context(), atom)
			require.NoError(t, err)
			require.Equal(t, slices.ContainsFunc(all, func(x []bool) bool { return x[i] }), found, "seed %d", seed)
			if found {
				require.Contains(t, preferred, values, "seed %d", seed)
			}
		}
		control.Close()
	}
}
