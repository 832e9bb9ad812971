package manchester

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/source"
)

func (p *parser) name() *format.Term {
	if !p.atName() {
		p.Unexpected("a name", "")
		return &format.Term{}
	}
	start := p.Offset
	at := func() dl.Pos { return source.At(p.Source, start) }
	if p.Peek() == '<' {
		return p.b.Term(p.IRI())
	}
	if label, ok := p.quotedName(); ok {
		if p.labelled[label] == nil {
			p.labelled[label] = p.names.Term(":"+strings.TrimPrefix(string(dl.OwnName(label)), string(dl.OwnName(""))), at)
			p.b.Annotate(p.labelled[label].Name, format.RDFS+"label", label, "")
		}
		return p.labelled[label]
	}
	word := p.Word()
	if word == "Thing" || word == "Nothing" {
		word = "owl:" + word
	}
	return p.names.Term(word, at)
}

// peekName returns the term of the name that is next, or an empty one.
func (p *parser) peekName() *format.Term {
	start, err := p.Offset, p.Err
	defer func() { p.Offset, p.Err = start, err }()
	if !p.atName() || p.names.HasUnknownPrefix(p.peekWord()) {
		return &format.Term{}
	}
	return p.name()
}

func (p *parser) atInverse() bool { return strings.EqualFold(p.peekWord(), "inverse") }

func (p *parser) individual() dl.Name { return p.b.Individual(p.name()) }

func (p *parser) role() dl.Role {
	if !p.acceptWord("inverse") {
		return p.b.Role(p.name())
	}
	bracketed := p.Accept('(')
	role := format.Inverse(p.b.Role(p.name()))
	if bracketed {
		p.Expect(')')
	}
	return role
}

// separated parses one or more items between any of some words.
func separated[T any](p *parser, item func() T, words ...string) []T {
	items := []T{item()}
	for p.acceptWord(words...) {
		items = append(items, item())
	}
	return items
}

// listed parses one or more items between commas.
func listed[T any](p *parser, item func() T) []T {
	items := []T{item()}
	for p.Accept(',') {
		items = append(items, item())
	}
	return items
}

func (p *parser) description() dl.Concept { return format.Union(separated(p, p.conjunction, "or")) }

func (p *parser) conjunction() dl.Concept {
	return format.Intersection(separated(p, p.primary, "and", "that"))
}

// enter counts one level of nesting, which the caller undoes with leave.
func (p *parser) enter() {
	if p.depth++; p.depth > p.b.Limits.Nesting && p.Err == nil {
		p.Abort(format.TooDeep(source.At(p.Source, p.Offset), p.b.Limits.Nesting))
	}
}

func (p *parser) leave() { p.depth-- }

func (p *parser) primary() dl.Concept {
	p.enter()
	defer p.leave()
	switch {
	case p.acceptWord("not"):
		return dl.Not{Of: p.primary()}
	case p.Accept('('):
		inner := p.description()
		p.Expect(')')
		return inner
	case p.Accept('{'):
		individuals := listed(p, p.individual)
		p.Expect('}')
		return format.OneOf(individuals)
	case p.atInverse():
		role := p.role()
		return p.restriction(role, p.quantifier())
	}
	name := p.name()
	switch quantifier := p.quantifier(); {
	case quantifier == "":
		return p.b.Class(name)
	case name.IsDataProperty() || p.atData(quantifier):
		return p.dataRestriction(p.b.DataProperty(name), quantifier)
	default:
		return p.restriction(p.b.Role(name), quantifier)
	}
}

var quantifiers = map[string]string{
	"some": "SomeValuesFrom", "only": "AllValuesFrom", "value": "HasValue", "self": "HasSelf",
	"min": "MinCardinality", "max": "MaxCardinality", "exactly": "ExactCardinality",
}

// quantifier reads the word after the property of a restriction, and returns its name in the functional syntax, or "".
func (p *parser) quantifier() string {
	quantifier := quantifiers[strings.ToLower(p.peekWord())]
	if quantifier != "" {
		p.Word()
	}
	return quantifier
}

func (p *parser) restriction(role dl.Role, quantifier string) dl.Concept {
	switch quantifier {
	case "":
		p.Unexpected("some, only, value, Self, min, max or exactly", "")
		return dl.Top{}
	case "SomeValuesFrom":
		if p.acceptWord("Self") {
			return dl.Self{Role: role}
		}
		return dl.Some{Role: role, Filler: p.primary()}
	case "AllValuesFrom":
		return dl.Only{Role: role, Filler: p.primary()}
	case "HasValue":
		return format.HasValue(role, p.individual())
	case "HasSelf":
		return dl.Self{Role: role}
	}
	n, filler := p.number(), dl.Concept(dl.Top{})
	if p.atFiller() {
		filler = p.primary()
	}
	return format.Cardinality(strings.TrimSuffix(quantifier, "Cardinality"), n, role, filler)
}

func (p *parser) number() int {
	n, ok := format.WholeNumber(p.peekWord())
	if !ok {
		p.Unexpected("a whole number", "")
	}
	p.Word()
	return n
}

// atFiller reports whether the filler that a cardinality may have is next.
func (p *parser) atFiller() bool {
	switch strings.ToLower(p.peekWord()) {
	case "and", "or", "that":
		return false
	}
	return p.atName() || p.Peek() == '(' || p.Peek() == '{'
}
