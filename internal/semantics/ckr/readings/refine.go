package readings

import (
	"context"
	"slices"
)

// A refinement is a problem with more atoms settled, and two of its readings.
// It costs a pass over the whole problem, so it is made only once a subproblem turns
// out large or many questions are due. A goal that a sample lacks needs no search.
type refinement struct {
	*Problem
	samples [2][]bool
}

// refine returns the refinement, and makes it if need be.
func (p *Problem) refine(ctx context.Context) (*refinement, error) {
	select {
	case p.refining <- struct{}{}:
		defer func() { <-p.refining }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if r := p.refined.Load(); r != nil {
		return r, nil
	}
	r := &refinement{Problem: p}
	lemmas, err := r.lemmas(ctx, r.sample())
	if err == nil && len(lemmas) > 0 {
		// What holds in every reading (the backbone) may be made a fact: the readings stay the same.
		r.Problem = &Problem{open: p.open, status: slices.Clone(p.status), guards: p.guards, isGuard: p.isGuard, order: p.order}
		err = r.reduce(ctx, lemmas)
		r.divide()
	}
	if err != nil {
		return nil, err
	}
	p.refined.Store(r)
	return r, nil
}

// sample grows the samples from opposite ends, and returns the atoms of one in the order of their derivation.
func (r *refinement) sample() (derived []Atom) {
	guards := r.openGuards()
	for i := range r.samples {
		r.order.sort(guards, i)
		derived = r.maximalModel(nil, guards).trail
		r.samples[i] = make([]bool, r.open.atoms)
		for _, a := range derived {
			r.samples[i][a] = true
		}
		slices.Reverse(guards)
	}
	return derived
}

// lemmas finds atoms that hold in every reading for a reason close by, as when
// both sides of a conflict lead to them. It may miss some.
func (r *refinement) lemmas(ctx context.Context, derived []Atom) (lemmas []Atom, err error) {
	known := r.open.Close()
	proved := map[string]bool{}
	// Each new signature costs a call of clingo, so their number is kept in proportion.
	maxSignatures := 64 + len(derived)/256
	for _, a := range derived {
		if !r.samples[0][a] || known.Holds(a) || len(r.open.byHead.of(a)) < 2 {
			continue
		}
		for _, radius := range [...]int{2, 4, 16} {
			relaxation := r.relaxation(a, radius, known)
			signature := relaxation.signature(nil)
			if _, ok := proved[signature]; !ok && len(proved) < maxSignatures {
				proved[signature], err = relaxation.entailsGoal(ctx)
				if err != nil {
					return nil, err
				}
			}
			if proved[signature] {
				lemmas = append(lemmas, a)
				known.assume(a)
				break
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return lemmas, nil
}

// relaxation returns a subproblem that looks only a little way from its goal, and leaves all
// else free: an atom whose derivations are left out counts as a conflicting guard,
// and so does a guard whose test reaches too far. Every reading is then one of
// the relaxation's, so what that entails holds in them all.
func (p *Problem) relaxation(goal Atom, radius int, known *Model) *subproblem {
	s := p.newExtractor()
	part := &subproblem{goal: s.atom(goal)}
	limit := 2 * radius
	for n := 1; n < len(s.original); n++ {
		a := s.original[n]
		rules := p.open.byHead.of(a)
		switch {
		case known.Holds(a):
			s.rules.Add(Atom(n))
		case p.isGuard[a] && len(part.supporting) < radius && s.takeTest(a, limit):
			part.supporting = append(part.supporting, Atom(n))
		case !p.isGuard[a] && n <= limit && len(rules) <= limit:
			for _, rule := range rules {
				s.take(rule)
			}
		default:
			part.conflicting = append(part.conflicting, Atom(n))
		}
	}
	part.Theory = s.theory()
	return part
}

// takeTest takes the rules on the paths from a guard to a clash, unless it must look at more than limit rules.
func (s *extractor) takeTest(guard Atom, limit int) bool {
	var rules []int32
	touched := []Atom{guard}
	for i := 0; i < len(touched); i++ {
		next := s.open.byPremise.of(touched[i])
		limit -= len(next)
		if limit < 0 {
			return false
		}
		for _, rule := range next {
			if head := s.open.Head(rule); s.reachesClash[head] {
				rules = append(rules, rule)
				if !slices.Contains(touched, head) {
					touched = append(touched, head)
				}
			}
		}
	}
	for _, rule := range rules {
		s.take(rule)
	}
	return true
}

// entailsGoal reports whether the goal of a relaxation holds however its conflicting guards are chosen.
func (s *subproblem) entailsGoal(ctx context.Context) (bool, error) {
	x := &search{subproblem: s, reachesClash: s.Ancestors(Clash), tested: s.supporting}
	_, found, err := x.propose(ctx)
	return !found, err
}
