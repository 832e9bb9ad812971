package multipref

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/explain/page"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// An Explanation is a result with the reasons for it. Its JSON form is a line
// of "explain --format json". docs/explain.md lists the reasons and the kinds of step.
type Explanation struct {
	Result
	// Reason is a word such as "by-default", "overridden" or "tie". Like Summary, it is empty for the verdicts Error and Unknown.
	Reason  string `json:"reason,omitempty"`
	Summary string `json:"summary,omitempty"`
	Steps   []Step `json:"steps"`
	// Advice says what to change for another verdict.
	Advice []string `json:"advice"`

	found explain.Explanation
	// shown has the warnings as a document shows them.
	shown []dl.Diagnostic
}

// A Step is one sentence of an explanation, with the axioms that bear it out.
type Step struct {
	// Kind is a word such as "derivation", "clash" or "more-specific".
	Kind   string     `json:"kind"`
	Text   string     `json:"text"`
	Axioms []Evidence `json:"axioms"`
	// Recalled has phrases that stand for the axioms marked as repeated, such as "the chain from A to B, as in step 1".
	Recalled []string `json:"recalled,omitempty"`
}

// Evidence is an axiom that an explanation or a finding rests on.
type Evidence struct {
	Citation
	// Labelled is the axiom with labels, if it was written with identifiers that have any.
	Labelled string `json:"labelled,omitempty"`
	// Used is the axiom with (…) for the conjuncts that the explanation does not use, if there are any.
	Used string `json:"used,omitempty"`
	// Repeated is set if the step refers back to an earlier one for this axiom.
	Repeated bool `json:"repeated,omitempty"`
	// Status is "strict", or what became of a default: "default" if nothing, else "overridden", "tied", "drowned", "given-up" or "not-applied".
	Status string `json:"status"`
	// Rank is that of a default, where it has one that matters: the stated one under multipref, and the computed one under a closure.
	Rank *Rank `json:"rank,omitempty"`
}

// Explain says why a query is entailed, or why not. Its verdict and its errors are those of [Reasoner.Check].
func (r *Reasoner) Explain(ctx context.Context, query string) (Explanation, error) {
	return r.ExplainAt(ctx, query, inline("query", query))
}

// ExplainAt is [Reasoner.Explain] for a query that stands in a file, so that messages can point there.
func (r *Reasoner) ExplainAt(ctx context.Context, query string, at dl.Pos) (Explanation, error) {
	var found explain.Explanation
	result, err := r.check(ctx, query, at, func(ctx context.Context, decider *Reasoner, parsed engine.Query) (err error) {
		found, err = decider.explain(ctx, parsed)
		return err
	})
	e := Explanation{Result: result, Steps: []Step{}, Advice: []string{}}
	summary, _ := SummarizeWarnings(r)
	e.shown = append(summary, result.Warnings[len(r.repeated):]...)
	if err != nil {
		return e, err
	}
	e.found = found
	e.Reason, e.Summary, e.Advice = string(e.found.Reason), e.found.Summary, listOf(e.found.Advice)
	for _, step := range e.found.Steps {
		e.Steps = append(e.Steps, Step{string(step.Kind), step.Text, evidence(step.Axioms), step.Recalled})
	}
	return e, nil
}

// explain has no budget, since running out of it would change the verdict.
func (r *Reasoner) explain(ctx context.Context, query engine.Query) (explain.Explanation, error) {
	if r.budget != nil {
		r.budget.Lift()
	}
	return using(r, "explain", func(engine.Engine) (explain.Explanation, error) {
		x, err := r.explainer()
		if err != nil {
			return explain.Explanation{}, err
		}
		return x.Explain(ctx, query)
	})
}

func (r *Reasoner) newExplainer() (*explain.Explainer, error) {
	if r.axioms != nil {
		return explain.New(r.engine, r.axioms, nil), nil
	}
	graph, _, err := r.source.input.Graph()
	return explain.New(r.engine, nil, graph), err
}

func evidence(cited []explain.Cited) []Evidence {
	list := make([]Evidence, len(cited))
	for i, c := range cited {
		list[i] = Evidence{Citation: citation(c.Text, c.Pos), Labelled: c.Labelled, Used: c.Used, Repeated: c.Repeated, Status: string(c.Status)}
		if c.Rank != nil {
			list[i].Rank = new(Rank(*c.Rank))
		}
	}
	return list
}

// WriteExplanations writes what [Reasoner.Explain] has returned as one document. The format is "markdown";
// "html", for a self-contained page; "dot", for a graph of each; or "svg", for the picture of a single one.
func WriteExplanations(w io.Writer, format string, explanations ...Explanation) error {
	sections := make([]page.Section, len(explanations))
	for i, e := range explanations {
		sections[i] = e.section()
	}
	switch {
	case format == "markdown":
		return page.Markdown(w, sections)
	case format == "html":
		return page.HTML(w, sections)
	case format == "dot":
		return page.DOT(w, sections)
	case format != "svg":
		return fmt.Errorf("the format of explanations must be markdown, html, dot or svg, not %q", format)
	case len(sections) != 1:
		return errors.New("an SVG image shows one explanation; use html for several")
	}
	return page.SVG(w, sections[0])
}

func (e Explanation) section() page.Section {
	s := page.Section{
		Query: e.Query, Semantics: string(e.Semantics), Verdict: string(e.Verdict), Explanation: e.found,
		IgnoredCount: e.IgnoredCount, Warnings: e.shown,
	}
	if e.Error != "" {
		s.Summary = e.Error
	}
	for _, c := range e.Ignored {
		s.Ignored = append(s.Ignored, page.Ignored{Text: c.Axiom, Where: c.Where()})
	}
	return s
}
