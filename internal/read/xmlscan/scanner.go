// Package xmlscan reads XML with namespaces, for the formats that are built on it.
//
// It stands in for encoding/xml, which is several times slower and does not
// read the entities of a DOCTYPE. Names, values and text are slices of the
// source wherever they hold no reference. External entities are never read,
// and the encoding declaration is ignored, since the source is decoded already.
//
// A reader descends through the document, and finishes each element that it is
// given by calling Child until that returns nil, or by Content, Skip or InnerXML:
//
//	s := xmlscan.New(source, xmlscan.Limits{})
//	root := s.Child()
//	for e := s.Child(); e != nil; e = s.Child() {
//		fmt.Println(e.Name.Local, s.Content())
//	}
//	err := s.Close()
//
// The first fault sticks: after it Child returns nil, so that all loops end.
package xmlscan

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/rdf"
)

// XML is the namespace of xml:base and xml:lang.
const XML = "http://www.w3.org/XML/1998/namespace"

// Limits bounds the work on a document. Zero means the default of package rdf.
type Limits struct {
	// Nesting is the greatest depth of elements, and of entities.
	Nesting int
	// Expansion is the number of bytes that all references to entities may yield together.
	Expansion int64
}

// A Name is the name of an element or attribute.
type Name struct {
	// Space is the namespace IRI, or "".
	Space, Local string
	// Written is the name with its prefix.
	Written string
}

// An Attr is an attribute, with its references expanded.
type Attr struct {
	Name  Name
	Value string
	// Offset is where it starts in the source.
	Offset int
}

// A Namespace is an xmlns declaration. The default namespace has no prefix.
type Namespace struct{ Prefix, IRI string }

// An Element is a start tag. It is overwritten when its next sibling is read; its strings stay valid.
type Element struct {
	Name Name
	// Attrs lacks the xmlns attributes, which are in Namespaces.
	Attrs      []Attr
	Namespaces []Namespace
	// Offset is where it starts in the source.
	Offset int
	Line   int32

	shadowed []Namespace // the earlier meanings of the prefixes in Namespaces
}

// Attr returns the value of an attribute. One without a prefix has the namespace "".
func (e *Element) Attr(space, local string) (value string, ok bool) {
	for i := range e.Attrs {
		if a := &e.Attrs[i]; a.Name.Local == local && a.Name.Space == space {
			return a.Value, true
		}
	}
	return "", false
}

// A Scanner reads one document.
type Scanner struct {
	// Stray, unless nil, is told of text where only elements can stand, which is otherwise a fault.
	Stray func(offset int, text string)

	source *dl.Source
	limits Limits
	text   string
	at     int
	err    error

	counted int   // lines are counted up to this offset
	line    int32 // the line there

	elements   []*Element // the first depth of them are open
	depth      int
	selfClosed bool // the innermost open element was written <like/>
	rooted     bool // the root has been read
	namespaces map[string]string

	entities map[string]*entity
	defaults map[string][]Attr // by element
	inlined  *dl.Source        // has the text, if that is no longer the source's
	expanded int64
}

// New returns a scanner that stands before the root element.
func New(src *dl.Source, limits Limits) *Scanner {
	limits.Nesting = cmp.Or(limits.Nesting, rdf.DefaultMaxNesting)
	limits.Expansion = cmp.Or(limits.Expansion, rdf.DefaultMaxExpansion)
	return &Scanner{
		source: src, limits: limits, text: src.Text, line: 1,
		namespaces: map[string]string{"xml": XML}, entities: map[string]*entity{}, defaults: map[string][]Attr{},
	}
}

// Err returns the first fault, a [dl.Diagnostic], or nil.
func (s *Scanner) Err() error { return s.err }

// Fail records a fault at an offset, unless there is one already, and ends the scan.
func (s *Scanner) Fail(offset int, message, advice string) {
	if s.err == nil {
		s.err = dl.Diagnostic{Pos: s.Pos(offset), Message: message, Advice: advice}
	}
	s.at = len(s.text)
}

// Child returns the next child of the innermost open element, which at first is
// the root. At the end tag, which it consumes, and after a fault, it returns
// nil. Text other than white space is a fault.
func (s *Scanner) Child() *Element {
	for !s.selfClosed && s.err == nil {
		s.skipSpace()
		if s.atTag() {
			break
		}
		start := s.at
		switch text, ok := s.piece(); {
		case !ok:
			s.cutShort()
		case IsSpace(text):
		case s.Stray != nil && s.depth > 0:
			s.Stray(start, strings.TrimSpace(text))
		default:
			s.Fail(start, fmt.Sprintf("unexpected text %.30q", strings.TrimSpace(text)), "only elements can stand here")
		}
	}
	switch {
	case s.err != nil:
		return nil
	case s.selfClosed || s.has("</"):
		s.endTag()
		return nil
	}
	return s.startTag()
}

