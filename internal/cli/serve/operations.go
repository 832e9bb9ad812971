package serve

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/spell"
	"github.com/multipref/multipref/internal/cli/job"
	"github.com/multipref/multipref/internal/cli/report"
	"github.com/multipref/multipref/solver"
)

// A request is a job with what its operation works on.
type request struct {
	job.Job
	ctx      context.Context
	server   *server
	kb       *multipref.KnowledgeBase
	cached   bool
	reasoner *multipref.Reasoner
}

// A scope is how much must be ready before an operation runs.
type scope int

const (
	onReasoner scope = iota
	onKnowledgeBase
	onNothing
)

type operation struct {
	run   func(request) (any, error)
	scope scope
	// needs is the key that the operation cannot do without, if any.
	needs string
	// formats lists the values that the key "format" may have besides "json".
	formats []string
	// suitable lists the semantics under which it has a meaning, if not all. The first is its default.
	suitable []multipref.Semantics
}

func operations() map[string]operation {
	ranked := []multipref.Semantics{
		multipref.RationalClosure, multipref.Lexicographic, multipref.Inheritance, multipref.RDFS, multipref.RDFSInheritance,
		multipref.SystemW, multipref.Relevant, multipref.BasicRelevant,
	}
	return map[string]operation{
		job.Check:     {needs: "query", run: func(r request) (any, error) { return r.reasoner.Check(r.ctx, r.Query) }},
		"typical":     {needs: "concept", run: func(r request) (any, error) { return r.reasoner.Typical(r.ctx, r.Concept) }},
		"instances":   {needs: "concept", run: instances},
		"subclasses":  {needs: "concept", run: subclasses},
		"search":      {needs: "term", scope: onKnowledgeBase, run: search},
		"diff":        {formats: []string{"markdown"}, run: diff},
		"export":      {scope: onKnowledgeBase, run: export},
		"compare":     {needs: "query", scope: onKnowledgeBase, run: compare},
		"exceptions":  {run: func(r request) (any, error) { return r.reasoner.Exceptions(r.ctx) }},
		"explain":     {needs: "query", formats: []string{"markdown", "html", "dot", "svg"}, run: explain},
		"lint":        {run: func(r request) (any, error) { return r.reasoner.Lint(r.ctx) }},
		"report":      {run: reportPage},
		"rank":        {suitable: ranked, run: rank},
		"classify":    {formats: []string{"text"}, run: classify},
		"materialize": {suitable: []multipref.Semantics{multipref.RDFS, multipref.RDFSInheritance}, formats: []string{"ntriples", "turtle"}, run: materialize},
		"emit":        {needs: "query", run: emit},
		"load":        {scope: onKnowledgeBase, run: load},
		"version":     {scope: onNothing, run: version},
	}
}

func (s *server) perform(ctx context.Context, j job.Job) (any, error) {
	op, err := s.operationOf(j)
	if err != nil {
		return nil, err
	}
	ctx, cancel := j.Limit(ctx)
	defer cancel()
	r := request{Job: j, ctx: ctx, server: s}
	if op.scope != onNothing {
		if r.kb, r.cached, err = s.cache.open(ctx, j.Source); err != nil {
			return nil, err
		}
	}
	if op.scope == onReasoner {
		if j.Semantics == "" && op.suitable != nil && !slices.Contains(op.suitable, r.kb.Stated()) {
			j.Semantics = op.suitable[0]
		}
		if r.reasoner, err = r.kb.Under(ctx, j.Semantics); err != nil {
			return nil, err
		}
	}
	return op.run(r)
}

func (s *server) operationOf(j job.Job) (operation, error) {
	op, known := s.operations[j.Op]
	switch {
	case !known:
		names := slices.Sorted(maps.Keys(s.operations))
		if nearest := spell.Nearest(j.Op, names); nearest != "" {
			return op, fmt.Errorf("unknown op %q; did you mean %s?", j.Op, nearest)
		}
		return op, fmt.Errorf("unknown op %q; use one of %s", j.Op, strings.Join(names, ", "))
	case op.needs == "query" && j.Query == "", op.needs == "concept" && j.Concept == "", op.needs == "term" && j.Term == "":
		return op, fmt.Errorf("%s needs the key %q", j.Op, op.needs)
	case j.Context != "" && j.Op != "instances":
		return op, fmt.Errorf(`%s takes no "context"; a query names its context first, as in "cup: Team(reds)"`, j.Op)
	case j.Presumably && j.Op != "instances":
		return op, fmt.Errorf(`%s takes no "presumably"; a query starts with the word, as in "presumably Flies(tweety)"`, j.Op)
	case j.Format != "" && j.Format != "json" && !slices.Contains(op.formats, j.Format):
		return op, fmt.Errorf("%s has no format %q; it has %s", j.Op, j.Format, strings.Join(append([]string{"json"}, op.formats...), ", "))
	}
	return op, nil
}

