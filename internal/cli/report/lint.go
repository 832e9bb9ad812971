package report

import (
	"maps"
	"slices"
	"strings"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/explain"
)

// Lint shows each finding as a compiler would, so that editors and CI can link to it.
// Text has at most limit findings of each check, or all for 0, and counts the others.
func (r *Reporter) Lint(report multipref.LintReport, limit int) {
	r.Warn(report.Warnings)
	if r.encoded(report) {
		return
	}
	counts := map[string]int{}
	for _, f := range report.Findings {
		counts[f.Check]++
		if limit == 0 || counts[f.Check] <= limit {
			r.finding(f)
		}
	}
	for _, check := range slices.Sorted(maps.Keys(counts)) {
		if limit != 0 && counts[check] > limit {
			r.out.printf("%s: %d more not shown, of %d; --limit 0 shows all\n", r.out.paint(yellow, check), counts[check]-limit, counts[check])
		}
	}
	var checks []string
	for i, o := range report.Omitted {
		checks = append(checks, o.Check)
		if i+1 == len(report.Omitted) || report.Omitted[i+1].Reason != o.Reason {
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

func (r *Reporter) finding(f multipref.Finding) {
	where := multipref.Citation{File: f.File, Line: f.Line}.Where()
	r.out.printf("%s: %s: %s\n", r.out.paint(bold, plain(where)), r.out.paint(yellow, f.Check), plain(f.Message))
	r.out.evidence("    ", f.Axioms)
	r.out.printf("  %s: %s\n\n", r.out.paint(bold, "hint"), plain(f.Advice))
}
