// Package rdftest helps to test the readers of RDF: it compares graphs, and runs the W3C suites.
package rdftest

import (
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format/turtle"
	"github.com/multipref/multipref/internal/read/rdf"
)

// Corpus returns the path of a file of the outside data, or skips the test.
func Corpus(t testing.TB, name string) string {
	folder := os.Getenv("MULTIPREF_CORPUS")
	if folder == "" {
		t.Skip("MULTIPREF_CORPUS is not set")
	}
	return filepath.Join(folder, name)
}

// Unpacked returns the text of a compressed file of the outside data, or skips the test.
func Unpacked(t testing.TB, name string) string {
	file, err := os.Open(Corpus(t, name))
	require.NoError(t, err)
	defer file.Close()
	unpacked, err := gzip.NewReader(file)
	require.NoError(t, err)
	text, err := io.ReadAll(unpacked)
	require.NoError(t, err)
	return string(text)
}

// AssertSameAsRapper checks a graph against what Raptor reads from the same text, or skips the test.
func AssertSameAsRapper(t *testing.T, g *rdf.Graph, text, syntax, base string) {
	if _, err := exec.LookPath("rapper"); err != nil {
		t.Skip("rapper is not installed")
	}
	rapper := exec.CommandContext(t.Context(), "rapper", "-q", "-f", "noNet", "-i", syntax, "-o", "ntriples", "-", base)
	rapper.Stdin = strings.NewReader(text)
	triples, err := rapper.Output()
	require.NoError(t, err)
	assert.True(t, slices.Equal(Canonical(Read(t, string(triples), turtle.NTriples)), Canonical(g)), "the graphs differ")
}

// Canonical lists a graph's statements, sorted and each once, with every blank
// node named after its surroundings. Isomorphic graphs give equal lists.
func Canonical(g *rdf.Graph) []string {
	names := map[rdf.Term]string{}
	statement := func(i int, self rdf.Term) string {
		var parts []string
		for _, t := range []rdf.Term{g.Triples[i].S, g.Triples[i].P, g.Triples[i].O, g.GraphName(i)} {
			switch g.Kind(t) {
			case rdf.Blank:
				parts = append(parts, fmt.Sprint("_:", names[t], t == self))
			case rdf.IRI:
				parts = append(parts, "<"+g.Value(t)+">")
			case rdf.Literal:
				parts = append(parts, fmt.Sprintf("%q@%s^^%s", g.Value(t), g.Language(t), g.Value(g.Datatype(t))))
			}
		}
		return strings.Join(parts, " ")
	}
	for distinct := 0; ; {
		around := map[rdf.Term][]string{}
		for i, triple := range g.Triples {
			for _, t := range []rdf.Term{triple.S, triple.O, g.GraphName(i)} {
				if g.Kind(t) == rdf.Blank {
					around[t] = append(around[t], statement(i, t))
				}
			}
		}
		for t, statements := range around {
			names[t] = fmt.Sprintf("%.6x", sha256.Sum256(fmt.Append(nil, sortedSet(statements))))
		}
		before := distinct
		if distinct = len(sortedSet(slices.Collect(maps.Values(names)))); distinct == before {
			break
		}
	}
	lines := []string{fmt.Sprint(len(names), " blank nodes")}
	for i := range g.Triples {
		lines = append(lines, statement(i, rdf.None))
	}
	return sortedSet(lines)
}

func sortedSet(list []string) []string {
	slices.Sort(list)
	return slices.Compact(list)
}

// Read parses a text of the Turtle family that must be free of faults.
func Read(t testing.TB, text string, syntax turtle.Syntax) *rdf.Graph {
	t.Helper()
	g := rdf.NewGraph()
	require.NoError(t, turtle.Parse(t.Context(), g, &dl.Source{Path: "test.ttl", Text: text}, syntax, rdf.Options{Base: "file:///"}))
	return g
}

// RunSuite runs the W3C suite in a folder of the outside data, and checks that it has at least so many tests.
func RunSuite(t *testing.T, suite string, atLeast int, parse func(*rdf.Graph, *dl.Source, rdf.Options) error) {
	const mf = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"
	folder := Corpus(t, filepath.Join("w3c", suite))
	read := func(t *testing.T, name string) string {
		text, err := os.ReadFile(filepath.Join(folder, name))
		require.NoError(t, err)
		return string(text)
	}
	manifest := Read(t, read(t, "manifest.ttl"), turtle.Turtle)
	values := map[[2]rdf.Term]string{}
	var tests []rdf.Term
	var base string
	for _, triple := range manifest.Triples {
		values[[2]rdf.Term{triple.S, triple.P}] = strings.TrimPrefix(manifest.Value(triple.O), "file:///")
		switch manifest.Value(triple.P) {
		case mf + "action":
			tests = append(tests, triple.S)
		case mf + "assumedTestBase":
			base = manifest.Value(triple.O)
		}
	}
	require.GreaterOrEqual(t, len(tests), atLeast)
	for _, test := range tests {
		value := func(property string) string { return values[[2]rdf.Term{test, manifest.FindIRI(property)}] }
		action := value(mf + "action")
		t.Run(action, func(t *testing.T) {
			g := rdf.NewGraph()
			err := parse(g, &dl.Source{Path: action, Text: read(t, action)}, rdf.Options{Base: base + action})
			if strings.Contains(value(rdf.RDF+"type"), "Negative") {
				RequireFaults(t, err)
				return
			}
			require.NoError(t, err)
			if result := value(mf + "result"); result != "" {
				assert.Equal(t, Canonical(Read(t, read(t, result), turtle.NQuads)), Canonical(g))
			}
		})
	}
}

// RequireRoundTrip checks that a graph, written as N-Triples and as Turtle, is read back as the same.
func RequireRoundTrip(t *testing.T, g *rdf.Graph) {
	var read [2]*rdf.Graph
	for i, printer := range []turtle.Printer{{}, turtle.NewPrinter(g.Prefixes)} {
		var text strings.Builder
		syntax, w := turtle.NTriples, turtle.NewNTriplesWriter(&text)
		if i == 1 {
			syntax, w = turtle.Turtle, turtle.NewTurtleWriter(&text, printer)
		}
		for _, triple := range g.Triples {
			require.NoError(t, w.Triple(printer.Term(&g.Terms, triple.S), printer.Term(&g.Terms, triple.P), printer.Term(&g.Terms, triple.O)))
		}
		require.NoError(t, w.Close())
		read[i] = Read(t, text.String(), syntax)
		require.Len(t, read[i].Triples, len(g.Triples))
	}
	for i, triple := range read[0].Triples {
		other := read[1].Triples[i]
		require.Equal(t, [3]rdf.Term{triple.S, triple.P, triple.O}, [3]rdf.Term{other.S, other.P, other.O})
		require.Equal(t, read[0].Value(triple.O), read[1].Value(other.O))
		if o := g.Triples[i].O; g.Kind(o) == rdf.Literal {
			require.Equal(t, g.Value(o), read[0].Value(triple.O))
		}
	}
}

// RequireFaults checks that an error is a list of diagnostics, each with a line and a column.
func RequireFaults(t testing.TB, err error) {
	t.Helper()
	var faults dl.Diagnostics
	require.ErrorAs(t, err, &faults)
	for _, fault := range faults {
		require.True(t, fault.Pos.Source != nil && fault.Pos.Line > 0 && fault.Pos.Column > 0, "no position: %v", fault)
	}
}
