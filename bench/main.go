// Command bench measures multipref against its peers and against itself, as
// ratios of whole processes run side by side, with every verdict checked.
//
//	go run ./bench [-runs N] [-limit DURATION] [PATTERN]
//
// PATTERN is a regular expression that selects rows by name. Rows that need
// outside ontologies take them from the folder in MULTIPREF_CORPUS.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"time"
)

func main() {
	if len(os.Args) > 1 && os.Args[1] == launchArgument {
		os.Exit(launch(os.Args[2:]))
	}
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// A bench holds the settings and the scratch folder of one run.
type bench struct {
	binary, released, corpus, folder string
	runs                             int
	limit                            time.Duration
	// output serves every process, since one would have to wait while a new buffer grew.
	output bytes.Buffer
}

func run() error {
	b := bench{corpus: os.Getenv("MULTIPREF_CORPUS")}
	flag.StringVar(&b.binary, "binary", "bin/multipref", "the command to measure")
	flag.StringVar(&b.released, "released", "bin/released/multipref", "the command of the last release")
	flag.IntVar(&b.runs, "runs", 5, "rounds, in each of which every side runs; the median counts")
	flag.DurationVar(&b.limit, "limit", time.Minute, "time after which a process is stopped")
	flag.Parse()
	pattern, err := regexp.Compile(flag.Arg(0))
	if err != nil {
		return err
	}
	if b.folder, err = os.MkdirTemp("", "multipref-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.folder)

	fmt.Printf("%d cores, median of %d rounds\n", runtime.NumCPU(), b.runs)
	var failures []error
	for _, r := range b.rows() {
		if !pattern.MatchString(r.name) {
			continue
		}
		line, err := b.measureRow(r)
		if missing, ok := errors.AsType[missingError](err); ok {
			line = "skipped: " + missing.Error()
		} else if err != nil {
			line = "FAILED"
			failures = append(failures, fmt.Errorf("%s: %w", r.name, err))
		}
		fmt.Printf("%-30s %s\n", r.name, line)
	}
	return errors.Join(failures...)
}

// A missingError names a peer or an input that is not installed.
type missingError string

func (e missingError) Error() string { return string(e) }
