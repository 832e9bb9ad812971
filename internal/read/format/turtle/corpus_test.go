package turtle_test

import (
	"testing"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format/turtle"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/rdf/rdftest"
)

func TestW3CTurtle(t *testing.T) {
	rdftest.RunSuite(t, "rdf-turtle", 300, func(g *rdf.Graph, source *dl.Source, options rdf.Options) error {
		return turtle.Parse(t.Context(), g, source, turtle.Turtle, options)
	})
}

func TestW3CTriG(t *testing.T) {
	rdftest.RunSuite(t, "rdf-trig", 340, func(g *rdf.Graph, source *dl.Source, options rdf.Options) error {
		return turtle.Parse(t.Context(), g, source, turtle.TriG, options)
	})
}

func TestSchemaOrg(t *testing.T) {
	text := rdftest.Unpacked(t, "schemaorg-30.ttl.gz")
	g := rdftest.Read(t, text, turtle.Turtle)
	rdftest.RequireRoundTrip(t, g)
	rdftest.AssertSameAsRapper(t, g, text, "turtle", "file:///")
}
