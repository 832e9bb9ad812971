package el

import (
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/grow"
	"github.com/multipref/multipref/internal/base/intern"
	"github.com/multipref/multipref/internal/base/sorted"
	"github.com/multipref/multipref/internal/logic"
)

// An Atom is a numbered concept.
type Atom = logic.Atom

// Every theory has these two atoms.
const (
	Bottom Atom = iota
	Top
)

// A node says what an atom stands for.
//
// A complex concept has one atom for each side that it is used on. The right
// one implies the concept, and the left one is implied by it. So recognising
// ∃r.C never calls for a new successor.
type node struct {
	kind nodeKind
	a, b int32 // the operands; a role and a filler; or a place in a nameTable
}

// nodeKind is as wide as the other fields, since a key without padding is hashed in one step.
type nodeKind int32

const (
	kindConstant nodeKind = iota
	kindClass
	kindNominal
	kindRightAnd
	kindRightSome
	kindRightNot
	kindLeftAnd
	kindLeftOr
	kindLeftSome
)

type (
	// An Inclusion is Sub ⊑ Super.
	Inclusion struct{ Sub, Super Atom }
	// A Conjunction is A ⊓ B ⊑ Super.
	Conjunction struct{ A, B, Super Atom }
)

// atoms numbers concepts, and collects the rules that relate them.
type atoms struct {
	nodes                []node
	classes, individuals nameTable
	complex              map[node]Atom
	roles                roles

	inclusions   []Inclusion
	conjunctions []Conjunction
}

func newAtoms(size int) *atoms {
	return &atoms{
		nodes:      make([]node, 2, size+2),
		inclusions: make([]Inclusion, 0, size+size/4),
		classes:    newNameTable(size),
		complex:    map[node]Atom{},
		roles:      roles{ids: map[dl.Name]Role{}},
	}
}

// A nameTable holds the atoms of the classes, or those of the individuals.
type nameTable struct {
	entries []namedAtom
	places  intern.Index[dl.Name]
}

type namedAtom struct {
	name dl.Name
	atom Atom
}

func newNameTable(size int) nameTable {
	t := nameTable{entries: make([]namedAtom, 0, size)}
	t.places.Grow(size / 2)
	return t
}

func (t *nameTable) at(place int32) dl.Name { return t.entries[place].name }

func (t *nameTable) find(name dl.Name) (Atom, bool) {
	place, found := t.places.Find(name, t.at)
	if !found {
		return Bottom, false
	}
	return t.entries[place].atom, true
}

func (x *atoms) named(table *nameTable, kind nodeKind, name dl.Name) Atom {
	place, isNew := table.places.Add(name, int32(len(table.entries)), table.at)
	if isNew {
		table.entries = grow.Append(table.entries, namedAtom{name, Atom(len(x.nodes))})
		x.nodes = grow.Append(x.nodes, node{kind: kind, a: place})
	}
	return table.entries[place].atom
}

// compound returns the atom of a node, and on first sight adds the rules that define it.
func (x *atoms) compound(kind nodeKind, a, b Atom) Atom {
	key := node{kind, int32(a), int32(b)}
	atom, ok := x.complex[key]
	if ok {
		return atom
	}
	atom = Atom(len(x.nodes))
	x.complex[key] = atom
	x.nodes = grow.Append(x.nodes, key)
	switch kind {
	case kindRightAnd:
		x.include(atom, a)
		x.include(atom, b)
	case kindRightNot:
		x.conjoin(atom, a, Bottom)
	case kindLeftAnd:
		x.conjoin(a, b, atom)
	case kindLeftSome:
		x.addLoop(atom)
	case kindLeftOr:
		x.include(a, atom)
		x.include(b, atom)
	}
	return atom
}

func (x *atoms) include(sub, super Atom) {
	if sub != super && sub != Bottom && super != Top {
		x.inclusions = grow.Append(x.inclusions, Inclusion{sub, super})
	}
}

