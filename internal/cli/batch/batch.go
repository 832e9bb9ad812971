// Package batch runs the jobs of a manifest, and gives each exactly one row.
//
// Only the end of a process is sure to stop clingo's grounder and to give back
// its memory, so jobs run in worker processes ([Work]), one knowledge base to
// a worker. The parent ([Run]) hands out jobs (schedule.go), replaces a worker
// that dies or overruns (process.go), and alone writes rows (results.go).
package batch

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
)

// Config sets up a run.
type Config struct {
	// Worker is the command line of a process that calls [Work] on its standard streams.
	Worker []string
	// Jobs is how many run at once.
	Jobs int
	// MemoryLimit is in bytes, for each job; 0 means none.
	MemoryLimit int64
	Shard       Shard

	Format Format
	// Output is the file that gets each row as it finishes. If it is "", Stdout gets them in the manifest's order.
	Output string
	Stdout io.Writer
	// Resume keeps the rows that Output has, and runs the other jobs.
	Resume bool
	// RetryUnknown then also runs the jobs whose rows have the verdict unknown, and replaces those.
	RetryUnknown bool

	// Warn and Progress must be set. They are called by one goroutine at a time.
	Warn     func([]dl.Diagnostic)
	Progress func(done, total int)
}

// A Summary counts the rows of a shard, those of earlier runs included.
type Summary struct {
	Total, Earlier int
	Verdicts       map[multipref.Verdict]int
}

func verdicts() []multipref.Verdict {
	return []multipref.Verdict{multipref.Entailed, multipref.NotEntailed, multipref.Inconsistent, multipref.Unknown, multipref.Error}
}

// Done returns how many jobs have a row.
func (s Summary) Done() (done int) {
	for _, count := range s.Verdicts {
		done += count
	}
	return done
}

func (s Summary) String() string {
	text := fmt.Sprintf("%d of %d jobs done", s.Done(), s.Total)
	if s.Earlier > 0 {
		text += fmt.Sprintf(" (%d earlier)", s.Earlier)
	}
	var counts []string
	for _, verdict := range verdicts() {
		if s.Verdicts[verdict] > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", s.Verdicts[verdict], verdict))
		}
	}
	return strings.TrimSuffix(text+": "+strings.Join(counts, ", "), ": ")
}

// Run runs the tasks of a manifest. A job that fails is no error of Run. If the
// context ends, the jobs under way get no row, so that resuming runs them again.
func Run(ctx context.Context, manifest []Task, config Config) (Summary, error) {
	tasks := config.Shard.of(manifest)
	r := &run{Config: config, summary: Summary{Total: len(tasks), Verdicts: map[multipref.Verdict]int{}}}
	var err error
	if config.Output == "" {
		err = r.inOrder(ctx, tasks)
	} else {
		err = r.intoFile(ctx, manifest, tasks)
	}
	return r.summary, err
}

type run struct {
	Config
	summary Summary
}

func (r *run) inOrder(ctx context.Context, tasks []Task) error {
	if err := r.Format.writeHeader(r.Stdout); err != nil {
		return err
	}
	held, next := map[int]Row{}, 0
	err := r.execute(ctx, tasks, func(i int, row Row) error {
		for held[i] = row; held[next].Verdict != ""; next++ {
			if err := r.Format.write(r.Stdout, held[next]); err != nil {
				return err
			}
			delete(held, next)
		}
		return nil
	})
	if ctx.Err() != nil {
		// What had finished behind an interrupted job is still worth having.
		for _, i := range slices.Sorted(maps.Keys(held)) {
			err = cmp.Or(r.Format.write(r.Stdout, held[i]), err)
		}
	}
	return err
}

func (r *run) intoFile(ctx context.Context, manifest, tasks []Task) (err error) {
	file, err := openResults(r.Output, r.Format, r.Resume)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, file.Close()) }()
	strays, err := file.match(manifest)
	if err != nil {
		return err
	}
	if strays > 0 {
		r.Warn([]dl.Diagnostic{{Message: fmt.Sprintf("%s keeps %d rows whose ids are not in the manifest", r.Output, strays)}})
	}
	if r.RetryUnknown {
		if err := file.dropUnknown(tasks); err != nil {
			return err
		}
	}
	if err := file.begin(); err != nil {
		return err
	}
	tasks = slices.DeleteFunc(tasks, func(task Task) bool {
		row, done := file.earlier[keyOf(task.ID)]
		if done {
			r.summary.Earlier++
			r.summary.Verdicts[row.verdict]++
		}
		return done
	})
	return r.execute(ctx, tasks, func(_ int, row Row) error { return file.format.write(file, row) })
}

// execute calls write with the index and the row of each task, one call at a time. It leaves no worker behind.
func (r *run) execute(interruptible context.Context, tasks []Task, write func(int, Row) error) error {
	ctx, abort := context.WithCancelCause(interruptible)
	defer abort(nil)
	var writing sync.Mutex
	finish := func(i int, row Row) {
		writing.Lock()
		defer writing.Unlock()
		if ctx.Err() != nil {
			return
		}
		if err := write(i, row); err != nil {
			abort(fmt.Errorf("cannot write the results: %w", err))
			return
		}
		r.summary.Verdicts[row.Verdict]++
		r.Progress(r.summary.Done(), r.summary.Total)
	}
	r.Progress(r.summary.Done(), r.summary.Total)
	for i, task := range tasks {
		if task.Fault != nil {
			finish(i, rowOf(task.Job).failed(multipref.Error, task.Fault.Error()))
		}
	}
	s := newSchedule(tasks)
	var slots sync.WaitGroup
	for range min(r.Jobs, len(tasks)) {
		slots.Go(func() {
			for g := s.join(ctx); g != nil; g = s.join(ctx) {
				if err := r.drain(ctx, g, tasks, finish); err != nil {
					abort(err)
				}
			}
		})
	}
	slots.Wait()
	if r.summary.Done() < r.summary.Total {
		return cmp.Or(interruptible.Err(), context.Cause(ctx))
	}
	return nil
}

// drain runs the jobs of a group until none is left.
func (r *run) drain(ctx context.Context, g *group, tasks []Task, finish func(int, Row)) error {
	w := &supervisor{command: r.Worker, loaded: g.shareAfter}
	defer w.stop()
	for i, more := g.take(); more; i, more = g.take() {
		row, err := w.run(ctx, order{tasks[i].Job, r.MemoryLimit})
		if err != nil {
			return err
		}
		if w.process == nil {
			g.shareAfter(0) // the next job loads afresh anyway
		}
		finish(i, row)
	}
	return nil
}
