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
		if p.labelled[label] == nil && p.speculating {
			return &format.Term{} // a later frame may have that label
		}
		if p.labelled[label] == nil {
			p.labelled[label] = p.names.Term(":"+strings.TrimPrefix(string(dl.OwnName(label)), string(dl.OwnName(""))), at)
			p.b.Annotate(p.labelled[label].Name, format.RDFS+"label", label, "")
		}
		return p.labelled[label]
	}
	word := p.Word()
	p.assumeUsualPrefix(word, start)
	if word == "Thing" || word == "Nothing" {
		word = "owl:" + word
	}
	return p.names.Term(word, at)
}

// peekName returns the term of the name that is next, or an empty one.
func (p *parser) peekName() *format.Term {
	defer p.speculate()()
	if !p.atName() || p.names.HasUnknownPrefix(p.peekWord()) {
		return &format.Term{}
	}
	return p.name()
}

// atOperator reports whether a keyword that stands before its operand is next. In another letter case it is a name if it
// is declared as one, and in any if no operand follows.
func (p *parser) atOperator(keyword string) bool {
	word := p.peekWord()
	if !strings.EqualFold(word, keyword) || word != keyword && p.atDeclaredName() {
		return false
	}
	defer p.speculate()()
	p.Word()
	if p.AtEnd() {
		return word == keyword
	}
	return !p.atItemEnd() && !p.atConnective() && (p.atDeclaredName() || quantifiers[p.peekWord()] == "")
}

func (p *parser) acceptOperator(keyword string) bool {
	return p.atOperator(keyword) && p.acceptWord(keyword)
}

func (p *parser) atInverse() bool { return p.atOperator("inverse") }

func (p *parser) atDeclaredName() bool {
	name := p.peekName()
	return name.Is(^dl.Kind(0)) || name.DataProperty || name.Datatype
}

func (p *parser) atConnective() bool {
	word := p.peekWord()
	lower := strings.ToLower(word)
	return (lower == "and" || lower == "or" || lower == "that") && (word == lower || !p.atDeclaredName())
}

func (p *parser) individual() dl.Name { return p.b.Individual(p.name()) }

func (p *parser) role() dl.Role {
	if !p.acceptOperator("inverse") {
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
	p.depth++
	if p.depth > p.b.Limits.Nesting && p.Err == nil {
		p.Abort(format.TooDeep(source.At(p.Source, p.Offset), p.b.Limits.Nesting))
	}
}

func (p *parser) leave() { p.depth-- }

func (p *parser) primary() dl.Concept {
	p.enter()
	defer p.leave()
	switch {
	case p.acceptOperator("not"):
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
	if word := p.peekWord(); (word == "not" || word == "inverse") && !p.atDeclaredName() {
		p.Word()
		return p.missingOperand(word)
	}
	name := p.name()
	switch quantifier := p.quantifier(); {
	case quantifier == "":
		return p.b.Class(name)
	case name.IsDataProperty() || p.atData(quantifier) && !p.atNumberedIndividual(name):
		return p.dataRestriction(p.b.DataProperty(name), quantifier)
	default:
		return p.restriction(p.b.Role(name), quantifier)
	}
}

var quantifiers = map[string]string{
	"some": "SomeValuesFrom", "only": "AllValuesFrom", "value": "HasValue", "self": "HasSelf", "onlysome": "OnlySome",
	"min": "MinCardinality", "max": "MaxCardinality", "exactly": "ExactCardinality",
}

// quantifier reads the word after the property of a restriction, and returns its name in the functional syntax, or "".
func (p *parser) quantifier() string {
	word := strings.ToLower(p.peekWord())
	switch {
	case word == "self":
		p.acceptWord("Self")
	case quantifiers[word] != "":
		p.acceptWord(word)
	}
	return quantifiers[word]
}

// atNumberedIndividual reports whether what looks like a literal is the name of an individual, as the property before it shows.
func (p *parser) atNumberedIndividual(property *format.Term) bool {
	return property.Is(dl.KindRole) && p.peekName().Is(dl.KindIndividual)
}

// missingOperand stands for an expression that ends after a keyword.
func (p *parser) missingOperand(keyword string) dl.Concept {
	if !p.atItemEnd() {
		p.Unexpected("a name", "")
	}
	p.warn(p.previousEnd(), "", "nothing follows %s, so this axiom is not read in full", keyword)
	return dl.ForeignConcept{Construct: format.Malformed}
}

// onlySome parses the OWL API's shorthand for having some of each of a list of concepts, and only those.
func (p *parser) onlySome(role dl.Role) dl.Concept {
	p.warn(p.Offset, "write it with some and only", "onlysome is not part of Manchester syntax, and is read as the OWL API reads it")
	var fillers []dl.Concept
	if p.Accept('[') {
		fillers = listed(p, p.description)
		p.Expect(']')
	} else {
		fillers = append(fillers, p.primary())
	}
	parts := format.Map(fillers, func(filler dl.Concept) dl.Concept { return dl.Some{Role: role, Filler: filler} })
	return format.Intersection(append(parts, dl.Only{Role: role, Filler: format.Union(fillers)}))
}

func (p *parser) restriction(role dl.Role, quantifier string) dl.Concept {
	switch quantifier {
	case "":
		p.Unexpected("some, only, value, Self, min, max or exactly", "")
		return dl.Top{}
	case "SomeValuesFrom":
		if (p.peekWord() == "Self" || strings.EqualFold(p.peekWord(), "Self") && !p.atDeclaredName()) && p.acceptWord("Self") {
			return dl.Self{Role: role}
		}
		if p.atItemEnd() {
			p.warn(p.previousEnd(), "add a class", "nothing follows some, so Thing is assumed, as by the OWL API")
			return dl.Some{Role: role, Filler: dl.Top{}}
		}
		return dl.Some{Role: role, Filler: p.primary()}
	case "OnlySome":
		return p.onlySome(role)
	case "AllValuesFrom":
		if p.atItemEnd() {
			return p.missingOperand("only")
		}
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
	return p.atName() && !p.atConnective() || p.Peek() == '(' || p.Peek() == '{'
}
