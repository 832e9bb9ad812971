package dl

import "slices"

func (p *Parser) axiom() Axiom {
	if axiom := p.functionalAxiom(); axiom != nil {
		return axiom
	}
	switch second := p.ahead(1); {
	case p.asking && p.isTriple():
		p.fail(p.start, "for a triple, use --semantics rdfs or rdfs-inheritance", "this is a triple, not an axiom")
	case !p.peek().isName():
	case second.is("=") || second.is("SameAs"):
		return Same{list(p, p.name, "=", "SameAs")}
	case second.is("≠") || second.is("DifferentFrom"):
		return Different{list(p, p.name, "≠", "DifferentFrom")}
	case second.is("Type") && p.ahead(2).kind != tokenEnd && !p.peek().is("not"):
		individual := p.name()
		p.next++
		return ClassAssertion{p.concept(), individual}
	}
	if p.aboutRoles() {
		return p.roleAxiom()
	}
	return p.conceptAxiom()
}

// isTriple reports whether the text is three terms as Turtle writes them.
func (p *Parser) isTriple() bool {
	predicate := p.ahead(1)
	return p.peek().isName() && p.ahead(2).isName() && (p.ahead(3).kind == tokenEnd || p.ahead(3).is(".")) &&
		(predicate.kind == tokenPrefixed || predicate.kind == tokenIRI || predicate.text == "a")
}

// functionalAxiom parses Dis(r, s), Inv(r, s), Irr(r), r(a, b) and ¬r(a, b). It returns nil if the axiom is none of these.
func (p *Parser) functionalAxiom() Axiom {
	switch {
	case p.acceptCall("Dis"):
		roles := []Role{p.role()}
		p.expect(",")
		roles = append(roles, list(p, p.role, ",")...)
		p.expect(")")
		return DisjointRoles{roles}
	case p.acceptCall("Inv"):
		first := p.role()
		p.expect(",")
		second := p.role()
		p.expect(")")
		return InverseRoles{first, second}
	case p.acceptCall("Irr"):
		role := p.role()
		p.expect(")")
		return Irreflexive{role}
	}
	// A role assertion is told by its end: "(" name "," name ")".
	end := len(p.tokens) - 1
	if end-p.next < 6 || !p.tokens[end-5].is("(") || !p.tokens[end-3].is(",") || !p.tokens[end-1].is(")") || p.tokens[end-6].is("eval") {
		return nil
	}
	assertion := RoleAssertion{Negated: p.accept("¬", "not"), Role: p.role()}
	p.expect("(")
	assertion.Subject = p.name()
	p.expect(",")
	assertion.Object = p.name()
	p.expect(")")
	return assertion
}

// aboutRoles reports whether the axiom's form alone shows that its left side is made of roles.
func (p *Parser) aboutRoles() bool {
	after, inverse := p.afterRole(0)
	if p.peek().is("not") || p.startsWordRestriction() {
		return false
	}
	if inverse || after.isAny("∘", "o", "Domain", "Range", "InverseOf") {
		return true
	}
	for i := range p.tokens[p.next:] {
		switch t := p.ahead(i); t.key {
		case "SubPropertyOf":
			return true
		case "×":
			return after.is("⊑")
		case "⊑", "≡", "⊓":
			// An inverse that no "some" or the like follows stands for itself.
			if next, inverse := p.afterRole(i + 1); inverse && next.kind != tokenWord {
				return true
			}
		}
	}
	return false
}

func (p *Parser) roleAxiom() Axiom {
	first := p.role()
	switch {
	case p.accept("Domain"):
		return Domain{first, p.concept()}
	case p.accept("Range"):
		return Range{first, p.concept()}
	case p.accept("InverseOf"):
		return InverseRoles{first, p.role()}
	case p.accept("≡", "EquivalentTo"):
		return EquivalentRoles{append([]Role{first}, list(p, p.role, "≡", "EquivalentTo")...)}
	case p.accept("∘", "o"):
		return SubRole{append([]Role{first}, list(p, p.role, "∘", "o")...), p.superRole()}
	case p.accept("⊓", "and"):
		return RoleConjunction{append([]Role{first}, list(p, p.role, "⊓", "and")...), p.superRole()}
	case slices.ContainsFunc(p.tokens, func(t token) bool { return t.is("×") }) && p.accept("⊑", "SubPropertyOf"):
		from := p.concept()
		p.expect("×")
		return RoleInProduct{first, from, p.concept()}
	}
	return SubRole{[]Role{first}, p.superRole()}
}

func (p *Parser) superRole() Role {
	if !p.accept("⊑", "SubPropertyOf") {
		p.unexpected("⊑ or SubPropertyOf")
	}
	return p.role()
}

func (p *Parser) conceptAxiom() Axiom {
	first := p.concept()
	switch {
	case p.accept("⊑", "SubClassOf"):
		return SubClass{first, p.concept()}
	case p.accept("≡", "EquivalentTo"):
		return Equivalent{append([]Concept{first}, list(p, p.concept, "≡", "EquivalentTo")...)}
	case p.accept("DisjointWith"):
		return Disjoint{append([]Concept{first}, list(p, p.concept, "DisjointWith")...)}
	case p.accept("×"):
		return ProductInRole{first, p.concept(), p.superRole()}
	case p.accept("("):
		individual := p.name()
		p.expect(")")
		return ClassAssertion{first, individual}
	case p.peek().kind == tokenEnd:
		p.fail(p.at(p.peek()), "write an inclusion such as C ⊑ D or T(C) ⊑ D, or an assertion such as C(a)", "this is a concept, not an axiom")
	default:
		p.unexpected("⊑, ≡ or an individual in parentheses")
	}
	return nil
}
