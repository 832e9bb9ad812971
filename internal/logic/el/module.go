package el

import (
	"slices"

	"github.com/multipref/multipref/dl"
)

// Module returns, in their order, the statements that can bear on concepts
// built from the given names: those whose left side can be reached from them.
// Defaults count like strict axioms. With the nominals read as class names,
// the module has the same consequences for those concepts as the whole.
func Module(statements []*dl.Statement, names []dl.Name) []*dl.Statement {
	m := moduleSearch{statements: statements, reached: map[dl.Name]bool{}, waiting: make(map[dl.Name]int32, len(statements)/2), taken: make([]bool, len(statements))}
	for _, name := range names {
		m.reach(name, 0)
	}
	for i := range statements {
		m.try(int32(i), true)
	}
	for i := 0; i < len(m.queue); i++ {
		for at := m.waiting[m.queue[i]]; at != 0; at = m.waiters[at-1].next {
			m.try(m.waiters[at-1].statement, false)
		}
	}
	var module []*dl.Statement
	for i, statement := range statements {
		if m.taken[i] {
			module = append(module, statement)
		}
	}
	return module
}

type moduleSearch struct {
	statements []*dl.Statement
	taken      []bool
	reached    map[dl.Name]bool
	queue      []dl.Name
	// waiting gives, for a name, 1 + the place of the last of a linked list of waiters.
	waiting map[dl.Name]int32
	waiters []waiter
}

type waiter struct{ statement, next int32 }

func (m *moduleSearch) reach(name dl.Name, _ dl.Kind) {
	if !m.reached[name] {
		m.reached[name] = true
		m.queue = append(m.queue, name)
	}
}

// try takes a statement if it can apply. Otherwise, the first time, it leaves it waiting on the names that may change that.
func (m *moduleSearch) try(place int32, first bool) {
	axiom := m.statements[place].Axiom
	wait := func(name dl.Name, _ dl.Kind) {
		m.waiters = append(m.waiters, waiter{place, m.waiting[name]})
		m.waiting[name] = int32(len(m.waiters))
	}
	switch inclusion, isInclusion := axiom.(dl.SubClass); {
	case m.taken[place]:
	case m.applies(axiom, m.statements[place].Defeasible):
		m.taken[place] = true
		dl.WalkAxiom(axiom, m.reach)
	case first && isInclusion:
		dl.WalkConcept(inclusion.Sub, wait)
	case first:
		dl.WalkAxiom(axiom, wait)
	}
}

func (m *moduleSearch) applies(axiom dl.Axiom, defeasible bool) bool {
	role := func(r dl.Role) bool { return m.reached[r.Name] }
	switch a := axiom.(type) {
	case dl.SubClass:
		if only, ok := a.Super.(dl.Only); ok {
			return m.inhabited(a.Sub) && role(only.Role)
		}
		_, same := a.Super.(dl.Nominal)
		return m.inhabited(a.Sub) || same && m.inhabited(a.Super)
	case dl.Equivalent:
		return slices.ContainsFunc(a.Concepts, m.inhabited)
	case dl.Disjoint:
		first := slices.IndexFunc(a.Concepts, m.inhabited)
		return first >= 0 && (defeasible || slices.ContainsFunc(a.Concepts[first+1:], m.inhabited))
	case dl.SubRole:
		return !slices.ContainsFunc(a.Chain, func(r dl.Role) bool { return !role(r) })
	case dl.EquivalentRoles:
		return slices.ContainsFunc(a.Roles, role)
	case dl.Domain:
		return role(a.Role)
	case dl.Range:
		return role(a.Role)
	case dl.RoleInProduct:
		return role(a.Role)
	case dl.ClassAssertion:
		_, same := a.Concept.(dl.Nominal)
		return m.reached[a.Individual] || same && m.inhabited(a.Concept)
	case dl.RoleAssertion:
		// The object can be given a range.
		return m.reached[a.Subject] || m.reached[a.Object]
	case dl.Same:
		return m.applies(dl.Equivalent{Concepts: nominals(a.Individuals)}, defeasible)
	case dl.Different:
		return m.applies(dl.Disjoint{Concepts: nominals(a.Individuals)}, defeasible)
	}
	return false
}

// inhabited reports whether a concept of the left side can have instances when only the reached names have.
func (m *moduleSearch) inhabited(concept dl.Concept) bool {
	switch c := simplify(concept).(type) {
	case dl.Top:
		return true
	case dl.Class:
		return m.reached[c.Name]
	case dl.Nominal:
		return m.reached[c.Individual]
	case dl.And:
		return !slices.ContainsFunc(c.Operands, func(operand dl.Concept) bool { return !m.inhabited(operand) })
	case dl.Or:
		return slices.ContainsFunc(c.Operands, m.inhabited)
	case dl.Some:
		return m.reached[c.Role.Name] && m.inhabited(c.Filler)
	}
	return false
}
