package dl

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// A Source is the decoded text of a file, or of a query.
type Source struct {
	Path string
	Text string
}

// A Pos is a place in a source. Lines and columns count from 1, columns in
// characters; 0 means unknown.
type Pos struct {
	Source       *Source
	Line, Column int32
}

// Position returns p, for the nodes that embed it.
func (p Pos) Position() Pos { return p }

// Where returns as much of file:line:column as is known.
func (p Pos) Where() string {
	switch {
	case p.Source == nil:
		return ""
	case p.Line == 0:
		return p.Source.Path
	case p.Column == 0:
		return fmt.Sprintf("%s:%d", p.Source.Path, p.Line)
	}
	return fmt.Sprintf("%s:%d:%d", p.Source.Path, p.Line, p.Column)
}

// excerptReach is how many characters of a long line are shown on either side of the caret.
const excerptReach = 70

// Excerpt returns the line at p with a caret under its column, or "" if the line is unknown.
func (p Pos) Excerpt() string {
	line := []rune(p.line())
	if len(line) == 0 {
		return ""
	}
	column := min(max(int(p.Column)-1, 0), len(line))
	from, to := max(column-excerptReach, 0), min(column+excerptReach, len(line))
	var text, caret strings.Builder
	if from > 0 {
		text.WriteString("…")
		caret.WriteString(" ")
	}
	for i, r := range line[from:to] {
		if unicode.IsControl(r) {
			r = ' '
		}
		text.WriteRune(r)
		if from+i < column {
			caret.WriteString(blank(r))
		}
	}
	if to < len(line) {
		text.WriteString("…")
	}
	if p.Column == 0 {
		return text.String()
	}
	return text.String() + "\n" + caret.String() + "^"
}

func (p Pos) line() string {
	if p.Source == nil {
		return ""
	}
	number := int32(0)
	for line := range strings.Lines(p.Source.Text) {
		if number++; number == p.Line {
			return strings.TrimRight(line, "\r\n")
		}
	}
	return ""
}

// blank returns the spaces that are as wide as r on a terminal.
func blank(r rune) string {
	switch kind := width.LookupRune(r).Kind(); {
	case unicode.Is(unicode.Mn, r):
		return ""
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return "  "
	}
	return " "
}

// A Diagnostic is an error or a warning about the input.
type Diagnostic struct {
	Pos     Pos
	Message string
	// Advice says how to mend it, if that is not plain from the message.
	Advice string
}

// Error returns the diagnostic on one line.
func (d Diagnostic) Error() string {
	text := d.Message
	if where := d.Pos.Where(); where != "" {
		text = where + ": " + text
	}
	if d.Advice != "" {
		text += "; " + d.Advice
	}
	return text
}

// MarshalText makes a diagnostic a string in JSON.
func (d Diagnostic) MarshalText() ([]byte, error) { return []byte(d.Error()), nil }

// Diagnostics is the error that reports several faults at once.
type Diagnostics []Diagnostic

// Error returns one line for each diagnostic.
func (ds Diagnostics) Error() string {
	lines := make([]string, len(ds))
	for i, d := range ds {
		lines[i] = d.Error()
	}
	return strings.Join(lines, "\n")
}

// Err sorts the list by position and returns it, or nil if it is empty.
func (ds Diagnostics) Err() error {
	if len(ds) == 0 {
		return nil
	}
	path := func(d Diagnostic) string { return Pos{Source: d.Pos.Source}.Where() }
	slices.SortStableFunc(ds, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(path(a), path(b)), cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Column, b.Pos.Column))
	})
	return ds
}
