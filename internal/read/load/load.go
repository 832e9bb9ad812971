// Package load reads files, in any mix of formats and with all that they
// import, into one knowledge base.
//
// [Files] decodes each file (package source), tells its format by content,
// opens it (the packages under format), and follows its imports without the
// network. The [Input] that results is turned on demand into axioms or, for
// the semantics that work on triples, into a graph.
package load

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/yaml"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/source"
)

// Options adjust the reading. The zero value gives the defaults.
type Options struct {
	// Stdin is what the path "-" stands for.
	Stdin io.Reader
	// Format is one of [Formats], for the files that are given. Imports, and all files if it is "", are told by content.
	Format string
	// Catalog is the path of an XML catalog that is consulted before catalog-v001.xml.
	Catalog string
	// IgnoreMissingImports makes a missing import a warning.
	IgnoreMissingImports bool
	// Notation is given to the vocabulary.
	Notation dl.Notation
	// These are the fields of [format.Limits].
	MaxSize      int64
	MaxNesting   int
	MaxExpansion int64
}

// An Input is a set of open files. It is safe for concurrent use.
type Input struct {
	limits   format.Limits
	notation dl.Notation
	files    []*file // each after those that it imports
	given    []*file
	paths    []string
	warnings dl.Diagnostics
	missing  []MissingImport

	graph         *rdf.Graph // of all RDF files
	checkingGraph sync.Once
	graphErr      error

	building sync.Mutex
	// searchable differs from plain only in having the synonyms that are not exact.
	plain, searchable translation
}

// A translation is the knowledge base of an input, or neither that nor an error until it is built.
type translation struct {
	kb       *dl.KB
	warnings dl.Diagnostics
	err      error
}

// A file is an open document.
type file struct {
	src      *dl.Source
	document format.Document
	warnings dl.Diagnostics
	included bool
}

// Files opens files and all that they import. Its error is a [dl.Diagnostics], or the context's.
func Files(ctx context.Context, paths []string, o Options) (*Input, error) {
	l, err := newLoader(ctx, o)
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		l.give(l.openPath(path, o.Format))
	}
	return l.finish()
}

// Text is [Files] for one document in memory, whose imports are relative to the folder of name.
func Text(ctx context.Context, name, text string, o Options) (*Input, error) {
	l, err := newLoader(ctx, o)
	if err != nil {
		return nil, err
	}
	f, err := l.openStream(name, strings.NewReader(text), o.Format)
	l.opened[identity(name)] = opening{f, err}
	l.give(f, err)
	return l.finish()
}

// Semantics returns the value of the first semantics key, unchecked, or "". The files given go before imports.
func (in *Input) Semantics() (name string, at dl.Pos) {
	for _, f := range slices.Concat(in.given, in.files) {
		if d, ok := f.document.(*yaml.Document); ok && d.Semantics != "" {
			return d.Semantics, d.SemanticsPos
		}
		if header := f.document.Header(); header.Semantics != "" {
			return header.Semantics, header.SemanticsPos
		}
	}
	return "", dl.Pos{}
}

// Paths returns every file that was read, imports and catalogs included.
func (in *Input) Paths() []string { return slices.Clone(in.paths) }

// KB returns the knowledge base and the warnings about it. It is built once, when first asked for.
func (in *Input) KB() (*dl.KB, dl.Diagnostics, error) { return in.KBContext(context.Background()) }

// KBContext is [Input.KB], but gives up when the context ends. A later call then starts afresh.
func (in *Input) KBContext(ctx context.Context) (*dl.KB, dl.Diagnostics, error) {
	return in.build(ctx, &in.plain)
}

// Searchable is [Input.KBContext] with every synonym. It is built apart, so that reasoning does not pay for those.
func (in *Input) Searchable(ctx context.Context) (*dl.KB, dl.Diagnostics, error) {
	return in.build(ctx, &in.searchable)
}

func (in *Input) build(ctx context.Context, t *translation) (*dl.KB, dl.Diagnostics, error) {
	in.building.Lock()
	defer in.building.Unlock()
	if t.kb == nil && t.err == nil {
		b := in.translate(ctx, t == &in.searchable)
		if ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		t.warnings, t.err = slices.Clip(slices.Concat(in.warnings, b.Warnings)), b.Faults.Err()
		if t.err == nil {
			t.kb = b.KB
		}
	}
	return t.kb, t.warnings, t.err
}

