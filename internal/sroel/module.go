package sroel

import "slices"

// A module is the part of a theory that can matter to a question.
//
// Reasoning starts from some symbols, and a rule can apply only once all its
// premises are reached, whereupon its conclusions are. What no seed reaches can
// be left empty in a countermodel. Individuals cannot be left out of a model in
// that way, but of a consistent knowledge base only these are needed: the ones
// that are reached, those that assertions connect to them, and the loud ones.
type module struct {
	theory  *theory
	reached []uint64
	// symbols and rules are sorted.
	symbols []symbol
	rules   []int32
}

func (m *module) has(s symbol) bool { return m.reached[s/64]&(1<<(s%64)) != 0 }

func (m *module) reach(symbols ...symbol) {
	for _, s := range symbols {
		if !m.has(s) {
			m.reached[s/64] |= 1 << (s % 64)
			m.symbols = append(m.symbols, s)
		}
	}
}

func (t *theory) emptyModule() *module {
	return &module{theory: t, reached: make([]uint64, t.size()/64+1)}
}

// module returns what the seeds reach.
func (t *theory) module(seeds []symbol) *module {
	m := t.emptyModule()
	m.reach(top)
	m.reach(seeds...)
	for next := 0; next < len(m.symbols); next++ {
		for layer := t; layer != nil; layer = layer.base {
			for _, i := range layer.byPremise[m.symbols[next]] {
				r := layer.rule(i)
				if premises := r.premises(); m.has(premises[0]) && m.has(premises[len(premises)-1]) {
					m.rules = append(m.rules, i)
					m.reach(r.conclusions()...)
				}
			}
		}
	}
	slices.Sort(m.symbols)
	slices.Sort(m.rules)
	m.rules = slices.Compact(m.rules)
	return m
}

// whole returns all of the theory.
func (t *theory) whole() *module {
	m := t.emptyModule()
	for s := range symbol(t.size()) {
		m.reach(s)
	}
	for i := range t.ruleCount() {
		m.rules = append(m.rules, i)
	}
	return m
}

// ofForm returns the module's rules of one form.
func (m *module) ofForm(f form) []*rule {
	var rules []*rule
	for _, i := range m.rules {
		if r := m.theory.rule(i); r.form == f {
			rules = append(rules, r)
		}
	}
	return rules
}

// loudSymbols returns the symbols whose instances can affect elements that they
// have no path to or from. That takes a nominal, through which facts reach an
// individual, or a T as a conclusion, through which they order the ranks. With
// a concept product any element can affect any other.
func (t *theory) loudSymbols() map[symbol]bool {
	loud := map[symbol]bool{}
	var todo []symbol
	blame := func(r *rule) {
		premises := r.premises()
		for _, s := range premises {
			// Everything is a ⊤, so it is to blame only where it is all that the rule asks for.
			if !loud[s] && (s != top || premises[0] == premises[len(premises)-1]) {
				loud[s] = true
				todo = append(todo, s)
			}
		}
	}
	for i := range t.rules {
		if t.isLoud(&t.rules[i]) {
			blame(&t.rules[i])
		}
	}
	if len(todo) == 0 {
		return loud
	}
	byConclusion := map[symbol][]*rule{}
	for i := range t.rules {
		for _, s := range t.rules[i].conclusions() {
			byConclusion[s] = append(byConclusion[s], &t.rules[i])
		}
	}
	for next := 0; next < len(todo); next++ {
		for _, r := range byConclusion[todo[next]] {
			blame(r)
		}
	}
	return loud
}

func (t *theory) isLoud(r *rule) bool {
	conclusions := r.conclusions()
	switch t.node(conclusions[len(conclusions)-1]).kind {
	case kindNominal:
		assertion := r.form == subClass || r.form == supEx || r.form == assertedOf
		return !assertion || t.node(r.args[0]).kind != kindNominal
	case kindTypical:
		return r.form != typicalOf
	}
	return false
}
