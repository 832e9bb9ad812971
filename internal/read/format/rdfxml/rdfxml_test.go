package rdfxml_test

import (
	"context"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format/rdfxml"
	"github.com/multipref/multipref/internal/read/format/turtle"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/rdf/rdftest"
)

const base = "http://example.org/doc"

func parse(t testing.TB, text string, options rdf.Options) (*rdf.Graph, error) {
	g := rdf.NewGraph()
	return g, rdfxml.Parse(t.Context(), g, &dl.Source{Path: "f", Text: text}, options)
}

// document puts a body on the second line.
func document(body string) string {
	return `<rdf:RDF xmlns:rdf="` + rdf.RDF + `" xmlns="urn:x:" xmlns:x="urn:x:">` + "\n" + body + "</rdf:RDF>"
}

var readings = map[string]string{
	`<A xmlns="#" xml:base="/o"><p/></A>`:                             `[] a </o#A> ; </o#p> "" .`,
	`<A rdf:about="#a" x:n="1"><p rdf:resource="b"/></A>`:             `<#a> a :A ; :n "1" ; :p <b> .`,
	`<A rdf:ID="a" xml:base="/o" xml:lang="de"><p>x</p><q/></A>`:      `</o#a> a :A ; :p "x"@de ; :q ""@de .`,
	`<A><p rdf:datatype="urn:x:T"> 1 </p><p rdf:nodeID="n"/></A>`:     `[] a :A ; :p " 1 "^^:T, [] .`,
	`<A><p rdf:parseType="Resource"><rdf:li>a</rdf:li></p></A>`:       `[] a :A ; :p [ rdf:_1 "a" ] .`,
	`<A><p rdf:parseType="Collection"><B/><B rdf:about="b"/></p></A>`: `[] a :A ; :p ([a :B] <b>) . <b> a :B .`,
	`<A><p rdf:parseType="Collection"/><q> <B/> </q></A>`:             `[] a :A ; :p () ; :q [a :B] .`,
	`<A><p rdf:parseType="Literal">a<b z="1" c='&lt;'/></p></A>`:      `[] a :A ; :p 'a<b xmlns="urn:x:" c="&lt;" z="1"></b>'^^rdf:XMLLiteral .`,
	"<A><p rdf:resource='b'>\n</p><q>a<!-- -->b<![CDATA[<]]></q></A>": `[] a :A ; :p <b> ; :q "ab<" .`,
	`<rdf:Description rdf:about="a"><p rdf:ID="s">v</p></rdf:Description>`: `<a> :p "v" .
		<#s> a rdf:Statement ; rdf:subject <a> ; rdf:predicate :p ; rdf:object "v" .`,
}

func TestReadings(t *testing.T) {
	for body, want := range readings {
		g, err := parse(t, document(body), rdf.Options{Base: base})
		require.NoError(t, err, body)
		want = "@base <" + base + "> . @prefix : <urn:x:> . @prefix rdf: <" + rdf.RDF + "> . " + want
		assert.Equal(t, rdftest.Canonical(rdftest.Read(t, want, turtle.Turtle)), rdftest.Canonical(g), body)
	}
}

const protege = `<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE rdf:RDF [
    <!ENTITY owl "http://www.w3.org/2002/07/owl#" >
    <!ENTITY zoo "http://example.org/zoo#" >
]>
<rdf:RDF xmlns="&zoo;" xmlns:owl="&owl;" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
    <owl:Class rdf:about="&zoo;Pingüino">
        <owl:disjointWith rdf:resource="&zoo;Flier"/>
    </owl:Class>
</rdf:RDF>`

func TestEntitiesLinesAndPrefixes(t *testing.T) {
	g, err := parse(t, protege, rdf.Options{})
	require.NoError(t, err)
	require.Len(t, g.Triples, 2)
	assert.Equal(t, "http://example.org/zoo#Pingüino", g.Value(g.Triples[1].S))
	assert.Equal(t, []string{"f:7", "f:8"}, []string{g.Pos(0).Where(), g.Pos(1).Where()})
	assert.Equal(t, rdf.Prefix{IRI: "http://example.org/zoo#", Source: g.Pos(0).Source}, g.Prefixes[0])
}

var faults = map[string]string{
	`<A rdf:resource="a"/>`:                             "f:2:4: rdf:resource cannot stand on a node; a node is named by rdf:about",
	`<A><p><B/><B/></p></A>`:                            "f:2:11: <p> holds more than one node",
	`<A><p>see <b/></p></A>`:                            "f:2:11: <p> holds both text and an element",
	`<A><p rdf:resource="a">text</p></A>`:               "f:2:7: rdf:resource cannot stand on a property that holds text",
	`<A><p rdf:parseType="collection"><B/></p></A>`:     `f:2:7: unknown rdf:parseType "collection"`,
	`<A name="a"/>`:                                     "f:2:4: name has no namespace",
	`<A>text</A>`:                                       `f:2:4: unexpected text "text"`,
	"<A rdf:ID='1'/>\n<A rdf:ID='b'/><A rdf:ID='b'/><A": "f:2:4: rdf:ID \"1\" is not an XML name; start it with a letter, and use no spaces, colons or slashes\nf:3:19: rdf:ID \"b\" is used twice",
}

