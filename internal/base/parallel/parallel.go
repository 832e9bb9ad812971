// Package parallel spreads a loop over every core.
package parallel

import (
	"cmp"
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
	return spread(ctx, n, batch, work)
}

// Each is [Batches] for items that are worth sharing one by one.
func Each(ctx context.Context, n int, work func(i int) error) error {
	return spread(ctx, n, 1, func(i, _ int) error { return work(i) })
}

// Both runs two tasks side by side. It returns the error of the first if that has one, and then cancels the second.
// So the error does not depend on which is quicker.
func Both(ctx context.Context, first, second func(context.Context) error) error {
	beside, cancel := context.WithCancel(ctx)
	defer cancel()
	secondErr := make(chan error, 1)
	go func() { secondErr <- Guard(func() error { return second(beside) }) }()
	err := Guard(func() error { return first(ctx) })
	if err != nil {
		cancel()
	}
	return cmp.Or(err, <-secondErr)
}

func spread(ctx context.Context, n, size int, work func(from, to int) error) error {
	var taken atomic.Int64
	var failure atomic.Pointer[error]
	worker := func() {
		for failure.Load() == nil && ctx.Err() == nil {
			to := int(taken.Add(int64(size)))
			if to-size >= n {
				return
			}
			err := Guard(func() error { return work(to-size, min(to, n)) })
			if err != nil {
				failure.CompareAndSwap(nil, &err)
			}
		}
	}
	var others sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), n/size) - 1 {
		others.Go(worker)
	}
	worker()
	others.Wait()
	if err := failure.Load(); err != nil {
		return *err
	}
	return ctx.Err()
}
