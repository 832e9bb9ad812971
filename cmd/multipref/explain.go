package main

import (
	"errors"
	"io"
	"math"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/multipref/multipref"
)

func (in *invocation) explainCommand() *cli.Command {
	output := &cli.StringFlag{Name: "output", Aliases: []string{"o"}, TakesFile: true, Usage: "write markdown, html, dot or svg to `FILE`"}
	return in.withSharedFlags(&cli.Command{Name: "explain", Usage: "say why queries are entailed, or why not", Flags: append(queryFlags(), output)},
		[]string{"text", "json", "markdown", "html", "dot", "svg"}, explainQueries)
}

func explainQueries(r *request) error {
	queries, err := r.queries()
	if err != nil {
		return err
	}
	document := !slices.Contains(textOrJSON, r.format)
	if !document && r.flags.IsSet("output") {
		return errors.New("--output needs --format markdown, html, dot or svg")
	}
	reasoner, err := r.reasoner()
	if err != nil {
		if !document {
			r.unanswered(queries, err)
		}
		return err
	}
	var all []multipref.Explanation
	for i, q := range queries {
		explanation, err := reasoner.ExplainAt(r.ctx, q.text, q.at)
		r.record(explanation.Verdict, err)
		if document {
			r.report.Warn(explanation.Warnings)
			all = append(all, explanation)
			continue
		}
		if i > 0 {
			r.report.Gap()
		}
		r.report.Explanation(explanation)
	}
	if !document {
		return nil
	}
	return r.writeOutput(func(w io.Writer) error { return multipref.WriteExplanations(w, r.format, all...) })
}

// usualFindingLimit is how many findings of one check anyone reads through.
const usualFindingLimit = 20

func (r *request) findingLimit() int { return int(min(r.flags.Uint("limit"), math.MaxInt32)) }

func (in *invocation) lintCommand() *cli.Command {
	limit := &cli.UintFlag{Name: "limit", Value: usualFindingLimit, Usage: "show in text at most `N` findings of each check, or all for 0"}
	command := &cli.Command{Name: "lint", Usage: "find faults in a knowledge base; exit code 1 if there are any", Flags: []cli.Flag{limit}}
	return in.withSharedFlags(command, textOrJSON, func(r *request) error {
		reasoner, err := r.reasoner()
		if err != nil {
			return err
		}
		shown := r.findingLimit()
		if r.report.JSON {
			shown = 0
		}
		report, err := reasoner.LintBriefly(r.ctx, shown)
		if err != nil {
			return err
		}
		r.report.Lint(report, shown)
		// Findings have the exit code of a query that is not entailed.
		r.verdicts[multipref.Inconsistent], r.verdicts[multipref.NotEntailed] = report.Inconsistent, len(report.Findings) > 0
		return nil
	})
}
