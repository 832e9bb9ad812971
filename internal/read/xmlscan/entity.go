package xmlscan

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// An entity is one that the DOCTYPE declares.
type entity struct {
	// text has its character references replaced, but not yet its entities.
	text     string
	external bool
	// size is the cost of expanding it: its text and that of the entities in it. It is 0 until known.
	size      int64
	measuring bool
	// markup is set, with size, if it or an entity in it holds a tag.
	markup bool
}

func (s *Scanner) replaceCharacters(text string, offset int) string {
	var out []byte
	for {
		before, after, found := strings.Cut(text, "&#")
		if out = append(out, before...); !found || s.err != nil {
			return string(out)
		}
		var number string
		number, text, _ = strings.Cut(after, ";")
		out = utf8.AppendRune(out, s.character(number, offset))
	}
}

// character returns the character that &#number; stands for.
func (s *Scanner) character(number string, offset int) rune {
	digits, base := number, 10
	if hex, ok := strings.CutPrefix(number, "x"); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 31)
	if err != nil || code == 0 || !utf8.ValidRune(rune(code)) {
		s.Fail(offset, fmt.Sprintf("%.20q is no character", "&#"+number+";"), "")
	}
	return rune(code)
}

func predefined(name string) string {
	switch name {
	case "lt":
		return "<"
	case "gt":
		return ">"
	case "amp":
		return "&"
	case "quot":
		return `"`
	case "apos":
		return "'"
	}
	return ""
}

func unixLines(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// expand returns what text or an attribute's value stands for. It starts at an offset of the source.
func (s *Scanner) expand(text string, offset int, attribute bool) string {
	has := func(c byte) bool { return strings.IndexByte(text, c) >= 0 }
	if !has('&') && !has('\r') && (!attribute || !has('\n') && !has('\t')) {
		return text
	}
	var out strings.Builder
	s.write(&out, text, offset, attribute, true)
	return out.String()
}

// write expands text into out. Inside an entity, where top is unset, the offset stays that of the outermost reference.
func (s *Scanner) write(out *strings.Builder, text string, offset int, attribute, top bool) {
	for s.err == nil {
		plain, rest, found := strings.Cut(text, "&")
		if top {
			offset += len(plain)
			plain = unixLines(plain)
		}
		if attribute {
			plain = strings.ReplaceAll(strings.ReplaceAll(plain, "\n", " "), "\t", " ")
		}
		if out.WriteString(plain); !found {
			return
		}
		name, rest, closed := strings.Cut(rest, ";")
		switch {
		case closed && strings.HasPrefix(name, "#"):
			out.WriteRune(s.character(name[1:], offset))
		case !closed || name == "" || nameEnd(name, 0) != len(name):
			s.Fail(offset, `this "&" starts no entity`, "write it as &amp;")
		case predefined(name) != "":
			out.WriteString(predefined(name))
		case !top || s.charge(name, offset):
			s.write(out, s.entities[name].text, offset, attribute, false)
		}
		if text = rest; top {
			offset += len("&;") + len(name)
		}
	}
}

// charge counts a reference against the limit before anything is expanded, and reports whether it may be.
func (s *Scanner) charge(name string, offset int) bool {
	s.expanded = s.sum(s.expanded, s.measure(name, offset, 1), offset)
	return s.err == nil
}

func (s *Scanner) sum(a, b int64, offset int) int64 {
	if b > s.limits.Expansion-a {
		s.Fail(offset, fmt.Sprintf("entities expand to more than %d bytes", s.limits.Expansion), "raise the limit with --max-expansion")
		return 0
	}
	return a + b
}

// measure returns the size of an entity, after checking it and those that it uses.
func (s *Scanner) measure(name string, offset, depth int) int64 {
	switch e := s.entities[name]; {
	case e == nil:
		s.Fail(offset, "unknown entity &"+name+";", fmt.Sprintf(`declare it in the DOCTYPE with <!ENTITY %s "text">`, name))
	case e.size > 0:
		return e.size
	case e.external:
		s.Fail(offset, "&"+name+"; is an external entity, and those are never read", "write its text in the file")
	case e.measuring:
		s.Fail(offset, "the entity &"+name+"; contains itself", "")
	case depth > s.limits.Nesting:
		s.failTooDeep(offset)
	default:
		e.measuring = true
		e.markup = strings.Contains(e.text, "<")
		size := int64(len(e.text))
		for _, rest := range strings.Split(e.text, "&")[1:] {
			inner, _, closed := strings.Cut(rest, ";")
			if closed && s.err == nil && inner != "" && nameEnd(inner, 0) == len(inner) && predefined(inner) == "" {
				size = s.sum(size, s.measure(inner, offset, depth+1), offset)
				e.markup = e.markup || s.err == nil && s.entities[inner].markup
			}
		}
		e.measuring, e.size = false, size
		return size
	}
	return 0
}
