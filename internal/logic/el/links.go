package el

import "context"

// A successor is the least element of some concept: one that has only the atoms that it must.
type successor struct {
	atoms        []Atom
	edges        []*edge
	propagations []propagation
	id           int32 // its place among those of the theory; not set for a query's own
}

// A propagation of a successor (Kazakov, Krötzsch and Simančík 2014) says that an element has the atom if it is linked there by the role.
type propagation struct {
	role Role
	atom Atom
}

// An edge is what ∃r.C on the right gives an element: a successor by r.
type edge struct {
	link
	atom Atom // Bottom for a query's own
	// relayed are the propagations that an element has because it has the edge.
	relayed []propagation
}

// A link leads by a role to a successor, in one step or along a chain.
type link struct {
	role Role
	to   *successor
}

// A path says that an element with the edge has the link.
type path struct {
	from *edge
	link
}

// A linker finds the paths that start with given edges:
//
//	E has (r, X)   X has the edge F   F has (s, Y)   r ∘ s ⊑ t
//	──────────────────────────────────────────────────────────
//	                       E has (t, Y)
//
// Paths belong to edges and not to elements, so the many classes that inherit
// an edge share its paths.
type linker struct {
	roles  *roles
	chains []int            // the places of those in use
	byRole map[Role][]Chain // those that a link by the role can start

	paths    []path // in the order found
	joined   int    // how many of those have been composed with the others
	seen     map[path]struct{}
	links    map[*edge][]link      // of the joined paths
	arriving map[*successor][]path // the joined paths that can start a chain
	owners   map[*edge][]*successor
	linear   map[Chain]bool
}

func newLinker(r *roles, wanted []Role) *linker {
	l := &linker{
		roles: r, chains: r.chainsInto(wanted), byRole: map[Role][]Chain{}, linear: map[Chain]bool{},
		seen: map[path]struct{}{}, links: map[*edge][]link{}, arriving: map[*successor][]path{}, owners: map[*edge][]*successor{},
	}
	for _, place := range l.chains {
		l.linear[r.chains[place]] = r.linear[place]
	}
	return l
}

func (l *linker) start(e *edge) { l.add(path{e, e.link}) }

func (l *linker) add(p path) {
	size := len(l.seen)
	l.seen[p] = struct{}{}
	if len(l.seen) > size {
		l.paths = append(l.paths, p)
	}
}

func (l *linker) startedBy(role Role) []Chain {
	chains, ok := l.byRole[role]
	if !ok {
		for _, place := range l.chains {
			if chain := l.roles.chains[place]; l.roles.within(role, chain.First) {
				chains = append(chains, chain)
			}
		}
		l.byRole[role] = chains
	}
	return chains
}

// run composes paths until no new one turns up.
func (l *linker) run(ctx context.Context) error {
	for ; l.joined < len(l.paths); l.joined++ {
		if l.joined%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		p := l.paths[l.joined]
		l.links[p.from] = append(l.links[p.from], p.link)
		if len(l.chains) > 0 {
			l.joinAsFirst(p)
			l.joinAsSecond(p)
		}
	}
	return nil
}

func (l *linker) joinAsFirst(p path) {
	if len(l.startedBy(p.role)) == 0 {
		return
	}
	if l.arriving[p.to] == nil {
		for _, e := range p.to.edges {
			l.owners[e] = append(l.owners[e], p.to)
		}
	}
	l.arriving[p.to] = append(l.arriving[p.to], p)
	l.extend(p, p.to.edges)
}

// extend composes a path with those that start with some edges of its end.
func (l *linker) extend(p path, edges []*edge) {
	for _, chain := range l.startedBy(p.role) {
		linear := l.linear[chain]
		for _, e := range edges {
			l.compose(p, chain, e.link)
			if !linear {
				l.start(e)
				for _, second := range l.links[e] {
					l.compose(p, chain, second)
				}
			}
		}
	}
}

func (l *linker) joinAsSecond(second path) {
	if second.link == second.from.link {
		return // extend has taken the edge itself
	}
	var chains []Chain
	for _, place := range l.chains {
		if chain := l.roles.chains[place]; !l.roles.linear[place] && l.roles.within(second.role, chain.Second) {
			chains = append(chains, chain)
		}
	}
	for _, chain := range chains {
		for _, owner := range l.owners[second.from] {
			for _, first := range l.arriving[owner] {
				if l.roles.within(first.role, chain.First) {
					l.compose(first, chain, second.link)
				}
			}
		}
	}
}

func (l *linker) compose(first path, chain Chain, second link) {
	if l.roles.within(second.role, chain.Second) {
		l.add(path{first.from, link{chain.Super, second.to}})
	}
}

// grow gives a successor more edges.
func (l *linker) grow(s *successor, edges []*edge) {
	s.edges = append(s.edges, edges...)
	if l.arriving[s] == nil {
		return
	}
	for _, e := range edges {
		l.owners[e] = append(l.owners[e], s)
	}
	for _, p := range l.arriving[s] {
		l.extend(p, edges)
	}
}
