package ground

import (
	"cmp"
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
)

// A trigger is a literal of an axiom's body that a new atom may match.
type trigger struct {
	axiom    *normal.Axiom
	pattern  *pattern
	position int
}

// sectionTriggers are the triggers that one section has for one predicate.
type sectionTriggers struct {
	section  normal.Section
	triggers []trigger
}

// An axiomIndex holds the axioms other than assertions.
type axiomIndex struct {
	// triggered is indexed by predicate, and sorted by section.
	triggered [][]sectionTriggers
	distinct  map[normal.Predicate]bool
	// By section:
	rules, evals [][]*normal.Axiom
	inhabited    []bool // whether it has any axiom or assertion
	// premises lists for each predicate those that an axiom derives it from.
	premises graph.Lists[normal.Predicate]
}

func isAssertion(a *normal.Axiom) bool {
	return a.Form == normal.Instance || a.Form == normal.Triple || isShared(a)
}

// isShared reports whether an assertion is about equality, and so holds in all contexts if it holds in one.
func isShared(a *normal.Axiom) bool { return a.Form == normal.Same || a.Form == normal.Tagged }

// uninverted returns the predicate under which facts are stored.
func uninverted(p normal.Predicate) normal.Predicate { return max(p, -p) }

func newAxiomIndex(program *normal.Program) *axiomIndex {
	sections := program.Sections()
	b := &axiomIndex{
		triggered: make([][]sectionTriggers, len(program.Symbols)), distinct: map[normal.Predicate]bool{},
		rules: make([][]*normal.Axiom, sections), evals: make([][]*normal.Axiom, sections), inhabited: make([]bool, sections),
	}
	for i := range program.Axioms {
		a := &program.Axioms[i]
		section := a.Section()
		b.inhabited[section] = true
		switch {
		case isAssertion(a):
		case a.Form == normal.EvalClass || a.Form == normal.EvalRole:
			b.evals[section] = append(b.evals[section], a)
		case a.Form == normal.Distinct:
			b.distinct[a.Predicates[0]] = true
		default:
			b.rules[section] = append(b.rules[section], a)
		}
	}
	for _, rules := range b.rules {
		for _, a := range rules {
			b.addTriggers(a)
		}
	}
	b.premises = graph.NewLists(len(program.Symbols), b.dependencies)
	return b
}

// triggersOf returns the literals of a rule's body that bind its variables.
func triggersOf(a *normal.Axiom) (triggers []trigger) {
	pattern := patternOf(a.Form)
	for position, l := range pattern.body {
		if l.predicate(a) != normal.Top || len(pattern.body) == 1 { // otherwise another literal binds the variable
			triggers = append(triggers, trigger{a, pattern, position})
		}
	}
	return triggers
}

func (t trigger) predicate() normal.Predicate {
	return uninverted(t.pattern.body[t.position].predicate(t.axiom))
}

func (t trigger) conclusion() normal.Predicate { return uninverted(t.pattern.head.predicate(t.axiom)) }

func (b *axiomIndex) addTriggers(a *normal.Axiom) {
	for _, t := range triggersOf(a) {
		list := b.triggered[t.predicate()]
		if len(list) == 0 || list[len(list)-1].section != a.Section() {
			list = append(list, sectionTriggers{section: a.Section()})
		}
		last := &list[len(list)-1]
		last.triggers = append(last.triggers, t)
		b.triggered[t.predicate()] = list
	}
}

func (b *axiomIndex) triggeredBy(predicate normal.Predicate) []sectionTriggers {
	if int(predicate) < len(b.triggered) {
		return b.triggered[predicate]
	}
	return nil
}

func findTriggers(list []sectionTriggers, section normal.Section) []trigger {
	i, found := slices.BinarySearchFunc(list, section, func(t sectionTriggers, s normal.Section) int { return cmp.Compare(t.section, s) })
	if !found {
		return nil
	}
	return list[i].triggers
}

func (b *axiomIndex) dependencies(yield func(conclusion, premise normal.Predicate)) {
	for premise, sections := range b.triggered {
		for _, section := range sections {
			for _, t := range section.triggers {
				yield(t.conclusion(), normal.Predicate(premise))
			}
		}
	}
	for _, evals := range b.evals {
		for _, a := range evals {
			yield(a.Predicates[2], a.Predicates[0])
		}
	}
	for tag := range b.distinct {
		yield(normal.Bottom, tag)
	}
}

// A predicateSet has none of the predicates that only a query has.
type predicateSet []bool

func (s predicateSet) has(p normal.Predicate) bool {
	return int(uninverted(p)) < len(s) && s[uninverted(p)]
}

// leadingTo returns the given predicates, and those from which any chain of axioms leads to one of them.
func (b *axiomIndex) leadingTo(predicates ...normal.Predicate) predicateSet {
	return graph.Reach(b.premises, predicates...)
}

// fewLeadingTo is leadingTo for a single query: it takes time for what it finds, and not for every predicate.
func (b *axiomIndex) fewLeadingTo(queue []normal.Predicate) map[normal.Predicate]bool {
	found := map[normal.Predicate]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		if !found[queue[0]] {
			found[queue[0]] = true
			queue = append(queue, b.premises.Of(int32(queue[0]))...)
		}
	}
	return found
}
