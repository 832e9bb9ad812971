package expressive

// A loop is a link from an element to itself, as a reflexive role or ∃r.Self gives it. It needs no successor: what a
// universal would give one, it gives the element.

// loopAtom returns the atom for having a loop by a role, which is not inverted.
func (t *Theory) loopAtom(r role) atom {
	for _, a := range t.selves {
		if t.atoms[a].role == r {
			return a
		}
	}
	a := t.newAtom(atomInfo{kind: atomSelf, role: r})
	for _, other := range t.selves {
		if t.loopWithin(r, t.atoms[other].role) {
			t.add([]atom{a}, other)
		}
		if t.loopWithin(t.atoms[other].role, r) {
			t.add([]atom{other}, a)
		}
	}
	t.selves = append(t.selves, a)
	return a
}

// loopWithin reports whether a loop by one role is a link by another. A loop runs both ways.
func (t *Theory) loopWithin(loop, super role) bool {
	return t.roles.within(loop, super) || t.roles.within(loop.inverse(), super)
}

// newLoop returns the atom of a loop that something calls for.
func (t *Theory) newLoop(r role) atom {
	loop := t.loopAtom(r)
	t.loops = append(t.loops, loop)
	for a := topAtom + 1; int(a) < len(t.atoms); a++ {
		if t.atoms[a].kind == atomUniversal {
			t.followLoop(a, loop)
		}
	}
	return loop
}

// recogniseLoop returns the atom of a loop that something tests for. One that a chain makes is not found.
func (t *Theory) recogniseLoop(r role) atom {
	if !t.roles.simple(r) {
		t.doubt(t.source)
	}
	return t.loopAtom(r)
}

func (t *Theory) followLoop(universal, loop atom) {
	r := t.atoms[loop].role
	for _, edge := range []role{r, r.inverse()} {
		if to := t.step(universal, edge); to != 0 && !t.halted {
			t.add([]atom{universal, loop}, to)
		}
	}
}
