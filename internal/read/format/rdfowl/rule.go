package rdfowl

import (
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
)

// keyAxiom translates owl:hasKey. The premise does without a property of unknown kind.
func (m *Mapper) keyAxiom(t rdf.Triple) dl.Axiom {
	var roles []dl.Role
	var properties []dl.Name
	class := m.Concept(t.S)
	for _, property := range m.list(t.O) {
		switch m.propertyKind(property) {
		case aRole:
			roles = append(roles, m.Role(property))
		case aDataProperty:
			properties = append(properties, m.dataProperty(property))
		}
	}
	return format.Key(class, roles, properties)
}

// rule translates a node of the type swrl:Imp. Its head is read only to declare the names in it.
func (m *Mapper) rule(node rdf.Term) dl.Axiom {
	body := m.atoms(m.object(node, ruleBody))
	m.atoms(m.object(node, ruleHead))
	return body.Rule()
}

// atoms reads as much of a list of atoms as is well formed.
func (m *Mapper) atoms(list rdf.Term) *format.RuleBody {
	atoms := &format.RuleBody{}
	seen := map[rdf.Term]bool{rdf.None: true}
	for cell := list; !seen[cell]; cell = m.object(cell, rest) {
		seen[cell] = true
		m.atom(atoms, m.object(cell, first))
	}
	return atoms
}

func (m *Mapper) atom(atoms *format.RuleBody, node rdf.Term) {
	x, y := m.object(node, argument1), m.object(node, argument2)
	class, property := m.object(node, classPredicate), m.object(node, propertyPredicate)
	switch {
	case !m.isResource(x):
	case m.isResource(class):
		atoms.ClassAtom(m.Concept(class), m.argument(x))
	case !m.isResource(property):
	case m.propertyKind(property) == aDataProperty || m.hasType(node, dataAtom):
		atoms.DataAtom(m.dataProperty(property), m.argument(x))
	case m.isResource(y):
		atoms.RoleAtom(m.Role(property), m.argument(x), m.argument(y))
	}
}

func (m *Mapper) argument(t rdf.Term) dl.Name {
	if m.hasType(t, variable) {
		return "?" + m.Term(t).Name
	}
	return m.individual(t)
}

func (m *Mapper) isResource(t rdf.Term) bool {
	return m.g.Kind(t) == rdf.IRI || m.g.Kind(t) == rdf.Blank
}

func (m *Mapper) hasType(node rdf.Term, class word) bool {
	for t := range m.About(node) {
		if t.P == rdf.Type && m.word(t.O) == class {
			return true
		}
	}
	return false
}
