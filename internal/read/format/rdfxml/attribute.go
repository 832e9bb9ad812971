package rdfxml

import (
	"fmt"
	"strings"

	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/xmlscan"
)

// A role is what an attribute does.
type role uint8

const (
	about role = iota
	id
	nodeID
	resource
	datatype
	parseType
	property // states a triple
	ignored  // belongs to XML
)

// A roleSet has one bit for each role.
type roleSet uint8

const properties roleSet = 1 << property

func (r role) bit() roleSet { return 1 << r }

func roleOf(name xmlscan.Name) role {
	if name.Space != rdf.RDF && name.Space != "" {
		if name.Space == xmlscan.XML {
			return ignored
		}
		return property
	}
	// Early RDF wrote these without a prefix.
	switch name.Local {
	case "about":
		return about
	case "ID":
		return id
	case "nodeID":
		return nodeID
	case "resource":
		return resource
	case "datatype":
		return datatype
	case "parseType":
		return parseType
	}
	if name.Space == "" && strings.HasPrefix(strings.ToLower(name.Local), "xml") {
		return ignored
	}
	return property
}

// A tag is an element with its attributes sorted out.
type tag struct {
	*xmlscan.Element
	scope
	present roleSet
	syntax  [property]*xmlscan.Attr
}

func (t *tag) has(r role) bool { return t.syntax[r] != nil }

func (p *parser) tag(e *xmlscan.Element, outer scope) tag {
	t := tag{Element: e, scope: outer}
	p.checkGrowth(e)
	for i := range e.Attrs {
		a := &e.Attrs[i]
		switch r := roleOf(a.Name); {
		case r == property:
			t.present |= properties
		case r < property && t.has(r):
			p.report(a.Offset, "the attribute rdf:"+a.Name.Local+" is given twice", "remove one")
		case r < property:
			t.present |= r.bit()
			t.syntax[r] = a
		case a.Name.Local == "base":
			t.base = p.doc.Resolve(outer.base, a.Value)
		case a.Name.Local == "lang":
			t.language = a.Value
		}
	}
	for _, n := range e.Namespaces {
		if n.IRI != "" && n.Prefix != "xml" && !p.doc.Overgrown(p.options) {
			p.doc.AddPrefix(n.Prefix, p.doc.Resolve(t.base, n.IRI))
		}
	}
	return t
}

// allow reports the attributes whose roles the production does not have.
func (p *parser) allow(t *tag, roles roleSet, where string) {
	if t.present&^roles == 0 {
		return
	}
	for _, a := range t.Attrs {
		r := roleOf(a.Name)
		if r == ignored || roles&r.bit() != 0 {
			continue
		}
		advice := ""
		if r == about || r == resource {
			advice = "a node is named by rdf:about, and a property points to one by rdf:resource"
		}
		p.report(a.Offset, a.Name.Written+" cannot stand on "+where, advice)
	}
}

func (p *parser) propertyAttributes(s rdf.Term, t *tag) {
	if t.present&properties == 0 {
		return
	}
	for i := 0; i < len(t.Attrs) && p.xml.Err() == nil; i++ {
		p.checkGrowth(t.Element)
		switch a := &t.Attrs[i]; {
		case roleOf(a.Name) != property:
		case isRDF(a.Name, "type") || a.Name.Written == "type":
			p.add(s, rdf.Type, p.iri(t, a), t.Element)
		case isRDF(a.Name, "li"):
			p.report(a.Offset, a.Name.Written+" cannot be an attribute", "write it as an element")
		default:
			p.add(s, p.name(t, a.Name, a.Offset, "Description", "a property"), p.text(a.Value, t), t.Element)
		}
	}
}

// name returns the IRI of an element or attribute. It cannot be a name of the
// syntax itself, nor the one further name of the RDF namespace that is given.
func (p *parser) name(t *tag, name xmlscan.Name, offset int, forbidden, what string) rdf.Term {
	switch name.Space {
	case "":
		p.report(offset, name.Written+" has no namespace", "give it a prefix that xmlns declares")
		return rdf.None
	case rdf.RDF:
		switch name.Local {
		case forbidden, "RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype":
			p.report(offset, name.Written+" cannot be "+what, "nodes and properties must alternate")
		case "aboutEach", "aboutEachPrefix", "bagID":
			p.report(offset, name.Written+" is no longer part of RDF", "remove it")
		}
	}
	if !rdf.IsAbsolute(name.Space) {
		return p.resolve(t, name.Space+name.Local, offset)
	}
	return p.doc.Expand(name.Space, name.Local)
}

func (p *parser) text(value string, t *tag) rdf.Term {
	if t.language != "" {
		return p.doc.LangLiteral(value, t.language)
	}
	return p.doc.Literal(value, rdf.XSDString)
}

func (p *parser) iri(t *tag, a *xmlscan.Attr) rdf.Term { return p.resolve(t, a.Value, a.Offset) }

func (p *parser) resolve(t *tag, reference string, offset int) rdf.Term {
	if !rdf.IsAbsolute(reference) && !rdf.IsAbsolute(t.base) {
		p.report(offset, fmt.Sprintf("the IRI %.60q is relative, and there is no base", reference), "write it in full, or add xml:base")
	}
	return p.doc.IRI(p.doc.Resolve(t.base, reference))
}

// identifier returns the IRI that rdf:ID gives.
func (p *parser) identifier(t *tag) rdf.Term {
	a := t.syntax[id]
	p.checkName(a)
	term := p.resolve(t, "#"+a.Value, a.Offset)
	if p.ids[term] {
		p.report(a.Offset, fmt.Sprintf("rdf:ID %.60q is used twice", a.Value), `refer to it again with rdf:about="#…"`)
	}
	p.ids[term] = true
	return term
}

// blank returns the blank node that rdf:nodeID names, or else a new one.
func (p *parser) blank(t *tag) rdf.Term {
	if !t.has(nodeID) {
		return p.doc.NewBlank()
	}
	p.checkName(t.syntax[nodeID])
	return p.doc.Blank(t.syntax[nodeID].Value)
}

func (p *parser) checkName(a *xmlscan.Attr) {
	if !xmlscan.IsNCName(a.Value) {
		p.report(a.Offset, fmt.Sprintf("%s %.60q is not an XML name", a.Name.Written, a.Value), "start it with a letter, and use no spaces, colons or slashes")
	}
}
