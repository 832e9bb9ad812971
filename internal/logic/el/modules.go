package el

import (
	"maps"
	"slices"

	"github.com/multipref/multipref/dl"
)

// Modules finds many modules of the same statements, each without reading them all again. It is safe for concurrent use.
type Modules struct {
	// start is the search before any name is given.
	start moduleSearch
	// defaultsTaken also marks every default, which keeps a search from following it.
	defaultsTaken []bool
}

// NewModules indexes the statements.
func NewModules(statements []*dl.Statement) *Modules {
	x := &Modules{
		start:         moduleSearch{statements: statements, reached: map[dl.Name]bool{}, waiting: make(map[dl.Name]int32, len(statements)/2), taken: make([]bool, len(statements))},
		defaultsTaken: make([]bool, len(statements)),
	}
	for i, statement := range statements {
		if name := keystone(statement.Axiom); name != "" {
			x.start.waiters = append(x.start.waiters, waiter{int32(i), x.start.waiting[name]})
			x.start.waiting[name] = int32(len(x.start.waiters))
		} else {
			x.start.try(int32(i), true)
		}
		x.defaultsTaken[i] = x.start.taken[i] || statement.Defeasible
	}
	return x
}

// keystone returns a class without which an axiom cannot apply, or "". The axiom
// waits on that alone, since thousands would otherwise wait on one role.
func keystone(axiom dl.Axiom) dl.Name {
	inclusion, ok := axiom.(dl.SubClass)
	if _, same := inclusion.Super.(dl.Nominal); !ok || same {
		return ""
	}
	return neededClass(inclusion.Sub)
}

// neededClass prefers the last operand, because the first is most often a common genus.
func neededClass(concept dl.Concept) dl.Name {
	switch c := concept.(type) {
	case dl.Class:
		return c.Name
	case dl.Some:
		return neededClass(c.Filler)
	case dl.And:
		for _, operand := range slices.Backward(c.Operands) {
			if name := neededClass(operand); name != "" {
				return name
			}
		}
	}
	return ""
}

// Of returns what [Module] does.
func (x *Modules) Of(names []dl.Name) []*dl.Statement { return x.search(names, x.start.taken, true) }

// StrictOf returns strict statements only, and at least the module of those.
func (x *Modules) StrictOf(names []dl.Name) []*dl.Statement {
	return x.search(names, x.defaultsTaken, false)
}

func (x *Modules) search(names []dl.Name, taken []bool, withDefaults bool) (module []*dl.Statement) {
	m := x.start
	m.taken, m.reached, m.queue = slices.Clone(taken), maps.Clone(m.reached), slices.Clone(m.queue)
	for _, name := range names {
		m.reach(name, 0)
	}
	var woken []int32
	for next := 0; next < len(m.queue); {
		for ; next < len(m.queue); next++ {
			for at := m.waiting[m.queue[next]]; at != 0; at = m.waiters[at-1].next {
				m.try(m.waiters[at-1].statement, false)
				woken = append(woken, m.waiters[at-1].statement)
			}
		}
		// A statement that was woken by its keystone too early is not woken again.
		woken = slices.DeleteFunc(woken, func(place int32) bool {
			m.try(place, false)
			return m.taken[place]
		})
	}
	for i, taken := range m.taken {
		if taken && (withDefaults || !m.statements[i].Defeasible) {
			module = append(module, m.statements[i])
		}
	}
	return module
}

// Decisive reports whether having an atom can do more for an element than give it
// other atoms: bring a default to bear, or complete a conjunction. Elements that
// agree on the decisive atoms have the same conflicts among their defaults.
func (t *Theory) Decisive(atom Atom) bool {
	return len(t.DefaultsOf(atom)) > 0 || len(t.rules.partners.Of(int32(atom))) > 0
}

// ClassAtom returns the atom of a class, if any statement mentions it.
func (t *Theory) ClassAtom(name dl.Name) (Atom, bool) {
	atom, known := t.classes[name]
	return atom, known
}
