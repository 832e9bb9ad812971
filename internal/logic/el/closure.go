package el

import (
	"cmp"
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
)

// rules holds the inclusions and conjunctions, indexed by the atoms that set them off.
type rules struct {
	supers   graph.Lists[Atom]
	partners graph.Lists[partner] // sorted by the other atom
}

// A partner is a conjunction as seen from one of its operands.
type partner struct{ other, super Atom }

func newRules(x *atoms) rules {
	r := rules{
		supers: indexSupers(x, nil),
		partners: graph.NewLists(len(x.nodes), func(yield func(Atom, partner)) {
			for _, c := range x.conjunctions {
				yield(c.A, partner{c.B, c.Super})
				yield(c.B, partner{c.A, c.Super})
			}
		}),
	}
	for atom := range x.nodes {
		if partners := r.partners.Of(int32(atom)); len(partners) > 1 {
			slices.SortStableFunc(partners, func(a, b partner) int { return cmp.Compare(a.other, b.other) })
		}
	}
	return r
}

// indexSupers indexes the inclusions, and the effects of some edges.
func indexSupers(x *atoms, edges []edgeState) graph.Lists[Atom] {
	return graph.NewLists(len(x.nodes), func(yield func(Atom, Atom)) {
		for _, inclusion := range x.inclusions {
			yield(inclusion.Sub, inclusion.Super)
		}
		for i := range edges {
			for _, effect := range edges[i].effects {
				yield(edges[i].atom, effect)
			}
		}
	})
}

// A closure is the set of atoms of one element, closed under the rules
//
//	A   A ⊑ B        A   B   A ⊓ B ⊑ C        ∃r.C   B is an effect of ∃r.C
//	─────────        ─────────────────        ─────────────────────────────
//	    B                    C                              B
//
// It is scratch space, as large as the theory and reused for many elements.
type closure struct {
	rules      *rules
	saturation *saturation // has the effects while it lasts; afterwards they are among the rules
	places     []int32     // for each atom, 1 + its place in atoms, or 0
	atoms      []Atom
	closed     int // how many of the atoms have been followed up
}

func (c *closure) has(atom Atom) bool { return c.places[atom] != 0 }

func (c *closure) push(atom Atom) {
	if c.places[atom] == 0 {
		c.atoms = append(c.atoms, atom)
		c.places[atom] = int32(len(c.atoms))
	}
}

// restart makes the closure that of ⊤ and the given atoms.
func (c *closure) restart(atoms ...Atom) {
	c.truncate(0)
	c.push(Top)
	c.add(atoms...)
}

// truncate goes back to when the closure had the given number of atoms.
func (c *closure) truncate(size int) {
	for _, atom := range c.atoms[size:] {
		c.places[atom] = 0
	}
	c.atoms, c.closed = c.atoms[:size], size
}

// resume makes the closure a set that is closed already.
func (c *closure) resume(atoms []Atom) {
	c.truncate(0)
	for _, atom := range atoms {
		c.push(atom)
	}
	c.closed = len(atoms)
}

func (c *closure) add(atoms ...Atom) {
	for _, atom := range atoms {
		c.push(atom)
	}
	for ; c.closed < len(c.atoms); c.closed++ {
		atom := c.atoms[c.closed]
		for _, super := range c.rules.supers.Of(int32(atom)) {
			c.push(super)
		}
		if s := c.saturation; s != nil && s.edges[atom] != nil {
			for _, effect := range s.ofEdge[s.edges[atom].id].effects {
				c.push(effect)
			}
		}
		if partners := c.rules.partners.Of(int32(atom)); len(partners) > 0 {
			c.eachPresent(partners, func(p partner) { c.push(p.super) })
		}
	}
}

// searchCost is about how many partners can be tested in the time of one binary search.
const searchCost = 16

// eachPresent visits the partners that are in the closure. A genus such as
// "cell" has thousands, and is then searched for the closure's atoms instead.
func (c *closure) eachPresent(partners []partner, visit func(partner)) {
	if len(partners) <= searchCost*len(c.atoms) {
		for _, p := range partners {
			if c.has(p.other) {
				visit(p)
			}
		}
		return
	}
	for _, atom := range c.atoms {
		i, _ := slices.BinarySearchFunc(partners, atom, func(p partner, a Atom) int { return cmp.Compare(p.other, a) })
		for ; i < len(partners) && partners[i].other == atom; i++ {
			visit(partners[i])
		}
	}
}
