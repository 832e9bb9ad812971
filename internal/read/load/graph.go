package load

import (
	"context"
	"maps"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/yaml"
	"github.com/multipref/multipref/internal/read/rdf"
)

// An rdfDocument is the stretch of the input's graph that one file has added.
type rdfDocument struct {
	header   format.Header
	from, to int // indexes into the graph's triples
	warnings dl.Diagnostics
}

func (d *rdfDocument) Header() format.Header { return d.header }

// Translate does nothing, since [Input.translateRDF] takes all RDF documents at once.
func (d *rdfDocument) Translate(context.Context, *format.Builder) {}

// openRDF parses a file into a graph.
func (l *loader) openRDF(g *rdf.Graph, src *dl.Source, parse rdfParser) (format.Document, error) {
	d := &rdfDocument{from: len(g.Triples)}
	err := parse(l.ctx, g, src, rdf.Options{
		Base: fileIRI(src.Path), MaxNesting: l.in.limits.Nesting, MaxExpansion: l.in.limits.Expansion,
		Warn: func(warning dl.Diagnostic) { d.warnings = append(d.warnings, warning) },
	})
	d.to = len(g.Triples)
	ontology, imports, version := g.FindIRI(rdf.OWL+"Ontology"), g.FindIRI(rdf.OWL+"imports"), g.FindIRI(rdf.OWL+"versionIRI")
	semantics := g.FindIRI(format.SemanticsProperty)
	for i, t := range g.Triples[d.from:] {
		switch {
		case t.P == imports:
			d.header.Imports = append(d.header.Imports, format.Import{Target: g.Value(t.O), Pos: g.Pos(d.from + i)})
		case t.P == semantics:
			d.header.Semantics, d.header.SemanticsPos = g.Value(t.O), g.Pos(d.from+i)
		case t.P == version:
			d.header.IRIs = append(d.header.IRIs, g.Value(t.O))
		case t.O == ontology && t.P == rdf.Type && g.Kind(t.S) == rdf.IRI:
			d.header.IRIs = append(d.header.IRIs, g.Value(t.S))
		}
	}
	// Some tools declare each import as an ontology, which does not make the file that ontology.
	imported := map[string]bool{}
	for _, i := range d.header.Imports {
		imported[i.Target] = true
	}
	d.header.IRIs = slices.DeleteFunc(d.header.IRIs, func(iri string) bool { return imported[iri] })
	return d, err
}

// Graph returns the triples of all RDF files, with the prefixes of all files. Nothing
// may be added to it. It is an error if a file of another format has axioms, since those would be lost.
func (in *Input) Graph() (*rdf.Graph, dl.Diagnostics, error) {
	in.checkingGraph.Do(func() {
		in.building.Lock() // a document is translated by one goroutine at a time
		defer in.building.Unlock()
		var faults dl.Diagnostics
		for _, f := range in.files {
			b := format.NewBuilder(in.limits)
			if d, ok := f.document.(format.Dependent); ok {
				d.Declare(context.Background(), b)
			}
			f.document.Translate(context.Background(), b)
			faults = append(faults, b.Faults...)
			for s := range format.Statements(b.KB) {
				faults = append(faults, dl.Diagnostic{
					Pos:     s.Pos,
					Message: "the rdfs semantics read RDF triples, and this file has axioms in another format",
					Advice:  "write them in Turtle, or choose another --semantics",
				})
				break
			}
		}
		in.graphErr = faults.Err()
	})
	if in.graphErr != nil {
		return nil, nil, in.graphErr
	}
	return in.graph, slices.Clip(in.warnings), nil
}

// sharePrefixes lets the queries of a graph use the prefixes of YAML files.
func (in *Input) sharePrefixes() {
	for _, f := range in.files {
		if d, ok := f.document.(*yaml.Document); ok {
			for _, name := range slices.Sorted(maps.Keys(d.Prefixes)) {
				in.graph.Prefixes = append(in.graph.Prefixes, rdf.Prefix{Name: name, IRI: d.Prefixes[name], Source: f.src})
			}
		}
	}
}
