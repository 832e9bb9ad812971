package el

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/base/grow"
)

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
	// These are not set for a query's own.
	id     int32        // its place among those of the theory
	owners []*successor // those that have it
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
	chains []int          // the places of those in use
	byRole map[Role][]int // those that a link by the role can start

	paths    []path // in the order found
	joined   int    // how many of those have been composed with the others
	origins  map[*edge]*origin
	arriving map[*successor][]int32 // the places of the joined paths that can start a chain
}

// An origin is what a linker knows of the paths that start with one edge.
type origin struct {
	edge   *edge
	links  []link            // in the order found
	joined int               // how many of those belong to joined paths
	seen   map[link]struct{} // the same links, once they are too many to search
	owners []*successor      // those that have the edge, and at which a path arrives
}

// mostSearched is how many links are sooner searched than hashed.
const mostSearched = 32

// add reports whether the link is new.
func (o *origin) add(l link) bool {
	if o.seen == nil && len(o.links) > mostSearched {
		o.seen = map[link]struct{}{}
		for _, known := range o.links {
			o.seen[known] = struct{}{}
		}
	}
	if o.seen != nil {
		o.seen[l] = struct{}{}
		if len(o.seen) == len(o.links) {
			return false
		}
	} else if slices.Contains(o.links, l) {
		return false
	}
	o.links = append(o.links, l)
	return true
}

func newLinker(r *roles, wanted []Role) *linker {
	return &linker{roles: r, chains: r.chainsInto(wanted), byRole: map[Role][]int{}, origins: map[*edge]*origin{}, arriving: map[*successor][]int32{}}
}

func (l *linker) origin(e *edge) *origin {
	o := l.origins[e]
	if o == nil {
		o = &origin{edge: e}
		l.origins[e] = o
	}
	return o
}

// start has the linker find the paths of an edge.
func (l *linker) start(e *edge) *origin {
	o := l.origin(e)
	if len(o.links) == 0 {
		l.add(o, e.link)
	}
	return o
}

func (l *linker) add(from *origin, to link) {
	if from.add(to) {
		l.paths = grow.Append(l.paths, path{from.edge, to})
	}
}

func (l *linker) startedBy(role Role) []int {
	places, ok := l.byRole[role]
	if !ok {
		for _, place := range l.chains {
			if l.roles.within(role, l.roles.chains[place].First) {
				places = append(places, place)
			}
		}
		l.byRole[role] = places
	}
	return places
}

// run composes paths until no new one turns up.
func (l *linker) run(ctx context.Context) error {
	for ; l.joined < len(l.paths); l.joined++ {
		if l.joined%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		p := l.paths[l.joined]
		from := l.origins[p.from]
		from.joined++
		l.joinAsFirst(from, p.link)
		l.joinAsSecond(from, p.link)
	}
	return nil
}

func (l *linker) joinAsFirst(from *origin, first link) {
	if len(l.startedBy(first.role)) == 0 {
		return
	}
	arriving := l.arriving[first.to]
	if arriving == nil {
		l.own(first.to, first.to.edges)
	}
	l.arriving[first.to] = append(arriving, int32(l.joined))
	l.extend(from, first.role, first.to.edges)
}

func (l *linker) own(s *successor, edges []*edge) {
	for _, e := range edges {
		o := l.origin(e)
		o.owners = append(o.owners, s)
	}
}

// extend composes a path by a role with those that start with some edges of its end.
func (l *linker) extend(from *origin, role Role, edges []*edge) {
	for _, place := range l.startedBy(role) {
		chain := l.roles.chains[place]
		for _, e := range edges {
			l.compose(from, chain, e.link)
			if l.roles.linear[place] {
				continue
			}
			next := l.start(e)
			for _, second := range next.links[:next.joined] {
				l.compose(from, chain, second)
			}
		}
	}
}

func (l *linker) joinAsSecond(from *origin, second link) {
	if second == from.edge.link {
		return // extend has taken the edge itself
	}
	for _, place := range l.chains {
		chain := l.roles.chains[place]
		if l.roles.linear[place] || !l.roles.within(second.role, chain.Second) {
			continue
		}
		for _, owner := range from.owners {
			for _, i := range l.arriving[owner] {
				if first := l.paths[i]; l.roles.within(first.role, chain.First) {
					l.compose(l.origins[first.from], chain, second)
				}
			}
		}
	}
}

func (l *linker) compose(from *origin, chain Chain, second link) {
	if l.roles.within(second.role, chain.Second) {
		l.add(from, link{chain.Super, second.to})
	}
}

// grow takes note of a successor's new edges.
func (l *linker) grow(s *successor, edges []*edge) {
	arriving := l.arriving[s]
	if arriving == nil || len(edges) == 0 {
		return
	}
	l.own(s, edges)
	for _, i := range arriving {
		l.extend(l.origins[l.paths[i].from], l.paths[i].role, edges)
	}
}
