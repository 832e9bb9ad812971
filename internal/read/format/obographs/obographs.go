// Package obographs reads OBO Graphs JSON, by the schema and the mapping to OWL of github.com/geneontology/obographs.
package obographs

import (
	"context"
	"iter"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/source"
)

var (
	documentShape = &shape{"the document", []string{"@context", "$schema", "meta", "graphs"}}
	graphShape    = &shape{"a graph", []string{
		"@context", "id", "lbl", "meta", "nodes", "edges",
		"equivalentNodesSets", "logicalDefinitionAxioms", "domainRangeAxioms", "propertyChainAxioms",
	}}
	metaShape = &shape{"meta", []string{"definition", "comments", "subsets", "synonyms", "xrefs", "basicPropertyValues", "version", "deprecated"}}
	// annotationShape is that of a synonym, and of a basic property value.
	annotationShape = &shape{"a property value", []string{"pred", "val", "xrefs", "meta", "lbl", "synonymType", "valType"}}
)

// Detect reports whether a text is a JSON object that holds graphs, or is one graph.
// It looks past comments, which JSON forbids, so that the error is about them.
func Detect(text string) bool {
	start := root(text)
	for strings.HasPrefix(start.json, "//") || strings.HasPrefix(start.json, "#") {
		_, rest, _ := strings.Cut(start.json, "\n")
		start = root(rest)
	}
	return rootShape(start) != nil
}

func rootShape(v value) *shape {
	if !v.isObject() {
		return nil
	}
	for key := range v.members() {
		switch name := strings.ToLower(key.text()); {
		case !key.isString() || name == "@id" || name == "@graph" || name == "@type": // YAML, or JSON-LD
			return nil
		case name == "graphs":
			return documentShape
		case name == "nodes" || name == "edges":
			return graphShape
		}
	}
	return nil
}

type document struct {
	src      *dl.Source
	header   format.Header
	graphs   []*graph
	warnings dl.Diagnostics

	declared *reader // from Declare until Translate
}

// A graph is one ontology.
type graph struct {
	object
	names  names
	unread []value // the owl-axioms that a converter has kept as text
}

// Open checks the syntax of a document, and reads the names and the imports of its graphs.
func Open(_ context.Context, src *dl.Source, limits format.Limits) (format.Document, error) {
	if err := checkSyntax(src, limits.WithDefaults().Nesting); err != nil {
		return nil, err
	}
	d, s := &document{src: src}, newShaper(src, format.NewBuilder(limits))
	switch top := root(src.Text); rootShape(top) {
	case graphShape:
		d.addGraph(s, top, value{})
	case documentShape:
		o := s.object(top, documentShape)
		for g := range s.list(&o, "graphs") {
			d.addGraph(s, g, o.get("@context"))
		}
	default:
		s.fail(top, "", `this is not OBO Graphs JSON, which is an object with the key "graphs"`)
	}
	d.warnings = s.b.Warnings
	return d, s.b.Faults.Err()
}

func (d *document) addGraph(s shaper, v, sharedContext value) {
	g := &graph{object: s.object(v, graphShape)}
	g.names = newNames(s, s.text(&g.object, "id"), sharedContext, g.get("@context"))
	d.graphs = append(d.graphs, g)
	meta := s.object(g.get("meta"), metaShape)
	iris := []string{s.text(&g.object, "id"), s.text(&meta, "version")}
	d.header.IRIs = append(d.header.IRIs, slices.DeleteFunc(iris, func(iri string) bool { return iri == "" })...)
	for item := range s.list(&meta, "basicPropertyValues") {
		annotation := s.object(item, annotationShape)
		switch g.names.expand(s.text(&annotation, "pred")) {
		case format.OWL + "imports":
			d.header.Imports = append(d.header.Imports, format.Import{Target: s.text(&annotation, "val"), Pos: source.At(d.src, item.offset)})
		case format.OBOInOWL + "owl-axioms":
			g.unread = append(g.unread, item)
		}
	}
}

func (d *document) Header() format.Header { return d.header }

// A reader translates one document.
type reader struct {
	shaper
	ctx     context.Context
	lines   source.Lines
	names   *names // of the current graph
	pending []pendingGraph

	anonymous string
	kinds     map[*format.Term]dl.Kind // what the document says that its terms are; 0 for a node without a type
	untyped   []*format.Term
	typed     bool // some node has a type
}

// Declare reads the nodes, and keeps the edges: what one means depends on the kinds of its ends, which any ontology may give.
func (d *document) Declare(ctx context.Context, b *format.Builder) {
	b.Expect(len(d.src.Text) / (2 * format.BytesPerTerm))
	b.Warnings = append(b.Warnings, d.warnings...)
	r := &reader{shaper: newShaper(d.src, b), ctx: ctx, lines: source.Lines{Source: d.src}, anonymous: b.Anonymous(), kinds: map[*format.Term]dl.Kind{}}
	for _, g := range d.graphs {
		r.names = g.names.translatedInto(b)
		var edges []edge
		for node := range r.items(g, "nodes") {
			edges = append(edges, r.node(node)...)
		}
		for item := range r.items(g, "edges") {
			if e, ok := r.edge(item); ok {
				edges = append(edges, e)
			}
		}
		for _, e := range edges {
			if e.relation == instanceOf && !isMetaclass(e.object) {
				b.Individual(e.subject)
			}
		}
		r.pending = append(r.pending, pendingGraph{g, r.names, edges})
	}
	d.declared = r
}

func (d *document) Translate(ctx context.Context, _ *format.Builder) {
	r := d.declared
	r.ctx, d.declared = ctx, nil
	for _, p := range r.pending {
		for _, e := range p.edges {
			r.inferKinds(e)
		}
	}
	for _, p := range r.pending {
		r.names = p.names
		for _, e := range p.edges {
			r.addEdge(e)
		}
		r.axioms(p.graph)
	}
	r.declareUntyped()
}

// A pendingGraph is a graph whose nodes have been read, but whose edges are no axioms yet.
type pendingGraph struct {
	graph *graph
	names *names
	edges []edge
}

// items yields those of a list in a graph, until the context ends.
func (r *reader) items(g *graph, key string) iter.Seq[value] {
	return func(yield func(value) bool) {
		for item := range r.list(&g.object, key) {
			if r.ctx.Err() != nil || !item.isAbsent() && !yield(item) {
				return
			}
		}
	}
}

func (r *reader) add(axiom dl.Axiom, at value, marks format.Marks) {
	r.b.Add(axiom, r.lines.At(at.offset), marks)
}

// skip stands in for an axiom that cannot be read, so that it is counted, and the verdicts that it could change are not exact.
func (r *reader) skip(construct string, at value, message string, args ...any) {
	r.warn(at, "read the ontology in OWL or OBO instead", message, args...)
	r.add(dl.ForeignAxiom{Construct: construct}, at, format.Marks{})
}
