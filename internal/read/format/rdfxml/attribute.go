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
	present  roleSet
	syntax   [property]*xmlscan.Attr
	misnamed bool // the element has a name that it cannot have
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
			p.blemish(a.Offset, "the attribute rdf:"+a.Name.Local+" is given twice", "so the first counts", "remove one")
			if a.Value != t.syntax[r].Value {
				p.doc.Omit(e.Line)
			}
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

const (
	namespaceAdvice = "give it a prefix that xmlns declares"
	namingAdvice    = "a node is named by rdf:about, and a property points to one by rdf:resource"
)

// allow is ignoreOthers for a node or a property, where to ignore the name of a resource may lose a triple.
func (p *parser) allow(t *tag, roles roleSet, where string) {
	if t.present&^roles&(about.bit()|id.bit()|nodeID.bit()|resource.bit()) != 0 {
		p.doc.Omit(t.Line)
	}
	p.ignoreOthers(t, roles, where)
}

// ignoreOthers reports the attributes whose roles the production does not have.
func (p *parser) ignoreOthers(t *tag, roles roleSet, where string) {
	if t.present&^roles == 0 {
		return
	}
	for _, a := range t.Attrs {
		r := roleOf(a.Name)
		if r == ignored || roles&r.bit() != 0 || t.present&r.bit() == 0 {
			continue
		}
		advice := "remove it"
		if r == about || r == resource {
			advice = namingAdvice
		}
		p.blemish(a.Offset, a.Name.Written+" cannot stand on "+where, isIgnored, advice)
	}
}

// readAs gives an attribute the role that it was mistaken for.
func (p *parser) readAs(t *tag, written, meant role, where, meantName string) {
	a := t.syntax[written]
	p.blemish(a.Offset, a.Name.Written+" cannot stand on "+where, "and is read as "+meantName, namingAdvice)
	t.syntax[written], t.syntax[meant] = nil, a
	t.present = t.present&^written.bit() | meant.bit()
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
			p.blemish(a.Offset, a.Name.Written+" cannot be an attribute", isIgnored, "write it as an element")
		case a.Name.Space == "":
			p.blemish(a.Offset, a.Name.Written+" has no namespace", isIgnored, namespaceAdvice)
		case isRDF(a.Name, "bagID"):
			p.blemish(a.Offset, a.Name.Written+" is no longer part of RDF", isIgnored, "remove it")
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
		p.blemish(offset, name.Written+" has no namespace", "and is read as a relative IRI", namespaceAdvice)
		t.misnamed = true
	case rdf.RDF:
		switch name.Local {
		case forbidden, "RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype":
			p.blemish(offset, name.Written+" cannot be "+what, isRead, "nodes and properties must alternate")
			t.misnamed = true
		case "aboutEach", "aboutEachPrefix", "bagID":
			p.blemish(offset, name.Written+" is no longer part of RDF", isRead, "remove it")
			t.misnamed = true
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

func (p *parser) iri(t *tag, a *xmlscan.Attr) rdf.Term {
	reference := strings.TrimSpace(a.Value)
	if len(reference) != len(a.Value) {
		p.blemish(a.Offset, fmt.Sprintf("the IRI %.60q has spaces round it", a.Value), "which are ignored", "remove them")
	}
	return p.resolve(t, reference, a.Offset)
}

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
	term := p.resolve(t, "#"+strings.TrimPrefix(a.Value, "#"), a.Offset)
	if p.ids[term] {
		p.blemish(a.Offset, fmt.Sprintf("rdf:ID %.60q is used twice", a.Value), "and is read as one term", `refer to it again with rdf:about="#…"`)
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
		p.blemish(a.Offset, fmt.Sprintf("%s %.60q is not an XML name", a.Name.Written, a.Value), isRead, "start it with a letter, and use no spaces, colons or slashes")
	}
}
