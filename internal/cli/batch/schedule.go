package batch

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/multipref/multipref/internal/cli/job"
)

// leastPatience keeps a group of quick jobs with one worker, however small its knowledge base.
const leastPatience = 250 * time.Millisecond

// A schedule hands out the groups of jobs that share a knowledge base.
//
// Each group gets one worker, and so one load. When no group is left to start,
// idle workers help with a group, but only after its jobs have run for as long
// as its load took: from then on a second load costs less than has been spent.
type schedule struct {
	mutex     sync.Mutex
	changed   *sync.Cond
	unstarted []*group
	started   []*group // those with jobs left
}

type group struct {
	schedule *schedule
	pending  []int // indexes of tasks
	workers  int
	timer    *time.Timer
	shared   bool
}

func newSchedule(tasks []Task) *schedule {
	s, groups := &schedule{}, map[job.Key]*group{}
	s.changed = sync.NewCond(&s.mutex)
	for i, task := range tasks {
		if task.Fault != nil {
			continue
		}
		key := task.Key()
		if groups[key] == nil {
			groups[key] = &group{schedule: s}
			s.unstarted = append(s.unstarted, groups[key])
		}
		groups[key].pending = append(groups[key].pending, i)
	}
	return s
}

// update changes the schedule, and wakes those who wait in join.
func (s *schedule) update(change func()) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	change()
	s.changed.Broadcast()
}

// join waits for a group that needs a worker. It returns nil when every job is taken or the context ends.
func (s *schedule) join(ctx context.Context) *group {
	defer context.AfterFunc(ctx, func() { s.update(func() {}) })()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for ; ctx.Err() == nil && len(s.unstarted)+len(s.started) > 0; s.changed.Wait() {
		if g := s.neediest(); g != nil {
			g.workers++
			return g
		}
	}
	return nil
}

func (s *schedule) neediest() (best *group) {
	if len(s.unstarted) > 0 {
		best, s.unstarted = s.unstarted[0], s.unstarted[1:]
		s.started = append(s.started, best)
		return best
	}
	for _, g := range s.started {
		if g.shared && (best == nil || len(g.pending)*best.workers > len(best.pending)*g.workers) {
			best = g
		}
	}
	return best
}

// take returns the next job of the group.
func (g *group) take() (task int, ok bool) {
	s := g.schedule
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if len(g.pending) == 0 {
		return 0, false
	}
	if task, g.pending = g.pending[0], g.pending[1:]; len(g.pending) == 0 {
		s.started = slices.DeleteFunc(s.started, func(other *group) bool { return other == g })
		s.changed.Broadcast()
	}
	return task, true
}

// shareAfter lets other workers join the group once it has run for as long as it took to load. Only the first call counts.
func (g *group) shareAfter(load time.Duration) {
	s := g.schedule
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if g.timer == nil && len(g.pending) > 0 {
		g.timer = time.AfterFunc(max(load, leastPatience), func() { s.update(func() { g.shared = true }) })
	}
}
