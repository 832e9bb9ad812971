package dl

import (
	"fmt"
	"math/bits"
	"slices"
)

// Adopt declares the names of statements that a [Parser] has read, after
// settling which of those written like r ⊑ s are about roles: the ones that
// mention a role, as some other use or declaration shows it to be.
//
// A name that is then used as two of a class, a role and a data property is an error.
func (v *Vocabulary) Adopt(statements []*Statement) error {
	plain, open := make([]*Statement, 0, len(statements)), make([]*Statement, 0, len(statements))
	for _, s := range statements {
		if !mayBeAboutRoles(s.Axiom) {
			plain = append(plain, s)
		} else {
			open = append(open, s)
		}
	}
	v.declareEach(plain)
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
	v.declareEach(open)
	return v.mixedUses(statements).Err()
}

func (v *Vocabulary) mixedUses(statements []*Statement) (faults Diagnostics) {
	const exclusive = KindClass | KindRole | KindDataProperty
	isMixed := func(t term) bool { return bits.OnesCount8(uint8(t.kinds&exclusive)) > 1 && t.name.own() }
	if !slices.ContainsFunc(v.terms, isMixed) {
		return nil
	}
	reported := map[Name]bool{}
	for _, s := range statements {
		WalkAxiom(s.Axiom, func(name Name, kind Kind) {
			if kind&(KindRole|KindDataProperty) != 0 && isMixed(v.find(name)) && !reported[name] {
				reported[name] = true
				faults = append(faults, Diagnostic{
					Pos:     s.Pos,
					Message: fmt.Sprintf("%s is %s here, and %s elsewhere", Printer{Vocabulary: v}.Name(name), kind.noun(), (v.Kinds(name) & exclusive &^ kind).noun()),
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
	if mayBeAboutRoles(axiom) && p.Vocabulary.firstRole(axiom) != "" {
		axiom = roleReading(axiom)
	}
	p.checkKinds(axiom)
	return axiom
}

// checkKinds reports the names that a question uses in another way than the knowledge base does.
func (p *Parser) checkKinds(axiom Axiom) {
	WalkAxiom(axiom, func(name Name, used Kind) {
		known := p.Vocabulary.Kinds(name)
		if known == 0 || known&used != 0 {
			return
		}
		text, at := Printer{Vocabulary: p.Vocabulary}.Name(name), p.tokenOf(name)
		message := fmt.Sprintf("%s is %s, and is used here as %s", text, known.noun(), used.noun())
		switch {
		case used == KindClass && known&(KindRole|KindDataProperty) != 0:
			p.fail(p.at(at), "for the things that have one, write ∃"+text+".⊤", "%s", message)
		case used == KindClass:
			p.warn(at, message, "for the class of just this individual, write {"+text+"}")
		case used == KindIndividual && known&KindClass != 0:
			p.warn(at, message, fmt.Sprintf("for its instances, write %s ⊑ C or ∃r.%s", text, text))
		case used == KindIndividual:
			p.warn(at, message, "to ask about the property itself, write it like Transitive: "+text)
		default:
			p.warn(at, message, "")
		}
	})
}

// tokenOf returns the first token that means a name.
func (p *Parser) tokenOf(name Name) *token {
	for i := range p.tokens {
		if t := &p.tokens[i]; t.isName() && p.meaning(t) == name {
			return t
		}
	}
	return &p.tokens[0]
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
