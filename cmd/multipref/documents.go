package main

import (
	"encoding/json"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/cli/report"
)

// The commands in this file write a document, for another program to read.

func outputFlag() cli.Flag {
	return &cli.StringFlag{Name: "output", Aliases: []string{"o"}, TakesFile: true, Usage: "write to `FILE`, which a failed run leaves as it was"}
}

func (in *invocation) classifyCommand() *cli.Command {
	return in.withSharedFlags(&cli.Command{
		Name: "classify", Usage: "write the taxonomy in OWL's functional syntax",
		Flags: []cli.Flag{
			outputFlag(),
			&cli.BoolFlag{Name: "typical", Usage: "add each class's default conclusions as annotated axioms", DisableDefaultText: true},
			&cli.BoolFlag{Name: "labels", Usage: "add the label of each term", DisableDefaultText: true},
		},
	}, textOrJSON, classify)
}

func classify(r *request) error {
	bar := startProgress(r.stderr, "classifying")
	defer bar.finish()
	reasoner, err := r.reasoner()
	if err != nil {
		return err
	}
	taxonomy, err := reasoner.Classify(r.ctx, multipref.ClassifyOptions{Typical: r.flags.Bool("typical"), Labels: r.flags.Bool("labels"), Progress: bar.set})
	bar.finish()
	r.report.Warn(reasoner.Warnings())
	if err != nil {
		return err
	}
	if !r.report.JSON {
		r.report.TaxonomyCaveat(taxonomy)
	}
	return r.writeOutput(func(w io.Writer) error {
		if !r.report.JSON {
			_, err := taxonomy.WriteTo(w)
			return err
		}
		return json.NewEncoder(w).Encode(report.NewTaxonomy(reasoner, taxonomy))
	})
}

func (in *invocation) materializeCommand() *cli.Command {
	return in.withSharedFlags(&cli.Command{
		Name: "materialize", Usage: "write the closure of a defeasible RDF graph",
		Description: "Writes sorted N-Triples, or Turtle with --format turtle or an output file that ends in .ttl.",
		Flags:       []cli.Flag{outputFlag()},
	}, []string{"text", "ntriples", "turtle"}, func(r *request) error {
		reasoner, err := r.reasoner(multipref.RDFS, multipref.RDFSInheritance)
		if err != nil {
			return err
		}
		r.report.Warn(reasoner.Warnings())
		turtle := r.format == "turtle" || r.format == "text" && strings.EqualFold(filepath.Ext(r.flags.String("output")), ".ttl")
		return r.writeOutput(func(w io.Writer) error {
			return reasoner.Materialize(r.ctx, w, multipref.MaterializeOptions{Turtle: turtle})
		})
	})
}

func (in *invocation) emitCommand() *cli.Command {
	return in.withSharedFlags(&cli.Command{
		Name: "emit", Usage: "print the answer set program of a query",
		Flags: append(queryFlags(), outputFlag(),
			&cli.StringFlag{Name: "dialect", Value: "clingo", Usage: "`DIALECT`: clingo, or asprin to include the preferences of multipref, minimal-entailment or ckr"}),
	}, textOrJSON, emit)
}

func emit(r *request) error {
	dialect, err := oneOf(r.flags, "dialect", "clingo", "asprin")
	if err != nil {
		return err
	}
	queries, err := r.queries()
	if err != nil {
		return err
	}
	if len(queries) > 1 {
		return errors.New("emit takes one query")
	}
	reasoner, err := r.reasoner()
	if err != nil {
		return err
	}
	var program strings.Builder
	warnings, err := reasoner.Emit(r.ctx, &program, queries[0].text, multipref.Dialect(dialect))
	r.report.Warn(warnings)
	if err != nil {
		return err
	}
	return r.writeDocument(program.String(), warnings)
}

// writeDocument writes a text as it is, or in JSON with its warnings.
func (r *request) writeDocument(text string, warnings []dl.Diagnostic) error {
	return r.writeOutput(func(w io.Writer) error {
		if r.report.JSON {
			return json.NewEncoder(w).Encode(map[string]any{"document": text, "warnings": warnings})
		}
		_, err := io.WriteString(w, text)
		return err
	})
}
