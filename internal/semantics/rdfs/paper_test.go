package rdfs_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/semantics/engine"
)

// The worked examples of Casini and Straccia, with their abbreviations.
const (
	// Examples 2.1, 2.2 and 3.1.
	drugs = `
		:morphine a :opioid . :heroin a :opioid . :tom :uD :heroin .
		:opioid rdfs:subClassOf :drug . :drug rdfs:subClassOf :chemical .
		:uD rdfs:domain :dU ; rdfs:range :drug . :uses rdfs:domain :person .
		:hDI rdfs:domain :person ; rdfs:range :drug .
		:hOA rdfs:subPropertyOf :hDA ; rdfs:range :opioid . :hDA rdfs:subPropertyOf :uD .
		:uDC rdfs:subPropertyOf :uD ; rdfs:domain :cDU .
		:hP rdfs:subClassOf :person . :uhP rdfs:subClassOf :person . :dU rdfs:subClassOf :person .
		:s rdfs:subClassOf :person . :yP rdfs:subClassOf :person .
		:cDU rdfs:subClassOf :dU . :yDU rdfs:subClassOf :dU, :yP .
		:uhP owl:disjointWith :hP . :hDA owl:propertyDisjointWith :hDI .
		:dU mp:typicallySubClassOf :uhP, :yP . :yP mp:typicallySubClassOf :s, :hP . :cDU mp:typicallySubClassOf :hP .
		:uD mp:typicallySubPropertyOf :hDA . :uDC mp:typicallySubPropertyOf :hDI .`
	// Example 3.5.
	penguin = `:p rdfs:subClassOf :b, :e . :s rdfs:subClassOf :b . :e owl:disjointWith :f . :b mp:typicallySubClassOf :f .`
	// Example 3.8, with sp for its sc.
	domains = `:p rdfs:domain :r . :q rdfs:domain :t . :r owl:disjointWith :t . :q mp:typicallySubPropertyOf :p .`
	// Example 3.12.
	jetpack = `
		:p rdfs:subClassOf :b . :s rdfs:subClassOf :b . :e owl:disjointWith :f . :pj rdfs:subClassOf :p .
		:b mp:typicallySubClassOf :f, :hf . :p mp:typicallySubClassOf :e . :pj mp:typicallySubClassOf :f .`
	// Example 3.13.
	marsh = `:b rdfs:subClassOf :ba . :mb rdfs:subClassOf :b . :ba owl:disjointWith :bw . :mb mp:typicallySubClassOf :bw .`
	// Example 5.1.
	blanks = `
		:a rdfs:subClassOf _:x . _:x rdfs:subClassOf :b . _:y rdfs:subClassOf :c .
		:c owl:disjointWith :d . :p rdfs:domain _:y . :q rdfs:domain :d .`
)

// spelledOut lets a query or default be written with the paper's short predicates.
func spelledOut(text string) string {
	return strings.NewReplacer("~sc", typSC, "~sp", typSP, " sc ", " "+sc+" ", "⊥c", disC, "⊥p", disP).Replace(text)
}

// assertVerdicts checks queries, of which those that start with "not " must not be entailed.
func assertVerdicts(t *testing.T, e engine.Engine, queries ...string) {
	t.Helper()
	for _, query := range queries {
		text, negated := strings.CutPrefix(spelledOut(query), "not ")
		answer, err := e.Check(t.Context(), engine.Query{Text: text})
		require.NoError(t, err, query)
		assert.Equal(t, !negated, answer.Entailed, query)
		assert.Empty(t, answer.Warnings, query)
	}
}

func TestPaperVerdicts(t *testing.T) {
	for _, example := range []struct {
		name, graph string
		inheritance bool
		queries     []string
	}{
		{"2.3", drugs, false, []string{":tom a :person", ":hDI ⊥p :hOA"}},
		{"2.5", `:x a :c, :d . :c owl:disjointWith :d .`, false, []string{":d ⊥c :c", "not :c ⊥c :c", "not :x a :x"}},
		{"3.5", penguin, false, []string{":s ~sc :f", ":b ~sc :f", "not :p ~sc :f", "not :p ⊥c :p"}},
		{"3.8", domains, false, []string{":q ⊥p :q", "not :p ⊥p :p"}},
		{"3.10", drugs, false, []string{":yDU ~sc :uhP", "not :yDU ~sc :hP", "not :dU ~sc :s", "not :yDU ~sc :s"}},
		{"3.11", drugs, false, []string{":uDC ~sp :hDI", "not :uDC ~sp :hDA"}},
		{"3.12", jetpack, false, []string{":p ~sc :e", "not :p ~sc :f", "not :p ~sc :hf", ":s ~sc :f", ":s ~sc :hf", ":pj ~sc :f", "not :pj ~sc :e"}},
		{"3.13", marsh, false, []string{":mb ⊥c :mb", "not :b ⊥c :b"}},
		{"3.13, second graph", jetpack + `:mb mp:typicallySubClassOf :f, :e .`, false, []string{":mb ⊥c :mb"}},
		{"4.1", drugs, true, []string{":yDU ~sc :s", ":yDU ~sc :uhP", "not :yDU ~sc :hP"}},
		{"5.2", blanks, false, []string{":a sc :b", "_:y ⊥c :d", ":p ⊥p :q", "not :a sc :a"}},
	} {
		t.Run(example.name, func(t *testing.T) {
			assertVerdicts(t, prepare(t, example.graph, example.inheritance), example.queries...)
		})
	}
}

func TestPaperRankings(t *testing.T) {
	withoutDomains := strings.NewReplacer("rdfs:domain :dU", "a :relation", "rdfs:domain :cDU", "a :relation").Replace(drugs)
	for graph, want := range map[string][]engine.RankedDefault{
		// Example 3.7 as it is printed, which overlooks the domains of uD and uDC.
		withoutDomains: {
			{Text: ":yP ~sc :s"}, {Text: ":yP ~sc :hP"}, {Text: ":uD ~sp :hDA"},
			{Text: ":dU ~sc :uhP", Rank: 1}, {Text: ":dU ~sc :yP", Rank: 1}, {Text: ":uDC ~sp :hDI", Rank: 1},
			{Text: ":cDU ~sc :hP", Rank: 2},
		},
		// By rule 7a, uD is empty wherever its domain dU is, and uDC wherever cDU is.
		drugs: {
			{Text: ":yP ~sc :s"}, {Text: ":yP ~sc :hP"},
			{Text: ":dU ~sc :uhP", Rank: 1}, {Text: ":dU ~sc :yP", Rank: 1}, {Text: ":uD ~sp :hDA", Rank: 1},
			{Text: ":cDU ~sc :hP", Rank: 2}, {Text: ":uDC ~sp :hDI", Rank: 2},
		},

		jetpack:                                  {{Text: ":b ~sc :f"}, {Text: ":b ~sc :hf"}, {Text: ":p ~sc :e", Rank: 1}, {Text: ":pj ~sc :f", Rank: 2}},
		domains:                                  {{Text: ":q ~sp :p", Rank: engine.InfiniteRank}},
		marsh + `:b mp:typicallySubClassOf :f .`: {{Text: ":b ~sc :f"}, {Text: ":mb ~sc :bw", Rank: engine.InfiniteRank}},
	} {
		got, err := prepare(t, graph, false).Ranking(t.Context())
		require.NoError(t, err)
		require.Len(t, got, len(want))
		for i, d := range want {
			assert.Equal(t, engine.RankedDefault{Text: spelledOut(d.Text), Pos: got[i].Pos, Rank: d.Rank}, got[i])
		}
	}
}
