package expressive

import (
	"cmp"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/datatype"
)

// An atom is something that a type has or lacks. The zero atom is none.
type atom = logic.Atom

// topAtom is in every type.
const topAtom atom = 1

// An atomKind says what having an atom means. Where a clause leaves a choice, the earlier kinds are tried first, since
// they call for no successor.
type atomKind uint8

const (
	// atomUniversal gives its filler to the end of every path that its state accepts.
	atomUniversal atomKind = iota
	// atomGlobal is in every type of a model, or in none.
	atomGlobal
	atomAtMost
	atomAtMostValues
	// atomImplier only stands for the concept that it implies, and atomRecogniser is implied by one.
	atomImplier
	atomRecogniser
	atomClass
	// atomLike is a nominal read as a class name, and atomIndividual is being the individual itself.
	atomLike
	atomIndividual
	atomSelf
	atomAtLeastValues
	atomAtLeast
)

type atomInfo struct {
	kind atomKind
	role role
	n    int
	// filler is what the successors have. For atomAtMost it is what those have that do not count, or none if all do.
	filler atom
	state  *state
	values datatype.Range
	name   dl.Name
	// concept is set where the atom stands for a class, or for a conclusion of a statement.
	concept dl.Concept
	// source is the statement that it was made for.
	source *dl.Statement
	// denial, once made, is an atom that rules this one out.
	denial atom
	// watching has the clauses that wait for it.
	watching []*clause
	// steps remembers what a universal becomes over an edge by some roles.
	steps []roleStep
}

type roleStep struct {
	role role
	to   atom
}

// A clause says that a type with all of its body has some of its head.
type clause struct{ body, head []atom }

func (t *Theory) newAtom(info atomInfo) atom {
	if info.source == nil {
		info.source = t.source
	}
	t.atoms = append(t.atoms, &info)
	t.reasons = append(t.reasons, nil)
	t.marks = append(t.marks, 0)
	return atom(len(t.atoms) - 1)
}

// add adds a clause that changes the theory, and forgets the types that it could spoil.
func (t *Theory) add(body []atom, head ...atom) {
	if c := t.learn(body, head...); c != nil && c.body[len(c.body)-1] < t.solvedAtoms {
		t.forgetNodes()
	}
}

// learn adds a clause, unless that says nothing.
func (t *Theory) learn(body []atom, head ...atom) *clause {
	c := &clause{sortedSet(append(slices.Clone(body), topAtom)), sortedSet(slices.Clone(head))}
	if slices.ContainsFunc(c.head, func(a atom) bool { return contains(c.body, a) }) {
		return nil
	}
	if len(c.body) > 1 {
		c.body = c.body[1:]
	}
	slices.SortStableFunc(c.head, func(a, b atom) int { return cmp.Compare(t.atoms[a].kind, t.atoms[b].kind) })
	// The newest atom is false in any type that is being built, and tends to be the rarest.
	watched := t.atoms[c.body[len(c.body)-1]]
	watched.watching = append(watched.watching, c)
	t.spend(mapCost + len(c.body))
	return c
}

// include adds the clause that a type with some atoms, of an element in all the premises, has some of a head.
// What Horn rules can recognise of a premise goes into the body, and the negation of the rest into the head.
func (t *Theory) include(body []atom, premises []term, head ...atom) {
	body, head = slices.Clip(body), slices.Clip(head)
	for _, premise := range premises {
		trigger := t.trigger(premise)
		if trigger == bottomTerm {
			return
		}
		for _, conjunct := range t.conjuncts(trigger) {
			body = append(body, t.recogniser(conjunct))
		}
		if trigger != premise {
			head = append(head, t.implier(premise.not()))
		}
	}
	t.add(body, head...)
}

// implier returns an atom that only elements in a term have.
func (t *Theory) implier(of term) atom {
	info, sign := t.info(of), of&1
	if info.implier[sign] == 0 {
		info.implier[sign] = t.newImplier(of)
	}
	return info.implier[sign]
}

