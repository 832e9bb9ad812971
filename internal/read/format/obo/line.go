package obo

import (
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// A line is "tag: value", or the head of a stanza such as "[Term]".
type line struct {
	// tag is in lower case. For the head of a stanza it is "[", and for a line that is neither it is "".
	tag, value string
	at         dl.Pos
	end        int // the offset of the next line
}

// lines yields the lines from an offset on, which is on the line of the given number, without blank lines and comments.
func lines(src *dl.Source, offset int, number int32) iter.Seq[line] {
	return func(yield func(line) bool) {
		for text := src.Text; offset < len(text); number++ {
			raw, _, _ := strings.Cut(text[offset:], "\n")
			offset = min(offset+len(raw)+1, len(text))
			l := line{at: dl.Pos{Source: src, Line: number}, end: offset}
			if raw = strings.TrimSpace(raw); raw == "" || raw[0] == '!' {
				continue
			}
			if raw[0] == '[' {
				l.tag, l.value = "[", strings.ToLower(strings.TrimSpace(withoutComment(raw)))
			} else if colon := strings.IndexByte(raw, ':'); colon > 0 {
				l.tag, l.value = strings.ToLower(strings.TrimSpace(raw[:colon])), raw[colon+1:]
			}
			if !yield(l) {
				return
			}
		}
	}
}

// withoutComment cuts a value at the "!" that starts its comment.
func withoutComment(value string) string {
	quoted := false
	for i := 0; i < len(value); i++ {
		switch value[i] {
		case '\\':
			i++
		case '"':
			quoted = !quoted && strings.IndexByte(value[i+1:], '"') >= 0
		case '!':
			if !quoted {
				return value[:i]
			}
		}
	}
	return value
}

// A qualifier is one of the pairs in {a="1", b="2"}.
type qualifier struct{ key, value string }

// split returns the value of a line without its comment, and its trailing qualifiers.
// Braces that hold no qualifiers are part of the value, as in the names of chemicals.
func (l line) split() (string, []qualifier) {
	value := strings.TrimSpace(withoutComment(l.value))
	if !strings.HasSuffix(value, "}") {
		return value, nil
	}
	for from, tries := 0, 0; tries < 16; tries++ {
		open := format.IndexUnescaped(value[from:], "{")
		if open < 0 {
			break
		}
		from += open + 1
		if qualifiers, ok := parseQualifiers(value[from : len(value)-1]); ok {
			return strings.TrimSpace(value[:from-1]), qualifiers
		}
	}
	return value, nil
}

func parseQualifiers(text string) (qualifiers []qualifier, ok bool) {
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimLeft(text, ", \t\u00a0") {
		key, rest, found := strings.Cut(text, "=")
		if key = strings.TrimSpace(key); !found || key == "" || strings.ContainsAny(key, " {}\"") {
			return nil, false
		}
		value := ""
		if rest = strings.TrimSpace(rest); strings.HasPrefix(rest, `"`) {
			end := format.IndexUnescaped(rest[1:], `"`)
			if end < 0 {
				return nil, false
			}
			value, text = rest[1:end+1], rest[end+2:]
		} else {
			value, text, _ = strings.Cut(rest, ",")
		}
		qualifiers = append(qualifiers, qualifier{key, strings.Trim(value, " “”'‘’")})
	}
	return qualifiers, true
}

// text returns a value that is free text, with its escapes resolved.
func (l line) text() string {
	value, _ := l.split()
	if strings.IndexByte(value, '\\') < 0 {
		return value
	}
	return format.Unescape(strings.NewReplacer(`\\`, `\\`, `\W`, " ", `\n`, "\n", `\t`, "\t").Replace(value))
}

// valuePos returns the position of the line's value.
func (l line) valuePos() dl.Pos {
	text := strings.TrimSuffix(l.at.Source.Text[:l.end], "\n")
	raw := text[strings.LastIndexByte(text, '\n')+1:]
	at := l.at
	at.Column = 1
	if tag, value, found := strings.Cut(raw, ":"); found {
		at.Column += int32(utf8.RuneCountInString(tag) + 1 + len(value) - len(strings.TrimLeft(value, " \t")))
	}
	return at
}
