package expressive

import (
	"cmp"
	"slices"
)

// ∀r.C must reach the end of every path that the chains make into an r-link. For regular chains those paths are a
// regular language (Horrocks, Kutz and Sattler 2006). Its automaton can be exponentially large, so it is never built
// whole: positions are stacks of roles, as in Simančík (2012), and sets of them become states only as edges are followed.

// A position is what is left of a path. The zero position is its end.
type position int32

type frameKind uint8

const (
	before     frameKind = iota + 1 // a path that makes a link by the role is still to come
	beforeLink                      // the same, but only a single link will do
	after                           // one has been followed, and a chain that starts with the role may extend it
)

// A frame is the top of a position's stack.
type frame struct {
	kind frameKind
	role role
	rest position
}

// A move leads to a position, over an edge by a role.
type move struct {
	role role
	to   position
}

// A state is a set of positions, given by what can be done from them.
type state struct {
	id int32
	// accepts is set if the path may end here.
	accepts bool
	moves   []move
	// next remembers the state after an edge, which is nil if the path cannot go on.
	next map[role]*state
}

type automata struct {
	*rbox
	frames    []frame
	positions map[frame]position
	states    map[string]*state
	starts    map[role]*state
	spend     func(steps int) bool
}

func newAutomata(roles *rbox, spend func(int) bool) *automata {
	return &automata{
		rbox: roles, spend: spend,
		frames: make([]frame, 1), positions: map[frame]position{}, states: map[string]*state{}, starts: map[role]*state{},
	}
}

func (a *automata) push(kind frameKind, r role, rest position) position {
	if kind == before && a.simple(r) {
		kind = beforeLink
	}
	if a.mentioned(r) {
		r = a.leader[r]
	}
	f := frame{kind, r, rest}
	p, known := a.positions[f]
	if !known {
		p = position(len(a.frames))
		a.positions[f] = p
		a.frames = append(a.frames, f)
	}
	return p
}

// through returns the position before the inner roles of a chain. One that depends on the chain itself would make the
// stack grow for ever, so it must be a single link.
func (a *automata) through(c chain, rest position) position {
	for _, r := range slices.Backward(c.inner()) {
		kind := before
		if a.feeds(c.super, r) {
			kind = beforeLink
		}
		rest = a.push(kind, r, rest)
	}
	return rest
}

// start returns the state before any edge of a path that makes a link by a role.
func (a *automata) start(r role) *state {
	if a.starts[r] == nil {
		a.starts[r] = a.stateOf([]position{a.push(before, r, 0)})
	}
	return a.starts[r]
}

// step returns the state after an edge, or nil.
func (a *automata) step(from *state, edge role) *state {
	next, known := from.next[edge]
	if known {
		return next
	}
	var reached []position
	for _, m := range from.moves {
		if a.within(edge, m.role) {
			reached = append(reached, m.to)
		}
	}
	a.spend(len(from.moves))
	if reached != nil {
		next = a.stateOf(reached)
	}
	from.next[edge] = next
	return next
}

// stateOf closes some positions under the steps that take no edge.
func (a *automata) stateOf(pending []position) *state {
	s := &state{id: int32(len(a.states))}
	seen := map[position]bool{}
	for len(pending) > 0 && a.spend(mapCost) {
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !seen[p] {
			seen[p] = true
			pending = a.unfold(p, s, pending)
		}
	}
	slices.SortFunc(s.moves, func(x, y move) int { return cmp.Or(cmp.Compare(x.role, y.role), cmp.Compare(x.to, y.to)) })
	s.moves = slices.Compact(s.moves)
	numbers := make([]int32, 1, 1+2*len(s.moves))
	if s.accepts {
		numbers[0] = 1
	}
	for _, m := range s.moves {
		numbers = append(numbers, int32(m.role), int32(m.to))
	}
	key := keyOf(numbers)
	if a.states[key] == nil {
		s.next = map[role]*state{}
		a.states[key] = s
	}
	return a.states[key]
}

// unfold gives a state the moves of one position, and appends the positions that it leads to without an edge.
func (a *automata) unfold(p position, s *state, pending []position) []position {
	switch f := a.frames[p]; f.kind {
	case beforeLink:
		s.moves = append(s.moves, move{f.role, f.rest})
	case before:
		chains, done := a.chainsInto.Of(int32(f.role)), f.rest
		if slices.ContainsFunc(chains, chain.startsWithSuper) {
			done = a.push(after, f.role, f.rest)
		}
		s.moves = append(s.moves, move{f.role, done})
		for _, sub := range a.compositeSubs.Of(int32(f.role)) {
			pending = append(pending, a.push(before, sub, done))
		}
		for _, c := range chains {
			if c.startsWithSuper() {
				continue
			}
			if c.endsWithSuper() {
				pending = append(pending, a.through(c, p))
			} else {
				pending = append(pending, a.through(c, done))
			}
		}
	case after:
		pending = append(pending, f.rest)
		for _, c := range a.chainsInto.Of(int32(f.role)) {
			if !c.startsWithSuper() {
				continue
			}
			if c.endsWithSuper() {
				pending = append(pending, a.through(c, a.push(before, f.role, f.rest)))
			} else {
				pending = append(pending, a.through(c, p))
			}
		}
	default:
		s.accepts = true
	}
	return pending
}
