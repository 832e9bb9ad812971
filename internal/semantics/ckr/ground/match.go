package ground

import (
	"math"

	"github.com/multipref/multipref/internal/semantics/ckr/normal"
)

// A step is one ground instance of a rule.
type step struct {
	head fact
	// guard is the zero fact unless the step can be overridden.
	guard  fact
	body   []atom
	source int32
	// pruned is set when the clash stands in for an equality that leads to it.
	pruned bool
}

// A matcher finds the steps that an atom takes part in.
type matcher struct {
	*Grounding
	facts *store
	// rulesOf gives the uses of a context that have rules.
	rulesOf func(ContextID) []use
	take    func(step)
	// limit is the last atom that may be used. A later one finds the step on its own turn.
	limit atom
	// These choose the steps to find: those that cannot be overridden, and those that can.
	strict, defeasible bool

	body []atom
	// The match under way.
	trigger
	contextID ContextID
	guarded   bool
}

// newMatcher returns a matcher of all steps, by any atoms of a store.
func (g *Grounding) newMatcher(facts *store, take func(step)) *matcher {
	rulesOf := func(contextID ContextID) []use { return g.Contexts[contextID].rules }
	return &matcher{Grounding: g, facts: facts, rulesOf: rulesOf, take: take, limit: math.MaxInt32, strict: true, defeasible: true}
}

// seeks reports whether the matcher looks for the steps of a use.
func (m *matcher) seeks(u *use) bool {
	return u.overridable() && m.defeasible || !u.overridable() && m.strict
}

func (m *matcher) visit(a atom) {
	f := m.facts.entry(a).fact
	switch {
	case f.isGuard():
		return
	case f.predicate == normal.Equal:
		if m.strict {
			m.merge(a, f.x, f.y)
			m.merge(a, f.y, f.x)
		}
		return
	}
	m.applyRules(a, f)
	if m.strict {
		m.applyEval(a, f)
		m.substitute(a, f)
		m.distinguish(a, f)
	}
}

// applyRules goes through the sections that have a trigger for a fact, or through those of its context, whichever are fewer.
func (m *matcher) applyRules(a atom, f fact) {
	uses, triggered := m.rulesOf(f.contextID), m.axioms.triggeredBy(f.predicate)
	if len(triggered) <= len(uses) {
		for _, t := range triggered {
			if u := findUse(uses, t.section); u != nil {
				m.apply(u, t.triggers, a, f)
			}
		}
		return
	}
	for i := range uses {
		m.apply(&uses[i], findTriggers(triggered, uses[i].section), a, f)
	}
}

func (m *matcher) apply(u *use, triggers []trigger, a atom, f fact) {
	if !m.seeks(u) {
		return
	}
	for _, t := range triggers {
		body, holds := m.withPremise(append(m.body[:0], a), f.contextID, u.section)
		if holds && m.wants(t.axiom) {
			m.body, m.guarded = body, u.overridable()
			m.start(t, f)
		}
	}
}

func (m *matcher) start(t trigger, f fact) {
	m.trigger, m.contextID = t, f.contextID
	l := t.pattern.body[t.position]
	first, second := f.x, f.y
	if l.predicate(t.axiom) < 0 {
		first, second = second, first
	}
	if l.first == l.second && first != second {
		return
	}
	b := binding{none, none, none, t.axiom.A, none}
	b[l.first], b[l.second] = first, second
	m.join(b, 1<<t.position)
}

// join matches the literals that are not yet done: first those that are mere look-ups, then one that follows a role.
func (m *matcher) join(b binding, done uint) {
	next := -1
	for i, l := range m.pattern.body {
		predicate := l.predicate(m.axiom)
		if done&(1<<i) != 0 || predicate == normal.Top {
			continue
		}
		first, second := b[l.first] != none, b[l.second] != none
		switch {
		case predicate == normal.Bottom:
			return
		case first && (second || l.second == absent):
			a, ok := m.facts.find(newFact(m.contextID, predicate, b[l.first], b[l.second]))
			if !ok || a > m.limit {
				return
			}
			m.body, done = append(m.body, a), done|1<<i
		case next < 0 && (first || second):
			next = i
		}
	}
	if next < 0 {
		m.conclude(b)
	} else {
		m.follow(b, done|1<<next, m.pattern.body[next])
	}
}

