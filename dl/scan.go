package dl

import (
	"cmp"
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
	tokenNumber             // 1.5 or +4: a number that is no word
	tokenLanguage           // @en
)

type token struct {
	kind   tokenKind
	text   string // without quotes or angle brackets
	key    string // the symbol, or the keyword that the word may be, in its usual letter case
	quoted string // of a label in double quotes, which may be a string: the text as written, with its quotes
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

func (t *token) isName() bool { return tokenWord <= t.kind && t.kind <= tokenIRI }

// says reports whether t is one of the given words, in any letter case. It serves
// for the words that have a meaning only where no name can stand, and so never need quotes.
func (t *token) says(words ...string) bool {
	return t.kind == tokenWord && slices.ContainsFunc(words, func(w string) bool { return len(w) == len(t.text) && strings.EqualFold(w, t.text) })
}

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

const symbols = "⊑≡⊓⊔¬⊤⊥∃∀≤≥∘×=≠⁻(){}[],.:"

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
	whole, column, inFacets := text, int32(0), false
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if isBlank(r) {
			text, column = text[size:], column+1
			continue
		}
		next, length := scanData(text, tokens, inFacets)
		if length == 0 {
			var err *scanError
			next, length, err = scanToken(text, r, size)
			if err != nil {
				err.column = column
				err.advice = cmp.Or(adviceOnIRI(whole, len(whole)-len(text)), err.advice)
				return tokens, err
			}
		}
		next.column, inFacets = column, r == '[' || inFacets && r != ']'
		tokens = append(tokens, next)
		text, column = text[length:], column+int32(utf8.RuneCountInString(text[:length]))
	}
	return append(tokens, token{column: column}), nil
}

// scanData reads a token that only data ranges and values have, and returns its length, or 0 if text starts with none.
func scanData(text string, before []token, inFacets bool) (token, int) {
	back := func(n int) *token {
		if n > len(before) {
			return &token{}
		}
		return &before[len(before)-n]
	}
	switch c := text[0]; {
	case c == '+' || c == '-' || '0' <= c && c <= '9':
		number := numeral().FindString(text)
		// In ∃1.5 and ≤2 1.5, the role 1 has the filler 5.
		isRole := !inFacets && (back(1).isAny("∃", "∀", "inverse") || back(2).isAny("≤", "≥") && back(1).kind == tokenWord && !back(1).isOperator())
		if strings.ContainsAny(number, ".+") && !isRole && wordLength(text[len(number):]) == 0 {
			return token{kind: tokenNumber, text: number}, len(number)
		}
	case c == '^' && strings.HasPrefix(text, "^^"):
		return symbol("^^", 0), 2
	case c == '@' && back(1).quoted != "" && wordLength(text[1:]) > 0:
		end := 1 + wordLength(text[1:])
		return token{kind: tokenLanguage, text: text[1:end]}, end
	case inFacets && (strings.HasPrefix(text, "<=") || strings.HasPrefix(text, ">=")):
		return symbol(text[:2], 0), 2
	case inFacets && (c == '>' || c == '<' && !startsWithLetter(text[1:])): // an IRI starts with a letter
		return symbol(text[:1], 0), 1
	}
	return token{}, 0
}

func startsWithLetter(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(r)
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
	err := &scanError{message: fmt.Sprintf("unexpected character %q", r), advice: quotesAdvice}
	if meant, ok := lookalikes[r]; ok {
		err.advice = "write " + meant
	}
	if strings.ContainsRune("<>", r) && numeral().MatchString(strings.TrimLeft(text, "<>= ")) {
		err.advice = boundAdvice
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
			t := token{kind: tokenLabel, text: norm.NFC.String(plainSpaces(label.String()))}
			if !strings.Contains(closers, "'") {
				t.quoted = text[:end]
			} else if t.text == "" {
				return token{}, 0, &scanError{message: "the label is empty"}
			}
			return t, end, nil
		}
		label.WriteRune(r)
	}
	return token{}, 0, &scanError{message: "the label has no closing quote", advice: `write a quote inside a label as \'`}
}
