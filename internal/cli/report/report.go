// Package report shows the library's results to people, or as JSON to scripts.
package report

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"golang.org/x/term"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
)

// A Reporter writes results to one stream, and warnings and errors to another.
type Reporter struct {
	// JSON selects JSON Lines instead of text for the results.
	JSON bool

	out, log stream
	warned   map[string]bool
	// pending are shown with the next warnings, in place of those in covered.
	pending, covered []dl.Diagnostic
}

// New returns a reporter that uses colour on those of its streams that are terminals.
func New(out, log io.Writer) *Reporter {
	return &Reporter{out: newStream(out), log: newStream(log), warned: map[string]bool{}}
}

// Err returns the first error in writing results.
func (r *Reporter) Err() error { return r.out.err }

type stream struct {
	w      io.Writer
	colour bool
	err    error
}

// IsTerminal reports whether a writer is a terminal.
func IsTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func newStream(w io.Writer) stream {
	return stream{w: w, colour: IsTerminal(w) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"}
}

func (s *stream) printf(format string, args ...any) {
	if s.err == nil {
		_, s.err = fmt.Fprintf(s.w, format, args...)
	}
}

// A style is an SGR code of the terminal.
type style string

const (
	bold   style = "1"
	faint  style = "2"
	red    style = "1;31"
	green  style = "1;32"
	yellow style = "1;33"
)

func (s *stream) paint(how style, text string) string {
	if !s.colour {
		return text
	}
	return "\x1b[" + string(how) + "m" + text + "\x1b[0m"
}

// plain keeps the user's text from moving the cursor or starting a new line.
func plain(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// encoded writes a value as one line if JSON is selected, and reports whether it did.
func (r *Reporter) encoded(value any) bool {
	if r.JSON && r.out.err == nil {
		encoder := json.NewEncoder(r.out.w)
		encoder.SetEscapeHTML(false)
		r.out.err = encoder.Encode(value)
	}
	return r.JSON
}

// Summarize has a summary shown in place of the reasoners' warnings about the knowledge base.
// It waits for the next call of Warn, by when no progress bar is in the way.
func (r *Reporter) Summarize(reasoners ...*multipref.Reasoner) {
	r.pending, r.covered = multipref.SummarizeWarnings(reasoners...)
}

// Detail shows every warning of the reasoners about the knowledge base, and every axiom that they skip.
func (r *Reporter) Detail(reasoners ...*multipref.Reasoner) {
	listed := map[multipref.Skipped]bool{}
	for _, reasoner := range reasoners {
		r.show(reasoner.Warnings())
		for _, skip := range reasoner.Skipped() {
			if !listed[skip] {
				listed[skip] = true
				r.skipped(skip)
			}
		}
	}
	_, r.covered = multipref.SummarizeWarnings(reasoners...)
}

// Warn shows the warnings that have not been shown or summarized yet.
func (r *Reporter) Warn(warnings []dl.Diagnostic) {
	r.show(r.pending)
	for _, warning := range r.covered {
		r.warned[warning.Error()] = true
	}
	r.pending, r.covered = nil, nil
	r.show(warnings)
}

func (r *Reporter) show(warnings []dl.Diagnostic) {
	for _, warning := range warnings {
		if text := warning.Error(); !r.warned[text] {
			r.warned[text] = true
			r.diagnostic(r.log.paint(yellow, "warning"), warning)
		}
	}
}

// shownErrors is enough for every fault of a file that is nearly right, and spares the reader one that is not.
const shownErrors = 100

// Fail shows an error, with the offending lines if it has positions.
func (r *Reporter) Fail(err error) {
	var faults dl.Diagnostics
	var inconsistent *multipref.InconsistentError
	switch {
	case errors.As(err, &inconsistent):
		r.log.printf("%s: %s\n", r.log.paint(red, "error"), plain(err.Error()))
		r.log.citations(inconsistent.Causes)
	case errors.Is(err, context.DeadlineExceeded):
		r.log.printf("%s: the time limit was reached\n", r.log.paint(yellow, "unknown"))
	case errors.Is(err, context.Canceled):
		r.log.printf("%s: interrupted\n", r.log.paint(yellow, "unknown"))
	case errors.As(err, &faults):
		for _, fault := range faults[:min(len(faults), shownErrors)] {
			r.diagnostic(r.log.paint(red, "error"), fault)
		}
		if len(faults) > shownErrors {
			r.log.printf("… and %d more errors\n", len(faults)-shownErrors)
		}
	default:
		r.log.printf("%s: %v\n", r.log.paint(red, "error"), err)
	}
}

func (r *Reporter) diagnostic(severity string, d dl.Diagnostic) {
	if where := d.Pos.Where(); where != "" {
		severity = r.log.paint(bold, plain(where)) + ": " + severity
	}
	text := severity + ": " + plain(d.Message) + "\n"
	if excerpt := d.Pos.Excerpt(); excerpt != "" {
		text += "    " + strings.ReplaceAll(excerpt, "\n", "\n    ") + "\n"
	}
	if d.Advice != "" {
		text += "  " + r.log.paint(bold, "hint") + ": " + plain(d.Advice) + "\n"
	}
	r.log.printf("%s", text)
}

func (r *Reporter) skipped(skip multipref.Skipped) {
	extent := "skipped"
	if skip.Partly {
		extent = "skipped in part"
	}
	r.log.printf("%s: %s (%s): %s\n", plain(skip.Where()), extent, skip.Construct, plain(skip.Axiom))
}

// caveat says in one line that an answer is not exact, if it is not.
func (s *stream) caveat(indent string, exactness multipref.Exactness) {
	if text := exactness.Caveat(); text != "" {
		s.printf("%s%s\n", indent, s.paint(yellow, plain(text)))
	}
}

func (s *stream) citations(citations []multipref.Citation) {
	for _, c := range citations {
		s.printf("    %s\n", s.citation(c))
	}
}

func (s *stream) citation(c multipref.Citation) string {
	return plain(c.Axiom) + "  " + s.paint(faint, "("+plain(c.Where())+")")
}
