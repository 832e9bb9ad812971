package browse

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/grow"
)

// Nearly all concepts of an ontology have one of a few forms, and differ only in their class. So a phrase is printed
// once for each form, and after that filled in.

// A form is a class, or ∃role.class, or the negation of either: twice the number of the role, from 1, plus 1 for a
// negation. As one number, it is hashed with its class in one step.
type form int32

// A simpleConcept is a form, and the place of its class among the terms.
type simpleConcept struct {
	form
	class int32
}

func (b *builder) asSimple(concept dl.Concept) (simple simpleConcept, ok bool) {
	if negation, isNot := concept.(dl.Not); isNot {
		simple.form, concept = 1, negation.Of
	}
	if some, isSome := concept.(dl.Some); isSome && !some.Role.Inverse && some.Role.In == nil {
		simple.form, concept = simple.form+2*form(b.roleNumber(some.Role.Name)), some.Filler
	}
	class, ok := concept.(dl.Class)
	if ok {
		simple.class, ok = b.terms[class.Name]
	}
	return simple, ok
}

func (b *builder) roleNumber(role dl.Name) int32 {
	number, known := b.roles[role]
	if !known {
		number = int32(len(b.roles) + 1)
		b.roles[role] = number
	}
	return number
}

// concept returns the place of a concept in Concepts.
func (b *builder) concept(concept dl.Concept) int32 {
	simple, isSimple := b.asSimple(concept)
	if !isSimple {
		return placeOf(b, b.concepts, b.printer.Concept(concept), func() phrase { return b.printedConcept(concept) })
	}
	return placeOf(b, b.simple, simple, func() phrase {
		return filled(b.conceptForms, simple.form, func() phrase { return b.printedConcept(concept) }, simple.class)
	})
}

func placeOf[K comparable](b *builder, places map[K]int32, key K, phraseOf func() phrase) int32 {
	place, known := places[key]
	if !known {
		place = int32(len(b.Concepts))
		places[key] = place
		b.Concepts = grow.Append(b.Concepts, phraseOf())
	}
	return place
}

func (b *builder) defaultPhrase(sub, super dl.Concept) phrase {
	left, leftIsSimple := b.asSimple(sub)
	right, rightIsSimple := b.asSimple(super)
	if !leftIsSimple || !rightIsSimple {
		return b.printedDefault(sub, super)
	}
	return filled(b.defaultForms, [2]form{left.form, right.form}, func() phrase { return b.printedDefault(sub, super) }, left.class, right.class)
}

// filled returns the phrase of a form with other terms. It prints until it has seen a phrase with a piece for each term.
func filled[F comparable](patterns map[F]phrase, form F, printed func() phrase, terms ...int32) phrase {
	pattern, known := patterns[form]
	if !known {
		pattern = printed()
	}
	pieces, next := slices.Clone(pattern), 0
	for i, piece := range pieces {
		if _, isTerm := piece.(int32); isTerm {
			pieces[i] = terms[next]
			next++
		}
	}
	if next < len(terms) {
		return pattern
	}
	if !known {
		patterns[form] = pattern
	}
	return pieces
}

func (b *builder) printedConcept(concept dl.Concept) phrase {
	return b.phrase(b.printer.Concept(concept), func(visit func(dl.Name, dl.Kind)) { dl.WalkConcept(concept, visit) })
}

func (b *builder) printedDefault(sub, super dl.Concept) phrase {
	axiom := dl.SubClass{Sub: dl.Typical{Of: sub}, Super: super}
	return b.phrase(b.printer.Axiom(axiom), func(visit func(dl.Name, dl.Kind)) { dl.WalkAxiom(axiom, visit) })
}

// phrase cuts a printed text at the names in it, which a walk visits in the same order.
func (b *builder) phrase(text string, walk func(visit func(dl.Name, dl.Kind))) (pieces phrase) {
	// The text before searched has been looked through, and that before cut is among the pieces.
	cut, searched := 0, 0
	walk(func(name dl.Name, kind dl.Kind) {
		written := b.printer.Name(name)
		at := indexOfWord(text, written, searched)
		if at < 0 {
			return
		}
		searched = at + len(written)
		place, listed := b.terms[name]
		if !listed || kind&(dl.KindClass|dl.KindIndividual) == 0 {
			return
		}
		if at > cut {
			pieces = append(pieces, text[cut:at])
		}
		pieces = append(pieces, place)
		cut = searched
	})
	if cut < len(text) {
		pieces = append(pieces, text[cut:])
	}
	return pieces
}

// indexOfWord returns where a word next stands in a text, other than as a part of a longer one, or -1.
func indexOfWord(text, word string, from int) int {
	inWord := func(r rune, _ int) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	for ; from < len(text); from++ {
		offset := strings.Index(text[from:], word)
		if offset < 0 {
			break
		}
		from += offset
		after := text[from+len(word):]
		// A parenthesis follows the T of a default, and never a name.
		if !inWord(utf8.DecodeLastRuneInString(text[:from])) && !inWord(utf8.DecodeRuneInString(after)) && !strings.HasPrefix(after, "(") {
			return from
		}
	}
	return -1
}
