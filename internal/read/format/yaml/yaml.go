// Package yaml reads multipref's own format, in YAML or JSON: sections of
// axioms in the syntax of package dl, with imports and the parts of a CKR.
//
// A word in an axiom may mean a term of any ontology of the knowledge base, and
// whether r ⊑ s is about roles may show only in another file. So these
// documents are translated after all others, and together, by [TranslateAll].
package yaml

import (
	"context"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// version is the latest version of the format.
const version = 1

// A Document is a YAML or JSON file whose axioms are still text.
type Document struct {
	// Semantics is the value of the key semantics, which stands at SemanticsPos.
	Semantics    string
	SemanticsPos dl.Pos
	Prefixes     map[string]string

	src      *dl.Source
	header   format.Header
	sections []section
	faults   dl.Diagnostics
}

// A section is a top-level key that holds knowledge.
type section struct {
	key   string
	value *node
}

// Open parses the YAML of a file, and reads the keys that are not about axioms.
func Open(_ context.Context, src *dl.Source, limits format.Limits) (format.Document, error) {
	roots, err := parse(src, limits.WithDefaults())
	if err != nil {
		return nil, err
	}
	d := &Document{src: src, Prefixes: map[string]string{}}
	s := shaper{src, func(err error) { d.faults = append(d.faults, format.Faults(err)...) }}
	for i := range roots {
		if name := otherFormat(&roots[i]); name != "" {
			s.fail(&roots[i], "convert it to Turtle, RDF/XML or OBO", "this is %s, which cannot be read", name)
			return nil, d.faults
		}
		if root := &roots[i]; root.kind != mapping && !root.isEmpty() {
			s.fail(root, "list the axioms under strict:, defeasible: or assertions:; if the file is an ontology, name its format with --input-format",
				"this is not a knowledge base in any known format")
			return nil, d.faults
		}
		if !d.readKeys(s, &roots[i]) {
			return nil, d.faults[len(d.faults)-1:]
		}
	}
	return d, nil
}

func parse(src *dl.Source, limits format.Limits) ([]node, error) {
	text := plainSpaces(src.Text)
	if root, ok := parseBlock(text, limits.Nesting); ok {
		return []node{root}, nil
	}
	return parseTree(src, text, limits)
}

// otherFormat returns the name of the ontology format in JSON that a root belongs to, or "".
func otherFormat(root *node) string {
	for item := range items(root) {
		for i := 0; i < len(item.items); i += 2 {
			switch item.items[i].text {
			case "@context", "@graph", "@id":
				return "JSON-LD as YAML"
			case "graphs":
				return "OBO Graphs as YAML"
			}
		}
	}
	return ""
}

// plainSpaces replaces the no-break spaces that come with text pasted from a web page.
func plainSpaces(text string) string {
	for _, space := range []string{"\u00a0", "\u202f"} {
		text = strings.ReplaceAll(text, space, " ")
	}
	return text
}

// readKeys returns false if the file is of a later version, whose other keys cannot be judged.
func (d *Document) readKeys(s shaper, root *node) bool {
	keys := []string{"version", "semantics", "imports", "prefixes", "roles", "strict", "defeasible", "assertions", "meta", "contexts", "modules"}
	for key, value := range s.fields(root, keys...) {
		switch {
		case value.isEmpty():
		case key == "version":
			if n, ok := format.WholeNumber(s.text(value, "a number")); !ok || n == 0 {
				s.fail(value, "write version: 1, or leave it out", "%q is not a version of the format", value.text)
			} else if n > version {
				s.fail(value, "use a newer multipref", "the file has version %d of the format, and this program reads version %d", n, version)
				return false
			}
		case key == "semantics":
			d.Semantics, d.SemanticsPos = strings.ToLower(s.text(value, "the name of a semantics")), s.at(value)
		case key == "imports":
			for item := range items(value) {
				if target := s.text(item, "the path of a file"); target != "" && !item.isEmpty() {
					d.header.Imports = append(d.header.Imports, format.Import{Target: target, Pos: s.at(item)})
				}
			}
		case key == "prefixes":
			d.readPrefixes(s, value)
		default:
			d.sections = append(d.sections, section{key, value})
		}
	}
	return true
}

func (d *Document) readPrefixes(s shaper, value *node) {
	for item := range items(value) {
		for prefix, namespace := range s.pairs(item, exact) {
			if namespace.isEmpty() {
				s.fail(prefix, `write it like ex: "http://example.org/"`, "the prefix %q has no namespace", prefix.text)
			}
			d.Prefixes[strings.TrimSuffix(s.text(prefix, "a prefix"), ":")] = strings.Trim(s.text(namespace, "a namespace"), "<>")
		}
	}
}

// Header returns the file's imports.
func (d *Document) Header() format.Header { return d.header }