// Text returns the text up to the next tag, which it leaves to Child.
func (s *Scanner) Text() string {
	var first string
	var joined strings.Builder
	for !s.selfClosed && !s.atTag() {
		text, ok := s.piece()
		if !ok {
			break
		}
		if first == "" {
			first = text
			continue
		}
		if joined.Len() == 0 {
			joined.WriteString(first)
		}
		joined.WriteString(text)
	}
	return cmp.Or(joined.String(), first)
}

// Content returns the text of the innermost open element, and finishes it. A child is a fault.
func (s *Scanner) Content() string {
	text := s.Text()
	if child := s.Child(); child != nil {
		s.Fail(child.Offset, fmt.Sprintf("unexpected element <%s>", child.Name.Written), "only text can stand here")
	}
	return text
}

// Skip finishes the innermost open element, whatever it holds.
func (s *Scanner) Skip() {
	for depth := s.depth; s.depth >= depth && depth > 0 && s.err == nil; {
		s.Text()
		s.Child()
	}
}

// Close reads what is left of the document, and returns Err.
func (s *Scanner) Close() error {
	for s.depth > 0 && s.err == nil {
		s.Skip()
	}
	for s.skipSpace(); s.at < len(s.text); s.skipSpace() {
		if !s.skipRemark() {
			s.Fail(s.at, "text follows the root element", "an XML file has one root, which holds everything else")
		}
	}
	return s.err
}

// IsSpace reports whether text is only white space. No-break spaces, which come with pasted text, count as that.
func IsSpace(text string) bool { return spaceEnd(text, 0) == len(text) }

func spaceEnd(text string, at int) int {
	for ; at < len(text); at++ {
		switch c := text[at]; {
		case c == ' ' || c == '\n' || c == '\t' || c == '\r':
		case c == 0xC2 && strings.HasPrefix(text[at:], "\u00a0"):
			at++
		default:
			return at
		}
	}
	return at
}

func (s *Scanner) skipSpace() { s.at = spaceEnd(s.text, s.at) }

func (s *Scanner) has(prefix string) bool { return strings.HasPrefix(s.text[s.at:], prefix) }

func (s *Scanner) accept(prefix string) bool {
	if !s.has(prefix) {
		return false
	}
	s.at += len(prefix)
	return true
}

func (s *Scanner) atTag() bool {
	return s.at+1 < len(s.text) && s.text[s.at] == '<' && s.text[s.at+1] != '!' && s.text[s.at+1] != '?'
}

// piece reads one stretch of text or of markup that is no tag, and returns the
// text that it stands for. At the end of the source there is none.
func (s *Scanner) piece() (text string, ok bool) {
	start := s.at
	switch {
	case start == len(s.text):
		return "", false
	case s.text[start] != '<':
		s.at = len(s.text)
		if length := strings.IndexByte(s.text[start:], '<'); length >= 0 {
			s.at = start + length
		}
		return s.expand(s.text[start:s.at], start, false), true
	case s.skipRemark():
	case s.depth > 0 && s.accept("<![CDATA["):
		return unixLines(s.until("]]>", start, "CDATA section")), true
	case !s.rooted && s.accept("<!DOCTYPE"):
		s.doctype()
	default:
		s.at++
		s.expected("the name of an element", `write "<" in text as &lt;`)
	}
	return "", true
}

// skipRemark skips a comment or processing instruction, if one is next.
func (s *Scanner) skipRemark() bool {
	switch start := s.at; {
	case s.accept("<!--"):
		s.until("-->", start, "comment")
	case s.accept("<?"):
		s.until("?>", start, "processing instruction")
	default:
		return false
	}
	return true
}

// until returns the text before a closing mark, and consumes both.
func (s *Scanner) until(closing string, start int, what string) string {
	text, _, ok := strings.Cut(s.text[s.at:], closing)
	if !ok {
		s.Fail(start, "this "+what+" is never closed", "close it with "+closing+", or check that the file was not cut short")
		return ""
	}
	s.at += len(text) + len(closing)
	return text
}

func (s *Scanner) cutShort() {
	message := "the file ends before its root element is complete"
	if s.depth > 0 {
		e := s.elements[s.depth-1]
		message = fmt.Sprintf("the file ends inside the <%s> of line %d", e.Name.Written, e.Line)
	}
	s.Fail(len(strings.TrimRight(s.text, " \t\r\n")), message, "check that it was not cut short")
}

func (s *Scanner) expected(what, advice string) {
	if s.at == len(s.text) {
		s.cutShort()
		return
	}
	r, _ := utf8.DecodeRuneInString(s.text[s.at:])
	s.Fail(s.at, fmt.Sprintf("expected %s, found %q", what, string(r)), advice)
}
