package logic

import (
	"slices"

	"github.com/multipref/multipref/dl"
)

// A Question asks which claims hold of the instances of a subject.
type Question struct {
	Subject dl.Concept
	// Typical restricts it to the typical instances.
	Typical bool
	Claims  []Claim
}

// A Claim is a concept, given by the kinds of element that are not in it.
type Claim []Counterexample

// A Counterexample describes the elements that are a Has and no Lacks.
// So the claim ¬D is not settled by D's being underivable: the element is free to be a D.
type Counterexample struct{ Has, Lacks dl.Concept }

// ClaimOf returns the claim of being in a concept that could stand on the left of an inclusion.
func ClaimOf(concept dl.Concept) Claim { return Claim{{Has: dl.And{}, Lacks: concept}} }

// A Conclusion is something that the typical instances of a subject may turn out to be.
type Conclusion struct {
	Concept dl.Concept
	Claim   Claim
	// Stated is set if a default that the subject strictly falls under says so itself.
	Stated bool
}

// Witness returns a class that no knowledge base can mention, which marks one element.
func Witness() dl.Class { return dl.Class{Name: "<witness>"} }

// Inclusions returns inclusions that are all entailed just when an axiom is, and reports whether it knows of such.
func Inclusions(axiom dl.Axiom) (inclusions []dl.SubClass, ok bool) {
	add := func(sub, super dl.Concept) { inclusions = append(inclusions, dl.SubClass{Sub: sub, Super: super}) }
	addRoles := func(chain []dl.Role, super dl.Role) {
		var path dl.Concept = Witness()
		for _, role := range slices.Backward(chain) {
			path = dl.Some{Role: role, Filler: path}
		}
		add(path, dl.Some{Role: super, Filler: Witness()})
	}
	switch a := axiom.(type) {
	case dl.SubClass:
		add(a.Sub, a.Super)
	case dl.Equivalent:
		for i, concept := range a.Concepts {
			add(concept, a.Concepts[(i+1)%len(a.Concepts)])
		}
	case dl.Disjoint:
		for i, concept := range a.Concepts {
			for _, other := range a.Concepts[i+1:] {
				add(concept, dl.Not{Of: other})
			}
		}
	case dl.SubRole:
		addRoles(a.Chain, a.Super)
	case dl.EquivalentRoles:
		for i := range a.Roles {
			addRoles(a.Roles[i:i+1], a.Roles[(i+1)%len(a.Roles)])
		}
	case dl.InverseRoles:
		a.Second.Inverse = !a.Second.Inverse
		return Inclusions(dl.EquivalentRoles{Roles: []dl.Role{a.First, a.Second}})
	case dl.Domain:
		add(dl.Some{Role: a.Role, Filler: dl.Top{}}, a.Concept)
	case dl.Range:
		add(dl.Top{}, dl.Only{Role: a.Role, Filler: a.Concept})
	case dl.RoleInProduct:
		add(dl.Some{Role: a.Role, Filler: dl.Top{}}, a.From)
		add(dl.Top{}, dl.Only{Role: a.Role, Filler: a.To})
	case dl.ClassAssertion:
		add(dl.Nominal{Individual: a.Individual}, a.Concept)
	case dl.RoleAssertion:
		add(AssertionAsInclusion(a))
	case dl.Same:
		return Inclusions(dl.Equivalent{Concepts: Nominals(a.Individuals)})
	case dl.Different:
		return Inclusions(dl.Disjoint{Concepts: Nominals(a.Individuals)})
	default:
		return nil, false
	}
	return inclusions, true
}

// KindOf names the kind of an axiom that is no inclusion, in the plural.
func KindOf(axiom dl.Axiom) string {
	switch a := axiom.(type) {
	case dl.RoleConjunction:
		return "role conjunctions"
	case dl.ProductInRole:
		return "concept products"
	case dl.InverseRoles:
		return "inverse roles"
	case dl.DisjointRoles:
		return "disjoint roles"
	case dl.Irreflexive:
		return "irreflexive roles"
	case dl.SubDataProperty:
		return "data property inclusions"
	case dl.ForeignAxiom:
		return a.Construct + " axioms"
	}
	return "unknown constructs"
}

// UnsupportedConcept names the kind of a concept that no logic takes, in the plural.
func UnsupportedConcept(concept dl.Concept) string {
	switch c := concept.(type) {
	case dl.Self:
		return "Self restrictions"
	case dl.Typical:
		return "uses of T( ) other than as a whole left side"
	case dl.Eval:
		return "eval expressions"
	case dl.ForeignConcept:
		return c.Construct + " expressions"
	}
	return "unknown constructs"
}

// UnsupportedRole names the kind of a role that no logic takes, in the plural, or returns "".
func UnsupportedRole(role dl.Role) string {
	switch {
	case role.In != nil:
		return "eval expressions"
	case role.Name == dl.OWLTopRole:
		return "uses of the universal role"
	}
	return ""
}

// DefaultInclusions returns the C ⊑ D of each default T(C) ⊑ D that a defeasible axiom states, or else names what kind
// of axiom it is. An equivalence or a disjointness is a default in each direction.
func DefaultInclusions(axiom dl.Axiom) (inclusions []dl.SubClass, construct string) {
	eachPair := func(concepts []dl.Concept, super func(dl.Concept) dl.Concept) {
		for i, sub := range concepts {
			for j, other := range concepts {
				if i != j {
					inclusions = append(inclusions, dl.SubClass{Sub: sub, Super: super(other)})
				}
			}
		}
	}
	switch a := axiom.(type) {
	case dl.SubClass, dl.Domain:
		inclusions, _ = Inclusions(a)
	case dl.Equivalent:
		eachPair(a.Concepts, func(c dl.Concept) dl.Concept { return c })
	case dl.Disjoint:
		eachPair(a.Concepts, func(c dl.Concept) dl.Concept { return dl.Not{Of: c} })
	case dl.ClassAssertion, dl.RoleAssertion, dl.Same, dl.Different:
		construct = "defeasible assertions"
	case dl.ForeignAxiom:
		construct = a.Construct + " axioms"
	default:
		construct = "defeasible role axioms"
	}
	return inclusions, construct
}

// Nominals returns {a} for each individual.
func Nominals(individuals []dl.Name) []dl.Concept {
	concepts := make([]dl.Concept, len(individuals))
	for i, individual := range individuals {
		concepts[i] = dl.Nominal{Individual: individual}
	}
	return concepts
}

// AssertionAsInclusion returns {a} and ∃r.{b} for r(a, b), without an inverse.
func AssertionAsInclusion(a dl.RoleAssertion) (sub, super dl.Concept) {
	if a.Role.Inverse {
		a.Role.Inverse, a.Subject, a.Object = false, a.Object, a.Subject
	}
	super = dl.Some{Role: a.Role, Filler: dl.Nominal{Individual: a.Object}}
	if a.Negated {
		super = dl.Not{Of: super}
	}
	return dl.Nominal{Individual: a.Subject}, super
}

// Conjuncts returns the operands of nested conjunctions.
func Conjuncts(concept dl.Concept) (all []dl.Concept) {
	and, ok := concept.(dl.And)
	if !ok {
		return []dl.Concept{concept}
	}
	for _, operand := range and.Operands {
		all = append(all, Conjuncts(operand)...)
	}
	return all
}
