package parallel_test

import (
	"runtime"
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
