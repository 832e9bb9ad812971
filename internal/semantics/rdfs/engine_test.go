package rdfs_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format/turtle"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/rdf/rdftest"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/semantics/rdfs"
	"github.com/multipref/multipref/internal/workload"
)

// files reads several documents into one graph.
func files(t *testing.T, texts ...string) *rdfs.Engine {
	g := rdf.NewGraph()
	for _, text := range texts {
		require.NoError(t, turtle.Parse(t.Context(), g, &dl.Source{Text: prefixes + text}, turtle.Turtle, rdf.Options{}))
	}
	e, err := rdfs.New(t.Context(), g, engine.Config{})
	require.NoError(t, err)
	return e
}

func TestOrdinaryData(t *testing.T) {
	e := prepare(t, `
		:name rdfs:subPropertyOf rdfs:label ; rdfs:range :Text . :x :name "Ix"@en-GB ; :age 7 .
		:A owl:equivalentClass :B . :g { :A rdfs:subClassOf :C } :x a :A .`, false)
	assertVerdicts(t, e, `:x rdfs:label "Ix"@EN-gb .`, `not :x rdfs:label "Ix"`, `:x :age "7"^^xsd:integer`, `not :x :age 8`,
		`"Ix"@en-GB a :Text`, `[] a :Text`, `:x a :C`, `not :x a :B`, `x a C`, `<http://example.org/x> :age []`)
	instances, err := e.Instances(t.Context(), engine.Subject{Text: ":Text"}, "")
	require.NoError(t, err)
	assert.Empty(t, instances, "a literal is no individual")
	assert.Empty(t, e.Report().Warnings)
}

func TestTriplesOutsideTheFragment(t *testing.T) {
	e := prepare(t, `
		:isA rdfs:subPropertyOf rdfs:subClassOf . :A :isA :B . rdf:type rdfs:label "type" .
		:kind mp:typicallySubPropertyOf rdf:type .`, false)
	assertVerdicts(t, e, "not :A sc :B", ":A :isA :B")
	assert.EqualError(t, e.Report().Warnings,
		"test.ttl:3: skipped the default :kind mp:typicallySubPropertyOf rdf:type; a default cannot be about the RDFS vocabulary itself\n"+
			"test.ttl:2: skipped 2 triples about the RDFS vocabulary itself, the first of which is :isA rdfs:subPropertyOf rdfs:subClassOf")
}

func TestAnnotatedDefaults(t *testing.T) {
	const birds = `:p rdfs:subClassOf :b, :e . :e owl:disjointWith :f . `
	const axiom = `[] a owl:Axiom ; owl:annotatedSource :b ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :f ; `
	for _, mark := range []string{
		`mp:defeasible true ; mp:rank 1 .`, `<http://cair.za.net/defeasible> "true" .`,
		`<http://dkm.fbk.eu/ckr/meta#hasAxiomType> <http://dkm.fbk.eu/ckr/meta#defeasible> .`,
	} {
		for _, base := range []string{"", ":b rdfs:subClassOf :f . "} {
			e := files(t, birds+base+axiom+mark)
			var written bytes.Buffer
			require.NoError(t, e.Materialize(t.Context(), &written, false))
			for _, e := range []*rdfs.Engine{e, files(t, written.String())} {
				assertVerdicts(t, e, ":b ~sc :f", "not :b sc :f", "not :p ⊥c :p")
				assert.Empty(t, e.Report().Warnings)
			}
		}
		assertVerdicts(t, files(t, birds+axiom+mark, ":b rdfs:subClassOf :f ."), ":b sc :f")
	}
	assertVerdicts(t, files(t, birds+":b rdfs:subClassOf :f . "+axiom+"mp:defeasible false ."), ":b sc :f")

	e := files(t, birds+`[] owl:annotatedSource :e ; owl:annotatedProperty owl:disjointWith ; owl:annotatedTarget :f ; mp:defeasible true .`)
	assertVerdicts(t, e, "not :e ⊥c :f")
	assert.ErrorContains(t, e.Report().Warnings, "skipped the default :e owl:disjointWith :f")
}

