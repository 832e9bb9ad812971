// Package obo reads OBO 1.2 and 1.4, by "OBO Flat File Format 1.4 Syntax and
// Semantics", whose sections the comments cite. Identifiers become the IRIs that
// the OWL API gives them, so that an ontology has the same terms in OBO and in OWL.
package obo

import (
	"context"
	"strings"

	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/source"
)

// A reader translates one document.
type reader struct {
	*document
	b         *format.Builder
	namespace string // of the identifiers without a prefix
	buffer    []byte // for one IRI
	words     []*word
	wordOf    map[string]*word

	// These are known before the first axiom is read.
	typedefs  map[string]*typedef // by identifier
	relations map[*format.Term]*relation
	instances map[string]bool // by identifier

	// These become axioms after the last stanza.
	definitions    []*definition
	definitionOf   map[definitionKey]*definition
	instanceValues []instanceValue

	reported map[string]bool // what draws only one warning
}

// Declare reads the relations and the header's owl-axioms, on which the meaning of other files may depend.
func (d *document) Declare(ctx context.Context, b *format.Builder) {
	b.AddPrefixes(d.idSpaces)
	b.Expect(len(d.src.Text) / format.BytesPerTerm)
	b.Warnings = append(b.Warnings, d.warnings...)
	r := &reader{
		document: d, b: b, namespace: Namespace(b, d.ontology), wordOf: map[string]*word{},
		typedefs: map[string]*typedef{}, relations: map[*format.Term]*relation{}, instances: map[string]bool{},
		definitionOf: map[definitionKey]*definition{}, reported: map[string]bool{},
	}
	r.lookAhead()
	r.readEmbedded(ctx)
	d.declared = r
}

func (d *document) Translate(ctx context.Context, b *format.Builder) {
	r := d.declared
	d.declared = nil
	for s := range r.stanzas(d.body, source.At(d.src, d.body).Line) {
		r.stanza(s)
		if b.GaveUp() || ctx.Err() != nil {
			return
		}
	}
	for _, definition := range r.definitions {
		r.define(definition)
	}
	for _, v := range r.instanceValues {
		r.instanceValue(v)
	}
	r.compareWords()
	r.checkEnd()
}

// lookAhead reads what the meaning of earlier lines depends on: the relations, and which identifiers are instances.
func (r *reader) lookAhead() {
	var typedefs []*typedef
	text, numbers := r.src.Text, source.Lines{Source: r.src}
	for offset := r.body; ; offset++ {
		next := strings.IndexByte(text[offset:], '[')
		if next < 0 {
			break
		}
		offset += next
		if !startsLine(text, offset) || !hasPrefixFold(text[offset:], typedefHead) && !hasPrefixFold(text[offset:], instanceHead) {
			continue
		}
		for s := range r.stanzas(offset, numbers.At(offset).Line) {
			switch id := unescape(s.id()); {
			case id == "":
			case s.head.value == instanceHead:
				r.instances[id] = true
			case r.typedefs[id] == nil:
				r.typedefs[id] = &typedef{id: id, at: s.head.at, lines: s.lines}
				typedefs = append(typedefs, r.typedefs[id])
			default:
				r.typedefs[id].lines = append(r.typedefs[id].lines, s.lines...)
			}
			break
		}
	}
	for _, t := range typedefs {
		t.xref = r.formalID(t)
	}
	for _, t := range typedefs {
		r.declareRelation(t)
	}
}

// checkEnd warns of a file that seems to be cut short. OBO has no mark for its end, but its tools end the last line.
func (r *reader) checkEnd() {
	start := strings.LastIndexByte(r.src.Text, '\n') + 1
	if start < r.body {
		return
	}
	for l := range lines(r.src, start, 0) {
		if l.tag != "" && r.unfinished(l) {
			l.at.Line = source.At(r.src, start).Line
			r.b.Warn(l.at, format.CutShort, "the file seems to end in the middle of this line")
		}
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
