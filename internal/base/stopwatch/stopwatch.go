// Package stopwatch measures the time spent in clingo on behalf of a context.
// The solver reports to it, so the engines in between need not know of it.
package stopwatch

import (
	"context"
	"sync"
	"time"
)

// A Phase is a kind of work that clingo does.
type Phase int

// The phases.
const (
	Ground Phase = iota
	Solve
	phases
)

// A Stopwatch adds up the time of each phase, over all goroutines. It is safe for concurrent use.
type Stopwatch struct {
	mutex   sync.Mutex
	last    time.Time // up to which totals is complete
	totals  [phases]time.Duration
	running [phases]int
}

type key struct{}

// Attach returns a context whose work the stopwatch measures.
func (s *Stopwatch) Attach(ctx context.Context) context.Context {
	return context.WithValue(ctx, key{}, s)
}

// Start begins a phase on the context's stopwatch, if it has one.
func Start(ctx context.Context, phase Phase) (stop func()) {
	s, ok := ctx.Value(key{}).(*Stopwatch)
	if !ok {
		return func() {}
	}
	s.advance(phase, +1)
	return func() { s.advance(phase, -1) }
}

// Total returns the time of a phase so far, including that of work still under way.
func (s *Stopwatch) Total(phase Phase) time.Duration { return s.advance(phase, 0) }

func (s *Stopwatch) advance(phase Phase, started int) time.Duration {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	now := time.Now()
	for p, count := range s.running {
		s.totals[p] += time.Duration(count) * now.Sub(s.last)
	}
	s.last = now
	s.running[phase] += started
	return s.totals[phase]
}
