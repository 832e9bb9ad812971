package dl

import (
	"iter"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/text/unicode/norm"

	"github.com/multipref/multipref/internal/base/grow"
	"github.com/multipref/multipref/internal/base/intern"
)

// A Vocabulary holds the terms of a knowledge base, with their labels and the
// prefixes of its files. The zero value is empty and ready to use. Any number
// of goroutines may read it once nothing is added any more.
type Vocabulary struct {
	terms    []term
	places   intern.Index[Name] // where each name stands in terms
	labels   []spelling         // those after a term's first
	synonyms []spelling
	loose    []spelling // the synonyms that are not exact
	aliases  []spelling
	prefixes map[string][]string
	kinds    Kind // of all terms together
	notation Notation

	indexing sync.Mutex
	index    atomic.Pointer[index] // built when first needed, since classifying an ontology never needs it
}

type term struct {
	name     Name
	label    string
	kinds    Kind
	obsolete bool
}

type spelling struct {
	text string
	name Name
}

// Grow makes room for n more terms.
func (v *Vocabulary) Grow(n int) {
	if n > len(v.terms) {
		v.places.Grow(n)
		v.terms = slices.Grow(v.terms, n)
	}
}

func (v *Vocabulary) nameAt(place int32) Name { return v.terms[place].name }

func (v *Vocabulary) entry(name Name) *term {
	place, isNew := v.places.Add(name, int32(len(v.terms)), v.nameAt)
	if isNew {
		v.terms = grow.Append(v.terms, term{name: name})
	}
	return &v.terms[place]
}

func (v *Vocabulary) find(name Name) term {
	if place, ok := v.places.Find(name, v.nameAt); ok {
		return v.terms[place]
	}
	return term{}
}

// Declare records a use of a name. Only declared names can be found by label or local name.
func (v *Vocabulary) Declare(name Name, kind Kind) {
	t := v.entry(name)
	if t.kinds == 0 && !name.own() {
		v.index.Store(nil)
	}
	t.kinds |= kind
	v.kinds |= kind
}

// DeclareAll declares every name that an axiom uses.
func (v *Vocabulary) DeclareAll(axiom Axiom) { WalkAxiom(axiom, v.Declare) }

// declareEach is [Vocabulary.DeclareAll] for the axioms of many statements.
func (v *Vocabulary) declareEach(statements []*Statement) {
	var names []Name
	var kinds []Kind
	note := func(name Name, kind Kind) {
		names = append(names, name)
		kinds = append(kinds, kind)
	}
	for batch := range slices.Chunk(statements, 32) {
		names, kinds = names[:0], kinds[:0]
		for _, s := range batch {
			WalkAxiom(s.Axiom, note)
		}
		v.places.Prefetch(names, v.nameAt)
		for i, name := range names {
			v.Declare(name, kinds[i])
		}
	}
}

// AddLabel gives a term a label. All its labels find it; the first is the one shown.
func (v *Vocabulary) AddLabel(name Name, label string) {
	v.index.Store(nil)
	label = norm.NFC.String(label)
	if t := v.entry(name); t.label == "" {
		t.label = label
	} else if t.label != label {
		v.labels = append(v.labels, spelling{label, name})
	}
}

// AddSynonym gives a term an exact synonym, which a quoted label means if it fits no label or local name.
func (v *Vocabulary) AddSynonym(name Name, text string) {
	v.index.Store(nil)
	v.synonyms = grow.Append(v.synonyms, spelling{text, name})
}

// AddLooseSynonym gives a term a broader, narrower or related name, which only a search finds it by.
func (v *Vocabulary) AddLooseSynonym(name Name, text string) {
	v.loose = append(v.loose, spelling{text, name})
}

// AddAlias gives a term a second local name, such as OBO's part_of for BFO:0000050.
func (v *Vocabulary) AddAlias(name Name, word string) {
	v.index.Store(nil)
	v.aliases = append(v.aliases, spelling{norm.NFC.String(word), name})
}

// MarkObsolete makes a term give way to live terms of the same label, and its use draw a warning.
func (v *Vocabulary) MarkObsolete(name Name) { v.entry(name).obsolete = true }

// AddPrefix declares a prefix, given without its colon. Files may give one prefix several meanings.
func (v *Vocabulary) AddPrefix(prefix, namespace string) {
	if v.prefixes == nil {
		v.prefixes = map[string][]string{}
	}
	if !slices.Contains(v.prefixes[prefix], namespace) {
		v.prefixes[prefix] = append(v.prefixes[prefix], namespace)
	}
}

// Kinds returns the ways in which a name is used, or 0 if it is unknown.
func (v *Vocabulary) Kinds(name Name) Kind { return v.find(name).kinds &^ kindForeseen }

// Label returns a term's first label, or "".
func (v *Vocabulary) Label(name Name) string { return v.find(name).label }

// Obsolete reports whether a term was marked so.
func (v *Vocabulary) Obsolete(name Name) bool { return v.find(name).obsolete }

// Synonyms yields the further labels and the exact synonyms of all terms.
func (v *Vocabulary) Synonyms() iter.Seq2[Name, string] {
	return func(yield func(Name, string) bool) {
		for _, s := range slices.Concat(v.labels, v.synonyms) {
			if !yield(s.name, s.text) {
				return
			}
		}
	}
}

// Names yields the names that have one of the given kinds, in the order of their first mention.
func (v *Vocabulary) Names(kinds Kind) iter.Seq[Name] {
	return func(yield func(Name) bool) {
		if v.kinds&kinds == 0 {
			return
		}
		for _, t := range v.terms {
			if t.kinds&kinds != 0 && !yield(t.name) {
				return
			}
		}
	}
}
