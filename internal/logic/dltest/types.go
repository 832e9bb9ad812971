package dltest

import (
	"fmt"
	"maps"
	"slices"
)

// A profile is what the neighbours of an element can tell of its type.
type profile struct {
	// atoms has the true restrictions and states, and fills the restrictions in whose fillers the element is.
	atoms, fills set
}

// A tally counts, for each restriction, the neighbours or values that it is about.
type tally [maxAtoms]uint8

// An edge is a set of roles that lead from one element to another, with what they mean for the restrictions.
type edge struct {
	forwards, backwards []propagation
	// counted has the restrictions that count the element at the end, if it is in their filler.
	counted set
}

// A propagation makes an atom true at the start of an edge, if the end has an atom or fills a restriction.
type propagation struct{ atom, ifHas, ifFills set }

func implied(propagations []propagation, end profile) (atoms set) {
	for _, p := range propagations {
		if end.atoms&p.ifHas != 0 || end.fills&p.ifFills != 0 {
			atoms |= p.atom
		}
	}
	return atoms
}

func (e edge) allows(start, end profile) bool {
	return implied(e.forwards, end).within(start.atoms) && implied(e.backwards, start).within(end.atoms)
}

func (s *signature) edge(roles ...role) (e edge) {
	for _, r := range roles {
		e.forwards = append(e.forwards, s.propagations(r)...)
		e.backwards = append(e.backwards, s.propagations(r.inverted())...)
		for _, restriction := range s.restrictions {
			if s.roles.below(r, restriction.role) {
				e.counted |= restriction.atom
			}
		}
	}
	return e
}

func (s *signature) propagations(r role) (all []propagation) {
	for _, restriction := range s.restrictions {
		for state, steps := range restriction.automaton {
			step, ok := steps[r]
			if !ok {
				continue
			}
			p := propagation{atom: restriction.states[state]}
			if step.accepts {
				p.ifFills = restriction.atom
			}
			if step.next >= 0 {
				p.ifHas = restriction.states[step.next]
			}
			all = append(all, p)
		}
	}
	return all
}

func (s *signature) profile(t set) (p profile) {
	for _, r := range s.restrictions {
		p.atoms |= t & r.atom
		for _, state := range r.states {
			p.atoms |= t & state
		}
		if r.filler(t) {
			p.fills |= r.atom
		}
	}
	return p
}

// counted reports whether a restriction with a number above 1 counts the successors by a role.
func (s *signature) counted(r role) bool {
	return slices.ContainsFunc(s.restrictions, func(count restriction) bool { return count.n > 1 && s.roles.below(r, count.role) })
}

// checkCounts refuses the counts that could include an element's parent in a tree, the element itself, or the end of a chain.
func (s *signature) checkCounts() error {
	for _, r := range s.restrictions {
		if s.counted(r.role.inverted()) || r.n > 1 && !s.roles.simple(r.role) {
			return fmt.Errorf("a count with an inverse or a chain: %w", ErrOutside)
		}
	}
	if slices.ContainsFunc(s.roles.reflexive, s.counted) {
		return fmt.Errorf("a count of a reflexive role: %w", ErrOutside)
	}
	return nil
}

// labels returns the sets of roles that may lead to a successor. Only a count can make roles share one.
func (s *signature) labels() (all [][]role) {
	var counted []role
	for _, r := range s.roles.roles {
		switch {
		case !slices.ContainsFunc(s.restrictions, func(restriction restriction) bool { return restriction.role == r }):
		case s.counted(r):
			counted = append(counted, r)
		default:
			all = append(all, []role{r})
		}
	}
	return append(all, subsets(counted)...)
}

// A successor is what a parent needs to know of an element at the end of an edge.
type successor struct {
	// The parent must have the atoms in implies, may imply only those in has, and counts it for those in counts.
	implies, has, counts set
}

// A supply has the successors that some profiles provide along an edge.
type supply struct {
	edge       edge
	successors []successor
}

func (s *signature) supplies(profiles map[profile]bool) (all []supply) {
	for _, label := range s.labels() {
		e, distinct := s.edge(label...), map[successor]bool{}
		reachable := implied(e.backwards, profile{^set(0), ^set(0)})
		for p := range profiles {
			distinct[successor{implied(e.forwards, p), p.atoms & reachable, p.fills & e.counted}] = true
		}
		all = append(all, supply{e, slices.Collect(maps.Keys(distinct))})
	}
	return all
}

// options returns, for each successor that an element could have, the restrictions that would count it.
func options(p profile, supplies []supply) (all []set) {
	for _, supply := range supplies {
		passedOn := implied(supply.edge.backwards, p)
		for _, next := range supply.successors {
			if next.implies.within(p.atoms) && passedOn.within(next.has) && !slices.Contains(all, next.counts) {
				all = append(all, next.counts)
			}
		}
	}
	return all
}

// add counts one more neighbour. Numbers above that of a restriction make no difference.
func (s *signature) add(counts tally, neighbour set) tally {
	for i, r := range s.restrictions {
		if neighbour&r.atom != 0 && int(counts[i]) < r.n {
			counts[i]++
		}
	}
	return counts
}

// completes reports whether further successors can make just the true restrictions reach their numbers.
func (s *signature) completes(p profile, counts tally, options []set, tried map[tally]bool) bool {
	var lacking set
	for i, r := range s.restrictions {
		reached, wanted := int(counts[i]) == r.n, p.atoms&r.atom != 0
		if reached && !wanted {
			return false
		}
		if wanted && !reached {
			lacking = r.atom
		}
	}
	if lacking == 0 {
		return true
	}
	if tried[counts] {
		return false
	}
	tried[counts] = true
	return slices.ContainsFunc(options, func(option set) bool {
		return option&lacking != 0 && s.completes(p, s.add(counts, option), options, tried)
	})
}

// eliminate returns the types that are in some model: of all that meet the conditions, those that are left once
// every type whose restrictions the others cannot bear out has been removed.
func (s *signature) eliminate(conditions []formula) (types []set, supplies []supply) {
	alive, loop := map[profile]bool{}, s.edge(s.roles.reflexive...)
	for t := range set(1) << len(s.atoms) {
		if slices.ContainsFunc(conditions, func(condition formula) bool { return !condition(t) }) {
			continue
		}
		if p := s.profile(t); loop.allows(p, p) {
			types = append(types, t)
			alive[p] = true
		}
	}
	for before := -1; before != len(alive); {
		before, supplies = len(alive), s.supplies(alive)
		maps.DeleteFunc(alive, func(p profile, _ bool) bool { return !s.completes(p, tally{}, options(p, supplies), map[tally]bool{}) })
	}
	return slices.DeleteFunc(types, func(t set) bool { return !alive[s.profile(t)] }), supplies
}
