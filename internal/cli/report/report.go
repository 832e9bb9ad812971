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

// Warn shows the warnings that have not been shown yet.
func (r *Reporter) Warn(warnings []dl.Diagnostic) {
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

// Skipped lists the axioms that are outside the logic.
func (r *Reporter) Skipped(skipped []multipref.Skipped) {
	for _, skip := range skipped {
		extent := "skipped"
		if skip.Partly {
			extent = "skipped in part"
		}
		r.log.printf("%s: %s (%s): %s\n", plain(skip.Where()), extent, skip.Construct, plain(skip.Axiom))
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
