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
		if roleReading(s.Axiom, false) == nil {
			v.DeclareAll(s.Axiom)
		} else {
			open = append(open, s)
		}
	}
	for settled := true; settled; {
		settled = false
		// The direction alternates, so that a hierarchy settles in few passes in either order.
		slices.Reverse(open)
		open = slices.DeleteFunc(open, func(s *Statement) bool {
			if v.firstRole(s.Axiom) == "" {
				return false
			}
			s.Axiom, settled = roleReading(s.Axiom, true), true
			v.DeclareAll(s.Axiom)
			return true
		})
	}
	var faults Diagnostics
	for _, s := range statements {
		v.DeclareAll(s.Axiom)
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
	return faults.Err()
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
	if reading := roleReading(axiom, true); reading != nil {
		return reading
	}
	name := Printer{Vocabulary: p.Vocabulary}.Name(role)
	p.fail(p.start, "for the things that have one, write ∃"+name+".⊤", "%s is a role, and is used here as a class", name)
	return nil
}

// roleReading returns the role axiom that is written like the given concept
// axiom, or nil if there is none. Unless build is set, only that is meaningful.
func roleReading(axiom Axiom, build bool) Axiom {
	var concepts []Concept
	switch a := axiom.(type) {
	case SubClass:
		if conjunction, ok := a.Sub.(And); ok {
			concepts = append(slices.Clip(conjunction.Operands), a.Super)
		} else {
			concepts = []Concept{a.Sub, a.Super}
		}
	case Equivalent:
		concepts = a.Concepts
	case Disjoint:
		concepts = a.Concepts
	default:
		return nil
	}
	if slices.ContainsFunc(concepts, func(c Concept) bool { return asRole(c).Name == "" }) {
		return nil
	}
	if !build {
		return axiom
	}
	roles := make([]Role, len(concepts))
	for i, c := range concepts {
		roles[i] = asRole(c)
	}
	last := len(roles) - 1
	switch axiom.(type) {
	case Equivalent:
		return EquivalentRoles{roles}
	case Disjoint:
		return DisjointRoles{roles}
	}
	if last > 1 {
		return RoleConjunction{roles[:last], roles[last]}
	}
	return SubRole{roles[:last], roles[last]}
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
