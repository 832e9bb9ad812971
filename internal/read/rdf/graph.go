// Package rdf holds RDF graphs compactly.
//
// A [Term] is a small integer, given out in the order of first mention, so a
// slice can be indexed by it. A [Graph] is a list of triples in the order in
// which they were written. Several documents can be read into one graph, each
// through its own [Document], which keeps their blank nodes apart:
//
//	g := rdf.NewGraph()
//	err := turtle.Parse(ctx, g, source, turtle.Turtle, rdf.Options{Base: base})
//	for i, t := range g.Triples {
//		if t.P == rdf.Type {
//			fmt.Println(g.Pos(i).Where(), g.Value(t.O))
//		}
//	}
//
// Any number of goroutines may read a graph once nothing is added any more.
package rdf

import (
	"cmp"
	"slices"
	"sort"

	"github.com/multipref/multipref/dl"
)

// A Triple is a statement, with the line on which its object starts.
type Triple struct {
	S, P, O Term
	Line    int32
}

// A Prefix is a declaration of a document. Name has no colon.
type Prefix struct {
	Name, IRI string
	Source    *dl.Source
}

// A Graph holds the triples of any number of documents, and their terms.
type Graph struct {
	Terms
	// Triples is in document order. A triple that was stated twice is in it twice.
	Triples []Triple
	// Prefixes is in document order. One name may have several meanings.
	Prefixes []Prefix
	// Omissions are the places where a parser has passed over something that may have been meant as a triple.
	Omissions []dl.Pos

	runs []run
}

// A run is a stretch of triples from one source and one named graph.
type run struct {
	start  int
	source *dl.Source
	name   Term
}

// NewGraph returns a graph without triples.
func NewGraph() *Graph {
	g := &Graph{}
	g.init()
	return g
}

func (g *Graph) runAt(i int) run {
	return g.runs[sort.Search(len(g.runs), func(r int) bool { return g.runs[r].start > i })-1]
}

// Pos returns the source and line of Triples[i].
func (g *Graph) Pos(i int) dl.Pos { return dl.Pos{Source: g.runAt(i).source, Line: g.Triples[i].Line} }

// GraphName returns the named graph that Triples[i] is in, or None for the default graph.
func (g *Graph) GraphName(i int) Term { return g.runAt(i).name }

// A Document adds the statements of one source to a graph. Finish one before starting the next.
type Document struct {
	*Graph
	source   *dl.Source
	blanks   map[string]Term
	declared map[Prefix]bool
	expanded int64 // the bytes of namespaces and bases that have gone into IRIs
}

// NewDocument starts a document, in the default graph.
func (g *Graph) NewDocument(source *dl.Source) *Document {
	d := &Document{Graph: g, source: source, blanks: map[string]Term{}, declared: map[Prefix]bool{}}
	g.runs = append(g.runs, run{start: len(g.Triples), source: source})
	return d
}

// SetGraph puts the triples that follow in a named graph, or for None in the default graph.
func (d *Document) SetGraph(name Term) {
	if d.runs[len(d.runs)-1].name != name {
		d.runs = append(d.runs, run{len(d.Triples), d.source, name})
	}
}

// Add appends a triple.
func (d *Document) Add(s, p, o Term, line int32) {
	d.Triples = append(roomy(d.Triples), Triple{s, p, o, line})
}

// Omit adds a line to the omissions.
func (d *Document) Omit(line int32) {
	at := dl.Pos{Source: d.source, Line: line}
	if len(d.Omissions) == 0 || d.Omissions[len(d.Omissions)-1] != at {
		d.Omissions = append(d.Omissions, at)
	}
}

// Blank returns the blank node that has the given label in this document.
func (d *Document) Blank(label string) Term {
	term, ok := d.blanks[label]
	if !ok {
		term = d.add(label, blankTag)
		d.blanks[label] = term
	}
	return term
}

// AddPrefix records a prefix declaration, unless the document has made it before.
func (d *Document) AddPrefix(name, iri string) {
	if prefix := (Prefix{name, iri, d.source}); !d.declared[prefix] {
		d.declared[prefix] = true
		d.Prefixes = append(d.Prefixes, prefix)
	}
}

// Expand returns the term for a name in a namespace.
func (d *Document) Expand(namespace, local string) Term {
	d.expanded += int64(len(namespace))
	return d.JoinIRI(namespace, local)
}

// Resolve is [Resolve], counted towards the limit.
func (d *Document) Resolve(base, reference string) string {
	if IsAbsolute(reference) {
		return reference
	}
	d.expanded += int64(len(base))
	return Resolve(base, reference)
}

// Overgrown reports whether Expand and Resolve have yielded text out of all
// proportion to the document, as when very many names share a huge namespace.
func (d *Document) Overgrown(options Options) bool { return options.Overgrown(d.expanded, d.source) }

// roomy doubles a full slice. Growing by append alone would copy a long one five times over.
func roomy[T any](s []T) []T {
	if len(s) == cap(s) {
		return slices.Grow(s, len(s)+16)
	}
	return s
}

// The limits that apply where [Options] gives none.
const (
	DefaultMaxNesting   = 1000
	DefaultMaxExpansion = 256 << 20
)

// Options holds the settings of a parser.
type Options struct {
	// Base resolves relative IRIs. Without one they are errors.
	Base string
	// MaxNesting limits the depth of brackets, elements and entities. Zero means the default.
	MaxNesting int
	// MaxExpansion limits the bytes that entities and prefixes expand to. Zero means the default.
	MaxExpansion int64
	// Warn is told of the blemishes that a parser can read past. If it is nil, the parser is strict, and they are errors.
	Warn func(dl.Diagnostic)
}

// Nesting returns the nesting limit in force.
func (o Options) Nesting() int { return cmp.Or(o.MaxNesting, DefaultMaxNesting) }

// Overgrown reports whether so many bytes of namespaces in the names of a source are past the limit.
func (o Options) Overgrown(expanded int64, source *dl.Source) bool {
	const usualGrowth = 32
	return expanded-usualGrowth*int64(len(source.Text)) > o.Expansion()
}

// Expansion returns the expansion limit in force.
func (o Options) Expansion() int64 { return cmp.Or(o.MaxExpansion, DefaultMaxExpansion) }
