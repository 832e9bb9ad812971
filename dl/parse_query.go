package dl

import "slices"

// query parses a whole query. The word "presumably" is not reserved: where the text can be read with it as a name, it is one.
func (p *Parser) query() Query {
	place := slices.IndexFunc(p.tokens, func(t token) bool { return t.says("presumably") })
	if place != 0 && (place != 2 || !p.tokens[1].is(":")) {
		return p.plainQuery()
	}
	tokens, warnings := p.tokens, len(p.Warnings)
	read := func(asWord bool) Query {
		p.tokens, p.next, p.depth, p.err, p.Warnings = slices.Clone(tokens), 0, 0, nil, p.Warnings[:warnings]
		if !asWord {
			return p.plainQuery()
		}
		p.tokens = slices.Delete(p.tokens, place, place+1)
		return p.presumption()
	}
	// Only a keyword next can make both readings succeed. Otherwise the word goes first, since an unknown name is slow to warn of.
	next := &tokens[place+1]
	wordFirst := next.is("not") || !next.isOperator() && !next.says(sections...)
	query := read(wordFirst)
	if first := p.err; first != nil {
		query = read(!wordFirst)
		if p.err != nil && (p.err.Pos.Column < first.Pos.Column || wordFirst && p.err.Pos.Column == first.Pos.Column) {
			p.err = first // that reading got further
		}
	}
	return query
}

func (p *Parser) presumption() Query {
	first := p.peek()
	query := p.plainQuery()
	switch query.Axiom.(type) {
	case ClassAssertion, RoleAssertion:
	default:
		p.fail(p.at(first), "to ask what holds of a class by default, write T(C) ⊑ D", "presumably goes before an assertion, such as C(a) or r(a, b)")
	}
	query.Presumably = true
	return query
}

func (p *Parser) plainQuery() Query {
	context := p.context()
	axioms := p.axioms()
	for i := 0; i < len(axioms) && p.err == nil; i++ {
		axioms[i] = p.settleQuery(axioms[i])
	}
	axiom := p.asOne(axioms)
	if p.peek().kind != tokenEnd {
		p.unexpected("the end")
	}
	return Query{Axiom: axiom, Pos: p.start, Context: context}
}
