package main

import (
	"io"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/multipref/multipref/internal/report"
)

// progressDelay keeps the bar out of runs that are over before one could read it.
const progressDelay = time.Second

// A progress is a bar that appears on a terminal once work has taken a while. It is safe for concurrent use.
type progress struct {
	mutex       sync.Mutex
	timer       *time.Timer
	bar         *progressbar.ProgressBar
	done, total int
	finished    bool
}

func startProgress(w io.Writer, what string) *progress {
	p := &progress{total: 1}
	if !report.IsTerminal(w) {
		return p
	}
	p.timer = time.AfterFunc(progressDelay, func() {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		if !p.finished {
			p.bar = progressbar.NewOptions(p.total, progressbar.OptionSetWriter(w), progressbar.OptionSetDescription(what),
				progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish(), progressbar.OptionSetRenderBlankState(true))
			p.draw()
		}
	})
	return p
}

func (p *progress) set(done, total int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done, p.total = done, max(total, 1)
	p.draw()
}

// A bar that cannot be drawn is no reason to fail, so its errors are dropped.
func (p *progress) draw() {
	if p.bar != nil {
		if p.bar.GetMax() != p.total {
			p.bar.ChangeMax(p.total)
		}
		_ = p.bar.Set(p.done)
	}
}

// finish clears the bar. It may be called again.
func (p *progress) finish() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.timer != nil {
		p.timer.Stop()
	}
	if p.bar != nil {
		_ = p.bar.Finish()
	}
	p.bar, p.finished = nil, true
}
