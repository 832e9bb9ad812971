package job

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/spell"
)

const example = `a job is one JSON object on one line, such as {"id": "a", "files": ["kb.yaml"], "query": "T(A) ⊑ B"}`

// IsBlank reports whether a line is empty or a comment, and so no job.
func IsBlank(line string) bool {
	line = strings.TrimSpace(line)
	return line == "" || line[0] == '#' || strings.HasPrefix(line, "//")
}

// Parse reads a line, which stands at the given place, over the defaults.
// Its error is a [dl.Diagnostics]. Even then the job has all that could be read, above all its id.
func Parse(line string, at dl.Pos, defaults Job) (Job, error) {
	p := parser{line: strings.TrimRight(line, " \t\r\n"), at: at, job: defaults}
	p.object()
	if !utf8.ValidString(line) {
		p.job.ID = ID(strings.ToValidUTF8(string(p.job.ID), "\ufffd"))
		p.job.Meta = bytes.ToValidUTF8(p.job.Meta, []byte("\ufffd"))
		p.fault(0, "the line is not UTF-8", "")
	}
	if p.job.Text != nil && len(p.job.Files) > 0 {
		p.fault(0, `the job has both "files" and "text"`, "let the text import the files")
	}
	if p.job.Op == "" {
		p.job.Op = Check
	}
	return p.job, p.faults.Err()
}

type parser struct {
	line   string
	at     dl.Pos
	job    Job
	faults dl.Diagnostics
}

// A field is where the value of a key goes, and what it must be.
type field struct {
	into any
	kind string
}

func (p *parser) fields() map[string]field {
	const text, truth = "a string", "true or false"
	j := &p.job
	return map[string]field{
		"id":                     {&j.ID, "a string or a number"},
		"op":                     {&j.Op, text},
		"files":                  {new(setter(p.setFiles)), "a list of paths"},
		"text":                   {&j.Text, text},
		"query":                  {&j.Query, text},
		"concept":                {&j.Concept, text},
		"context":                {&j.Context, text},
		"semantics":              {&j.Semantics, text},
		"timeout":                {new(setter(p.setTimeout)), `a number of seconds, or a duration such as "30s"`},
		"engine":                 {new(setter(p.setEngine)), `"auto" or "reference"`},
		"logic":                  {new(setter(p.setLogic)), `"auto", "full" or "el"`},
		"strict":                 {&j.Options.Strict, truth},
		"catalog":                {new(setter(p.setCatalog)), "a path"},
		"ignore_missing_imports": {&j.Options.IgnoreMissingImports, truth},
		"input_format":           {&j.Options.InputFormat, text},
		"dialect":                {&j.Dialect, text},
		"format":                 {&j.Format, text},
		"typical":                {&j.Typical, truth},
		"no_lint":                {&j.NoLint, truth},
		"presumably":             {&j.Presumably, truth},
		"labels":                 {&j.Labels, truth},
		"notation":               {new(setter(p.setNotation)), `"symbols" or "words"`},
		"term":                   {&j.Term, text},
		"limit":                  {&j.MaxMatches, "a whole number"},
		"new_files":              {new(p.pathsInto(&j.NewFiles)), "a list of paths"},
		"new_text":               {&j.NewText, text},
		"iri":                    {&j.IRI, text},
		"destination":            {&j.Destination, text},
		"meta":                   {&j.Meta, "any value"},
	}
}

// object goes key by key, because json.Unmarshal would pass over a repeated key, and stop at the first fault.
func (p *parser) object() {
	decoder := json.NewDecoder(strings.NewReader(p.line))
	if first, err := decoder.Token(); err != nil || first != json.Delim('{') {
		p.fault(0, "this is not a JSON object", example)
		return
	}
	fields, seen := p.fields(), map[string]bool{}
	for decoder.More() {
		before := int(decoder.InputOffset())
		token, err := decoder.Token()
		key, isKey := token.(string)
		var value json.RawMessage
		if err != nil || !isKey || decoder.Decode(&value) != nil {
			p.malformed()
			return
		}
		offset := before + strings.IndexByte(p.line[before:], '"')
		switch f, known := fields[key]; {
		case !known:
			p.fault(offset, fmt.Sprintf("unknown key %q", key), adviceFor(key, slices.Sorted(maps.Keys(fields))))
		case seen[key]:
			p.fault(offset, fmt.Sprintf("the key %q is repeated", key), "")
		case string(value) != "null" && json.Unmarshal(value, f.into) != nil:
			p.fault(offset, fmt.Sprintf("%q must be %s", key, f.kind), "")
		}
		seen[key] = true
	}
	if _, err := decoder.Token(); err != nil {
		p.malformed()
	} else if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		p.malformed()
	}
}

