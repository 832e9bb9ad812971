package manchester

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/source"
)

func (p *parser) dataProperty() dl.Name { return p.b.DataProperty(p.name()) }

// atData reports whether the filler of a restriction shows that an undeclared property is a data property.
func (p *parser) atData(quantifier string) bool {
	defer p.speculate()()
	if strings.HasSuffix(quantifier, "Cardinality") {
		p.Word()
	}
	literals := quantifier == "HasValue"
	for range 4 {
		literals = p.Accept('{') || literals
		if !p.Accept('(') && !p.acceptOperator("not") {
			break
		}
	}
	if literals {
		return p.atLiteral()
	}
	return p.atName() && p.datatype().IsDatatype()
}

// datatype parses the name of a datatype. Four of XML Schema's need no prefix.
func (p *parser) datatype() *format.Term {
	word, name := p.peekWord(), p.name()
	switch word {
	case "integer", "decimal", "float", "string":
		if !name.Is(dl.KindClass) && !name.Datatype {
			return p.b.Term(format.XSD + word)
		}
	}
	return name
}

// dataRestriction parses what follows the quantifier of a restriction on a data property.
func (p *parser) dataRestriction(property dl.Name, quantifier string) dl.Concept {
	switch quantifier {
	case "SomeValuesFrom":
		return format.DataSome(property, p.dataPrimary())
	case "AllValuesFrom":
		return format.DataOnly(property, p.dataPrimary())
	case "HasValue":
		return format.DataValue(property, p.literal())
	case "HasSelf", "OnlySome":
		p.Fail(p.Offset, "", "this needs an object property, and %s is a data property", property.Local())
		return dl.Top{}
	}
	n, values := p.number(), format.AnyValue
	if p.atFiller() {
		values = p.dataPrimary()
	}
	return format.DataCardinality(strings.TrimSuffix(quantifier, "Cardinality"), n, property, values)
}

func (p *parser) dataRange() dl.DataRange {
	return format.DataUnion(separated(p, p.dataConjunction, "or"))
}

func (p *parser) dataConjunction() dl.DataRange {
	return format.DataIntersection(separated(p, p.dataPrimary, "and"))
}

func (p *parser) dataPrimary() dl.DataRange {
	p.enter()
	defer p.leave()
	switch {
	case p.acceptOperator("not"):
		return dl.DataNot{Of: p.dataPrimary()}
	case p.Accept('('):
		inner := p.dataRange()
		p.Expect(')')
		return inner
	case p.Accept('{'):
		values := listed(p, p.literal)
		p.Expect('}')
		return dl.DataOneOf{Values: values}
	}
	datatype := dl.Datatype{Name: p.datatype().Name}
	if p.Accept('[') {
		datatype.Facets = listed(p, func() dl.Facet { return p.bound(datatype.Name) })
		p.Expect(']')
	}
	return datatype
}

// facets lists the spellings of facets, each before those that it starts with.
var facets = []struct {
	spelling string
	name     dl.Name
}{
	{"<=", format.XSD + "maxInclusive"}, {"≤", format.XSD + "maxInclusive"}, {"<", format.XSD + "maxExclusive"},
	{">=", format.XSD + "minInclusive"}, {"≥", format.XSD + "minInclusive"}, {">", format.XSD + "minExclusive"},
	{"length", format.XSD + "length"}, {"minLength", format.XSD + "minLength"}, {"maxLength", format.XSD + "maxLength"},
	{"pattern", format.XSD + "pattern"}, {"langRange", format.RDF + "langRange"}, {"langPattern", format.RDF + "langRange"},
	{"totalDigits", format.XSD + "totalDigits"}, {"fractionDigits", format.XSD + "fractionDigits"},
}

