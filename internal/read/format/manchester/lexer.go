package manchester

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// keywords maps each keyword that ends with a colon, in lower case, to its proper spelling.
var keywords = spellings("Prefix", "Ontology", "Import", "Annotations",
	"Class", "ObjectProperty", "DataProperty", "AnnotationProperty", "Individual", "Datatype", "Rule",
	"EquivalentClasses", "DisjointClasses", "EquivalentProperties", "DisjointProperties", "SameIndividual", "DifferentIndividuals",
	"SubClassOf", "SuperClassOf", "EquivalentTo", "DisjointWith", "DisjointUnionOf", "HasKey", "Domain", "Range", "Characteristics",
	"SubPropertyOf", "SuperPropertyOf", "InverseOf", "SubPropertyChain", "Types", "Facts", "SameAs", "DifferentFrom", "Individuals")

// frames holds the keywords that end the frame before them.
var frames = map[string]bool{
	"class": true, "objectproperty": true, "dataproperty": true, "annotationproperty": true, "individual": true, "datatype": true, "rule": true,
	"equivalentclasses": true, "disjointclasses": true, "equivalentproperties": true, "disjointproperties": true,
	"sameindividual": true, "differentindividuals": true, "prefix": true, "ontology": true, "import": true,
}

func spellings(words ...string) map[string]string {
	byLowerCase := map[string]string{}
	for _, word := range words {
		byLowerCase[strings.ToLower(word)] = word
	}
	return byLowerCase
}

type lexer struct {
	format.Scanner
	prefixes map[string]string
	// blemish, unless nil, is told of what departs from the syntax but can be read.
	blemish     func(offset int, advice, message string)
	speculating bool

	peeked peeked
}

// peeked is the last word that was looked at, which is kept since the parser asks several times about each.
type peeked struct {
	offset        int
	word, keyword string
}

func newLexer(src *dl.Source, offset int, prefixes map[string]string) lexer {
	return lexer{Scanner: format.Scanner{Source: src, Offset: offset, StarComment: func(int) {}}, prefixes: prefixes}
}

func (l *lexer) warn(offset int, advice, format string, args ...any) {
	if l.blemish != nil && l.Err == nil && !l.speculating {
		l.blemish(offset, advice, fmt.Sprintf(format, args...))
	}
}

// checkCase warns if the keyword at an offset is not spelt in its proper letter case.
func (l *lexer) checkCase(offset int, proper string) {
	if written := l.Source.Text[offset:min(offset+len(proper), len(l.Source.Text))]; written != proper {
		l.warn(offset, "keywords are case-sensitive", "%s is read as the keyword %s", written, proper)
	}
}

// keyword reads a keyword with its colon, and returns it in lower case. It returns "" if none is next.
func (l *lexer) keyword() string {
	keyword := l.peekKeyword()
	if keyword != "" {
		l.checkCase(l.Offset, keywords[keyword])
		l.Offset += len(keyword) + 1
	}
	return keyword
}

func (l *lexer) peekKeyword() string {
	l.peekWord()
	return l.peeked.keyword
}

// keywordOf takes a declared prefix for a keyword only if it is spelt just like one, and stands alone.
func (l *lexer) keywordOf(token string) string {
	word, rest, found := strings.Cut(token, ":")
	if !found {
		return ""
	}
	keyword := strings.ToLower(word)
	proper := keywords[keyword]
	if len(proper) != len(word) || proper == "" || l.isPrefix(word) && (rest != "" || word != proper) {
		return ""
	}
	return keyword
}

func (l *lexer) peekWord() string {
	l.Peek()
	if l.peeked.word == "" || l.peeked.offset != l.Offset {
		offset := l.Offset
		word := l.Word()
		l.Offset, l.peeked = offset, peeked{offset, word, l.keywordOf(word)}
	}
	return l.peeked.word
}

// acceptWord consumes the next word if it is one of the given. Call it only where that word cannot be
// a name, since it takes another letter case for a blemish.
func (l *lexer) acceptWord(words ...string) bool {
	next := l.peekWord()
	i := slices.IndexFunc(words, func(word string) bool { return strings.EqualFold(word, next) })
	if i >= 0 {
		l.checkCase(l.Offset, words[i])
		l.Offset += len(next)
	}
	return i >= 0
}

