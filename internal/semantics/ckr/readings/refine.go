package readings

import (
	"context"
	"slices"
)

// A refinement is a problem with more atoms settled, and two of its readings.
// It costs a pass over the whole problem, so it is made only once a slice turns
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
	order := r.sample()
	lemmas, err := r.lemmas(ctx, order)
	if err == nil && len(lemmas) > 0 {
		// What holds in every reading may be made a fact: the readings stay the same.
		r.Problem = &Problem{open: p.open, status: slices.Clone(p.status), guards: p.guards, isGuard: p.isGuard}
		err = r.reduce(ctx, lemmas)
	}
	if err != nil {
		return nil, err
	}
	p.refined.Store(r)
	return r, nil
}

// sample grows the samples from opposite ends, and returns the atoms of one in the order of their derivation.
func (r *refinement) sample() (order []Atom) {
	guards := r.openGuards()
	for i := range r.samples {
		order = r.grown(nil, guards).trail
		r.samples[i] = make([]bool, r.open.atoms)
		for _, a := range order {
			r.samples[i][a] = true
		}
		slices.Reverse(guards)
	}
	return order
}

// lemmas finds atoms that hold in every reading for a reason close by, as when
// both sides of a conflict lead to them. It may miss some.
func (r *refinement) lemmas(ctx context.Context, order []Atom) (lemmas []Atom, err error) {
	known, proved := r.open.Close(), map[string]bool{}
	// Each new shape costs a call of clingo, so their number is kept in proportion.
	maxShapes := 64 + len(order)/256
	for _, a := range order {
		if !r.samples[0][a] || known.Holds(a) || len(r.open.byHead.of(a)) < 2 {
			continue
		}
		for _, radius := range [...]int{2, 4, 16} {
			view := r.view(a, radius, known)
			shape := view.shape()
			if _, ok := proved[shape]; !ok && len(proved) < maxShapes {
				if proved[shape], err = view.forces(ctx); err != nil {
					return nil, err
				}
			}
			if proved[shape] {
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

// view returns a slice that looks only a little way from its goal, and leaves all
// else free: an atom whose derivations are left out counts as a rival, and so
// does a guard whose test reaches too far. Every reading is then
// one of the view's, so what the view forces holds in them all.
func (p *Problem) view(goal Atom, radius int, known *Closure) *slice {
	s := p.newSlicer()
	part := &slice{goal: s.atom(goal)}
	limit := 2 * radius
	for n := 1; n < len(s.original); n++ {
		a := s.original[n]
		rules := p.open.byHead.of(a)
		switch {
		case known.Holds(a):
			s.rules.Add(Atom(n))
		case p.isGuard[a] && len(part.leading) < radius && s.takeTest(a, limit):
			part.leading = append(part.leading, Atom(n))
		case !p.isGuard[a] && n <= limit && len(rules) <= limit:
			for _, rule := range rules {
				s.take(rule)
			}
		default:
			part.rivals = append(part.rivals, Atom(n))
		}
	}
	part.Theory = NewTheory(&s.rules, int32(len(s.original)))
	return part
}

// takeTest takes the rules on the ways from a guard to a clash, unless it must look at more than limit rules.
func (s *slicer) takeTest(guard Atom, limit int) bool {
	var rules []int32
	touched := []Atom{guard}
	for i := 0; i < len(touched); i++ {
		next := s.open.byPremise.of(touched[i])
		if limit -= len(next); limit < 0 {
			return false
		}
		for _, rule := range next {
			if head := s.open.Head(rule); s.dangerous[head] {
				if rules = append(rules, rule); !slices.Contains(touched, head) {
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

// forces reports whether the goal of a view holds however its rivals are chosen.
func (s *slice) forces(ctx context.Context) (bool, error) {
	x := &search{slice: s, dangerous: s.Ancestors(Clash), tested: s.leading}
	_, found, err := x.propose(ctx)
	return !found, err
}
