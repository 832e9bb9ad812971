package load

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/rdfowl"
	"github.com/multipref/multipref/internal/read/format/yaml"
)

// translate turns the files into one knowledge base. What a name means in a file may depend on how another declares
// it, so the formats take turns, each after all that it could learn from. The order of the files then does not matter.
func (in *Input) translate(ctx context.Context, looseSynonyms bool) *format.Builder {
	b := format.NewBuilder(in.limits)
	b.LooseSynonyms = looseSynonyms
	b.KB.Vocabulary.SetNotation(in.notation)
	b.CheckGraphSpelling(in.graph)
	var typed, dependent, graphs []*file
	var written []*yaml.Document
	for _, f := range in.files {
		switch d := f.document.(type) {
		case *yaml.Document:
			written = append(written, d)
		case *rdfDocument:
			graphs = append(graphs, f)
		case format.Dependent:
			dependent = append(dependent, f)
		default:
			typed = append(typed, f)
		}
	}
	stretches := map[*file][][]*dl.Statement{} // to put the statements back in the order of their files
	record := func(f *file, translate func(context.Context, *format.Builder)) {
		start := len(b.KB.Statements)
		translate(ctx, b)
		stretches[f] = append(stretches[f], b.KB.Statements[start:])
	}
	for _, f := range typed {
		record(f, f.document.Translate)
	}
	if len(dependent) > 0 {
		rdfowl.Declare(b, in.graph)
	}
	for _, f := range dependent {
		record(f, f.document.(format.Dependent).Declare)
	}
	for _, f := range dependent {
		record(f, f.document.Translate)
	}
	if len(graphs) > 0 {
		record(graphs[0], in.translateRDF)
	}
	if len(stretches) > 1 {
		b.KB.Statements = slices.Concat(format.Map(in.files, func(f *file) []*dl.Statement { return slices.Concat(stretches[f]...) })...)
	}
	b.FinishLabels()
	yaml.TranslateAll(ctx, b, written)
	b.ExpandDatatypes()
	if ctx.Err() == nil {
		warnOfCase(b)
		warnOfLabels(b)
		warnOfPuns(b)
	}
	return b
}
