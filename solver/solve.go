package solver

// #include "bridge.h"
import "C"

import (
	"cmp"
	"context"
	"errors"
	"unsafe"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/internal/base/stopwatch"
)

// ErrUndecided is the error of a search that ended at a limit of the configuration, such as "solve.solve_limit".
var ErrUndecided = errors.New("clingo: the search ended at its limit")

// Solve calls visit for each answer set in which the assumptions hold, until
// visit returns false, and reports whether there was one. A nil visit stops at
// the first. With Minimize, each answer set is better than the one before, and
// the last is optimal; under cautious or brave enumeration, the last holds the consequences.
//
// If ctx ends, Solve returns its error, and the control can be used again.
func (c *Control) Solve(ctx context.Context, assumptions []Literal, visit func(*Model) bool) (bool, error) {
	if c.c == nil {
		return false, errClosed
	}
	loaded := stopwatch.Start(ctx, stopwatch.Ground)
	err := c.load()
	loaded()
	if err != nil {
		return false, err
	}
	defer stopwatch.Start(ctx, stopwatch.Solve)()
	native := make([]C.int32_t, len(assumptions))
	for i, literal := range assumptions {
		if err := c.validate(literal); err != nil {
			return false, err
		}
		native[i] = c.native(literal)
	}
	defer c.interruptOn(ctx)()
	for ctx.Err() == nil {
		found, interrupted, err := c.search(native, visit)
		switch {
		case ctx.Err() != nil && (err != nil || interrupted):
		case err != nil || !interrupted:
			return found, err
		case found:
			return false, errors.New("clingo: the search was interrupted")
		}
		// An interrupt that came too late for an earlier search has cancelled this one.
	}
	return false, ctx.Err()
}

// interruptOn interrupts the search when ctx ends, until the function that it returns is called.
func (c *Control) interruptOn(ctx context.Context) (stop func()) {
	handle, sent := c.c, make(chan struct{})
	cancel := context.AfterFunc(ctx, func() {
		C.mp_interrupt(handle)
		close(sent)
	})
	return func() {
		if !cancel() {
			<-sent
		}
	}
}

func (c *Control) search(assumptions []C.int32_t, visit func(*Model) bool) (found, interrupted bool, err error) {
	if err := check(C.mp_start(c.c, unsafe.SliceData(assumptions), C.size_t(len(assumptions)))); err != nil {
		return false, false, err
	}
	model := &Model{control: c}
	var more C.bool
	for model.err == nil {
		model.err = check(C.mp_next(c.c, &more))
		if model.err != nil || !more {
			break
		}
		found = true
		if visit == nil || !visit(model) {
			break
		}
	}
	model.control = nil
	var result C.unsigned
	err = check(C.mp_finish(c.c, !more, &result))
	interrupted = result&C.MP_INTERRUPTED != 0
	if err == nil && !found && !interrupted && result&C.MP_UNSATISFIABLE == 0 {
		err = ErrUndecided
	}
	return found, interrupted, cmp.Or(model.err, err)
}

// A Model is an answer set. It can only be read while it is being visited, and
// a fault in reading it becomes the error of [Control.Solve].
type Model struct {
	control *Control
	err     error
}

func (m *Model) readable() bool { return m.control != nil && m.err == nil }

// Holds reports whether a literal is true.
func (m *Model) Holds(literal Literal) bool {
	var holds C.bool
	if m.readable() {
		m.err = m.control.validate(literal)
	}
	if m.readable() {
		m.err = check(C.mp_holds(m.control.c, m.control.native(literal), &holds))
	}
	return bool(holds)
}

// Shown returns the shown atoms and terms.
func (m *Model) Shown() asp.AnswerSet {
	symbols := read(m, func(to *C.mp_symbol, count *C.size_t) *C.char { return C.mp_shown(m.control.c, to, count) })
	terms, err := toTerms(symbols)
	m.err = cmp.Or(m.err, err)
	return terms
}

// Costs returns the sums that are minimised, highest priority first.
func (m *Model) Costs() []int64 {
	return read(m, func(to *int64, count *C.size_t) *C.char { return C.mp_costs(m.control.c, (*C.int64_t)(to), count) })
}

// read calls get once to count, and once to fill.
func read[T any](m *Model, get func(to *T, count *C.size_t) *C.char) []T {
	var count C.size_t
	if m.readable() {
		m.err = check(get(nil, &count))
	}
	items := make([]T, count)
	if count > 0 {
		m.err = check(get(&items[0], &count))
	}
	return items
}
