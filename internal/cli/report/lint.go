package report

import (
	"strings"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/explain"
)

// Lint shows each finding as a compiler would, so that editors and CI can link to it.
func (r *Reporter) Lint(report multipref.LintReport) {
	r.Warn(report.Warnings)
	if r.encoded(report) {
		return
	}
	for _, f := range report.Findings {
		where := multipref.Citation{File: f.File, Line: f.Line}.Where()
		r.out.printf("%s: %s: %s\n", r.out.paint(bold, plain(where)), r.out.paint(yellow, f.Check), plain(f.Message))
		r.out.evidence("    ", f.Axioms)
		r.out.printf("  %s: %s\n\n", r.out.paint(bold, "hint"), plain(f.Advice))
	}
	var checks []string
	for i, o := range report.Omitted {
		if checks = append(checks, o.Check); i+1 == len(report.Omitted) || report.Omitted[i+1].Reason != o.Reason {
			r.out.printf("%s\n", r.out.paint(faint, "not checked in full: "+strings.Join(checks, ", ")+" ("+o.Reason+")"))
			checks = nil
		}
	}
	total := r.out.paint(green, "no findings")
	if len(report.Findings) > 0 {
		total = r.out.paint(yellow, explain.Count(len(report.Findings), "finding", "findings"))
	}
	r.out.printf("%s under %s\n", total, report.Semantics)
	r.out.caveat("  ", report.Exactness)
}
