package yaml

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	goyaml "go.yaml.in/yaml/v4"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/lazy"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/source"
)

const (
	quoteIt       = `put the whole axiom in "double quotes"`
	noComment     = "this is no comment in YAML or JSON"
	commentAdvice = "remove it, or start it with #"
)

// explain turns a YAML syntax error into the cause that it most likely has.
func explain(src *dl.Source, text string, err error, limits format.Limits) error {
	d := dl.Diagnostic{Pos: dl.Pos{Source: src}, Message: "not valid YAML: " + err.Error()}
	failure, ok := errors.AsType[*goyaml.LoadError](err)
	if ok {
		d.Pos.Line, d.Pos.Column = int32(failure.Mark.Line), int32(failure.Mark.Column)
		d.Message = "not valid YAML: " + failure.Message
	}
	if strings.Contains(err.Error(), errNesting.Error()) {
		d.Message, d.Advice = fmt.Sprintf("the file nests more than %d deep", limits.Nesting), "raise the limit with --max-nesting"
		return d
	}
	if !ok {
		return d
	}
	if control := strings.IndexFunc(text, isControl); control >= 0 && failure.Stage == goyaml.ReaderStage {
		d.Pos = source.At(&dl.Source{Text: text}, control)
		d.Pos.Source, d.Message, d.Advice = src, "there is a control character here", "remove it"
		return d
	}
	lines := strings.Split(strings.TrimRight(text, " \n"), "\n")
	if faults := lineFaults(src, lines, failure); len(faults) > 0 {
		return faults
	}
	opened := failure.ContextMark
	switch inFlow := strings.Contains(failure.ContextMsg, "flow"); {
	case strings.Contains(failure.Message, "end of stream") || inFlow && endsAt(lines, failure.Mark):
		if opened.Line > 0 && opened.Line <= len(lines) {
			d.Pos.Line, d.Pos.Column = int32(opened.Line), int32(opened.Column)
		}
		d.Message, d.Advice = "the file ends before a quote or bracket is closed", "close it; or, if the file is cut short, copy it again"
	case inFlow:
		d.Advice = "between [ and ], commas separate the items, and an axiom that holds { } or [ ] or starts with a quote goes in \"double quotes\""
	case strings.Contains(failure.Message, "mapping values"):
		d.Advice = "check the indentation; if the colon is part of an axiom, " + quoteIt
	default:
		d.Advice = "check the indentation, and that each item starts with a dash and a space"
	}
	return d
}

func isControl(r rune) bool {
	return r < ' ' && r != '\n' && r != '\t' && r != '\r' || 0x7f <= r && r < 0xa0 && r != 0x85
}

func endsAt(lines []string, mark goyaml.Mark) bool {
	return mark.Line > len(lines) || mark.Line == len(lines) && mark.Column > utf8.RuneCountInString(lines[len(lines)-1])
}

// lineFaults finds the lines that YAML cannot read for a known reason, provided that the failure is one of them.
func lineFaults(src *dl.Source, lines []string, failure *goyaml.LoadError) dl.Diagnostics {
	var faults dl.Diagnostics
	explained := false
	for i, line := range lines {
		column, message, advice := lineFault(line)
		if message == "" && i > 0 && isStrayRank(lines[i-1], line) {
			column, message = len(line)-len(strings.TrimLeft(line, " ")), "this rank is not joined to the axiom above it"
			advice = `write "- axiom: …", and under it "rank:" in line with "axiom:"`
		}
		if message != "" && len(faults) < 20 {
			faults = append(faults, dl.Diagnostic{Pos: dl.Pos{Source: src, Line: int32(i + 1), Column: int32(column + 1)}, Message: message, Advice: advice})
			// The library may notice a line later.
			explained = explained || i+1 == failure.Mark.Line || i+2 == failure.Mark.Line || i+1 == failure.ContextMark.Line
		}
	}
	if !explained {
		return nil
	}
	return faults
}

// isStrayRank reports whether a line has a rank that does not line up with a key "axiom" on the line before.
func isStrayRank(before, line string) bool {
	before, line = strings.ToLower(before), strings.ToLower(line)
	return strings.HasPrefix(strings.TrimSpace(line), "rank:") && strings.Index(before, "axiom:") != strings.Index(line, "rank:")
}

// facetsInList matches up to the facets of an axiom that stands without quotes in a list like [a, b].
var facetsInList = lazy.Regexp(`: \[[^"']*\w\[[<>≤≥a-z]`)

func lineFault(line string) (column int, message, advice string) {
	item := strings.TrimLeft(line, " \t-")
	if tab := strings.IndexByte(line[:len(line)-len(item)], '\t'); tab >= 0 {
		return tab, "a tab is used to indent", "YAML indents with spaces only: replace it"
	}
	if strings.HasPrefix(item, "//") || strings.HasPrefix(item, "/*") {
		return len(line) - len(item), noComment, commentAdvice
	}
	if bare := strings.TrimSpace(line); item != "" && bare == "-"+strings.TrimSpace(item) {
		return strings.IndexByte(line, '-'), "no space follows this dash", "add one"
	}
	if bracket := facetsInList().FindStringIndex(line); bracket != nil {
		return utf8.RuneCountInString(line[:bracket[1]]) - 2, "YAML reads this bracket as the start of another list", quoteIt
	}
	dashed := strings.HasPrefix(strings.TrimSpace(line), "- ")
	if key, value, ok := strings.Cut(item, ": "); ok && strings.EqualFold(key, "axiom") {
		item, dashed = strings.TrimLeft(value, " "), true
	}
	if !dashed || item == "" {
		return 0, "", ""
	}
	column = len(line) - len(item)
	key, value, _ := strings.Cut(item, ": ")
	switch first := item[0]; {
	case first == '{' && goesOn(item, "}") && !strings.Contains(item, ": "):
		return column, "YAML reads a line that starts with { as a mapping", quoteIt
	case first == '\'' && goesOn(strings.ReplaceAll(item[1:], "''", ""), "'"):
		return column, "YAML takes a quote at the start of a line to enclose the whole line", quoteIt + ", or the label in parentheses"
	case first == '"' && goesOn(strings.ReplaceAll(item[1:], `\"`, ""), `"`):
		return column, "YAML takes a quote at the start of a line to enclose the whole line", "write labels in 'single quotes', and " + quoteIt
	case first != '"' && endsWithColonKeyword(key) && strings.HasPrefix(value, "'") && goesOn(value[1:], "'"):
		return column, "YAML takes a quote after a colon to enclose the rest of the line", "leave out the colon, or " + quoteIt
	case strings.IndexByte("@`%", first) >= 0:
		return column, fmt.Sprintf("in YAML a line cannot start with %c", first), quoteIt
	}
	return 0, "", ""
}

// goesOn reports whether more than a comment or a colon follows the first closer.
func goesOn(text, closer string) bool {
	_, rest, _ := strings.Cut(text, closer)
	rest = strings.TrimSpace(rest)
	return rest != "" && rest[0] != '#' && rest[0] != ':'
}
