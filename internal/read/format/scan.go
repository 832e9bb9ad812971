package format

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/spell"
	"github.com/multipref/multipref/internal/read/source"
)

// CutShort is the advice for a file that ends too early.
const CutShort = "if the file is cut short, download or copy it again"

// A Scanner reads the tokens that OWL's functional and Manchester syntaxes share. It copies no text that it need not.
type Scanner struct {
	Source *dl.Source
	Offset int
	// Err is the first fault. It moves the scanner to the end, so that its callers need few checks.
	Err error
	// StarComment, unless nil, makes "*" start a comment, as it does for the OWL API, and is told of each.
	StarComment func(offset int)
}

// Fail records a fault at an offset, unless there is one already.
func (s *Scanner) Fail(offset int, advice, format string, args ...any) {
	if s.Err == nil {
		s.Abort(dl.Diagnostic{Pos: source.At(s.Source, offset), Message: fmt.Sprintf(format, args...), Advice: advice})
	}
}

// Abort records a fault, unless there is one already.
func (s *Scanner) Abort(err error) {
	if s.Err == nil {
		s.Err = err
	}
	s.Offset = len(s.Source.Text)
}

// Unexpected fails at the next token.
func (s *Scanner) Unexpected(wanted, advice string) {
	if s.Peek(); s.AtEnd() {
		s.Fail(len(strings.TrimRight(s.Source.Text, " \t\n")), CutShort, "the file ends where %s should follow", wanted)
		return
	}
	start := s.Offset
	found := s.Word()
	if found == "" {
		found = s.Source.Text[start : start+1]
	}
	s.Fail(start, advice, "expected %s, found %.40q", wanted, found)
}

// AtEnd reports whether the scanner has read all of the text.
func (s *Scanner) AtEnd() bool { return s.Offset >= len(s.Source.Text) }

// Peek skips spaces and comments, and returns the next byte, or 0 at the end.
func (s *Scanner) Peek() byte {
	text := s.Source.Text
	for s.Offset < len(text) {
		switch c := text[s.Offset]; {
		case c == ' ' || c == '\n' || c == '\t' || c == '\r':
			s.Offset++
		case c == '*' && s.StarComment != nil:
			s.StarComment(s.Offset)
			fallthrough
		case c == '#':
			comment, _, _ := strings.Cut(text[s.Offset:], "\n")
			s.Offset += len(comment)
		case c >= utf8.RuneSelf && wideSpace(text[s.Offset:]) > 0:
			s.Offset += wideSpace(text[s.Offset:])
		default:
			return c
		}
	}
	return 0
}

// wideSpace returns the length of the space beyond ASCII that text starts with, or 0.
func wideSpace(text string) int {
	if r, size := utf8.DecodeRuneInString(text); unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' {
		return size
	}
	return 0
}

// Accept consumes the next byte if it is c.
func (s *Scanner) Accept(c byte) bool {
	found := s.Peek() == c
	if found {
		s.Offset++
	}
	return found
}

// Expect consumes the next byte, which must be c.
func (s *Scanner) Expect(c byte) {
	if !s.Accept(c) {
		s.Unexpected(fmt.Sprintf("%q", string(c)), "")
	}
}

// Word reads a keyword, number or prefixed name. It returns "" if none is next.
func (s *Scanner) Word() string {
	s.Peek()
	text, start := s.Source.Text, s.Offset
	for ; s.Offset < len(text); s.Offset++ {
		switch c := text[s.Offset]; c {
		case '(', ')', '<', '>', '"', '=', ',', '{', '}', '[', ']', '^':
			return text[start:s.Offset]
		case '\\':
			s.Offset = min(s.Offset+1, len(text)-1)
		default:
			if c <= ' ' || c >= 0xc2 && wideSpace(text[s.Offset:]) > 0 {
				return text[start:s.Offset]
			}
		}
	}
	return text[start:]
}

