package serve

import (
	"errors"
	"strings"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/cli/job"
	"github.com/multipref/multipref/internal/cli/report"
)

func subclasses(r request) (any, error) { return r.reasoner.Subclasses(r.ctx, r.Concept, r.Typical) }

func search(r request) (any, error) {
	if r.MaxMatches == nil {
		r.MaxMatches = new(job.DefaultSearchLimit)
	}
	return r.kb.Search(r.ctx, r.Term, *r.MaxMatches)
}

// diff takes the request's own knowledge base as the old version.
func diff(r request) (any, error) {
	source := r.Source
	source.Files, source.Text = r.NewFiles, r.NewText
	if (len(source.Files) == 0) == (source.Text == nil) {
		return nil, errors.New(`diff needs the new version, as one of the keys "new_files" and "new_text"`)
	}
	kb, _, err := r.server.cache.open(r.ctx, source)
	if err != nil {
		return nil, err
	}
	newer, err := kb.Under(r.ctx, r.Semantics)
	if err != nil {
		return nil, err
	}
	difference, err := r.reasoner.Diff(r.ctx, newer)
	if err != nil || r.Format != "markdown" {
		return difference, err
	}
	return struct {
		multipref.Difference
		Document string `json:"document"`
	}{difference, report.DifferenceInMarkdown(difference)}, nil
}

func export(r request) (any, error) {
	var text strings.Builder
	warnings, err := r.kb.Export(r.ctx, &text, multipref.ExportOptions{IRI: r.IRI, Path: r.Destination, Semantics: r.Semantics})
	return document(&text, warnings), err
}
