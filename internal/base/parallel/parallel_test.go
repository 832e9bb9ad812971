package parallel_test

import (
	"context"
	"io"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/base/parallel"
)

func TestPanicOfAnyWorkerIsAnError(t *testing.T) {
	const workers = 4
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(workers))
	var started sync.WaitGroup
	started.Add(workers)
	err := parallel.Batches(t.Context(), 10_000, func(int, int) error {
		// No worker panics before each has taken a batch.
		started.Done()
		started.Wait()
		panic("out of order")
	})
	require.ErrorContains(t, err, "internal error, please report it: out of order")
}

func TestEachTakesEveryItemOnce(t *testing.T) {
	taken := make([]int, 50)
	require.NoError(t, parallel.Each(t.Context(), len(taken), func(i int) error {
		taken[i]++
		return nil
	}))
	require.Equal(t, slices.Repeat([]int{1}, len(taken)), taken)
}

func TestBothPrefersTheErrorOfTheFirst(t *testing.T) {
	fail := func(context.Context) error { return io.EOF }
	succeed := func(context.Context) error { return nil }
	awaitCancellation := func(ctx context.Context) error {
		<-ctx.Done()
		return ctx.Err()
	}
	require.ErrorIs(t, parallel.Both(t.Context(), fail, awaitCancellation), io.EOF)
	require.ErrorIs(t, parallel.Both(t.Context(), succeed, fail), io.EOF)
	require.ErrorContains(t, parallel.Both(t.Context(), succeed, func(context.Context) error { panic("out of order") }), "out of order")
	require.NoError(t, parallel.Both(t.Context(), succeed, succeed))
}
