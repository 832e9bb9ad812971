package readings

import (
	"context"
	"slices"
)

// Minimal returns a minimal subset of the candidates that, with the given atoms,
// derives the goal. All of them together must derive it, and no rule may derive a candidate.
//
// This is the deletion algorithm for a minimal unsatisfiable subset, with clause-set refinement (Marques-Silva and Lynce 2011).
func (t *Theory) Minimal(ctx context.Context, goal Atom, given, candidates []Atom) ([]Atom, error) {
	c := t.Close(given...)
	size := len(c.trail)
	needed := make([]bool, t.atoms)
	// derives narrows the set to what its proof uses, if it has a proof.
	derives := func(set []Atom) bool {
		defer c.undo(size)
		c.assume(set...)
		if !c.Holds(goal) {
			return false
		}
		_, used := c.Proof(goal)
		candidates = keep(used, func(a Atom) bool { return int(c.position[a]) >= size })
		c.undo(size)
		c.assume(candidates...)
		for _, a := range c.indispensable(goal) {
			needed[a] = true
		}
		return true
	}
	derives(candidates)
	for {
		i := slices.IndexFunc(candidates, func(a Atom) bool { return !needed[a] })
		if i < 0 || ctx.Err() != nil {
			return candidates, ctx.Err()
		}
		a := candidates[i]
		others := slices.Delete(slices.Clone(candidates), i, i+1)
		if !derives(others) {
			needed[a] = true
		}
	}
}

// indispensable returns some atoms that every derivation of the goal within the
// model uses: those reached from it through atoms that have only one derivation.
// On a long chain that is all of them, which spares a test for each.
func (c *Model) indispensable(goal Atom) []Atom {
	return c.theory.walkBack(goal, make([]bool, c.theory.atoms), func(a Atom) []int32 {
		for _, rule := range c.theory.byHead.of(a) {
			if c.missing[rule] == 0 && rule != c.by[a] && !c.theory.sameBody(rule, c.by[a]) {
				return nil
			}
		}
		return c.derivation(a)
	})
}

func (t *Theory) sameBody(rule, other int32) bool {
	return other >= 0 && slices.Equal(t.Body(rule), t.Body(other))
}

// CorrectionSet returns a minimal subset of the withheld atoms whose absence keeps
// the goal from being derived, when the given atoms and all other withheld ones are assumed.
// This is the linear search for a minimal correction subset (Marques-Silva and others 2013).
func (t *Theory) CorrectionSet(goal Atom, given, withheld []Atom) []Atom {
	c := t.Close(given...)
	c.forbid(goal)
	return keep(withheld, func(a Atom) bool { return !c.try(a) })
}

// Nearest returns the guards of the highest priorities that suffice to derive the goal. All together must derive it.
func (t *Theory) Nearest(goal Atom, guards []Atom, order *Order) []Atom {
	if order == nil {
		return guards
	}
	guards = slices.Clone(guards)
	order.sort(guards, 0)
	c := t.Close()
	taken := []Atom{}
	for _, group := range order.byPriority(guards) {
		if c.Holds(goal) {
			break
		}
		c.assume(group...)
		taken = append(taken, group...)
	}
	return taken
}
