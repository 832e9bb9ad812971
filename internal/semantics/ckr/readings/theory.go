// Package readings decides what holds under every justified set of exceptions.
// It knows no description logic: its input is a ground Horn theory.
//
// Each instance of a default is a guard, an atom that no rule derives and that
// stands in the body of the instance's rules. An exception switches a guard off.
// It is justified when the instance's body is derived and its head would clash,
// which is just when switching the guard on again would derive [Clash]. So the
// guards that a justified set leaves on are a maximal consistent set of guards,
// and each maximal consistent set is justified. This package calls such a set a reading;
// in the literature on SAT it is a maximal satisfiable subset, and a guard is a selector.
//
// Four steps keep the search small:
//
//  1. [Reduce] settles, in linear time, the atoms that hold in all readings or in none.
//  2. For one goal, a subproblem takes the guards that support it and those in conflict with them.
//  3. Where subproblems are large, one more pass settles what holds for a local reason, and finds two sample readings.
//  4. clingo looks for a reading without the goal (lp/ckr_search.lp). The tests
//     by contradiction are added as they turn out to matter, each with only the atoms that it can touch.
//
// With an [Order], only the preferred readings count, and "every reading" means those. Reduce then also settles the
// guards that win their conflicts by priority (parts.go), and what still depends on the order has a search of its own (prefer.go).
package readings

import "slices"

// An Atom is a proposition. The atoms of a theory are numbered from 0.
type Atom = int32

// Clash is the atom of inconsistency.
const Clash Atom = 0

// Rules is a list of Horn rules, stored flat. The zero value is empty.
type Rules struct {
	heads  []Atom
	ends   []int32
	bodies []Atom
}

// Add appends the rule head ← body.
func (r *Rules) Add(head Atom, body ...Atom) {
	r.heads = Push(r.heads, head)
	r.bodies = Push(r.bodies, body...)
	r.ends = Push(r.ends, int32(len(r.bodies)))
}

// Push is append, but doubles even a long list. Small steps would leave several times its size as garbage.
func Push(list []int32, more ...int32) []int32 {
	if size := len(list) + len(more); size > cap(list) {
		list = append(make([]int32, 0, 2*size), list...)
	}
	return append(list, more...)
}

// Append adds the rules of another list.
func (r *Rules) Append(more *Rules) {
	for i := range more.Len() {
		r.Add(more.Head(i), more.Body(i)...)
	}
}

// Len returns the number of rules.
func (r *Rules) Len() int32 { return int32(len(r.heads)) }

// Head returns the head of a rule.
func (r *Rules) Head(rule int32) Atom { return r.heads[rule] }

// Body returns the body of a rule, which must not be changed.
func (r *Rules) Body(rule int32) []Atom {
	start := int32(0)
	if rule > 0 {
		start = r.ends[rule-1]
	}
	return r.bodies[start:r.ends[rule]:r.ends[rule]]
}

// A Theory is a list of rules with its indexes. It is only read.
type Theory struct {
	*Rules
	atoms             int32
	byPremise, byHead index
}

// NewTheory indexes rules over the given number of atoms.
func NewTheory(rules *Rules, atoms int32) *Theory {
	return &Theory{
		Rules: rules, atoms: atoms,
		byPremise: newIndex(atoms, rules.Len(), rules.Body),
		byHead:    newIndex(atoms, rules.Len(), func(rule int32) []Atom { return rules.heads[rule : rule+1] }),
	}
}

// An index lists rules by atom. A rule that has an atom twice is listed twice.
type index struct{ starts, rules []int32 }

func newIndex(atoms, rules int32, atomsOf func(rule int32) []Atom) index {
	starts := make([]int32, atoms+1)
	for rule := range rules {
		for _, a := range atomsOf(rule) {
			starts[a]++
		}
	}
	for a := range atoms {
		starts[a+1] += starts[a]
	}
	listed := make([]int32, starts[atoms])
	for rule := rules - 1; rule >= 0; rule-- {
		for _, a := range atomsOf(rule) {
			starts[a]--
			listed[starts[a]] = rule
		}
	}
	return index{starts, listed}
}

func (x index) of(a Atom) []int32 { return x.rules[x.starts[a]:x.starts[a+1]] }

// Ancestors marks the atoms from which some rules lead to the goal, and the goal.
func (t *Theory) Ancestors(goal Atom) []bool {
	marked := make([]bool, t.atoms)
	t.walkBack(goal, marked, t.byHead.of)
	return marked
}

// InConflictWith marks the atoms that lead to a clash to which one of the given ones leads too.
func (t *Theory) InConflictWith(atoms []Atom) []bool {
	marked := make([]bool, t.atoms)
	clashes := keep(t.leadingFrom(atoms, t.Ancestors(Clash)), func(rule int32) bool { return t.Head(rule) == Clash })
	t.walkBack(Clash, marked, func(a Atom) []int32 {
		if a == Clash {
			return clashes
		}
		return t.byHead.of(a)
	})
	return marked
}

// walkBack marks the goal and, breadth first, the premises of the chosen rules
// of each marked atom. It returns the atoms in that order.
func (t *Theory) walkBack(goal Atom, marked []bool, rulesOf func(Atom) []int32) []Atom {
	marked[goal] = true
	found := []Atom{goal}
	for i := 0; i < len(found); i++ {
		for _, rule := range rulesOf(found[i]) {
			for _, a := range t.Body(rule) {
				if !marked[a] {
					marked[a] = true
					found = append(found, a)
				}
			}
		}
	}
	return found
}

// leadingFrom returns, each once, the rules on the paths from some atoms through the marked ones.
func (t *Theory) leadingFrom(atoms []Atom, marked []bool) (rules []int32) {
	reached, taken := map[Atom]bool{}, map[int32]bool{}
	for queue := slices.Clone(atoms); len(queue) > 0; queue = queue[1:] {
		for _, rule := range t.byPremise.of(queue[0]) {
			head := t.Head(rule)
			if !marked[head] || taken[rule] {
				continue
			}
			taken[rule] = true
			rules = append(rules, rule)
			if !reached[head] {
				reached[head] = true
				queue = append(queue, head)
			}
		}
	}
	return rules
}

// keep returns the atoms that pass a test, in a new list.
func keep(atoms []Atom, test func(Atom) bool) (kept []Atom) {
	for _, a := range atoms {
		if test(a) {
			kept = Push(kept, a)
		}
	}
	return kept
}
