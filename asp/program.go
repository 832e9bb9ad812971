package asp

import (
	"strings"
	"unicode"
)

// A Program is the text of a logic program under construction. The zero value is empty.
type Program struct {
	text []byte
}

// Fact adds the fact predicate(args).
func (p *Program) Fact(predicate string, args ...Term) {
	p.text = append(Function(predicate, args...).appendTo(p.text), ".\n"...)
}

// Rules adds rules as they are written, so it must never be given users' text.
func (p *Program) Rules(text string) {
	p.text = append(p.text, text...)
	if !strings.HasSuffix(text, "\n") {
		p.text = append(p.text, '\n')
	}
}

// Comment adds any text as a comment of one line.
func (p *Program) Comment(text string) {
	oneLine := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
	p.Rules("% " + oneLine)
}

// String returns the program's text.
func (p *Program) String() string { return string(p.text) }
