package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// The most that one explanation lists of the parts of a conclusion, of the cases of one part, and of other things.
const (
	maxParts  = 12
	maxCases  = 8
	maxListed = 3
)

func (w *writer) concept(concept dl.Concept) string { return w.printer.Concept(concept) }

// typical returns a phrase such as "a typical Bird".
func (w *writer) typical(subject dl.Concept) string {
	switch c := subject.(type) {
	case dl.Nominal:
		return "the prototype of " + w.printer.Name(c.Individual)
	case dl.Top:
		return "a typical thing"
	}
	return "a typical " + w.concept(subject)
}

// every returns a phrase such as "every Bird".
func (w *writer) every(subject dl.Concept) string {
	switch c := subject.(type) {
	case dl.Nominal:
		return "the individual " + w.printer.Name(c.Individual)
	case dl.Top:
		return "everything"
	}
	return "every " + w.concept(subject)
}

// none returns a phrase such as "No Bird can".
func (w *writer) none(subject dl.Concept) string {
	switch subject.(type) {
	case dl.Nominal:
		return sentence(w.every(subject)) + " cannot"
	case dl.Top:
		return "Nothing can"
	}
	return "No " + w.concept(subject) + " can"
}

// is returns a phrase such as "is Young".
func (w *writer) is(goal dl.Concept) string {
	switch c := goal.(type) {
	case dl.Class:
		return "is " + w.concept(c)
	case dl.Not:
		if _, named := c.Of.(dl.Class); named {
			return "is not " + w.concept(c.Of)
		}
	}
	text := w.concept(goal)
	if dl.NotationOf(text) == dl.Words {
		text = "(" + text + ")" // or it would run into the sentence
	}
	return "satisfies " + text
}

// goalOf returns the concept of the elements that do not meet a counterexample.
func goalOf(counter logic.Counterexample) dl.Concept {
	var either []dl.Concept
	if has := logic.Conjuncts(counter.Has); len(has) > 0 {
		either = append(either, dl.Not{Of: conjunction(has)})
	}
	if union, ok := counter.Lacks.(dl.Or); ok {
		either = append(either, union.Operands...)
	} else {
		either = append(either, counter.Lacks)
	}
	switch len(either) {
	case 0:
		return dl.Bottom{}
	case 1:
		return either[0]
	}
	return dl.Or{Operands: either}
}

func conjunction(operands []dl.Concept) dl.Concept {
	if len(operands) == 1 {
		return operands[0]
	}
	return dl.And{Operands: operands}
}

// List joins a few texts in a phrase, and counts the rest.
func List(texts []string) string {
	var distinct []string
	seen := map[string]bool{}
	for _, text := range texts {
		if !seen[text] {
			seen[text] = true
			distinct = append(distinct, text)
		}
	}
	if len(distinct) > maxListed+1 {
		distinct = append(slices.Clip(distinct[:maxListed]), fmt.Sprintf("%d more", len(distinct)-maxListed))
	}
	if last := len(distinct) - 1; last > 0 {
		return strings.Join(distinct[:last], ", ") + " and " + distinct[last]
	}
	return strings.Join(distinct, "")
}

// Count returns a phrase such as "1 default" or "2 defaults".
func Count(n int, one, several string) string {
	return fmt.Sprintf("%d %s", n, plural(n, one, several))
}

func plural(n int, one, several string) string {
	if n == 1 {
		return one
	}
	return several
}

// sentence starts with a capital a text that starts with a word of ours.
func sentence(text string) string { return strings.ToUpper(text[:1]) + text[1:] }

func rankText(rank int) string {
	if rank == engine.InfiniteRank {
		return "infinite rank"
	}
	return fmt.Sprintf("rank %d", rank)
}
