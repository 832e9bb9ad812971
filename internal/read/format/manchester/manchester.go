// Package manchester reads whole ontologies in OWL 2 Manchester syntax, as Protégé saves them.
//
// Single axioms in Manchester's words are the business of package dl. A
// document differs from those in its frames, annotations and data ranges, and in
// that a bare word is a name under the default prefix.
package manchester

import (
	"context"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/source"
)

// Detect reports whether a text starts with a keyword of a Manchester document.
func Detect(text string) bool {
	l := newLexer(&dl.Source{Text: text}, 0, nil)
	switch l.keyword() {
	case "prefix", "ontology", "class", "objectproperty", "dataproperty", "annotationproperty", "individual":
		return true
	}
	return false
}

type document struct {
	src      *dl.Source
	header   format.Header
	prefixes map[string]string // those of the header
	body     int               // the offset after the header
	warnings dl.Diagnostics    // about the header

	labelled map[string]*format.Term // what Declare has found, for Translate
}

// Open reads the prefixes, the name and the imports of an ontology.
func Open(_ context.Context, src *dl.Source, _ format.Limits) (format.Document, error) {
	d := &document{src: src, prefixes: map[string]string{}}
	l := newLexer(src, 0, d.prefixes)
	l.reportTo(&d.warnings)
	d.readHeader(&l)
	d.body = l.Offset
	if l.Err == nil {
		d.findLateImports()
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

// parser returns a parser that stands after the header.
func (d *document) parser(b *format.Builder) *parser {
	p := &parser{b: b, names: b.Names(d.prefixes), lines: source.Lines{Source: d.src}, pairs: map[pair]bool{}}
	if _, ok := d.prefixes[""]; !ok {
		p.names.Assume("", string(dl.OwnName("")))
	}
	p.lexer = newLexer(d.src, d.body, maps.Clone(d.prefixes))
	return p
}

// Declare notes the declarations, which a frame of any document may use before their own.
func (d *document) Declare(ctx context.Context, b *format.Builder) {
	p := d.parser(b)
	d.labelled = map[string]*format.Term{}
	p.labelled = d.labelled
	faults := len(b.Faults)
	p.lookAhead(ctx)
	b.Faults = b.Faults[:faults] // Translate meets them again
}

func (d *document) Translate(ctx context.Context, b *format.Builder) {
	p := d.parser(b)
	p.labelled = d.labelled
	warnings := slices.Clone(d.warnings)
	p.reportTo(&warnings)
	for p.Peek(); !p.AtEnd() && !b.GaveUp() && ctx.Err() == nil; p.Peek() {
		start := p.Offset
		p.frame()
		if p.Err != nil {
			b.Report(p.Err)
			p.resume(start)
		}
	}
	b.Warnings = append(b.Warnings, warnings...)
}

// lookAhead notes the declarations and labels, and the undeclared properties that a restriction shows to be about data.
func (p *parser) lookAhead(ctx context.Context) {
	var subject *format.Term
	previous := p.Offset
	for p.Peek(); !p.AtEnd(); p.Peek() {
		start := p.Offset
		switch keyword := p.keyword(); {
		case frames[keyword] && ctx.Err() != nil:
			return
		case inHeader(keyword):
			p.lateHeader(keyword, start)
		case frames[keyword]:
			subject = p.frameSubject(keyword)
		case keyword != "":
		default:
			switch word := p.Word(); {
			case word == "rdfs:label" && p.AtQuote():
				if label, _ := p.Literal(); p.labelled[label] == nil {
					p.labelled[label] = subject
				}
			case quantifiers[word] != "":
				p.noteDataProperty(previous, quantifiers[word])
			case word == "" || !unicode.IsLetter(rune(word[0])) || word[0] >= utf8.RuneSelf: // it may start a quote
				p.Offset = start
				p.skipToken()
			}
		}
		previous = start
	}
}

// frameSubject reads and declares the name that a frame starts with. It returns nil if there is none.
func (p *parser) frameSubject(frame string) *format.Term {
	if frame == "rule" || !p.atName() {
		return nil
	}
	subject := p.name()
	p.declare(frame, subject)
	return subject
}

// noteDataProperty marks the name at an offset as a data property, if the filler that is next shows that.
func (p *parser) noteDataProperty(offset int, quantifier string) {
	if !p.atData(quantifier) || quantifier == "HasValue" && !p.AtQuote() {
		return
	}
	defer p.speculate()()
	p.Offset = offset
	if property := p.peekName(); !property.Is(dl.KindRole) {
		property.DataProperty = true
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
	case "individual":
		if !strings.HasPrefix(string(subject.Name), "_:") {
			p.b.Individual(subject)
		}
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
