package load

import (
	"context"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/jsonld"
	"github.com/multipref/multipref/internal/read/format/manchester"
	"github.com/multipref/multipref/internal/read/format/obo"
	"github.com/multipref/multipref/internal/read/format/obographs"
	"github.com/multipref/multipref/internal/read/format/ofn"
	"github.com/multipref/multipref/internal/read/format/owx"
	"github.com/multipref/multipref/internal/read/format/rdfxml"
	"github.com/multipref/multipref/internal/read/format/turtle"
	"github.com/multipref/multipref/internal/read/format/yaml"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/xmlscan"
)

// A reader is one file format.
type reader struct {
	// names starts with the format's name for --input-format. The rest are accepted too.
	names []string
	// detect reports whether a text is in this format. It is nil where another format's reader covers this one.
	detect func(text string) bool
	// A syntax of RDF has parse, and any other format open.
	open  func(context.Context, *dl.Source, format.Limits) (format.Document, error)
	parse rdfParser
}

type rdfParser func(context.Context, *rdf.Graph, *dl.Source, rdf.Options) error

// readers lists the formats in the order in which they are tried.
func readers() []reader {
	return []reader{
		{[]string{"owlxml", "owl/xml", "owx"}, func(text string) bool { return isXML(text) && owx.Detect(text) }, owx.Open, nil},
		{[]string{"rdfxml", "rdf/xml", "rdf"}, isXML, nil, parseRDFXML},
		{[]string{"functional", "ofn"}, ofn.Detect, ofn.Open, nil},
		{[]string{"obo"}, obo.Detect, obo.Open, nil},
		{[]string{"obographs", "obojson"}, obographs.Detect, obographs.Open, nil},
		{[]string{"jsonld", "json-ld"}, jsonld.Detect, nil, jsonld.Parse},
		{[]string{"manchester", "omn"}, manchester.Detect, manchester.Open, nil},
		{[]string{"nquads", "n-quads", "nq"}, isNQuads, nil, turtleParser(turtle.NQuads)},
		{[]string{"trig"}, isTurtle, nil, turtleParser(turtle.TriG)},
		{[]string{"turtle", "ttl", "n3"}, nil, nil, turtleParser(turtle.Turtle)},
		{[]string{"ntriples", "n-triples", "nt"}, nil, nil, turtleParser(turtle.NTriples)},
		{[]string{"yaml", "yml"}, func(string) bool { return true }, yaml.Open, nil},
		{[]string{"json"}, nil, yaml.Open, nil},
	}
}

// parseRDFXML refuses other XML, much of which happens to be valid RDF/XML.
func parseRDFXML(ctx context.Context, g *rdf.Graph, src *dl.Source, o rdf.Options) error {
	if strings.Contains(src.Text, rdf.RDF) {
		return rdfxml.Parse(ctx, g, src, o)
	}
	s := xmlscan.New(src, xmlscan.Limits{Nesting: o.MaxNesting, Expansion: o.MaxExpansion})
	if root := s.Child(); root != nil {
		return dl.Diagnostic{
			Pos:     dl.Pos{Source: src, Line: root.Line},
			Message: "this is XML with the root <" + root.Name.Written + ">, but neither RDF/XML nor OWL/XML",
			Advice:  "if a download saved an error page, download the file again",
		}
	}
	return s.Close()
}

func turtleParser(syntax turtle.Syntax) rdfParser {
	return func(ctx context.Context, g *rdf.Graph, src *dl.Source, o rdf.Options) error {
		return turtle.Parse(ctx, g, src, syntax, o)
	}
}

// Formats returns the names of the formats, in alphabetical order.
func Formats() []string {
	var names []string
	for _, r := range readers() {
		names = append(names, r.names[0])
	}
	slices.Sort(names)
	return names
}

// readerFor returns the reader of the given name or, if there is no name, the one that recognises the text.
func readerFor(name, text string) (reader, bool) {
	for _, r := range readers() {
		if slices.Contains(r.names, strings.ToLower(name)) || name == "" && r.detect != nil && r.detect(text) {
			return r, true
		}
	}
	return reader{}, false
}
