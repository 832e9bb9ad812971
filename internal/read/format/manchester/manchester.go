// Package manchester reads whole ontologies in OWL 2 Manchester syntax, as Protégé saves them.
//
// Single axioms in Manchester's words are the business of package dl. A
// document differs from those in its frames, annotations and data ranges, and in
// that a bare word is a name under the default prefix.
package manchester

import (
	"context"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/source"
)

// Detect reports whether a text starts with a keyword of a Manchester document.
func Detect(text string) bool {
	l := lexer{Scanner: format.Scanner{Source: &dl.Source{Text: text}}}
	switch l.keyword() {
	case "prefix", "ontology", "class", "objectproperty", "individual":
		return true
	}
	return false
}

type document struct {
	src      *dl.Source
	header   format.Header
	prefixes map[string]string
	body     int // the offset after the header
}

// Open reads the prefixes, the name and the imports of an ontology.
func Open(_ context.Context, src *dl.Source, _ format.Limits) (format.Document, error) {
	d := &document{src: src, prefixes: map[string]string{}}
	l, lines := lexer{Scanner: format.Scanner{Source: src}}, source.Lines{Source: src}
	for ; l.Err == nil; d.body = l.Offset {
		switch l.keyword() {
		case "prefix":
			prefix := strings.TrimSuffix(l.Word(), ":")
			d.prefixes[prefix] = l.IRI()
		case "ontology":
			for l.Peek() == '<' {
				d.header.IRIs = append(d.header.IRIs, l.IRI())
			}
		case "import":
			l.Peek()
			at := lines.At(l.Offset)
			d.header.Imports = append(d.header.Imports, format.Import{Target: l.IRI(), Pos: at})
		case "annotations":
			l.skipSection()
		default:
			return d, nil
		}
	}
	return d, l.Err
}

func (d *document) Header() format.Header { return d.header }

type parser struct {
	lexer
	b        *format.Builder
	names    *format.Names
	lines    source.Lines
	labelled map[string]*format.Term
	pairs    map[pair]bool
	marks    format.Marks // of the axiom being read
	depth    int
}

func (d *document) Translate(ctx context.Context, b *format.Builder) {
	p := &parser{b: b, names: b.Names(d.prefixes), lines: source.Lines{Source: d.src}, labelled: map[string]*format.Term{}, pairs: map[pair]bool{}}
	if _, ok := d.prefixes[""]; !ok {
		p.names.Assume("", string(dl.OwnName("")))
	}
	p.lexer = lexer{format.Scanner{Source: d.src, Offset: d.body}, d.prefixes}
	p.lookAhead(ctx)
	p.Offset, p.Err = d.body, nil
	for p.Peek(); !p.AtEnd() && !b.GaveUp() && ctx.Err() == nil; p.Peek() {
		start := p.Offset
		if p.frame(); p.Err != nil {
			b.Report(p.Err)
			p.resume(start)
		}
	}
}

// lookAhead notes the declarations and labels, which a frame may use before their own.
func (p *parser) lookAhead(ctx context.Context) {
	var subject *format.Term
	for p.Peek(); !p.AtEnd(); p.Peek() {
		start := p.Offset
		switch keyword := p.keyword(); {
		case frames[keyword] && ctx.Err() != nil:
			return
		case frames[keyword]:
			if subject = nil; p.atName() && keyword != "rule" {
				subject = p.name()
				p.declare(keyword, subject)
			}
		case keyword != "":
		case p.Word() == "rdfs:label" && p.AtQuote():
			if label, _ := p.Literal(); p.labelled[label] == nil {
				p.labelled[label] = subject
			}
		default:
			p.Offset = start
			p.skipToken()
		}
	}
}

// declare notes what a frame makes of the name that it starts with, unless that only starts an expression.
func (p *parser) declare(frame string, subject *format.Term) {
	if !p.atSectionEnd() {
		return
	}
	switch frame {
	case "class":
		p.b.DeclareClass(subject)
	case "objectproperty":
		p.b.Role(subject)
	case "dataproperty":
		subject.DataProperty = true
	case "annotationproperty":
		subject.AnnotationProperty = true
	case "datatype":
		subject.Datatype = true
	}
}

// resume moves to the frame after the one at start, so that one run reports the faults of all frames.
func (p *parser) resume(start int) {
	p.Offset, p.Err, p.depth = start, nil, 0
	for p.skipToken(); !p.AtEnd() && !frames[p.peekKeyword()]; {
		p.skipToken()
	}
	p.Err = nil
}
