package problem_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/problem/horn"
)

func setOf(places []int) (set int) {
	for _, place := range places {
		set |= 1 << place
	}
	return set
}

// unionOfConflicts tries every subset of some defaults.
func unionOfConflicts(p *problem.Problem, among int) (union int) {
	consistent := make([]bool, among+1)
	for set := range consistent {
		if set&among != set {
			continue
		}
		consistent[set] = closure(p, set, horn.True) != nil
		minimal := !consistent[set]
		for place := range p.Defaults {
			minimal = minimal && (set>>place&1 == 0 || consistent[set&^(1<<place)])
		}
		if minimal {
			union |= set
		}
	}
	return union
}

// tangledProblem has one part, with conflicts that hide one another from a greedy search.
func tangledProblem(r *rand.Rand, size int) *problem.Problem {
	p := &problem.Problem{}
	for d := range size {
		p.Defaults = append(p.Defaults, problem.Default{Index: int32(d), If: horn.True, Then: p.NewVar()})
	}
	pick := func() horn.Var { return p.Defaults[r.IntN(size)].Then }
	for range 3 + r.IntN(6) {
		both := p.NewVar()
		p.Add(both, pick(), pick())
		p.Add([]horn.Var{horn.False, horn.False, pick()}[r.IntN(3)], both, pick())
	}
	return p
}

func TestMembersOfConflictsAgreeWithTheDefinition(t *testing.T) {
	const size = 8
	for seed := range eltest.Seeds(600) {
		r := rand.New(rand.NewPCG(seed, 3))
		p := []func(*rand.Rand, int) *problem.Problem{hornProblem, oracleProblem, tangledProblem}[seed%3](r, size)
		places := r.Perm(size)[r.IntN(2):]
		candidates := places[:4+r.IntN(4)]
		blockers, err := p.InConflicts(t.Context(), candidates, places[len(candidates):])
		require.NoError(t, err)
		found := 0
		for place, reading := range blockers {
			found |= 1 << place
			require.Subset(t, places, reading, "seed %d", seed)
			require.NotNil(t, closure(p, setOf(reading), horn.True), "seed %d", seed)
			require.Nil(t, closure(p, setOf(reading)|1<<place, horn.True), "seed %d", seed)
		}
		require.Equal(t, unionOfConflicts(p, setOf(places))&setOf(candidates), found, "seed %d", seed)
	}
}

// Each of 60 steps can be taken by either of two defaults, so there are 2⁶⁰ conflicts. One more default clashes with
// the end of the way, which is absurd without it too.
func TestConflictsAreNotListed(t *testing.T) {
	p, reached := &problem.Problem{}, horn.True
	add := func(from, to horn.Var) {
		p.Defaults = append(p.Defaults, problem.Default{Index: int32(len(p.Defaults)), If: from, Then: to})
	}
	for range 60 {
		next := p.NewVar()
		add(reached, next)
		add(reached, next)
		reached = next
	}
	idle := p.NewVar()
	add(horn.True, idle)
	p.Add(horn.False, reached, horn.True)
	p.Add(horn.False, reached, idle)

	blockers, err := p.InConflicts(t.Context(), p.Places(), nil)
	require.NoError(t, err)
	require.Len(t, blockers, 120)
	require.NotContains(t, blockers, 120)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = p.InConflicts(ctx, p.Places(), nil)
	require.ErrorIs(t, err, context.Canceled)
}
