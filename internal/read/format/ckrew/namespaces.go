package ckrew

import (
	"cmp"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/rdf"
)

// unifyNamespaces returns the graph with one term for each word of the files' default namespaces.
// CKRew knows a term by its local name alone, and its users' files rely on that.
func (r *reader) unifyNamespaces() *rdf.Graph {
	aliases := r.aliases()
	if len(aliases) == 0 {
		return r.g
	}
	unified := *r.g
	unified.Triples = slices.Clone(r.g.Triples)
	for _, f := range r.files {
		warned := false
		for i := f.From; i < f.To; i++ {
			t := &unified.Triples[i]
			for _, term := range []*rdf.Term{&t.S, &t.P, &t.O} {
				alias, ok := aliases[*term]
				if !ok {
					continue
				}
				if !warned {
					r.b.Warn(r.g.Pos(i), "give all files the same default prefix", "<%s> is read as <%s>, as in CKRew, and so are the other words that the two namespaces share", r.g.Value(*term), r.g.Value(alias))
				}
				*term, warned = alias, true
			}
		}
	}
	return &unified
}

// aliases maps terms of the modules' default namespaces to the first term with
// the same word. Those that the global knowledge mentions stay as they are.
func (r *reader) aliases() map[rdf.Term]rdf.Term {
	isGlobal, inGlobal := map[*dl.Source]bool{}, make([]bool, r.g.NumTerms())
	for n, f := range r.files {
		if r.owners[n][0] != upper || r.describes[n] {
			isGlobal[f.Source] = r.describes[n]
		}
		if r.owners[n][0] == upper {
			for _, t := range r.g.Triples[f.From:f.To] {
				inGlobal[t.S], inGlobal[t.P], inGlobal[t.O] = true, true, true
			}
		}
	}
	rank := map[string]int{} // 1 for the global file's default namespace, 2 for a module's
	for _, p := range r.g.Prefixes {
		if global, ok := isGlobal[p.Source]; ok && p.Name == "" && (global || rank[p.IRI] == 0) {
			rank[p.IRI] = map[bool]int{true: 1, false: 2}[global]
		}
	}
	byWord, aliases := map[string][]rdf.Term{}, map[rdf.Term]rdf.Term{}
	for t := rdf.Term(1); len(rank) > 1 && int(t) < r.g.NumTerms(); t++ {
		if namespace, word := split(r.g.Value(t)); r.g.Kind(t) == rdf.IRI && rank[namespace] > 0 && word != "" {
			byWord[word] = append(byWord[word], t)
		}
	}
	for _, terms := range byWord {
		first := slices.MinFunc(terms, func(a, b rdf.Term) int {
			one, _ := split(r.g.Value(a))
			other, _ := split(r.g.Value(b))
			return cmp.Or(cmp.Compare(rank[one], rank[other]), cmp.Compare(one, other))
		})
		for _, t := range terms {
			if t != first && !inGlobal[t] {
				aliases[t] = first
			}
		}
	}
	return aliases
}

func split(iri string) (namespace, word string) {
	i := strings.LastIndexAny(iri, "#/") + 1
	return iri[:i], iri[i:]
}
