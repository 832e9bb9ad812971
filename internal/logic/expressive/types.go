package expressive

import "slices"

// A request asks for a type.
type request struct {
	// given are the atoms that it must have, sorted.
	given []atom
	// predecessor, unless nil, links to it by all of the roles. Its universals may give that only what it has already.
	predecessor *node
	roles       []role
}

// A refutation says that every type with some of the given atoms gives its predecessor one of some that it lacks.
// While a search is under way, needs may also hold the atoms that it has decided on.
type refutation struct{ needs, lacks []atom }

func (r *refutation) merge(other refutation) {
	r.needs = sortedSet(append(r.needs, other.needs...))
	r.lacks = sortedSet(append(r.lacks, other.lacks...))
}

// An assignment is the type that is being built. An atom is false unless something makes it true.
type assignment struct {
	// reasons has for each true atom the clause that forced it, or assumed.
	reasons []*clause
	trail   []atom
	// propagated is how much of the trail has been followed up.
	propagated int
	// choices has the clauses whose body holds, and whose head has several atoms.
	choices []*clause
	// conflicts is how many the search has met for the request in hand.
	conflicts int
	// marks holds the number of the last trace that has visited an atom.
	marks []int32
	trace int32
}

// assumed is the reason of an atom that was given, or decided on.
var assumed = &clause{}

func (t *Theory) holds(a atom) bool { return t.reasons[a] != nil }

func (t *Theory) assign(a atom, reason *clause) {
	if !t.holds(a) {
		t.reasons[a] = reason
		t.trail = append(t.trail, a)
	}
}

// backtrack takes back all but the start of the trail, and of the choices.
func (t *Theory) backtrack(atoms, choices int) {
	for _, a := range t.trail[atoms:] {
		t.reasons[a] = nil
	}
	t.trail, t.choices, t.propagated = t.trail[:atoms], t.choices[:choices], atoms
}

// restart makes the assignment the given atoms alone.
func (t *Theory) restart(given []atom) {
	t.backtrack(0, 0)
	t.conflicts = 0
	t.assign(topAtom, assumed)
	for _, a := range given {
		t.assign(a, assumed)
	}
}

// propagate calls fire for each clause whose body comes to hold, until that returns false. Each clause watches one
// atom of its body that is false, and moves on to another when that turns true (Moskewicz et al. 2001).
func (t *Theory) propagate(fire func(*clause) bool) {
	for going := true; t.propagated < len(t.trail); t.propagated++ {
		info := t.atoms[t.trail[t.propagated]]
		t.spend(1 + len(info.watching))
		kept := info.watching[:0]
		for _, c := range info.watching {
			if other := t.firstFalse(c.body); other != 0 {
				t.atoms[other].watching = append(t.atoms[other].watching, c)
				continue
			}
			kept = append(kept, c)
			going = going && fire(c)
		}
		info.watching = kept
		if !going {
			return
		}
	}
}

func (t *Theory) firstFalse(atoms []atom) atom {
	for _, a := range atoms {
		if !t.holds(a) {
			return a
		}
	}
	return 0
}

// force assigns what the clauses leave no choice about. It returns a clause that fails, or nil.
func (t *Theory) force() (failed *clause) {
	t.propagate(func(c *clause) bool {
		switch len(c.head) {
		case 0:
			failed = c
		case 1:
			t.assign(c.head[0], c)
		default:
			t.choices = append(t.choices, c)
		}
		return failed == nil
	})
	return failed
}

// allowAll assigns every atom that some choice could give, whatever the conflicts, and returns the clauses on the way.
func (t *Theory) allowAll() (fired []*clause) {
	t.propagate(func(c *clause) bool {
		fired = append(fired, c)
		for _, a := range c.head {
			t.assign(a, c)
		}
		return true
	})
	return fired
}

// causes returns the assumed atoms that some true ones go back to.
func (t *Theory) causes(of ...atom) (roots []atom) {
	t.trace++
	for pending := slices.Clone(of); len(pending) > 0; {
		a := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if t.marks[a] == t.trace || a == topAtom {
			continue
		}
		t.spend(1)
		t.marks[a] = t.trace
		if t.reasons[a] == assumed {
			roots = append(roots, a)
		}
		pending = append(pending, t.reasons[a].body...)
	}
	return sortedSet(roots)
}

// eachUnmet visits what some atoms would give the predecessor of a request, and it lacks, until visit returns false.
func (t *Theory) eachUnmet(r request, atoms []atom, visit func(universal, lacked atom) bool) {
	if r.predecessor == nil {
		return
	}
	t.spend(len(atoms))
	for _, a := range atoms {
		if t.atoms[a].kind > atomGlobal {
			continue
		}
		for _, edge := range r.roles {
			if back := t.step(a, edge.inverse()); back > topAtom && !r.predecessor.has(back) && !visit(a, back) {
				return
			}
		}
	}
}

// findType returns a type for a request, sorted, or else some reasons why there is none.
func (t *Theory) findType(r request) ([]atom, []refutation) {
	t.restart(r.given)
	if failed := t.force(); failed != nil {
		return nil, []refutation{{needs: t.causes(failed.body...)}}
	}
	// All that the predecessor surely lacks is reported at once, so that it need be rebuilt only once.
	var unmet []refutation
	t.eachUnmet(r, t.trail, func(universal, lacked atom) bool {
		unmet = append(unmet, refutation{t.causes(universal), []atom{lacked}})
		return true
	})
	if unmet != nil {
		return nil, unmet
	}
	switch failure := t.choose(r, 0); {
	case t.conflicts > t.patience && len(t.choices) > 0:
		return t.findTypeWithClingo(r)
	case failure != nil:
		return nil, []refutation{*failure}
	}
	return slices.Sorted(slices.Values(t.trail)), nil
}

// choose settles the choices from a given one on, by backtracking with conflict-directed backjumping (Prosser 1993).
// It returns nil if it succeeds, and also once it has run out of patience.
func (t *Theory) choose(r request, next int) *refutation {
	for next < len(t.choices) && slices.ContainsFunc(t.choices[next].head, t.holds) {
		next++
	}
	if next == len(t.choices) || !t.spend(1) {
		return nil
	}
	c, atoms, choices := t.choices[next], len(t.trail), len(t.choices)
	var failures refutation
	for _, decision := range c.head {
		failure := t.decide(r, decision)
		if failure == nil {
			failure = t.choose(r, next+1)
		}
		if failure == nil || t.conflicts > t.patience {
			return nil
		}
		t.backtrack(atoms, choices)
		if !contains(failure.needs, decision) {
			return failure
		}
		failure.needs = slices.DeleteFunc(failure.needs, func(a atom) bool { return a == decision })
		failures.merge(*failure)
	}
	failures.merge(refutation{needs: t.causes(c.body...)})
	return &failures
}

// decide assumes an atom, and returns the conflict that it leads to, or nil.
func (t *Theory) decide(r request, decision atom) (failure *refutation) {
	from := len(t.trail)
	t.assign(decision, assumed)
	if failed := t.force(); failed != nil {
		failure = &refutation{needs: t.causes(failed.body...)}
	} else {
		t.eachUnmet(r, t.trail[from:], func(universal, lacked atom) bool {
			failure = &refutation{t.causes(universal), []atom{lacked}}
			return false
		})
	}
	if failure != nil {
		t.conflicts++
	}
	return failure
}
