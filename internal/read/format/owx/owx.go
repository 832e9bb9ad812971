// Package owx reads OWL/XML, whose elements are the constructs of the functional syntax.
package owx

import (
	"cmp"
	"context"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/owl"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/source"
	"github.com/multipref/multipref/internal/read/xmlscan"
)

// Detect reports whether an XML text has the root element of OWL/XML. RDF/XML may have that too, but names it by rdf:about.
func Detect(text string) bool {
	const reach = 1 << 20 // far more than any DOCTYPE before the root
	root := xmlscan.New(&dl.Source{Text: text[:min(len(text), reach)]}, xmlscan.Limits{Expansion: reach}).Child()
	if root == nil || root.Name.Local != "Ontology" {
		return false
	}
	_, described := root.Attr(format.RDF, "about")
	return !described
}

type document struct {
	src      *dl.Source
	header   format.Header
	base     string
	prefixes map[string]string
}

func newScanner(src *dl.Source, limits format.Limits) *xmlscan.Scanner {
	return xmlscan.New(src, xmlscan.Limits{Nesting: limits.Nesting, Expansion: limits.Expansion})
}

// Open reads the name, the prefixes and the imports of an ontology.
func Open(_ context.Context, src *dl.Source, limits format.Limits) (format.Document, error) {
	d, s := &document{src: src, prefixes: map[string]string{}}, newScanner(src, limits)
	root := s.Child()
	if root != nil && root.Name.Local != "Ontology" {
		s.Fail(root.Offset, "the root element of OWL/XML is <Ontology>", "check --input-format")
	}
	if root == nil || s.Err() != nil {
		return nil, s.Close()
	}
	for _, name := range []string{"ontologyIRI", "versionIRI"} {
		if iri := attribute(root, name); iri != "" {
			d.header.IRIs = append(d.header.IRIs, iri)
		}
	}
	base, _ := root.Attr(xmlscan.XML, "base")
	d.base = cmp.Or(base, attribute(root, "ontologyIRI"), string(dl.OwnName("")))
	for e := s.Child(); e != nil && inHeader(e); e = s.Child() {
		switch e.Name.Local {
		case "Import":
			at := dl.Pos{Source: src, Line: e.Line}
			d.header.Imports = append(d.header.Imports, format.Import{Target: strings.TrimSpace(s.Content()), Pos: at})
			continue
		case "Annotation":
			d.readSemantics(s, dl.Pos{Source: src, Line: e.Line})
			continue
		case "Prefix":
			d.prefixes[strings.TrimSuffix(attribute(e, "name"), ":")] = attribute(e, "IRI")
		}
		s.Skip()
	}
	return d, s.Err()
}

// readSemantics reads the rest of an annotation of the ontology, and keeps its value if it states the semantics.
func (d *document) readSemantics(s *xmlscan.Scanner, at dl.Pos) {
	states := false
	for e := s.Child(); e != nil; e = s.Child() {
		if states && e.Name.Local == "Literal" {
			d.header.Semantics, d.header.SemanticsPos = s.Content(), at
			continue
		}
		prefix, local, _ := strings.Cut(attribute(e, "abbreviatedIRI"), ":")
		states = cmp.Or(attribute(e, "IRI"), d.prefixes[prefix]+local) == format.SemanticsProperty
		s.Skip()
	}
}

func inHeader(e *xmlscan.Element) bool {
	return e.Name.Local == "Prefix" || e.Name.Local == "Import" || e.Name.Local == "Annotation"
}

func attribute(e *xmlscan.Element, name string) string {
	value, _ := e.Attr("", name)
	return strings.TrimSpace(value)
}

func (d *document) Header() format.Header { return d.header }

func (d *document) Translate(ctx context.Context, b *format.Builder) {
	p := parser{document: d, s: newScanner(d.src, b.Limits), b: b, names: b.Names(d.prefixes)}
	translator := owl.NewTranslator(b, d.src, func(iri string, _ int) *format.Term { return p.resolve(iri) })
	p.s.Child()
	for e, axioms := p.s.Child(), 0; e != nil; e = p.s.Child() {
		switch {
		case b.GaveUp() || axioms%1024 == 0 && ctx.Err() != nil:
			return
		case inHeader(e) && axioms > 0 && e.Name.Local != "Annotation":
			p.s.Fail(e.Offset, "prefixes and imports must come before the axioms", "move it up")
		case inHeader(e):
			p.s.Skip()
		default:
			axioms++
			p.stack.Reset()
			if axiom := p.node(e, false); p.s.Err() == nil {
				translator.Axiom(axiom)
			}
		}
	}
	b.Report(p.s.Close())
}

