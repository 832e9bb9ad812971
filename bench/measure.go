package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

// A process is one side of a comparison.
type process struct {
	label   string
	command []string
	// check finds fault with the standard output and exit code.
	check func(output string, exitCode int) error
}

// A usage is what one run of a process took.
type usage struct {
	Time     time.Duration
	Peak     int64 // resident bytes
	ExitCode int
	Stopped  bool // at the time limit
}

// A child is charged at least the peak memory of the process that starts it,
// and we hold large inputs. So a fresh copy of this program starts each one.
const launchArgument = "-launch"

// launch runs a command within a time limit, and writes its usage to a file.
func launch(args []string) int {
	limit, _ := time.ParseDuration(args[1])
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	command := exec.CommandContext(ctx, args[2], args[3:]...)
	command.Stdout, command.Stderr = os.Stdout, os.Stderr
	start := time.Now()
	if err := command.Run(); command.ProcessState == nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	u := usage{time.Since(start), command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss, command.ProcessState.ExitCode(), ctx.Err() != nil}
	if runtime.GOOS != "darwin" {
		u.Peak *= 1024
	}
	text, _ := json.Marshal(u)
	if os.WriteFile(args[0], text, 0o600) != nil {
		return 1
	}
	return 0
}

func (b *bench) once(p process) (u usage, err error) {
	self, err := os.Executable()
	if err != nil {
		return u, err
	}
	record := filepath.Join(b.folder, "usage.json")
	launcher := exec.Command(self, append([]string{launchArgument, record, b.limit.String()}, p.command...)...)
	var log bytes.Buffer
	b.output.Reset()
	launcher.Stdout, launcher.Stderr = &b.output, &log
	if err := launcher.Run(); err != nil {
		return u, fmt.Errorf("%s: %w: %s", p.label, err, &log)
	}
	text, err := os.ReadFile(record)
	err = errors.Join(err, json.Unmarshal(text, &u))
	if err != nil || u.Stopped {
		return u, err
	}
	if err := p.check(b.output.String(), u.ExitCode); err != nil {
		return u, fmt.Errorf("%s: %w\n%.500s", p.label, err, &log)
	}
	return u, nil
}

// shortestTurn is how long a quick process is repeated in each round, since one run of a few milliseconds is mostly noise.
const shortestTurn = 100 * time.Millisecond

// measure runs the processes in turn, so that a change in the machine's load affects them alike.
func (b *bench) measure(processes []process) ([]usage, error) {
	samples := make([][]usage, len(processes))
	for round := range b.runs {
		for i, p := range processes {
			if round > 0 && samples[i][0].Time > b.limit/4 {
				continue
			}
			for spent := time.Duration(0); spent < shortestTurn; {
				u, err := b.once(p)
				if err != nil {
					return nil, err
				}
				samples[i] = append(samples[i], u)
				spent = spent + u.Time
			}
		}
	}
	medians := make([]usage, len(processes))
	for i, runs := range samples {
		slices.SortFunc(runs, func(a, b usage) int { return cmp.Compare(a.Peak, b.Peak) })
		peak := runs[len(runs)/2].Peak
		slices.SortFunc(runs, func(a, b usage) int { return cmp.Compare(a.Time, b.Time) })
		medians[i] = runs[len(runs)/2]
		medians[i].Peak = peak
	}
	return medians, nil
}

// measureRow returns the figures of a row, and whether each of its targets is met.
func (b *bench) measureRow(r row) (string, error) {
	var processes []process
	for _, prepare := range r.sides {
		p, err := prepare()
		if err != nil {
			return "", err
		}
		processes = append(processes, p)
	}
	usages, err := b.measure(processes)
	if err != nil {
		return "", err
	}
	var parts []string
	for i, u := range usages {
		duration := fmt.Sprintf("%.3f s", u.Time.Seconds())
		if u.Stopped {
			duration = "over " + b.limit.String()
		}
		parts = append(parts, fmt.Sprintf("%s %s, %d MB", processes[i].label, duration, u.Peak/1e6))
	}
	for _, t := range r.targets {
		figure, met := t(usages)
		if !met || usages[0].Stopped {
			figure += " MISSED"
		}
		parts = append(parts, figure)
	}
	return strings.Join(parts, " | "), nil
}

// A target judges the first of a row's processes against the second.
type target func([]usage) (figure string, met bool)

func fasterBy(times float64) target {
	return func(u []usage) (string, bool) {
		ratio := u[1].Time.Seconds() / u[0].Time.Seconds()
		return fmt.Sprintf("%.1f× faster (target %g)", ratio, times), ratio >= times
	}
}

func speedUp(u []usage) (string, bool) {
	return fmt.Sprintf("%.1f× faster", u[1].Time.Seconds()/u[0].Time.Seconds()), true
}

func timeWithin(times float64) target {
	return func(u []usage) (string, bool) {
		ratio := u[0].Time.Seconds() / u[1].Time.Seconds()
		return fmt.Sprintf("%.2f× the time (at most %g)", ratio, times), ratio <= times
	}
}

func memoryWithin(times float64) target {
	return func(u []usage) (string, bool) {
		ratio := float64(u[0].Peak) / float64(u[1].Peak)
		return fmt.Sprintf("%.2f× the memory (at most %g)", ratio, times), ratio <= times
	}
}

func underGiB(limit int64) target {
	return func(u []usage) (string, bool) { return fmt.Sprintf("under %d GiB", limit), u[0].Peak < limit<<30 }
}
