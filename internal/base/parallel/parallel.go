// Package parallel spreads a loop over every core.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// batch is how many items a worker takes at once: enough to hide the cost of
// sharing, and few enough to notice a cancellation soon.
const batch = 128

// Batches covers 0 to n with calls of work, several at a time. It stops at the
// first error, or when ctx ends. A panic in work is returned as an error.
func Batches(ctx context.Context, n int, work func(from, to int) error) error {
	var taken atomic.Int64
	var failure atomic.Pointer[error]
	worker := func() {
		for failure.Load() == nil && ctx.Err() == nil {
			to := int(taken.Add(batch))
			if to-batch >= n {
				return
			}
			err := Guard(func() error { return work(to-batch, min(to, n)) })
			if err != nil {
				failure.CompareAndSwap(nil, &err)
			}
		}
	}
	var others sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), n/batch) - 1 {
		others.Go(worker)
	}
	worker()
	others.Wait()
	if err := failure.Load(); err != nil {
		return *err
	}
	return ctx.Err()
}