type parser struct {
	*document
	s     *xmlscan.Scanner
	b     *format.Builder
	names *format.Names
	stack owl.Stack
}

// node reads an element. An entity is just a name, except where it is declared.
func (p *parser) node(e *xmlscan.Element, declared bool) owl.Node {
	n := owl.Node{Offset: e.Offset}
	switch construct := e.Name.Local; construct {
	case "Class", "ObjectProperty", "DataProperty", "AnnotationProperty", "NamedIndividual", "Datatype", "AnonymousIndividual", "Variable":
		n.Term = p.entity(e)
		if p.s.Skip(); declared || construct == "Variable" {
			return owl.Node{Construct: construct, Args: []owl.Node{n}, Offset: n.Offset}
		}
	case "IRI":
		n.Term = p.resolve(strings.TrimSpace(p.s.Content()))
	case "AbbreviatedIRI":
		n.Term = p.abbreviated(strings.TrimSpace(p.s.Content()), n.Offset)
	case "Literal":
		n.Language, _ = e.Attr(xmlscan.XML, "lang")
		n.Datatype = attribute(e, "datatypeIRI")
		n.Text = p.s.Content()
	case "HasKey":
		n.Construct, n.Args = construct, p.keyArguments()
	default:
		mark := p.stack.Mark()
		if strings.HasSuffix(construct, "Cardinality") {
			p.stack.Push(owl.Node{Text: attribute(e, "cardinality"), Offset: e.Offset})
		}
		for child := p.s.Child(); child != nil; child = p.s.Child() {
			if child.Name.Local == "FacetRestriction" {
				p.pushFacet(child)
				continue
			}
			p.stack.Push(p.node(child, construct == "Declaration"))
		}
		n.Construct, n.Args = construct, p.stack.Args(mark)
	}
	return n
}

// pushFacet adds the name and the value of a facet, which the functional syntax does not wrap.
func (p *parser) pushFacet(e *xmlscan.Element) {
	p.stack.Push(owl.Node{Term: p.resolve(attribute(e, "facet")), Offset: e.Offset})
	for child := p.s.Child(); child != nil; child = p.s.Child() {
		p.stack.Push(p.node(child, false))
	}
}

// keyArguments groups the properties of a key as the functional syntax does.
func (p *parser) keyArguments() []owl.Node {
	var args []owl.Node
	var roles, properties owl.Node
	for child := p.s.Child(); child != nil; child = p.s.Child() {
		switch child.Name.Local {
		case "ObjectProperty", "ObjectInverseOf":
			roles.Args = append(roles.Args, p.node(child, false))
		case "DataProperty":
			properties.Args = append(properties.Args, p.node(child, false))
		default:
			args = append(args, p.node(child, false))
		}
	}
	return append(args, roles, properties)
}

func (p *parser) entity(e *xmlscan.Element) *format.Term {
	if iri, ok := e.Attr("", "IRI"); ok {
		return p.resolve(strings.TrimSpace(iri))
	}
	if id := attribute(e, "nodeID"); id != "" {
		return p.abbreviated("_:"+strings.TrimPrefix(id, "_:"), e.Offset)
	}
	if name := attribute(e, "abbreviatedIRI"); name != "" {
		return p.abbreviated(name, e.Offset)
	}
	p.s.Fail(e.Offset, "<"+e.Name.Written+"> has no name", "give it the attribute IRI or abbreviatedIRI")
	return nil
}

func (p *parser) abbreviated(name string, offset int) *format.Term {
	return p.names.Term(name, func() dl.Pos { return source.At(p.src, offset) })
}

// resolve appends a relative IRI to the base. That is not how URLs resolve, but it is how the OWL API shortens them.
func (p *parser) resolve(iri string) *format.Term {
	switch {
	case rdf.IsAbsolute(iri):
	case strings.HasPrefix(iri, "#") || strings.HasPrefix(iri, "."):
		iri = rdf.Resolve(p.base, iri)
	default:
		iri = p.base + iri
	}
	return p.b.Term(iri)
}