// bound parses a facet of a datatype. The floating-point types share no value with
// the other numbers, so a number that bounds one is of that type, as for the OWL API.
func (p *parser) bound(datatype dl.Name) dl.Facet {
	facet := p.facet()
	floating := datatype == format.XSD+"float" || datatype == format.XSD+"double"
	exact := facet.Value.Datatype == format.XSD+"integer" || facet.Value.Datatype == format.XSD+"decimal"
	if floating && exact {
		facet.Value.Datatype = datatype
	}
	return facet
}

func (p *parser) facet() dl.Facet {
	p.Peek()
	rest := p.Source.Text[p.Offset:]
	for _, f := range facets {
		if strings.EqualFold(rest[:min(len(rest), len(f.spelling))], f.spelling) {
			p.Offset += len(f.spelling)
			return dl.Facet{Name: f.name, Value: p.literal()}
		}
	}
	if !strings.Contains(p.peekWord(), ":") {
		p.Unexpected("a facet such as >= or minLength", "")
	}
	return dl.Facet{Name: p.name().Name, Value: p.literal()}
}

func (p *parser) literal() dl.Literal {
	if p.AtQuote() {
		return p.quotedLiteral()
	}
	word := strings.ToLower(p.peekWord())
	if word == "true" || word == "false" {
		p.Word()
		return format.NewLiteral(word, "", format.XSD+"boolean")
	}
	if !p.atLiteral() {
		p.Unexpected("a literal", "")
	}
	text, datatype := p.Word(), dl.Name(format.XSD+"integer")
	switch {
	case strings.HasSuffix(word, "f"):
		text, datatype = strings.TrimRight(text, "fF"), format.XSD+"float"
	case strings.Contains(word, "e"):
		datatype = format.XSD + "double"
	case strings.Contains(word, "."):
		datatype = format.XSD + "decimal"
	}
	return format.NewLiteral(text, "", datatype)
}

func (p *parser) quotedLiteral() dl.Literal {
	start := p.Offset
	text, language, datatype := p.TypedLiteral()
	switch datatype {
	case "":
		return format.NewLiteral(text, language, "")
	case "integer", "decimal", "float", "string":
		return format.NewLiteral(text, language, dl.Name(format.XSD+datatype))
	}
	return format.NewLiteral(text, language, p.names.Resolve(datatype, func() dl.Pos { return source.At(p.Source, start) }).Name)
}

func (p *parser) dataSection(keyword string, property dl.Name) section {
	switch keyword {
	case "domain":
		return func() []dl.Axiom { return one(format.DataDomain(property, p.description())) }
	case "range":
		return func() []dl.Axiom { return one(format.DataRange(property, p.dataRange())) }
	case "subpropertyof":
		return func() []dl.Axiom { return format.SubData(property, p.dataProperty()) }
	case "superpropertyof":
		return func() []dl.Axiom { return format.SubData(p.dataProperty(), property) }
	case "equivalentto":
		return func() []dl.Axiom { return p.dataPair("equivalent", property) }
	case "disjointwith":
		return func() []dl.Axiom { return p.dataPair("disjoint", property) }
	case "characteristics":
		return func() []dl.Axiom {
			if !p.acceptWord("Functional") {
				p.Unexpected("Functional", "a data property has no other characteristic")
			}
			return one(format.FunctionalData(property))
		}
	}
	return nil
}

// dataPair parses the data property that is equivalent to or disjoint from another.
func (p *parser) dataPair(relation string, first dl.Name) []dl.Axiom {
	second := p.dataProperty()
	switch {
	case p.hasMirror(pair{relation + " data", first, second, p.marks}):
		return nil
	case relation == "disjoint":
		return one(format.DisjointData([]dl.Name{first, second}))
	}
	return format.EquivalentData([]dl.Name{first, second})
}

// definition parses the range that defines a datatype.
func (p *parser) definition(datatype *format.Term) []dl.Axiom {
	at := p.lines.At(p.Offset)
	values := p.dataRange()
	if p.Err == nil {
		p.b.DefineDatatype(datatype, values, at, p.marks)
	}
	return nil
}