func TestFaults(t *testing.T) {
	for body, want := range faults {
		_, err := parse(t, document(body), rdf.Options{Base: base})
		assert.ErrorContains(t, err, want)
	}
	_, err := parse(t, document(`<A rdf:about="a"/>`), rdf.Options{})
	assert.ErrorContains(t, err, "there is no base")
}

func TestBlemishes(t *testing.T) {
	for _, c := range []struct {
		body, want string
		omits      bool
	}{
		{`<A rdf:ID="4x4"/>`, `<#4x4> a :A .`, false},
		{`<A rdf:ID="a"/><B rdf:ID="a"/>`, `<#a> a :A, :B .`, false},
		{`<A rdf:resource="a"/>`, `<a> a :A .`, false},
		{`<A rdf:about=" a "/>`, `<a> a :A .`, false},
		{`<A><p rdf:about="b"/></A>`, `[] a :A ; :p <b> .`, false},
		{`<A name="a"/>`, `[] a :A .`, false},
		{`<A rdf:bagID="a"/>`, `[] a :A .`, false},
		{`<A>text<p>v</p></A>`, `[] a :A ; :p "v" .`, false},
		{`<A><p lang="en">v</p></A>`, `[] a :A ; :p "v" .`, false},
		{`<A><p>a <b>c<i/></b> d</p></A>`, `[] a :A ; :p "a c d" .`, false},
		{`<A><p>,<B rdf:about="b"/></p></A>`, `[] a :A ; :p <b> . <b> a :B .`, false},
		{`<A><p><B/><C/></p></A>`, `[] a :A ; :p [a :B], [a :C] .`, false},
		{`<A><p rdf:resource="b" rdf:datatype="t"/></A>`, `[] a :A ; :p <b> .`, false},
		{`<A><p rdf:parseType="daml:collection"><B/></p></A>`, `[] a :A ; :p ([a :B]) .`, false},
		{`<A><p xmlns="">v</p></A>`, `[] a :A ; <p> "v" .`, false},
		{`<rdf:RDF><A/></rdf:RDF>`, `[] a :A .`, false},
		{`<A><p xmlns="" rdf:resource="b"/></A>`, `[] a :A ; <p> <b> .`, true},
		{`<A rdf:about="a" rdf:ID="b"/>`, `<a> a :A .`, true},
		{`<A><p rdf:resource="b"><C/></p></A>`, `[] a :A ; :p [a :C] .`, true},
	} {
		var warnings dl.Diagnostics
		g, err := parse(t, document(c.body), rdf.Options{Base: base, Warn: func(w dl.Diagnostic) { warnings = append(warnings, w) }})
		require.NoError(t, err, c.body)
		require.Len(t, warnings, 1, c.body)
		assert.ErrorContains(t, warnings, "f:2:")
		assert.Equal(t, c.omits, len(g.Omissions) > 0, c.body)
		assert.Equal(t, rdftest.Canonical(rdftest.Read(t, "@base <"+base+"> . @prefix : <urn:x:> . "+c.want, turtle.Turtle)), rdftest.Canonical(g), c.body)

		_, err = parse(t, document(c.body), rdf.Options{Base: base})
		assert.ErrorContains(t, err, "f:2:", "a strict parser refuses %s", c.body)
	}
}

func TestLimits(t *testing.T) {
	deep := document(strings.Repeat("<A><p>", 600) + strings.Repeat("</p></A>", 600))
	_, err := parse(t, deep, rdf.Options{})
	assert.ErrorContains(t, err, "--max-nesting")
	_, err = parse(t, deep, rdf.Options{MaxNesting: 1201})
	assert.NoError(t, err)
	_, err = parse(t, protege, rdf.Options{MaxExpansion: 60})
	assert.ErrorContains(t, err, "--max-expansion")
	many := strings.Repeat("<n:q/>", 1000)
	for _, body := range []string{many, `<p rdf:parseType="Literal">` + many + "</p>"} {
		_, err = parse(t, document(`<A xmlns:n="x:`+strings.Repeat("n", 10_000)+`">`+body+"</A>"), rdf.Options{MaxExpansion: 1 << 20})
		assert.ErrorContains(t, err, "--max-expansion")
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := rdf.NewGraph()
	assert.ErrorIs(t, rdfxml.Parse(ctx, g, &dl.Source{Text: document(strings.Repeat("<A/>", 5000))}, rdf.Options{}), context.Canceled)
	assert.Less(t, len(g.Triples), 5000)
}

func FuzzParse(f *testing.F) {
	f.Add(protege)
	for _, table := range []map[string]string{readings, faults} {
		for body := range table {
			f.Add(document(body))
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		g, err := parse(t, text, rdf.Options{Base: base, MaxExpansion: 1 << 16, Warn: func(dl.Diagnostic) {}})
		if err != nil {
			rdftest.RequireFaults(t, err)
		} else if utf8.ValidString(text) {
			rdftest.RequireRoundTrip(t, g)
		}
	})
}
