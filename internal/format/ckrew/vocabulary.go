package ckrew

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/internal/format"
	"github.com/multipref/multipref/internal/rdf"
)

// absent stands for a term that the graph does not have. Unlike rdf.None it is not the default graph's name.
const absent rdf.Term = -1

// A vocabulary holds the terms that the reader looks for.
type vocabulary struct {
	context, module, hasModule, hasEvalObject, hasEvalMeta, global rdf.Term
	onProperty, hasValue                                           rdf.Term
	// used is set if the graph has any term of CKRew's, and unknown holds those that are not read.
	used    bool
	unknown map[rdf.Term]bool
}

func knownWords() []string {
	return []string{
		"Context", "Module", "AttributeValue", "AxiomType", "hasModule", "hasAttribute",
		"hasEvalObject", "hasEvalMeta", "hasAxiomType", "defeasible", "strict", "global",
	}
}

func findVocabulary(g *rdf.Graph) vocabulary {
	find := func(iri string) rdf.Term {
		if t := g.FindIRI(iri); t != rdf.None {
			return t
		}
		return absent
	}
	v := vocabulary{
		context: find(format.CKR + "Context"), module: find(format.CKR + "Module"), hasModule: find(format.CKR + "hasModule"),
		hasEvalObject: find(format.CKR + "hasEvalObject"), hasEvalMeta: find(format.CKR + "hasEvalMeta"), global: find(format.CKR + "global"),
		onProperty: find(format.OWL + "onProperty"), hasValue: find(format.OWL + "hasValue"),
		unknown: map[rdf.Term]bool{},
	}
	for t := range rdf.Term(g.NumTerms()) {
		if g.Kind(t) != rdf.IRI {
			continue
		}
		if word, ok := strings.CutPrefix(g.Value(t), format.CKR); ok && word != "" {
			if v.used = true; !slices.Contains(knownWords(), word) {
				v.unknown[t] = true
			}
		}
	}
	return v
}

// refuseExtensions reports the first use of each term that is not read. Merely declaring one does no harm.
func (r *reader) refuseExtensions() {
	if len(r.unknown) == 0 {
		return
	}
	for _, f := range r.files {
		for i := f.From; i < f.To; i++ {
			for _, t := range []rdf.Term{r.g.Triples[i].P, r.g.Triples[i].O} {
				if r.unknown[t] {
					delete(r.unknown, t)
					r.refuse(strings.TrimPrefix(r.g.Value(t), format.CKR), i)
				}
			}
		}
	}
}

func (r *reader) refuse(word string, triple int) {
	hierarchical := func(start string) bool { return strings.HasPrefix(word, start) }
	if slices.ContainsFunc([]string{"prec", "cover", "defeasibleTime", "defeasibleCovers"}, hierarchical) {
		r.b.Fail(r.g.Pos(triple), "only a global context with local contexts directly below it is read",
			"ckr:%s belongs to CKRew's context hierarchies, which are not supported", word)
		return
	}
	r.b.Fail(r.g.Pos(triple), format.DidYouMean(word, knownWords(), "CKRew's later extensions are not supported"), "ckr:%s is not in the CKR vocabulary", word)
}