// IRI reads an IRI in angle brackets, and returns it without them.
func (s *Scanner) IRI() string {
	if s.Peek() != '<' {
		s.Unexpected("an IRI in angle brackets", "")
		return ""
	}
	iri, _, closed := strings.Cut(s.Source.Text[s.Offset+1:], ">")
	switch {
	case !closed:
		s.Fail(s.Offset, CutShort, "the IRI has no closing >")
	case strings.IndexByte(iri, '\n') >= 0 || strings.IndexByte(iri, '<') >= 0:
		s.Fail(s.Offset, "", "the IRI has no closing >")
	default:
		s.Offset += len(iri) + 2
	}
	return iri
}

// AtQuote reports whether a literal is next. Word processors curl the quotes round it.
func (s *Scanner) AtQuote() bool {
	c := s.Peek()
	return c == '"' || c >= utf8.RuneSelf && strings.HasPrefix(s.Source.Text[s.Offset:], "“")
}

// Literal reads a quoted literal with its language or datatype, and returns its text and language.
func (s *Scanner) Literal() (text, language string) {
	text, language, _ = s.TypedLiteral()
	return text, language
}

// TypedLiteral is [Scanner.Literal], and also returns the datatype as it is spelt, for [Names.Resolve], or "".
func (s *Scanner) TypedLiteral() (text, language, datatype string) {
	opener, closer := `"`, `"`
	if s.Peek() != '"' {
		opener, closer = "“", "”"
	}
	rest := s.Source.Text[s.Offset+len(opener):]
	end := IndexUnescaped(rest, closer)
	if end < 0 {
		s.Fail(s.Offset, CutShort, "the quote is never closed")
		return "", "", ""
	}
	s.Offset += len(opener) + end + len(closer)
	text = Unescape(rest[:end])
	switch {
	case s.Accept('@'):
		language = s.Word()
	case s.Accept('^'):
		s.Expect('^')
		datatype = s.datatype()
	}
	if strings.HasSuffix(strings.TrimSuffix(datatype, ">"), "PlainLiteral") {
		text, language = PlainLiteral(text)
		datatype = ""
	}
	return text, language, datatype
}

func (s *Scanner) datatype() string {
	if s.Peek() == '<' {
		start := s.Offset
		s.IRI()
		return s.Source.Text[start:s.Offset]
	}
	word := s.Word()
	if word == "" {
		s.Unexpected("a datatype", "")
	}
	return word
}

// PlainLiteral splits the text of an rdf:PlainLiteral, which ends with @ and its language.
func PlainLiteral(lexical string) (text, language string) {
	if at := strings.LastIndexByte(lexical, '@'); at >= 0 && !strings.ContainsAny(lexical[at:], " .") {
		return lexical[:at], lexical[at+1:]
	}
	return lexical, ""
}

// IndexUnescaped returns the index of the first mark in text that no backslash escapes, or -1.
func IndexUnescaped(text, mark string) int {
	for from := 0; ; {
		i := strings.Index(text[from:], mark)
		if i < 0 {
			return -1
		}
		i += from
		if backslashes := i - len(strings.TrimRight(text[:i], `\`)); backslashes%2 == 0 {
			return i
		}
		from = i + 1
	}
}

// Unescape removes each backslash that escapes a character.
func Unescape(text string) string {
	if strings.IndexByte(text, '\\') < 0 {
		return text
	}
	plain := make([]byte, 0, len(text))
	for i := 0; i < len(text); i++ {
		if text[i] == '\\' && i+1 < len(text) {
			i++
		}
		plain = append(plain, text[i])
	}
	return string(plain)
}

// DidYouMean returns advice that names the candidate nearest to word, or the other advice if none is close.
func DidYouMean(word string, candidates []string, otherwise string) string {
	if nearest := spell.Nearest(word, candidates); nearest != "" {
		return "did you mean " + nearest + "?"
	}
	return otherwise
}

// TooDeep is the fault of an expression that nests beyond the limit.
func TooDeep(at dl.Pos, limit int) dl.Diagnostic {
	return dl.Diagnostic{Pos: at, Message: fmt.Sprintf("this nests more than %d deep", limit), Advice: "raise the limit with --max-nesting"}
}
