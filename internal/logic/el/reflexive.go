package el

import "slices"

// A reflexive role links every element to itself. Those links are compiled away:
//
//	r is reflexive   ∃r.C is used on the left      r is reflexive   r ∘ s ⊑ t or s ∘ r ⊑ t      r is reflexive
//	─────────────────────────────────────────      ───────────────────────────────────────      ──────────────
//	               C ⊑ ∃r.C                                        s ⊑ t                        ⊤ ⊑ range of r

// isReflexive reports whether a role is above one that is stated or found to be reflexive.
func (r *roles) isReflexive(role Role) bool {
	return slices.ContainsFunc(r.reflexive, func(reflexive Role) bool { return r.within(reflexive, role) })
}

// closeRoles closes the role hierarchy, with what follows from the reflexive roles.
func (n *normalizer) closeRoles() {
	r := &n.roles
	r.close(n.ranges)
	for len(r.reflexive) > 0 && r.shortenChains() {
		r.close(n.ranges)
	}
	for _, role := range r.reflexive {
		for _, atom := range r.ranges[role] {
			n.include(Top, atom)
		}
	}
	for atom := 0; len(r.reflexive) > 0 && atom < len(n.nodes); atom++ {
		n.addLoop(Atom(atom))
	}
}

// shortenChains adds what the chains give where a link is a loop, and reports whether that was anything new.
func (r *roles) shortenChains() bool {
	known := len(r.inclusions)
	for _, chain := range r.chains {
		if r.isReflexive(chain.First) && !r.within(chain.Second, chain.Super) {
			r.inclusions = append(r.inclusions, RoleInclusion{chain.Second, chain.Super})
		}
		if r.isReflexive(chain.Second) && !r.within(chain.First, chain.Super) {
			r.inclusions = append(r.inclusions, RoleInclusion{chain.First, chain.Super})
		}
	}
	return len(r.inclusions) > known
}

// addLoop adds C ⊑ ∃r.C if the atom is that existential on the left, and the role is reflexive.
func (x *atoms) addLoop(atom Atom) {
	if some := x.nodes[atom]; some.kind == kindLeftSome && x.roles.isReflexive(Role(some.a)) {
		x.include(Atom(some.b), atom)
	}
}
