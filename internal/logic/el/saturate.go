package el

import (
	"context"
	"slices"
	"sync"

	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/base/parallel"
)

// A model holds the successors of a knowledge base, with all that follows for them.
type model struct {
	rules        rules
	propagations graph.Lists[propagation] // by filler
	composed     []Role                   // the roles whose composed links matter to propagations
	successors   []*successor
	least        map[Atom]*successor // by the atom that each is the least element of
	edges        []*edge             // by atom; nil where that is no ∃r.C on the right
	owners       [][]*successor      // by atom: those that have its edge
	scratch      sync.Pool           // of *closure
}

// A saturation builds a model in rounds. First, on every core, each successor
// that has been given new atoms is closed under the rules. Then what it gained
// is passed back along the paths that end in it, as propagations:
//
//	X has C   ∃t.C is used on the left       E has the link (s, X)   X propagates (t, A)   s ⊑ t
//	──────────────────────────────────       ───────────────────────────────────────────────
//	        X propagates (t, ∃t.C)                           A is an effect of E
//
//	E has the link (s, X)   X propagates (t, A)   r ∘ s ⊑ t   Y has E
//	─────────────────────────────────────────────────────────────
//	                       Y propagates (r, A)
//
// The successors that have E are given its effects for the next round. Since
// the last rule relays propagations, the links of a transitive role are never composed,
// which would take quadratic space. Only the second link of a chain that is not linear is.
type saturation struct {
	*model
	linker  *linker
	matches matches

	// By the atom of the edge.
	effects [][]Atom
	passed  []propagationSet // its relayed propagations, and its effects as propagations by noRole

	// By successor.
	given    [][]Atom
	reported []int // how many of its atoms have been passed back
	arriving [][]path
	relayed  []propagationSet

	waiting []*successor
	pending []pendingPropagation
	routed  int // how many of the linker's paths are in arriving
}

const noRole Role = -2

type pendingPropagation struct {
	by *successor
	propagation
}

// saturate builds the model of the edges, each of which leads to the atom that targets has for it, and of the individuals.
func saturate(ctx context.Context, x *atoms, targets []Inclusion) (*model, error) {
	m := &model{rules: newRules(x, nil), least: map[Atom]*successor{}, edges: make([]*edge, len(x.nodes)), owners: make([][]*successor, len(x.nodes))}
	m.scratch.New = func() any { return &closure{rules: &m.rules, places: make([]int32, len(m.edges))} }
	propagated := m.indexPropagations(x)
	m.composed = x.roles.composedSeconds(propagated)
	s := &saturation{
		model: m, linker: newLinker(&x.roles, m.composed), matches: matches{roles: &x.roles},
		effects: make([][]Atom, len(x.nodes)), passed: make([]propagationSet, len(x.nodes)),
	}
	for atom, n := range x.nodes {
		if n.kind == kindNominal {
			s.successor(Atom(atom))
		}
	}
	for _, target := range targets {
		e := &edge{link: link{Role(x.nodes[target.Sub].a), s.successor(target.Super)}, atom: target.Sub}
		m.edges[e.atom] = e
		if len(propagated) > 0 {
			s.linker.start(e)
		}
	}
	size := len(m.successors)
	s.reported, s.arriving, s.relayed, s.waiting = make([]int, size), make([][]path, size), make([]propagationSet, size), m.successors
	for len(s.waiting) > 0 {
		if err := s.round(ctx); err != nil {
			return nil, err
		}
	}
	if len(propagated) > 0 {
		m.rules = newRules(x, s.effects)
	}
	return m, nil
}

// indexPropagations returns the roles that are used on the left.
func (m *model) indexPropagations(x *atoms) (propagated []Role) {
	m.propagations = graph.NewLists(len(x.nodes), func(yield func(Atom, propagation)) {
		for atom, n := range x.nodes {
			if n.kind == kindLeftSome {
				yield(Atom(n.b), propagation{Role(n.a), Atom(atom)})
				propagated = append(propagated, Role(n.a))
			}
		}
	})
	slices.Sort(propagated)
	return slices.Compact(propagated)
}

func (m *model) borrow() *closure { return m.scratch.Get().(*closure) }

func (m *model) release(c *closure) {
	c.effects = nil
	m.scratch.Put(c)
}

// outgoing returns the edges and propagations that come with some atoms.
func (m *model) outgoing(atoms []Atom) (edges []*edge, propagations []propagation) {
	for _, atom := range atoms {
		if e := m.edges[atom]; e != nil {
			edges = append(edges, e)
		}
		propagations = append(propagations, m.propagations.Of(int32(atom))...)
	}
	return edges, propagations
}

func (s *saturation) successor(atom Atom) *successor {
	if s.least[atom] == nil {
		fresh := &successor{id: int32(len(s.successors))}
		s.least[atom] = fresh
		s.successors = append(s.successors, fresh)
		s.given = append(s.given, []Atom{Top, atom})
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
			next.atoms = append(next.atoms, c.atoms[len(next.atoms):]...)
			s.given[next.id] = nil
		}
		return nil
	})
	if err != nil {
		return err
	}
	for _, grown := range waiting {
		s.report(grown)
	}
	if err := s.linker.run(ctx); err != nil {
		return err
	}
	for _, p := range s.linker.paths[s.routed:] {
		s.arriving[p.to.id] = append(s.arriving[p.to.id], p)
		for _, o := range p.to.propagations {
			s.accept(p, o)
		}
	}
	s.routed = len(s.linker.paths)
	return s.passBack(ctx)
}

// report registers the edges and propagations that a successor's new atoms bring.
func (s *saturation) report(grown *successor) {
	edges, propagations := s.outgoing(grown.atoms[s.reported[grown.id]:])
	s.reported[grown.id] = len(grown.atoms)
	s.linker.grow(grown, edges)
	for _, o := range propagations {
		s.pending = append(s.pending, pendingPropagation{grown, o})
	}
	for _, e := range edges {
		s.owners[e.atom] = append(s.owners[e.atom], grown)
		for _, o := range e.relayed {
			s.relay(grown, o)
		}
	}
}

// passBack shows each new propagation to the paths that end at its successor.
func (s *saturation) passBack(ctx context.Context) error {
	for steps := 0; len(s.pending) > 0; steps++ {
		if steps%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		next := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		next.by.propagations = append(next.by.propagations, next.propagation)
		for _, p := range s.arriving[next.by.id] {
			s.accept(p, next.propagation)
		}
	}
	return nil
}

func (s *saturation) accept(p path, o propagation) {
	e, u := p.from, s.matches.of(p.role, o.role)
	if u.direct && s.passed[e.atom].add(propagation{noRole, o.atom}) {
		s.effects[e.atom] = append(s.effects[e.atom], o.atom)
		for _, owner := range s.owners[e.atom] {
			if s.given[owner.id] == nil {
				s.waiting = append(s.waiting, owner)
			}
			s.given[owner.id] = append(s.given[owner.id], o.atom)
		}
	}
	for _, first := range u.relays {
		if o := (propagation{first, o.atom}); s.passed[e.atom].add(o) {
			e.relayed = append(e.relayed, o)
			for _, owner := range s.owners[e.atom] {
				s.relay(owner, o)
			}
		}
	}
}

func (s *saturation) relay(by *successor, o propagation) {
	if s.relayed[by.id].add(o) {
		s.pending = append(s.pending, pendingPropagation{by, o})
	}
}
