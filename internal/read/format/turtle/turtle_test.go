package turtle_test

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format/turtle"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/rdf/rdftest"
)

const prologue = "@prefix : <x:> . PREFIX rdf: <" + rdf.RDF + ">\n"

func parse(t testing.TB, text string, syntax turtle.Syntax, options rdf.Options) (*rdf.Graph, error) {
	g := rdf.NewGraph()
	return g, turtle.Parse(t.Context(), g, &dl.Source{Path: "f", Text: text}, syntax, options)
}

// readings maps TriG to N-Quads, in which rdf: and xsd: start IRIs.
var readings = map[string]string{
	`:s a :C ; :p :a.b, :c\.d, :1%20: ;; .`: `<x:s> <rdf:type> <x:C> . <x:s> <x:p> <x:a.b> . <x:s> <x:p> <x:c.d> . <x:s> <x:p> <x:1%20:> .`,
	`:s :p -1, .5, 1.e3, true, 2.`: `<x:s> <x:p> "-1"^^<xsd:integer> . <x:s> <x:p> ".5"^^<xsd:decimal> .
		<x:s> <x:p> "1.e3"^^<xsd:double> . <x:s> <x:p> "true"^^<xsd:boolean> . <x:s> <x:p> "2"^^<xsd:integer> .`,
	":s :p '''a\n'b'''@en-GB, \"\\u00e9\\t\"^^:T .": `<x:s> <x:p> "a\n'b"@en-gb . <x:s> <x:p> "é\t"^^<x:T> .`,
	`[ :p ( :a () ) ] .`: `_:s <x:p> _:1 . _:1 <rdf:first> <x:a> . _:1 <rdf:rest> _:2 .
		_:2 <rdf:first> <rdf:nil> . _:2 <rdf:rest> <rdf:nil> .`,
	`BASE <http://h/a/b> <../c> <#p> <?q> .`:                `<http://h/c> <http://h/a/b#p> <http://h/a/b?q> .`,
	`:g { _:b :p :o } GRAPH :h { _:b :p :o . } _:b :p :o .`: `_:b <x:p> <x:o> <x:g> . _:b <x:p> <x:o> <x:h> . _:b <x:p> <x:o> .`,
	":s\u00a0:p\u00a0:o . # end":                            `<x:s> <x:p> <x:o> .`,
}

func TestReadings(t *testing.T) {
	for text, want := range readings {
		want = strings.NewReplacer("<rdf:", "<"+rdf.RDF, "<xsd:", "<"+rdf.XSD).Replace(want)
		g := rdftest.Read(t, prologue+text, turtle.TriG)
		assert.Equal(t, rdftest.Canonical(rdftest.Read(t, want, turtle.NQuads)), rdftest.Canonical(g), text)
	}
}

func TestLinesOfTriples(t *testing.T) {
	g := rdftest.Read(t, prologue+":s :p '''\r\n''' ; # comment\r\n :q [\n :r :o ],\n :o .", turtle.Turtle)
	var lines []int32
	for _, triple := range g.Triples {
		lines = append(lines, triple.Line)
	}
	assert.Equal(t, []int32{2, 4, 5, 6}, lines)
}

var faults = map[string]string{
	":é :p :o\n:s :p :o .":    `f:3:1: expected ".", found ":s"; end a statement with "."`,
	":s :p":                   "f:2:6: the file ends where an object should follow; check that it was not cut short",
	":s :p “a” .":             "f:2:7: expected an object, found \"“a”\"; write a string between straight quotes",
	":s :p \"a\n.":            "f:2:7: this string is not closed on its line",
	`:s :p """a`:              "f:2:7: this string is never closed",
	`:s :p "C:\dir" .`:        "f:2:10: unknown escape in a string",
	":s :p <x:a b> .":         "f:2:11: ' ' cannot stand in an IRI; write %20",
	":s :p http://h/ .":       "f:2:7: an IRI must stand between < and >",
	":s :p <a> .":             `f:2:7: the IRI "a" is relative`,
	":s rfd:type :C .":        `f:2:4: unknown prefix "rfd:"; did you mean "rdf:"?`,
	":g { :s :p :o }":         "f:2:4: expected a predicate, found \"{\"; named graphs belong to TriG",
	"@PREFIX a: <x:> .":       "f:2:1: unknown directive; write @prefix or @base, in lower case",
	"<< :s :p :o >> :p :o .":  "f:2:1: quoted triples are not RDF 1.1",
	":s A :C .":               `f:2:4: expected a predicate, found "A"; "a" stands for rdf:type only`,
	`:s :p "\uD800", "\u1" .`: "f:2:8: this escape is no Unicode character",
}

func TestFaults(t *testing.T) {
	for text, want := range faults {
		_, err := parse(t, prologue+text, turtle.Turtle, rdf.Options{})
		assert.ErrorContains(t, err, want)
	}
	for text, want := range map[string]string{
		"<x:s> a <x:C> .": "f:1:7: expected a predicate", "<x:s> <x:p> 1 .": "f:1:13: expected an object", "<x:s> <x:p> <x:o> <x:g> .": `f:1:19: expected "."`,
	} {
		_, err := parse(t, text, turtle.NTriples, rdf.Options{})
		assert.ErrorContains(t, err, want)
	}
}

