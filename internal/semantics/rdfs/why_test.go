package rdfs_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/semantics/rdfs"
)

func TestExplanationsSufficeAndAreMinimal(t *testing.T) {
	reasons := map[rdfs.Reason]int{}
	trials(t, *seeds, func(t trial) {
		level0 := closure(t.oracle.universe, t.graph)
		for i, q := range queries(t.oracle.universe, t.graph) {
			// Every lost default is looked at, and a sample of the rest.
			if lost := q.defeasible() && level0[q.strict()] && !t.oracle.entails(q); !lost && (i+len(t.graph))%23 != 0 {
				continue
			}
			why, err := t.engine.Why(t.Context(), engine.Query{Text: q.String()})
			require.NoError(t, err)
			reasons[why.Reason]++
			about := t
			about.name = fmt.Sprintf("%v: %+v\n%s", q, why, t.name)
			about.checkExplanation(q, why, level0)
		}
	})
	assert.Len(t, reasons, 6, "not every reason was met: %v", reasons)
}

func (t trial) checkExplanation(q triple, why rdfs.Explanation, level0 set) {
	universe, chain, conflict := t.oracle.universe, t.cited(why.Chain), t.cited(why.Conflict)
	require.Equal(t, t.oracle.entails(q), why.Entailed, t.name)
	require.Equal(t, why.Entailed, why.Reason == rdfs.Derived || why.Reason == rdfs.Empty, t.name)
	about := triple{why.Term, typSC, ""}
	if q.p == typSP || q.p == disP {
		about.p = typSP
	}
	switch why.Reason {
	case rdfs.NoPath:
		// That a term would be empty, were the defaults strict, is no way there.
		exceptional := func(term string) bool { return level0.matches(triple{term, q.p, term}) }
		require.True(t, !level0.matches(q.strict()) || (q.p == disC || q.p == disP) && (exceptional(q.s) || exceptional(q.o)), t.name)
		return
	case rdfs.Empty:
		require.True(t, q.s == why.Term || q.o == why.Term || blank(q.s) || blank(q.o), t.name)
		t.requireMinimal(conflict, func(part []triple) bool { return newOracle(universe, part).rank(about) < 0 })
		return
	case rdfs.Derived:
		if !t.inheritance {
			require.True(t, newOracle(universe, chain).entails(q), t.name)
		}
	case rdfs.OnlyByDefault:
		require.False(t, q.defeasible(), t.name)
	case rdfs.Overridden, rdfs.Drowned:
		require.Equal(t, t.oracle.rank(q), why.Rank, t.name)
		require.Contains(t, why.Chain, *why.Lost, t.name)
		require.Less(t, why.Lost.Rank, why.Rank, t.name)
		t.requireMinimal(conflict, func(part []triple) bool { return closure(universe, part)[about.emptiness()] })
		clashes := closure(universe, t.oracle.strict, t.oracle.levels[why.Rank], chain)[about.emptiness()]
		require.Equal(t, clashes, why.Reason == rdfs.Overridden, t.name)
	}
	t.requireMinimal(chain, func(part []triple) bool { return closure(universe, part).matches(q.strict()) })
}

// cited returns the triples on the lines that are cited, after checking that they are as cited.
func (t trial) cited(citations []rdfs.Cited) (triples []triple) {
	for _, c := range citations {
		stated := t.graph[c.Pos.Line-1]
		require.True(t, stated.String() == c.Text && stated.defeasible() == c.Defeasible, t.name)
		triples = append(triples, stated)
	}
	return triples
}

func (t trial) requireMinimal(triples []triple, suffices func([]triple) bool) {
	require.True(t, suffices(triples), "%v does not suffice for %s", triples, t.name)
	for i, dropped := range triples {
		require.False(t, suffices(slices.Delete(slices.Clone(triples), i, i+1)), "%v is idle in %s", dropped, t.name)
	}
}

func texts(citations []rdfs.Cited) (all []string) {
	for _, c := range citations {
		all = append(all, c.Text)
	}
	return all
}

func TestWhyPenguinsLoseDefaults(t *testing.T) {
	e := prepare(t, jetpack, false)
	for object, reason := range map[string]rdfs.Reason{":f": rdfs.Overridden, ":hf": rdfs.Drowned} {
		why, err := e.Why(t.Context(), engine.Query{Text: ":p mp:typicallySubClassOf " + object})
		require.NoError(t, err)
		assert.Equal(t, reason, why.Reason)
		assert.Equal(t, 1, why.Rank)
		assert.Equal(t, []string{":p rdfs:subClassOf :b", ":b mp:typicallySubClassOf " + object}, texts(why.Chain))
		assert.Equal(t, why.Chain[1], *why.Lost)
		assert.ElementsMatch(t, []string{
			":p rdfs:subClassOf :b", ":b mp:typicallySubClassOf :f", ":p mp:typicallySubClassOf :e", ":e owl:disjointWith :f",
		}, texts(why.Conflict))
	}
}

func TestWhyInADeepHierarchy(t *testing.T) {
	const depth = 20_000
	var graph strings.Builder
	for i := range depth {
		fmt.Fprintf(&graph, ":c%d rdfs:subClassOf :c%d .\n", i, i+1)
	}
	fmt.Fprintf(&graph, ":c%d owl:disjointWith :odd . :c0 mp:typicallySubClassOf :odd .", depth)
	why, err := prepare(t, graph.String(), false).Why(t.Context(), engine.Query{Text: ":c0 owl:disjointWith :c0"})
	require.NoError(t, err)
	assert.Equal(t, rdfs.Empty, why.Reason)
	assert.Len(t, why.Conflict, depth+2)
}
