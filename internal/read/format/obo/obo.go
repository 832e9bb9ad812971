// Package obo reads OBO 1.2 and 1.4. Identifiers become the IRIs that the OWL
// API gives them, so that an ontology has the same terms in OBO and in OWL.
package obo

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/ofn"
	"github.com/multipref/multipref/internal/read/source"
)

// Detect reports whether a text starts with a header or a stanza of OBO.
func Detect(text string) bool {
	for l := range lines(&dl.Source{Text: text}, 0, 1) {
		switch l.tag {
		case "[":
			return slices.Contains([]string{"[term]", "[typedef]", "[instance]"}, l.value)
		case "format-version", "data-version", "default-namespace", "saved-by", "auto-generated-by", "subsetdef", "idspace":
			return true
		case "ontology", "import", "date", "remark", "property_value", "synonymtypedef", "owl-axioms":
		default:
			return false
		}
	}
	return false
}

type document struct {
	src      *dl.Source
	header   format.Header
	ontology string
	idSpaces map[string]string
	embedded []line // the owl-axioms tags
	macros   []line // the treat-xrefs-as tags
	body     int    // the offset after the header
}

// Open reads the header of an OBO file.
func Open(_ context.Context, src *dl.Source, _ format.Limits) (format.Document, error) {
	d := &document{src: src, idSpaces: map[string]string{}}
	version := ""
	for l := range lines(src, 0, 1) {
		if l.tag == "[" || l.tag == "" || l.tag == "id" {
			break
		}
		d.body = l.end
		switch l.tag {
		case "ontology":
			d.ontology = l.text()
		case "data-version":
			version = l.text()
		case "import":
			d.header.Imports = append(d.header.Imports, format.Import{Target: l.text(), Pos: l.at})
		case "idspace":
			if words := strings.Fields(l.text()); len(words) >= 2 {
				d.idSpaces[words[0]] = words[1]
			}
		case "owl-axioms":
			d.embedded = append(d.embedded, l)
		default:
			if strings.HasPrefix(l.tag, "treat-xrefs-as-") {
				d.macros = append(d.macros, l)
			}
		}
	}
	if name := d.ontology; isIRI(name) {
		d.header.IRIs = []string{name}
	} else if name != "" {
		d.header.IRIs = []string{name, format.OBO + name + ".owl", format.OBO + name + ".obo", format.OBO + name + "/" + version + "/" + name + ".owl"}
	}
	return d, nil
}

func (d *document) Header() format.Header { return d.header }

func (d *document) Translate(ctx context.Context, b *format.Builder) {
	b.AddPrefixes(d.idSpaces)
	b.Expect(len(d.src.Text) / format.BytesPerTerm)
	r := &reader{document: d, b: b, terms: make(map[string]*format.Term, len(d.src.Text)/format.BytesPerTerm), unknownTags: map[string]bool{}, classLevel: map[*format.Term]bool{}}
	if len(d.macros) > 0 {
		b.Warn(d.macros[0].at, "state the axioms that they stand for", "the treat-xrefs-as tags of the header are not expanded")
	}
	r.readTypedefs()
	for s := range r.stanzas(d.body, source.At(d.src, d.body).Line) {
		if r.stanza(s); b.GaveUp() || ctx.Err() != nil {
			return
		}
	}
	for _, l := range d.embedded {
		translateEmbedded(ctx, b, l)
	}
	r.checkEnd()
}

// translateEmbedded reads the axioms that OBO cannot express, which the header holds in functional syntax.
func translateEmbedded(ctx context.Context, b *format.Builder, l line) {
	text := format.Unescape(strings.NewReplacer(`\\`, `\\`, `\n`, "\n", `\t`, "\t").Replace(l.value))
	statements, faults, warnings := len(b.KB.Statements), len(b.Faults), len(b.Warnings)
	if embedded, err := ofn.Open(ctx, &dl.Source{Text: text}, b.Limits); err != nil {
		b.Report(err)
	} else {
		embedded.Translate(ctx, b)
	}
	for _, s := range b.KB.Statements[statements:] {
		s.Pos = l.at
	}
	for _, diagnostics := range []dl.Diagnostics{b.Faults[faults:], b.Warnings[warnings:]} {
		for i := range diagnostics {
			diagnostics[i].Pos = l.at
		}
	}
}

// A reader translates one document.
type reader struct {
	*document
	b           *format.Builder
	terms       map[string]*format.Term // by identifier
	classLevel  map[*format.Term]bool
	unknownTags map[string]bool
	last        line
}

func isIRI(id string) bool {
	scheme, rest, found := strings.Cut(id, ":")
	return found && (strings.HasPrefix(rest, "//") || scheme == "urn")
}

// term returns the term of an identifier.
func (r *reader) term(id string) *format.Term {
	t := r.terms[id]
	if t == nil {
		t = r.b.Term(r.iri(format.Unescape(id)))
		r.terms[id] = t
	}
	return t
}

func (r *reader) iri(id string) string {
	space, local, prefixed := strings.Cut(id, ":")
	switch {
	case !prefixed && r.b.Shorthands[id] != "":
		return string(r.b.Shorthands[id])
	case !prefixed:
		return r.ownIRI(id)
	case isIRI(id):
		return id
	case r.idSpaces[space] != "":
		return r.idSpaces[space] + local
	case space == "owl" || space == "rdf" || space == "rdfs" || space == "xsd" || space == "mp":
		return format.StandardPrefixes()[space] + local
	case strings.IndexByte(local, '_') >= 0:
		return format.OBO + space + "#_" + local
	}
	return format.OBO + space + "_" + local
}

// ownIRI returns the IRI of an identifier without a prefix, which belongs to the ontology itself.
func (r *reader) ownIRI(id string) string {
	if isIRI(r.ontology) {
		return r.ontology + "#" + id
	}
	return format.OBO + cmp.Or(r.ontology, "TEMP") + "#" + id
}

// checkEnd warns of a file that seems to be cut short. OBO has no mark for its end, but its tools end the last line.
func (r *reader) checkEnd() {
	if l := r.last; l.end == len(r.src.Text) && l.tag != "" && !strings.HasSuffix(r.src.Text, "\n") && r.unfinished(l) {
		r.b.Warn(l.at, format.CutShort, "the file seems to end in the middle of this line")
	}
}

// unfinished reports whether a line leaves a quote or bracket open, or refers to a term that has no stanza.
func (r *reader) unfinished(l line) bool {
	value, _ := l.split()
	words := strings.Fields(value)
	switch {
	case l.tag == "[" || l.tag == "id" || len(words) == 0:
		return true
	case l.tag == "def" || l.tag == "synonym":
		return !strings.HasSuffix(value, "]")
	case l.tag == "is_a" || l.tag == "relationship" || l.tag == "intersection_of":
		return !strings.Contains(l.value, "!") && !strings.Contains(r.src.Text, " "+words[len(words)-1]+"\n")
	}
	return false
}
