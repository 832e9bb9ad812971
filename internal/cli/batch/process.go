package batch

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"time"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/cli/job"
)

const (
	// These are how far past a limit a worker may go before it is killed.
	graceTime   = time.Second
	graceMemory = 16 << 20
	// sharedSignal is how long a signal that ended a worker may take to reach us too, as Ctrl-C and a cluster's do.
	sharedSignal = 250 * time.Millisecond
)

// A supervisor runs jobs in a worker process, and starts another when that is spent.
type supervisor struct {
	command []string
	// loaded is told how long loading took.
	loaded  func(time.Duration)
	process *process // nil if there is none
}

type process struct {
	*exec.Cmd
	orders    io.Writer
	replies   *json.Decoder
	log       firstBytes
	hasLoaded map[multipref.Semantics]bool
}

// run returns a row whatever becomes of the worker. It fails only if the context ends or no process can be started.
func (s *supervisor) run(ctx context.Context, o order) (Row, error) {
	for {
		used := s.process != nil
		if !used {
			if err := s.start(ctx); err != nil {
				return Row{}, fmt.Errorf("cannot start a worker process: %w", err)
			}
		}
		row, undeserved := s.attempt(ctx, o)
		if row.Verdict == multipref.Unknown {
			s.stop() // it may still be grounding
		}
		if ctx.Err() != nil || !undeserved || !used {
			return row, ctx.Err()
		}
	}
}

// attempt also reports whether a failure may be the fault of the worker's past:
// it was dead before the job came, or ran out of memory that other jobs may hold.
func (s *supervisor) attempt(ctx context.Context, o order) (row Row, undeserved bool) {
	p := s.process
	release := p.guard(o)
	undelivered := job.WriteLine(p.orders, o) != nil
	last, answered := s.await(o)
	breach := release()
	if !answered || breach.killed {
		s.stop()
	}
	switch row = last.Row; {
	case answered:
		return row, last.OutOfMemory
	case breach.memory > 0:
		row.PeakMemory = breach.memory
		return o.outOfMemory(row), true
	case breach.killed:
		return row.failed(multipref.Unknown, o.Describe(context.DeadlineExceeded)), false
	}
	select {
	case <-ctx.Done():
	case <-time.After(sharedSignal):
	}
	return row.failed(multipref.Error, p.causeOfDeath()), undelivered
}

// await returns the worker's answer or, if it dies first, what is known of the job.
func (s *supervisor) await(o order) (last reply, answered bool) {
	last.Row = rowOf(o.Job)
	since, loading := time.Now(), !s.process.hasLoaded[o.Semantics]
	for r := (reply{}); s.process.replies.Decode(&r) == nil; r = (reply{}) {
		if r.Row.Verdict != "" {
			return r, true
		}
		last, since, loading = r, time.Now(), false
		s.process.hasLoaded[o.Semantics] = true
		s.loaded((r.Row.ReadTime + r.Row.LoadTime).duration())
	}
	if loading {
		last.Row.LoadTime = secondsOf(time.Since(since))
	} else {
		last.Row.QueryTime = secondsOf(time.Since(since))
	}
	return last, false
}

// A breach says whether the guard killed a worker.
type breach struct {
	killed bool
	// memory is what the worker had in use, if that was the reason.
	memory int64
}

// guard kills a worker that goes well beyond a limit, until it is released. A worker
// keeps to its limits by itself and has better measures to report, but it can be stuck.
func (p *process) guard(o order) (release func() breach) {
	if o.Timeout == 0 && o.MemoryLimit == 0 {
		return func() breach { return breach{} }
	}
	released, outcome := make(chan struct{}), make(chan breach)
	go func() {
		b := p.watch(o, released)
		if b.killed {
			_ = p.Process.Kill() // it fails only if the worker has gone
		}
		outcome <- b
	}()
	return func() breach {
		close(released)
		return <-outcome
	}
}

func (p *process) watch(o order, released <-chan struct{}) breach {
	started, looks := time.Now(), time.NewTicker(2*memoryInterval)
	defer looks.Stop()
	for {
		select {
		case <-released:
			return breach{}
		case <-looks.C:
		}
		if o.Timeout > 0 && time.Since(started)-graceTime > o.Timeout {
			return breach{killed: true}
		}
		if o.MemoryLimit > 0 {
			if used := residentMemory(p.Process.Pid); used-graceMemory > o.MemoryLimit {
				return breach{true, used}
			}
		}
	}
}

func (s *supervisor) start(ctx context.Context) error {
	p := &process{Cmd: exec.CommandContext(ctx, s.command[0], s.command[1:]...), hasLoaded: map[multipref.Semantics]bool{}}
	p.Stderr = &p.log
	orders, err := p.StdinPipe()
	if err != nil {
		return err
	}
	replies, err := p.StdoutPipe()
	if err != nil {
		return err
	}
	if err := p.Start(); err != nil {
		return err
	}
	p.orders, p.replies, s.process = orders, json.NewDecoder(replies), p
	return nil
}

// stop kills the worker, which has nothing to save.
func (s *supervisor) stop() {
	if s.process != nil {
		_ = s.process.Process.Kill()
		_ = s.process.Wait()
		s.process = nil
	}
}

func (p *process) causeOfDeath() string {
	cause := fmt.Sprintf("the worker process ended (%v)", p.ProcessState)
	if first, _, _ := strings.Cut(string(bytes.TrimSpace(p.log)), "\n"); first != "" {
		cause += ": " + first
	}
	return cause
}

// firstBytes keeps the start of what is written to it, where a crash names its cause.
type firstBytes []byte

func (b *firstBytes) Write(text []byte) (int, error) {
	const most = 1024
	*b = append(*b, text[:min(len(text), most-len(*b))]...)
	return len(text), nil
}