func TestFaultyDefaults(t *testing.T) {
	_, err := rdfs.New(t.Context(), rdftest.Read(t, prefixes+`
		_:x mp:typicallySubClassOf :b .
		:p mp:typicallySubPropertyOf [] .
		[] owl:annotatedSource :b ; mp:defeasible true .
		[] owl:annotatedSource :b ; mp:defeasible "perhaps" .`, turtle.Turtle), engine.Config{})
	var faults dl.Diagnostics
	require.ErrorAs(t, err, &faults)
	require.Len(t, faults, 4)
	for i, want := range []string{"test.ttl:2: a default cannot have a blank node", "test.ttl:3: a default cannot", "incomplete", `"perhaps"`} {
		assert.ErrorContains(t, faults[i], want)
	}
}

func TestFaultyQueries(t *testing.T) {
	e := files(t, penguin, `@prefix : <urn:other:> . :p a :Letter .`)
	for text, want := range map[string]string{
		"T(s) ⊑ f":                      "q:3:2: expected a predicate, found \"(s)\"; under this semantics a query is one Turtle triple",
		":s rdfs:subClassOf":            "q:3:19: the text ends where an object should follow",
		":s a :b, :f":                   "q:3:8: expected the end",
		":s rdsf:subClassOf :b":         `q:3:4: unknown prefix "rdsf:"; did you mean`,
		":s mp:typicallySubClassOf _:x": "q:3:27: a default cannot have a blank node",
		"rdf:type a :b":                 "q:3:1: rdf:type can only be a predicate",
		":p a :Letter":                  `":p" fits 2 terms, such as <http://example.org/p> and <urn:other:p>`,
	} {
		pos := dl.Pos{Source: &dl.Source{Path: "q"}, Line: 3, Column: 1}
		_, err := e.Check(t.Context(), engine.Query{Query: dl.Query{Pos: pos}, Text: text})
		assert.ErrorContains(t, err, want)
	}
	assertVerdicts(t, e, "<urn:other:p> a :Letter")
}

func TestUnknownTermsDrawWarnings(t *testing.T) {
	e := prepare(t, drugs, false)
	for text, want := range map[string]string{
		":tom a :persn":               "query:1:8: :persn does not occur in the graph; did you mean :person?",
		"morphin a :drug":             "query:1:1: morphin does not occur in the graph; did you mean :morphine?",
		":dU rdfs:subclassOf :person": "query:1:5: rdfs:subclassOf does not occur in the graph; did you mean rdfs:subClassOf?",
	} {
		answer, err := e.Check(t.Context(), engine.Query{Text: text})
		require.NoError(t, err)
		assert.False(t, answer.Entailed)
		assert.EqualError(t, answer.Warnings, want)
	}
}

func TestVacuous(t *testing.T) {
	e := prepare(t, marsh, false)
	for text, vacuous := range map[string]bool{":mb ~sc :b": true, ":mb ⊥c :b": true, ":b ⊥c :mb": false, ":mb ⊥c :mb": false, ":mb sc :b": false} {
		answer, err := e.Check(t.Context(), engine.Query{Text: spelledOut(text)})
		require.NoError(t, err)
		assert.Equal(t, engine.Answer{Entailed: true, Vacuous: vacuous}, answer, text)
	}
}

func TestTypical(t *testing.T) {
	for _, c := range []struct {
		graph, subject string
		inheritance    bool
		want           engine.Profile
	}{
		{jetpack, ":s", false, engine.Profile{Strict: []string{":b"}, Default: []string{":f", ":hf"}}},
		{jetpack, ":p", false, engine.Profile{Strict: []string{":b"}, Default: []string{":e"}, Overridden: []string{":f"}}},
		{jetpack, ":p", true, engine.Profile{Strict: []string{":b"}, Default: []string{":e", ":hf"}, Overridden: []string{":f"}}},
		{drugs, ":uDC", false, engine.Profile{Strict: []string{":uD"}, Default: []string{":hDI"}, Overridden: []string{":hDA"}}},
		{marsh, ":mb", false, engine.Profile{Empty: true}},
		{blanks, ":a", false, engine.Profile{Strict: []string{":b"}}},
		{drugs, ":tom", false, engine.Profile{}},
	} {
		profile, err := prepare(t, c.graph, c.inheritance).Typical(t.Context(), engine.Subject{Text: c.subject})
		require.NoError(t, err)
		assert.Equal(t, c.want, profile, c.subject)
	}
}

