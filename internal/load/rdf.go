package load

import (
	"context"

	"github.com/multipref/multipref/internal/format"
	"github.com/multipref/multipref/internal/format/rdfowl"
)

// translateRDF maps the RDF files to axioms. They share their declarations, since
// what a triple means depends on what kind of property its predicate is.
func (in *Input) translateRDF(ctx context.Context, b *format.Builder) {
	mapper := rdfowl.NewMapper(b, in.graph)
	for _, f := range in.files {
		if d, ok := f.document.(*rdfDocument); ok {
			mapper.Translate(ctx, rdfowl.Range(d.from, d.to))
		}
	}
}
