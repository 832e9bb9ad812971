package dl

import (
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/multipref/multipref/internal/base/spell"
)

var standardPrefixes = map[string]string{
	"owl":  owlNamespace,
	"rdf":  rdfNamespace,
	"rdfs": "http://www.w3.org/2000/01/rdf-schema#",
	"xsd":  xsdNamespace,
	"mp":   "urn:multipref:",
}

// An index finds imported terms by what people call them.
type index struct {
	byLabel, byLocalName spellings
	oboSpaces            map[string]bool
	// bySynonym is built when a label first fits no term, since synonyms outnumber terms.
	bySynonym func() spellings
}

// spellings maps a text to the names that it fits. Nearly every text fits one, which then needs no slice.
type spellings struct {
	first map[string]Name
	rest  map[string][]Name
}

func newSpellings(size int) spellings {
	return spellings{make(map[string]Name, size), map[string][]Name{}}
}

func (s spellings) add(text string, name Name) {
	if first, taken := s.first[text]; !taken {
		s.first[text] = name
	} else if first != name && !slices.Contains(s.rest[text], name) {
		s.rest[text] = append(s.rest[text], name)
	}
}

func (s spellings) get(text string) []Name {
	if first, ok := s.first[text]; ok {
		return append([]Name{first}, s.rest[text]...)
	}
	return nil
}

func (v *Vocabulary) indexed() *index {
	if x := v.index.Load(); x != nil {
		return x
	}
	v.indexing.Lock()
	defer v.indexing.Unlock()
	if x := v.index.Load(); x != nil {
		return x
	}
	imported := 0
	for _, t := range v.terms {
		if !t.name.own() {
			imported++
		}
	}
	x := &index{byLabel: newSpellings(imported), byLocalName: newSpellings(imported), oboSpaces: map[string]bool{}}
	for _, t := range v.terms {
		if t.kinds == 0 || t.name.own() || strings.HasPrefix(string(t.name), "_:") {
			continue
		}
		if t.label != "" {
			x.byLabel.add(plainSpaces(t.label), t.name)
		}
		x.byLocalName.add(norm.NFC.String(t.name.Local()), t.name)
		if space, _, ok := t.name.oboID(); ok {
			x.oboSpaces[space] = true
		}
	}
	addDeclared := func(to spellings, from []spelling) {
		for _, s := range from {
			if v.Kinds(s.name) != 0 {
				to.add(plainSpaces(composed(s.text)), s.name)
			}
		}
	}
	addDeclared(x.byLabel, v.labels)
	addDeclared(x.byLocalName, v.aliases)
	x.bySynonym = sync.OnceValue(func() spellings {
		bySynonym := newSpellings(len(v.synonyms))
		addDeclared(bySynonym, v.synonyms)
		return bySynonym
	})
	v.index.Store(x)
	return x
}

// plainSpaces replaces the no-break spaces that word processors put into labels.
func plainSpaces(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\u00a0", " "), "\u202f", " ")
}

// imported returns the imported terms that a word or label means: those with
// that label, else those with that local name.
func (v *Vocabulary) imported(text string) []Name {
	x := v.indexed()
	names := x.byLabel.get(text)
	if names == nil {
		names = x.byLocalName.get(text)
	}
	return v.preferLive(names)
}

// withSynonym returns the imported terms that have an exact synonym.
func (v *Vocabulary) withSynonym(text string) []Name {
	if len(v.synonyms) == 0 {
		return nil
	}
	return v.preferLive(v.indexed().bySynonym().get(text))
}

// withLocalName returns the identifier of the one term whose IRI differs from name only in its namespace, or "".
func (v *Vocabulary) withLocalName(name Name) string {
	if names := v.indexed().byLocalName.get(name.Local()); len(names) == 1 {
		return v.identifier(names[0])
	}
	return ""
}

func (v *Vocabulary) preferLive(names []Name) []Name {
	if len(names) > 1 {
		live := slices.DeleteFunc(slices.Clone(names), func(n Name) bool { return v.find(n).obsolete })
		if len(live) > 0 {
			return live
		}
	}
	return names
}

// expansions returns what a prefixed name may stand for, or nil if the prefix
// is unknown. Where some of its meanings are declared terms, it returns only those.
func (v *Vocabulary) expansions(prefix, local string) []Name {
	var names []Name
	for _, namespace := range v.prefixes[prefix] {
		names = append(names, Name(namespace+local))
	}
	if namespace, ok := standardPrefixes[prefix]; ok && names == nil {
		names = append(names, Name(namespace+local))
	}
	if obo := Name(oboNamespace + prefix + "_" + local); v.indexed().oboSpaces[prefix] && !slices.Contains(names, obo) {
		names = append(names, obo)
	}
	if obo := Name(oboNamespace + prefix + "#_" + local); v.Kinds(obo) != 0 { // OBO's IRI for an identifier such as ZOO:pen_7
		names = append(names, obo)
	}
	if known := slices.DeleteFunc(slices.Clone(names), func(n Name) bool { return v.Kinds(n) == 0 }); len(known) > 0 {
		return known
	}
	return names[:min(len(names), 1)]
}

// nearestPrefix returns the known prefix that is most like the given one, or "".
func (v *Vocabulary) nearestPrefix(prefix string) string {
	search := spell.NewSearch(prefix)
	for known := range v.prefixes {
		search.Try(known)
	}
	for known := range standardPrefixes {
		search.Try(known)
	}
	for known := range v.indexed().oboSpaces {
		search.Try(known)
	}
	return search.Nearest()
}
