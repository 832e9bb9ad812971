package problem_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/problem"
)

func TestListingNamesTheSameReadingsAsClingo(t *testing.T) {
	const size = 8
	contested := 0
	for seed := range eltest.Seeds(300) {
		r := rand.New(rand.NewPCG(seed, 3))
		p, o := hornProblem(r, size), randomOrder(r, size)
		answers := func(reduced, unreduced *problem.Residual) (verdicts []problem.Verdict, readings []*problem.Reading) {
			verdicts, err := reduced.Decide(t.Context(), problem.WithReadings)
			require.NoError(t, err)
			for _, wish := range []problem.Wish{{Holds: true}, {Fails: true}} {
				reading, err := reduced.Best(t.Context(), wish)
				require.NoError(t, err)
				readings = append(readings, reading)
			}
			reading, err := unreduced.BestFor(t.Context())
			require.NoError(t, err)
			return verdicts, append(readings, reading)
		}
		reduced, err := p.Reduce(t.Context(), o)
		require.NoError(t, err)
		unreduced := p.Unreduced(o)
		verdicts, readings := answers(reduced, unreduced)
		reduced.NeverList()
		unreduced.NeverList()
		wantVerdicts, wantReadings := answers(reduced, unreduced)
		require.Equal(t, wantVerdicts, verdicts, "seed %d", seed)
		require.Equal(t, wantReadings, readings, "seed %d", seed)
		if verdicts[0].Contested {
			contested++
		}
	}
	require.Greater(t, contested, 10)
}
