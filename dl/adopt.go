package dl

import (
	"fmt"
	"slices"
)

// Adopt declares the names of statements that a [Parser] has read, after
// settling which of those written like r ⊑ s are about roles: the ones that
// mention a role, as some other use or declaration shows it to be.
//
// A name that is then used as both a class and a role is an error.
func (v *Vocabulary) Adopt(statements []*Statement) error {
	var open []*Statement
	for _, s := range statements {
		if !mayBeAboutRoles(s.Axiom) {
			v.DeclareAll(s.Axiom)
		} else {
			open = append(open, s)
		}
	}
	// Roles are few, so it is quicker to look a name up among them than in the vocabulary.
	roles := map[Name]bool{}
	for name := range v.Names(KindRole) {
		roles[name] = v.Kinds(name)&KindClass == 0
	}
	for settled := len(roles) > 0; settled; {
		settled = false
		// The direction alternates, so that a hierarchy settles in few passes in either order.
		slices.Reverse(open)
		open = slices.DeleteFunc(open, func(s *Statement) bool {
			aboutRoles := false
			WalkAxiom(s.Axiom, func(name Name, _ Kind) { aboutRoles = aboutRoles || roles[name] })
			if aboutRoles {
				s.Axiom, settled = roleReading(s.Axiom), true
				v.DeclareAll(s.Axiom)
				WalkAxiom(s.Axiom, func(name Name, kind Kind) { roles[name] = roles[name] || kind == KindRole })
			}
			return aboutRoles
		})
	}
	for _, s := range open {
		v.DeclareAll(s.Axiom)
	}
	return v.mixedUses(statements).Err()
}

func (v *Vocabulary) mixedUses(statements []*Statement) (faults Diagnostics) {
	if !slices.ContainsFunc(v.terms, func(t term) bool { return t.kinds&(KindRole|KindClass) == KindRole|KindClass && t.name.own() }) {
		return nil
	}
	reported := map[Name]bool{}
	for _, s := range statements {
		WalkAxiom(s.Axiom, func(name Name, kind Kind) {
			if kind == KindRole && name.own() && v.Kinds(name)&KindClass != 0 && !reported[name] {
				reported[name] = true
				faults = append(faults, Diagnostic{
					Pos:     s.Pos,
					Message: fmt.Sprintf("%s is a role here, and a class elsewhere", Printer{Vocabulary: v}.Name(name)),
					Advice:  "rename one of the two",
				})
			}
		})
	}
	return faults
}

// firstRole returns the first name that an axiom uses as a class although it is only known as a role, or "".
func (v *Vocabulary) firstRole(axiom Axiom) (role Name) {
	WalkAxiom(axiom, func(name Name, kind Kind) {
		if role == "" && kind == KindClass && v.Kinds(name)&(KindRole|KindClass) == KindRole {
			role = name
		}
	})
	return role
}

func (p *Parser) settleQuery(axiom Axiom) Axiom {
	role := p.Vocabulary.firstRole(axiom)
	if role == "" {
		return axiom
	}
	if mayBeAboutRoles(axiom) {
		return roleReading(axiom)
	}
	name := Printer{Vocabulary: p.Vocabulary}.Name(role)
	p.fail(p.start, "for the things that have one, write ∃"+name+".⊤", "%s is a role, and is used here as a class", name)
	return nil
}

// mayBeAboutRoles reports whether a concept axiom is written just as a role axiom would be.
func mayBeAboutRoles(axiom Axiom) bool {
	all := func(concepts ...Concept) bool {
		return !slices.ContainsFunc(concepts, func(c Concept) bool { return asRole(c).Name == "" })
	}
	switch a := axiom.(type) {
	case SubClass:
		conjunction, isConjunction := a.Sub.(And)
		return all(a.Super) && (all(a.Sub) || isConjunction && all(conjunction.Operands...))
	case Equivalent:
		return all(a.Concepts...)
	case Disjoint:
		return all(a.Concepts...)
	}
	return false
}

// roleReading returns the role axiom that is written like one that may be about roles.
func roleReading(axiom Axiom) Axiom {
	roles := func(concepts ...Concept) (roles []Role) {
		for _, c := range concepts {
			roles = append(roles, asRole(c))
		}
		return roles
	}
	switch a := axiom.(type) {
	case SubClass:
		if conjunction, ok := a.Sub.(And); ok {
			return RoleConjunction{roles(conjunction.Operands...), asRole(a.Super)}
		}
		return SubRole{roles(a.Sub), asRole(a.Super)}
	case Equivalent:
		return EquivalentRoles{roles(a.Concepts...)}
	case Disjoint:
		return DisjointRoles{roles(a.Concepts...)}
	}
	return axiom
}

func asRole(concept Concept) Role {
	switch c := concept.(type) {
	case Class:
		return Role{Name: c.Name}
	case Eval:
		if class, ok := c.Of.(Class); ok {
			return Role{Name: class.Name, In: c.In}
		}
	}
	return Role{}
}