func (m *matcher) follow(b binding, done uint, l literal) {
	predicate, from, to := l.predicate(m.axiom), l.first, l.second
	if b[from] == none {
		predicate, from, to = -predicate, to, from
	}
	size := len(m.body)
	for a, successor := range m.facts.successors(m.contextID, predicate, b[from]) {
		if a <= m.limit {
			m.body, b[to] = append(m.body[:size], a), successor
			m.join(b, done)
		}
	}
}

func (m *matcher) conclude(b binding) {
	l := m.pattern.head
	s := step{head: newFact(m.contextID, l.predicate(m.axiom), b[l.first], b[l.second]), source: m.axiom.Source}
	if s.head.predicate == normal.Top {
		return
	}
	if l.slot == equal {
		if b[y] >= b[z] {
			return // the same instance is found the other way round
		}
		// Two who are known to differ are not merged, even as a possibility: that would copy all their facts.
		if one, other, ok := m.knownToDiffer(b[y], b[z]); ok && !m.exhaustive {
			s.head, s.pruned, m.body = fact{}, true, append(m.body, one, other)
		}
	}
	if m.guarded {
		who := [3]individual{none, none, none}
		copy(who[:], b[:m.pattern.width])
		s.guard = guardOf(m.contextID, s.source, who[0], who[1], who[2])
	}
	s.body = m.body
	m.take(s)
}

// knownToDiffer finds two strict tags that keep two individuals apart.
func (m *matcher) knownToDiffer(one, other individual) (atom, atom, bool) {
	for a := range m.facts.about(one, subject) {
		if tag := m.facts.entry(a).fact; a < m.strictAtoms && m.axioms.distinct[tag.predicate] {
			for b, number := range m.facts.successors(Global, tag.predicate, other) {
				if b < m.strictAtoms && number != tag.y {
					return a, b, true
				}
			}
		}
	}
	return 0, 0, false
}

func (m *matcher) builtIn(head fact, one, other atom) {
	if one <= m.limit && other <= m.limit {
		m.body = append(m.body[:0], one, other)
		m.take(step{head: head, body: m.body, source: normal.NoSource})
	}
}

// applyEval applies
//
//	P(x) in d    d is a Q    eval(P, Q) ⊑ R holds in c
//	──────────────────────────────────────────────────
//	                    R(x) in c
func (m *matcher) applyEval(a atom, f fact) {
	for _, r := range m.evalRules[contextKey{f.contextID, f.predicate}] {
		body, holds := m.withPremise(append(m.body[:0], a), r.target, r.axiom.Section())
		body, isMember := m.withMembership(body, f.contextID, r.axiom.Predicates[1])
		if holds && isMember {
			m.body = body
			m.take(step{head: newFact(r.target, r.axiom.Predicates[2], f.x, f.y), body: body, source: r.axiom.Source})
		}
	}
}

// substitute applies, to a new P(x, …),
//
//	P(x, …)    x = y
//	────────────────
//	    P(y, …)
//
// Facts travel along the stated and derived equalities, so those need no transitive closure.
func (m *matcher) substitute(a atom, f fact) {
	if f.predicate == normal.Top || !m.facts.equalities {
		return
	}
	for equality, other := range m.facts.equals(f.x) {
		m.builtIn(f.with(subject, other), a, equality)
	}
	if f.y != none && m.program.Kind(f.predicate) != normal.Tag {
		for equality, other := range m.facts.equals(f.y) {
			m.builtIn(f.with(object, other), a, equality)
		}
	}
}

// merge applies the rule of substitute to a new equality.
func (m *matcher) merge(equality atom, from, to individual) {
	for side := range 2 {
		for a := range m.facts.about(from, side) {
			m.builtIn(m.facts.entry(a).with(side, to), a, equality)
		}
	}
}

func (f fact) with(side int, who individual) fact {
	if side == subject {
		f.x = who
	} else {
		f.y = who
	}
	return f
}

// distinguish applies
//
//	x bears i under P    x bears j under P    i ≠ j
//	───────────────────────────────────────────────
//	                      ⊥
func (m *matcher) distinguish(a atom, f fact) {
	if f.contextID != Global || !m.axioms.distinct[f.predicate] {
		return
	}
	for other := range m.facts.successors(Global, f.predicate, f.x) {
		if other != a {
			m.builtIn(fact{}, a, other)
		}
	}
}
