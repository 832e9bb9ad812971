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

	ofEdge      []edgeState
	ofSuccessor []successorState

	waiting []*successor
	pending []*successor // those with propagations that are still to be passed back
	routed  int          // how many of the linker's paths have arrived
}

type edgeState struct {
	*edge
	effects []Atom
	passed  propagationSet // its relayed propagations, and its effects as propagations by noRole
}

type successorState struct {
	given      []Atom
	reported   int // how many of its atoms have brought their edges and propagations
	arriving   []arrival
	relayed    propagationSet
	passedBack int // how many of its propagations the arriving paths have been shown
}

// An arrival is a path as seen from its end.
type arrival struct {
	from int32 // the id of the edge
	role Role
}

const noRole Role = -2

// saturate builds the model of the edges, each of which leads to the atom that targets has for it, and of the individuals.
func saturate(ctx context.Context, x *atoms, targets []Inclusion) (*model, error) {
	m := &model{rules: newRules(x), edges: make([]*edge, len(x.nodes))}
	m.scratch.New = func() any { return &closure{rules: &m.rules, places: make([]int32, len(m.edges))} }
	propagated := m.indexPropagations(x)
	m.composed = x.roles.composedSeconds(propagated)
	s := &saturation{model: m, linker: newLinker(&x.roles, m.composed), matches: matches{roles: &x.roles}}
	s.start(x, targets)
	for i := range s.ofEdge {
		e := s.ofEdge[i].edge
		if len(s.linker.chains) > 0 {
			s.linker.start(e)
		} else if len(propagated) > 0 {
			s.arrive(path{e, e.link})
		}
	}
	for len(s.waiting) > 0 {
		if err := s.round(ctx); err != nil {
			return nil, err
		}
	}
	if len(propagated) > 0 {
		m.rules.supers = indexSupers(x, s.ofEdge)
	}
	return m, nil
}

// start makes the edges and the successors, each of which waits for the atom that it is the least element of.
func (s *saturation) start(x *atoms, targets []Inclusion) {
	s.least = map[Atom]*successor{}
	for _, nominal := range x.individuals.entries {
		s.successor(nominal.atom)
	}
	edges := make([]edge, len(targets))
	s.ofEdge = make([]edgeState, len(targets))
	for i, target := range targets {
		edges[i] = edge{link: link{Role(x.nodes[target.Sub].a), s.successor(target.Super)}, atom: target.Sub, id: int32(i)}
		s.edges[target.Sub], s.ofEdge[i].edge = &edges[i], &edges[i]
	}
	s.ofSuccessor = make([]successorState, len(s.successors))
	for atom, least := range s.least {
		s.ofSuccessor[least.id].given = []Atom{Top, atom}
	}
	s.waiting = s.successors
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
	c.saturation = nil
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
	}
	return s.least[atom]
}

func (s *saturation) round(ctx context.Context) error {
	waiting := s.waiting
	s.waiting = nil
	err := parallel.Batches(ctx, len(waiting), func(from, to int) error {
		c := s.borrow()
		defer s.release(c)
		c.saturation = s
		for _, next := range waiting[from:to] {
			c.resume(next.atoms)
			c.add(s.ofSuccessor[next.id].given...)
			next.atoms = append(next.atoms, c.atoms[len(next.atoms):]...)
			s.ofSuccessor[next.id].given = nil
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
		s.arrive(p)
	}
	s.routed = len(s.linker.paths)
	return s.passBack(ctx)
}

// arrive shows a new path the propagations that its end has so far.
func (s *saturation) arrive(p path) {
	end, a := &s.ofSuccessor[p.to.id], arrival{p.from.id, p.role}
	end.arriving = append(end.arriving, a)
	s.accept(a, p.to.propagations[:end.passedBack])
}

// report registers the edges and propagations that a successor's new atoms bring.
func (s *saturation) report(grown *successor) {
	state, known := &s.ofSuccessor[grown.id], len(grown.edges)
	for _, atom := range grown.atoms[state.reported:] {
		if e := s.edges[atom]; e != nil {
			grown.edges = append(grown.edges, e)
		}
		for _, o := range s.propagations.Of(int32(atom)) {
			s.propagate(grown, o)
		}
	}
	state.reported = len(grown.atoms)
	s.linker.grow(grown, grown.edges[known:])
	for _, e := range grown.edges[known:] {
		e.owners = append(e.owners, grown)
		s.relay(grown, e.relayed)
	}
}

func (s *saturation) propagate(by *successor, o propagation) {
	if len(by.propagations) == s.ofSuccessor[by.id].passedBack {
		s.pending = append(s.pending, by)
	}
	by.propagations = append(by.propagations, o)
}

// passBack shows the new propagations of each successor to the paths that end there.
// They go together, so that each set that they are tested against is fetched from memory once.
func (s *saturation) passBack(ctx context.Context) error {
	for steps := 0; len(s.pending) > 0; steps++ {
		if steps%64 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		by := s.pending[0]
		s.pending = s.pending[1:]
		state := &s.ofSuccessor[by.id]
		fresh := by.propagations[state.passedBack:]
		state.passedBack = len(by.propagations)
		for _, a := range state.arriving {
			s.accept(a, fresh)
		}
	}
	return nil
}

// accept draws the conclusions from propagations at the end of a path, and hands the new ones to the owners of its edge.
func (s *saturation) accept(a arrival, propagations []propagation) {
	e := &s.ofEdge[a.from]
	effects, relayed := len(e.effects), len(e.relayed)
	var u match
	matched := noRole
	for _, o := range propagations {
		if o.role != matched {
			u, matched = s.matches.of(a.role, o.role), o.role
		}
		if u.direct && e.passed.add(propagation{noRole, o.atom}) {
			e.effects = append(e.effects, o.atom)
		}
		for _, first := range u.relays {
			if o := (propagation{first, o.atom}); e.passed.add(o) {
				e.relayed = append(e.relayed, o)
			}
		}
	}
	if len(e.effects) == effects && len(e.relayed) == relayed {
		return
	}
	for _, owner := range e.owners {
		s.give(owner, e.effects[effects:])
		s.relay(owner, e.relayed[relayed:])
	}
}

func (s *saturation) give(to *successor, atoms []Atom) {
	state := &s.ofSuccessor[to.id]
	if len(state.given) == 0 && len(atoms) > 0 {
		s.waiting = append(s.waiting, to)
	}
	state.given = append(state.given, atoms...)
}

func (s *saturation) relay(by *successor, propagations []propagation) {
	relayed := &s.ofSuccessor[by.id].relayed
	for _, o := range propagations {
		if relayed.add(o) {
			s.propagate(by, o)
		}
	}
}
