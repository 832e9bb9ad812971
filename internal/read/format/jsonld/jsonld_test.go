package jsonld_test

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/formattest"
	"github.com/multipref/multipref/internal/read/format/jsonld"
	"github.com/multipref/multipref/internal/read/load"
	"github.com/multipref/multipref/internal/read/rdf"
)

// document puts nodes on the lines from the second.
func document(nodes ...string) string {
	const context = `{"@base": "http://e/o", "e": "http://e/", "owl": "` + format.OWL + `", "rdfs": "` + format.RDFS + `", "mp": "urn:multipref:", ` +
		`"sub": {"@id": "rdfs:subClassOf", "@type": "@id"}, "unused": null}`
	return `{"@context": ` + context + `, "@graph": [` + "\n" + strings.Join(nodes, ",\n") + "]}"
}

var birds = document(
	`{"@id": "e:Penguin", "sub": ["e:Bird", {"owl:unionOf": {"@list": [{"@id": "e:Diver"}, {"@id": "#Pingüino"}]}}], "unused": 1}`,
	`{"@type": "owl:Axiom", "owl:annotatedSource": {"@id": "e:Bird"}, "owl:annotatedProperty": {"@id": "rdfs:subClassOf"},`+
		`"owl:annotatedTarget": {"@id": "e:Flier"}, "mp:defeasible": true, "mp:rank": 2}`,
	`{"@id": "e:id", "@type": "owl:DatatypeProperty"}`,
	`{"@id": "e:pingu", "e:id": 9007199254740993}`,
)

func TestAxiomsLinesAndPrefixes(t *testing.T) {
	kb := formattest.Expect(t, birds, "Penguin ⊑ Bird", "Penguin ⊑ Diver ⊔ Pingüino", "default 2: Bird ⊑ Flier", "id(pingu, 9007199254740993)")
	assert.Equal(t, []int32{2, 2, 3, 5}, format.Map(kb.Statements, func(s *dl.Statement) int32 { return s.Pos.Line }))
	assert.Equal(t, dl.KindClass, kb.Vocabulary.Kinds("http://e/o#Pingüino"))
	query, err := (&dl.Parser{Vocabulary: kb.Vocabulary}).Query("e:Penguin ⊑ e:Bird", dl.Pos{})
	require.NoError(t, err)
	assert.Equal(t, "<http://e/Penguin> ⊑ <http://e/Bird>", dl.Printer{}.Axiom(query.Axiom))
}

func TestTriplesAreTheSameOnEveryRun(t *testing.T) {
	triples := func() []rdf.Triple {
		in, err := load.Text(t.Context(), "in", birds, load.Options{})
		require.NoError(t, err)
		g, _, err := in.Graph()
		require.NoError(t, err)
		return g.Triples
	}
	first := triples()
	require.Len(t, first, 15)
	for range 20 {
		require.Equal(t, first, triples())
	}
}

func TestRemoteContextsAreNeverFetched(t *testing.T) {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { requests.Add(1) }))
	defer server.Close()
	for _, text := range []string{
		`{"@context":` + "\n" + `"%s", "@id": "a:a"}`,
		`{"@context": [{},` + "\n" + `"%s"], "@id": "a:a"}`,
		`{"@context": {"@version": 1.1, "@import":` + "\n" + `"%s"}, "@id": "a:a"}`,
		`{"@context": {"p": {"@id": "a:p", "@context":` + "\n" + `"%s"}}, "p": {"@id": "a:a"}}`,
	} {
		formattest.Refuses(t, fmt.Sprintf(text, server.URL), "in:2:1: the context "+server.URL+" is remote, and the network is never used")
	}
	_, _, err := formattest.Load(t, `"`+server.URL+`"`, load.Options{Format: "jsonld"})
	assert.ErrorContains(t, err, "an object or an array")
	assert.Zero(t, requests.Load())
}

var faults = map[string]string{
	document(`{"@id": "e:A", "sub": "e:B", "sub": "e:C"}`): `in:2:30: the key "sub" is given twice`,
	document(`{"@id": "e:A" "sub": "e:B"}`):                "in:2:15: this is not valid JSON",
	document(`{"@id": "e:A", "sub": "e:B"}`, `{"@id": 1}`): "in:3: this is not valid JSON-LD: invalid @id value",
	`{"@id": "a:a",` + "\n" + `"@context": {"a": 1}}`:      "in:2: this is not valid JSON-LD: invalid term definition",
	birds[:len(birds)-9]:                                   "cut short",
	birds + "\n{}":                                         "in:6:1: text follows",
}

func TestFaults(t *testing.T) {
	for text, want := range faults {
		formattest.Refuses(t, text, want)
	}
}

func TestNothingIsDroppedInSilence(t *testing.T) {
	formattest.Warns(t, document(`{"@id": "e:A", "sub": "e:B"}`, `{"@id": "e:B", "subClassOf": "e:C"}`), `in:3: the key "subClassOf" has no IRI`)
	formattest.Warns(t, `{"@id": "a:A", "rdfs:subClassOf": {"@id": "a:B"}}`, "the prefix rdfs: is not defined")
	formattest.Warns(t, `{"@context": {"@base": null}, "@id": "A", "@type": "a:B"}`, `"A" is not an absolute IRI`)
}

func TestLimits(t *testing.T) {
	long := `{"@context": {"n": "a:` + strings.Repeat("n", 10_000) + `/"}, "@type": [` + strings.Repeat(`"n:A", `, 1000) + `"n:A"]}`
	_, _, err := formattest.Load(t, long, load.Options{MaxExpansion: 1 << 20})
	assert.ErrorContains(t, err, "--max-expansion")
	formattest.Read(t, long)

	chain := `{"@context": {`
	for i := range 2000 {
		chain += fmt.Sprintf(`"t%d": "t%d:/", `, i, i+1)
	}
	formattest.Refuses(t, chain+`"t2000": "a:/"}}`, "--max-nesting")

	ended, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, jsonld.Parse(ended, rdf.NewGraph(), &dl.Source{Text: birds}, rdf.Options{}), context.Canceled)
}

func FuzzParse(f *testing.F) {
	seeds := []string{birds}
	for text := range faults {
		seeds = append(seeds, text)
	}
	formattest.Fuzz(f, "jsonld", seeds...)
}
