package turtle

import (
	"strings"

	"github.com/multipref/multipref/internal/read/rdf"
)

const dotAdvice = `end a statement with ".", go on to another predicate with ";", or to another object with ","`

func (p *parser) document() {
	for p.skipSpace(); p.at < len(p.text) || p.inGraph; p.skipSpace() {
		switch {
		case p.syntax >= NTriples:
			p.lineStatement()
		case p.inGraph:
			p.graphStatement()
		case !p.directive():
			p.statement()
		}
	}
}

// lineStatement reads a statement of N-Triples or N-Quads.
func (p *parser) lineStatement() {
	const advice = "prefixes and abbreviations belong to Turtle and TriG"
	node := func(what string) rdf.Term {
		if c := p.peek(); c != '<' && c != '_' {
			p.expected(what, advice)
		}
		return p.node(what)
	}
	s := node("a subject")
	if p.peek() != '<' {
		p.expected("a predicate", advice)
	}
	predicate := p.iri("a predicate")
	var o, graph rdf.Term
	quoted, line := p.peek() == '"', p.line
	if quoted {
		o = p.literal()
	} else {
		o = node("an object")
	}
	if p.syntax == NQuads && p.peek() != '.' && p.line == line {
		graph = node(`a graph name or "."`)
	}
	p.expect('.', `a line holds one statement, which ends with "."`)
	p.doc.SetGraph(graph)
	p.add(s, predicate, o, line)
}

// directive reads a prefix or base declaration, if one is next.
func (p *parser) directive() bool {
	switch c := p.peek(); {
	case c == '@':
		start := p.at
		p.at++
		switch p.languageTag() {
		case "prefix":
			p.prefixDeclaration()
		case "base":
			p.options.Base = p.iriRef()
		default:
			p.fail(start, "unknown directive", "write @prefix or @base, in lower case")
		}
		p.expect('.', `a directive that starts with "@" ends with "."`)
	case c|0x20 == 'p' && p.keyword("prefix"):
		p.prefixDeclaration()
	case c|0x20 == 'b' && p.keyword("base"):
		p.options.Base = p.iriRef()
	default:
		return false
	}
	return true
}

// keyword consumes a word in any letter case, unless it starts a prefixed name.
func (p *parser) keyword(word string) bool {
	end := p.wordEnd(p.at)
	if !strings.EqualFold(p.text[p.at:end], word) || p.byteAt(end) == ':' {
		return false
	}
	p.at = end
	return true
}

func (p *parser) prefixDeclaration() {
	p.skipSpace()
	end := p.wordEnd(p.at)
	if p.byteAt(end) != ':' {
		p.expected("a prefix and its colon", "write @prefix ex: <http://example.org/> .")
	}
	name := p.text[p.at:end]
	p.at = end + 1
	p.prefixes[name] = p.iriRef()
	p.doc.AddPrefix(name, p.prefixes[name])
}

// statement reads triples with their dot, or the start of a graph.
func (p *parser) statement() {
	trig := p.syntax == TriG
	switch c := p.peek(); {
	case trig && c == '{':
		p.openGraph(rdf.None)
	case trig && c|0x20 == 'g' && p.keyword("graph"):
		if p.accept('[') {
			p.expect(']', "a graph's name has no properties")
			p.openGraph(p.doc.NewBlank())
		} else {
			p.openGraph(p.node("the name of a graph"))
		}
	default:
		s, described := p.subject()
		if trig && c != '(' && !described && p.peek() == '{' {
			p.openGraph(s)
			return
		}
		p.triples(s, described)
		p.expect('.', dotAdvice)
	}
}

func (p *parser) openGraph(name rdf.Term) {
	p.expect('{', "")
	p.doc.SetGraph(name)
	p.inGraph = true
}

// graphStatement reads triples between braces, or the closing brace.
func (p *parser) graphStatement() {
	if p.accept('}') {
		p.doc.SetGraph(rdf.None)
		p.inGraph = false
		return
	}
	if p.at == len(p.text) {
		p.expected(`"}"`, "")
	}
	p.triples(p.subject())
	if p.peek() != '}' {
		p.expect('.', dotAdvice)
	}
}

// subject also reports whether the subject came with properties in brackets.
func (p *parser) subject() (s rdf.Term, described bool) {
	switch p.peek() {
	case '[':
		s = p.doc.NewBlank()
		return s, p.propertyList(s)
	case '(':
		return p.collection(rdf.None, rdf.None), false
	}
	return p.node("a subject"), false
}

func (p *parser) triples(s rdf.Term, described bool) {
	if c := p.peek(); !described || c != '.' && c != '}' {
		p.predicateObjectList(s)
	}
}

func (p *parser) predicateObjectList(s rdf.Term) {
	for {
		predicate := p.verb()
		p.object(s, predicate)
		for p.accept(',') {
			p.object(s, predicate)
		}
		if p.peek() != ';' {
			return
		}
		for p.peek() == ';' {
			p.at++
		}
		if c := p.peek(); c == '.' || c == ']' || c == '}' {
			return
		}
	}
}

func (p *parser) verb() rdf.Term {
	if p.peek() == 'a' && p.keyword("a") {
		return rdf.Type
	}
	return p.iri("a predicate")
}

// object adds its triple before those nested in it, which keeps them in the order of their lines.
func (p *parser) object(s, predicate rdf.Term) {
	c, line := p.peek(), p.line
	switch c {
	case '[':
		o := p.doc.NewBlank()
		p.add(s, predicate, o, line)
		p.propertyList(o)
	case '(':
		p.collection(s, predicate)
	default:
		p.add(s, predicate, p.term("an object"), line)
	}
}

// propertyList reads a pair of square brackets and reports whether they hold anything.
func (p *parser) propertyList(s rdf.Term) bool {
	p.enter()
	filled := p.peek() != ']'
	if filled {
		p.predicateObjectList(s)
	}
	if p.peek() == '.' && p.namedN3() {
		p.at++
	}
	p.expect(']', `between square brackets, separate predicates with ";" and objects with ","`)
	p.depth--
	return filled
}

// namedN3 reports whether the file calls itself Notation3. Such files are Turtle, as
// CKRew's users write them, but for a dot before a closing square bracket.
func (p *parser) namedN3() bool {
	return strings.HasSuffix(strings.TrimSuffix(strings.ToLower(p.source.Path), ".gz"), ".n3")
}

// collection returns the head of a list, which it makes the object of s and predicate unless s is None.
func (p *parser) collection(s, predicate rdf.Term) (head rdf.Term) {
	line := p.line
	p.enter()
	for {
		cell := rdf.Nil
		if !p.accept(')') {
			cell = p.doc.NewBlank()
		}
		if head == rdf.None {
			head = cell
		} else {
			line = p.line
		}
		if s != rdf.None {
			p.add(s, predicate, cell, line)
		}
		if cell == rdf.Nil {
			p.depth--
			return head
		}
		p.object(cell, rdf.First)
		s, predicate = cell, rdf.Rest
	}
}
