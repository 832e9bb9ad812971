package report

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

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

// ReasonersOf returns the reasoners whose results in the comparisons have warnings. They are prepared already.
func ReasonersOf(ctx context.Context, kb *multipref.KnowledgeBase, comparisons []multipref.Comparison) (reasoners []*multipref.Reasoner) {
	for _, comparison := range comparisons {
		for _, result := range comparison.Results {
			if len(result.Warnings) == 0 {
				continue
			}
			reasoner, err := kb.Under(context.WithoutCancel(ctx), result.Semantics)
			if err == nil && !slices.Contains(reasoners, reasoner) {
				reasoners = append(reasoners, reasoner)
			}
		}
	}
	return reasoners
}

// Comparisons shows a table of queries against the semantics that apply to any of them, and why the others do not.
func (r *Reporter) Comparisons(comparisons []multipref.Comparison) {
	for _, comparison := range comparisons {
		for _, result := range comparison.Results {
			r.Warn(result.Warnings)
		}
		r.encoded(comparison)
	}
	if r.JSON || len(comparisons) == 0 {
		return
	}
	columns := [][]cell{{{text: "query"}}}
	for _, comparison := range comparisons {
		columns[0] = append(columns[0], cell{text: plain(comparison.Query)})
	}
	var notes []string
	for i, first := range comparisons[0].Results {
		column, refusals := []cell{{text: string(first.Semantics)}}, []multipref.Result{}
		for _, comparison := range comparisons {
			column = append(column, verdictCell(comparison.Results[i]))
			if comparison.Results[i].Verdict == multipref.NotApplicable {
				refusals = append(refusals, comparison.Results[i])
			}
		}
		if len(refusals) == len(comparisons) {
			notes = append(notes, fmt.Sprintf("%s does not apply: %s", first.Semantics, reason(first)))
			continue
		}
		columns = append(columns, column)
		for _, refusal := range refusals {
			notes = append(notes, fmt.Sprintf("%s does not apply to %s: %s", first.Semantics, plain(refusal.Query), reason(refusal)))
		}
	}
	r.table(columns)
	r.inexactCells(comparisons)
	if len(notes) > 0 {
		r.out.printf("\n%s\n", r.out.paint(faint, strings.Join(notes, "\n")))
	}
}

// inexactCells explains the marks in a table, by the first verdict of each query that has one.
func (r *Reporter) inexactCells(comparisons []multipref.Comparison) {
	gap := "\n"
	for _, comparison := range comparisons {
		i := slices.IndexFunc(comparison.Results, func(result multipref.Result) bool { return !result.Exact })
		if i >= 0 {
			r.out.caveat(gap+inexactMark+" "+plain(comparison.Query)+" is ", comparison.Results[i].Exactness)
			gap = ""
		}
	}
}

// reason returns the first of the faults that kept a semantics from answering.
func reason(result multipref.Result) string {
	first, _, _ := strings.Cut(result.Error, "\n")
	return plain(first)
}

type cell struct {
	text    string
	verdict multipref.Verdict
}

const inexactMark = "*"

func verdictCell(result multipref.Result) cell {
	text := words(result.Verdict)
	if result.Vacuous {
		text += " (vacuous)"
	}
	if !result.Exact {
		text += inexactMark
	}
	return cell{text, result.Verdict}
}

func (r *Reporter) table(columns [][]cell) {
	rows := make([]string, len(columns[0]))
	for _, column := range columns {
		width := 0
		for _, c := range column {
			width = max(width, utf8.RuneCountInString(c.text))
		}
		for i, c := range column {
			text := c.text
			if c.verdict != "" {
				text = r.out.verdict(c.verdict, text)
			}
			rows[i] += text + strings.Repeat(" ", width+2-utf8.RuneCountInString(c.text))
		}
	}
	for _, row := range rows {
		r.out.printf("%s\n", strings.TrimRight(row, " "))
	}
}
