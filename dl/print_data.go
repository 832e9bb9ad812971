package dl

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

func (p Printer) dataRestriction(r DataRestriction) string {
	property := p.Name(r.Property)
	outside, negated := r.Range.(DataNot)
	switch {
	case r.AtMost && r.N == 0 && negated:
		return "∀" + property + "." + p.dataOperand(outside.Of)
	case r.AtMost:
		return fmt.Sprintf("≤%d %s.%s", r.N, property, p.dataOperand(r.Range))
	case r.N == 1:
		return "∃" + property + "." + p.dataOperand(r.Range)
	}
	return fmt.Sprintf("≥%d %s.%s", r.N, property, p.dataOperand(r.Range))
}

// dataAssertion returns an assertion as p(a, v) or ¬p(a, v), if it is one of these.
func (p Printer) dataAssertion(a ClassAssertion) (text string, ok bool) {
	concept, sign := a.Concept, ""
	if not, negated := concept.(Not); negated {
		concept, sign = not.Of, "¬"
	}
	r, _ := concept.(DataRestriction)
	oneOf, _ := r.Range.(DataOneOf)
	if r.AtMost || r.N != 1 || len(oneOf.Values) != 1 {
		return "", false
	}
	return sign + p.Name(r.Property) + "(" + p.Name(a.Individual) + ", " + p.literal(oneOf.Values[0]) + ")", true
}

// dataOperand returns a data range as it stands after a property or a connective.
func (p Printer) dataOperand(dataRange DataRange) string {
	switch r := dataRange.(type) {
	case Datatype:
		if len(r.Facets) == 0 {
			return p.datatype(r.Name)
		}
		facet := func(f Facet) string { return p.facet(r.Name, f) }
		return p.datatype(r.Name) + "[" + joined(r.Facets, facet, ", ") + "]"
	case DataOneOf:
		return "{" + joined(r.Values, p.literal, ", ") + "}"
	case DataNot:
		return p.spelt("¬", "not ") + p.dataOperand(r.Of)
	case DataAnd:
		return "(" + joined(r.Operands, p.dataOperand, p.spelt(" ⊓ ", " and ")) + ")"
	case DataOr:
		return "(" + joined(r.Operands, p.dataOperand, p.spelt(" ⊔ ", " or ")) + ")"
	}
	return "?"
}

// datatype returns a prefixed name or an IRI, since a word such as integer may also be a class.
func (p Printer) datatype(name Name) string {
	if !name.isStandardDatatype() {
		return "<" + string(name) + ">"
	}
	v := cmp.Or(p.Vocabulary, &Vocabulary{})
	for _, prefix := range []string{"xsd", "rdfs", "rdf", "owl"} {
		if slices.Equal(v.expansions(prefix, name.Local()), []Name{name}) {
			return prefix + ":" + name.Local()
		}
	}
	return v.identifier(name)
}

func (p Printer) facet(datatype Name, f Facet) string {
	name := cmp.Or(facetSpellings[f.Name], "<"+string(f.Name)+">")
	if !boundsFloats(datatype) {
		return name + " " + p.literal(f.Value)
	}
	if bare, ok := bareLiteral(f.Value.Text); ok && bare.Text == f.Value.Text && bare.Datatype != xsdBoolean && f.Value.Datatype == datatype {
		return name + " " + f.Value.Text
	}
	return name + " " + p.quotedLiteral(f.Value)
}

func (p Printer) literal(l Literal) string {
	for _, text := range []string{l.Text, l.Text + "f"} {
		if bare, ok := bareLiteral(text); ok && bare == l {
			return text
		}
	}
	return p.quotedLiteral(l)
}

var literalEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`, "\t", `\t`)

func (p Printer) quotedLiteral(l Literal) string {
	text := `"` + literalEscapes.Replace(l.Text) + `"`
	switch {
	case l.Language != "":
		return text + "@" + l.Language
	case l.Datatype == xsdString || l.Datatype == "":
		return text
	}
	return text + "^^" + p.datatype(l.Datatype)
}
