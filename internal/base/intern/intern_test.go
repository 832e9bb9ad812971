package intern

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
)

// With 400,000 strings, some twenty pairs have the same hash.
func TestIndexAgreesWithAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var index Index[string]
	var list []string
	at := func(place int32) string { return list[place] }
	want := map[string]int32{}
	for step := range 500_000 {
		key := strconv.Itoa(random.IntN(3*step + 1))
		if step%100_000 == 7 {
			index.Grow(random.IntN(step))
		}
		if step%1000 == 0 {
			index.Prefetch(append([]string{key, ""}, list[:min(len(list), 100)]...), at)
		}
		place, known := want[key]
		if got, found := index.Find(key, at); got != place || found != known {
			t.Fatalf("Find(%q) = %d, %v; want %d, %v", key, got, found, place, known)
		}
		if !known {
			place = int32(len(list))
		}
		if got, isNew := index.Add(key, int32(len(list)), at); got != place || isNew == known {
			t.Fatalf("Add(%q) = %d, %v; want %d, %v", key, got, isNew, place, !known)
		}
		if !known {
			want[key] = place
			list = append(list, key)
		}
	}
	require.Equal(t, len(want), index.Len())
}
