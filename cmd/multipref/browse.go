package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/cli/job"
	"github.com/multipref/multipref/internal/cli/report"
)

// The commands in this file are for working on an ontology: finding its terms, comparing its versions, and taking it to an editor.

func (in *invocation) subclassesCommand() *cli.Command {
	return in.withSharedFlags(&cli.Command{
		Name: "subclasses", Usage: "list the classes whose instances, or typical instances, are in a concept",
		Flags: []cli.Flag{conceptFlag("the `CONCEPT`"), &cli.BoolFlag{Name: "typical", Usage: "ask about each class's typical instances", DisableDefaultText: true}},
	}, textOrJSON, func(r *request) error {
		concept, reasoner, err := r.conceptAndReasoner()
		if err != nil {
			return err
		}
		return show(r.report.Subclasses)(reasoner.Subclasses(r.ctx, concept, r.flags.Bool("typical")))
	})
}

func (in *invocation) searchCommand() *cli.Command {
	return in.withSharedFlags(&cli.Command{
		Name: "search", Usage: "find terms by label, synonym or identifier",
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "term", Aliases: []string{"t"}, Usage: "the `TEXT` to look for"},
			&cli.IntFlag{Name: "limit", Value: job.DefaultSearchLimit, Usage: "list at most `N` terms, or all for 0"},
		},
	}, textOrJSON, func(r *request) error {
		text, err := r.required("term", "red blood cell")
		if err != nil {
			return err
		}
		kb, err := r.open()
		if err != nil {
			return err
		}
		return show(r.report.Search)(kb.Search(r.ctx, text, r.flags.Int("limit")))
	})
}

func (in *invocation) diffCommand() *cli.Command {
	command := in.withSharedFlags(&cli.Command{
		Name: "diff", Usage: "list the conclusions about classes that a new version gains or loses; exit code 1 if there are any",
		Flags: []cli.Flag{outputFlag()},
	}, []string{"text", "json", "markdown"}, diff)
	command.ArgsUsage = "OLD NEW"
	return command
}

func diff(r *request) error {
	files := r.flags.Args().Slice()
	switch {
	case len(files) != 2:
		return errors.New("diff needs two files, the old version and the new; a version of several files is a YAML file that imports them")
	case files[0] == "-" && files[1] == "-":
		return errors.New("standard input cannot hold both versions")
	case r.format != "markdown" && r.flags.IsSet("output"):
		return errors.New("--output needs --format markdown")
	}
	versions := make([]*multipref.Reasoner, len(files))
	load := func(i int) func(context.Context) error {
		return func(ctx context.Context) (err error) {
			versions[i], err = multipref.Load(ctx, files[i:i+1], r.options)
			return err
		}
	}
	err := parallel.Both(r.ctx, load(0), load(1))
	for i := 0; i < len(versions) && versions[i] != nil; i++ {
		r.warnOf(versions[i])
		r.report.Warn(nil)
	}
	if err != nil {
		return err
	}
	difference, err := versions[0].Diff(r.ctx, versions[1])
	if err != nil {
		return err
	}
	// Changes have the exit code of a query that is not entailed.
	r.verdicts[multipref.NotEntailed] = len(difference.Gained)+len(difference.Lost) > 0
	if r.format != "markdown" {
		r.report.Difference(difference)
		return nil
	}
	r.report.Warn(difference.Warnings)
	return r.writeDocument(report.DifferenceInMarkdown(difference), nil)
}

func (in *invocation) exportCommand() *cli.Command {
	return in.withSharedFlags(&cli.Command{
		Name: "export", Usage: "write the axioms of the YAML files as an OWL ontology that imports the other files",
		Flags: []cli.Flag{outputFlag(), &cli.StringFlag{Name: "iri", Usage: "the `IRI` of the ontology", DefaultText: "made of the file's name"}},
	}, textOrJSON, export)
}

func export(r *request) error {
	kb, err := r.open()
	if err != nil {
		return err
	}
	options := multipref.ExportOptions{IRI: r.flags.String("iri")}
	if path := r.flags.String("output"); path != "-" {
		options.Path = path
	}
	if isAmong(options.Path, kb.Files()) {
		return fmt.Errorf("the output %s is a file of the knowledge base; name another", options.Path)
	}
	var ontology strings.Builder
	warnings, err := kb.Export(r.ctx, &ontology, options)
	r.report.Warn(warnings)
	if err != nil {
		return err
	}
	return r.writeDocument(ontology.String(), warnings)
}
