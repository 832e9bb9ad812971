package sroel

import (
	"slices"

	"github.com/multipref/multipref/dl"
)

// rewrite returns axioms that together say what the given one says. They are of
// the forms SubClass, Range, SubRole, RoleConjunction and ProductInRole, unless
// the axiom has no such form: then it is returned as it is.
func rewrite(axiom dl.Axiom) []dl.Axiom {
	switch a := axiom.(type) {
	case dl.SubClass:
		if only, ok := a.Super.(dl.Only); ok && is[dl.Top](a.Sub) {
			return rewrite(dl.Range{Role: only.Role, Concept: only.Filler})
		}
		if is[dl.Class](a.Sub) && is[dl.Class](a.Super) {
			break
		}
		return inclusion(a.Sub, a.Super)
	case dl.ProductInRole:
		return []dl.Axiom{dl.ProductInRole{From: plain(a.From), To: plain(a.To), Role: a.Role}}
	case dl.Equivalent:
		return equivalence(a.Concepts)
	case dl.Disjoint:
		return disjointness(a.Concepts)
	case dl.Domain:
		if a.Role.Inverse {
			return rewrite(dl.Range{Role: inverted(a.Role), Concept: a.Concept})
		}
		return inclusion(dl.Some{Role: a.Role, Filler: dl.Top{}}, a.Concept)
	case dl.Range:
		if a.Role.Inverse {
			return rewrite(dl.Domain{Role: inverted(a.Role), Concept: a.Concept})
		}
		return mapped(conjuncts(plain(a.Concept)), func(c dl.Concept) dl.Axiom { return dl.Range{Role: a.Role, Concept: c} })
	case dl.RoleInProduct:
		return append(rewrite(dl.Domain{Role: a.Role, Concept: a.From}), rewrite(dl.Range{Role: a.Role, Concept: a.To})...)
	case dl.Irreflexive:
		return inclusion(dl.Self{Role: a.Role}, dl.Bottom{})
	case dl.EquivalentRoles:
		return pairs(a.Roles, func(r, s dl.Role) []dl.Axiom {
			return []dl.Axiom{dl.SubRole{Chain: []dl.Role{r}, Super: s}, dl.SubRole{Chain: []dl.Role{s}, Super: r}}
		})
	case dl.DisjointRoles:
		return pairs(a.Roles, func(r, s dl.Role) []dl.Axiom {
			return []dl.Axiom{dl.RoleConjunction{Roles: []dl.Role{r, s}, Super: dl.Role{Name: dl.OWLBottomRole}}}
		})
	case dl.SubRole:
		if a.Super.Name == dl.OWLTopRole {
			return nil // It says nothing, and the universal role is costly.
		}
	case dl.ClassAssertion:
		return inclusion(nominal(a.Individual), a.Concept)
	case dl.RoleAssertion:
		return roleAssertion(a)
	case dl.Same:
		return equivalence(mapped(a.Individuals, nominal))
	case dl.Different:
		return disjointness(mapped(a.Individuals, nominal))
	}
	return []dl.Axiom{axiom}
}

func inclusion(sub, super dl.Concept) []dl.Axiom {
	return []dl.Axiom{dl.SubClass{Sub: plain(sub), Super: plain(super)}}
}

// rewriteDefault returns the inclusions T(C) ⊑ D that a defeasible axiom stands
// for. An equivalence or a disjointness is a default in each direction.
func rewriteDefault(axiom dl.Axiom) (defaults []dl.Axiom, ok bool) {
	var concepts []dl.Concept
	negate := false
	switch a := axiom.(type) {
	case dl.SubClass:
		return inclusion(dl.Typical{Of: a.Sub}, a.Super), true
	case dl.Domain:
		return inclusion(dl.Typical{Of: dl.Some{Role: a.Role, Filler: dl.Top{}}}, a.Concept), true
	case dl.Equivalent:
		concepts = a.Concepts
	case dl.Disjoint:
		concepts, negate = a.Concepts, true
	default:
		return nil, false
	}
	return pairs(concepts, func(c, d dl.Concept) []dl.Axiom {
		tc, td := dl.Typical{Of: c}, dl.Typical{Of: d}
		if negate {
			c, d = dl.Not{Of: c}, dl.Not{Of: d}
		}
		return append(inclusion(tc, d), inclusion(td, c)...)
	}), true
}

