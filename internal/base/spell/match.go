package spell

import (
	"bytes"
	"cmp"
	"math/bits"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A Closeness is a way in which a text matches what was typed. The lesser is the better.
// None of them minds letter case, or how words are joined.
type Closeness uint8

const (
	// Same is the whole text.
	Same Closeness = iota
	// OneSlip is the whole text, but for one slip of the hand.
	OneSlip
	// AllWords has every typed word, in any order, and perhaps more.
	AllWords
	// WordStarts is AllWords where some words were only begun.
	WordStarts
	// Slips is the whole text, but for several slips.
	Slips
	// WordSlips is WordStarts with slips in some words.
	WordSlips
)

// A Match says how well a text fits what was typed.
type Match struct {
	Closeness Closeness
	Slips     int
}

// Compare is negative if m is the better match.
func (m Match) Compare(other Match) int {
	return cmp.Or(cmp.Compare(m.Closeness, other.Closeness), cmp.Compare(m.Slips, other.Slips))
}

// shortestStart is the fewest letters that count as the start of a word.
const shortestStart = 3

// A Matcher holds texts against what was typed. It serves one goroutine.
type Matcher struct {
	// Loosest is the last closeness that counts as a match. The nearer ones are the quicker to test.
	Loosest Closeness

	whole *Search
	words []*Search
	// typed has the typed words in lower case, and joined all of them in a row.
	typed  [][]byte
	joined []byte
	// needed is the alphabet of the typed text.
	needed alphabet

	text  []byte
	parts [][]byte
}

// NewMatcher returns the matcher of a typed text.
func NewMatcher(typed string) *Matcher {
	m := &Matcher{Loosest: WordSlips, whole: NewSearch(typed), joined: letters(nil, typed)}
	m.needed, _ = alphabetOf(typed)
	m.typed = split(nil, typed, m.joined)
	for _, word := range m.typed {
		search := NewSearch(string(word))
		search.distance = min(len(search.word)/4, 2)
		m.words = append(m.words, search)
	}
	return m
}

// Match reports whether a text matches, and how well.
func (m *Matcher) Match(text string) (Match, bool) {
	present, ascii := alphabetOf(text)
	missing := bits.OnesCount64(uint64(m.needed &^ present))
	switch {
	case !ascii:
		text = norm.NFC.String(text)
	case m.Loosest < WordSlips && missing > 0 && (missing > m.whole.distance || len(text) > len(m.whole.word)+m.whole.distance):
		// It lacks a letter, so only slips of the whole could make it match. That rules out nearly every text.
		return Match{}, false
	}
	match, found := m.match(text)
	return match, found && match.Closeness <= m.Loosest
}

func (m *Matcher) match(text string) (Match, bool) {
	slips := m.whole.measure(text)
	near := slips <= m.whole.distance
	m.text = letters(m.text[:0], text)
	switch {
	case slips == 0 || len(m.joined) > 0 && bytes.Equal(m.text, m.joined):
		return Match{}, true
	case near && slips == 1:
		return Match{OneSlip, 1}, true
	case m.Loosest < AllWords || len(m.typed) == 0:
		return Match{Slips, slips}, near
	}
	absent := func(word []byte) bool { return !bytes.Contains(m.text, word) }
	if m.Loosest < WordSlips && slices.ContainsFunc(m.typed, absent) {
		return Match{Slips, slips}, near
	}
	byWords, found := m.matchWords(text)
	if near && (!found || byWords.Closeness > Slips) {
		return Match{Slips, slips}, true
	}
	return byWords, found
}

// matchWords finds each typed word among those of the text.
func (m *Matcher) matchWords(text string) (Match, bool) {
	m.parts = split(m.parts[:0], text, m.text)
	match := Match{Closeness: AllWords}
	for i, word := range m.typed {
		is := func(part []byte) bool { return bytes.Equal(part, word) }
		starts := func(part []byte) bool { return bytes.HasPrefix(part, word) }
		switch search := m.words[i]; {
		case slices.ContainsFunc(m.parts, is):
		case len(search.word) >= shortestStart && slices.ContainsFunc(m.parts, starts):
			match.Closeness = max(match.Closeness, WordStarts)
		default:
			least := search.distance + 1
			for _, part := range m.parts {
				least = min(least, search.measure(string(part)))
			}
			if least > search.distance || bytes.ContainsFunc(word, unicode.IsDigit) {
				return match, false
			}
			match = Match{WordSlips, match.Slips + least}
		}
	}
	return match, true
}

// An alphabet is a set of ASCII letters and digits, without their case.
type alphabet uint64

// alphabetBits has the member for each byte, and its highest bit for those outside ASCII.
var alphabetBits = func() (table [256]alphabet) {
	for i, r := range "abcdefghijklmnopqrstuvwxyz0123456789" {
		table[r], table[unicode.ToUpper(r)] = 1<<i, 1<<i
	}
	for b := utf8.RuneSelf; b < len(table); b++ {
		table[b] = outsideASCII
	}
	return table
}()

const outsideASCII alphabet = 1 << 63

func alphabetOf(text string) (set alphabet, ascii bool) {
	for i := range len(text) {
		set |= alphabetBits[text[i]]
	}
	return set &^ outsideASCII, set&outsideASCII == 0
}

func isLetter(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r|0x20 && r|0x20 <= 'z' || '0' <= r && r <= '9'
	}
	return unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
}

// isSign is true of the characters that tell names apart, as in CD4+, although they are no letters.
func isSign(r rune) bool {
	return r > ' ' && !isLetter(r) && !strings.ContainsRune("_-:,.()[]/'\"\u00a0", r)
}

// letters appends a text in lower case, without what only joins its words.
func letters(to []byte, text string) []byte {
	for _, r := range text {
		if isLetter(r) || isSign(r) {
			to = utf8.AppendRune(to, unicode.ToLower(r))
		}
	}
	return to
}

// split cuts the letters of a text into its words. A capital after a small letter starts one, and so does the last of
// several capitals before a small letter, as in hasDNAPart. A sign is a word by itself.
func split(words [][]byte, text string, letters []byte) [][]byte {
	start, end := 0, 0
	cut := func() {
		if end > start {
			words = append(words, letters[start:end])
		}
		start = end
	}
	var last rune
	for i, r := range text {
		next, _ := utf8.DecodeRuneInString(text[min(i+utf8.RuneLen(r), len(text)):])
		capital := unicode.IsUpper(r) && (unicode.IsLower(last) || unicode.IsUpper(last) && unicode.IsLower(next))
		if capital || !isLetter(r) || !isLetter(last) {
			cut()
		}
		if isLetter(r) || isSign(r) {
			end += utf8.RuneLen(unicode.ToLower(r))
		}
		last = r
	}
	cut()
	return words
}
