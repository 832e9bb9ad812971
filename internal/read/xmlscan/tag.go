package xmlscan

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/multipref/multipref/internal/read/rdf"
)

// IsNCName reports whether text is an XML name without a colon.
func IsNCName(text string) bool {
	return text != "" && nameEnd(text, 0) == len(text) && !strings.Contains(text, ":")
}

// nameEnd returns the end of the name at an offset.
func nameEnd(text string, at int) int {
	if r, _ := utf8.DecodeRuneInString(text[at:]); !rdf.IsNameStart(r) {
		return at
	}
	for at < len(text) {
		c := text[at]
		if 'a' <= c|0x20 && c|0x20 <= 'z' || '-' <= c && c <= ':' && c != '/' || c == '_' {
			at++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[at:])
		if c < utf8.RuneSelf || !rdf.IsNameChar(r) {
			break
		}
		at += size
	}
	return at
}

func (s *Scanner) name(what, advice string) string {
	start := s.at
	if s.at = nameEnd(s.text, start); s.at == start {
		s.expected(what, advice)
		return ""
	}
	return s.text[start:s.at]
}

func (s *Scanner) startTag() *Element {
	if s.depth == s.limits.Nesting {
		s.Fail(s.at, fmt.Sprintf("elements are nested more than %d deep", s.limits.Nesting), "raise the limit with --max-nesting")
		return nil
	}
	if s.depth == len(s.elements) {
		s.elements = append(s.elements, &Element{})
	}
	s.line += int32(strings.Count(s.text[s.counted:s.at], "\n"))
	s.counted = s.at
	e := s.elements[s.depth]
	*e = Element{Offset: s.at, Line: s.line, Attrs: e.Attrs[:0]}
	s.at++
	e.Name.Written = s.name("the name of an element", `write "<" in text as &lt;`)
	for s.skipSpace(); s.err == nil && !s.accept(">"); s.skipSpace() {
		if s.selfClosed = s.accept("/>"); s.selfClosed {
			break
		}
		s.attribute(e)
	}
	if len(s.defaults) > 0 {
		s.addDefaults(e)
	}
	s.resolve(&e.Name, e.Offset+1, true)
	for i := range e.Attrs {
		s.resolve(&e.Attrs[i].Name, e.Attrs[i].Offset, false)
	}
	s.checkUnique(e)
	if s.err != nil {
		return nil
	}
	s.depth++
	s.rooted = true
	return e
}

func (s *Scanner) attribute(e *Element) {
	start := s.at
	name := s.name(`an attribute or ">"`, "")
	if s.skipSpace(); !s.accept("=") {
		s.expected(`"="`, `write an attribute as name="value"`)
	}
	s.skipSpace()
	from := s.at + 1
	value := s.quoted()
	if i := strings.IndexByte(value, '<'); i >= 0 {
		s.Fail(from+i, `"<" cannot stand in the value of `+name, "close the quotes before it, or write &lt;")
	}
	s.addAttribute(e, name, s.expand(value, from, true), start)
}

// declaredPrefix returns the prefix that an xmlns attribute declares.
func declaredPrefix(attribute string) (prefix string, ok bool) {
	if attribute == "xmlns" {
		return "", true
	}
	return strings.CutPrefix(attribute, "xmlns:")
}

func (s *Scanner) addAttribute(e *Element, name, value string, offset int) {
	prefix, declares := declaredPrefix(name)
	if !declares {
		e.Attrs = append(e.Attrs, Attr{Name{Written: name}, value, offset})
		return
	}
	e.Namespaces = append(e.Namespaces, Namespace{prefix, value})
	e.shadowed = append(e.shadowed, Namespace{prefix, s.namespaces[prefix]})
	s.namespaces[prefix] = value
}

func (s *Scanner) quoted() string {
	start := s.at
	if !s.accept(`"`) && !s.accept("'") {
		s.expected("a value in straight quotes", "")
		return ""
	}
	return s.until(s.text[start:s.at], start, "value")
}

// resolve fills in a name from its written form.
func (s *Scanner) resolve(name *Name, offset int, element bool) {
	prefix, local, prefixed := strings.Cut(name.Written, ":")
	if !prefixed {
		if name.Local = name.Written; element {
			name.Space = s.namespaces[""]
		}
		return
	}
	name.Space, name.Local = s.namespaces[prefix], local
	if name.Space == "" {
		s.Fail(offset, fmt.Sprintf("unknown prefix %q", prefix+":"), fmt.Sprintf(`declare it on the root element with xmlns:%s="IRI"`, prefix))
	} else if local == "" || strings.IndexByte(local, ':') >= 0 {
		s.Fail(offset, fmt.Sprintf("%.60q is not a prefix, a colon and a local name", name.Written), "")
	}
}

func (s *Scanner) checkUnique(e *Element) {
	if len(e.Attrs) < 2 && len(e.Namespaces) < 2 {
		return
	}
	seen := make(map[Name]bool)
	for _, n := range e.Namespaces {
		if seen[Name{Written: n.Prefix}] {
			s.Fail(e.Offset, fmt.Sprintf("the prefix %q is declared twice", n.Prefix+":"), "remove one")
		}
		seen[Name{Written: n.Prefix}] = true
	}
	for _, a := range e.Attrs {
		key := Name{Space: a.Name.Space, Local: a.Name.Local}
		if seen[key] {
			s.Fail(a.Offset, "the attribute "+a.Name.Written+" is given twice", "remove one")
		}
		seen[key] = true
	}
}

func (s *Scanner) endTag() {
	if s.depth == 0 {
		s.Fail(s.at, "this end tag closes nothing", "")
		return
	}
	e := s.elements[s.depth-1]
	if !s.selfClosed {
		s.closeWritten(e)
	}
	s.selfClosed = false
	s.depth--
	for _, n := range slices.Backward(e.shadowed) {
		s.namespaces[n.Prefix] = n.IRI
	}
}

func (s *Scanner) closeWritten(e *Element) {
	start := s.at
	s.at += len("</")
	if s.accept(e.Name.Written) {
		if s.skipSpace(); s.accept(">") {
			return
		}
	}
	s.at = start + len("</")
	if name := s.name("the name of an element", ""); name != e.Name.Written && s.at < len(s.text) {
		s.Fail(start, fmt.Sprintf("</%s> does not close the <%s> of line %d", name, e.Name.Written, e.Line), "close that element first")
	}
	s.expected(`">"`, "")
}
