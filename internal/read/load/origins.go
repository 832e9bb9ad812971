package load

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/yaml"
)

// A MissingImport is an import that was left out, as [Options.IgnoreMissingImports] allows.
type MissingImport struct {
	format.Import
	// Warning is its entry among the warnings of the input.
	Warning dl.Diagnostic
}

// MissingImports returns the imports that were left out, in the order in which they were met.
func (in *Input) MissingImports() []MissingImport { return slices.Clip(in.missing) }

// IsOntology reports whether a source is a file of the input in another format than our own YAML.
func (in *Input) IsOntology(src *dl.Source) bool {
	return slices.ContainsFunc(in.files, func(f *file) bool {
		_, own := f.document.(*yaml.Document)
		return f.src == src && !own
	})
}
