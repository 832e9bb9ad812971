package rdfxml_test

import (
	"testing"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/format/rdfxml"
	"github.com/multipref/multipref/internal/rdf"
	"github.com/multipref/multipref/internal/rdf/rdftest"
)

func TestW3C(t *testing.T) {
	rdftest.RunSuite(t, "rdf-xml", 160, func(g *rdf.Graph, source *dl.Source, options rdf.Options) error {
		return rdfxml.Parse(t.Context(), g, source, options)
	})
}
