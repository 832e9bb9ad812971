package owl

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

func (t *Translator) term(n Node, wanted string) *format.Term {
	if n.Term == nil {
		t.unexpected(n, wanted)
		return &format.Term{}
	}
	return n.Term
}

func (t *Translator) individual(n Node) dl.Name { return t.b.Individual(t.term(n, "an individual")) }

func (t *Translator) role(n Node) dl.Role {
	if construct, _, args := t.open(n); construct == "ObjectInverseOf" {
		return format.Inverse(t.role(args[0]))
	}
	return t.b.Role(t.term(n, "an object property"))
}

func (t *Translator) chain(n Node) []dl.Role {
	if construct, _, args := t.open(n); construct == "ObjectPropertyChain" {
		return format.Map(args, t.role)
	}
	return []dl.Role{t.role(n)}
}

func (t *Translator) concept(n Node) dl.Concept {
	if n.Term != nil {
		return t.b.Class(n.Term)
	}
	construct, _, args := t.open(n)
	switch construct {
	case "ObjectSomeValuesFrom":
		return dl.Some{Role: t.role(args[0]), Filler: t.concept(args[1])}
	case "ObjectIntersectionOf":
		return format.Intersection(format.Map(args, t.concept))
	case "ObjectUnionOf":
		return format.Union(format.Map(args, t.concept))
	case "ObjectComplementOf":
		return dl.Not{Of: t.concept(args[0])}
	case "ObjectOneOf":
		return format.OneOf(format.Map(args, t.individual))
	case "ObjectAllValuesFrom":
		return dl.Only{Role: t.role(args[0]), Filler: t.concept(args[1])}
	case "ObjectHasValue":
		return format.HasValue(t.role(args[0]), t.individual(args[1]))
	case "ObjectHasSelf":
		return dl.Self{Role: t.role(args[0])}
	case "ObjectMinCardinality", "ObjectMaxCardinality", "ObjectExactCardinality":
		return t.cardinality(strings.TrimSuffix(strings.TrimPrefix(construct, "Object"), "Cardinality"), args)
	case "DataSomeValuesFrom", "DataAllValuesFrom":
		return t.quantifiedData(construct, args)
	case "DataHasValue":
		return format.DataValue(t.dataProperty(args[0]), t.literal(args[1]))
	case "DataMinCardinality", "DataMaxCardinality", "DataExactCardinality":
		return t.dataCardinality(strings.TrimSuffix(strings.TrimPrefix(construct, "Data"), "Cardinality"), args)
	}
	t.unexpected(n, "a class expression")
	return dl.Top{}
}

func (t *Translator) number(n Node) int {
	number, ok := format.WholeNumber(n.Text)
	if !ok {
		t.unexpected(n, "a whole number")
	}
	return number
}

func (t *Translator) cardinality(bound string, args []Node) dl.Concept {
	n, role, filler := t.number(args[0]), t.role(args[1]), dl.Concept(dl.Top{})
	if len(args) > 2 {
		filler = t.concept(args[2])
	}
	return format.Cardinality(bound, n, role, filler)
}
