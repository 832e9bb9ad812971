package obographs

import (
	"encoding/json"
	"errors"
	"iter"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/source"
)

// A value is the text of a JSON value, with its place in the file. Package encoding/json checks the syntax, but
// keeps no places. The zero value is one that is absent. Walking a value is safe even if its syntax is wrong.
type value struct {
	json   string
	offset int
}

const noBreakSpace = "\u00a0"

func root(text string) value {
	start := skipSpace(text, 0)
	return value{text[start:], start}
}

func (v value) isAbsent() bool { return v.json == "" || v.json == "null" }

func (v value) isObject() bool { return strings.HasPrefix(v.json, "{") }

func (v value) isList() bool { return strings.HasPrefix(v.json, "[") }

func (v value) isString() bool { return len(v.json) >= 2 && v.json[0] == '"' }

// text returns the content of a string, or how any other value is written.
func (v value) text() string {
	if !v.isString() {
		return v.json
	}
	if strings.IndexByte(v.json, '\\') < 0 {
		return v.json[1 : len(v.json)-1]
	}
	var text string
	if json.Unmarshal([]byte(v.json), &text) != nil {
		return v.json
	}
	return norm.NFC.String(text)
}

// parts yields the items of a list, or the keys and values of an object in turn.
func (v value) parts() iter.Seq[value] {
	return func(yield func(value) bool) {
		for start := skipSpace(v.json, 1); start < len(v.json) && v.json[start] != ']' && v.json[start] != '}'; {
			end := valueEnd(v.json, start)
			if !yield(value{v.json[start:end], v.offset + start}) {
				return
			}
			start = skipSpace(v.json, end)
		}
	}
}

// members yields the keys of an object, each with its value.
func (v value) members() iter.Seq2[value, value] {
	return func(yield func(key, member value) bool) {
		var key value
		for part := range v.parts() {
			if key.json == "" {
				key = part
				continue
			}
			if !yield(key, part) {
				return
			}
			key = value{}
		}
	}
}

// skipSpace moves past spaces, commas and colons.
func skipSpace(text string, i int) int {
	for i < len(text) {
		switch c := text[i]; {
		case c <= ' ' || c == ',' || c == ':':
			i++
		case strings.HasPrefix(text[i:], noBreakSpace):
			i += len(noBreakSpace)
		default:
			return i
		}
	}
	return i
}

// valueEnd returns the offset after the value that starts at an offset.
func valueEnd(text string, start int) int {
	switch text[start] {
	case '"':
		return stringEnd(text, start)
	case '{', '[':
		end, _ := collectionEnd(text, start, len(text))
		return end
	}
	if length := strings.IndexAny(text[start+1:], " \t\n,]}"+noBreakSpace); length >= 0 {
		return start + 1 + length
	}
	return len(text)
}

func stringEnd(text string, start int) int {
	if length := format.IndexUnescaped(text[start+1:], `"`); length >= 0 {
		return start + length + 2
	}
	return len(text)
}

// collectionEnd is [valueEnd] for a list or an object. It stops early at a bracket that nests beyond a limit.
func collectionEnd(text string, start, limit int) (end int, tooDeep bool) {
	depth := 0
	for i := start; i < len(text); i++ {
		switch text[i] {
		case '"':
			i = stringEnd(text, i) - 1
		case '{', '[':
			depth++
			if depth > limit {
				return i, true
			}
		case '}', ']':
			depth--
			if depth == 0 {
				return i + 1, false
			}
		}
	}
	return len(text), false
}

// checkSyntax returns the first fault of a text as JSON.
func checkSyntax(src *dl.Source, nesting int) error {
	if at, tooDeep := collectionEnd(src.Text, 0, nesting); tooDeep {
		return format.TooDeep(source.At(src, at), nesting)
	}
	// Two spaces take as many bytes as a no-break space, so offsets stay right.
	data := []byte(strings.ReplaceAll(src.Text, noBreakSpace, "  "))
	if json.Valid(data) {
		return nil
	}
	err := json.Unmarshal(data, new(struct{}))
	fault, ok := errors.AsType[*json.SyntaxError](err)
	switch {
	case !ok:
		return dl.Diagnostic{Pos: dl.Pos{Source: src}, Message: "this is not valid JSON"}
	case strings.Contains(fault.Error(), "unexpected end"):
		end := len(strings.TrimRight(src.Text, " \t\n"))
		return dl.Diagnostic{Pos: source.At(src, end), Message: "the file ends in the middle of its JSON", Advice: format.CutShort}
	}
	return dl.Diagnostic{Pos: source.At(src, max(int(fault.Offset)-1, 0)), Message: "this is not valid JSON: " + fault.Error()}
}
