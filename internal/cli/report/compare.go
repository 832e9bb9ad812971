package report

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/multipref/multipref"
)

const (
	// pageWidth is the most columns that a line of a comparison takes, unless one word is longer.
	pageWidth   = 100
	columnGap   = 2
	inexactMark = "*"
	differMark  = "≠"
)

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

// Comparisons shows a table with a row for each semantics that applies and a column for each query, and says why the
// other semantics do not apply. The rows are in the given order, if there is one. Queries that do not fit start a new table.
func (r *Reporter) Comparisons(comparisons []multipref.Comparison, order []multipref.Semantics) {
	for _, comparison := range comparisons {
		for _, result := range comparison.Results {
			r.Warn(result.Warnings)
		}
		r.encoded(comparison)
	}
	if r.JSON || len(comparisons) == 0 {
		return
	}
	rows := applicableRows(comparisons, order)
	names := column{{}}
	for _, row := range rows {
		names = append(names, cell{text: string(comparisons[0].Results[row].Semantics)})
	}
	for next := 0; next < len(comparisons) && len(rows) > 0; {
		if next > 0 {
			r.out.printf("\n")
		}
		next = r.tableFrom(next, comparisons, rows, names)
	}
	r.footnotes(yellow, inexactNotes(comparisons))
	r.footnotes(yellow, unknownNotes(comparisons))
	r.footnotes(faint, refusalNotes(comparisons, rows))
}

// applicableRows returns the places in the results of the semantics that apply to some query.
func applicableRows(comparisons []multipref.Comparison, order []multipref.Semantics) (rows []int) {
	first := comparisons[0].Results
	for row := range first {
		if slices.ContainsFunc(comparisons, func(c multipref.Comparison) bool { return c.Results[row].Verdict != multipref.NotApplicable }) {
			rows = append(rows, row)
		}
	}
	slices.SortStableFunc(rows, func(a, b int) int {
		return slices.Index(order, first[a].Semantics) - slices.Index(order, first[b].Semantics)
	})
	return rows
}

// tableFrom lists as many queries as fit into one table, shows that, and returns the place of the next query.
func (r *Reporter) tableFrom(next int, comparisons []multipref.Comparison, rows []int, names column) int {
	columns, width := []column{names}, names.width()
	digits := len(strconv.Itoa(len(comparisons)))
	for ; next < len(comparisons); next++ {
		verdicts, mark := column{}, " "
		for _, row := range rows {
			verdicts = append(verdicts, verdictCell(comparisons[next].Results[row]))
		}
		if verdicts.differ() {
			mark = differMark
		}
		verdicts = slices.Insert(verdicts, 0, cell{text: fmt.Sprint(next+1, " ", mark)})
		width += columnGap + verdicts.width()
		if width > pageWidth && len(columns) > 1 {
			break
		}
		columns = append(columns, verdicts)
		r.out.printf("%s\n", wrapped(fmt.Sprintf("%*d %s ", digits, next+1, mark), plain(comparisons[next].Query)))
	}
	r.out.printf("\n")
	r.table(columns)
	return next
}

// inexactNotes explains the marks in a table, by the first verdict of each query that has one.
func inexactNotes(comparisons []multipref.Comparison) (notes []string) {
	for _, comparison := range comparisons {
		i := slices.IndexFunc(comparison.Results, func(result multipref.Result) bool { return !result.Exact })
		if i >= 0 {
			notes = append(notes, inexactMark+" "+comparison.Query+" is "+comparison.Results[i].Caveat())
		}
	}
	return notes
}

// unknownNotes says, once, why minimal entailment has no verdict.
func unknownNotes(comparisons []multipref.Comparison) []string {
	for _, comparison := range comparisons {
		for _, result := range comparison.Results {
			if result.Verdict == multipref.Unknown && result.Semantics == multipref.MinimalEntailment {
				return []string{fmt.Sprintf("%s is unknown for %s: %s", result.Semantics, comparison.Query, result.Error)}
			}
		}
	}
	return nil
}

// refusalNotes says why semantics do not apply, once for all that have the same reason.
func refusalNotes(comparisons []multipref.Comparison, rows []int) (notes []string) {
	type refusal struct{ scope, reason string }
	var refusals []refusal
	refusing := map[refusal][]string{}
	for i, comparison := range comparisons {
		for row, result := range comparison.Results {
			shown := slices.Contains(rows, row)
			if result.Verdict != multipref.NotApplicable || !shown && i > 0 {
				continue
			}
			var key refusal
			key.reason, _, _ = strings.Cut(result.Error, "\n")
			if shown {
				key.scope = " to " + comparison.Query
			}
			if refusing[key] == nil {
				refusals = append(refusals, key)
			}
			refusing[key] = append(refusing[key], string(result.Semantics))
		}
	}
	for _, key := range refusals {
		verb := "does"
		if len(refusing[key]) > 1 {
			verb = "do"
		}
		notes = append(notes, fmt.Sprintf("%s %s not apply%s: %s", strings.Join(refusing[key], ", "), verb, key.scope, key.reason))
	}
	return notes
}

func (r *Reporter) footnotes(colour style, notes []string) {
	if len(notes) > 0 {
		r.out.printf("\n")
	}
	for _, note := range notes {
		r.out.printf("%s\n", r.out.paint(colour, wrapped("", plain(note))))
	}
}

// wrapped breaks a text at spaces to fit the page. The first line starts with a label, and the others are indented.
func wrapped(label, text string) string {
	indent := strings.Repeat(" ", utf8.RuneCountInString(label)+2)
	words := strings.Split(text, " ")
	lines := []string{label + words[0]}
	for _, word := range words[1:] {
		last := &lines[len(lines)-1]
		if utf8.RuneCountInString(*last+" "+word) <= pageWidth {
			*last += " " + word
		} else {
			lines = append(lines, indent+word)
		}
	}
	return strings.Join(lines, "\n")
}

type cell struct {
	text    string
	verdict multipref.Verdict
}

// verdictCell has a short word for what is not entailed, so that the entailed cells stand out without colour.
func verdictCell(result multipref.Result) cell {
	text := words(result.Verdict)
	switch {
	case result.Vacuous:
		text = "vacuous"
	case result.Verdict == multipref.NotEntailed:
		text = "no"
	case result.Verdict == multipref.NotApplicable:
		text = "n/a"
	}
	if !result.Exact {
		text += inexactMark
	}
	return cell{text, result.Verdict}
}

type column []cell

func (c column) width() (width int) {
	for _, cell := range c {
		width = max(width, utf8.RuneCountInString(cell.text))
	}
	return width
}

// differ reports whether two semantics that gave an answer gave different ones.
func (c column) differ() bool {
	verdicts := map[multipref.Verdict]bool{}
	for _, cell := range c {
		if cell.verdict != multipref.NotApplicable && cell.verdict != multipref.Unknown {
			verdicts[cell.verdict] = true
		}
	}
	return len(verdicts) > 1
}

func (r *Reporter) table(columns []column) {
	rows := make([]string, len(columns[0]))
	for _, column := range columns {
		width := column.width()
		for i, c := range column {
			text := c.text
			if c.verdict != "" {
				text = r.out.verdict(c.verdict, text)
			}
			rows[i] += text + strings.Repeat(" ", width+columnGap-utf8.RuneCountInString(c.text))
		}
	}
	for _, row := range rows {
		r.out.printf("%s\n", strings.TrimRight(row, " "))
	}
}
