package dl

import (
	"cmp"
	"slices"
	"strings"

	"github.com/multipref/multipref/internal/base/spell"
)

// A Hit is a term that a search has found.
type Hit struct {
	Name Name
	// Synonym is the synonym or further label that matched, if it was not the label or the identifier.
	Synonym  string
	Obsolete bool
}

// Search returns the terms of the given kinds whose label, synonym or identifier is like a text, best first.
//
// Letter case and the way words are joined do not matter. First come the terms that are called so, then those that are but
// for one slip of the hand, those that have all the words, those that have words which start so, and those that take more slips.
// If some term is called so, none that takes a slip is listed.
func (v *Vocabulary) Search(text string, kinds Kind) []Hit {
	found := v.search(text, kinds, spell.WordSlips)
	hits := make([]Hit, len(found))
	for i, c := range found {
		hits[i] = c.Hit
	}
	return hits
}

// Nearest returns the first term that [Vocabulary.Search] finds, as it would be written, or "" if none is close.
func (v *Vocabulary) Nearest(text string, kinds Kind) string {
	found := v.search(text, kinds, spell.Slips)
	if len(found) == 0 {
		return ""
	}
	return Printer{Vocabulary: v}.Name(found[0].Name)
}

// A candidate is a hit with the text that matched.
type candidate struct {
	Hit
	spell.Match
	text string
	// source is 0 for the label and the identifier, and greater for each less reliable kind of name.
	source int
}

func (v *Vocabulary) search(text string, kinds Kind, loosest spell.Closeness) []candidate {
	text = unquoted(plainSpaces(composed(strings.TrimSpace(text))))
	matcher := spell.NewMatcher(text)
	matcher.Loosest = loosest
	var found []candidate
	add := func(name Name, match spell.Match, matched string, source int) {
		t := v.find(name)
		hit := Hit{Name: name, Obsolete: t.obsolete}
		if source > 0 {
			hit.Synonym = matched
		}
		if t.kinds&kinds != 0 && !strings.HasPrefix(string(name), "_:") {
			found = append(found, candidate{hit, match, matched, source})
		}
	}
	for _, name := range v.identified(text) {
		add(name, spell.Match{}, text, 0)
	}
	for _, t := range v.terms {
		if t.kinds&kinds == 0 {
			continue
		}
		if match, ok := matcher.Match(t.label); ok && t.label != "" {
			add(t.name, match, t.label, 0)
		}
		local := t.name.Local()
		match, ok := matcher.Match(local)
		if !ok {
			continue
		}
		// Most numbers of an ID space are within a few slips of each other.
		if _, _, numbered := t.name.oboID(); !numbered || match.Slips <= 1 {
			add(t.name, match, local, 0)
		}
	}
	for i, others := range [][]spelling{v.labels, v.aliases, v.synonyms, v.loose} {
		for _, other := range others {
			if match, ok := matcher.Match(other.text); ok {
				add(other.name, match, other.text, 1+i)
			}
		}
	}
	return ranked(found, text)
}

// identified returns the terms that a text means as an IRI or a prefixed name.
func (v *Vocabulary) identified(text string) []Name {
	names := []Name{Name(text)}
	if prefix, local, prefixed := strings.Cut(text, ":"); prefixed {
		names = append(names, v.expansions(prefix, local)...)
	}
	return names
}

func unquoted(text string) string {
	for _, pair := range []string{"''", `""`, "<>"} {
		if len(text) > 2 && text[0] == pair[0] && text[len(text)-1] == pair[1] {
			return text[1 : len(text)-1]
		}
	}
	return text
}

// ranked sorts the candidates, and keeps the best of each term.
func ranked(found []candidate, typed string) []candidate {
	last := func(condition bool) int {
		if condition {
			return 1
		}
		return 0
	}
	slices.SortFunc(found, func(a, b candidate) int {
		return cmp.Or(
			a.Compare(b.Match), last(a.Obsolete)-last(b.Obsolete), a.source-b.source,
			last(a.text != typed)-last(b.text != typed), len(a.text)-len(b.text), cmp.Compare(a.text, b.text), cmp.Compare(a.Name, b.Name),
		)
	})
	speltRight := len(found) > 0 && found[0].Closeness == spell.Same
	seen := map[Name]bool{}
	return slices.DeleteFunc(found, func(c candidate) bool {
		if seen[c.Name] || speltRight && c.Slips > 0 {
			return true
		}
		seen[c.Name] = true
		return false
	})
}