// plain spells out with ∃ and ¬ whatever in a concept is only another way of writing them.
func plain(concept dl.Concept) dl.Concept {
	switch c := concept.(type) {
	case dl.And:
		return dl.And{Pos: c.Pos, Operands: mapped(c.Operands, plain)}
	case dl.Or:
		return dl.Or{Pos: c.Pos, Operands: mapped(c.Operands, plain)}
	case dl.Some:
		return dl.Some{Pos: c.Pos, Role: c.Role, Filler: plain(c.Filler)}
	case dl.Typical:
		return dl.Typical{Pos: c.Pos, Of: plain(c.Of)}
	case dl.Not:
		return complement(plain(c.Of), c.Pos)
	case dl.Only:
		switch banned := complement(plain(c.Filler), c.Pos); banned.(type) {
		case dl.Not:
		case dl.Bottom:
			return dl.Top{Pos: c.Pos}
		default:
			return dl.Not{Pos: c.Pos, Of: dl.Some{Pos: c.Pos, Role: c.Role, Filler: banned}}
		}
	case dl.AtMost:
		if c.N == 0 {
			return plain(dl.Not{Pos: c.Pos, Of: dl.Some{Pos: c.Pos, Role: c.Role, Filler: c.Filler}})
		}
	case dl.AtLeast:
		if c.N == 0 {
			return dl.Top{Pos: c.Pos}
		}
		if c.N == 1 {
			return plain(dl.Some{Pos: c.Pos, Role: c.Role, Filler: c.Filler})
		}
	}
	return concept
}

func complement(concept dl.Concept, pos dl.Pos) dl.Concept {
	switch c := concept.(type) {
	case dl.Top:
		return dl.Bottom{Pos: pos}
	case dl.Bottom:
		return dl.Top{Pos: pos}
	case dl.Not:
		return c.Of
	}
	return dl.Not{Pos: pos, Of: concept}
}

// equivalence ties each concept to a class name if there is one, so that a
// concept outside the logic does not part the others.
func equivalence(concepts []dl.Concept) []dl.Axiom {
	hub := max(slices.IndexFunc(concepts, is[dl.Class]), 0)
	var axioms []dl.Axiom
	for i, c := range concepts {
		if i != hub {
			axioms = append(axioms, inclusion(concepts[hub], c)...)
			axioms = append(axioms, inclusion(c, concepts[hub])...)
		}
	}
	return axioms
}

// disjointness separates the two halves of the list, and then the halves of
// each half, which takes far less than an axiom for each pair.
func disjointness(concepts []dl.Concept) []dl.Axiom {
	if len(concepts) < 2 {
		return nil
	}
	first, second := concepts[:len(concepts)/2], concepts[len(concepts)/2:]
	apart := inclusion(dl.Or{Operands: first}, dl.Not{Of: dl.Or{Operands: second}})
	return slices.Concat(apart, disjointness(first), disjointness(second))
}

func roleAssertion(a dl.RoleAssertion) []dl.Axiom {
	if a.Role.Inverse {
		a.Role, a.Subject, a.Object = inverted(a.Role), a.Object, a.Subject
	}
	link := linkTo(a.Role, a.Object)
	if a.Negated {
		link = dl.Not{Of: link}
	}
	return inclusion(nominal(a.Subject), link)
}

// conjuncts returns concepts whose intersection is c, taking ⊓ and ¬(… ⊔ …) apart.
func conjuncts(c dl.Concept) []dl.Concept {
	switch c := c.(type) {
	case dl.And:
		return slices.Concat(mapped(c.Operands, conjuncts)...)
	case dl.Not:
		return mapped(disjuncts(c.Of), func(d dl.Concept) dl.Concept { return dl.Not{Pos: c.Pos, Of: d} })
	}
	return []dl.Concept{c}
}

// disjuncts returns concepts whose union is c.
func disjuncts(c dl.Concept) []dl.Concept {
	if or, ok := c.(dl.Or); ok {
		return slices.Concat(mapped(or.Operands, disjuncts)...)
	}
	return []dl.Concept{c}
}

func nominal(individual dl.Name) dl.Concept { return dl.Nominal{Individual: individual} }

func linkTo(role dl.Role, individual dl.Name) dl.Concept {
	return dl.Some{Role: role, Filler: nominal(individual)}
}

func inverted(role dl.Role) dl.Role {
	role.Inverse = !role.Inverse
	return role
}

func pairs[T any](items []T, relate func(a, b T) []dl.Axiom) []dl.Axiom {
	var axioms []dl.Axiom
	for i, a := range items {
		for _, b := range items[i+1:] {
			axioms = append(axioms, relate(a, b)...)
		}
	}
	return axioms
}

func is[T dl.Concept](c dl.Concept) bool {
	_, ok := c.(T)
	return ok
}

func mapped[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
