package format

import (
	"strings"

	"github.com/multipref/multipref/dl"
)

// These functions write OWL's constructs about data values with the few nodes that package dl has for them.

const (
	topDataProperty    dl.Name = OWL + "topDataProperty"
	bottomDataProperty dl.Name = OWL + "bottomDataProperty"
)

// AnyValue is the range of all values.
var AnyValue dl.DataRange = dl.Datatype{Name: dl.RDFSLiteral}

// DataProperty declares a term as a data property, and returns its name.
func (b *Builder) DataProperty(t *Term) dl.Name {
	b.Declare(t, dl.KindDataProperty)
	return t.Name
}

// IsDataProperty reports whether the term is declared as a data property, or is one of OWL's own.
func (t *Term) IsDataProperty() bool { return t.DataProperty || hasFixedValues(t.Name) }

// hasFixedValues reports whether OWL fixes the values of a property, which the nodes of package dl cannot say.
func hasFixedValues(property dl.Name) bool {
	return property == topDataProperty || property == bottomDataProperty
}

// NewLiteral returns a literal in the one form that all syntaxes share. The language and the datatype may be empty.
func NewLiteral(text, language string, datatype dl.Name) dl.Literal {
	if datatype == RDF+"PlainLiteral" && language == "" {
		text, language = PlainLiteral(text)
	}
	switch {
	case language != "":
		datatype = RDF + "langString"
	case datatype == "" || datatype == RDF+"PlainLiteral":
		datatype = XSD + "string"
	}
	return dl.Literal{Text: text, Datatype: datatype, Language: strings.ToLower(language)}
}

// DataIntersection returns the values in all of one or more ranges.
func DataIntersection(operands []dl.DataRange) dl.DataRange {
	if len(operands) == 1 {
		return operands[0]
	}
	return dl.DataAnd{Operands: operands}
}

// DataUnion returns the values in any of one or more ranges.
func DataUnion(operands []dl.DataRange) dl.DataRange {
	if len(operands) == 1 {
		return operands[0]
	}
	return dl.DataOr{Operands: operands}
}

// DataCardinality is [Cardinality] for a data property.
func DataCardinality(bound string, n int, property dl.Name, values dl.DataRange) dl.Concept {
	if hasFixedValues(property) {
		return dl.ForeignConcept{Construct: property.Local()}
	}
	least := dl.DataRestriction{Property: property, N: n, Range: values}
	most := dl.DataRestriction{Property: property, AtMost: true, N: n, Range: values}
	return bounded(bound, n, least, most)
}

// DataSome returns the concept of having a value in a range.
func DataSome(property dl.Name, values dl.DataRange) dl.Concept {
	return DataCardinality("Min", 1, property, values)
}

// DataOnly returns the concept of having no value outside a range.
func DataOnly(property dl.Name, values dl.DataRange) dl.Concept {
	return DataCardinality("Max", 0, property, dl.DataNot{Of: values})
}

// DataValue returns the concept of having one particular value.
func DataValue(property dl.Name, value dl.Literal) dl.Concept {
	return DataSome(property, dl.DataOneOf{Values: []dl.Literal{value}})
}

// DataDomain returns the axiom that whatever has a value for a property is in a concept.
func DataDomain(property dl.Name, concept dl.Concept) dl.Axiom {
	return dl.SubClass{Sub: DataSome(property, AnyValue), Super: concept}
}

// DataRange returns the axiom that all values of a property are in a range.
func DataRange(property dl.Name, values dl.DataRange) dl.Axiom {
	return dl.SubClass{Sub: dl.Top{}, Super: DataOnly(property, values)}
}

// FunctionalData returns the axiom that nothing has two values for a property.
func FunctionalData(property dl.Name) dl.Axiom {
	return dl.SubClass{Sub: dl.Top{}, Super: DataCardinality("Max", 1, property, AnyValue)}
}

// DataAssertion returns the axiom that an individual has a value or, if negated, lacks it.
func DataAssertion(property, individual dl.Name, value dl.Literal, negated bool) dl.Axiom {
	concept := DataValue(property, value)
	if negated {
		concept = dl.Not{Of: concept}
	}
	return dl.ClassAssertion{Concept: concept, Individual: individual}
}

// SubData returns the axiom that one data property is included in another, or none if that holds anyway.
func SubData(sub, super dl.Name) []dl.Axiom {
	switch {
	case super == topDataProperty || sub == bottomDataProperty:
		return nil
	case hasFixedValues(sub) || hasFixedValues(super):
		return []dl.Axiom{dl.ForeignAxiom{Construct: "SubDataPropertyOf", Premise: DataSome(sub, AnyValue)}}
	}
	return []dl.Axiom{dl.SubDataProperty{Sub: sub, Super: super}}
}

// EquivalentData returns the inclusions, both ways, between each data property and the next.
func EquivalentData(properties []dl.Name) []dl.Axiom {
	var axioms []dl.Axiom
	for i := 1; i < len(properties); i++ {
		axioms = append(axioms, SubData(properties[i-1], properties[i])...)
		axioms = append(axioms, SubData(properties[i], properties[i-1])...)
	}
	return axioms
}
