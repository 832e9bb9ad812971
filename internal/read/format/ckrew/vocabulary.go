package ckrew

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
)

// absent stands for a term that the graph does not have. Unlike rdf.None it is not the default graph's name.
const absent rdf.Term = -1

// A vocabulary holds the terms that the reader looks for.
type vocabulary struct {
	context, module, hasModule, hasEvalObject, hasEvalMeta, global rdf.Term
	covers, precedes, defeasibleCovers, defeasibleTime             rdf.Term
	onProperty, hasValue                                           rdf.Term
	// used is set if the graph has any term of CKRew's, and unknown holds those that are not read.
	used    bool
	unknown map[rdf.Term]bool
}

func knownWords() []string {
	return []string{
		"Context", "Module", "AttributeValue", "AxiomType", "hasModule", "hasAttribute",
		"hasEvalObject", "hasEvalMeta", "hasAxiomType", "defeasible", "strict", "global",
		"prec-c", "prec-t", "defeasibleCovers", "defeasibleTime",
	}
}

func findIRI(g *rdf.Graph, iri string) rdf.Term {
	if t := g.FindIRI(iri); t != rdf.None {
		return t
	}
	return absent
}

func findVocabulary(g *rdf.Graph) vocabulary {
	find := func(iri string) rdf.Term { return findIRI(g, iri) }
	v := vocabulary{
		context: find(format.CKR + "Context"), module: find(format.CKR + "Module"), hasModule: find(format.CKR + "hasModule"),
		hasEvalObject: find(format.CKR + "hasEvalObject"), hasEvalMeta: find(format.CKR + "hasEvalMeta"), global: find(format.CKR + "global"),
		covers: find(format.CKR + "prec-c"), precedes: find(format.CKR + "prec-t"),
		defeasibleCovers: find(format.CKR + "defeasibleCovers"), defeasibleTime: find(format.CKR + "defeasibleTime"),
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
	r.b.Fail(r.g.Pos(triple), format.DidYouMean(word, knownWords(), "the order of contexts is stated with ckr:prec-c and ckr:prec-t"), "ckr:%s is not in the CKR vocabulary", word)
}

// refuseDLLite reports a graph without contexts that is meant for CKRew's DL-Lite mode. No term marks one, so it is
// known by its shape: it imports the vocabulary, has defaults, and has ∃r.⊤ on the right, which SROIQ-RL lacks.
func (r *reader) refuseDLLite() {
	find := func(iri string) rdf.Term { return findIRI(r.g, iri) }
	imports, some, thing := find(format.OWL+"imports"), find(format.OWL+"someValuesFrom"), find(format.OWL+"Thing")
	subClassOf, target, defeasible := find(format.RDFS+"subClassOf"), find(format.OWL+"annotatedTarget"), find(format.CKR+"defeasible")
	var imported, hasDefaults bool
	unqualified := map[rdf.Term]bool{}
	for _, t := range r.g.Triples {
		imported = imported || t.P == imports && strings.TrimSuffix(r.g.Value(t.O), "#")+"#" == format.CKR
		hasDefaults = hasDefaults || t.O == defeasible
		if t.P == some && t.O == thing {
			unqualified[t.S] = true
		}
	}
	i := slices.IndexFunc(r.g.Triples, func(t rdf.Triple) bool { return (t.P == subClassOf || t.P == target) && unqualified[t.O] })
	if imported && hasDefaults && i >= 0 {
		r.b.Fail(r.g.Pos(i), "to read it under a semantics without contexts, remove its import of the CKR vocabulary",
			"this is a knowledge base for CKRew's DL-Lite extension, which is not supported")
	}
}
