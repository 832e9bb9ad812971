package el

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/sorted"
)

// A Role is a numbered role.
type Role int32

// A RoleInclusion is Sub ⊑ Super.
type RoleInclusion struct{ Sub, Super Role }

// A Chain is First ∘ Second ⊑ Super.
type Chain struct{ First, Second, Super Role }

type roles struct {
	ids        map[dl.Name]Role
	names      []dl.Name // "" for the roles that split a long chain
	inclusions []RoleInclusion
	chains     []Chain
	reflexive  []Role

	// Set by close.
	stated []statedRange
	supers [][]Role // sorted, and reflexive
	sieves []uint64 // a bit for each of supers, which rules out most other roles at once
	ranges [][]Atom // inherited ones included
	linear []bool   // for each chain, whether only direct links need stand second in it
}

func (r *roles) id(name dl.Name) Role {
	role, ok := r.ids[name]
	if !ok {
		role = r.fresh(name)
		r.ids[name] = role
	}
	return role
}

func (r *roles) fresh(name dl.Name) Role {
	r.names = append(r.names, name)
	return Role(len(r.names) - 1)
}

// include adds chain ⊑ super, splitting the chain into pairs.
func (r *roles) include(chain []dl.Role, super dl.Role) {
	first, target := r.id(chain[0].Name), r.id(super.Name)
	if len(chain) == 1 {
		r.inclusions = append(r.inclusions, RoleInclusion{first, target})
		return
	}
	for _, next := range chain[1 : len(chain)-1] {
		second, both := r.id(next.Name), r.fresh("")
		r.chains = append(r.chains, Chain{first, second, both})
		first = both
	}
	r.chains = append(r.chains, Chain{first, r.id(chain[len(chain)-1].Name), target})
}

// within reports whether sub ⊑ super. A role that only a query mentions is within itself alone.
func (r *roles) within(sub, super Role) bool {
	if sub == super || int(sub) >= len(r.supers) {
		return sub == super
	}
	if r.sieves[sub]&sieveOf(super) == 0 {
		return false
	}
	_, found := slices.BinarySearch(r.supers[sub], super)
	return found
}

func sieveOf(role Role) uint64 { return 1 << (uint(role) % 64) }

func (r *roles) close(ranges []statedRange) {
	r.stated = ranges
	direct, own := make([][]Role, len(r.names)), make([][]Atom, len(r.names))
	for _, inclusion := range r.inclusions {
		direct[inclusion.Sub] = append(direct[inclusion.Sub], inclusion.Super)
	}
	for _, stated := range ranges {
		own[stated.role] = append(own[stated.role], stated.atom)
	}
	r.supers, r.ranges = make([][]Role, len(r.names)), make([][]Atom, len(r.names))
	r.sieves = make([]uint64, len(r.names))
	seenFrom := make([]int, len(r.names))
	for role := range r.names {
		supers := []Role{Role(role)}
		seenFrom[role] = role + 1
		for i := 0; i < len(supers); i++ {
			r.ranges[role] = append(r.ranges[role], own[supers[i]]...)
			r.sieves[role] |= sieveOf(supers[i])
			for _, super := range direct[supers[i]] {
				if seenFrom[super] != role+1 {
					seenFrom[super] = role + 1
					supers = append(supers, super)
				}
			}
		}
		slices.Sort(supers)
		r.supers[role], r.ranges[role] = supers, sorted.Set(r.ranges[role])
	}
	r.linear = make([]bool, len(r.chains))
	for i, chain := range r.chains {
		r.linear[i] = r.isLinear(chain)
	}
}

// isLinear reports whether every composed link that could stand second in a
// chain can be taken one step at a time instead, as with a transitive role:
// r ∘ (s ∘ s) is then found as (r ∘ s) ∘ s.
func (r *roles) isLinear(chain Chain) bool {
	return !slices.ContainsFunc(r.chains, func(inner Chain) bool {
		return r.within(inner.Super, chain.Second) &&
			(!r.within(chain.Super, chain.First) || !r.within(inner.First, chain.Second) || !r.within(inner.Second, chain.Second))
	})
}

// chainsInto returns the places of the chains that can help to make a link by one of the wanted roles.
func (r *roles) chainsInto(wanted []Role) []int {
	var places []int
	taken, done := make([]bool, len(r.chains)), map[Role]bool{}
	for len(wanted) > 0 {
		role := wanted[0]
		wanted = wanted[1:]
		if done[role] {
			continue
		}
		done[role] = true
		for i, chain := range r.chains {
			if !taken[i] && r.within(chain.Super, role) {
				taken[i] = true
				places = append(places, i)
				wanted = append(wanted, chain.First, chain.Second)
			}
		}
	}
	return places
}

// composedSeconds returns the roles whose composed links must be found in order to apply propagations by the given roles.
func (r *roles) composedSeconds(propagated []Role) (seconds []Role) {
	for _, place := range r.chainsInto(propagated) {
		if !r.linear[place] {
			seconds = append(seconds, r.chains[place].Second)
		}
	}
	return seconds
}

// A match says how a link by one role serves a propagation by another.
type match struct {
	// direct is set if the link is enough.
	direct bool
	// relays are the roles that would be enough if the link followed them.
	relays []Role
}

func (r *roles) match(link, propagated Role) match {
	u := match{direct: r.within(link, propagated)}
	for _, chain := range r.chains {
		if r.within(link, chain.Second) && r.within(chain.Super, propagated) && !slices.Contains(u.relays, chain.First) {
			u.relays = append(u.relays, chain.First)
		}
	}
	return u
}

// matches remembers them, for one goroutine.
type matches struct {
	roles *roles
	known map[uint64]match
}

func (c *matches) of(link, propagated Role) match {
	if len(c.roles.chains) == 0 {
		return c.roles.match(link, propagated)
	}
	key := uint64(link)<<32 | uint64(propagated)
	u, ok := c.known[key]
	if !ok {
		if c.known == nil {
			c.known = map[uint64]match{}
		}
		u = c.roles.match(link, propagated)
		c.known[key] = u
	}
	return u
}
