// Package rdfxml reads RDF/XML.
//
// The syntax is striped: a node element describes a resource, its children are
// property elements, and a child of one of those is a node element again. The
// parser's functions follow the productions of the W3C grammar.
package rdfxml

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/xmlscan"
)

const (
	maxErrors = 20
	// pollInterval is the number of triples between two looks at the context.
	pollInterval = 256
)

// Parse adds the triples and prefixes of a document to g. Faults are returned
// as [dl.Diagnostics]; g then holds a part of the document.
func Parse(ctx context.Context, g *rdf.Graph, source *dl.Source, options rdf.Options) error {
	p := &parser{
		ctx: ctx, doc: g.NewDocument(source), options: options, ids: map[rdf.Term]bool{},
		xml: xmlscan.New(source, xmlscan.Limits{Nesting: options.MaxNesting, Expansion: options.MaxExpansion}),
	}
	p.document()
	if fault, ok := p.xml.Close().(dl.Diagnostic); ok { //nolint:errorlint // the scanner does not wrap
		p.errors = append(p.errors, fault)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return p.errors.Err()
}

type parser struct {
	ctx     context.Context
	doc     *rdf.Document
	xml     *xmlscan.Scanner
	options rdf.Options
	ids     map[rdf.Term]bool // the IRIs that rdf:ID has given out
	errors  dl.Diagnostics
}

// A scope holds what an element inherits.
type scope struct{ base, language string }

// report records a fault of the RDF, after which the XML can still be read.
func (p *parser) report(offset int, message, advice string) {
	switch {
	case p.xml.Err() != nil:
	case len(p.errors)+1 == maxErrors:
		p.xml.Fail(offset, message, advice)
	default:
		p.errors = append(p.errors, dl.Diagnostic{Pos: p.xml.Pos(offset), Message: message, Advice: advice})
	}
}

func (p *parser) add(s, predicate, o rdf.Term, e *xmlscan.Element) {
	p.doc.Add(s, predicate, o, e.Line)
	if len(p.doc.Triples)%pollInterval == 0 && p.ctx.Err() != nil {
		p.xml.Fail(e.Offset, "cancelled", "")
	}
}

func (p *parser) checkGrowth(e *xmlscan.Element) {
	if p.doc.Overgrown(p.options) {
		p.xml.Fail(e.Offset, fmt.Sprintf("names expand to more than %d bytes", p.options.Expansion()), "raise the limit with --max-expansion")
	}
}

func isRDF(name xmlscan.Name, local string) bool { return name.Local == local && name.Space == rdf.RDF }

func (p *parser) document() {
	root, outer := p.xml.Child(), scope{base: p.options.Base}
	if root == nil {
		return
	}
	if !isRDF(root.Name, "RDF") {
		p.nodeElement(root, outer, nil)
		return
	}
	t := p.tag(root, outer)
	p.allow(&t, 0, "rdf:RDF")
	for e := p.xml.Child(); e != nil; e = p.xml.Child() {
		p.nodeElement(e, t.scope, nil)
	}
}

// nodeElement reads the description of a resource. It hands the resource to
// link, unless that is nil, before it adds any triple about it.
func (p *parser) nodeElement(e *xmlscan.Element, outer scope, link func(rdf.Term)) {
	t := p.tag(e, outer)
	var s rdf.Term
	switch {
	case t.has(about):
		p.allow(&t, about.bit()|properties, "a node with rdf:about")
		s = p.iri(&t, t.syntax[about])
	case t.has(id):
		p.allow(&t, id.bit()|properties, "a node with rdf:ID")
		s = p.identifier(&t)
	default:
		p.allow(&t, nodeID.bit()|properties, "a node")
		s = p.blank(&t)
	}
	if link != nil {
		link(s)
	}
	if !isRDF(e.Name, "Description") {
		p.add(s, rdf.Type, p.name(&t, e.Name, e.Offset, "li", "a class"), e)
	}
	p.propertyAttributes(s, &t)
	p.propertyElements(s, t.scope)
}

func (p *parser) propertyElements(s rdf.Term, outer scope) {
	members := 0
	for e := p.xml.Child(); e != nil; e = p.xml.Child() {
		t := p.tag(e, outer)
		var predicate rdf.Term
		if isRDF(e.Name, "li") {
			members++
			predicate = p.doc.JoinIRI(rdf.RDF, "_"+strconv.Itoa(members))
		} else {
			predicate = p.name(&t, e.Name, e.Offset, "Description", "a property")
		}
		p.propertyElement(s, predicate, &t)
	}
}

func (p *parser) propertyElement(s, predicate rdf.Term, t *tag) {
	link := func(o rdf.Term) {
		p.add(s, predicate, o, t.Element)
		if t.has(id) {
			p.reify(s, predicate, o, t)
		}
	}
	if t.has(parseType) {
		p.allow(t, id.bit()|parseType.bit(), "a property with rdf:parseType")
		p.parseTypeContent(t, link)
		return
	}
	text := p.xml.Text()
	if child := p.xml.Child(); child != nil {
		p.nodeContent(t, text, child, link)
		return
	}
	switch {
	case t.has(datatype):
		p.allow(t, id.bit()|datatype.bit(), "a property with rdf:datatype")
		link(p.doc.Literal(text, p.iri(t, t.syntax[datatype])))
	case t.present&^id.bit() == 0 || !xmlscan.IsSpace(text):
		p.allow(t, id.bit(), "a property that holds text")
		link(p.text(text, t))
	default:
		o := p.reference(t)
		link(o)
		p.propertyAttributes(o, t)
	}
}

// reference returns the object of an empty property element.
func (p *parser) reference(t *tag) rdf.Term {
	if t.has(resource) {
		p.allow(t, id.bit()|resource.bit()|properties, "a property with rdf:resource")
		return p.iri(t, t.syntax[resource])
	}
	p.allow(t, id.bit()|nodeID.bit()|properties, "a property")
	return p.blank(t)
}

// nodeContent reads the rest of a property element, given its first child and the text before that.
func (p *parser) nodeContent(t *tag, text string, child *xmlscan.Element, link func(rdf.Term)) {
	p.allow(t, id.bit(), "a property that holds a node")
	if !xmlscan.IsSpace(text) {
		p.xml.Fail(child.Offset, "<"+t.Name.Written+"> holds both text and an element", `write "<" in text as &lt;, or add rdf:parseType="Literal"`)
	}
	p.nodeElement(child, t.scope, link)
	if second := p.xml.Child(); second != nil {
		p.report(second.Offset, "<"+t.Name.Written+"> holds more than one node", `repeat the property, or make a list with rdf:parseType="Collection"`)
		p.xml.Skip()
		p.xml.Skip()
	}
}

func (p *parser) parseTypeContent(t *tag, link func(rdf.Term)) {
	switch kind := t.syntax[parseType]; {
	case kind.Value == "Resource":
		o := p.doc.NewBlank()
		link(o)
		p.propertyElements(o, t.scope)
	case kind.Value == "Collection":
		p.collection(t, link)
	case strings.EqualFold(kind.Value, "Resource") || strings.EqualFold(kind.Value, "Collection"):
		// The grammar makes a literal of it, which would lose the axiom in silence.
		p.report(kind.Offset, fmt.Sprintf("unknown rdf:parseType %q", kind.Value), `write "Resource" or "Collection", in that letter case`)
		p.xml.Skip()
	default:
		link(p.doc.Literal(p.xml.InnerXML(), rdf.XMLLiteral))
	}
}

func (p *parser) collection(t *tag, link func(rdf.Term)) {
	last := rdf.None
	extend := func(cell rdf.Term, e *xmlscan.Element) {
		if last == rdf.None {
			link(cell)
		} else {
			p.add(last, rdf.Rest, cell, e)
		}
		last = cell
	}
	var member *xmlscan.Element
	for e := p.xml.Child(); e != nil; e = p.xml.Child() {
		member = e
		extend(p.doc.NewBlank(), e)
		p.nodeElement(e, t.scope, func(o rdf.Term) { p.add(last, rdf.First, o, e) })
	}
	extend(rdf.Nil, member)
}

func (p *parser) reify(s, predicate, o rdf.Term, t *tag) {
	statement := p.identifier(t)
	p.add(statement, rdf.Type, p.doc.IRI(rdf.RDF+"Statement"), t.Element)
	p.add(statement, p.doc.IRI(rdf.RDF+"subject"), s, t.Element)
	p.add(statement, p.doc.IRI(rdf.RDF+"predicate"), predicate, t.Element)
	p.add(statement, p.doc.IRI(rdf.RDF+"object"), o, t.Element)
}
