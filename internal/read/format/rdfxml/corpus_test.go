package rdfxml_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format/rdfxml"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/rdf/rdftest"
)

// Without Options.Warn the parser is strict, as the negative tests need.
func TestW3C(t *testing.T) {
	rdftest.RunSuite(t, "rdf-xml", 160, func(g *rdf.Graph, source *dl.Source, options rdf.Options) error {
		return rdfxml.Parse(t.Context(), g, source, options)
	})
}

func TestRealOntologies(t *testing.T) {
	for _, name := range []string{"pato-base.owl.gz", "ro.owl.gz"} {
		t.Run(name, func(t *testing.T) {
			text := rdftest.Unpacked(t, name)
			g, err := parse(t, text, rdf.Options{Base: base})
			require.NoError(t, err)
			rdftest.AssertSameAsRapper(t, g, text, "rdfxml", base)
		})
	}
}

func BenchmarkPATO(b *testing.B) {
	text := rdftest.Unpacked(b, "pato-base.owl.gz")
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		_, err := parse(b, text, rdf.Options{Base: base})
		require.NoError(b, err)
	}
}