func adviceFor(key string, known []string) string {
	if key == "queries" {
		return `write one job for each "query"`
	}
	if nearest := spell.Nearest(key, known); nearest != "" {
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	return `put notes of your own under "meta"`
}

// malformed reads the line again as a whole, which gives an exact position.
func (p *parser) malformed() {
	offset, message := 0, "bad JSON"
	if fault, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(p.line), new(json.RawMessage))); ok {
		offset, message = max(int(fault.Offset)-1, 0), message+": "+fault.Error()
	}
	p.fault(offset, message, example)
}

// mostFaults keeps the answer to a huge line of nonsense short.
const mostFaults = 20

func (p *parser) fault(offset int, message, advice string) {
	if len(p.faults) < mostFaults {
		at := p.at
		at.Column = int32(utf8.RuneCountInString(p.line[:offset]) + 1)
		p.faults = append(p.faults, dl.Diagnostic{Pos: at, Message: message, Advice: advice})
	}
}

// A setter takes a value that needs more than decoding, and reports whether it was good.
type setter func(value any) bool

func (set *setter) UnmarshalJSON(text []byte) error {
	var value any
	if err := json.Unmarshal(text, &value); err != nil || (*set)(value) {
		return err
	}
	return errors.New("bad value")
}

func (p *parser) pathsInto(paths *[]string) setter {
	return func(value any) bool {
		list, isList := value.([]any)
		if !isList {
			list = []any{value}
		}
		*paths = make([]string, len(list))
		for i, item := range list {
			(*paths)[i] = p.path(item)
		}
		return !slices.Contains(*paths, "")
	}
}

func (p *parser) setFiles(value any) bool {
	if !p.pathsInto(&p.job.Files)(value) {
		return false
	}
	list, isList := value.([]any)
	if !isList {
		list = []any{value}
	}
	for _, path := range list {
		p.job.StatedFiles = append(p.job.StatedFiles, fmt.Sprint(path))
	}
	return true
}

func (p *parser) setNotation(value any) bool {
	name, _ := value.(string)
	p.job.Options.Notation = dl.Notation(name)
	return p.job.Options.Notation == dl.Symbols || p.job.Options.Notation == dl.Words
}

func (p *parser) setCatalog(value any) bool {
	p.job.Options.Catalog = p.path(value)
	return p.job.Options.Catalog != ""
}

// path returns "" for a value that is no path. It does not clean the path, as link/../kb.yaml need not be kb.yaml.
func (p *parser) path(value any) string {
	path, _ := value.(string)
	if path == "" || filepath.IsAbs(path) {
		return path
	}
	if path = strings.TrimPrefix(path, "./"); p.job.Folder == "" {
		return path
	}
	return strings.TrimSuffix(p.job.Folder, "/") + "/" + path
}

func (p *parser) setEngine(value any) bool {
	name, _ := value.(string)
	p.job.Options.Reference = name == "reference"
	return name == "reference" || name == "auto"
}

func (p *parser) setLogic(value any) bool {
	name, _ := value.(string)
	p.job.Options.Logic = multipref.Logic(name)
	return slices.Contains([]multipref.Logic{multipref.LogicAuto, multipref.LogicFull, multipref.LogicEL}, p.job.Options.Logic)
}

func (p *parser) setTimeout(value any) bool {
	text := fmt.Sprint(value)
	if seconds, err := strconv.ParseFloat(text, 64); err == nil {
		text = strconv.FormatFloat(seconds, 'f', -1, 64) + "s"
	}
	duration, err := time.ParseDuration(text)
	p.job.Timeout = duration
	return err == nil && duration >= 0
}
