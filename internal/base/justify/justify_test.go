package justify_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/base/justify"
)

func TestResultSufficesAndIsMinimal(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		items := random.Perm(1 + random.IntN(30))
		var ways [][]int
		for range 1 + random.IntN(4) {
			ways = append(ways, random.Perm(len(items))[:random.IntN(min(len(items), 5)+1)])
		}
		suffices := func(set []int) bool {
			return slices.ContainsFunc(ways, func(way []int) bool {
				return !slices.ContainsFunc(way, func(item int) bool { return !slices.Contains(set, item) })
			})
		}
		kept, err := justify.Minimal(items, func(set []int) (bool, error) { return suffices(set), nil })
		require.NoError(t, err)
		require.True(t, suffices(kept), "seed %d", seed)
		for i := range kept {
			require.False(t, suffices(slices.Delete(slices.Clone(kept), i, i+1)), "seed %d", seed)
		}
	}
}
