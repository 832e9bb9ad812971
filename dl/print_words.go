package dl

import "fmt"

// This file prints Manchester's syntax, with parentheses round nested restrictions as Protégé has them.
// What the two notations spell alike is left to the printer of symbols.

func (p Printer) conceptInWords(concept Concept) string {
	switch c := concept.(type) {
	case Top:
		return "Thing"
	case Bottom:
		return "Nothing"
	case And:
		return joined(c.Operands, p.operandInWords, " and ")
	case Or:
		return joined(c.Operands, p.operandInWords, " or ")
	case Not:
		return "not " + p.fillerInWords(c.Of)
	case Some:
		if nominal, ok := c.Filler.(Nominal); ok {
			return p.Role(c.Role) + " value " + p.Name(nominal.Individual)
		}
		return p.Role(c.Role) + " some " + p.fillerInWords(c.Filler)
	case Only:
		return p.Role(c.Role) + " only " + p.fillerInWords(c.Filler)
	case AtMost:
		return fmt.Sprintf("%s max %d %s", p.Role(c.Role), c.N, p.fillerInWords(c.Filler))
	case AtLeast:
		return fmt.Sprintf("%s min %d %s", p.Role(c.Role), c.N, p.fillerInWords(c.Filler))
	case Self:
		return p.Role(c.Role) + " Self"
	case DataRestriction:
		return p.dataRestrictionInWords(c)
	}
	return p.conceptInSymbols(concept)
}

func (p Printer) operandInWords(concept Concept) string {
	if _, negation := concept.(Not); negation {
		return p.Concept(concept)
	}
	return p.fillerInWords(concept)
}

func (p Printer) fillerInWords(concept Concept) string {
	switch concept.(type) {
	case Class, Top, Bottom, Nominal, Typical, Eval, ForeignConcept:
		return p.Concept(concept)
	}
	return "(" + p.Concept(concept) + ")"
}

func (p Printer) dataRestrictionInWords(r DataRestriction) string {
	property := p.Name(r.Property)
	outside, negated := r.Range.(DataNot)
	oneOf, _ := r.Range.(DataOneOf)
	switch {
	case r.AtMost && r.N == 0 && negated:
		return property + " only " + p.dataOperand(outside.Of)
	case r.AtMost:
		return fmt.Sprintf("%s max %d %s", property, r.N, p.dataFiller(r.Range))
	case r.N == 1 && len(oneOf.Values) == 1:
		return property + " value " + p.literal(oneOf.Values[0])
	case r.N == 1:
		return property + " some " + p.dataOperand(r.Range)
	}
	return fmt.Sprintf("%s min %d %s", property, r.N, p.dataFiller(r.Range))
}

func (p Printer) dataFiller(dataRange DataRange) string {
	if _, negation := dataRange.(DataNot); negation {
		return "(" + p.dataOperand(dataRange) + ")"
	}
	return p.dataOperand(dataRange)
}

func (p Printer) axiomInWords(axiom Axiom) string {
	switch a := axiom.(type) {
	case SubClass:
		return p.Concept(a.Sub) + " SubClassOf " + p.Concept(a.Super)
	case Equivalent:
		return joined(a.Concepts, p.Concept, " EquivalentTo ")
	case SubRole:
		return joined(a.Chain, p.Role, " o ") + " SubPropertyOf " + p.Role(a.Super)
	case RoleConjunction:
		return joined(a.Roles, p.Role, " and ") + " SubPropertyOf " + p.Role(a.Super)
	case EquivalentRoles:
		return "EquivalentProperties: " + joined(a.Roles, p.Role, ", ")
	case DisjointRoles:
		return "DisjointProperties: " + joined(a.Roles, p.Role, ", ")
	case InverseRoles:
		return p.Role(a.First) + " InverseOf " + p.Role(a.Second)
	case Irreflexive:
		return "Irreflexive: " + p.Role(a.Role)
	case ProductInRole:
		return p.fillerInWords(a.From) + " × " + p.fillerInWords(a.To) + " SubPropertyOf " + p.Role(a.Role)
	case RoleInProduct:
		return p.Role(a.Role) + " SubPropertyOf " + p.fillerInWords(a.From) + " × " + p.fillerInWords(a.To)
	case SubDataProperty:
		return p.Name(a.Sub) + " SubPropertyOf " + p.Name(a.Super)
	case ClassAssertion:
		return p.Name(a.Individual) + " Type " + p.Concept(a.Concept)
	case RoleAssertion:
		fact := p.Role(a.Role) + " " + p.Name(a.Object)
		if a.Negated {
			fact = "not " + fact
		}
		return p.Name(a.Subject) + " Facts: " + fact
	case Same:
		return joined(a.Individuals, p.Name, " SameAs ")
	case Different:
		return joined(a.Individuals, p.Name, " DifferentFrom ")
	}
	return p.axiomInSymbols(axiom)
}
