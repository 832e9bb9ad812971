package load

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/ckrew"
	"github.com/multipref/multipref/internal/read/format/rdfowl"
	"github.com/multipref/multipref/internal/read/format/yaml"
)

// translateRDF maps the RDF files to axioms. They share their declarations, since
// what a triple means depends on what kind of property its predicate is.
func (in *Input) translateRDF(ctx context.Context, b *format.Builder) {
	for _, at := range in.graph.Omissions {
		b.Add(dl.ForeignAxiom{Construct: format.Malformed}, at, format.Marks{})
	}
	if ckrew.Translate(ctx, b, in.graph, in.ckrewFiles()) {
		return
	}
	mapper := rdfowl.NewMapper(b, in.graph)
	for _, f := range in.files {
		if d, ok := f.document.(*rdfDocument); ok {
			mapper.Translate(ctx, rdfowl.Range(d.from, d.to))
		}
	}
}

// ckrewFiles describes the files for the reader of CKRs. It leaves out a copy of the CKR vocabulary, which is built in.
func (in *Input) ckrewFiles() []ckrew.File {
	kept := slices.DeleteFunc(slices.Clone(in.files), func(f *file) bool { return answersTo(f.document.Header().IRIs, format.CKR) })
	files := make([]ckrew.File, len(kept))
	for n, f := range kept {
		files[n].Source, files[n].Given = f.src, slices.Contains(in.given, f)
		switch d := f.document.(type) {
		case *rdfDocument:
			files[n].From, files[n].To = d.from, d.to
		case *yaml.Document:
		default:
			files[n].Foreign = true
		}
		for _, wanted := range f.document.Header().Imports {
			if i := findImport(kept, wanted.Target); i >= 0 {
				files[i].ImportedBy = append(files[i].ImportedBy, n)
			}
		}
	}
	return files
}

// findImport returns the index of the file that was read for an import, by its IRI or else by its name, or -1.
func findImport(files []*file, target string) int {
	if answersTo(builtIn, target) {
		return -1
	}
	if i := slices.IndexFunc(files, func(f *file) bool { return answersTo(f.document.Header().IRIs, target) }); i >= 0 {
		return i
	}
	return slices.IndexFunc(files, func(f *file) bool { return sameStem(f.src.Path, target) })
}
