package report

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/explain"
)

// Explanation shows a verdict and the reasons for it.
func (r *Reporter) Explanation(e multipref.Explanation) {
	r.Warn(e.Warnings)
	if r.encoded(e) {
		return
	}
	r.out.printf("%s: %s\n", r.out.verdict(e.Verdict, words(e.Verdict)), plain(e.Query))
	r.out.caveat("  ", e.Exactness)
	if e.Summary != "" {
		r.out.printf("\n%s\n", plain(e.Summary))
	}
	for i, step := range e.Steps {
		number := fmt.Sprintf("%d. ", i+1)
		if len(e.Steps) == 1 {
			number = ""
		}
		r.out.printf("\n%s%s\n", number, plain(step.Text))
		indent := strings.Repeat(" ", len(number)+2)
		for _, phrase := range step.Recalled {
			r.out.printf("%s%s\n", indent, r.out.paint(faint, plain(phrase)))
		}
		r.out.evidence(indent, abridged(step.Axioms))
	}
	for i, advice := range e.Advice {
		if i == 0 {
			r.out.printf("\n")
		}
		r.out.printf("%s: %s\n", r.out.paint(bold, "hint"), plain(advice))
	}
}

// abridged leaves out the axioms that are repeated, and cuts the others to what is used of them.
func abridged(axioms []multipref.Evidence) (shown []multipref.Evidence) {
	for _, e := range axioms {
		if e.Used != "" {
			e.Axiom, e.Labelled = e.Used, ""
		}
		if !e.Repeated {
			shown = append(shown, e)
		}
	}
	return shown
}

// Gap sets one explanation apart from the next.
func (r *Reporter) Gap() {
	if !r.JSON {
		r.out.printf("\n")
	}
}

// widestAxiom keeps one long axiom from pushing the places of all the others aside.
const widestAxiom = 80

// evidence lists axioms, each with its place and, for a default, what became of it.
func (s *stream) evidence(indent string, axioms []multipref.Evidence) {
	column := 0
	for _, e := range axioms {
		if width := utf8.RuneCountInString(e.Axiom); width <= widestAxiom {
			column = max(column, width)
		}
	}
	for _, e := range axioms {
		line := plain(e.Axiom) + strings.Repeat(" ", max(column-utf8.RuneCountInString(e.Axiom), 0)+2) + s.paint(faint, plain(e.Where()))
		switch remark := (explain.Cited{Status: explain.Status(e.Status), Rank: (*int)(e.Rank)}).Remark(); explain.Status(e.Status) {
		case explain.Strict:
		case explain.Applies:
			line += "  [" + remark + "]"
		default:
			line += "  " + s.paint(yellow, "["+remark+"]")
		}
		s.printf("%s%s\n", indent, line)
		if e.Labelled != "" {
			s.printf("%s  that is, %s\n", indent, plain(e.Labelled))
		}
	}
}
