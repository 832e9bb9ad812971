package batch

import (
	"cmp"
	"context"
	"encoding/json"
	"io"
	"runtime/debug"
	"time"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/base/stopwatch"
	"github.com/multipref/multipref/internal/cli/job"
	"github.com/multipref/multipref/internal/read/source"
	"github.com/multipref/multipref/internal/semantics"
)

// memoryInterval is the time between two looks at the memory in use.
const memoryInterval = 5 * time.Millisecond

// An order is a line from the parent to a worker. All orders to one worker have the same source.
type order struct {
	job.Job
	MemoryLimit int64
}

func (o order) outOfMemory(row Row) Row {
	return row.failed(multipref.Unknown, "the memory limit of "+source.Size(o.MemoryLimit)+" was reached")
}

// A reply is a line from a worker. One without a verdict says that a load is over.
type reply struct {
	Row         Row
	OutOfMemory bool
}

// Work is the life of a worker process, which must exit when it returns.
//
// It returns, even in the middle of a job, when its input or the context ends.
// The parent alone holds the other end of that pipe, so no worker outlives it.
func Work(ctx context.Context, in io.Reader, out io.Writer) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	orders := make(chan order, 1)
	go func() {
		defer stop()
		decoder := json.NewDecoder(in)
		for o := (order{}); decoder.Decode(&o) == nil; o = (order{}) {
			orders <- o
		}
	}()
	w := &worker{out: out, reasoners: map[multipref.Semantics]*multipref.Reasoner{}, gauge: openGauge()}
	for {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case o := <-orders:
			last, err := w.perform(ctx, o)
			if err == nil {
				err = job.WriteLine(out, last)
			}
			if err != nil || last.OutOfMemory {
				return err
			}
		}
	}
}

type worker struct {
	out     io.Writer
	gauge   *gauge
	kb      *multipref.KnowledgeBase
	openErr error
	// translated is set once the files have been made into axioms.
	translated bool
	reasoners  map[multipref.Semantics]*multipref.Reasoner
}

// perform keeps watch while another goroutine does the job, since that may be stuck in C.
func (w *worker) perform(ctx context.Context, o order) (reply, error) {
	var looks <-chan time.Time
	if o.MemoryLimit > 0 {
		// Garbage must not count against the job.
		debug.SetMemoryLimit(o.MemoryLimit / 4 * 3)
		ticker := time.NewTicker(memoryInterval)
		defer ticker.Stop()
		looks = ticker.C
	}
	w.gauge.reset()
	a := &attempt{row: rowOf(o.Job), reasoner: w.reasoners[o.Semantics]}
	// A signal must end the worker without a row, not the job with one.
	limited, cancel := o.Limit(context.WithoutCancel(ctx))
	defer cancel()
	for steps := a.begin(limited, w, o.Job); ; {
		select {
		case <-ctx.Done():
			return reply{}, ctx.Err()
		case <-looks:
		case finish := <-steps:
			finish()
			if a.row.Verdict == "" && a.reasoner != nil {
				if err := job.WriteLine(w.out, reply{Row: a.measured(w.gauge)}); err != nil {
					return reply{}, err
				}
			}
			if a.row.Verdict == "" {
				steps = a.begin(limited, w, o.Job)
			}
		}
		switch row := a.measured(w.gauge); {
		case o.MemoryLimit > 0 && row.PeakMemory > o.MemoryLimit:
			return reply{o.outOfMemory(row), true}, nil
		case row.Verdict != "":
			return reply{Row: row}, nil
		}
	}
}

// An attempt takes a job through its steps: reading and preparing, unless those were done for an earlier job, and the query.
// Only the watching goroutine changes it.
type attempt struct {
	row      Row
	reasoner *multipref.Reasoner
	watch    stopwatch.Stopwatch
	// clock is the time in the row that has been running since started.
	clock   *Seconds
	started time.Time
}

// begin starts the next step. When that ends, the channel gives a function that records its outcome.
func (a *attempt) begin(ctx context.Context, w *worker, j job.Job) <-chan func() {
	ended := make(chan func(), 1)
	a.started = time.Now()
	if a.reasoner == nil && w.mustRead(j) {
		a.clock = &a.row.ReadTime
		go func() {
			w.read(ctx, j)
			ended <- func() { a.record(j, multipref.Result{}, w.openErr) }
		}()
		return ended
	}
	if a.reasoner == nil {
		a.clock = &a.row.LoadTime
		go func() {
			reasoner, err := w.load(ctx, j)
			ended <- func() { a.reasoner = reasoner; a.record(j, multipref.Result{}, err) }
		}()
		return ended
	}
	a.clock, a.row.Semantics = &a.row.QueryTime, a.reasoner.Semantics()
	go func() {
		result, err := a.reasoner.Check(a.watch.Attach(ctx), j.Query)
		ended <- func() { a.record(j, result, err) }
	}()
	return ended
}

func (a *attempt) record(j job.Job, result multipref.Result, err error) {
	*a.clock, a.clock = secondsOf(time.Since(a.started)), nil
	a.row.Verdict, a.row.Vacuous = result.Verdict, result.Vacuous
	if result.Verdict != "" {
		a.row.Exactness = result.Exactness
	}
	for _, warning := range result.Warnings {
		a.row.Warnings = append(a.row.Warnings, warning.Error())
	}
	if result.Inconsistency != nil {
		err = result.Inconsistency
	}
	if err != nil {
		a.row = a.row.failed(multipref.VerdictOf(err), j.Describe(err))
	}
}

// measured returns the row with the measures so far.
func (a *attempt) measured(g *gauge) Row {
	if a.clock != nil {
		*a.clock = secondsOf(time.Since(a.started))
	}
	a.row.GroundTime, a.row.SolveTime = secondsOf(a.watch.Total(stopwatch.Ground)), secondsOf(a.watch.Total(stopwatch.Solve))
	a.row.PeakMemory = max(a.row.PeakMemory, g.peak())
	return a.row
}

func (w *worker) mustRead(j job.Job) bool {
	return w.openErr == nil && (w.kb == nil || !w.translated && w.needsAxioms(j))
}

func (w *worker) needsAxioms(j job.Job) bool {
	entry, _ := semantics.Find(string(cmp.Or(j.Semantics, w.kb.Stated())))
	return entry.OverTriples == nil
}

// read does, once, all that the semantics share. After a time limit the parent starts another worker.
func (w *worker) read(ctx context.Context, j job.Job) {
	if w.kb == nil {
		w.kb, w.openErr = j.Open(ctx)
	}
	if w.openErr == nil && w.needsAxioms(j) {
		// Preparing the semantics reports any fault in them.
		_, _, _ = w.kb.Axioms(ctx)
		w.translated = true
	}
}

// load prepares a semantics.
func (w *worker) load(ctx context.Context, j job.Job) (*multipref.Reasoner, error) {
	if w.openErr != nil {
		return nil, w.openErr
	}
	reasoner, err := w.kb.Under(ctx, j.Semantics)
	if err == nil {
		w.reasoners[j.Semantics], w.reasoners[reasoner.Semantics()] = reasoner, reasoner
	}
	return reasoner, err
}
