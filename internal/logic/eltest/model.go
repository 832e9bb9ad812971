package eltest

import (
	"slices"

	"github.com/multipref/multipref/dl"
)

// An Element is an element of a model that was built by repairing violated axioms until none was left.
type Element struct {
	names     map[dl.Name]bool // classes, and nominals
	links     []link
	forbidden []dl.Concept
}

type link struct {
	role dl.Name
	to   *Element
}

// In evaluates a concept, by the definition.
func (e *Element) In(concept dl.Concept) bool {
	switch c := concept.(type) {
	case dl.Top:
		return true
	case dl.Class:
		return e.names[c.Name]
	case dl.Nominal:
		return e.names[c.Individual]
	case dl.Not:
		return !e.In(c.Of)
	case dl.Or:
		return slices.ContainsFunc(c.Operands, e.In)
	case dl.And:
		return !slices.ContainsFunc(c.Operands, func(operand dl.Concept) bool { return !e.In(operand) })
	case dl.Some:
		return slices.ContainsFunc(e.links, func(l link) bool { return l.role == c.Role.Name && l.to.In(c.Filler) })
	}
	return false
}

type model struct {
	elements    []*Element
	individuals map[dl.Name]*Element
	witnesses   map[dl.Pos]*Element // one for each place where an existential is written
	changed     bool
}

// Least returns the element of the least model of the axioms that is in all the
// concepts, or nil if there is none. Concepts must have distinct positions, as
// those from [KB] and [Concept] do. A nominal among them is read as a class name.
func Least(axioms []dl.Axiom, concepts ...dl.Concept) *Element {
	m := newModel()
	root := m.fresh()
	for _, concept := range concepts {
		m.put(root, concept)
	}
	if !m.repair(axioms) {
		return nil
	}
	return root
}

// Individual returns an individual in the least model of the axioms, or nil if they have no model.
func Individual(axioms []dl.Axiom, name dl.Name) *Element {
	m := newModel()
	if individual := m.individual(name); m.repair(axioms) {
		return individual
	}
	return nil
}

func newModel() *model {
	return &model{individuals: map[dl.Name]*Element{}, witnesses: map[dl.Pos]*Element{}}
}

func (m *model) fresh() *Element {
	e := &Element{names: map[dl.Name]bool{}}
	m.elements = append(m.elements, e)
	m.changed = true
	return e
}

func (m *model) individual(name dl.Name) *Element {
	if m.individuals[name] == nil {
		m.individuals[name] = m.fresh()
		m.individuals[name].names[name] = true
	}
	return m.individuals[name]
}

func (m *model) name(e *Element, name dl.Name) {
	m.changed = m.changed || !e.names[name]
	e.names[name] = true
}

func (m *model) link(e *Element, l link) {
	if !slices.Contains(e.links, l) {
		e.links = append(e.links, l)
		m.changed = true
	}
}

// put makes an element an instance of a concept.
func (m *model) put(e *Element, concept dl.Concept) {
	switch c := concept.(type) {
	case dl.Bottom:
		e.forbidden = append(e.forbidden, dl.Top{})
	case dl.Not:
		e.forbidden = append(e.forbidden, c.Of)
	case dl.Class:
		m.name(e, c.Name)
	case dl.Nominal:
		m.name(e, c.Individual)
	case dl.And:
		for _, operand := range c.Operands {
			m.put(e, operand)
		}
	case dl.Some:
		if nominal, ok := c.Filler.(dl.Nominal); ok {
			m.link(e, link{c.Role.Name, m.individual(nominal.Individual)})
			return
		}
		if m.witnesses[c.Pos] == nil {
			m.witnesses[c.Pos] = m.fresh()
			m.put(m.witnesses[c.Pos], c.Filler)
		}
		m.link(e, link{c.Role.Name, m.witnesses[c.Pos]})
	}
}

// repair reports whether the result is a model.
func (m *model) repair(axioms []dl.Axiom) bool {
	for m.changed {
		m.changed = false
		for _, axiom := range axioms {
			m.assert(axiom)
			for _, e := range m.elements {
				m.apply(axiom, e)
			}
		}
	}
	return !slices.ContainsFunc(m.elements, func(e *Element) bool { return slices.ContainsFunc(e.forbidden, e.In) })
}

func (m *model) assert(axiom dl.Axiom) {
	switch a := axiom.(type) {
	case dl.ClassAssertion:
		m.put(m.individual(a.Individual), a.Concept)
	case dl.RoleAssertion:
		var concept dl.Concept = dl.Some{Role: a.Role, Filler: dl.Nominal{Individual: a.Object}}
		if a.Negated {
			concept = dl.Not{Of: concept}
		}
		m.put(m.individual(a.Subject), concept)
	}
}

func (m *model) apply(axiom dl.Axiom, e *Element) {
	switch a := axiom.(type) {
	case dl.SubClass:
		if e.In(a.Sub) {
			m.put(e, a.Super)
		}
	case dl.Domain:
		if len(e.along(a.Role)) > 0 {
			m.put(e, a.Concept)
		}
	case dl.Range:
		for _, to := range e.along(a.Role) {
			m.put(to, a.Concept)
		}
	case dl.SubRole:
		for _, to := range e.along(a.Chain...) {
			m.link(e, link{a.Super.Name, to})
		}
	}
}

func (e *Element) along(chain ...dl.Role) (ends []*Element) {
	if len(chain) == 0 {
		return []*Element{e}
	}
	for _, l := range e.links {
		if l.role == chain[0].Name {
			ends = append(ends, l.to.along(chain[1:]...)...)
		}
	}
	return ends
}

// Split returns the strict axioms of a knowledge base, and its defaults.
func Split(kb *dl.KB) (strict []dl.Axiom, defaults []*dl.Statement) {
	for _, statement := range kb.Statements {
		if statement.Defeasible {
			defaults = append(defaults, statement)
		} else {
			strict = append(strict, statement.Axiom)
		}
	}
	return strict, defaults
}
