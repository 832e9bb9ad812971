package readings

import "slices"

const (
	underived = -1
	assumed   = -2
)

// A Closure is the least model of a theory and some assumed atoms. It can grow, and shrink back.
type Closure struct {
	theory  *Theory
	missing []int32 // by rule, the premises that are still to be met
	by      []int32 // by atom, the rule that first derived it
	place   []int32 // by atom, where it stands in trail
	trail   []Atom  // the atoms that hold, in order
	done    int     // how much of trail has been propagated

	// forbidden marks the atoms that stop a trial: the targets, and those known to lead to one.
	forbidden []bool
}

// Close returns the least model of the theory and the given atoms. A clash does not stop it.
func (t *Theory) Close(atoms ...Atom) *Closure {
	c := &Closure{
		theory: t, missing: make([]int32, t.Len()), by: slices.Repeat([]int32{underived}, int(t.atoms)),
		place: make([]int32, t.atoms), forbidden: make([]bool, t.atoms), trail: make([]Atom, 0, t.atoms),
	}
	for rule := range t.Len() {
		if c.missing[rule] = int32(len(t.Body(rule))); c.missing[rule] == 0 {
			c.derive(t.Head(rule), rule)
		}
	}
	c.assume(atoms...)
	return c
}

// Holds reports whether an atom is in the model.
func (c *Closure) Holds(a Atom) bool { return c.by[a] != underived }

func (c *Closure) derive(a Atom, by int32) {
	if !c.Holds(a) {
		c.by[a], c.place[a] = by, int32(len(c.trail))
		c.trail = append(c.trail, a)
	}
}

// assume adds atoms and their consequences. It stops at the first forbidden atom, and returns that or -1.
func (c *Closure) assume(atoms ...Atom) Atom {
	for _, a := range atoms {
		c.derive(a, assumed)
	}
	for ; c.done < len(c.trail); c.done++ {
		a := c.trail[c.done]
		if c.forbidden[a] {
			return a
		}
		for _, rule := range c.theory.byPremise.of(a) {
			if c.missing[rule]--; c.missing[rule] == 0 {
				c.derive(c.theory.Head(rule), rule)
			}
		}
	}
	return -1
}

// undo shrinks the model to its first atoms.
func (c *Closure) undo(size int) {
	for _, a := range c.trail[size:c.done] {
		for _, rule := range c.theory.byPremise.of(a) {
			c.missing[rule]++
		}
	}
	for _, a := range c.trail[size:] {
		c.by[a] = underived
	}
	c.trail, c.done = c.trail[:size], size
}

// forbid sets the atoms, none of which may hold, that [Closure.try] must avoid.
func (c *Closure) forbid(targets ...Atom) {
	clear(c.forbidden)
	for _, a := range targets {
		c.forbidden[a] = true
	}
}

// try assumes an atom unless that leads to a forbidden one. On failure it
// forbids the last steps of the way, so that no later trial walks them again.
func (c *Closure) try(a Atom) bool {
	size := len(c.trail)
	reached := c.assume(a)
	if reached < 0 {
		return true
	}
	for reached >= 0 {
		c.forbidden[reached] = true
		reached = c.onlyNewPremise(reached, size)
	}
	c.undo(size)
	return false
}

// onlyNewPremise returns the one premise of an atom that is not among the first of the trail, or -1.
func (c *Closure) onlyNewPremise(a Atom, size int) Atom {
	only := Atom(-1)
	if c.by[a] < 0 {
		return only
	}
	for _, premise := range c.theory.Body(c.by[a]) {
		if int(c.place[premise]) >= size && premise != only {
			if only >= 0 {
				return -1
			}
			only = premise
		}
	}
	return only
}

// grow tries each atom in turn.
func (c *Closure) grow(atoms []Atom) {
	for _, a := range atoms {
		c.try(a)
	}
}

// Proof returns the rules of one derivation of an atom that holds, the last
// step first, and the assumed atoms that it rests on.
func (c *Closure) Proof(goal Atom) (rules []int32, assumptions []Atom) {
	for _, a := range c.theory.walkBack(goal, make([]bool, c.theory.atoms), c.derivation) {
		if c.by[a] == assumed {
			assumptions = append(assumptions, a)
		} else {
			rules = append(rules, c.by[a])
		}
	}
	return rules, assumptions
}

func (c *Closure) derivation(a Atom) []int32 {
	if c.by[a] < 0 {
		return nil
	}
	return c.by[a : a+1]
}
