package owl

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// dataProperty takes a use for a declaration, since these syntaxes say at each use what kind of property it is.
func (t *Translator) dataProperty(n Node) dl.Name {
	term := t.term(n, "a data property")
	term.DataProperty = true
	return t.b.DataProperty(term)
}

func (t *Translator) datatype(n Node) *format.Term {
	term := t.term(n, "a datatype")
	term.Datatype = true
	return term
}

func (t *Translator) literal(n Node) dl.Literal {
	switch {
	case n.Term != nil || n.Construct != "":
		t.unexpected(n, "a literal")
	case n.Datatype != "":
		return format.NewLiteral(n.Text, n.Language, t.resolve(n.Datatype, n.Offset).Name)
	}
	return format.NewLiteral(n.Text, n.Language, "")
}

func (t *Translator) dataRange(n Node) dl.DataRange {
	if n.Term != nil {
		return dl.Datatype{Name: t.datatype(n).Name}
	}
	switch construct, _, args := t.open(n); construct {
	case "DataIntersectionOf":
		return format.DataIntersection(format.Map(args, t.dataRange))
	case "DataUnionOf":
		return format.DataUnion(format.Map(args, t.dataRange))
	case "DataComplementOf":
		return dl.DataNot{Of: t.dataRange(args[0])}
	case "DataOneOf":
		return dl.DataOneOf{Values: format.Map(args, t.literal)}
	case "DatatypeRestriction":
		return dl.Datatype{Name: t.datatype(args[0]).Name, Facets: t.facets(args[1:])}
	}
	t.unexpected(n, "a data range")
	return format.AnyValue
}

func (t *Translator) facets(args []Node) []dl.Facet {
	var facets []dl.Facet
	for pair := range slices.Chunk(args, 2) {
		if len(pair) < 2 {
			t.fail(pair[0], "", "this facet has no value")
			break
		}
		facets = append(facets, dl.Facet{Name: t.term(pair[0], "a facet").Name, Value: t.literal(pair[1])})
	}
	return facets
}

// quantifiedData translates DataSomeValuesFrom and DataAllValuesFrom.
func (t *Translator) quantifiedData(construct string, args []Node) dl.Concept {
	last := len(args) - 1
	properties, values := format.Map(args[:last], t.dataProperty), t.dataRange(args[last])
	switch {
	case len(properties) > 1: // the grammar allows for ranges of tuples, though OWL 2 has none
		return dl.ForeignConcept{Construct: construct}
	case construct == "DataAllValuesFrom":
		return format.DataOnly(properties[0], values)
	}
	return format.DataSome(properties[0], values)
}

func (t *Translator) dataCardinality(bound string, args []Node) dl.Concept {
	n, property, values := t.number(args[0]), t.dataProperty(args[1]), format.AnyValue
	if len(args) > 2 {
		values = t.dataRange(args[2])
	}
	return format.DataCardinality(bound, n, property, values)
}
