package readings

import "slices"

// A Question asks whether Goal holds in every reading, once Rules are added.
// Those derive only atoms of their own, which are numbered after the problem's.
type Question struct {
	Rules Rules
	// Atoms counts the problem's atoms and the question's.
	Atoms int32
	Goal  Atom
}

// A slice is the part of a problem that decides one question, numbered afresh.
//
// It has the guards that lead to the goal, and their rivals: the guards that take
// part in a clash with one of those. The rivals of rivals are not needed. A
// consistent set that blocks each of the goal's guards that it lacks can be grown
// into a reading, and that adds none of the goal's guards.
type slice struct {
	*Theory
	goal     Atom
	original []Atom // by atom of the slice
	// leading lists the guards that lead to the goal, the nearest first.
	leading, rivals []Atom
}

type slicer struct {
	*Problem
	rules    Rules
	number   map[Atom]Atom
	original []Atom
	taken    map[int32]bool // rules of the problem
	expanded int            // how many of original have all their rules
	body     []Atom
}

func (p *Problem) newSlicer() *slicer {
	return &slicer{Problem: p, number: map[Atom]Atom{Clash: Clash}, original: []Atom{Clash}, taken: map[int32]bool{}, expanded: 1}
}

func (p *Problem) slice(q *Question) *slice {
	s := p.newSlicer()
	goal := s.atom(q.Goal)
	s.takeQuestion(&q.Rules)
	s.expand()
	leading := s.guardsFrom(0)
	mark := len(s.original)
	s.takeTests(leading)
	s.expand()
	rivals := s.guardsFrom(mark)
	s.takeClashes()
	return &slice{NewTheory(&s.rules, int32(len(s.original))), goal, s.original, leading, rivals}
}

func (s *slicer) atom(a Atom) Atom {
	n, ok := s.number[a]
	if !ok {
		n = Atom(len(s.original))
		s.number[a] = n
		s.original = append(s.original, a)
	}
	return n
}

func (s *slicer) own(a Atom) bool { return a < s.open.atoms }

func (s *slicer) guardsFrom(start int) (guards []Atom) {
	for n := start; n < len(s.original); n++ {
		if a := s.original[n]; s.own(a) && s.isGuard[a] {
			guards = append(guards, Atom(n))
		}
	}
	return guards
}

func (s *slicer) add(head Atom, body []Atom) {
	s.body = s.body[:0]
	for _, a := range body {
		if !s.own(a) || s.status[a] == Open {
			s.body = append(s.body, s.atom(a))
		}
	}
	s.rules.Add(s.atom(head), s.body...)
}

// takeQuestion takes the question's rules that can fire and that lead to the goal.
func (s *slicer) takeQuestion(rules *Rules) {
	byHead := map[Atom][]int32{}
	for rule := range rules.Len() {
		if !slices.ContainsFunc(rules.Body(rule), func(a Atom) bool { return s.own(a) && s.Status(a) == Impossible }) {
			byHead[rules.Head(rule)] = append(byHead[rules.Head(rule)], rule)
		}
	}
	for n := 1; n < len(s.original); n++ {
		for _, rule := range byHead[s.original[n]] {
			s.add(rules.Head(rule), rules.Body(rule))
		}
	}
}

func (s *slicer) take(rule int32) {
	if !s.taken[rule] {
		s.taken[rule] = true
		s.add(s.open.Head(rule), s.open.Body(rule))
	}
}

// expand takes every derivation of the atoms that are in the slice.
func (s *slicer) expand() {
	for ; s.expanded < len(s.original); s.expanded++ {
		if a := s.original[s.expanded]; s.own(a) {
			for _, rule := range s.open.byHead.of(a) {
				s.take(rule)
			}
		}
	}
}

// takeTests takes the rules on the ways from the guards to a clash.
func (s *slicer) takeTests(guards []Atom) {
	seen := map[Atom]bool{}
	var queue []Atom
	for _, g := range guards {
		queue = append(queue, s.original[g])
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, rule := range s.open.byPremise.of(queue[0]) {
			if head := s.open.Head(rule); s.dangerous[head] {
				if s.take(rule); !seen[head] {
					seen[head] = true
					queue = append(queue, head)
				}
			}
		}
	}
}

// takeClashes takes the rules by which the slice's guards can clash among themselves.
func (s *slicer) takeClashes() {
	outside := func(a Atom) bool { _, ok := s.number[a]; return !ok }
	for n := 1; n < len(s.original); n++ {
		if a := s.original[n]; s.own(a) {
			for _, rule := range s.open.byPremise.of(a) {
				if s.dangerous[s.open.Head(rule)] && !slices.ContainsFunc(s.open.Body(rule), outside) {
					s.take(rule)
				}
			}
		}
	}
}

func (s *slice) originals(atoms []Atom) []Atom {
	all := make([]Atom, len(atoms))
	for i, a := range atoms {
		all[i] = s.original[a]
	}
	return all
}
