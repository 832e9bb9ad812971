package multipref_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
)

func TestSlipsInAGraph(t *testing.T) {
	const start = `@prefix : <http://e/> . @prefix mp: <urn:multipref:> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
		:bird mp:typicallySubClassOf :flier ; rdfs:label "bird" . :tweety a :bird . `
	const plain = ":tweety a :bird"
	for _, c := range []struct{ triples, query, warning string }{
		{":robin rdfs:subclassOf :bird .", plain, "did you mean rdfs:subClassOf?"},
		{":robin rdfs:disjointWith :bird .", plain, "write owl:disjointWith"},
		{":robin mp:usually :bird .", plain, "the words of mp: are"},
		{":robin <urn:multipref#typicallySubClassOf> :bird .", plain, "with the prefix mp: for <urn:multipref:>"},
		{":robin a rdfs:class .", plain, "did you mean rdfs:Class?"},
		{":tweety mp:typicallySubClassOf :singer .", plain, ":tweety is an individual"},
		{"", ":tweety mp:typicallySubClassOf :flier", "ask about its classes with :tweety a C"},
		{"", ":bird <urn:multipref#typicallySubClassOf> :flier", "did you mean mp:typicallySubClassOf?"},
		{":bird a :taxon . :robin a rdfs:Class, :taxon ; mp:typicallySubClassOf :red .", ":robin rdfs:subClassOf :bird", ""},
	} {
		kb, err := multipref.OpenText(t.Context(), "in", start+c.triples, multipref.Options{})
		require.NoError(t, err)
		r, err := kb.Under(t.Context(), "rdfs")
		require.NoError(t, err)
		result, err := r.Check(t.Context(), c.query)
		require.NoError(t, err)
		if c.warning == "" {
			assert.Empty(t, result.Warnings, c)
		} else if assert.Len(t, result.Warnings, 1, c) {
			assert.ErrorContains(t, dl.Diagnostics(result.Warnings), c.warning)
		}
	}
}

func TestAdviceNamesOnlyASemanticsThatHelps(t *testing.T) {
	for _, c := range []struct{ text, semantics, advice string }{
		{"strict: [A × B ⊑ r]", "ckr", "needs --semantics rational-closure, rational-entailment or minimal-entailment"},
		{"strict: [A × B ⊑ r]\ncontexts: [c]", "ckr", "no other semantics reads contexts"},
		{"strict: [A × B ⊑ r, 'Inv(r, s)']", "ckr", "it is inside rational-closure, rational-entailment and minimal-entailment, but other axioms are not"},
		{"defeasible: ['Inv(r, s)']", "multipref", "it is inside ckr, but that answers only assertions"},
	} {
		kb, err := multipref.OpenText(t.Context(), "in", c.text, multipref.Options{})
		require.NoError(t, err)
		_, err = kb.Under(t.Context(), multipref.Semantics(c.semantics))
		assert.ErrorContains(t, err, c.advice, c.text)
	}
}
