package rdfs_test

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/engine"
	"github.com/multipref/multipref/internal/format/turtle"
	"github.com/multipref/multipref/internal/rdf"
	"github.com/multipref/multipref/internal/rdf/rdftest"
	"github.com/multipref/multipref/internal/rdfs"
)

var seeds = flag.Int("seeds", 60, "the number of random graphs in each test")

const prefixes = `@prefix : <http://example.org/> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . ` +
	`@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix mp: <urn:multipref:> . `

func prepare(t testing.TB, text string, inheritance bool) *rdfs.Engine {
	t.Helper()
	construct := rdfs.New
	if inheritance {
		construct = rdfs.NewInheritance
	}
	e, err := construct(t.Context(), rdftest.Read(t, prefixes+text, turtle.TriG), engine.Config{})
	require.NoError(t, err)
	return e
}

// randomGraph draws classes, properties and individuals from ranges of terms that overlap in some graphs.
func randomGraph(seed int) (universe []string, graph []triple) {
	r := rand.New(rand.NewPCG(uint64(seed), 7))
	universe = []string{":a", ":b", ":c", ":d", ":e", ":f", ":g", ":h", ":i", ":j"}
	universe[r.IntN(len(universe))] = "_:n"
	classes, properties, individuals := universe[:8], universe[8:], universe
	switch seed % 4 {
	case 1:
		classes, properties = universe[:5], universe[5:]
	case 2:
		classes, properties = universe[:7], universe[3:]
	case 3:
		classes, properties = universe, nil
	}
	add := func(most int, from []string, p string, to []string) {
		for n := r.IntN(most + 1); n > 0 && len(from) > 0 && len(to) > 0; n-- {
			i, j := r.IntN(len(from)), r.IntN(len(to))
			// Mostly upwards, or every graph is one cycle.
			if len(from) == len(to) && i > j && r.IntN(8) > 0 {
				i, j = j, i
			}
			t := triple{from[i], p, to[j]}
			if (t.s != t.o || r.IntN(5) == 0) && (!t.defeasible() || !blank(t.s) && !blank(t.o)) && !slices.Contains(graph, t) {
				graph = append(graph, t)
			}
		}
	}
	for range 2 {
		add(len(classes)/2, classes, sc, classes)
		add(len(classes)*2/3, classes, typSC, classes)
		add(len(properties)/2, properties, sp, properties)
		add(len(properties)*2/3, properties, typSP, properties)
		add(2, classes[len(classes)/2:], disC, classes[len(classes)/2:])
	}
	add(1, classes, disC, classes)
	add(2, properties[len(properties)/2:], disP, properties[len(properties)/2:])
	add(3, properties, dom, classes)
	add(3, properties, rng, classes)
	add(2, individuals, typ, classes)
	for _, p := range properties {
		if !blank(p) && r.IntN(3) == 0 {
			add(2, individuals, p, individuals)
		}
	}
	r.Shuffle(len(graph), func(i, j int) { graph[i], graph[j] = graph[j], graph[i] })
	return universe, graph
}

func named(universe []string) []string { return slices.DeleteFunc(slices.Clone(universe), blank) }

// queries returns every query over the terms of a graph, with and without blank nodes.
func queries(universe []string, graph []triple) (all []triple) {
	terms := slices.DeleteFunc(named(universe), func(term string) bool { return !strings.Contains(text(graph), term+" ") })
	predicates := []string{typ, sc, sp, dom, rng, disC, disP, typSC, typSP}
	for _, p := range append(predicates, terms[max(len(terms)-3, 0):]...) {
		for _, s := range append(terms, "_:x") {
			for _, o := range append(terms, "_:x", "_:y") {
				if q := (triple{s, p, o}); !q.defeasible() || !blank(s) && !blank(o) {
					all = append(all, q)
				}
			}
		}
	}
	return all
}

// A trial is a random graph under one semantics.
type trial struct {
	*testing.T
	name        string
	graph       []triple
	inheritance bool
	oracle      *oracle
	engine      *rdfs.Engine
}

func trials(t *testing.T, count int, run func(trial)) {
	for seed := range count {
		universe, graph := randomGraph(seed)
		o := newOracle(universe, graph)
		for _, inheritance := range []bool{false, true} {
			if inheritance {
				o = o.completed()
			}
			name := fmt.Sprintf("seed %d, inheritance %t\n%s", seed, inheritance, text(graph))
			run(trial{t, name, graph, inheritance, o, prepare(t, text(graph), inheritance)})
		}
	}
}

func TestAgreesWithOracle(t *testing.T) {
	trials(t, *seeds, func(t trial) {
		for _, q := range queries(t.oracle.universe, t.graph) {
			answer, err := t.engine.Check(t.Context(), engine.Query{Text: q.String()})
			if err != nil || answer.Entailed != t.oracle.entails(q) || q.defeasible() && answer.Vacuous != (t.oracle.rank(q) < 0) {
				require.Failf(t, "wrong answer", "%v gives %+v, %v\n%s", q, answer, err, t.name)
			}
		}
		t.checkRanking()
		t.checkInstances()
		t.checkMaterialized()
	})
}

func (t trial) checkRanking() {
	want, got := map[string]int{}, map[string]int{}
	for _, d := range t.graph {
		if d.defeasible() {
			want[d.String()] = t.oracle.rank(d)
		}
	}
	ranking, err := t.engine.Ranking(t.Context())
	require.NoError(t, err)
	for _, d := range ranking {
		got[d.Text] = d.Rank
	}
	require.Equal(t, want, got, t.name)
}

func (t trial) checkInstances() {
	for _, class := range named(t.oracle.universe) {
		if !strings.Contains(text(t.graph), class+" ") {
			continue
		}
		var want, got []string
		for _, x := range t.oracle.universe {
			if t.oracle.certain[triple{x, typ, class}] {
				want = append(want, x)
			}
		}
		instances, err := t.engine.Instances(t.Context(), engine.Subject{Text: class}, "")
		require.NoError(t, err)
		for _, name := range instances {
			got = append(got, t.engine.Name(name))
		}
		require.ElementsMatch(t, want, got, "instances of %s\n%s", class, t.name)
	}
}

func (t trial) checkMaterialized() {
	want := slices.Clone(slices.DeleteFunc(slices.Clone(t.graph), t.oracle.vacuous))
	for conclusion := range t.oracle.certain {
		if !blank(conclusion.p) && !t.oracle.vacuous(conclusion) {
			want = append(want, conclusion)
		}
	}
	for _, q := range queries(t.oracle.universe, t.graph) {
		if q.defeasible() && t.oracle.rank(q) >= 0 && t.oracle.entails(q) {
			want = append(want, q)
		}
	}
	for _, syntax := range []turtle.Syntax{turtle.NTriples, turtle.Turtle} {
		var out bytes.Buffer
		require.NoError(t, t.engine.Materialize(t.Context(), &out, syntax == turtle.Turtle))
		got := rdf.NewGraph()
		require.NoError(t, turtle.Parse(t.Context(), got, &dl.Source{Text: out.String()}, syntax, rdf.Options{}))
		require.Equal(t, rdftest.Canonical(rdftest.Read(t, prefixes+text(want), turtle.Turtle)), rdftest.Canonical(got), t.name)
		if lines := slices.Collect(strings.Lines(out.String())); syntax == turtle.NTriples {
			require.True(t, slices.IsSorted(lines), t.name)
			require.Len(t, slices.Compact(lines), len(got.Triples), t.name)
		}
	}
}