func (x *atoms) conjoin(a, b, super Atom) {
	if a == b {
		x.include(a, super)
	} else {
		x.conjunctions = grow.Append(x.conjunctions, Conjunction{a, b, super})
	}
}

// left returns an atom that a concept implies. The concept must pass offLeft.
func (x *atoms) left(concept dl.Concept) Atom { return x.atom(concept, kindLeftAnd, kindLeftSome) }

// right returns an atom that implies a concept. The concept must pass offSubject.
func (x *atoms) right(concept dl.Concept) Atom { return x.atom(concept, kindRightAnd, kindRightSome) }

func (x *atoms) atom(concept dl.Concept, and, some nodeKind) Atom {
	switch c := lower(concept).(type) {
	case dl.Class:
		return x.named(&x.classes, kindClass, c.Name)
	case dl.Nominal:
		return x.named(&x.individuals, kindNominal, c.Individual)
	case dl.Bottom:
		return Bottom
	case dl.And:
		return x.fold(and, x.operands(c, and, some), Top)
	case dl.Or:
		operands := make([]Atom, len(c.Operands))
		for i, operand := range c.Operands {
			operands[i] = x.left(operand)
		}
		return x.fold(kindLeftOr, sorted.Set(operands), Bottom)
	case dl.Not:
		return x.compound(kindRightNot, x.left(c.Of), 0)
	case dl.Some:
		return x.compound(some, Atom(x.roles.id(c.Role.Name)), x.atom(c.Filler, and, some))
	}
	return Top
}

// operands returns the atoms of a conjunction as a sorted set, so that its atom does not depend on how it is written.
func (x *atoms) operands(conjunction dl.Concept, and, some nodeKind) []Atom {
	var operands []Atom
	for _, operand := range conjuncts(make([]dl.Concept, 0, 4), conjunction) {
		if atom := x.atom(operand, and, some); atom != Top {
			operands = append(operands, atom)
		}
	}
	return sorted.Set(operands)
}

func (x *atoms) fold(kind nodeKind, operands []Atom, neutral Atom) Atom {
	if len(operands) == 0 {
		return neutral
	}
	folded := operands[0]
	for _, operand := range operands[1:] {
		folded = x.compound(kind, folded, operand)
	}
	return folded
}

// exclude makes the atoms pairwise disjoint, and returns their union. Halving
// takes a linear number of rules, where the pairs would take a quadratic one.
func (x *atoms) exclude(members []Atom, needUnion bool) Atom {
	if len(members) == 1 {
		return members[0]
	}
	first, second := x.exclude(members[:len(members)/2], true), x.exclude(members[len(members)/2:], true)
	x.conjoin(first, second, Bottom)
	if !needUnion {
		return Top
	}
	return x.compound(kindLeftOr, first, second)
}

// Concept returns the concept that an atom stands for.
func (x *atoms) Concept(atom Atom) dl.Concept {
	switch n := x.nodes[atom]; n.kind {
	case kindClass:
		return dl.Class{Name: x.classes.at(n.a)}
	case kindNominal:
		return dl.Nominal{Individual: x.individuals.at(n.a)}
	case kindRightAnd, kindLeftAnd:
		return dl.And{Operands: conjuncts(conjuncts(nil, x.Concept(Atom(n.a))), x.Concept(Atom(n.b)))}
	case kindLeftOr:
		return dl.Or{Operands: []dl.Concept{x.Concept(Atom(n.a)), x.Concept(Atom(n.b))}}
	case kindRightNot:
		return dl.Not{Of: x.Concept(Atom(n.a))}
	case kindRightSome, kindLeftSome:
		return raise(dl.Some{Role: dl.Role{Name: x.roles.names[n.a]}, Filler: x.Concept(Atom(n.b))})
	}
	if atom == Bottom {
		return dl.Bottom{}
	}
	return dl.Top{}
}
