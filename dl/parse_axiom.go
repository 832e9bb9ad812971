package dl

import "slices"

// axioms parses a text that states one axiom or, in some of Manchester's forms, several.
func (p *Parser) axioms() []Axiom {
	if axioms := p.headedAxioms(); axioms != nil {
		return axioms
	}
	if axiom := p.functionalAxiom(); axiom != nil {
		return []Axiom{axiom}
	}
	switch second := p.ahead(1); {
	case p.asking && p.isTriple():
		p.fail(p.start, p.adviceOnTriple(), "this is a triple, not an axiom")
	case !p.peek().isName():
	case second.is("=") || second.is("SameAs"):
		return []Axiom{Same{list(p, p.name, "=", "SameAs", ",")}}
	case second.is("≠") || second.is("DifferentFrom"):
		return p.differences()
	case p.peek().is("not"):
	case second.is("Type") && p.ahead(2).kind != tokenEnd, second.says("Types") && !p.peek().is("inverse"):
		individual := p.name()
		p.next++
		return each(p, p.concept, func(c Concept) Axiom { return ClassAssertion{c, individual} })
	case second.says("Facts") && !p.peek().is("inverse"):
		return p.facts()
	case p.startsDataPropertyAxiom():
		return p.dataPropertyAxioms(p.name())
	}
	if p.aboutRoles() {
		return p.roleAxioms()
	}
	return p.conceptAxioms()
}

// each parses the items after a keyword, and makes an axiom of each. Only a keyword in words takes several.
func each[T any](p *Parser, item func() T, axiom func(T) Axiom) []Axiom {
	takesList := p.err == nil && p.tokens[p.next-1].kind == tokenWord
	axioms := []Axiom{axiom(item())}
	for takesList && p.accept(",") {
		axioms = append(axioms, axiom(item()))
	}
	return axioms
}

// related parses the rest of "A ≡ B ≡ C", which relates all to each other, or of "A EquivalentTo B, C", which relates A to each.
func related[T any](p *Parser, first T, item func() T, axiom func([]T) Axiom, keywords ...string) []Axiom {
	rest := func() []T { return list(p, item, keywords...) }
	return each(p, rest, func(others []T) Axiom { return axiom(append([]T{first}, others...)) })
}

func (p *Parser) differences() []Axiom {
	first := p.name()
	p.accept("≠", "DifferentFrom")
	return related(p, first, p.name, func(names []Name) Axiom { return Different{names} }, "≠", "DifferentFrom")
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
		roles := several(p, p.role)
		p.expect(")")
		return p.disjointProperties(roles)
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
	if !p.endsWithPair() {
		return nil
	}
	negated, role := p.accept("¬", "not"), p.role()
	p.expect("(")
	subject := p.name()
	p.expect(",")
	fact := p.fact(negated, role, subject)
	p.expect(")")
	return fact
}

// endsWithPair reports whether the text ends like r(a, b), where b may be a value.
func (p *Parser) endsWithPair() bool {
	last := len(p.tokens) - 2
	if last-p.next < 5 || !p.tokens[last].is(")") {
		return false
	}
	const longestValue = 3 // "7", ^^ and a datatype
	for open := last - 4; open > p.next && open >= last-3-longestValue; open-- {
		if p.tokens[open].is("(") {
			return p.tokens[open+2].is(",") && !p.tokens[open-1].is("eval")
		}
	}
	return false
}

// fact parses the object of an assertion, which is an individual or a value.
func (p *Parser) fact(negated bool, role Role, subject Name) Axiom {
	if !p.takesData(role) {
		return RoleAssertion{Role: role, Subject: subject, Object: p.name(), Negated: negated}
	}
	concept := hasValue(p.start, role.Name, p.literal())
	if negated {
		concept = Not{p.start, concept}
	}
	return ClassAssertion{concept, subject}
}

// aboutRoles reports whether the axiom's form alone shows that its left side is made of roles.
func (p *Parser) aboutRoles() bool {
	after, inverse := p.afterRole(0)
	if p.peek().is("not") || p.startsWordRestriction() {
		return false
	}
	if inverse || after.isAny("∘", "o", "Domain", "Range", "InverseOf") || after.says("Characteristics", "SubPropertyChain") {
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

func (p *Parser) roleAxioms() []Axiom {
	first := p.role()
	switch {
	case p.accept("Domain"):
		return each(p, p.concept, func(c Concept) Axiom { return Domain{first, c} })
	case p.accept("Range"):
		if p.takesData(first) {
			return p.dataRanges(first.Name)
		}
		return each(p, p.concept, func(c Concept) Axiom { return Range{first, c} })
	case p.accept("InverseOf"):
		return each(p, p.role, func(r Role) Axiom { return InverseRoles{first, r} })
	case p.acceptWord("Characteristics"):
		return each(p, p.characteristicWord, func(word *token) Axiom { return p.characteristic(word, first) })
	case p.acceptWord("SubPropertyChain"):
		return []Axiom{SubRole{list(p, p.role, "∘", "o"), first}}
	case p.accept("≡", "EquivalentTo"):
		return related(p, first, p.role, func(roles []Role) Axiom { return EquivalentRoles{roles} }, "≡", "EquivalentTo")
	case p.accept("DisjointWith"):
		return related(p, first, p.role, p.disjointProperties, "DisjointWith")
	case p.accept("∘", "o"):
		return []Axiom{SubRole{append([]Role{first}, list(p, p.role, "∘", "o")...), p.superRole()}}
	case p.accept("⊓", "and"):
		return []Axiom{RoleConjunction{append([]Role{first}, list(p, p.role, "⊓", "and")...), p.superRole()}}
	case slices.ContainsFunc(p.tokens, func(t token) bool { return t.is("×") }) && p.accept("⊑", "SubPropertyOf"):
		from := p.concept()
		p.expect("×")
		return []Axiom{RoleInProduct{first, from, p.concept()}}
	case p.accept("⊑", "SubPropertyOf"):
		return each(p, p.role, func(r Role) Axiom { return SubRole{[]Role{first}, r} })
	}
	p.unexpected("⊑ or SubPropertyOf")
	return nil
}

func (p *Parser) superRole() Role {
	if !p.accept("⊑", "SubPropertyOf") {
		p.unexpected("⊑ or SubPropertyOf")
	}
	return p.role()
}

func (p *Parser) conceptAxioms() []Axiom {
	first := p.concept()
	switch {
	case p.accept("⊑", "SubClassOf"):
		return each(p, p.concept, func(c Concept) Axiom { return SubClass{first, c} })
	case p.accept("≡", "EquivalentTo"):
		return related(p, first, p.concept, func(all []Concept) Axiom { return Equivalent{all} }, "≡", "EquivalentTo")
	case p.accept("DisjointWith"):
		return related(p, first, p.concept, func(all []Concept) Axiom { return Disjoint{all} }, "DisjointWith")
	case p.acceptWord("DisjointUnionOf"):
		parts := several(p, p.concept)
		return []Axiom{Equivalent{[]Concept{first, Or{parts[0].Position(), parts}}}, Disjoint{parts}}
	case p.accept("×"):
		return []Axiom{ProductInRole{first, p.concept(), p.superRole()}}
	case p.accept("("):
		individual := p.name()
		p.expect(")")
		return []Axiom{ClassAssertion{first, individual}}
	case p.peek().kind == tokenEnd:
		p.fail(p.at(p.peek()), "write an inclusion such as C ⊑ D or T(C) ⊑ D, or an assertion such as C(a)", "this is a concept, not an axiom")
	default:
		p.unexpected("⊑, ≡ or an individual in parentheses")
	}
	return nil
}
