package turtle

import (
	"context"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/source"
)

// A Name is a prefixed name or, as only a query may have it, a bare word.
type Name struct {
	Prefix, Local string
	Bare          bool
}

// A Resolver returns the IRI that a name in a query stands for. It refuses
// a name with a diagnostic, whose position is filled in for it.
type Resolver func(Name) (iri string, fault *dl.Diagnostic)

// A Query holds the terms of a text, in a graph of their own.
type Query struct {
	Graph *rdf.Graph
	Terms []rdf.Term
	// Positions[i] is where Terms[i] starts.
	Positions []dl.Pos
}

// ParseTriple reads one triple with an optional final dot, from a text that
// starts at pos. Its subject may be a literal. A fault is a [dl.Diagnostic].
func ParseTriple(text string, pos dl.Pos, resolver Resolver) (Query, error) {
	return parseQuery(text, pos, resolver, func(p *parser, read func(func() rdf.Term)) {
		read(func() rdf.Term { return p.queryTerm("a subject") })
		read(p.verb)
		read(func() rdf.Term { return p.queryTerm("an object") })
		p.accept('.')
	})
}

// ParseTerm is like [ParseTriple], for one term.
func ParseTerm(text string, pos dl.Pos, resolver Resolver) (Query, error) {
	return parseQuery(text, pos, resolver, func(p *parser, read func(func() rdf.Term)) {
		read(func() rdf.Term { return p.queryTerm("a term") })
	})
}

func parseQuery(text string, pos dl.Pos, resolver Resolver, grammar func(*parser, func(func() rdf.Term))) (Query, error) {
	query, src := Query{Graph: rdf.NewGraph()}, &dl.Source{Path: "query", Text: text}
	p := newParser(context.Background(), query.Graph, src, rdf.Options{})
	p.resolver = resolver
	read := func(term func() rdf.Term) {
		p.skipSpace()
		query.Positions = append(query.Positions, within(pos, source.At(src, p.at)))
		query.Terms = append(query.Terms, term())
	}
	if p.attempt(func() {
		grammar(p, read)
		if p.skipSpace(); p.at < len(text) {
			p.expected("the end", "")
		}
	}) {
		return query, nil
	}
	fault := p.errors[0]
	fault.Pos = within(pos, fault.Pos)
	return Query{}, fault
}

// within turns a place in a text into a place in the source that the text starts in.
func within(start, inner dl.Pos) dl.Pos {
	switch {
	case start.Source == nil:
		return inner
	case start.Column == 0:
		return start
	case inner.Line == 1:
		inner.Column += start.Column - 1
	}
	return dl.Pos{Source: start.Source, Line: start.Line + inner.Line - 1, Column: inner.Column}
}

func (p *parser) queryTerm(what string) rdf.Term {
	if p.accept('[') {
		p.expect(']', "")
		return p.doc.NewBlank()
	}
	return p.term(what)
}

func (p *parser) queryName(what string) rdf.Term {
	start, end := p.at, p.wordEnd(p.at)
	name := Name{Local: p.text[start:end], Bare: true}
	if p.byteAt(end) == ':' {
		p.refuseBareIRI(end)
		p.at = end + 1
		name = Name{Prefix: p.text[start:end], Local: p.localName()}
	} else if p.at = end; end == start {
		p.expected(what, "")
	}
	iri, fault := p.resolver(name)
	if fault != nil {
		p.fail(start, fault.Message, fault.Advice)
	}
	return p.doc.IRI(iri)
}
