package readings

import (
	"context"
	"encoding/binary"
	"slices"
)

// maxSmallRules is the most rules in a subproblem that is searched as it is, and whose verdict is kept for others with its signature.
const maxSmallRules = 256

// An Inquiry answers the questions of one command, and shares work among them. It serves one goroutine.
type Inquiry struct {
	*Problem
	verdicts map[string]verdict
	// samples is empty until the inquiry has moved on to the refinement.
	samples [][]bool
}

// NewInquiry starts an inquiry.
func (p *Problem) NewInquiry() *Inquiry { return &Inquiry{Problem: p, verdicts: map[string]verdict{}} }

func (s *Inquiry) refine(ctx context.Context) error {
	r, err := s.Problem.refine(ctx)
	if err == nil {
		s.Problem, s.samples = r.Problem, r.samples[:]
	}
	return err
}

func (p *Problem) maximalModel(on, guards []Atom) *Model {
	c := p.open.Close(on...)
	c.forbid(Clash)
	c.grow(guards)
	return c
}

// Entails reports whether the goal holds in every reading.
func (s *Inquiry) Entails(ctx context.Context, q *Question) (bool, error) {
	if s.samples == nil && s.refined.Load() != nil {
		if err := s.refine(ctx); err != nil {
			return false, err
		}
	}
	if q.Goal < s.open.atoms {
		if status := s.Status(q.Goal); status != Open {
			return status == Certain, nil
		}
	}
	for _, sample := range s.samples {
		if !q.holdsIn(s.open.atoms, func(a Atom) bool { return s.status[a] == Certain || sample[a] }) {
			return false, nil
		}
	}
	part := s.subproblem(q)
	if s.samples == nil && part.Len() > maxSmallRules {
		if err := s.refine(ctx); err != nil {
			return false, err
		}
		return s.Entails(ctx, q)
	}
	v, err := s.decide(ctx, part)
	return v.entailed, err
}

// holdsIn evaluates a question over a model of the problem's atoms, of which there are base.
func (q *Question) holdsIn(base int32, holds func(Atom) bool) bool {
	if q.Goal < base {
		return holds(q.Goal)
	}
	var rules Rules
	var body []Atom
	for rule := range q.Rules.Len() {
		body = body[:0]
		fires := true
		for _, a := range q.Rules.Body(rule) {
			if a >= base {
				body = append(body, a-base)
			} else {
				fires = fires && holds(a)
			}
		}
		if fires {
			rules.Add(q.Rules.Head(rule)-base, body...)
		}
	}
	return NewTheory(&rules, q.Atoms-base).Close().Holds(q.Goal - base)
}

// Counterexample returns the guards that are on in a reading without the goal, if there is such a reading.
func (s *Inquiry) Counterexample(ctx context.Context, q *Question) (on []Atom, found bool, err error) {
	if q.Goal < s.open.atoms && s.Status(q.Goal) != Open {
		if s.Status(q.Goal) == Certain {
			return nil, false, nil
		}
		return s.Reading(nil), true, nil
	}
	part := s.subproblem(q)
	v, err := s.decide(ctx, part)
	if err != nil || v.entailed {
		return nil, false, err
	}
	return s.Reading(part.originals(v.on)), true, nil
}

// Reading returns the guards that are on in some reading that has the given open guards, which must be consistent.
func (p *Problem) Reading(on []Atom) []Atom {
	c := p.maximalModel(on, p.openGuards())
	return keep(p.guards, func(g Atom) bool { return p.status[g] == Certain || c.Holds(g) })
}

func (s *Inquiry) decide(ctx context.Context, part *subproblem) (verdict, error) {
	if err := ctx.Err(); err != nil {
		return verdict{}, err
	}
	if part.Len() > maxSmallRules {
		return part.decide(ctx)
	}
	signature := part.signature()
	v, ok := s.verdicts[signature]
	if ok {
		return v, nil
	}
	v, err := part.decide(ctx)
	if err == nil {
		s.verdicts[signature] = v
	}
	return v, err
}

// signature encodes all that a verdict depends on.
func (s *subproblem) signature() string {
	var key []byte
	for _, list := range [][]int32{{s.goal}, s.supporting, s.conflicting, s.heads, s.ends, s.bodies} {
		key = binary.AppendUvarint(key, uint64(len(list)))
		for _, n := range list {
			key = binary.AppendUvarint(key, uint64(n))
		}
	}
	return string(key)
}

// AlwaysOff returns a test of whether a guard is off in every reading, which is when it clashes all by itself.
func (p *Problem) AlwaysOff() func(guard Atom) bool {
	c := p.open.Close()
	c.forbid(Clash)
	return func(g Atom) bool {
		if p.status[g] != Open {
			return p.status[g] == Impossible
		}
		if !c.try(g) {
			return true
		}
		c.undo(0)
		return false
	}
}

// Exceptions returns the guards that are off in every reading, and those that are off in only some.
func (s *Inquiry) Exceptions(ctx context.Context) (always, sometimes []Atom, err error) {
	if err := s.refine(ctx); err != nil {
		return nil, nil, err
	}
	contested := make([]bool, s.open.atoms)
	alwaysOff := s.AlwaysOff()
	for _, g := range s.guards {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		if s.status[g] == Certain {
			continue
		}
		samplesWith := 0
		for _, sample := range s.samples {
			if sample[g] {
				samplesWith++
			}
		}
		if samplesWith == 0 && alwaysOff(g) {
			always = append(always, g)
			continue
		}
		if samplesWith == len(s.samples) && !contested[g] {
			if err := s.markConflict(ctx, g, contested); err != nil {
				return nil, nil, err
			}
		}
		if samplesWith < len(s.samples) || contested[g] {
			sometimes = append(sometimes, g)
		}
	}
	return always, sometimes, nil
}

// markConflict looks for a minimal inconsistent set that has the guard. Each of its members is off in some reading.
func (s *Inquiry) markConflict(ctx context.Context, g Atom, contested []bool) error {
	part := s.subproblem(&Question{Atoms: s.open.atoms, Goal: g})
	v, err := s.decide(ctx, part)
	if err != nil || v.entailed {
		return err
	}
	clashing, err := part.Minimal(ctx, Clash, nil, append(slices.Clone(v.on), part.goal))
	for _, a := range clashing {
		contested[part.original[a]] = true
	}
	return err
}
