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

// A subproblem is the part of a problem that decides one question, numbered afresh.
//
// It has the supporting guards, from which rules lead to the goal, and the conflicting
// ones, which take part in a clash with a supporting one. Those in conflict with the
// latter are not needed: a consistent set that blocks each supporting guard that it
// lacks can be grown into a reading, and that adds no supporting guard.
type subproblem struct {
	*Theory
	goal     Atom
	original []Atom // by atom of the subproblem
	// supporting has the guards nearest to the goal first.
	supporting, conflicting []Atom
}

type extractor struct {
	*Problem
	rules    Rules
	number   map[Atom]Atom
	original []Atom
	taken    map[int32]bool // rules of the problem
	expanded int            // how many of original have all their rules
	body     []Atom
}

func (p *Problem) newExtractor() *extractor {
	return &extractor{Problem: p, number: map[Atom]Atom{Clash: Clash}, original: []Atom{Clash}, taken: map[int32]bool{}, expanded: 1}
}

func (p *Problem) subproblem(q *Question) *subproblem {
	s := p.newExtractor()
	goal, supporting := s.takeSupport(q)
	mark := len(s.original)
	s.takeTests(supporting)
	s.expand()
	conflicting := s.guardsFrom(mark)
	s.takeClashes()
	return &subproblem{s.theory(), goal, s.original, supporting, conflicting}
}

// takeSupport takes all that leads to the goal of a question.
func (s *extractor) takeSupport(q *Question) (goal Atom, supporting []Atom) {
	goal = s.atom(q.Goal)
	s.takeQuestion(&q.Rules)
	s.expand()
	return goal, s.guardsFrom(0)
}

func (s *extractor) theory() *Theory { return NewTheory(&s.rules, int32(len(s.original))) }

func (s *subproblem) guards() []Atom { return slices.Concat(s.supporting, s.conflicting) }

func (s *extractor) atom(a Atom) Atom {
	n, ok := s.number[a]
	if !ok {
		n = Atom(len(s.original))
		s.number[a] = n
		s.original = append(s.original, a)
	}
	return n
}

func (s *extractor) own(a Atom) bool { return a < s.open.atoms }

func (s *extractor) guardsFrom(start int) (guards []Atom) {
	for n := start; n < len(s.original); n++ {
		if a := s.original[n]; s.own(a) && s.isGuard[a] {
			guards = append(guards, Atom(n))
		}
	}
	return guards
}

func (s *extractor) add(head Atom, body []Atom) {
	s.body = s.body[:0]
	for _, a := range body {
		if !s.own(a) || s.status[a] == Open {
			s.body = append(s.body, s.atom(a))
		}
	}
	s.rules.Add(s.atom(head), s.body...)
}

// takeQuestion takes the question's rules that can fire and that lead to the goal.
func (s *extractor) takeQuestion(rules *Rules) {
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

func (s *extractor) take(rule int32) {
	if !s.taken[rule] {
		s.taken[rule] = true
		s.add(s.open.Head(rule), s.open.Body(rule))
	}
}

// expand takes every derivation of the atoms that are in the subproblem.
func (s *extractor) expand() {
	for ; s.expanded < len(s.original); s.expanded++ {
		if a := s.original[s.expanded]; s.own(a) {
			for _, rule := range s.open.byHead.of(a) {
				s.take(rule)
			}
		}
	}
}

// takeTests takes the rules on the paths from the guards to a clash.
func (s *extractor) takeTests(guards []Atom) {
	for _, rule := range s.open.leadingFrom(renumber(guards, s.original), s.reachesClash) {
		s.take(rule)
	}
}

// takeClashes takes the rules by which the subproblem's guards can clash among themselves.
func (s *extractor) takeClashes() {
	outside := func(a Atom) bool {
		_, inside := s.number[a]
		return !inside
	}
	for n := 1; n < len(s.original); n++ {
		if a := s.original[n]; s.own(a) {
			for _, rule := range s.open.byPremise.of(a) {
				if s.reachesClash[s.open.Head(rule)] && !slices.ContainsFunc(s.open.Body(rule), outside) {
					s.take(rule)
				}
			}
		}
	}
}

func (s *subproblem) originals(atoms []Atom) []Atom { return renumber(atoms, s.original) }

func renumber(atoms, numbers []Atom) []Atom {
	all := make([]Atom, len(atoms))
	for i, a := range atoms {
		all[i] = numbers[a]
	}
	return all
}
