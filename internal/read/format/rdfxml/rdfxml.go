// Package rdfxml reads RDF/XML.
//
// The syntax is striped: a node element describes a resource, its children are
// property elements, and a child of one of those is a node element again. The
// parser's functions follow the productions of the W3C grammar.
//
// Well-formed XML that departs from the grammar has a blemish, which other tools read past. Given [rdf.Options.Warn],
// so does this parser. Where it then drops what may have been meant as a triple, it adds to the graph's omissions.
package rdfxml

import (
	"context"
	"fmt"
	"slices"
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
	if options.Warn != nil {
		p.xml.Stray = p.strayText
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
	ctx       context.Context
	doc       *rdf.Document
	xml       *xmlscan.Scanner
	options   rdf.Options
	ids       map[rdf.Term]bool // the IRIs that rdf:ID has given out
	errors    dl.Diagnostics
	blemishes int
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

// blemish reports a departure from the grammar, and how it is read unless the parser is strict.
func (p *parser) blemish(offset int, message, reading, advice string) {
	if p.options.Warn == nil {
		p.report(offset, message, advice)
		return
	}
	p.blemishes++
	switch {
	case p.xml.Err() != nil:
	case p.blemishes < maxErrors:
		p.options.Warn(dl.Diagnostic{Pos: p.xml.Pos(offset), Message: message + ", " + reading, Advice: advice})
	case p.blemishes == maxErrors:
		p.options.Warn(dl.Diagnostic{Pos: p.xml.Pos(offset), Message: "there are more departures from RDF/XML from here on", Advice: "mend those above first"})
	}
}

// The usual readings of a blemish.
const (
	isIgnored = "and is ignored"
	isRead    = "but is read as it stands"
)

func (p *parser) strayText(offset int, text string) {
	p.blemish(offset, fmt.Sprintf("the text %.30q stands where only elements can", text), isIgnored, "remove it")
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
	p.nodeElements(root, outer)
}

// nodeElements reads the content of rdf:RDF.
func (p *parser) nodeElements(root *xmlscan.Element, outer scope) {
	t := p.tag(root, outer)
	p.ignoreOthers(&t, 0, "rdf:RDF")
	for e := p.xml.Child(); e != nil; e = p.xml.Child() {
		if isRDF(e.Name, "RDF") {
			p.blemish(e.Offset, e.Name.Written+" stands inside another", isRead, "remove its tags")
			p.nodeElements(e, t.scope)
		} else {
			p.nodeElement(e, t.scope, nil)
		}
	}
}

// nodeElement reads the description of a resource. It hands the resource to
// link, unless that is nil, before it adds any triple about it.
func (p *parser) nodeElement(e *xmlscan.Element, outer scope, link func(rdf.Term)) {
	t := p.tag(e, outer)
	if t.has(resource) && t.present&(about.bit()|id.bit()|nodeID.bit()) == 0 {
		p.readAs(&t, resource, about, "a node", "rdf:about")
	}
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
	if t.misnamed {
		p.doc.Omit(e.Line)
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
		before := len(p.doc.Triples)
		p.propertyElement(s, predicate, &t)
		if t.misnamed && len(p.doc.Triples) > before && p.doc.Kind(p.doc.Triples[before].O) != rdf.Literal {
			p.doc.Omit(e.Line)
		}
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
	if t.has(about) && !t.has(resource) && xmlscan.IsSpace(text) {
		p.readAs(t, about, resource, "a property", "rdf:resource")
	}
	switch {
	case t.has(resource) && !xmlscan.IsSpace(text):
		p.blemish(t.syntax[resource].Offset, t.syntax[resource].Name.Written+" cannot stand on a property that holds text", "so the text is ignored", "remove one of them")
		fallthrough
	case t.has(resource):
		p.referenceContent(t, link)
	case t.has(datatype):
		p.allow(t, id.bit()|datatype.bit(), "a property with rdf:datatype")
		link(p.doc.Literal(text, p.iri(t, t.syntax[datatype])))
	case t.present&^id.bit() == 0 || !xmlscan.IsSpace(text):
		p.allow(t, id.bit(), "a property that holds text")
		link(p.text(text, t))
	default:
		p.referenceContent(t, link)
	}
}

func (p *parser) referenceContent(t *tag, link func(rdf.Term)) {
	o := p.reference(t)
	link(o)
	p.propertyAttributes(o, t)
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
		const advice = `write "<" in text as &lt;, or add rdf:parseType="Literal"`
		message := "<" + t.Name.Written + "> holds both text and an element"
		if !looksLikeNode(child) {
			p.blemish(child.Offset, message, "and is read as text", advice)
			link(p.text(text+p.mixedText(), t))
			return
		}
		p.blemish(child.Offset, message, "so the text is ignored", advice)
	}
	p.nodeElement(child, t.scope, link)
	for further := p.xml.Child(); further != nil; further = p.xml.Child() {
		p.blemish(further.Offset, "<"+t.Name.Written+"> holds more than one node", "and is read as if repeated for each", `repeat the property, or make a list with rdf:parseType="Collection"`)
		p.nodeElement(further, t.scope, link)
	}
}

// looksLikeNode tells a node from the markup, such as HTML's, that people leave in a comment.
func looksLikeNode(e *xmlscan.Element) bool {
	named := slices.ContainsFunc(e.Attrs, func(a xmlscan.Attr) bool { return a.Name.Space == rdf.RDF })
	return named || e.Name.Space == rdf.RDF || e.Name.Space == rdf.RDFS || e.Name.Space == rdf.OWL
}

// mixedText finishes a property element whose first child is open, and returns the text in both, without tags.
func (p *parser) mixedText() string {
	var text strings.Builder
	for open := 2; open > 0 && p.xml.Err() == nil; {
		text.WriteString(p.xml.Text())
		if p.xml.Child() != nil {
			open++
		} else {
			open--
		}
	}
	return text.String()
}

func (p *parser) parseTypeContent(t *tag, link func(rdf.Term)) {
	attribute := t.syntax[parseType]
	kind := attribute.Value
	// The grammar makes a literal of any other spelling, which would lose the axiom in silence.
	for _, proper := range []string{"Resource", "Collection"} {
		if kind != proper && strings.EqualFold(strings.TrimSpace(kind[strings.IndexByte(kind, ':')+1:]), proper) {
			p.blemish(attribute.Offset, fmt.Sprintf("unknown rdf:parseType %q", kind), "which is read as "+proper, fmt.Sprintf("write %q", proper))
			kind = proper
		}
	}
	switch kind {
	case "Resource":
		o := p.doc.NewBlank()
		link(o)
		p.propertyElements(o, t.scope)
	case "Collection":
		p.collection(t, link)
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
