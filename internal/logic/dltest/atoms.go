package dltest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
)

// maxAtoms bounds the work, since every assignment to the atoms is tried.
const maxAtoms = 17

// A set has one bit for each atom. A type is the set of the atoms that are true of an element.
type set uint32

func (s set) within(other set) bool { return s&^other == 0 }

// A formula tells whether a type is in a concept.
type formula func(set) bool

// A restriction is the atom ≥n role.filler.
type restriction struct {
	atom   set
	n      int
	role   role
	filler formula
	// If n is 1, states has an atom for each state of the role's automaton, which says that a path that is accepted
	// from there may end in the filler. The first is the restriction itself.
	automaton automaton
	states    []set
}

// A signature gives out the atoms: class names, restrictions, and the states of automata.
type signature struct {
	roles        *rbox
	atoms        map[string]set
	restrictions []restriction
	data         []dataAtom
	err          error
}

func (s *signature) atom(key string) (atom set, isNew bool) {
	if atom, known := s.atoms[key]; known {
		return atom, false
	}
	if len(s.atoms) == maxAtoms {
		s.err = cmp.Or(s.err, ErrTooLarge)
		return 0, false
	}
	s.atoms[key] = 1 << len(s.atoms)
	return s.atoms[key], true
}

func has(atom set) formula { return func(t set) bool { return t&atom != 0 } }

func negation(f formula) formula { return func(t set) bool { return !f(t) } }

func (s *signature) compile(concept dl.Concept) formula {
	switch c := concept.(type) {
	case dl.Top:
		return func(set) bool { return true }
	case dl.Bottom:
		return func(set) bool { return false }
	case dl.Class:
		atom, _ := s.atom(string(c.Name))
		return has(atom)
	case dl.Not:
		return negation(s.compile(c.Of))
	case dl.And:
		return s.every(c.Operands, true)
	case dl.Or:
		return negation(s.every(c.Operands, false))
	case dl.Some:
		return s.atLeast(1, c.Role, c.Filler)
	case dl.Only:
		return negation(s.atLeast(1, c.Role, Not(c.Filler)))
	case dl.AtLeast:
		return s.atLeast(c.N, c.Role, c.Filler)
	case dl.AtMost:
		return negation(s.atLeast(c.N+1, c.Role, c.Filler))
	case dl.DataRestriction:
		if c.AtMost {
			return negation(s.atLeastValues(c.N+1, c.Property, c.Range))
		}
		return s.atLeastValues(c.N, c.Property, c.Range)
	}
	s.err = cmp.Or(s.err, fmt.Errorf("%T: %w", concept, ErrOutside))
	return has(0)
}

// every is true of the types in which all the concepts have one truth value.
func (s *signature) every(concepts []dl.Concept, value bool) formula {
	var operands []formula
	for _, concept := range concepts {
		operands = append(operands, s.compile(concept))
	}
	return func(t set) bool {
		for _, operand := range operands {
			if operand(t) != value {
				return false
			}
		}
		return true
	}
}

func (s *signature) atLeast(n int, r dl.Role, filler dl.Concept) formula {
	if n == 0 {
		return s.compile(dl.Top{})
	}
	key := spelling(dl.AtLeast{N: n, Role: r, Filler: filler})
	atom, isNew := s.atom(key)
	if !isNew {
		return has(atom)
	}
	added := restriction{atom: atom, n: n, role: roleOf(r), filler: s.compile(filler)}
	if n == 1 {
		var err error
		added.automaton, err = s.roles.automaton(added.role)
		s.err = cmp.Or(s.err, err)
		added.states = []set{atom}
		for state := 1; state < len(added.automaton); state++ {
			atom, _ := s.atom(fmt.Sprint(key, " from ", state))
			added.states = append(added.states, atom)
		}
	}
	s.restrictions = append(s.restrictions, added)
	return has(atom)
}

func (s *signature) atLeastValues(n int, property dl.Name, values dl.DataRange) formula {
	if n == 0 {
		return s.compile(dl.Top{})
	}
	atom, isNew := s.atom(spelling(dl.DataRestriction{N: n, Property: property, Range: values}))
	if isNew {
		s.data = append(s.data, dataAtom{atom, n, property, values})
	}
	return has(atom)
}

// Not returns the complement of a concept.
func Not(concept dl.Concept) dl.Concept {
	if negated, ok := concept.(dl.Not); ok {
		return negated.Of
	}
	return dl.Not{Of: concept}
}

// And returns the intersection of some concepts.
func And(concepts ...dl.Concept) dl.Concept { return dl.And{Operands: concepts} }

// spelling is the same for concepts that differ only in a leading ¬¬, or in the order and repetition of their outermost operands.
func spelling(concept dl.Concept) string {
	join := func(operands []dl.Concept, operator string) string {
		var parts []string
		for _, operand := range operands {
			parts = append(parts, "("+dl.Printer{}.Concept(operand)+")")
		}
		slices.Sort(parts)
		return strings.Join(slices.Compact(parts), operator)
	}
	switch c := concept.(type) {
	case dl.And:
		return join(c.Operands, "⊓")
	case dl.Or:
		return join(c.Operands, "⊔")
	case dl.Not:
		if twice, ok := c.Of.(dl.Not); ok {
			return spelling(twice.Of)
		}
	}
	return join([]dl.Concept{concept}, "")
}