func (t *Theory) newImplier(of term) atom {
	switch info := t.info(of); {
	case of == topTerm:
		return topAtom
	case info.kind == termAtLeast && of.negated() && info.n == 1:
		return t.forAll(info.role, t.implier(info.filler.not()))
	case info.kind == termAtLeast && of.negated():
		limit := atomInfo{kind: atomAtMost, role: info.role, n: info.n - 1}
		if info.filler != topTerm {
			limit.filler = t.implier(info.filler.not())
		}
		return t.newAtom(limit)
	case info.kind == termAtLeast:
		return t.newAtom(atomInfo{kind: atomAtLeast, role: info.role, n: info.n, filler: t.implier(info.filler)})
	case info.kind == termValues && of.negated():
		return t.newAtom(atomInfo{kind: atomAtMostValues, role: info.role, n: info.n - 1, values: info.values})
	case info.kind == termValues:
		return t.newValues(info)
	case of.negated():
		a := t.newAtom(atomInfo{kind: atomImplier})
		t.include([]atom{a}, t.conjuncts(of.not()))
		return a
	case info.kind == termAnd:
		a := t.newAtom(atomInfo{kind: atomImplier})
		for _, operand := range info.operands {
			t.add([]atom{a}, t.implier(operand))
		}
		return a
	case info.kind == termNominal:
		return t.individual(info.name).itself
	case info.kind == termSelf:
		return t.newLoop(info.role)
	}
	return t.recogniser(of)
}

// recogniser returns an atom that every element in a term has.
func (t *Theory) recogniser(of term) atom {
	info, sign := t.info(of), of&1
	if info.recogniser[sign] == 0 {
		info.recogniser[sign] = t.newRecogniser(of)
	}
	return info.recogniser[sign]
}

func (t *Theory) newRecogniser(of term) atom {
	info := t.info(of)
	switch {
	case of == topTerm:
		return topAtom
	case of.negated():
	case info.kind == termClass:
		return t.newAtom(atomInfo{kind: atomClass, concept: dl.Class{Name: info.name}})
	case info.kind == termUnknown:
		return t.newAtom(atomInfo{kind: atomClass})
	case info.kind == termNominal:
		return t.individual(info.name).like
	case info.kind == termSelf:
		return t.recogniseLoop(info.role)
	}
	a := t.newAtom(atomInfo{kind: atomRecogniser})
	switch horn := t.trigger(of) == of; {
	case info.kind == termAnd && of.negated():
		for _, operand := range info.operands {
			t.include(nil, t.conjuncts(operand.not()), a)
		}
	case info.kind == termAtLeast && horn:
		// ∃r.C ⊑ A is C ⊑ ∀r⁻.A.
		t.include(nil, t.conjuncts(info.filler), t.forAll(info.role.inverse(), a))
	case info.kind == termValues && horn:
		// newValues has the rules for this one.
	default:
		t.include(nil, t.conjuncts(of), a)
	}
	return a
}

// newValues returns the atom for having at least n values in a range.
func (t *Theory) newValues(info *termInfo) atom {
	a := t.newAtom(atomInfo{kind: atomAtLeastValues, role: info.role, n: info.n, values: info.values})
	supers := []role{info.role}
	if t.roles.mentioned(info.role) {
		supers = t.roles.supers[info.role]
	}
	for _, super := range supers {
		t.add([]atom{a}, t.recogniser(t.anyValue(super)))
	}
	return a
}

// forAll returns the atom for giving a filler to every successor by a role.
func (t *Theory) forAll(r role, filler atom) atom {
	if r.name() == topRole {
		a := t.newAtom(atomInfo{kind: atomGlobal})
		t.add([]atom{a}, filler)
		return a
	}
	return t.universal(t.automata.start(r), filler, r)
}

type universalKey struct {
	state  int32
	filler atom
}

// universal returns the atom of a state and a filler. The role is the one that the automaton started from.
func (t *Theory) universal(s *state, filler atom, r role) atom {
	if len(s.moves) == 0 && s.accepts || filler == topAtom {
		return filler
	}
	key := universalKey{s.id, filler}
	a, known := t.universals[key]
	if known {
		return a
	}
	a = t.newAtom(atomInfo{kind: atomUniversal, state: s, filler: filler, role: r})
	t.universals[key] = a
	if s.accepts {
		t.add([]atom{a}, filler)
	}
	for _, loop := range t.loops {
		t.followLoop(a, loop)
	}
	return a
}

// step returns what a universal or global atom gives the element at the other end of an edge, or none.
func (t *Theory) step(a atom, edge role) atom {
	info := t.atoms[a]
	if info.kind == atomGlobal {
		return a
	}
	for _, known := range info.steps {
		if known.role == edge {
			return known.to
		}
	}
	var to atom
	if next := t.automata.step(info.state, edge); next != nil {
		to = t.universal(next, info.filler, info.role)
	}
	info.steps = append(info.steps, roleStep{edge, to})
	return to
}
