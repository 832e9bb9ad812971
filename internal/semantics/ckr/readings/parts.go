package readings

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
)

// parts divides the open guards of an ordered problem into sets that share no conflict. Each is named by an atom.
//
// In a part whose guards have one priority, every reading is as good as any other. Only the mixed parts need the order.
type parts struct {
	of []Atom // by atom
	// rules has those of each part that lead to the clash.
	rules   graph.Lists[int32]
	isMixed []bool
	mixed   []Atom
}

func (p *Problem) divide() {
	if p.order == nil {
		return
	}
	partition := graph.NewPartition(int(p.open.atoms))
	// No open rule has an empty body, or its head would be certain.
	eachRule := func(visit func(first Atom, rule int32)) {
		for rule := range p.open.Len() {
			if p.reachesClash[p.open.Head(rule)] {
				visit(p.open.Body(rule)[0], rule)
			}
		}
	}
	eachRule(func(first Atom, rule int32) {
		for _, a := range p.open.Body(rule) {
			partition.Join(first, a)
		}
		if head := p.open.Head(rule); head != Clash {
			partition.Join(first, head)
		}
	})
	for a := range p.open.atoms {
		partition[a] = partition.Find(a)
	}
	p.parts = parts{of: partition, isMixed: make([]bool, p.open.atoms)}
	p.parts.rules = graph.NewLists(int(p.open.atoms), func(yield func(Atom, int32)) {
		eachRule(func(first Atom, rule int32) { yield(partition[first], rule) })
	})
	firstGuards := make([]Atom, p.open.atoms)
	for _, g := range p.openGuards() {
		part := partition[g]
		if firstGuards[part] == 0 {
			firstGuards[part] = g
		}
		if !p.parts.isMixed[part] && p.order.Priorities[g] != p.order.Priorities[firstGuards[part]] {
			p.parts.isMixed[part] = true
			p.parts.mixed = append(p.parts.mixed, part)
		}
	}
}

func (p *Problem) inMixedPart(guard Atom) bool {
	return p.order != nil && p.parts.isMixed[p.parts.of[guard]]
}

// takeParts takes the conflicts of some parts.
func (s *extractor) takeParts(parts ...Atom) {
	taken := map[Atom]bool{}
	for _, part := range parts {
		if !taken[part] {
			taken[part] = true
			for _, rule := range s.parts.rules.Of(part) {
				s.take(rule)
			}
		}
	}
}

// withWholeParts returns the subproblem of a question with the whole parts of its supporting guards, and some more.
// Whether a reading is beaten may depend on any guard of those.
func (p *Problem) withWholeParts(q *Question, more []Atom) *subproblem {
	s := p.newExtractor()
	goal, supporting := s.takeSupport(q)
	mark := len(s.original)
	parts := slices.Clone(more)
	for _, g := range supporting {
		parts = append(parts, p.parts.of[s.original[g]])
	}
	s.takeParts(parts...)
	return &subproblem{s.theory(), goal, s.original, supporting, s.guardsFrom(mark)}
}

// settleByPriority makes certain the guards that win all their conflicts. Every preferred reading
// has them, and a reading that is beaten is beaten by a preferred one, so nothing else changes.
func (p *Problem) settleByPriority(ctx context.Context) error {
	p.divide()
	var winners []Atom
	known := map[string][]Atom{}
	for _, name := range p.parts.mixed {
		s := p.newExtractor()
		s.takeParts(name)
		part := &subproblem{Theory: s.theory(), original: s.original, supporting: s.guardsFrom(0)}
		order := p.order.of(part)
		signature := part.signature(order.Priorities)
		if _, ok := known[signature]; !ok {
			found, err := part.winners(ctx, order)
			if err != nil {
				return err
			}
			known[signature] = found
		}
		winners = append(winners, part.originals(known[signature])...)
	}
	if len(winners) == 0 {
		return nil
	}
	err := p.reduce(ctx, winners)
	p.divide()
	return err
}

// maxPriorities keeps the settling of a part linear. The guards of further priorities are left to the search.
const maxPriorities = 128

// winners returns some guards of a part that every preferred reading has, going down from the highest priority.
//
// A guard wins if it takes part in no clash among those that it does not outweigh. A reading
// without it could then take it, give up all that it outweighs, and be better.
func (s *subproblem) winners(ctx context.Context, order *Order) ([]Atom, error) {
	guards := s.guards()
	order.sort(guards, 0)
	p := newProblem(s.Theory, guards)
	tried := 0
	for _, group := range order.byPriority(guards) {
		group = keep(group, func(g Atom) bool { return p.status[g] == Open })
		if len(group) == 0 || tried == maxPriorities {
			continue
		}
		tried++
		c := p.open.Close(keep(p.openGuards(), func(g Atom) bool { return !order.Outweighs(group[0], g) })...)
		involved := make([]bool, s.atoms)
		p.open.walkBack(Clash, involved, func(a Atom) []int32 {
			return keep(p.open.byHead.of(a), func(rule int32) bool { return c.missing[rule] == 0 })
		})
		winning := keep(group, func(g Atom) bool { return !involved[g] })
		if len(winning) == 0 {
			continue
		}
		if err := p.reduce(ctx, winning); err != nil {
			return nil, err
		}
	}
	return keep(guards, func(g Atom) bool { return p.status[g] == Certain }), ctx.Err()
}
