package sroel

import (
	"context"
	"slices"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/prefs"
	"github.com/multipref/multipref/solver"
)

// A rankSearch finds the minimal models among the answer sets of lp/sroel_minimal.lp. It must be closed.
//
// Its order is a case of that of package prefs. Each ranked concept or individual is a concept there, with a default
// "its rank is at most I" for each level I, and every ranked concept is more specific than every individual.
type rankSearch struct {
	*grounding
	search *prefs.Search
	// above holds the open atoms above(X,I), and levelOf their I. The first ofConcepts are about concepts.
	above      []solver.Literal
	levelOf    []int
	ofConcepts int
	// counterexample holds in the answer sets that satisfy the question's assumptions and not its goal.
	counterexample solver.Literal
	// listed holds all minimal rankings, if the reference method has listed them.
	listed []ranking
}

// A ranking has a literal for each of [rankSearch.above], which is negated where the atom is false.
type ranking []solver.Literal

// solveMinimal is [program.solve] for the minimal models.
func (p program) solveMinimal(ctx context.Context) (open bool, shown []membership, err error) {
	start := p.boundedSearch
	if p.reference {
		start = p.listingSearch
	}
	s, err := start(ctx)
	if err != nil {
		return false, nil, err
	}
	defer s.Close()
	return s.cautious(ctx)
}

// boundedSearch narrows the ranks of the concepts before it searches. Nearly always each
// can have its lowest rank together with all the others, which leaves only the individuals.
func (p program) boundedSearch(ctx context.Context) (*rankSearch, error) {
	lowest, err := p.lowestRanks(ctx)
	if err != nil {
		return nil, err
	}
	p.space.lowest, p.space.highest = lowest, lowest
	s, err := p.newRankSearch(ctx)
	if err != nil {
		return nil, err
	}
	possible, err := s.solve(ctx, nil, nil)
	if possible {
		return s, nil
	}
	s.Close()
	if err != nil {
		return nil, err
	}
	highest, err := p.highestRank(ctx)
	if err != nil {
		return nil, err
	}
	p.space.highest = slices.Repeat([]int{highest}, len(lowest))
	return p.newRankSearch(ctx)
}

// highestRank returns a rank that no concept exceeds in a minimal model.
func (p program) highestRank(ctx context.Context) (int, error) {
	highest := slices.Max(p.space.lowest)
	for ; highest < len(p.space.inhabited)-1; highest++ {
		exceeded, err := p.mayExceed(ctx, highest)
		if !exceeded {
			return highest, err
		}
	}
	return highest, nil
}

// mayExceed is false only if no concept of a minimal model is above a rank. It lumps the higher ranks together, which
// loses no model. If no minimal ranking then uses them, each model that does is beaten by one that does not.
// The ranks of individuals play no part in that.
func (p program) mayExceed(ctx context.Context, rank int) (bool, error) {
	p.space.highest = slices.Repeat([]int{rank + 1}, len(p.space.inhabited))
	p.space.openEnded, p.space.named = true, nil
	s, err := p.newRankSearch(ctx)
	if err != nil {
		return false, err
	}
	defer s.Close()
	exceeded := s.NewAtom()
	for i, atom := range s.above {
		if s.levelOf[i] == rank {
			s.Rule(exceeded, atom)
		}
	}
	_, found, err := s.find(ctx, exceeded)
	return found, err
}

// listingSearch is the reference method: it allows any ranks, and lists all the minimal rankings.
func (p program) listingSearch(ctx context.Context) (*rankSearch, error) {
	p.space.allowAnyRanks()
	s, err := p.newRankSearch(ctx)
	if err != nil {
		return nil, err
	}
	unlisted := s.NewAtom()
	s.External(unlisted)
	var listed []ranking
	for {
		next, found, err := s.find(ctx, unlisted)
		if err != nil {
			s.Close()
			return nil, err
		}
		if !found {
			s.listed = listed
			return s, nil
		}
		listed = append(listed, next)
		s.Forbid(append(slices.Clone(next), unlisted)...)
	}
}

func (p program) newRankSearch(ctx context.Context) (*rankSearch, error) {
	g, err := p.ground(ctx)
	if err != nil {
		return nil, err
	}
	s := &rankSearch{grounding: g, counterexample: g.literal("counterexample")}
	order := s.order(p.space)
	s.search, err = prefs.NewSearch(g.Control, order, s.above)
	if err != nil {
		g.Close()
		return nil, err
	}
	s.search.Solve = g.solve
	if !p.reference && len(s.above) > 0 {
		s.learnExchanges(len(p.question.goals))
	}
	return s, nil
}

// order looks up the atoms that the search has to choose, and returns the order on them.
func (s *rankSearch) order(space rankSpace) (order prefs.Order) {
	add := func(who symbol, from, to int, outweighs []int) {
		for level := from; level < to; level++ {
			atom := s.literal("above", s.term(who), asp.Number(level))
			s.above = append(s.above, atom)
			s.levelOf = append(s.levelOf, level)
			order.Defaults = append(order.Defaults, prefs.Default{Concept: len(order.Above), Violated: atom})
		}
		order.Above = append(order.Above, outweighs)
	}
	individuals := make([]int, len(space.named))
	for i := range individuals {
		individuals[i] = len(space.inhabited) + i
	}
	for i, concept := range space.inhabited {
		add(concept, space.lowest[i], space.highest[i], individuals)
	}
	s.ofConcepts = len(s.above)
	levels := space.levels()
	for _, individual := range space.named {
		add(individual, 0, levels, nil)
	}
	return order
}

// find returns the ranking of a minimal model in which some literals hold.
func (s *rankSearch) find(ctx context.Context, assumptions ...solver.Literal) (ranking, bool, error) {
	for _, known := range s.listed {
		found, err := s.solve(ctx, slices.Concat(known, assumptions), nil)
		if found || err != nil {
			return known, found, err
		}
	}
	if s.listed != nil {
		return nil, false, nil
	}
	values, found, err := s.search.Find(ctx, assumptions...)
	if !found {
		return nil, false, err
	}
	r := slices.Clone(s.above)
	for i, holds := range values {
		if !holds {
			r[i] = -r[i]
		}
	}
	return r, true, nil
}

// cautious reports whether some minimal model is a counterexample, and returns what all of those show.
// It looks for one that lacks something which all before it had, until there is none.
func (s *rankSearch) cautious(ctx context.Context) (open bool, shown []membership, err error) {
	atoms := map[membership]solver.Literal{}
	for assumptions := []solver.Literal{s.counterexample}; ; {
		r, found, err := s.find(ctx, assumptions...)
		if !found {
			return open, shown, err
		}
		_, err = s.solve(ctx, slices.Concat(r, assumptions), func(m *solver.Model) bool {
			if open {
				shown = slices.DeleteFunc(shown, func(in membership) bool { return !m.Holds(atoms[in]) })
			} else {
				shown = s.memberships(m.Shown())
			}
			return false
		})
		if len(shown) == 0 || err != nil {
			return true, nil, err
		}
		open = true
		lacking := s.NewAtom()
		for _, in := range shown {
			if atoms[in] == 0 {
				atoms[in] = s.literal("inst", s.term(in.who), s.term(in.class))
			}
			s.Rule(lacking, -atoms[in])
		}
		assumptions = []solver.Literal{s.counterexample, lacking}
	}
}
