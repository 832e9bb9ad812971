package xmlscan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/source"
)

// doctype reads a document type declaration, from after its keyword.
func (s *Scanner) doctype() {
	if s.skipDeclaration("[>") != '[' {
		return
	}
	for s.skipSpace(); s.err == nil && !s.accept("]"); s.skipSpace() {
		s.declaration(1)
	}
	s.skipSpace()
	if !s.accept(">") {
		s.expected(`">"`, "")
	}
	s.inlineMarkup()
}

// declaration reads one declaration of the internal subset, at some depth of parameter entities.
func (s *Scanner) declaration(depth int) {
	switch start := s.at; {
	case s.skipRemark():
	case s.accept("<!ENTITY"):
		s.entityDeclaration()
	case s.accept("<!ATTLIST"):
		s.attributeList()
	case s.accept("<!"):
		s.skipDeclaration(">")
	case s.accept("%"):
		s.parameterReference(s.until(";", start, "reference"), start, depth)
	default:
		s.expected(`a declaration or "]"`, "")
	}
}

// skipDeclaration skips up to and including one of the given bytes outside quotes, and returns it.
func (s *Scanner) skipDeclaration(stops string) byte {
	for s.at < len(s.text) {
		switch c := s.text[s.at]; {
		case strings.IndexByte(stops, c) >= 0:
			s.at++
			return c
		case c == '"' || c == '\'':
			s.quoted()
		default:
			s.at++
		}
	}
	s.cutShort()
	return 0
}

// entityDeclaration keeps a parameter entity under its name with a "%" before it.
func (s *Scanner) entityDeclaration() {
	defer s.skipDeclaration(">")
	name := ""
	s.skipSpace()
	if s.accept("%") {
		name = "%"
		s.skipSpace()
	}
	name += s.name("the name of an entity", "")
	s.skipSpace()
	e := &entity{external: s.has("SYSTEM") || s.has("PUBLIC")}
	if start := s.at; !e.external {
		e.text = s.replaceCharacters(unixLines(s.quoted()), start)
	}
	if s.entities[name] == nil {
		s.entities[name] = e
	}
}

// parameterReference reads the declarations in a parameter entity. What an
// external one would declare stays unknown, and is reported where it is used.
func (s *Scanner) parameterReference(name string, offset, depth int) {
	e := s.entities["%"+name]
	if e == nil || e.external {
		return
	}
	if depth > s.limits.Nesting {
		s.failTooDeep(offset)
		return
	}
	s.expanded = s.sum(s.expanded, int64(len(e.text)), offset)
	if s.err != nil {
		return
	}
	text, at := s.text, s.at
	s.text, s.at = e.text, 0
	for s.skipSpace(); s.at < len(s.text); s.skipSpace() {
		s.declaration(depth + 1)
	}
	s.text, s.at = text, at
	if fault, failed := s.err.(dl.Diagnostic); failed { //nolint:errorlint // the scanner does not wrap
		s.err = nil
		s.Fail(offset, fault.Message, fault.Advice)
	}
}

// attributeList notes the default values that an ATTLIST gives.
func (s *Scanner) attributeList() {
	s.skipSpace()
	element := s.name("the name of an element", "")
	for s.skipSpace(); s.err == nil && !s.accept(">"); s.skipSpace() {
		start := s.at
		name := s.name("the name of an attribute", "")
		s.skipDeclaration(`#"'>`) // past the type
		if s.err != nil {
			return
		}
		s.at--
		if s.accept("#REQUIRED") || s.accept("#IMPLIED") {
			continue
		}
		s.accept("#FIXED")
		s.skipSpace()
		value := s.expand(s.quoted(), start, true)
		s.defaults[element] = append(s.defaults[element], Attr{Name: Name{Written: name}, Value: value})
	}
}

// addDefaults gives an element the attributes that it lacks and that have a default.
func (s *Scanner) addDefaults(e *Element) {
	for _, d := range s.defaults[e.Name.Written] {
		prefix, declares := declaredPrefix(d.Name.Written)
		given := slices.ContainsFunc(e.Attrs, func(a Attr) bool { return a.Name.Written == d.Name.Written }) ||
			declares && slices.ContainsFunc(e.Namespaces, func(n Namespace) bool { return n.Prefix == prefix })
		s.expanded = s.sum(s.expanded, int64(len(d.Name.Written)+len(d.Value)+len(e.Attrs)+len(e.Namespaces)), e.Offset)
		if s.err != nil {
			return
		}
		if !given {
			s.addAttribute(e, d.Name.Written, d.Value, e.Offset)
		}
	}
}

// inlineMarkup replaces, in the rest of the text, the references to entities that hold markup, since elements
// are scanned in place. Their line ends become spaces, so that the lines of the source keep their numbers.
func (s *Scanner) inlineMarkup() {
	for name, e := range s.entities {
		if s.err == nil && name[0] != '%' && strings.Contains(e.text, "<") {
			var out strings.Builder
			out.WriteString(s.text[:s.at])
			s.inline(&out, s.text[s.at:], s.at, true)
			if s.err == nil {
				s.text = out.String()
				s.inlined = &dl.Source{Text: s.text}
			}
			return
		}
	}
}

// inline is to [Scanner.inlineMarkup] what [Scanner.write] is to [Scanner.expand].
func (s *Scanner) inline(out *strings.Builder, text string, offset int, top bool) {
	for s.err == nil && text != "" {
		piece := nextPiece(text)
		name := strings.TrimSuffix(strings.TrimPrefix(piece, "&"), ";")
		switch {
		case piece[0] != '&' || s.entities[name] == nil:
			out.WriteString(piece)
		case top && (s.measure(name, offset, 1) == 0 || !s.entities[name].markup || !s.charge(name, offset)):
			out.WriteString(piece)
		case !s.entities[name].markup:
			out.WriteString(piece)
		default:
			s.inline(out, strings.ReplaceAll(s.entities[name].text, "\n", " "), offset, false)
		}
		text = text[len(piece):]
		if top {
			offset += len(piece)
		}
	}
}

// nextPiece returns the reference, comment or CDATA section that a text starts with, or else what comes before one.
func nextPiece(text string) string {
	for _, marks := range [][2]string{{"&", ";"}, {"<!--", "-->"}, {"<![CDATA[", "]]>"}} {
		if strings.HasPrefix(text, marks[0]) {
			_, rest, _ := strings.Cut(text, marks[1])
			return text[:len(text)-len(rest)]
		}
	}
	if end := strings.IndexAny(text[1:], "&<"); end >= 0 {
		return text[:end+1]
	}
	return text
}

func (s *Scanner) failTooDeep(offset int) {
	s.Fail(offset, fmt.Sprintf("entities are nested more than %d deep", s.limits.Nesting), "raise the limit with --max-nesting")
}

// Pos returns the line and column of an offset. It reads the text up to there,
// so it is for messages; an element has its Line.
func (s *Scanner) Pos(offset int) dl.Pos {
	if s.inlined == nil {
		return source.At(s.source, offset)
	}
	pos := source.At(s.inlined, offset)
	pos.Source = s.source
	return pos
}
