package parallel

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestPipeKeepsTheOrderAndStopsWhenEitherSideDoes(t *testing.T) {
	for _, c := range []struct{ produced, wanted int }{{1, 100}, {50, 100}, {1 << 60, 1}, {1 << 60, 100}} {
		produced, consumed := 0, 0
		err := Pipe(func(batch *int) bool {
			produced++
			*batch = produced
			return produced < c.produced
		}, func(batch *int) bool {
			consumed++
			require.Equal(t, consumed, *batch)
			return consumed < c.wanted
		})
		require.NoError(t, err)
		require.Equal(t, min(c.produced, c.wanted), consumed)
		require.Less(t, produced, consumed+buffers)
	}
}

func TestPipeReturnsAPanicOfItsProducer(t *testing.T) {
	err := Pipe(func(*int) bool { panic("broken") }, func(*int) bool { return true })
	require.ErrorContains(t, err, "broken")
}
