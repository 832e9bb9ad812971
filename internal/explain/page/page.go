// Package page writes explanations as documents: Markdown for a pull request,
// one self-contained HTML page, or the picture alone as DOT or SVG. The user's text stays text in each.
package page

import (
	"fmt"
	"io"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/explain/picture"
)

// A Section is one query with its explanation.
type Section struct {
	// Verdict is written as in JSON.
	Query, Semantics, Verdict string
	explain.Explanation
	// Ignored has the first of the IgnoredCount axioms that were left out and could change the verdict.
	Ignored      []Ignored
	IgnoredCount int
	Warnings     []dl.Diagnostic
}

// An Ignored is a skipped axiom or a missing import, with its file and line.
type Ignored struct{ Text, Where string }

// caveat introduces the list of what was ignored.
func (s Section) caveat() string {
	const text = "The verdict could change with what was ignored"
	if s.IgnoredCount > len(s.Ignored) {
		return fmt.Sprintf("%s (%d of %d shown):", text, len(s.Ignored), s.IgnoredCount)
	}
	return text + ":"
}

// Outcome returns the verdict in words.
func (s Section) Outcome() string { return strings.ReplaceAll(s.Verdict, "-", " ") }

func (s Section) heading() string {
	if len(s.Ignored) > 0 {
		return s.Outcome() + " (not exact): " + s.Query
	}
	return s.Outcome() + ": " + s.Query
}

// graph returns the picture, or else one that only says that there is none.
func (s Section) graph() *picture.Graph {
	if s.Picture == nil {
		return &picture.Graph{Nodes: []picture.Node{{Label: "no axioms to draw"}}}
	}
	return s.Picture
}

// DOT writes one graph for each section.
func DOT(w io.Writer, sections []Section) error {
	var text strings.Builder
	for _, s := range sections {
		text.WriteString(s.graph().DOT(s.heading(), s.Summary))
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// SVG writes the picture of a section.
func SVG(w io.Writer, s Section) error {
	_, err := io.WriteString(w, s.graph().SVG(s.heading()+". "+s.Summary))
	return err
}

// where returns file:line.
func where(at dl.Pos) string { return dl.Pos{Source: at.Source, Line: at.Line}.Where() }
