package main

import (
	"encoding/json"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/cli/report"
)

func (in *invocation) reportCommand() *cli.Command {
	return in.withSharedFlags(&cli.Command{
		Name: "report", Usage: "write one web page for browsing the classes, the defaults and their exceptions",
		Flags: []cli.Flag{
			outputFlag(),
			&cli.BoolFlag{Name: "no-lint", Usage: "leave out the findings of lint", DisableDefaultText: true},
			&cli.UintFlag{Name: "limit", Value: usualFindingLimit, Usage: "find the axioms of the first `N` findings of each check, or of all for 0"},
		},
	}, textOrJSON, writeReport)
}

func writeReport(r *request) error {
	bar := startProgress(r.stderr, "surveying")
	defer bar.finish()
	reasoner, err := r.reasoner()
	if err != nil {
		return err
	}
	var page strings.Builder
	options := multipref.ReportOptions{NoLint: r.flags.Bool("no-lint"), Limit: r.findingLimit(), Progress: bar.set}
	exactness, err := reasoner.Report(r.ctx, &page, options)
	bar.finish()
	r.report.Warn(reasoner.Warnings())
	if err != nil {
		return err
	}
	return r.writeOutput(func(w io.Writer) error {
		if r.report.JSON {
			return json.NewEncoder(w).Encode(report.Page{Document: page.String(), Warnings: reasoner.Warnings(), Exactness: exactness})
		}
		_, err := io.WriteString(w, page.String())
		return err
	})
}
