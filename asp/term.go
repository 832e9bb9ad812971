// Package asp holds the terms and programs of answer set programming, in the
// syntax of clingo. It knows no description logic and no solver.
package asp

import (
	"strconv"
	"strings"
)

// A Term is a ground term or atom: a number, a string, or a function such as
// inst(a, "Bird"). A constant is a function without arguments.
type Term struct {
	kind   kind
	text   string
	number int
	args   []Term
}

type kind uint8

const (
	kindNumber kind = iota
	kindString
	kindFunction
)

// Number returns an integer term. clingo's integers have 32 bits.
func Number(n int) Term { return Term{kind: kindNumber, number: n} }

// String returns a string term. It is the only safe place for users' text.
func String(text string) Term { return Term{kind: kindString, text: text} }

// Function returns a function term or atom. Its name must be an identifier of the program's own.
func Function(name string, args ...Term) Term {
	return Term{kind: kindFunction, text: name, args: args}
}

// Int returns the value of a number, and whether t is one.
func (t Term) Int() (int, bool) { return t.number, t.kind == kindNumber }

// Name returns the name of a function or the text of a string, and "" for a number.
func (t Term) Name() string { return t.text }

// Args returns the arguments of a function.
func (t Term) Args() []Term { return t.args }

// IsString reports whether t is a string.
func (t Term) IsString() bool { return t.kind == kindString }

// String returns the term as clingo reads it.
func (t Term) String() string { return string(t.appendTo(nil)) }

// clingo has only these three escapes, and ends its input at a NUL.
var stringEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\x00", "\ufffd")

func (t Term) appendTo(text []byte) []byte {
	switch t.kind {
	case kindNumber:
		return strconv.AppendInt(text, int64(t.number), 10)
	case kindString:
		return append(append(append(text, '"'), stringEscapes.Replace(t.text)...), '"')
	}
	text = append(text, t.text...)
	separator := byte('(')
	for _, arg := range t.args {
		text = arg.appendTo(append(text, separator))
		separator = ','
	}
	if len(t.args) > 0 {
		text = append(text, ')')
	}
	return text
}

// An AnswerSet is the shown atoms of a stable model.
type AnswerSet []Term
