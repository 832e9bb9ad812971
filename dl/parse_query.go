package dl

import "slices"

// query parses a whole query. The word "presumably" is not reserved: where the text can be read with it as a name, it is one.
func (p *Parser) query() Query {
	place := slices.IndexFunc(p.tokens, func(t token) bool { return t.says("presumably") })
	if place != 0 && (place != 2 || !p.tokens[1].is(":")) {
		return p.plainQuery()
	}
	withoutWord := slices.Delete(slices.Clone(p.tokens), place, place+1)
	warnings := len(p.Warnings)
	query := p.plainQuery()
	if p.err == nil {
		return query
	}
	asName := p.err
	p.tokens, p.next, p.depth, p.err, p.Warnings = withoutWord, 0, 0, nil, p.Warnings[:warnings]
	query = p.plainQuery()
	if p.err != nil && p.err.Pos.Column < asName.Pos.Column {
		p.err = asName // that reading got further
	}
	switch query.Axiom.(type) {
	case ClassAssertion, RoleAssertion:
	default:
		p.fail(p.start, "to ask what holds of a class by default, write T(C) ⊑ D", "presumably goes before an assertion, such as C(a) or r(a, b)")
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
