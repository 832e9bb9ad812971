// Package spell finds the known word that a mistyped one was meant to be.
package spell

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Nearest returns the candidate that is most like word, or "" if none is close.
func Nearest(word string, candidates []string) string {
	search := NewSearch(word)
	for _, candidate := range candidates {
		search.Try(candidate)
	}
	return search.Nearest()
}

// A Search looks for the nearest of the candidates that it is shown. The
// result does not depend on their order.
type Search struct {
	word     []rune
	nearest  string
	distance int // of nearest, or the most that counts as close while there is none

	folded []rune
	rows   [3][]int
}

// NewSearch starts a search for words like word.
func NewSearch(word string) *Search {
	s := &Search{word: fold(nil, word)}
	s.distance = min((len(s.word)+1)/3, 4)
	for i := range s.rows {
		s.rows[i] = make([]int, len(s.word)+1)
	}
	return s
}

// Nearest returns the best candidate so far, or "".
func (s *Search) Nearest() string { return s.nearest }

// Try reports whether the candidate is the best so far.
func (s *Search) Try(candidate string) bool {
	distance := s.measure(candidate)
	if distance > s.distance || distance == s.distance && s.nearest != "" && s.nearest <= candidate {
		return false
	}
	s.nearest, s.distance = candidate, distance
	return true
}

// Within reports whether two words differ by at most so many slips of the hand, whatever their letter case.
func Within(slips int, a, b string) bool {
	if gap := utf8.RuneCountInString(a) - utf8.RuneCountInString(b); gap > slips || -gap > slips {
		return false
	}
	s := NewSearch(a)
	s.distance = slips
	return s.Try(b)
}

// measure returns the distance to a candidate, or anything greater than the best so far if it is.
func (s *Search) measure(candidate string) int {
	if gap := utf8.RuneCountInString(candidate) - len(s.word); gap > s.distance || -gap > s.distance {
		return s.distance + 1
	}
	s.folded = fold(s.folded[:0], candidate)
	return s.distanceTo(s.folded)
}

// fold ignores letter case, and how words are joined.
func fold(to []rune, text string) []rune {
	for _, r := range text {
		if strings.ContainsRune(" -", r) {
			r = '_'
		}
		to = append(to, unicode.ToLower(r))
	}
	return to
}

// distanceTo counts insertions, deletions, substitutions and swaps of
// neighbours. It gives up once the count must exceed the best so far.
func (s *Search) distanceTo(other []rune) int {
	before, last, row := s.rows[0], s.rows[1], s.rows[2]
	for j := range last {
		last[j] = j
	}
	for i, b := range other {
		row[0] = i + 1
		least := row[0]
		for j, a := range s.word {
			cost := min(last[j], last[j+1], row[j]) + 1
			if a == b {
				cost = last[j]
			} else if i > 0 && j > 0 && a == other[i-1] && b == s.word[j-1] {
				cost = min(cost, before[j-1]+1)
			}
			row[j+1] = cost
			least = min(least, cost)
		}
		if least > s.distance {
			return least
		}
		before, last, row = last, row, before
	}
	return last[len(s.word)]
}
