package el

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
)

// Most atoms of a class do nothing but give it other atoms. Call the rest relevant. Two satisfiable classes with the
// same relevant atoms have the same defaults, conflicts and open conclusions, and the same verdicts on those.

// Alike gives two classes the same number only if they have the same relevant atoms. It finds
// the common case, in time linear in the theory: a class that adds nothing relevant to one thing above it.
// The numbers are below [Theory.Size].
func (t *Theory) Alike(ctx context.Context, classes []dl.Name) ([]Atom, error) {
	var standIns, numbers []Atom
	err := parallel.Both(ctx, func(context.Context) error {
		standIns = t.standIns()
		return nil
	}, func(ctx context.Context) (err error) {
		numbers, err = t.atomsOf(ctx, classes)
		return err
	})
	if err != nil {
		return nil, err
	}
	for i, atom := range numbers {
		numbers[i] = max(standIns[atom], Top)
	}
	return numbers, nil
}

// standIns returns that of each class, by atom.
func (t *Theory) standIns() []Atom {
	relevant := t.relevantAtoms()
	// An atom's stand-in implies the same relevant atoms. It is Bottom until it is found, and Top if there are none.
	standIns := make([]Atom, t.Size())
	var find func(Atom) Atom
	find = func(atom Atom) Atom {
		if relevant[atom] || atom == Top {
			return atom
		}
		if standIns[atom] != Bottom {
			return standIns[atom]
		}
		standIns[atom] = atom // which is always right, and ends a cycle
		only := Top
		for _, super := range t.rules.supers.Of(int32(atom)) {
			switch other := find(super); {
			case other == Top || other == only:
			case only == Top:
				only = other
			default:
				return atom
			}
		}
		standIns[atom] = only
		return only
	}
	for _, class := range t.classes.entries {
		standIns[class.atom] = find(class.atom)
	}
	return standIns
}

// relevantAtoms marks those that bring a default to bear, complete a conjunction, or could show a conclusion to be strict.
func (t *Theory) relevantAtoms() []bool {
	relevant, concluded := t.concludable()
	if slices.ContainsFunc(concluded, t.roles.isReflexive) {
		// Any atom could then be what the filler of a conclusion asks for.
		return slices.Repeat([]bool{true}, t.Size())
	}
	for _, place := range t.roles.chainsInto(slices.Clone(concluded)) {
		concluded = append(concluded, t.roles.chains[place].First)
	}
	leading := make([]bool, len(t.roles.names))
	for role := range leading {
		leading[role] = slices.ContainsFunc(concluded, func(super Role) bool { return t.roles.within(Role(role), super) })
	}
	for atom, n := range t.nodes {
		decisive := len(t.DefaultsOf(Atom(atom))) > 0 || len(t.rules.partners.Of(int32(atom))) > 0
		witnesses := n.kind == kindLeftSome || n.kind == kindRightSome && leading[n.a]
		relevant[atom] = relevant[atom] || decisive || witnesses
	}
	return relevant
}

// concludable marks the atoms that some default could help to give, and lists the roles of the existentials among them.
func (t *Theory) concludable() (marked []bool, roles []Role) {
	marked = make([]bool, t.Size())
	var pending []Atom
	mark := func(atom Atom) {
		if !marked[atom] {
			marked[atom] = true
			pending = append(pending, atom)
		}
	}
	for i := range t.defaults {
		mark(t.defaults[i].Then)
	}
	for i := 0; i < len(pending); i++ {
		atom := pending[i]
		if n := t.nodes[atom]; n.kind == kindRightSome {
			roles = append(roles, Role(n.a))
		}
		for _, super := range t.rules.supers.Of(int32(atom)) {
			mark(super)
		}
		for _, p := range t.rules.partners.Of(int32(atom)) {
			mark(p.super)
		}
	}
	slices.Sort(roles)
	return marked, slices.Compact(roles)
}
