// Package turtle reads Turtle, TriG, N-Triples and N-Quads, and writes the
// terms and triples of the first and third.
//
// The four syntaxes share their terms, so one recursive-descent parser reads
// them all, straight from the source text and without a token stream. After a
// fault it resumes at the next statement, to report several faults at once.
package turtle

import (
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/source"
)

// A Syntax is a member of the Turtle family.
type Syntax uint8

// The syntaxes. TriG includes Turtle, and N-Quads includes N-Triples.
const (
	Turtle Syntax = iota
	TriG
	NTriples
	NQuads
)

const (
	maxErrors = 20
	// pollInterval is the number of triples between two looks at the context.
	pollInterval = 256
)

// Parse adds the triples and prefixes of a document to g. Faults are returned
// as [dl.Diagnostics]; g then holds a part of the document.
func Parse(ctx context.Context, g *rdf.Graph, src *dl.Source, syntax Syntax, options rdf.Options) error {
	p := newParser(ctx, g, src, options)
	p.syntax = syntax
	for !p.attempt(p.document) && !p.stopped && len(p.errors) < maxErrors {
		p.resume()
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return p.errors.Err()
}

type parser struct {
	ctx     context.Context
	doc     *rdf.Document
	source  *dl.Source
	syntax  Syntax
	options rdf.Options

	text string
	at   int   // the offset of the next byte
	line int32 // the line of that byte

	prefixes map[string]string
	depth    int
	inGraph  bool
	// resolver is set for a query, and takes the place of prefixes.
	resolver Resolver

	errors  dl.Diagnostics
	stopped bool // by a fault after which nothing more is read
}

func newParser(ctx context.Context, g *rdf.Graph, src *dl.Source, options rdf.Options) *parser {
	return &parser{
		ctx: ctx, doc: g.NewDocument(src), source: src, options: options,
		text: src.Text, line: 1, prefixes: map[string]string{},
	}
}

// bailout unwinds the parser to attempt.
type bailout struct{}

// attempt reports whether parse ran to its end.
func (p *parser) attempt(parse func()) (ok bool) {
	defer func() {
		if r := recover(); r != nil && r != (bailout{}) {
			panic(r)
		}
	}()
	parse()
	return true
}

// resume moves past the next line that ends a statement.
func (p *parser) resume() {
	p.depth = 0
	for line := range strings.Lines(p.text[p.at:]) {
		p.at += len(line)
		p.line++
		line = strings.TrimSpace(line)
		if strings.HasSuffix(line, "}") && p.inGraph {
			p.inGraph = false
			return
		}
		if p.syntax >= NTriples || strings.HasSuffix(line, ".") && line[0] != '#' {
			break
		}
	}
	p.skipSpace()
	p.stopped = p.at == len(p.text)
}

func (p *parser) report(offset int, message, advice string) {
	p.errors = append(p.errors, dl.Diagnostic{Pos: source.At(p.source, offset), Message: message, Advice: advice})
}

func (p *parser) fail(offset int, message, advice string) {
	p.report(offset, message, advice)
	panic(bailout{})
}

func (p *parser) stop(offset int, message, advice string) {
	p.stopped = true
	p.fail(offset, message, advice)
}

// expected fails at the next token, which is not what the grammar asks for.
func (p *parser) expected(what, advice string) {
	if p.at == len(p.text) {
		end := len(strings.TrimRight(p.text, " \t\r\n"))
		if p.resolver != nil {
			p.stop(end, "the text ends where "+what+" should follow", advice)
		}
		p.stop(end, "the file ends where "+what+" should follow", "check that it was not cut short")
	}
	found := p.text[p.at:]
	if end := strings.IndexAny(found[1:], " \t\r\n"); end >= 0 {
		found = found[:end+1]
	}
	switch first, _ := utf8.DecodeRuneInString(found); {
	case strings.ContainsRune("“”‘’„«", first):
		advice = `write a string between straight quotes, "like this"`
	case first == '{' && p.syntax == Turtle && p.resolver == nil:
		advice = "named graphs belong to TriG: read the file with --input-format trig"
	}
	p.fail(p.at, fmt.Sprintf("expected %s, found %.30q", what, found), advice)
}

// peek skips white space and returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	p.skipSpace()
	return p.byteAt(p.at)
}

func (p *parser) byteAt(offset int) byte {
	if offset < len(p.text) {
		return p.text[offset]
	}
	return 0
}

func (p *parser) accept(c byte) bool {
	if p.peek() != c {
		return false
	}
	p.at++
	return true
}

func (p *parser) expect(c byte, advice string) {
	if !p.accept(c) {
		p.expected(fmt.Sprintf("%q", string(c)), advice)
	}
}

// skipSpace skips comments too, and the no-break spaces that come with pasted text.
func (p *parser) skipSpace() {
	text, at := p.text, p.at
	for ; at < len(text); at++ {
		switch c := text[at]; {
		case c == ' ' || c == '\t' || c == '\r':
		case c == '\n':
			p.line++
		case c == '#':
			for at+1 < len(text) && text[at+1] != '\n' && text[at+1] != '\r' {
				at++
			}
		case c == 0xC2 && strings.HasPrefix(text[at:], "\u00a0"):
			at++
		default:
			p.at = at
			return
		}
	}
	p.at = at
}

func (p *parser) add(s, predicate, o rdf.Term, line int32) {
	p.doc.Add(s, predicate, o, line)
	if len(p.doc.Triples)%pollInterval == 0 && p.ctx.Err() != nil {
		p.stop(p.at, "cancelled", "")
	}
	p.checkGrowth()
}

func (p *parser) checkGrowth() {
	if p.doc.Overgrown(p.options) {
		p.stop(p.at, fmt.Sprintf("names expand to more than %d bytes", p.options.Expansion()), "raise the limit with --max-expansion")
	}
}

// enter consumes an opening bracket.
func (p *parser) enter() {
	if p.depth++; p.depth > p.options.Nesting() {
		p.stop(p.at, fmt.Sprintf("brackets are nested more than %d deep", p.options.Nesting()), "raise the limit with --max-nesting")
	}
	p.at++
}