func compare(r request) (any, error) {
	selected, err := r.Semantics.Selection()
	if err != nil {
		return nil, err
	}
	comparison, err := r.kb.CompareUnder(r.ctx, r.Query, selected)
	if err != nil {
		return nil, err
	}
	summary, covered := multipref.SummarizeWarnings(report.ReasonersOf(r.ctx, r.kb, []multipref.Comparison{comparison})...)
	for _, result := range comparison.Results {
		for _, warning := range result.Warnings {
			said := func(other dl.Diagnostic) bool { return other.Error() == warning.Error() }
			if !slices.ContainsFunc(covered, said) && !slices.ContainsFunc(summary, said) {
				summary = append(summary, warning)
			}
		}
	}
	return struct {
		multipref.Comparison
		Summary []dl.Diagnostic `json:"warning_summary"`
	}{comparison, append([]dl.Diagnostic{}, summary...)}, nil
}

func instances(r request) (any, error) {
	if r.Presumably {
		return r.reasoner.PresumedInstances(r.ctx, r.Concept, r.Context)
	}
	return r.reasoner.Instances(r.ctx, r.Concept, r.Context)
}

func rank(r request) (any, error) {
	if r.Concept != "" {
		return r.reasoner.Rank(r.ctx, r.Concept)
	}
	return r.reasoner.Ranking(r.ctx)
}

func explain(r request) (any, error) {
	explanation, err := r.reasoner.Explain(r.ctx, r.Query)
	if err != nil || r.Format == "" || r.Format == "json" {
		return explanation, err
	}
	var text strings.Builder
	err = multipref.WriteExplanations(&text, r.Format, explanation)
	return struct {
		multipref.Explanation
		Document string `json:"document"`
	}{explanation, text.String()}, err
}

// An object is an answer that the library has no type for.
type object map[string]any

// document is the answer of a command that writes a file.
func document(text *strings.Builder, warnings []dl.Diagnostic) object {
	return object{"document": text.String(), "warnings": warnings}
}

func classify(r request) (any, error) {
	taxonomy, err := r.reasoner.Classify(r.ctx, multipref.ClassifyOptions{Typical: r.Typical, Labels: r.Labels})
	if err != nil {
		return nil, err
	}
	if r.Format != "text" {
		return report.NewTaxonomy(r.reasoner, taxonomy), nil
	}
	var text strings.Builder
	_, err = taxonomy.WriteTo(&text)
	return struct {
		Document string          `json:"document"`
		Warnings []dl.Diagnostic `json:"warnings"`
		multipref.Exactness
	}{text.String(), r.reasoner.Warnings(), taxonomy.Exactness}, err
}

func materialize(r request) (any, error) {
	var text strings.Builder
	err := r.reasoner.Materialize(r.ctx, &text, multipref.MaterializeOptions{Turtle: r.Format == "turtle"})
	return document(&text, r.reasoner.Warnings()), err
}

func emit(r request) (any, error) {
	var text strings.Builder
	warnings, err := r.reasoner.Emit(r.ctx, &text, r.Query, cmp.Or(multipref.Dialect(r.Dialect), multipref.Clingo))
	return document(&text, warnings), err
}

// load reports the faults of a knowledge base before there is a query.
func load(r request) (any, error) {
	reasoner, err := r.kb.Under(r.ctx, r.Semantics)
	if err != nil {
		return nil, err
	}
	summary, _ := multipref.SummarizeWarnings(reasoner)
	return object{
		"warning_summary": append([]dl.Diagnostic{}, summary...),
		"semantics":       reasoner.Semantics(), "files": append([]string{}, r.kb.Files()...),
		"cached": r.cached, "warnings": reasoner.Warnings(),
	}, nil
}

func version(r request) (any, error) {
	answer := object{"version": r.server.Version, "clingo": nil}
	if clingo, err := solver.Version(); err == nil {
		answer["clingo"] = clingo
	}
	return answer, nil
}
