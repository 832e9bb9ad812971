package lint

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/multipref/multipref/dl"
)

// A word is one spelling of a name.
type word struct {
	name dl.Name
	kind dl.Kind
	// letters has the spelling without what joins its words, and folded the same in lower case.
	letters, folded []rune
	// uses is how often the name occurs, and first where. A name from an ontology is taken as meant.
	uses     int
	first    *dl.Statement
	imported bool
}

// The least number of letters at which names that differ in one way are more often a slip than two words.
// Below them lie Cat and cat, Form and From, Plant and Planet, Horse and House.
const (
	leastForCase    = 3
	leastForSwap    = 5
	leastForMissing = 6
	leastForWrong   = 7
)

// slips reports each name of the user's own that is all but the same as a better established one.
func (l *linter) slips() {
	words := l.words()
	// Two words are one edit apart only if dropping at most a letter from each makes them the same.
	suspects, shapes := map[string][]int{}, map[shape]bool{}
	for i, w := range words {
		if !w.imported {
			w.variants(w.uses == 1, func(key string) { suspects[key] = append(suspects[key], i) })
			shapes[w.shape(-1)], shapes[w.shape(0)], shapes[w.shape(1)] = true, true, true
		}
	}
	meant := make([]*word, len(words))
	for i := range words {
		other := &words[i]
		if !shapes[other.shape(0)] {
			continue
		}
		other.variants(true, func(key string) {
			for _, j := range suspects[key] {
				if w := &words[j]; w.slipFor(other, j > i) && (meant[j] == nil || other.uses > meant[j].uses) {
					meant[j] = other
				}
			}
		})
	}
	for i, other := range meant {
		if w := words[i]; other != nil {
			l.Findings = append(l.Findings, Finding{
				Check: Slip, Pos: w.first.Pos, Axioms: l.cite(w.first),
				Message: fmt.Sprintf("%s looks like a slip for %s", l.printer.Name(w.name), l.printer.Name(other.name)),
				Advice:  "these are two different terms; if one is meant, use one spelling",
			})
		}
	}
}

// words returns the spellings of all names, or nothing if none is the user's own.
func (l *linter) words() (words []word) {
	type use struct {
		count int
		first *dl.Statement
	}
	uses := map[dl.Name]use{}
	for _, section := range l.sections() {
		for _, statement := range section {
			if statement.Imported {
				continue
			}
			dl.WalkAxiom(statement.Axiom, func(name dl.Name, _ dl.Kind) {
				u := uses[name]
				u.count++
				if u.first == nil {
					u.first = statement
				}
				uses[name] = u
			})
		}
	}
	if len(uses) == 0 {
		return nil
	}
	v := l.KB.Vocabulary
	for name := range v.Names(dl.KindClass | dl.KindRole | dl.KindIndividual) {
		u, local := uses[name], name.Local()
		w := word{name: name, kind: v.Kinds(name), uses: u.count, first: u.first, imported: u.first == nil || dl.OwnName(local) != name}
		for _, text := range []string{local, v.Label(name)} {
			if w.spell(text) >= leastForCase {
				words = append(words, w)
			}
		}
	}
	return words
}

// spell sets the spelling, and returns its number of letters.
func (w *word) spell(text string) (letters int) {
	letters = countLetters([]rune(text))
	if letters < leastForCase {
		return letters
	}
	w.letters, w.folded = make([]rune, 0, len(text)), make([]rune, 0, len(text))
	last := ' '
	for _, r := range text {
		// A separator between digits matters: A1_12 is not A11_2.
		if !strings.ContainsRune(" _-", r) || unicode.IsDigit(last) {
			w.letters = append(w.letters, r)
			w.folded = append(w.folded, unicode.ToLower(r))
		}
		last = r
	}
	return letters
}

func countLetters(runes []rune) (n int) {
	for _, r := range runes {
		if unicode.IsLetter(r) {
			n++
		}
	}
	return n
}

// A shape is a quick test of whether two words can be alike.
type shape struct {
	kind   dl.Kind
	length int
}

func (w *word) shape(longer int) shape { return shape{w.kind, len(w.folded) + longer} }

// variants yields the folded word and, if asked, each that lacks one of its letters.
func (w *word) variants(shorter bool, yield func(string)) {
	yield(string(w.folded))
	if !shorter || countLetters(w.folded) < leastForSwap {
		return
	}
	for i, r := range w.folded {
		if unicode.IsLetter(r) {
			yield(string(w.folded[:i]) + string(w.folded[i+1:]))
		}
	}
}

// slipFor reports whether the word looks like a slip for another. Of two that are as well established, the later is the slip.
func (w *word) slipFor(other *word, later bool) bool {
	established := other.imported || other.uses > w.uses
	if w.name == other.name || w.kind != other.kind || !established && (other.uses < w.uses || !later) {
		return false
	}
	together := false
	dl.WalkAxiom(w.first.Axiom, func(name dl.Name, _ dl.Kind) { together = together || name == other.name })
	if together {
		return false
	}
	if slices.Equal(w.folded, other.folded) {
		return true
	}
	at, a, b := difference(w.folded, other.folded)
	letters := min(countLetters(w.folded), countLetters(other.folded))
	switch {
	case w.uses > 1 || countLetters(a) < len(a) || countLetters(b) < len(b):
		return false
	case len(a) == 1 && len(b) == 1 && lookalikes(a[0], b[0]):
		return true
	case at == 0 || w.tagged(at, len(a)) || other.tagged(at, len(b)):
		// The first letter is seldom mistyped, and a capital is a tag, as in GroupA.
		return false
	case len(a) == 2 && len(b) == 2:
		return a[0] == b[1] && a[1] == b[0] && letters >= leastForSwap
	case !established || w.kind == dl.KindIndividual:
		// People are called Marian and Marion.
		return false
	case len(a)+len(b) == 1:
		return letters >= leastForMissing
	}
	// The last letter tells Employer from Employee.
	return len(a) == 1 && len(b) == 1 && letters >= leastForWrong && at+1 < len(w.folded) && unicode.IsLower(w.letters[at+1])
}

// difference returns where two words first differ, and what each has between their common start and their common end.
func difference(a, b []rune) (at int, restA, restB []rune) {
	for at < min(len(a), len(b)) && a[at] == b[at] {
		at++
	}
	for a, b = a[at:], b[at:]; len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1]; {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return at, a, b
}

func (w *word) tagged(at, length int) bool {
	return slices.ContainsFunc(w.letters[at:at+length], unicode.IsUpper)
}

// lookalikes is true of a Latin and a Cyrillic letter, which a keyboard in the wrong layout confuses.
func lookalikes(a, b rune) bool {
	return unicode.Is(unicode.Latin, a) && unicode.Is(unicode.Cyrillic, b) || unicode.Is(unicode.Cyrillic, a) && unicode.Is(unicode.Latin, b)
}
