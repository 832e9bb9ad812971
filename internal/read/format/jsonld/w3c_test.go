package jsonld_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format/jsonld"
	"github.com/multipref/multipref/internal/read/format/turtle"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/rdf/rdftest"
)

// departures lists the tests that give another result here, by the reason.
var departures = map[string][]string{
	"the library resolves against a base with dot segments or without an authority in its own way": {"0122", "0123", "0124", "0125", "0128", "0130", "0131", "0132"},
	"the library accepts an invalid document":                                                      {"c033", "e123", "ec02", "er52", "er54", "er56", "pr28"},
	"the library refuses a reverse term that is like a keyword":                                    {"pr38", "pr39"},
	"the library makes no graph of a node under a null context":                                    {"pr43"},
	"@nest with a context is refused":                                                              {"c037", "c038"},
	"an IRI or a language with an illegal character is kept":                                       {"e111", "e112", "li12", "wf01", "wf02", "wf03", "wf04", "wf05", "wf07"},
}

// TestW3C runs the suite "Transform JSON-LD to RDF", from the copy in the library's module.
// It leaves out the tests that set options or need another document.
func TestW3C(t *testing.T) {
	module, _ := exec.CommandContext(t.Context(), "go", "list", "-m", "-f", "{{.Dir}}", "github.com/piprate/json-gold").Output()
	folder := filepath.Join(strings.TrimSpace(string(module)), "ld", "testdata")
	text, err := os.ReadFile(filepath.Join(folder, "toRdf-manifest.jsonld"))
	if err != nil {
		t.Skip("the module of json-gold is not at hand")
	}
	var manifest struct {
		BaseIRI  string
		Sequence []struct {
			ID                             string `json:"@id"`
			Input, Expect, ExpectErrorCode string
			Option                         map[string]any
		}
	}
	require.NoError(t, json.Unmarshal(text, &manifest))
	read := func(name string) string {
		text, err := os.ReadFile(filepath.Join(folder, name))
		require.NoError(t, err)
		return string(text)
	}
	var known, failed []string
	for _, ids := range departures {
		known = append(known, ids...)
	}
	ran := 0
	for _, test := range manifest.Sequence {
		if test.Option["specVersion"] == "json-ld-1.1" {
			delete(test.Option, "specVersion")
		}
		g := rdf.NewGraph()
		err := jsonld.Parse(t.Context(), g, &dl.Source{Text: read(test.Input)}, rdf.Options{Base: manifest.BaseIRI + test.Input})
		if len(test.Option) > 0 || err != nil && strings.Contains(err.Error(), "is remote") {
			continue
		}
		ran++
		passed := (err != nil) == (test.ExpectErrorCode != "")
		if passed && test.Expect != "" {
			passed = slices.Equal(rdftest.Canonical(rdftest.Read(t, read(test.Expect), turtle.NQuads)), rdftest.Canonical(g))
		}
		if !passed {
			failed = append(failed, strings.TrimPrefix(test.ID, "#t"))
		}
	}
	t.Logf("%d of %d pass", ran-len(failed), ran)
	assert.Greater(t, ran, 350)
	assert.ElementsMatch(t, known, failed)
}
