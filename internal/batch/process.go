package batch

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"sync/atomic"
	"time"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/job"
)

const (
	// grace is how long after its time limit a worker may take to say so, with its measures, before it is killed.
	grace = time.Second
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
	orders  io.Writer
	replies *json.Decoder
	log     firstBytes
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
	var overdue atomic.Bool
	if o.Timeout > 0 {
		timer := time.AfterFunc(max(o.Timeout+grace, o.Timeout), func() {
			overdue.Store(true)
			_ = p.Process.Kill() // it fails only if the worker has gone
		})
		defer func() {
			if !timer.Stop() {
				s.stop()
			}
		}()
	}
	row, since, loading := rowOf(o.Job), time.Now(), true
	undelivered := job.WriteLine(p.orders, o) != nil
	for r := (reply{}); p.replies.Decode(&r) == nil; r = (reply{}) {
		if r.Row.Verdict != "" {
			return r.Row, r.OutOfMemory
		}
		row, since, loading = r.Row, time.Now(), false
		s.loaded(row.LoadTime.duration())
	}
	if loading {
		row.LoadTime = secondsOf(time.Since(since))
	} else {
		row.QueryTime = secondsOf(time.Since(since))
	}
	s.stop()
	if overdue.Load() {
		return row.failed(multipref.Unknown, o.Describe(context.DeadlineExceeded)), false
	}
	select {
	case <-ctx.Done():
	case <-time.After(sharedSignal):
	}
	return row.failed(multipref.Error, p.causeOfDeath()), undelivered
}

func (s *supervisor) start(ctx context.Context) error {
	p := &process{Cmd: exec.CommandContext(ctx, s.command[0], s.command[1:]...)}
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
