package obo

import (
	"iter"
	"strings"
	"unicode"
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
			raw := text[offset:]
			if length := strings.IndexByte(raw, '\n'); length >= 0 {
				raw = raw[:length+1]
			}
			offset += len(raw)
			l := line{at: dl.Pos{Source: src, Line: number}, end: offset}
			raw = trimSpace(strings.TrimSuffix(raw, "\n"))
			if raw == "" || raw[0] == '!' {
				continue
			}
			if raw[0] == '[' {
				l.tag, l.value = "[", head(raw)
			} else {
				l.tag, l.value = cutTag(raw)
			}
			if !yield(l) {
				return
			}
		}
	}
}

// The heads of stanzas, in lower case.
const (
	termHead     = "[term]"
	typedefHead  = "[typedef]"
	instanceHead = "[instance]"
)

func head(raw string) string {
	if raw == "[Term]" {
		return termHead // without allocating
	}
	return strings.ToLower(strings.TrimSpace(withoutComment(raw)))
}

// cutTag returns the tag of a line in lower case and its value, or "" if it has no tag.
func cutTag(raw string) (tag, value string) {
	// Nearly every tag is in lower case already, and has its colon right after it.
	colon := 0
	for colon < len(raw) && '_' <= raw[colon] && raw[colon] <= 'z' {
		colon++
	}
	if 0 < colon && colon < len(raw) && raw[colon] == ':' {
		return raw[:colon], raw[colon+1:]
	}
	tag, value, found := strings.Cut(raw, ":")
	if !found {
		return "", ""
	}
	return strings.ToLower(strings.TrimSpace(tag)), value
}

// trimSpace is [strings.TrimSpace], but quicker where there is nothing to trim.
func trimSpace(text string) string {
	if text != "" && isVisible(text[0]) && isVisible(text[len(text)-1]) {
		return text
	}
	return strings.TrimSpace(text)
}

func isVisible(c byte) bool { return '!' <= c && c <= '~' }

// startsLine reports whether only spaces stand before an offset on its line.
func startsLine(text string, offset int) bool {
	for offset > 0 && text[offset-1] != '\n' {
		last, size := utf8.DecodeLastRuneInString(text[:offset])
		if !unicode.IsSpace(last) {
			return false
		}
		offset -= size
	}
	return true
}

func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}

// cutWord cuts a text that starts with no space at the first spaces that no backslash escapes.
func cutWord(text string) (word, rest string) {
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case !isVisible(c):
			if char, _ := utf8.DecodeRuneInString(text[i:]); unicode.IsSpace(char) {
				return text[:i], strings.TrimSpace(text[i:])
			}
		}
	}
	return text, ""
}

// cutQuoted returns the text in the quotes that a value starts with, still escaped, and what follows them.
func cutQuoted(value string) (quoted, rest string, ok bool) {
	inside, opened := strings.CutPrefix(value, `"`)
	closer := `"`
	if !opened {
		inside, opened = strings.CutPrefix(value, "“")
		closer = "”"
	}
	end := format.IndexUnescaped(inside, closer)
	if !opened || end < 0 {
		return "", "", false
	}
	return inside[:end], inside[end+len(closer):], true
}

var spaceEscapes = strings.NewReplacer(`\\`, `\\`, `\W`, " ", `\n`, "\n", `\t`, "\t")

// unescape resolves the escapes of a text or an identifier (2.2.2).
func unescape(text string) string {
	if strings.IndexByte(text, '\\') < 0 {
		return text
	}
	return format.Unescape(spaceEscapes.Replace(text))
}

// withoutComment cuts a value at the "!" that starts its comment.
func withoutComment(value string) string {
	mark := strings.IndexByte(value, '!')
	if mark < 0 {
		return value
	}
	if before := value[:mark]; strings.IndexByte(before, '"') < 0 && !strings.HasSuffix(before, `\`) {
		return before
	}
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
		key = strings.TrimSpace(key)
		if !found || key == "" || strings.ContainsAny(key, " {}\"") {
			return nil, false
		}
		value := ""
		rest = strings.TrimSpace(rest)
		if strings.HasPrefix(rest, `"`) {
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
	return unescape(value)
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
