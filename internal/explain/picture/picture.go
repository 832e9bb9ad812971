// Package picture draws the concepts of an explanation, as SVG that it lays out
// itself (layout.go, svg.go) or as DOT for Graphviz (dot.go). The more general
// of two concepts stands higher.
package picture

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// A Graph is what a picture shows.
type Graph struct {
	Nodes []Node
	Edges []Edge
}

// A Node is a concept or an individual.
type Node struct {
	Label string
	Role  Role
}

// A Role is the part that a node plays in the query.
type Role string

// The roles.
const (
	Plain   Role = ""
	Subject Role = "subject"
	Goal    Role = "goal"
	// Nothing is ⊥, in which the edges of a clash among several concepts meet.
	Nothing Role = "nothing"
)

// An Edge joins two different nodes.
type Edge struct {
	From, To int
	Style    Style
	Label    string
}

// A Style is the kind of an edge.
type Style string

// The styles.
const (
	Strict Style = "strict"
	// Implied needs no axiom, as from a conjunction to an operand.
	Implied Style = "implied"
	Default Style = "default"
	Tied    Style = "tied"
	Lost    Style = "lost"
	// Clash has no direction.
	Clash Style = "clash"
)

// Dashed reports whether the style is that of a default.
func (s Style) Dashed() bool { return s == Default || s == Tied || s == Lost }

// Printable replaces the characters that would break a line, reorder the text around them, or be illegal in XML.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.In(r, unicode.Zl, unicode.Zp, unicode.Bidi_Control) || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, text)
}

// The most characters in a line of a label, and the most lines.
const (
	lineLength = 26
	maxLines   = 6
)

// lines breaks a label at spaces, or within a word that is far too long.
func lines(label string) []string {
	var all []string
	var line []rune
	for _, field := range strings.Fields(Printable(label)) {
		word := []rune(field)
		if len(line) > 0 && len(line)+1+len(word) > lineLength {
			all = append(all, string(line))
			line = nil
		} else if len(line) > 0 {
			line = append(line, ' ')
		}
		for ; len(word) > 2*lineLength; word = word[lineLength:] {
			all = append(all, string(word[:lineLength]))
		}
		line = append(line, word...)
	}
	all = append(all, string(line))
	if len(all) > maxLines {
		all = append(all[:maxLines-1], "…")
	}
	return all
}

// textWidth estimates the width of a line in a sans-serif font, in ems. It errs on the wide side, since the reader's font is unknown.
func textWidth(line string) (ems float64) {
	for _, r := range line {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth || strings.ContainsRune("mwMW@%", r):
			ems++
		case strings.ContainsRune(" .,:;'!|ijlI", r):
			ems += 0.33
		case strings.ContainsRune("frt()-", r):
			ems += 0.42
		case unicode.IsUpper(r) || unicode.IsSymbol(r):
			ems += 0.76
		default:
			ems += 0.63
		}
	}
	return ems
}
