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
	if e.Summary != "" {
		r.out.printf("\n%s\n", plain(e.Summary))
	}
	var all []multipref.Evidence
	for _, step := range e.Steps {
		all = append(all, step.Axioms...)
	}
	layout := columnsOf(all)
	for i, step := range e.Steps {
		number := fmt.Sprintf("%d. ", i+1)
		if len(e.Steps) == 1 {
			number = ""
		}
		r.out.printf("\n%s%s\n", number, plain(step.Text))
		r.out.evidence(strings.Repeat(" ", len(number)+2), step.Axioms, layout)
	}
	for i, advice := range e.Advice {
		if i == 0 {
			r.out.printf("\n")
		}
		r.out.printf("%s: %s\n", r.out.paint(bold, "hint"), plain(advice))
	}
}

// Gap sets one explanation apart from the next.
func (r *Reporter) Gap() {
	if !r.JSON {
		r.out.printf("\n")
	}
}

// widestAxiom keeps one long axiom from pushing the places of all the others aside.
const widestAxiom = 64

// evidenceColumns has the widths of the axioms and of the remarks on them.
type evidenceColumns struct{ axiom, remark int }

func columnsOf(axioms []multipref.Evidence) (c evidenceColumns) {
	for _, e := range axioms {
		if width := utf8.RuneCountInString(e.Axiom); width <= widestAxiom {
			c.axiom = max(c.axiom, width)
		}
		c.remark = max(c.remark, len(remark(e)))
	}
	return c
}

func remark(e multipref.Evidence) string {
	return explain.Cited{Status: explain.Status(e.Status), Rank: (*int)(e.Rank)}.Remark()
}

func padded(text string, width int) string {
	return text + strings.Repeat(" ", max(width-utf8.RuneCountInString(text), 0))
}

func (s *stream) evidence(indent string, axioms []multipref.Evidence, c evidenceColumns) {
	for _, e := range axioms {
		line := padded(plain(e.Axiom), c.axiom) + "  "
		if how := yellow; c.remark > 0 {
			if e.Status == string(explain.Applies) {
				how = faint
			}
			line += s.paint(how, padded(remark(e), c.remark)) + "  "
		}
		s.printf("%s%s%s\n", indent, line, s.paint(faint, plain(e.Where())))
		if e.Labelled != "" {
			s.printf("%s  that is, %s\n", indent, plain(e.Labelled))
		}
	}
}