func TestSeveralFaultsAtOnce(t *testing.T) {
	_, err := parse(t, prologue+":s :p ;\n :q :r .\nzoo:s :p zoo:o .\n:s :p :o .\n:s 1 :o .\n", turtle.Turtle, rdf.Options{})
	var all dl.Diagnostics
	require.ErrorAs(t, err, &all)
	var places []string
	for _, fault := range all {
		places = append(places, fault.Pos.Where())
	}
	assert.Equal(t, []string{"f:2:7", "f:4:1", "f:6:4"}, places)

	_, err = parse(t, strings.Repeat("no Turtle.\n", 1000), turtle.Turtle, rdf.Options{})
	require.ErrorAs(t, err, &all)
	assert.Len(t, all, 20)
}

func TestDotBeforeBracketOnlyInN3(t *testing.T) {
	for path, accepted := range map[string]bool{"f.n3": true, "f.N3.gz": true, "f.ttl": false} {
		source := &dl.Source{Path: path, Text: prologue + ":s :p [ :q :o.], [ :q :o ; . ] ."}
		err := turtle.Parse(t.Context(), rdf.NewGraph(), source, turtle.Turtle, rdf.Options{})
		assert.Equal(t, accepted, err == nil, "%s: %v", path, err)
	}
}

func TestLimits(t *testing.T) {
	deep := prologue + ":s :p " + strings.Repeat("([:p ", 501) + "1" + strings.Repeat("])", 501) + "."
	_, err := parse(t, deep, turtle.Turtle, rdf.Options{})
	assert.ErrorContains(t, err, "more than 1000 deep; raise the limit with --max-nesting")
	_, err = parse(t, deep, turtle.Turtle, rdf.Options{MaxNesting: 1002})
	assert.NoError(t, err)

	wide := "@prefix : <x:" + strings.Repeat("n", 10_000) + "> ."
	for i := range 1000 {
		wide += fmt.Sprintf(":%d a : .", i)
	}
	_, err = parse(t, wide, turtle.Turtle, rdf.Options{MaxExpansion: 1 << 20})
	assert.ErrorContains(t, err, "--max-expansion")

	_, err = parse(t, "BASE <x:/> "+strings.Repeat("BASE <a/> ", 10_000), turtle.Turtle, rdf.Options{MaxExpansion: 1 << 20})
	assert.ErrorContains(t, err, "--max-expansion")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := rdf.NewGraph()
	assert.ErrorIs(t, turtle.Parse(ctx, g, &dl.Source{Text: wide}, turtle.Turtle, rdf.Options{}), context.Canceled)
	assert.Less(t, len(g.Triples), 1000)
}

func resolve(name turtle.Name) (string, *dl.Diagnostic) {
	if name.Prefix == "bad" {
		return "", &dl.Diagnostic{Message: "refused"}
	}
	return fmt.Sprintf("x:%s/%s/%t", name.Prefix, name.Local, name.Bare), nil
}

func TestParseTriple(t *testing.T) {
	at := dl.Pos{Source: &dl.Source{Path: "q"}, Line: 5, Column: 3}
	query, err := turtle.ParseTriple("é:s a word.", at, resolve)
	require.NoError(t, err)
	assert.Equal(t, []rdf.Term{query.Graph.FindIRI("x:é/s/false"), rdf.Type, query.Graph.FindIRI("x:/word/true")}, query.Terms)
	assert.Equal(t, "q:5:9", query.Positions[2].Where())
	_, err = turtle.ParseTriple("[] a bad:C", at, resolve)
	assert.EqualError(t, err, "q:5:8: refused")
}

func TestPrinter(t *testing.T) {
	printer := turtle.NewPrinter([]rdf.Prefix{{Name: "a", IRI: "x:"}, {Name: "b", IRI: "x:b"}, {Name: "a", IRI: "y:"}, {Name: "_c", IRI: "z:"}})
	for iri, want := range map[string]string{
		"x:n": "a:n", "x:b1": "b:1", "x:b-": "a:b-", "x:": "a:", "x:n.": "<x:n.>", "x:n/m": "<x:n/m>", "y:n": "<y:n>", "z:n": "<z:n>", "x:a b": "<x:a%20b>",
	} {
		assert.Equal(t, want, printer.IRI(iri))
	}
}

func FuzzParse(f *testing.F) {
	for _, table := range []map[string]string{readings, faults} {
		for text := range table {
			f.Add(prologue+text, uint8(turtle.TriG))
		}
	}
	f.Add(prologue+"[] a [ :p ( 1 ) ] .", uint8(turtle.Turtle))
	f.Add(`_:s <x:p> "o"@en .`, uint8(turtle.NTriples))
	f.Add(`<x:s> <x:p> "\n"^^<x:T> <x:g> .`, uint8(turtle.NQuads))
	f.Fuzz(func(t *testing.T, text string, syntax uint8) {
		g, err := parse(t, text, turtle.Syntax(syntax%4), rdf.Options{Base: "http://h/a/b"})
		if err != nil {
			rdftest.RequireFaults(t, err)
		} else if utf8.ValidString(text) {
			rdftest.RequireRoundTrip(t, g)
		}
	})
}

func FuzzParseTriple(f *testing.F) {
	for _, seed := range []string{":s a word .", `[] <x:p> "a"^^:T`, "_:x :p 1.5e3", "bad:s"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		query, err := turtle.ParseTriple(text, dl.Pos{}, resolve)
		if err != nil {
			require.ErrorAs(t, err, &dl.Diagnostic{})
			return
		}
		require.Len(t, query.Terms, 3)
		require.Equal(t, rdf.IRI, query.Graph.Kind(query.Terms[1]))
	})
}
