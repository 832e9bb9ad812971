package main

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/multipref/multipref/internal/cli/report"
)

const (
	// progressDelay keeps the bar out of runs that are over before one could read it.
	progressDelay  = time.Second
	progressPeriod = 100 * time.Millisecond
	progressWidth  = 30
	clearLine      = "\r\x1b[K"
)

// A progress is a bar that appears on a terminal once work has taken a while. It is safe for concurrent use.
//
// It is our own because the usual library links net/http, which slows every start.
type progress struct {
	w     io.Writer
	what  string
	start time.Time

	mutex           sync.Mutex
	timer           *time.Timer
	done, total     int
	shown, finished bool
}

func startProgress(w io.Writer, what string) *progress {
	p := &progress{w: w, what: what, start: time.Now()}
	if report.IsTerminal(w) {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.timer = time.AfterFunc(progressDelay, p.draw)
	}
	return p
}

func (p *progress) set(done, total int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done, p.total = done, total
}

func (p *progress) draw() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if !p.finished {
		p.shown = true
		fmt.Fprint(p.w, clearLine+progressLine(p.what, p.done, p.total, time.Since(p.start)))
		p.timer.Reset(progressPeriod)
	}
}

func progressLine(what string, done, total int, elapsed time.Duration) string {
	share := float64(min(done, total)) / float64(max(total, 1))
	filled := int(share * progressWidth)
	return fmt.Sprintf("%s %3d%% |%s%s| %d/%d, %v", what, int(100*share),
		strings.Repeat("█", filled), strings.Repeat(" ", progressWidth-filled), done, total, elapsed.Truncate(time.Second))
}

// finish clears the bar. It may be called again.
func (p *progress) finish() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.shown {
		fmt.Fprint(p.w, clearLine)
	}
	p.shown, p.finished = false, true
}
