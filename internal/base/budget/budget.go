// Package budget limits a computation by the work that it does, and not by time, so that it ends alike on every run.
package budget

import (
	"context"
	"errors"
	"math"
)

// ErrSpent is the error of a computation that needed more work than it was given.
var ErrSpent = errors.New("the budget of work is spent")

// Unlimited is more work than can be done.
const Unlimited = math.MaxInt64

// A Budget ends a context when it is spent. So the computation stops as it would at a timeout, and code that cannot
// return an error needs no way to. It serves one goroutine.
type Budget struct {
	left int64
	stop context.CancelFunc
	err  error
}

// New returns a budget of some steps, and the context that it ends. The budget must be closed.
func New(ctx context.Context, steps int64) (context.Context, *Budget) {
	ctx, stop := context.WithCancel(ctx)
	return ctx, &Budget{left: steps, stop: stop}
}

// Spend counts some steps as done.
func (b *Budget) Spend(steps int) {
	b.left -= int64(steps)
	if b.left < 0 {
		b.Fail(ErrSpent)
	}
}

// Lift removes the limit.
func (b *Budget) Lift() { b.left = Unlimited }

// Fail ends the computation with an error, unless it has ended already.
func (b *Budget) Fail(err error) {
	if b.err == nil {
		b.err = err
		b.stop()
	}
}

// Err returns what ended the computation, or nil. Whatever that returned is then void.
func (b *Budget) Err() error { return b.err }

// Close releases the context.
func (b *Budget) Close() { b.stop() }
