package dltest

import (
	"fmt"
	"strings"

	"github.com/multipref/multipref/dl"
)

// OWL writes statements as an ontology in functional syntax, with every name declared.
func OWL(statements []*dl.Statement) string {
	var declarations, axioms strings.Builder
	declared := map[dl.Name]bool{}
	entities := map[dl.Kind]string{
		dl.KindClass: "Class", dl.KindRole: "ObjectProperty", dl.KindIndividual: "NamedIndividual", dl.KindDataProperty: "DataProperty",
	}
	for _, statement := range statements {
		dl.WalkAxiom(statement.Axiom, func(name dl.Name, kind dl.Kind) {
			if !declared[name] {
				declared[name] = true
				fmt.Fprintln(&declarations, call("Declaration", call(entities[kind], iri(name))))
			}
		})
		text := owlAxiom(statement.Axiom)
		if statement.Defeasible {
			marks := fmt.Sprintf(`(Annotation(<urn:multipref:defeasible> "true") Annotation(<urn:multipref:rank> "%d") `, statement.Rank)
			text = strings.Replace(text, "(", marks, 1)
		}
		fmt.Fprintln(&axioms, text)
	}
	return "Prefix(owl:=<http://www.w3.org/2002/07/owl#>)\nOntology(<urn:test>\n" + declarations.String() + axioms.String() + ")\n"
}

func iri(name dl.Name) string { return "<" + string(name) + ">" }

func call(construct string, arguments ...string) string {
	return construct + "(" + strings.Join(arguments, " ") + ")"
}

func each[T any](items []T, write func(T) string) string {
	var texts []string
	for _, item := range items {
		texts = append(texts, write(item))
	}
	return strings.Join(texts, " ")
}

func owlRole(r dl.Role) string {
	if r.Inverse {
		return call("ObjectInverseOf", iri(r.Name))
	}
	return iri(r.Name)
}

func owlAxiom(axiom dl.Axiom) string {
	if r, ok := reflexivity(axiom); ok {
		return call("ReflexiveObjectProperty", owlRole(r))
	}
	switch a := axiom.(type) {
	case dl.SubClass:
		if some, _ := a.Sub.(dl.DataRestriction); some.N == 1 && !some.AtMost && owlRange(some.Range) == iri(dl.RDFSLiteral) {
			return call("DataPropertyDomain", iri(some.Property), owlConcept(a.Super))
		}
		return call("SubClassOf", owlConcept(a.Sub), owlConcept(a.Super))
	case dl.Equivalent:
		return call("EquivalentClasses", each(a.Concepts, owlConcept))
	case dl.Disjoint:
		return call("DisjointClasses", each(a.Concepts, owlConcept))
	case dl.SubRole:
		if len(a.Chain) == 1 {
			return call("SubObjectPropertyOf", owlRole(a.Chain[0]), owlRole(a.Super))
		}
		if len(a.Chain) == 2 && a.Chain[0] == a.Super && a.Chain[1] == a.Super {
			return call("TransitiveObjectProperty", owlRole(a.Super))
		}
		return call("SubObjectPropertyOf", call("ObjectPropertyChain", each(a.Chain, owlRole)), owlRole(a.Super))
	case dl.EquivalentRoles:
		return call("EquivalentObjectProperties", each(a.Roles, owlRole))
	case dl.DisjointRoles:
		return call("DisjointObjectProperties", each(a.Roles, owlRole))
	case dl.InverseRoles:
		if a.First == a.Second {
			return call("SymmetricObjectProperty", owlRole(a.First))
		}
		return call("InverseObjectProperties", owlRole(a.First), owlRole(a.Second))
	case dl.Irreflexive:
		return call("IrreflexiveObjectProperty", owlRole(a.Role))
	case dl.Domain:
		return call("ObjectPropertyDomain", owlRole(a.Role), owlConcept(a.Concept))
	case dl.Range:
		return call("ObjectPropertyRange", owlRole(a.Role), owlConcept(a.Concept))
	case dl.SubDataProperty:
		return call("SubDataPropertyOf", iri(a.Sub), iri(a.Super))
	case dl.ClassAssertion:
		return call("ClassAssertion", owlConcept(a.Concept), iri(a.Individual))
	case dl.RoleAssertion:
		if a.Negated {
			return call("NegativeObjectPropertyAssertion", owlRole(a.Role), iri(a.Subject), iri(a.Object))
		}
		return call("ObjectPropertyAssertion", owlRole(a.Role), iri(a.Subject), iri(a.Object))
	case dl.Same:
		return call("SameIndividual", each(a.Individuals, iri))
	case dl.Different:
		return call("DifferentIndividuals", each(a.Individuals, iri))
	}
	panic(fmt.Sprintf("%T is not OWL", axiom))
}