// A loader opens the files of one [Input].
type loader struct {
	ctx      context.Context
	options  Options
	in       *Input
	opened   map[string]opening  // by identity
	peeked   map[string][]string // the IRIs of the files that were searched for an import, by path
	catalogs map[string]*catalog // by path
	faults   dl.Diagnostics
}

type opening struct {
	file *file
	err  error
}

func newLoader(ctx context.Context, o Options) (*loader, error) {
	if _, ok := readerFor(o.Format, ""); !ok {
		return nil, dl.Diagnostics{{Message: fmt.Sprintf("unknown input format %q", o.Format), Advice: "use one of " + strings.Join(Formats(), ", ")}}
	}
	if o.MaxSize < 0 || o.MaxNesting < 0 || o.MaxExpansion < 0 {
		return nil, dl.Diagnostics{{Message: "a limit cannot be negative"}}
	}
	limits := format.Limits{Size: o.MaxSize, Nesting: o.MaxNesting, Expansion: o.MaxExpansion}.WithDefaults()
	return &loader{ctx: ctx, options: o, in: &Input{limits: limits, notation: o.Notation, graph: rdf.NewGraph()}, opened: map[string]opening{}, peeked: map[string][]string{}, catalogs: map[string]*catalog{}}, nil
}

func (l *loader) give(f *file, err error) {
	if l.report(err); f != nil {
		l.in.given = append(l.in.given, f)
	}
}

func (l *loader) report(err error) {
	for _, fault := range format.Faults(err) {
		if !slices.Contains(l.faults, fault) {
			l.faults = append(l.faults, fault)
		}
	}
}

// openPath opens a file, unless it is open already under this or another path.
func (l *loader) openPath(path, formatName string) (*file, error) {
	id := identity(path)
	o, done := l.opened[id]
	switch {
	case done:
	case path == "-" && l.options.Stdin != nil:
		o.file, o.err = l.openStream("<stdin>", l.options.Stdin, formatName)
	default:
		o.file, o.err = l.read(path, formatName, l.in.graph)
		l.in.paths = append(l.in.paths, path)
	}
	l.opened[id] = o
	return o.file, o.err
}

func (l *loader) read(path, formatName string, g *rdf.Graph) (*file, error) {
	src, warnings, err := source.Open(l.ctx, path, l.in.limits.Size)
	if err != nil {
		return nil, err
	}
	return l.open(src, warnings, formatName, g)
}

func (l *loader) openStream(name string, r io.Reader, formatName string) (*file, error) {
	src, warnings, err := source.Read(l.ctx, name, r, l.in.limits.Size)
	if err != nil {
		return nil, err
	}
	return l.open(src, warnings, formatName, l.in.graph)
}

// open opens a decoded file. If it is RDF, its triples go into g.
func (l *loader) open(src *dl.Source, warnings dl.Diagnostics, formatName string, g *rdf.Graph) (*file, error) {
	if strings.TrimSpace(src.Text) == "" {
		warnings = append(warnings, dl.Diagnostic{Pos: dl.Pos{Source: src}, Message: "the file is empty"})
	}
	r, _ := readerFor(formatName, src.Text)
	document, err := l.openAs(r, src, g)
	if err != nil {
		return nil, err
	}
	if d, ok := document.(*rdfDocument); ok {
		warnings = append(warnings, d.warnings...)
	}
	return &file{src: src, document: document, warnings: warnings}, nil
}

// openAs may return, with an error, a document that has as much of the header as could be read.
func (l *loader) openAs(r reader, src *dl.Source, g *rdf.Graph) (format.Document, error) {
	if r.parse != nil {
		return l.openRDF(g, src, r.parse)
	}
	return r.open(l.ctx, src, l.in.limits)
}

func (l *loader) finish() (*Input, error) {
	if l.options.Catalog != "" {
		l.requireCatalog(l.options.Catalog)
	}
	for _, f := range l.in.given {
		l.include(f)
	}
	if err := l.ctx.Err(); err != nil {
		return nil, err
	}
	if err := l.faults.Err(); err != nil {
		return nil, err
	}
	l.in.sharePrefixes()
	return l.in, nil
}
