package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/load"
	"github.com/multipref/multipref/internal/semantics"
)

// sharedFlags returns the flags of every command that reads a knowledge base.
func sharedFlags(formats []string) []cli.Flag {
	const reading = "Reading:"
	names := semantics.Names(func(semantics.Entry) bool { return true })
	return []cli.Flag{
		&cli.StringFlag{Name: "semantics", Usage: "`NAME`: " + strings.Join(names, ", "), DefaultText: "the file's, else ckr if it has contexts, else multipref"},
		&cli.StringFlag{Name: "format", Value: formats[0], Usage: "`FORMAT` of the results: " + strings.Join(formats, ", ")},
		&cli.StringFlag{Name: "notation", Usage: "`NOTATION` of the concepts that are printed: symbols, words", DefaultText: "in text that of the query, else symbols"},
		&cli.StringFlag{Name: "timeout", Usage: "stop after `DURATION`, such as 30s, with the verdict unknown"},
		&cli.BoolFlag{Name: "strict", Usage: "treat warnings as errors", DisableDefaultText: true},
		&cli.BoolFlag{Name: "verbose", Usage: "list every warning and every skipped axiom", DisableDefaultText: true},
		&cli.StringFlag{Name: "engine", Value: "auto", Usage: "`ENGINE`: auto, or reference for the paper's own slow method"},
		&cli.StringFlag{Name: "logic", Value: "auto", Usage: "`LOGIC`: axioms beyond EL are used within a budget (auto), always (full), or never (el)"},
		&cli.StringFlag{Category: reading, Name: "input-format", Usage: "`FORMAT` of the files: " + strings.Join(load.Formats(), ", "), DefaultText: "by content"},
		&cli.StringFlag{Category: reading, Name: "catalog", Usage: "XML catalog `FILE` that says where imports are", TakesFile: true},
		&cli.BoolFlag{Category: reading, Name: "ignore-missing-imports", Usage: "only warn of a missing import", DisableDefaultText: true},
		&cli.StringFlag{Category: reading, Name: "max-size", Usage: "largest unpacked `SIZE` of a file", DefaultText: "2GiB"},
		&cli.UintFlag{Category: reading, Name: "max-nesting", Usage: "greatest `DEPTH` of an expression", DefaultText: "1000"},
		&cli.StringFlag{Category: reading, Name: "max-expansion", Usage: "largest `SIZE` that XML entities or YAML aliases expand to"},
	}
}

// A request is a command that reads a knowledge base, with its shared flags read.
type request struct {
	*invocation
	flags   *cli.Context
	ctx     context.Context
	format  string
	options multipref.Options
	// asked has the texts of the queries, once they are read.
	asked []string
}

var textOrJSON = []string{"text", "json"}

// withSharedFlags completes a command that reads a knowledge base, and writes its results in one of the formats.
func (in *invocation) withSharedFlags(command *cli.Command, formats []string, action func(*request) error) *cli.Command {
	command.Flags = append(command.Flags, sharedFlags(formats)...)
	command.ArgsUsage = "FILE..."
	command.Action = func(c *cli.Context) error {
		format, err := oneOf(c, "format", formats...)
		if err != nil {
			return err
		}
		options, err := in.options(c)
		if err != nil {
			return err
		}
		limit, err := parseDuration(c, "timeout")
		if err != nil {
			return err
		}
		if !c.Args().Present() {
			return fmt.Errorf("%s needs a knowledge base: name a file, or - for standard input", command.Name)
		}
		ctx := c.Context
		if limit > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeout(ctx, limit)
			defer cancel()
		}
		in.report.JSON = format == "json"
		return action(&request{in, c, ctx, format, options, nil})
	}
	return command
}

