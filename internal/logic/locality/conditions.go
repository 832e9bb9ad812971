package locality

import "github.com/multipref/multipref/dl"

// The functions here are the grammar of ⊥-locality, negated. Each returns the node that is on unless the form of its
// argument shows it to be empty, or everything, or true, when all that is outside the signature is empty.

const topDataProperty dl.Name = "http://www.w3.org/2002/07/owl#topDataProperty"

func each[T any](items []T, condition func(T) node) []node {
	nodes := make([]node, len(items))
	for i, item := range items {
		nodes[i] = condition(item)
	}
	return nodes
}

// nonLocal is on if an axiom may fail.
func (c *circuit) nonLocal(axiom dl.Axiom) node {
	switch a := axiom.(type) {
	case dl.SubClass:
		if isNominal(a.Sub) {
			return c.notTop(a.Super)
		}
		return c.and(c.notBottom(a.Sub), c.notTop(a.Super))
	case dl.Equivalent:
		return c.notAllAlike(a.Concepts)
	case dl.Disjoint:
		return c.atLeastTwo(each(a.Concepts, c.notBottom))
	case dl.SubRole:
		return c.and(append(each(a.Chain, c.role), notUniversal(a.Super.Name))...)
	case dl.RoleConjunction:
		return c.and(append(each(a.Roles, c.role), notUniversal(a.Super.Name))...)
	case dl.EquivalentRoles:
		return c.or(each(a.Roles, c.role)...)
	case dl.DisjointRoles:
		return c.atLeastTwo(each(a.Roles, c.role))
	case dl.InverseRoles:
		return c.or(c.role(a.First), c.role(a.Second))
	case dl.Irreflexive:
		return c.role(a.Role)
	case dl.Domain:
		return c.and(c.role(a.Role), c.notTop(a.Concept))
	case dl.Range:
		return c.and(c.role(a.Role), c.notTop(a.Concept))
	case dl.ProductInRole:
		return c.and(c.notBottom(a.From), c.notBottom(a.To), notUniversal(a.Role.Name))
	case dl.RoleInProduct:
		return c.and(c.role(a.Role), c.or(c.notTop(a.From), c.notTop(a.To)))
	case dl.ClassAssertion:
		return c.notTop(a.Concept)
	case dl.RoleAssertion:
		if a.Negated {
			return c.role(a.Role)
		}
		return notUniversal(a.Role.Name)
	case dl.SubDataProperty:
		return c.and(c.property(a.Sub), notUniversal(a.Super))
	case dl.ForeignAxiom:
		if a.NamedOnly {
			return c.and(c.notBottom(a.Premise), anyIndividual)
		}
		return c.notBottom(a.Premise)
	}
	return always
}

// notAllAlike is on unless the concepts are all empty, or all everything.
func (c *circuit) notAllAlike(concepts []dl.Concept) node {
	return c.and(c.or(each(concepts, c.notBottom)...), c.or(each(concepts, c.notTop)...))
}

// notBottom is on if a concept may have an instance. For nil it always is.
func (c *circuit) notBottom(concept dl.Concept) node {
	switch x := concept.(type) {
	case dl.Class:
		return c.name(x.Name)
	case dl.Bottom:
		return never
	case dl.Nominal:
		if c.local {
			return c.name(x.Individual)
		}
	case dl.And:
		return c.and(each(x.Operands, c.notBottom)...)
	case dl.Or:
		return c.or(each(x.Operands, c.notBottom)...)
	case dl.Not:
		return c.notTop(x.Of)
	case dl.Some:
		return c.and(c.role(x.Role), c.notBottom(x.Filler))
	case dl.AtLeast:
		if x.N > 0 {
			return c.and(c.role(x.Role), c.notBottom(x.Filler))
		}
	case dl.Self:
		return c.role(x.Role)
	case dl.Typical:
		return c.notBottom(x.Of)
	case dl.Eval:
		return c.notBottom(x.Of)
	case dl.DataRestriction:
		if !x.AtMost && x.N > 0 {
			return c.property(x.Property)
		}
	}
	return always
}

// notTop is on if some element may be outside a concept.
func (c *circuit) notTop(concept dl.Concept) node {
	switch x := concept.(type) {
	case dl.Top:
		return never
	case dl.And:
		return c.or(each(x.Operands, c.notTop)...)
	case dl.Or:
		return c.and(each(x.Operands, c.notTop)...)
	case dl.Not:
		return c.notBottom(x.Of)
	case dl.Only:
		return c.and(c.role(x.Role), c.notTop(x.Filler))
	case dl.AtMost:
		return c.and(c.role(x.Role), c.notBottom(x.Filler))
	case dl.AtLeast:
		if x.N == 0 {
			return never
		}
	case dl.DataRestriction:
		if x.AtMost {
			return c.property(x.Property)
		}
		if x.N == 0 {
			return never
		}
	}
	return always
}

// role is on if a role may link anything. Inverting it or evaluating it in other contexts makes no difference.
func (c *circuit) role(role dl.Role) node { return c.property(role.Name) }

func (c *circuit) property(name dl.Name) node {
	switch name {
	case dl.OWLTopRole, topDataProperty:
		return always
	case dl.OWLBottomRole:
		return never
	}
	return c.name(name)
}

// notUniversal is on if a role or data property may fail to link some pair.
func notUniversal(name dl.Name) node {
	if name == dl.OWLTopRole || name == topDataProperty {
		return never
	}
	return always
}
