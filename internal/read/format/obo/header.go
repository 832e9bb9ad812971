package obo

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

const macroTag = "treat-xrefs-as-"

var (
	// No other format starts with one of these tags.
	distinctiveTags = []string{
		"format-version", "data-version", "default-namespace", "saved-by", "auto-generated-by", "subsetdef", "synonymtypedef", "idspace",
		"owl-axioms", "property_value",
	}
	// These could also be keywords of Manchester syntax, or mistaken keys of YAML.
	ambiguousTags = []string{"ontology", "import", "date", "remark"}
)

// Detect reports whether a text starts with a header or a stanza of OBO. Every tag of a header is optional, and any is allowed (3.2).
func Detect(text string) bool {
	known, named := true, false
	for l := range lines(&dl.Source{Text: text}, 0, 1) {
		value := strings.TrimSpace(l.value)
		switch {
		case l.tag == "[":
			return l.value == termHead || l.value == typedefHead || l.value == instanceHead
		case l.tag == "format-version":
			return true
		case slices.Contains(distinctiveTags, l.tag) || strings.HasPrefix(l.tag, macroTag):
			if known {
				return true
			}
		case slices.Contains(ambiguousTags, l.tag):
			named = named || l.tag == "ontology" && value != "" && value[0] != '<' && (isIRI(value) || !strings.Contains(value, ":"))
		case l.tag == "" || value == "" || strings.ContainsAny(l.tag, " \t\"'<{#"):
			return false
		default:
			known = false
		}
	}
	return known && named
}

type document struct {
	declared *reader // from Declare until Translate

	src      *dl.Source
	header   format.Header
	ontology string
	idSpaces map[string]string
	embedded []embedded
	warnings dl.Diagnostics
	body     int // the offset after the header
}

// Open reads the header of an OBO file (5.0).
func Open(ctx context.Context, src *dl.Source, limits format.Limits) (format.Document, error) {
	d := &document{src: src, idSpaces: map[string]string{}}
	var version string
	var axioms, macros []line
	for l := range lines(src, 0, 1) {
		if l.tag == "[" || l.tag == "" || l.tag == "id" {
			break
		}
		d.body = l.end
		switch {
		case l.tag == "ontology" && d.ontology == "":
			d.ontology = l.text()
		case l.tag == "ontology" && d.ontology != l.text():
			d.warn(l, "keep one ontology tag", "the ontology is already called %s, so this name is ignored", d.ontology)
		case l.tag == "data-version":
			version = l.text()
		case l.tag == "import":
			d.header.Imports = append(d.header.Imports, format.Import{Target: l.text(), Pos: l.at})
		case l.tag == "idspace":
			d.addIDSpace(l)
		case l.tag == "owl-axioms":
			axioms = append(axioms, l)
		case strings.HasPrefix(l.tag, macroTag):
			macros = append(macros, l)
		}
	}
	if len(macros) > 0 {
		// Their clauses belong to another ontology, which this one need not import (4.4.2).
		d.warn(macros[0], "state the axioms that they stand for", "the treat-xrefs-as tags of the header are not expanded")
	}
	d.embedded = openEmbedded(ctx, axioms, limits)
	for _, e := range d.embedded {
		d.header.Imports = append(d.header.Imports, e.imports()...)
	}
	if name := d.ontology; isIRI(name) {
		d.header.IRIs = []string{name}
	} else if name != "" {
		d.header.IRIs = []string{name, format.OBO + name + ".owl", format.OBO + name + ".obo", format.OBO + name + "/" + version + "/" + name + ".owl"}
	}
	return d, nil
}

func (d *document) Header() format.Header { return d.header }

func (d *document) addIDSpace(l line) {
	words := strings.Fields(l.text())
	if len(words) < 2 {
		d.warn(l, "write it like idspace: ex http://example.org/", "this idspace lacks a prefix or a namespace, and is ignored")
		return
	}
	space, namespace := words[0], strings.Trim(words[1], `"<>`)
	if isFormalSpace(space) && namespace != format.OBO+space+"_" {
		d.warn(l, "use another prefix", "OBO fixes the namespace of %s, so this idspace is ignored", space) // 5.9.1
		return
	}
	d.idSpaces[space] = namespace
}

func (d *document) warn(l line, advice, message string, args ...any) {
	d.warnings = append(d.warnings, dl.Diagnostic{Pos: l.at, Message: fmt.Sprintf(message, args...), Advice: advice})
}
