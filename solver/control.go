package solver

// #include "bridge.h"
import "C"

import (
	"context"
	"errors"
	"unsafe"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/base/stopwatch"
)

var errClosed = errors.New("clingo: the control is closed")

// A Control is one clingo process. It serves one goroutine at a time; separate controls run in parallel.
type Control struct {
	c *C.mp_control // nil once closed

	atoms   []C.int32_t // clingo's literal for each of our atoms, from index 1; 0 until loaded
	loaded  int         // how many of those clingo has seen
	pending []C.int32_t // ground rules not yet loaded, in the form that mp_load reads
	misuse  error       // the first fault in those rules
}

// New starts a control with clingo's command-line options, such as "--sign-def=pos". It must be closed.
func New(options ...string) (*Control, error) {
	if _, err := library(); err != nil {
		return nil, err
	}
	var strings cStrings
	defer strings.free()
	args, count := strings.array(append([]string{"--models=0"}, options...))
	var handle *C.mp_control
	if err := check(C.mp_new(args, count, &handle)); err != nil {
		return nil, err
	}
	return &Control{c: handle, atoms: make([]C.int32_t, 1), loaded: 1}, nil
}

// Close frees the control. Closing it again does nothing.
func (c *Control) Close() {
	if c.c != nil {
		C.mp_free(c.c)
		c.c = nil
	}
}

// Configure sets an entry of clingo's configuration, such as "solve.enum_mode" to "cautious".
func (c *Control) Configure(key, value string) error {
	if c.c == nil {
		return errClosed
	}
	var strings cStrings
	defer strings.free()
	return check(C.mp_configure(c.c, strings.add(key), strings.add(value)))
}

// Add parses a program. Its rules before any #program line belong to the part "base".
// If ctx ends first, Add returns at once and closes the control.
func (c *Control) Add(ctx context.Context, program string) error {
	return c.abandonable(ctx, func(handle *C.mp_control) error {
		var strings cStrings
		defer strings.free()
		return check(C.mp_add(handle, strings.add(program)))
	})
}

// Ground grounds one part of the program with the given values for its parameters.
// If ctx ends first, Ground returns at once and closes the control.
func (c *Control) Ground(ctx context.Context, part string, args ...asp.Term) error {
	return c.abandonable(ctx, func(handle *C.mp_control) error {
		symbols, err := toSymbols(args)
		if err != nil {
			return err
		}
		var strings cStrings
		defer strings.free()
		return check(C.mp_ground(handle, strings.add(part), unsafe.SliceData(symbols), C.size_t(len(symbols))))
	})
}

// abandonable runs work that clingo cannot interrupt. When ctx ends, the work
// is left to a goroutine, which frees the control once the grounder has stopped at its next rule.
func (c *Control) abandonable(ctx context.Context, work func(*C.mp_control) error) error {
	defer stopwatch.Start(ctx, stopwatch.Ground)()
	handle := c.c
	switch {
	case handle == nil:
		return errClosed
	case ctx.Err() != nil:
		c.Close()
		return ctx.Err()
	case ctx.Done() == nil:
		return work(handle)
	}
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		err = parallel.Guard(func() error { return work(handle) })
	}()
	select {
	case <-done:
		return err
	case <-ctx.Done():
		c.c = nil
		C.mp_abandon(handle)
		go func() {
			<-done
			C.mp_free(handle)
		}()
		return ctx.Err()
	}
}

// Lookup returns the literal of an atom of the grounded program. For an atom
// that grounding did not produce, it returns a literal that is false.
func (c *Control) Lookup(atom asp.Term) (Literal, error) {
	if c.c == nil {
		return 0, errClosed
	}
	symbol, err := toSymbol(atom)
	if err != nil {
		return 0, err
	}
	var found C.int32_t
	if err := check(C.mp_lookup(c.c, symbol, &found)); err != nil {
		return 0, err
	}
	literal := c.NewAtom()
	c.atoms[literal] = found
	return literal, nil
}
