package el

import (
	"context"
	"slices"
	"sync"

	"github.com/multipref/multipref/internal/graph"
	"github.com/multipref/multipref/internal/parallel"
)

// A model holds the successors of a knowledge base, with all that follows for them.
type model struct {
	rules      rules
	offers     graph.Lists[offer] // by filler
	offered    []Role             // the roles of all offers
	successors []*successor
	least      map[Atom]*successor // by the atom that each is the least element of
	edges      []*edge             // by atom; nil where that is no ∃r.C on the right
	owners     [][]*successor      // by atom: those that have its edge
	scratch    sync.Pool           // of *closure
}

// A saturation builds a model in rounds. First, on every core, each successor
// that has been given new atoms is closed under the rules. Then what it gained
// is passed back along the paths that end in it:
//
//	E has the link (r, X)   X has C   r ⊑ s   ∃s.C is used on the left
//	──────────────────────────────────────────────────────────────────
//	                     ∃s.C is an effect of E
//
// and the successors that have E are given the effect for the next round.
type saturation struct {
	*model
	x       *atoms
	linker  *linker
	effects [][]Atom // by the atom of the edge
	found   map[Inclusion]struct{}

	// By successor.
	given    [][]Atom
	reported []int // how many of its atoms have been passed back
	arriving [][]path

	waiting []*successor
	routed  int // how many of the linker's paths are in arriving
}

// saturate builds the model of the edges, each of which leads to the atom that targets has for it, and of the individuals.
func saturate(ctx context.Context, x *atoms, targets []Inclusion) (*model, error) {
	m := &model{rules: newRules(x, nil), least: map[Atom]*successor{}, edges: make([]*edge, len(x.nodes)), owners: make([][]*successor, len(x.nodes))}
	m.scratch.New = func() any { return &closure{rules: &m.rules, places: make([]int32, len(m.edges))} }
	m.indexOffers(x)
	s := &saturation{
		model: m, x: x, linker: newLinker(&x.roles, m.offered),
		effects: make([][]Atom, len(x.nodes)), found: map[Inclusion]struct{}{},
	}
	for atom, n := range x.nodes {
		if n.kind == kindNominal {
			s.successor(Atom(atom))
		}
	}
	for _, target := range targets {
		e := &edge{link{Role(x.nodes[target.Sub].a), s.successor(target.Super)}, target.Sub}
		m.edges[e.atom] = e
		if len(m.offered) > 0 {
			s.linker.start(e)
		}
	}
	for len(s.waiting) > 0 {
		if err := s.round(ctx); err != nil {
			return nil, err
		}
	}
	if len(s.found) > 0 {
		m.rules = newRules(x, s.effects)
	}
	return m, nil
}

func (m *model) indexOffers(x *atoms) {
	m.offers = graph.NewLists(len(x.nodes), func(yield func(Atom, offer)) {
		for atom, n := range x.nodes {
			if n.kind == kindLeftSome {
				yield(Atom(n.b), offer{Role(n.a), Atom(atom)})
				m.offered = append(m.offered, Role(n.a))
			}
		}
	})
	slices.Sort(m.offered)
	m.offered = slices.Compact(m.offered)
}

func (m *model) borrow() *closure { return m.scratch.Get().(*closure) }

func (m *model) release(c *closure) {
	c.effects = nil
	m.scratch.Put(c)
}

// outgoing returns the edges and offers that come with some atoms.
func (m *model) outgoing(atoms []Atom) (edges []*edge, offers []offer) {
	for _, atom := range atoms {
		if e := m.edges[atom]; e != nil {
			edges = append(edges, e)
		}
		offers = append(offers, m.offers.Of(int32(atom))...)
	}
	return edges, offers
}

func (s *saturation) successor(atom Atom) *successor {
	if s.least[atom] == nil {
		fresh := &successor{id: int32(len(s.successors))}
		s.least[atom] = fresh
		s.successors = append(s.successors, fresh)
		s.given, s.reported, s.arriving = append(s.given, []Atom{Top, atom}), append(s.reported, 0), append(s.arriving, nil)
		s.waiting = append(s.waiting, fresh)
	}
	return s.least[atom]
}

func (s *saturation) round(ctx context.Context) error {
	waiting := s.waiting
	s.waiting = nil
	err := parallel.Batches(ctx, len(waiting), func(from, to int) error {
		c := s.borrow()
		defer s.release(c)
		c.effects = s.effects
		for _, next := range waiting[from:to] {
			c.resume(next.atoms)
			c.add(s.given[next.id]...)
			next.atoms, s.given[next.id] = append(next.atoms, c.atoms[len(next.atoms):]...), nil
		}
		return nil
	})
	if err != nil {
		return err
	}
	// Every new owner of an edge is known before any effect is found, so that none misses one.
	offers := make([][]offer, len(waiting))
	for i, grown := range waiting {
		var edges []*edge
		edges, offers[i] = s.outgoing(grown.atoms[s.reported[grown.id]:])
		s.reported[grown.id] = len(grown.atoms)
		grown.offers = append(grown.offers, offers[i]...)
		s.linker.grow(grown, edges)
		for _, e := range edges {
			s.owners[e.atom] = append(s.owners[e.atom], grown)
		}
	}
	for i, grown := range waiting {
		for _, p := range s.arriving[grown.id] {
			s.accept(p, offers[i])
		}
	}
	if err := s.linker.run(ctx); err != nil {
		return err
	}
	for _, p := range s.linker.paths[s.routed:] {
		s.arriving[p.to.id] = append(s.arriving[p.to.id], p)
		s.accept(p, p.to.offers)
	}
	s.routed = len(s.linker.paths)
	return nil
}

// accept makes effects of the offers that a path can take up.
func (s *saturation) accept(p path, offers []offer) {
	for _, o := range offers {
		if !s.x.roles.within(p.role, o.role) {
			continue
		}
		size := len(s.found)
		if s.found[Inclusion{p.from.atom, o.atom}] = struct{}{}; len(s.found) == size {
			continue
		}
		s.effects[p.from.atom] = append(s.effects[p.from.atom], o.atom)
		for _, owner := range s.owners[p.from.atom] {
			if s.given[owner.id] == nil {
				s.waiting = append(s.waiting, owner)
			}
			s.given[owner.id] = append(s.given[owner.id], o.atom)
		}
	}
}