// speculate starts a look at what follows. The function that it returns goes back.
func (l *lexer) speculate() (back func()) {
	offset, err, speculating := l.Offset, l.Err, l.speculating
	l.speculating = true
	return func() { l.Offset, l.Err, l.speculating = offset, err, speculating }
}

// previousEnd returns the offset at which the text before the next token ends.
func (l *lexer) previousEnd() int { return len(strings.TrimRight(l.Source.Text[:l.Offset], " \t\n")) }

// atItemEnd reports whether what follows cannot start an expression, and is not the end of a file that may be cut short.
func (l *lexer) atItemEnd() bool {
	c := l.Peek()
	return c == ',' || c == ')' || c == ']' || l.peekKeyword() != ""
}

// atSectionEnd reports whether a keyword, perhaps a misspelt one, or the end of the text is next.
func (l *lexer) atSectionEnd() bool {
	return strings.HasSuffix(l.peekWord(), ":") && l.peekKeyword() == "" && !l.isPrefix(l.peekWord()) || l.peekKeyword() != "" || l.AtEnd()
}

func (l *lexer) isPrefix(word string) bool {
	prefix := strings.TrimSuffix(word, ":")
	_, declared := l.prefixes[prefix]
	return declared || prefix == ""
}

func (l *lexer) atName() bool {
	return l.Peek() == '<' || !l.AtQuote() && l.peekWord() != "" && !l.atSectionEnd()
}

// atLiteral reports whether a string, a number or a truth value is next.
func (l *lexer) atLiteral() bool {
	word := l.peekWord()
	number := strings.TrimLeft(word, "+-.")
	return l.AtQuote() || word == "true" || word == "false" || number != "" && number[0] <= '9' && strings.Trim(number, "0123456789.eEfF+-") == ""
}

// quotedName reads a name in single quotes, straight or curly, if one is next.
func (l *lexer) quotedName() (string, bool) {
	l.Peek()
	for _, quotes := range [][2]string{{"'", "'"}, {"‘", "’"}} {
		if rest, ok := strings.CutPrefix(l.Source.Text[l.Offset:], quotes[0]); ok {
			end := format.IndexUnescaped(rest, quotes[1])
			if end < 0 {
				l.Fail(l.Offset, format.CutShort, "the quote is never closed")
				return "", true
			}
			l.Offset += len(quotes[0]) + end + len(quotes[1])
			return format.Unescape(rest[:end]), true
		}
	}
	return "", false
}

// skipToken moves on by one token, whatever it is.
func (l *lexer) skipToken() {
	if _, ok := l.quotedName(); ok || l.AtEnd() {
		return
	}
	rest := l.Source.Text[l.Offset:]
	switch {
	case l.AtQuote():
		l.Literal()
	case rest[0] == '<' && len(rest) > 1 && strings.IndexByte(" =\"0123456789-", rest[1]) < 0: // and so no facet
		l.IRI()
	case l.Word() == "":
		l.Offset++
	}
}

// skipGroup moves on by one token, or past the bracket that closes it.
func (l *lexer) skipGroup() {
	for depth := 0; ; {
		if l.atSectionEnd() {
			l.Unexpected("the rest of the expression", "")
			return
		}
		switch l.Peek() {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
		if l.skipToken(); depth <= 0 {
			return
		}
	}
}

// skipSection moves to the next keyword that does not start nested annotations.
func (l *lexer) skipSection() {
	for !l.atSectionEnd() || l.peekKeyword() == "annotations" {
		l.skipToken()
	}
}

func (l *lexer) unexpectedKeyword(wanted string) {
	advice := "separate the items of a list by commas"
	if word := l.peekWord(); l.peekKeyword() != "" {
		advice = ""
	} else if word != "" {
		spelt := format.Map(slices.Collect(maps.Values(keywords)), func(keyword string) string { return keyword + ":" })
		advice = format.DidYouMean(word, spelt, advice)
	}
	l.Unexpected(wanted, advice)
}
