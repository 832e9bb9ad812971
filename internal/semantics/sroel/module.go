package sroel

import "slices"

// A module is the part of a theory that can matter to a question: the reachability-based
// module of Suntisrivaraporn (2008), which in EL is the ⊥-locality module.
//
// Reasoning starts from some symbols, and a rule can apply only once all its
// premises are reached, whereupon its conclusions are. What no seed reaches can
// be left empty in a countermodel. Individuals cannot be left out of a model in
// that way: [influence] says which of them have to be seeds.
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

// module returns what the seeds reach. It follows an assertion backwards if the test says so.
func (t *theory) module(seeds []symbol, backwards func(*rule) bool) *module {
	m := t.emptyModule()
	m.reach(top)
	m.reach(seeds...)
	for next := 0; next < len(m.symbols); next++ {
		for layer := t; layer != nil; layer = layer.base {
			for _, i := range layer.byPremise[m.symbols[next]] {
				r := layer.rule(i)
				if r.form == backLink && !backwards(r) {
					continue
				}
				if premises := r.premises(); m.has(premises[0]) && m.has(premises[len(premises)-1]) {
					m.rules = append(m.rules, i)
					m.reach(r.conclusions()...)
				}
			}
		}
	}
	slices.Sort(m.symbols)
	m.rules = sortedSet(m.rules)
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