func TestSubjects(t *testing.T) {
	e := prepare(t, jetpack+`:pj rdfs:label "jet pingüino"@es, "3 wings" . :s rdfs:label "small" . :b rdfs:label "small" .`, false)
	for _, text := range []string{":pj", " pj ", "<http://example.org/pj>", "jet pingüino", "'jet pingu\u0308ino'", "“jet\u00a0pingüino”", "3 wings"} {
		rank, err := e.Rank(t.Context(), engine.Subject{Text: text})
		require.NoError(t, err, text)
		assert.Equal(t, 2, rank, text)
	}
	for text, want := range map[string]string{
		"small": "fits 2 terms", ":pjj": "did you mean :pj?", "p and b": "a concept is one term", "_:x": "a blank node cannot", "": "the text ends",
	} {
		_, err := e.Rank(t.Context(), engine.Subject{Text: text})
		assert.ErrorContains(t, err, want)
	}
}

// A default is ranked with another only if both lie on paths to the conclusion, and any predicate makes a path.
func TestPathsOverAnyPredicate(t *testing.T) {
	assertVerdicts(t, prepare(t, jetpack, true), ":p ~sc :hf")
	// Here p is strictly disjoint from f, so a path leads from f through p and b to hf.
	assertVerdicts(t, prepare(t, penguin+`:b mp:typicallySubClassOf :hf .`, true), "not :p ~sc :hf")
	for _, way := range []string{
		`:f rdfs:seeAlso :hf .`, `:f :sample :x . :x :wears :y . :wears rdfs:domain :hf .`,
		`:f :sample :y . :x :has :y . :has rdfs:subPropertyOf :owns . :owns rdfs:range :hf .`,
	} {
		assertVerdicts(t, prepare(t, jetpack+way, true), "not :p ~sc :hf")
	}
	assertVerdicts(t, prepare(t, jetpack+`:void rdfs:subClassOf :e, :f, :hf .`, true), ":p ~sc :hf")
}

func TestMaterializeEmptyClass(t *testing.T) {
	var out bytes.Buffer
	require.NoError(t, prepare(t, marsh, false).Materialize(t.Context(), &out, true))
	assert.Contains(t, out.String(), `
:mb mp:typicallySubClassOf :bw ;
    owl:disjointWith :mb ;
    rdfs:subClassOf :b,
        :ba .
`)
}

func TestMaterializeReportsWriteErrors(t *testing.T) {
	full := errors.New("disk full")
	reader, writer := io.Pipe()
	reader.CloseWithError(full)
	assert.ErrorIs(t, prepare(t, drugs, false).Materialize(t.Context(), writer, false), full)
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := rdfs.NewInheritance(ctx, rdftest.Read(t, prefixes+drugs, turtle.Turtle), engine.Config{})
	assert.ErrorIs(t, err, context.Canceled)
	e := prepare(t, drugs, true)
	for _, text := range []string{"_:x owl:disjointWith _:x", ":cDU mp:typicallySubClassOf :uhP", ":yDU mp:typicallySubClassOf :s"} {
		_, err = e.Check(ctx, engine.Query{Text: text})
		assert.ErrorIs(t, err, context.Canceled)
		_, err = e.Why(ctx, engine.Query{Text: text})
		assert.ErrorIs(t, err, context.Canceled)
	}
	assert.ErrorIs(t, e.Materialize(ctx, io.Discard, false), context.Canceled)
}

func TestWorkloadConcurrently(t *testing.T) {
	text, queries, entailed := workload.RDFS(5000, 400, 150, 2000)
	e := prepare(t, text, false)
	var workers sync.WaitGroup
	for range 3 {
		workers.Go(func() {
			for i, query := range queries {
				answer, err := e.Check(t.Context(), engine.Query{Text: query})
				assert.NoError(t, err)
				assert.Equal(t, engine.Answer{Entailed: entailed[i]}, answer, query)
			}
		})
	}
	workers.Wait()
}

func BenchmarkWorkload(b *testing.B) {
	text, queries, entailed := workload.RDFS(1_000_000, 10_000, 1000, 1000)
	for b.Loop() {
		e, err := rdfs.New(b.Context(), rdftest.Read(b, text, turtle.Turtle), engine.Config{})
		require.NoError(b, err)
		for i, query := range queries {
			answer, err := e.Check(b.Context(), engine.Query{Text: query})
			require.NoError(b, err)
			require.Equal(b, entailed[i], answer.Entailed)
		}
	}
}
