package report

import (
	"strings"

	"github.com/multipref/multipref"
)

func (s *stream) verdict(v multipref.Verdict, text string) string {
	switch v {
	case multipref.Entailed:
		return s.paint(green, text)
	case multipref.NotEntailed, multipref.Unknown:
		return s.paint(yellow, text)
	case multipref.NotApplicable:
		return s.paint(faint, text)
	}
	return s.paint(red, text)
}

func words(v multipref.Verdict) string { return strings.ReplaceAll(string(v), "-", " ") }

// Note tells the log something that a script has no need of.
func (r *Reporter) Note(text string) {
	if !r.JSON {
		r.log.printf("%s\n", text)
	}
}

// Hint shows advice under a verdict, if there is any.
func (r *Reporter) Hint(advice string) {
	if advice != "" {
		r.out.printf("  %s\n", plain(advice))
	}
}

// Result shows the answer to a query.
func (r *Reporter) Result(result multipref.Result) {
	r.Warn(result.Warnings)
	if r.encoded(result) {
		return
	}
	r.out.printf("%s: %s\n", r.out.verdict(result.Verdict, words(result.Verdict)), plain(result.Query))
	r.out.caveat("  ", result.Exactness)
	if result.Vacuous {
		r.out.printf("  vacuously: its subject can have no instances\n")
	}
	for _, reading := range result.Readings {
		outcome, properties := "fails in another:    ", strings.Join(reading.Properties, ", ")
		if reading.Holds {
			outcome = "holds in one reading:"
		}
		if properties == "" {
			properties = "(no default of its own)"
		}
		r.out.printf("  %s %s\n", outcome, properties)
	}
	if result.Method == "datalog" {
		r.out.printf("  by the Datalog construction\n")
	}
	if fault := result.Inconsistency; fault != nil {
		r.out.printf("  %s\n  because of:\n", plain(fault.Reason))
		r.out.citations(fault.Causes)
	}
}
