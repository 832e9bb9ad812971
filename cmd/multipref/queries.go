package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/urfave/cli/v2"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/source"
)

const (
	exampleQuery       = "T(Bird) ⊑ Flies"
	defaultQueriesSize = 2 << 30
)

// A query is the text of one, and where it was written.
type query struct {
	text string
	at   dl.Pos
}

func queryFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringSliceFlag{Name: "query", Aliases: []string{"q"}, KeepSpace: true, Usage: "a `QUERY`, such as \"" + exampleQuery + "\""},
		&cli.StringSliceFlag{Name: "queries", KeepSpace: true, TakesFile: true, Usage: "a `FILE` with one query a line; lines that start with # are comments"},
	}
}

// queries returns those of --query, and then those of --queries.
func (r *request) queries() ([]query, error) {
	var all []query
	for _, text := range r.flags.StringSlice("query") {
		all = append(all, query{text, dl.Pos{Source: &dl.Source{Path: "query", Text: text}, Line: 1, Column: 1}})
	}
	for _, path := range r.flags.StringSlice("queries") {
		file, err := r.readQueries(path)
		if err != nil {
			return nil, err
		}
		for i, line := range strings.Split(file.Text, "\n") {
			if text := strings.TrimSpace(line); text != "" && !strings.HasPrefix(text, "#") {
				indent := utf8.RuneCountInString(line[:strings.Index(line, text)])
				all = append(all, query{text, dl.Pos{Source: file, Line: int32(i + 1), Column: int32(indent + 1)}})
			}
		}
	}
	if len(all) == 0 {
		return nil, fmt.Errorf("%s needs a query, as in --query %q", r.flags.Command.Name, exampleQuery)
	}
	for _, q := range all {
		r.asked = append(r.asked, q.text)
	}
	return all, nil
}

func (r *request) readQueries(path string) (file *dl.Source, err error) {
	var warnings dl.Diagnostics
	limit := cmp.Or(r.options.MaxSize, defaultQueriesSize)
	switch {
	case path != "-":
		file, warnings, err = source.Open(r.ctx, path, limit)
	case slices.Contains(r.flags.Args().Slice(), "-"):
		return nil, errors.New("standard input cannot hold both the knowledge base and the queries")
	default:
		file, warnings, err = source.Read(r.ctx, "stdin", r.stdin, limit)
	}
	if fault, ok := errors.AsType[dl.Diagnostic](err); ok {
		return nil, dl.Diagnostics{fault}
	}
	if r.options.Strict && len(warnings) > 0 {
		return nil, warnings
	}
	r.report.Warn(warnings)
	return file, err
}
