package dl

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

type tokenKind uint8

const (
	tokenEnd      tokenKind = iota
	tokenWord               // Student; also keywords and numbers, which only their place tells apart
	tokenLabel              // 'red blood cell'
	tokenPrefixed           // GO:0005634
	tokenIRI                // <http://example.org/a>
	tokenSymbol             // ⊑
)

type token struct {
	kind   tokenKind
	text   string // without quotes or angle brackets
	key    string // the symbol, or the keyword that the word may be, in its usual letter case
	column int32  // in characters, from 0
}

// keywords are only keywords where a name could not stand, so most can also be names.
var keywords = []string{
	"SubClassOf", "EquivalentTo", "DisjointWith", "SubPropertyOf", "InverseOf", "Domain", "Range", "Type", "SameAs",
	"DifferentFrom", "and", "or", "not", "some", "only", "max", "min", "exactly", "value", "Self", "Thing", "Nothing",
	"inverse", "eval", "Dis", "Inv", "Irr", "T", "o",
}

func word(text string, column int32) token {
	t := token{kind: tokenWord, text: text, column: column}
	for _, keyword := range keywords {
		if len(keyword) == len(text) && keyword[0]|0x20 == text[0]|0x20 && strings.EqualFold(keyword, text) {
			t.key = keyword
			break
		}
	}
	return t
}

func symbol(text string, column int32) token {
	return token{kind: tokenSymbol, text: text, key: text, column: column}
}

func (t *token) isName() bool { return t.kind != tokenEnd && t.kind != tokenSymbol }

// is reports whether t is the given symbol, or the given keyword in any letter case.
func (t *token) is(key string) bool { return t.key == key }

// isAny is like is, for several.
func (t *token) isAny(keys ...string) bool { return t.key != "" && slices.Contains(keys, t.key) }

// isOperator reports whether t is a keyword that stands between or after names.
func (t *token) isOperator() bool {
	return t.kind == tokenWord && t.key != "" && !t.isAny("eval", "Dis", "Inv", "Irr", "T")
}

func (t *token) String() string {
	if t.kind == tokenEnd {
		return "the end"
	}
	return fmt.Sprintf("%q", t.text)
}

const symbols = "⊑≡⊓⊔¬⊤⊥∃∀≤≥∘×=≠⁻(){},.:"

// lookalikes maps what people type by mistake to what they meant.
var lookalikes = map[rune]string{
	'⊆': "⊑ or SubClassOf", '⊂': "⊑ or SubClassOf", '⊏': "⊑ or SubClassOf", '→': "⊑ or SubClassOf",
	'<': "⊑ or SubClassOf", '>': "⊑ or SubClassOf", '⊒': "⊑, with the sides swapped",
	'∩': "⊓ or and", '∧': "⊓ or and", '&': "⊓ or and", '∪': "⊔ or or", '∨': "⊔ or or", '|': "⊔ or or",
	'!': "¬ or not", '~': "¬ or not", '⟂': "⊥ or Nothing", '◦': "∘ or o", '○': "∘ or o",
}

// closingQuotes maps each opening quote to the quotes that may end its label.
var closingQuotes = map[rune]string{'\'': "'", '"': `"`, '‘': "’'", '’': "’'", '“': `”"`, '”': `”"`, '„': "“”"}

func isWordRune(r rune) bool {
	if '∀' <= r && r <= '⋿' { // the mathematical operators, which end most words
		return false
	}
	if r < utf8.RuneSelf {
		return 'a' <= r|0x20 && r|0x20 <= 'z' || '0' <= r && r <= '9' || r == '_' || r == '-'
	}
	return unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) || r == '\u200c' || r == '\u200d'
}

func isWord(text string) bool { return text != "" && wordLength(text) == len(text) }

func wordLength(text string) int {
	for i, r := range text {
		if !isWordRune(r) {
			return i
		}
	}
	return len(text)
}

// composed returns the normal form C of a text, quickly if it is ASCII.
func composed(text string) string {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return norm.NFC.String(text)
		}
	}
	return text
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

// A scanError is a fault at a column of the scanned text.
type scanError struct {
	column          int32
	message, advice string
}

// scan appends the tokens of text, and a final tokenEnd.
func scan(tokens []token, text string) ([]token, *scanError) {
	column := int32(0)
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if isBlank(r) {
			text, column = text[size:], column+1
			continue
		}
		next, length, err := scanToken(text, r, size)
		if err != nil {
			err.column = column
			return tokens, err
		}
		next.column = column
		tokens = append(tokens, next)
		text, column = text[length:], column+int32(utf8.RuneCountInString(text[:length]))
	}
	return append(tokens, token{column: column}), nil
}

// scanToken reads the token at the start of text, whose first character is r, and returns its length in bytes.
func scanToken(text string, r rune, size int) (token, int, *scanError) {
	if end := wordLength(text); end > 0 || r == ':' {
		if local, ok := strings.CutPrefix(text[end:], ":"); ok && wordLength(local) > 0 {
			end += 1 + wordLength(local)
			return token{kind: tokenPrefixed, text: norm.NFC.String(text[:end])}, end, nil
		}
		if end > 0 {
			return word(composed(text[:end]), 0), end, nil
		}
	}
	if strings.ContainsRune(symbols, r) {
		return symbol(text[:size], 0), size, nil
	}
	if closers, ok := closingQuotes[r]; ok {
		return scanLabel(text, size, closers)
	}
	if end := strings.IndexByte(text, '>'); r == '<' && end > 1 && !strings.ContainsAny(text[1:end], " <") {
		return token{kind: tokenIRI, text: text[1:end]}, end + 1, nil
	}
	err := &scanError{message: fmt.Sprintf("unexpected character %q", r), advice: "put a name that holds it in 'single quotes'"}
	if meant, ok := lookalikes[r]; ok {
		err.advice = "write " + meant
	}
	return token{}, 0, err
}

// scanLabel reads a quoted label. A backslash escapes the next character, and
// a quote between two word characters is an apostrophe, as in 'Kupffer's cell'.
func scanLabel(text string, start int, closers string) (token, int, *scanError) {
	var label strings.Builder
	escaped := false
	for i, r := range text[start:] {
		_, size := utf8.DecodeRuneInString(text[start+i:])
		end := start + i + size
		switch {
		case escaped:
			escaped = false
		case r == '\\':
			escaped = true
			continue
		case strings.ContainsRune(closers, r) && wordLength(text[end:]) == 0:
			if label.Len() == 0 {
				return token{}, 0, &scanError{message: "the label is empty"}
			}
			return token{kind: tokenLabel, text: norm.NFC.String(plainSpaces(label.String()))}, end, nil
		}
		label.WriteRune(r)
	}
	return token{}, 0, &scanError{message: "the label has no closing quote", advice: `write a quote inside a label as \'`}
}
