package sroel

import "slices"

// An influence knows how elements affect one another, and so which individuals
// of a consistent knowledge base a question can do without. The analysis is this package's own.
//
// Facts flow from a successor to its predecessor, which a module follows by
// itself. A rule that sends facts any other way is said to write: it makes an
// element equal to an individual, or gives an individual a range, or makes an
// element typical and so orders the ranks. Individuals that can reach such a
// rule are in every module.
//
// An individual that only points at another matters only as the place of a
// contradiction, and there is none unless the question changes what is known of
// the other. So these join a module only if something in it writes.
//
// With a concept product any element can affect any other, and all are needed.
type influence struct {
	theory *theory
	// ranged holds the roles that have a range, or a superrole with one.
	ranged map[symbol]bool
	// touching holds the symbols whose instances can write or point.
	touching map[symbol]bool
	// writers are the individuals that can write, and touchers those that can write or point.
	writers, touchers []symbol

	conceptInfluence
}

func newInfluence(t *theory) *influence {
	in := &influence{theory: t, ranged: map[symbol]bool{}}
	for s, n := range t.nodes {
		if n.kind == kindRole && len(t.ranges(symbol(s))) > 0 {
			in.ranged[symbol(s)] = true
		}
	}
	in.touching = t.leadingTo(t.touches, always)
	in.touchers = t.individualsAmong(in.touching)
	in.writers = t.individualsAmong(t.leadingTo(func(r *rule) bool { return in.writes(t, r) }, in.informs))
	return in
}

func always(*rule) bool { return true }

// touches reports whether a rule writes, or points at an individual. Assertions
// between individuals do not count, since a module can follow those backwards.
func (t *theory) touches(r *rule) bool {
	conclusions := r.conclusions()
	switch t.node(conclusions[len(conclusions)-1]).kind {
	case kindNominal:
		isAssertion := r.form == subClass || r.form == supEx || r.form == backLink
		return !isAssertion || t.node(r.args[0]).kind != kindNominal
	case kindTypical:
		return r.form != typicalOf
	}
	return false
}

func (in *influence) writes(t *theory, r *rule) bool {
	points := r.form == supEx && t.node(r.args[2]).kind == kindNominal && !in.ranged[r.args[1]]
	return !points && t.touches(r)
}

// informs reports whether a back link says something of the individual that it starts from.
func (in *influence) informs(r *rule) bool { return r.args[2] == top || in.ranged[r.args[2]] }

// module returns the module of a question.
func (in *influence) module(q *question, prototype bool) *module {
	if q.everyone || q.hasProduct {
		return q.module(append(q.seeds(), in.theory.nominals...), always)
	}
	m := q.module(append(q.seeds(), in.writers...), in.informs)
	if q.describesIndividual(prototype) || slices.ContainsFunc(m.rules, func(i int32) bool { return in.writes(q.theory, q.rule(i)) }) {
		return q.module(append(q.seeds(), in.touchers...), always)
	}
	return m
}

// describesIndividual reports whether a question assumes something of an individual of the knowledge base.
func (q *question) describesIndividual(prototype bool) bool {
	for _, assumed := range q.assumed {
		for _, m := range assumed {
			equated := q.node(m.class).kind == kindNominal && len(assumed) > 1 && !prototype
			if equated || m.who < q.firstSymbol {
				return true
			}
		}
	}
	return false
}

// leadingTo returns the symbols from which a wanted rule may be reached, if the other premises on the way are.
func (t *theory) leadingTo(wanted, backwards func(*rule) bool) map[symbol]bool {
	leading := map[symbol]bool{}
	var todo []symbol
	note := func(r *rule) {
		premises := r.premises()
		for _, s := range premises {
			// Everything is a ⊤, so it counts only where it is all that the rule asks for.
			if !leading[s] && (s != top || premises[0] == premises[len(premises)-1]) {
				leading[s] = true
				todo = append(todo, s)
			}
		}
	}
	for i := range t.rules {
		if wanted(&t.rules[i]) {
			note(&t.rules[i])
		}
	}
	if len(todo) == 0 {
		return leading
	}
	byConclusion := map[symbol][]*rule{}
	for i := range t.rules {
		if r := &t.rules[i]; r.form != backLink || backwards(r) {
			for _, s := range r.conclusions() {
				byConclusion[s] = append(byConclusion[s], r)
			}
		}
	}
	for next := 0; next < len(todo); next++ {
		for _, r := range byConclusion[todo[next]] {
			note(r)
		}
	}
	return leading
}

func (t *theory) individualsAmong(symbols map[symbol]bool) []symbol {
	return slices.DeleteFunc(slices.Clone(t.nominals), func(s symbol) bool { return !symbols[s] && !symbols[top] })
}
