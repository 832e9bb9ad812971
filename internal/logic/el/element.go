package el

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/multipref/multipref/internal/logic"
)

// An Element is the least element that has some atoms. It serves one goroutine.
type Element struct {
	theory  *Theory
	closure *closure
}

// NewElement borrows an element, which must be reset before use and released after.
func (t *Theory) NewElement() Element { return Element{t, t.borrow()} }

// Release ends the use of the element.
func (e Element) Release() { e.theory.release(e.closure) }

// Reset starts again with the given atoms, and reports whether they are consistent.
func (e Element) Reset(atoms ...Atom) bool {
	e.closure.restart(atoms...)
	return !e.theory.anyEmpty(e.closure.atoms)
}

// Assume gives a consistent element more atoms, and reports whether it still is consistent.
func (e Element) Assume(atoms ...Atom) bool {
	size := len(e.closure.atoms)
	e.closure.add(atoms...)
	return !e.theory.anyEmpty(e.closure.atoms[size:])
}

// Has reports whether the element has an atom.
func (e Element) Has(atom Atom) bool { return e.closure.has(atom) }

// Atoms returns the element's atoms in the order derived. The list holds until the element changes.
func (e Element) Atoms() []Atom { return e.closure.atoms }

// NewTester implements [logic.Theory].
func (t *Theory) NewTester(context.Context) logic.Tester { return t.NewElement() }

// Satisfiable implements [logic.Tester]. It is the test of C ⊓ δ ⊑ ⊥ of Casini, Straccia and Meyer (2019):
//
//	C   T(C) ⊑ D is in force
//	────────────────────────
//	           D
func (e Element) Satisfiable(subject Atom, inForce func(index int32) bool) bool {
	if !e.Reset(subject) {
		return false
	}
	for i := 0; inForce != nil && i < len(e.Atoms()); i++ {
		for _, index := range e.theory.DefaultsOf(e.Atoms()[i]) {
			if inForce(index) && !e.Assume(e.theory.defaults[index].Then) {
				return false
			}
		}
	}
	return true
}

// Antecedents implements [logic.Tester].
func (e Element) Antecedents(to []Atom, subject Atom) []Atom {
	e.closure.restart(subject)
	for _, atom := range e.Atoms() {
		if len(e.theory.DefaultsOf(atom)) > 0 {
			to = append(to, atom)
		}
	}
	return to
}

// Fingerprint implements [logic.Tester]. The key lists the atoms that can do more for an element than give it other
// atoms: bring a default to bear, or complete a conjunction.
func (e Element) Fingerprint(subject Atom) (depth int, key string) {
	e.closure.restart(subject)
	decisive := make([]Atom, 0, 32)
	for _, atom := range e.Atoms() {
		if len(e.theory.DefaultsOf(atom)) > 0 || len(e.theory.rules.partners.Of(int32(atom))) > 0 {
			decisive = append(decisive, atom)
		}
	}
	slices.Sort(decisive)
	bytes := make([]byte, 0, 128)
	for _, atom := range decisive {
		bytes = binary.LittleEndian.AppendUint32(bytes, uint32(atom))
	}
	return len(e.Atoms()), string(bytes)
}

// Derives implements [logic.Deriver]. It knows only of the conclusions that the theory recognises, so not of negations.
func (e Element) Derives(index int32) (strictly, possibly bool) {
	d := &e.theory.defaults[index]
	if offLeft(d.Super) != "" || !e.Reset(d.Subject) {
		return false, true
	}
	if e.Has(d.Then) {
		return true, true
	}
	for i := 0; i < len(e.Atoms()); i++ {
		for _, other := range e.theory.DefaultsOf(e.Atoms()[i]) {
			if other != index {
				e.closure.add(e.theory.defaults[other].Then)
			}
		}
	}
	return false, e.Has(d.Then)
}
