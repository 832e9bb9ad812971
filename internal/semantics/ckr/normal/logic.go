package normal

import (
	"cmp"

	"github.com/multipref/multipref/dl"
)

// The functions of this file name the first construct that puts something
// outside SROIQ-RL, or return "" if it is inside.

const (
	upperEval        = "eval expressions outside contexts and modules"
	metaDefault      = "defaults in the meta-knowledge"
	globalPersistent = "persistent axioms in the global knowledge"
	existentials     = "existential restrictions on the right"
)

func advice(construct string) string {
	switch construct {
	case upperEval, globalPersistent:
		return "move it into a context or a module"
	case metaDefault:
		return "make it strict, or move it to the global defaults"
	case existentials:
		return "name the successor, as in ∃r.{a}"
	}
	return ""
}

// Accepts reports whether a statement is inside the logic, given the right place in a CKR.
func Accepts(s *dl.Statement) bool { return checker{}.axiom(s.Axiom) == "" }

// A checker knows the grammar.
type checker struct {
	// eval is why no eval may stand here, if none may.
	eval string
}

func first[T any](items []T, check func(T) string) string {
	for _, item := range items {
		if construct := check(item); construct != "" {
			return construct
		}
	}
	return ""
}

func (c checker) axiom(axiom dl.Axiom) string {
	switch a := axiom.(type) {
	case dl.SubClass:
		return cmp.Or(c.left(a.Sub), c.right(a.Super))
	case dl.Equivalent:
		return cmp.Or(first(a.Concepts, c.left), first(a.Concepts, c.right))
	case dl.Disjoint:
		return first(a.Concepts, c.left)
	case dl.SubRole:
		if a.Super.Name == dl.OWLTopRole {
			return ""
		}
		return cmp.Or(first(a.Chain, c.leftRole), c.rightRole(a.Super))
	case dl.EquivalentRoles:
		return first(a.Roles, c.rightRole)
	case dl.DisjointRoles:
		return first(a.Roles, c.leftRole)
	case dl.InverseRoles:
		return cmp.Or(c.rightRole(a.First), c.rightRole(a.Second))
	case dl.Irreflexive:
		return c.leftRole(a.Role)
	case dl.Domain:
		return cmp.Or(c.leftRole(a.Role), c.right(a.Concept))
	case dl.Range:
		return cmp.Or(c.leftRole(a.Role), c.right(a.Concept))
	case dl.ClassAssertion:
		return c.right(a.Concept)
	case dl.RoleAssertion:
		return c.rightRole(a.Role)
	case dl.Same, dl.Different:
		return ""
	case dl.RoleConjunction:
		return "role conjunctions"
	case dl.ProductInRole, dl.RoleInProduct:
		return "concept products"
	case dl.SubDataProperty:
		return "data property inclusions"
	case dl.ForeignAxiom:
		return a.Construct + " axioms"
	}
	return "axioms of an unknown kind"
}

func (c checker) left(concept dl.Concept) string {
	switch x := plain(concept).(type) {
	case dl.Class, dl.Top, dl.Bottom, dl.Nominal:
		return ""
	case dl.And:
		return first(x.Operands, c.left)
	case dl.Or:
		return first(x.Operands, c.left)
	case dl.Some:
		return cmp.Or(c.leftRole(x.Role), c.left(x.Filler))
	case dl.Eval:
		return cmp.Or(c.eval, c.left(x.Of), checker{upperEval}.left(x.In))
	case dl.Not:
		return "negations on the left"
	case dl.Only:
		return "universal restrictions on the left"
	}
	return neitherSide(concept)
}

func (c checker) right(concept dl.Concept) string {
	switch x := plain(concept).(type) {
	case dl.Class, dl.Top, dl.Bottom:
		return ""
	case dl.Not:
		return c.left(x.Of)
	case dl.And:
		return first(x.Operands, c.right)
	case dl.Only:
		return cmp.Or(c.leftRole(x.Role), c.right(x.Filler))
	case dl.Some:
		if _, ok := plain(x.Filler).(dl.Nominal); !ok {
			return existentials
		}
		return c.rightRole(x.Role)
	case dl.AtMost:
		if x.N <= 1 {
			return cmp.Or(c.leftRole(x.Role), c.left(x.Filler))
		}
	case dl.Or:
		return "unions on the right"
	case dl.Nominal:
		return "nominals on the right"
	case dl.Eval:
		return "eval expressions on the right"
	}
	return neitherSide(concept)
}

func neitherSide(concept dl.Concept) string {
	switch x := plain(concept).(type) {
	case dl.AtMost, dl.AtLeast:
		return "cardinality restrictions other than ≤0 and ≤1 on the right"
	case dl.Self:
		return "Self restrictions"
	case dl.Typical:
		return "typicality operators"
	case dl.DataRestriction:
		return "data restrictions"
	case dl.ForeignConcept:
		return x.Construct + " expressions"
	}
	return "concepts of an unknown kind"
}

func (c checker) leftRole(role dl.Role) string {
	if role.Name == dl.OWLTopRole || role.Name == dl.OWLBottomRole {
		return "top and bottom roles"
	}
	if role.In == nil {
		return ""
	}
	return cmp.Or(c.eval, checker{upperEval}.left(role.In))
}

func (c checker) rightRole(role dl.Role) string {
	if role.In != nil {
		return "eval expressions on the right"
	}
	return c.leftRole(role)
}

// plain removes the roundabout spellings from the top of a concept.
func plain(concept dl.Concept) dl.Concept {
	switch x := concept.(type) {
	case dl.And:
		if len(x.Operands) == 1 {
			return plain(x.Operands[0])
		}
	case dl.Or:
		if len(x.Operands) == 1 {
			return plain(x.Operands[0])
		}
	case dl.Not:
		if inner, ok := plain(x.Of).(dl.Not); ok {
			return plain(inner.Of)
		}
	case dl.AtLeast:
		if x.N == 1 {
			return dl.Some{Pos: x.Pos, Role: x.Role, Filler: x.Filler}
		}
	}
	return concept
}

// parts splits a strict axiom into those that say the same together, so that some may be kept without the others.
func parts(axiom dl.Axiom) []dl.Axiom {
	var all []dl.Axiom
	switch a := axiom.(type) {
	case dl.Equivalent:
		for i, sub := range a.Concepts {
			for j, super := range a.Concepts {
				if i != j {
					all = append(all, parts(dl.SubClass{Sub: sub, Super: super})...)
				}
			}
		}
		return all
	case dl.SubClass:
		if and, ok := a.Super.(dl.And); ok {
			for _, super := range and.Operands {
				all = append(all, parts(dl.SubClass{Sub: a.Sub, Super: super})...)
			}
			return all
		}
	case dl.ClassAssertion:
		if and, ok := a.Concept.(dl.And); ok {
			for _, concept := range and.Operands {
				all = append(all, parts(dl.ClassAssertion{Concept: concept, Individual: a.Individual})...)
			}
			return all
		}
	}
	return []dl.Axiom{axiom}
}
