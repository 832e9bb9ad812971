package multipref

import (
	"context"
	"io"
	"path/filepath"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/browse"
	"github.com/multipref/multipref/internal/lint"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// ReportOptions adjust [Reasoner.Report].
type ReportOptions struct {
	// NoLint leaves out the findings of [Reasoner.Lint].
	NoLint bool
	// Limit, unless 0, has them found by [Reasoner.LintBriefly].
	Limit int
	// Progress, unless nil, is called as the work advances, by one goroutine at a time.
	Progress func(done, total int)
}

// Report writes one self-contained web page for browsing the classes, the defaults with their exceptions, and the findings
// of [Reasoner.Lint]. It returns the exactness of what the page says about the classes. docs/report.md describes the page.
func (r *Reasoner) Report(ctx context.Context, w io.Writer, options ReportOptions) (Exactness, error) {
	var exactness Exactness
	var inexact browse.Inexact
	linting := lint.Options{Limit: options.Limit}
	wanted := engine.SurveyOptions{Details: true, Restrictions: true, Individuals: true, Progress: options.Progress}
	survey, err := usingSurvey(ctx, r, "report", wanted, func(r *Reasoner, found engine.Survey) engine.Survey {
		exactness = r.exactnessOfSurvey(found, nil)
		_, inexact.Class = r.exactnessOfClasses(found.Taxonomy)
		inexact.Individuals = exactness.IgnoredCount > 0
		if r.outer == nil {
			linting.Survey = &found
		}
		return found
	})
	if err != nil {
		return Exactness{}, err
	}
	var page *browse.Page
	var found LintReport
	layOut := func(ctx context.Context) (err error) {
		page, err = browse.NewPage(ctx, survey, r.axioms.Vocabulary, inexact)
		return err
	}
	findFaults := func(ctx context.Context) (err error) {
		if !options.NoLint {
			found, err = r.lintWith(ctx, linting)
		}
		return err
	}
	if err := parallel.Both(ctx, layOut, findFaults); err != nil {
		return Exactness{}, err
	}
	page.Notes = r.reportNotes(exactness)
	if !options.NoLint {
		addFindings(page, found)
	}
	return guarded(func() (Exactness, error) { return exactness, page.Write(w) })
}

func (r *Reasoner) reportNotes(exactness Exactness) browse.Notes {
	notes := browse.Notes{Title: "Knowledge base", Semantics: r.entry.Name, IgnoredCount: exactness.IgnoredCount}
	if files := r.source.Files(); len(files) > 0 {
		notes.Title = filepath.Base(files[0])
	}
	for _, c := range exactness.Ignored {
		notes.Ignored = append(notes.Ignored, browse.Citation{Text: c.Axiom, Where: c.Where()})
	}
	warnings, _ := SummarizeWarnings(r)
	for _, warning := range warnings {
		notes.Warnings = append(notes.Warnings, dl.Diagnostic{Pos: warning.Pos, Message: warning.Message}.Error())
	}
	return notes
}

func addFindings(page *browse.Page, report LintReport) {
	page.Linted = true
	for _, f := range report.Findings {
		finding := browse.Finding{Check: f.Check, Where: Citation{File: f.File, Line: f.Line}.Where(), Message: f.Message, Advice: f.Advice, Brief: f.Brief}
		for _, e := range f.Axioms {
			finding.Axioms = append(finding.Axioms, browse.Citation{Text: e.Axiom, Where: e.Where()})
		}
		page.Findings = append(page.Findings, finding)
	}
	for _, o := range report.Omitted {
		page.Unchecked = append(page.Unchecked, o.Check+": "+o.Reason)
	}
}
