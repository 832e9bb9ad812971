package readings

import "slices"

const (
	underived = -1
	assumed   = -2
)

// A Model is the least model of a theory and some assumed atoms. It can grow, and shrink back.
//
// It is computed in linear time by counting the premises that each rule still lacks (Dowling and Gallier 1984).
type Model struct {
	theory   *Theory
	missing  []int32 // by rule, the premises that are still to be met
	by       []int32 // by atom, the rule that first derived it
	position []int32 // by atom, where it stands in trail
	trail    []Atom  // the atoms that hold, in order
	done     int     // how much of trail has been propagated

	// forbidden marks the atoms that stop a try: the targets, and those known to lead to one.
	forbidden []bool
}

// Close returns the least model of the theory and the given atoms. A clash does not stop it.
func (t *Theory) Close(atoms ...Atom) *Model {
	c := &Model{
		theory: t, missing: make([]int32, t.Len()), by: slices.Repeat([]int32{underived}, int(t.atoms)),
		position: make([]int32, t.atoms), forbidden: make([]bool, t.atoms), trail: make([]Atom, 0, t.atoms),
	}
	for rule := range t.Len() {
		c.missing[rule] = int32(len(t.Body(rule)))
		if c.missing[rule] == 0 {
			c.derive(t.Head(rule), rule)
		}
	}
	c.assume(atoms...)
	return c
}

// Holds reports whether an atom is in the model.
func (c *Model) Holds(a Atom) bool { return c.by[a] != underived }

func (c *Model) derive(a Atom, by int32) {
	if !c.Holds(a) {
		c.by[a], c.position[a] = by, int32(len(c.trail))
		c.trail = append(c.trail, a)
	}
}

// assume adds atoms and their consequences. It stops at the first forbidden atom, and returns that or -1.
func (c *Model) assume(atoms ...Atom) Atom {
	for _, a := range atoms {
		c.derive(a, assumed)
	}
	for ; c.done < len(c.trail); c.done++ {
		a := c.trail[c.done]
		if c.forbidden[a] {
			return a
		}
		for _, rule := range c.theory.byPremise.of(a) {
			c.missing[rule]--
			if c.missing[rule] == 0 {
				c.derive(c.theory.Head(rule), rule)
			}
		}
	}
	return -1
}

// undo shrinks the model to its first atoms.
func (c *Model) undo(size int) {
	for _, a := range c.trail[size:c.done] {
		for _, rule := range c.theory.byPremise.of(a) {
			c.missing[rule]++
		}
	}
	for _, a := range c.trail[size:] {
		c.by[a] = underived
	}
	c.trail = c.trail[:size]
	c.done = size
}

// forbid sets the atoms, none of which may hold, that [Model.try] must avoid.
func (c *Model) forbid(targets ...Atom) {
	clear(c.forbidden)
	for _, a := range targets {
		c.forbidden[a] = true
	}
}

// try assumes an atom unless that leads to a forbidden one. On failure it
// forbids the last steps of that derivation, so that no later try walks them again.
func (c *Model) try(a Atom) bool {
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

// allows reports whether an atom could be assumed without leading to a forbidden one.
func (c *Model) allows(a Atom) bool {
	defer c.undo(len(c.trail))
	return c.try(a)
}

// onlyNewPremise returns the one premise of an atom that is not among the first of the trail, or -1.
func (c *Model) onlyNewPremise(a Atom, size int) Atom {
	only := Atom(-1)
	if c.by[a] < 0 {
		return only
	}
	for _, premise := range c.theory.Body(c.by[a]) {
		if int(c.position[premise]) >= size && premise != only {
			if only >= 0 {
				return -1
			}
			only = premise
		}
	}
	return only
}

// grow tries each atom in turn.
func (c *Model) grow(atoms []Atom) {
	for _, a := range atoms {
		c.try(a)
	}
}

// Proof returns the rules of one derivation of an atom that holds, the last
// step first, and the assumed atoms that it rests on.
func (c *Model) Proof(goal Atom) (rules []int32, assumptions []Atom) {
	for _, a := range c.theory.walkBack(goal, make([]bool, c.theory.atoms), c.derivation) {
		if c.by[a] == assumed {
			assumptions = append(assumptions, a)
		} else {
			rules = append(rules, c.by[a])
		}
	}
	return rules, assumptions
}

func (c *Model) derivation(a Atom) []int32 {
	if c.by[a] < 0 {
		return nil
	}
	return c.by[a : a+1]
}