func (in *invocation) options(c *cli.Context) (multipref.Options, error) {
	engine, engineErr := oneOf(c, "engine", "auto", "reference")
	logic, logicErr := oneOf(c, "logic", "auto", "full", "el")
	notation, notationErr := "", error(nil)
	if c.IsSet("notation") {
		notation, notationErr = oneOf(c, "notation", "symbols", "words")
	}
	maxSize, sizeErr := parseSize(c, "max-size")
	maxExpansion, expansionErr := parseSize(c, "max-expansion")
	return multipref.Options{
		Semantics: multipref.Semantics(c.String("semantics")), Reference: engine == "reference", Logic: multipref.Logic(logic), Strict: c.Bool("strict"),
		Stdin: in.stdin, InputFormat: c.String("input-format"), Catalog: c.String("catalog"), IgnoreMissingImports: c.Bool("ignore-missing-imports"),
		MaxSize: maxSize, MaxNesting: int(min(c.Uint("max-nesting"), math.MaxInt32)), MaxExpansion: maxExpansion, Notation: dl.Notation(notation),
	}, errors.Join(engineErr, logicErr, notationErr, sizeErr, expansionErr)
}

func oneOf(c *cli.Context, flag string, allowed ...string) (string, error) {
	value := strings.ToLower(c.String(flag))
	if !slices.Contains(allowed, value) {
		return "", fmt.Errorf("--%s must be one of %s, not %q", flag, strings.Join(allowed, ", "), c.String(flag))
	}
	return value, nil
}

// parseDuration reads a bare number as seconds. It returns 0 if the flag is not set.
func parseDuration(c *cli.Context, flag string) (time.Duration, error) {
	text := c.String(flag)
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	duration, err := time.ParseDuration(text)
	if text != "" && (err != nil || duration < 0) {
		return 0, fmt.Errorf("--%s must be a duration such as 30s or 5m, not %q", flag, c.String(flag))
	}
	return duration, nil
}

// parseSize reads bytes, with an optional unit such as M, MB or MiB, all of them binary. It returns 0 if the flag is not set.
func parseSize(c *cli.Context, flag string) (int64, error) {
	text := strings.ToUpper(strings.TrimSpace(c.String(flag)))
	if text == "" {
		return 0, nil
	}
	text, scale := strings.TrimSuffix(strings.TrimSuffix(text, "B"), "I"), 1.0
	for i, unit := range []string{"K", "M", "G", "T"} {
		if number, ok := strings.CutSuffix(text, unit); ok {
			text, scale = number, math.Pow(1024, float64(i+1))
			break
		}
	}
	number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if size := number * scale; err == nil && size >= 1 && size < 1<<62 {
		return int64(size), nil
	}
	return 0, fmt.Errorf("--%s must be a size such as 500MiB or 4GiB, not %q", flag, c.String(flag))
}

func (r *request) open() (*multipref.KnowledgeBase, error) {
	options := r.options
	// What is written for people follows their own spelling. JSON and programs stay the same however a query is spelt.
	forPeople := r.format != "json" && r.flags.Command.Name != "emit"
	if options.Notation == "" && forPeople && dl.NotationOf(append(r.asked, r.flags.String("concept"))...) == dl.Words {
		options.Notation = dl.Words
	}
	return multipref.Open(r.ctx, r.flags.Args().Slice(), options)
}

// reasoner loads the knowledge base. A command that has a meaning under only some
// semantics lists them, and gets the first unless the user asks for one.
func (r *request) reasoner(suitable ...multipref.Semantics) (*multipref.Reasoner, error) {
	kb, err := r.open()
	if err != nil {
		return nil, err
	}
	var semantics multipref.Semantics
	if len(suitable) > 0 && r.options.Semantics == "" && !slices.Contains(suitable, kb.Stated()) {
		semantics = suitable[0]
	}
	reasoner, err := kb.Under(r.ctx, semantics)
	if err == nil {
		r.warnOf(reasoner)
	}
	return reasoner, err
}

// warnOf reports what is amiss in the knowledge base once, however many reasoners and results there are.
func (r *request) warnOf(reasoners ...*multipref.Reasoner) {
	if r.flags.Bool("verbose") {
		r.report.Detail(reasoners...)
	} else {
		r.report.Summarize(reasoners...)
	}
}

// required returns the value of a flag that the command cannot do without.
func (r *request) required(flag, example string) (string, error) {
	if !r.flags.IsSet(flag) {
		return "", fmt.Errorf("%s needs --%s, as in --%[2]s %q", r.flags.Command.Name, flag, example)
	}
	return r.flags.String(flag), nil
}