func owlConcept(concept dl.Concept) string {
	// OWL asks for two operands at least.
	junction := func(construct string, operands []dl.Concept) string {
		if len(operands) == 1 {
			return owlConcept(operands[0])
		}
		return call(construct, each(operands, owlConcept))
	}
	switch c := concept.(type) {
	case dl.Top:
		return "owl:Thing"
	case dl.Bottom:
		return "owl:Nothing"
	case dl.Class:
		return iri(c.Name)
	case dl.Nominal:
		return call("ObjectOneOf", iri(c.Individual))
	case dl.Not:
		return call("ObjectComplementOf", owlConcept(c.Of))
	case dl.And:
		return junction("ObjectIntersectionOf", c.Operands)
	case dl.Or:
		return junction("ObjectUnionOf", c.Operands)
	case dl.Some:
		if nominal, ok := c.Filler.(dl.Nominal); ok {
			return call("ObjectHasValue", owlRole(c.Role), iri(nominal.Individual))
		}
		return call("ObjectSomeValuesFrom", owlRole(c.Role), owlConcept(c.Filler))
	case dl.Only:
		return call("ObjectAllValuesFrom", owlRole(c.Role), owlConcept(c.Filler))
	case dl.AtLeast:
		return call("ObjectMinCardinality", fmt.Sprint(c.N), owlRole(c.Role), owlConcept(c.Filler))
	case dl.AtMost:
		return call("ObjectMaxCardinality", fmt.Sprint(c.N), owlRole(c.Role), owlConcept(c.Filler))
	case dl.Self:
		return call("ObjectHasSelf", owlRole(c.Role))
	case dl.DataRestriction:
		if c.AtMost {
			return call("DataMaxCardinality", fmt.Sprint(c.N), iri(c.Property), owlRange(c.Range))
		}
		if c.N == 1 {
			return call("DataSomeValuesFrom", iri(c.Property), owlRange(c.Range))
		}
		return call("DataMinCardinality", fmt.Sprint(c.N), iri(c.Property), owlRange(c.Range))
	}
	panic(fmt.Sprintf("%T is not OWL", concept))
}

func owlRange(values dl.DataRange) string {
	switch r := values.(type) {
	case dl.DataNot:
		return call("DataComplementOf", owlRange(r.Of))
	case dl.DataAnd:
		return call("DataIntersectionOf", each(r.Operands, owlRange))
	case dl.DataOr:
		return call("DataUnionOf", each(r.Operands, owlRange))
	case dl.DataOneOf:
		return call("DataOneOf", each(r.Values, owlLiteral))
	}
	datatype := values.(dl.Datatype)
	if datatype.Facets == nil {
		return iri(datatype.Name)
	}
	facets := each(datatype.Facets, func(f dl.Facet) string { return iri(f.Name) + " " + owlLiteral(f.Value) })
	return call("DatatypeRestriction", iri(datatype.Name), facets)
}

func owlLiteral(literal dl.Literal) string {
	return fmt.Sprintf("%q^^%s", literal.Text, iri(literal.Datatype))
}
