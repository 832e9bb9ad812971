package main

import (
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/cli/report"
)

func (in *invocation) checkCommand() *cli.Command {
	return in.withSharedFlags(&cli.Command{Name: "check", Usage: "decide whether queries are entailed", Flags: queryFlags()}, textOrJSON, check)
}

func check(r *request) error {
	queries, err := r.queries()
	if err != nil {
		return err
	}
	reasoner, err := r.reasoner()
	if err != nil {
		r.unanswered(queries, err)
		return err
	}
	for _, q := range queries {
		result, err := reasoner.CheckAt(r.ctx, q.text, q.at)
		r.record(result.Verdict, err)
		r.report.Result(result)
		if !r.report.JSON {
			r.report.Hint(reasoner.Hint(r.ctx, result))
		}
	}
	return nil
}

// record counts the verdict on one query, and shows its error. Once time is up
// it is up for every query, which need be said only once.
func (r *request) record(verdict multipref.Verdict, err error) {
	if timeWasUp := verdict == multipref.Unknown && r.verdicts[multipref.Unknown]; err != nil && !timeWasUp {
		r.fail(err)
	}
	r.verdicts[verdict] = true
}

// unanswered gives each query its line although the knowledge base could not be loaded.
func (r *request) unanswered(queries []query, err error) {
	verdict := multipref.VerdictOf(err)
	if !r.report.JSON && verdict != multipref.Unknown {
		return
	}
	for _, q := range queries {
		r.report.Result(multipref.Result{
			Query: q.text, Semantics: r.options.Semantics, Verdict: verdict, Error: err.Error(),
			Warnings: []dl.Diagnostic{}, Exactness: multipref.Exactness{Exact: true},
		})
	}
}

func (in *invocation) compareCommand() *cli.Command {
	command := in.withSharedFlags(&cli.Command{Name: "compare", Usage: "decide queries under every semantics that applies", Flags: queryFlags()}, textOrJSON, compare)
	for _, flag := range command.Flags {
		if list, ok := flag.(*cli.StringFlag); ok && list.Name == "semantics" {
			list.Usage, list.DefaultText = strings.Replace(list.Usage, "`NAME`:", "`A,B`, two or more of", 1), "all"
		}
	}
	return command
}

// compare succeeds whether or not the queries are entailed, since the semantics are expected to differ.
func compare(r *request) error {
	queries, err := r.queries()
	if err != nil {
		return err
	}
	selected, err := r.options.Semantics.Selection()
	if err != nil {
		return err
	}
	if selected != nil {
		r.options.Semantics = ""
	}
	kb, err := r.open()
	if err != nil {
		return err
	}
	comparisons := make([]multipref.Comparison, len(queries))
	reported := map[string]bool{}
	for i, q := range queries {
		comparisons[i], err = kb.CompareUnder(r.ctx, q.text, selected)
		if err != nil && !reported[err.Error()] {
			reported[err.Error()] = true
			r.fail(err)
		}
		if consistentUnderNone(comparisons[i]) {
			r.verdicts[multipref.Inconsistent] = true
		}
	}
	r.warnOf(report.ReasonersOf(r.ctx, kb, comparisons)...)
	r.report.Comparisons(comparisons, selected)
	return nil
}

func consistentUnderNone(comparison multipref.Comparison) bool {
	found := false
	for _, result := range comparison.Results {
		if result.Verdict != multipref.Inconsistent && result.Verdict != multipref.NotApplicable {
			return false
		}
		found = found || result.Verdict == multipref.Inconsistent
	}
	return found
}
