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
	"github.com/multipref/multipref/internal/read/format/turtle"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/rdf/rdftest"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/semantics/rdfs"
)

var seeds = flag.Int("seeds", 25, "the number of random graphs in each test")

const prefixes = `@prefix : <http://example.org/> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . ` +
	`@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix mp: <urn:multipref:> . `

func prepare(t testing.TB, text string, inheritance bool) *rdfs.Engine {
	t.Helper()
	return prepareWith(t, text, inheritance, engine.Config{})
}

func prepareWith(t testing.TB, text string, inheritance bool, config engine.Config) *rdfs.Engine {
	t.Helper()
	construct := rdfs.New
	if inheritance {
		construct = rdfs.NewInheritance
	}
	e, err := construct(t.Context(), rdftest.Read(t, prefixes+text, turtle.TriG), config)
	require.NoError(t, err)
	return e
}

// randomGraph draws classes, properties and individuals from ranges of terms that overlap in some graphs.
func randomGraph(seed int) (universe []string, graph []triple) {
	r := rand.New(rand.NewPCG(uint64(seed), 7))
	if seed%5 == 4 {
		return randomFamily(r)
	}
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
	state := func(t triple) {
		if (!t.defeasible() || !blank(t.s) && !blank(t.o)) && !slices.Contains(graph, t) {
			graph = append(graph, t)
		}
	}
	add := func(most int, from []string, p string, to []string) {
		for n := r.IntN(most + 1); n > 0 && len(from) > 0 && len(to) > 0; n-- {
			i, j := r.IntN(len(from)), r.IntN(len(to))
			// Mostly upwards, or every graph is one cycle.
			if len(from) == len(to) && i > j && r.IntN(8) > 0 {
				i, j = j, i
			}
			if from[i] != to[j] || r.IntN(5) == 0 {
				state(triple{from[i], p, to[j]})
			}
		}
	}
	hierarchy := func(terms []string, sub, typical, disjoint string) {
		add(len(terms)/2, terms, sub, terms)
		add(len(terms)*2/3, terms, typical, terms)
		add(r.IntN(3), terms, disjoint, terms)
		// Chance alone makes few exceptions that are not empty, so some are planted.
		for n := r.IntN(4); n > 0 && len(terms) > 4; n-- {
			half := len(terms)/2 + 1
			low := r.IntN(half - 1)
			high, traits := low+1+r.IntN(half-1-low), r.Perm(len(terms)-half)
			state(triple{terms[low], []string{sub, sub, typical}[r.IntN(3)], terms[high]})
			state(triple{terms[low], typical, terms[half+traits[0]]})
			state(triple{terms[high], typical, terms[half+traits[1]]})
			state(triple{terms[half+traits[0]], disjoint, terms[half+traits[1]]})
			add(2, terms[high:high+1], typical, terms[high+1:])
		}
	}
	hierarchy(classes, sc, typSC, disC)
	hierarchy(properties, sp, typSP, disP)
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

// randomFamily draws a hierarchy whose defaults lead to traits outside it. In
// a denser graph paths lead everywhere, and the inheritance closure adds nothing.
func randomFamily(r *rand.Rand) (universe []string, graph []triple) {
	members, traits := []string{":a", ":b", ":c", ":d", ":e"}, []string{":f", ":g", ":h", ":i", ":j", ":k"}
	universe = slices.Concat(members, traits, []string{":p"})
	sub, typical, disjoint := sc, typSC, disC
	if r.IntN(3) == 0 {
		sub, typical, disjoint = sp, typSP, disP
	}
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	graph = []triple{{":f", disjoint, ":g"}, {":h", disjoint, ":i"}}
	for i, member := range members {
		graph = append(graph, triple{member, typical, pick(traits[:2]...)}, triple{member, typical, pick(traits[2:]...)})
		graph = graph[:len(graph)-r.IntN(3)*r.IntN(2)]
		for n := 1 + r.IntN(4)/3; n > 0 && i+1 < len(members); n-- {
			graph = append(graph, triple{member, pick(sub, sub, typical), pick(members[i+1 : min(i+3, len(members))]...)})
		}
	}
	for range r.IntN(4) {
		graph = append(graph, triple{pick(append(traits, ":p")...), pick(sub, typical, dom, rng, typ, ":p", ":p"), pick(universe...)})
	}
	slices.SortFunc(graph, func(a, b triple) int { return strings.Compare(a.String(), b.String()) })
	return universe, slices.Compact(graph)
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
			// There is one method, so asking for the reference one must make no difference.
			config := engine.Config{Reference: seed%3 == 0}
			run(trial{t, name, graph, inheritance, o, prepareWith(t, text(graph), inheritance, config)})
		}
	}
}

func TestAgreesWithOracle(t *testing.T) {
	entailed := map[bool]int{}
	trials(t, *seeds, func(t trial) {
		for _, q := range queries(t.oracle.universe, t.graph) {
			answer, err := t.engine.Check(t.Context(), engine.Query{Text: q.String()})
			if err != nil || answer.Entailed != t.oracle.entails(q) || q.defeasible() && answer.Vacuous != (t.oracle.rank(q) < 0) {
				require.Failf(t, "wrong answer", "%v gives %+v, %v\n%s", q, answer, err, t.name)
			}
			if answer.Entailed {
				entailed[t.inheritance]++
			}
		}
		t.checkRanking()
		t.checkInstances()
		t.checkTypical()
		t.checkMaterialized()
	})
	require.Greater(t, entailed[true], entailed[false], "no graph tells the two semantics apart")
	t.Log("the inheritance closure gave", entailed[true]-entailed[false], "more conclusions")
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

// checkTypical holds Rank and Typical against the oracle. Both take a term that is a class and a property for a class.
func (t trial) checkTypical() {
	for _, d := range t.graph {
		if !d.defeasible() || d.p == typSP && t.isClass(d.s) {
			continue
		}
		rank, err := t.engine.Rank(t.Context(), engine.Subject{Text: d.s})
		require.NoError(t, err)
		require.Equal(t, t.oracle.rank(d), rank, "rank of %s\n%s", d.s, t.name)
		profile, err := t.engine.Typical(t.Context(), engine.Subject{Text: d.s})
		require.NoError(t, err)
		require.Equal(t, rank == engine.InfiniteRank, profile.Empty, "%s\n%s", d.s, t.name)
		var strict, byDefault []string
		for _, super := range named(t.oracle.universe) {
			switch q := (triple{d.s, d.p, super}); {
			case profile.Empty || super == d.s:
			case t.oracle.entails(q.strict()):
				strict = append(strict, super)
			case t.oracle.entails(q):
				byDefault = append(byDefault, super)
			}
		}
		require.ElementsMatch(t, strict, profile.Strict, "%s\n%s", d.s, t.name)
		require.ElementsMatch(t, byDefault, profile.Default, "%s\n%s", d.s, t.name)
	}
}

func (t trial) isClass(term string) bool {
	return slices.ContainsFunc(t.graph, func(s triple) bool {
		betweenClasses := slices.Contains([]string{sc, typSC, disC}, s.p)
		return betweenClasses && s.s == term || s.o == term && (betweenClasses || slices.Contains([]string{typ, dom, rng}, s.p))
	})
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
