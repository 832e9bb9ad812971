package readings

import (
	"cmp"
	"context"
	"slices"
)

// AlwaysOff returns a test of whether a guard is off in every reading.
func (s *Inquiry) AlwaysOff(ctx context.Context) func(guard Atom) (bool, error) {
	p := s.Problem
	c := p.open.Close()
	c.forbid(Clash)
	return func(g Atom) (bool, error) {
		switch {
		case p.status[g] != Open:
			return p.status[g] == Impossible, nil
		case !c.allows(g):
			return true, nil
		case p.inMixedPart(g):
			return s.Entails(ctx, p.AnyOff(g))
		}
		// Without an order to prevent it, any consistent set grows into a reading.
		return false, nil
	}
}

// AnyOff returns the question whether one of some guards is off. That is when switching it on would clash.
func (p *Problem) AnyOff(guards ...Atom) *Question {
	q := &Question{Goal: p.open.atoms, Atoms: p.open.atoms + 1}
	for _, g := range guards {
		switch p.status[g] {
		case Impossible:
			q.Rules.Add(q.Goal)
		case Open:
			p.addTest(q, g)
		}
	}
	return q
}

// addTest derives the goal of a question if a guard would clash. It copies only the atoms that the guard touches.
func (p *Problem) addTest(q *Question, guard Atom) {
	rules := p.open.leadingFrom([]Atom{guard}, p.reachesClash)
	copies := map[Atom]Atom{Clash: q.Goal, guard: q.Atoms}
	q.Rules.Add(q.Atoms)
	q.Atoms++
	for _, rule := range rules {
		if head := p.open.Head(rule); copies[head] == 0 {
			copies[head] = q.Atoms
			q.Rules.Add(q.Atoms, head)
			q.Atoms++
		}
	}
	for _, rule := range rules {
		body := slices.Clone(p.open.Body(rule))
		for i, a := range body {
			if copied, touched := copies[a]; touched {
				body[i] = copied
			}
		}
		q.Rules.Add(copies[p.open.Head(rule)], body...)
	}
}

// Exceptions returns the guards that are off in every reading, and those that are off in only some.
func (s *Inquiry) Exceptions(ctx context.Context) (always, sometimes []Atom, err error) {
	if err := s.refine(ctx); err != nil {
		return nil, nil, err
	}
	contested := make([]bool, s.open.atoms)
	alwaysOff := s.AlwaysOff(ctx)
	for _, g := range s.guards {
		offInAll, offInSome := false, true
		switch first, second := s.samples[0][g], s.samples[1][g]; {
		case s.status[g] == Certain:
			continue
		case !first && !second:
			offInAll, err = alwaysOff(g)
		case first && second && !contested[g]:
			offInSome, err = s.canBeOff(ctx, g, contested)
		}
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, nil, err
		}
		if offInAll {
			always = append(always, g)
		} else if offInSome {
			sometimes = append(sometimes, g)
		}
	}
	return always, sometimes, nil
}

// canBeOff reports whether a guard is off in some reading, and marks others that are found to be.
func (s *Inquiry) canBeOff(ctx context.Context, g Atom, contested []bool) (bool, error) {
	q := &Question{Atoms: s.open.atoms, Goal: g}
	if s.inMixedPart(g) {
		entailed, err := s.Entails(ctx, q)
		return !entailed, err
	}
	part := s.subproblem(q)
	v, err := s.decide(ctx, part, nil)
	if err != nil || v.entailed {
		return false, err
	}
	// Each member of a minimal inconsistent set is off in some reading.
	clashing, err := part.Minimal(ctx, Clash, nil, append(slices.Clone(v.on), part.goal))
	for _, a := range clashing {
		contested[part.original[a]] = true
	}
	return true, err
}
