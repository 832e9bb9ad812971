package readings

import (
	"cmp"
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
	v, err := s.answer(ctx, q, part, false)
	return v.entailed, err
}

// answer decides a question, given its subproblem. The verdict has the problem's own atoms.
// If a whole reading is wanted, they are such that [Problem.Reading] grows them into a preferred one.
func (s *Inquiry) answer(ctx context.Context, q *Question, part *subproblem, whole bool) (verdict, error) {
	v, err := s.decide(ctx, part, nil)
	// What holds in all readings holds in the preferred ones. So the order matters only now, and only in mixed parts.
	if err == nil && !v.entailed && s.order != nil && slices.ContainsFunc(part.originals(part.supporting), s.inMixedPart) {
		part = s.withWholeParts(q, nil)
		v, err = s.decide(ctx, part, s.order.of(part))
		if err == nil && !v.entailed && (v.provisional || whole) {
			part = s.withWholeParts(q, s.parts.mixed)
			v, err = s.decide(ctx, part, s.order.of(part))
		}
	}
	if v.provisional && s.order.Partial {
		return verdict{}, cmp.Or(err, ErrPartial)
	}
	v.on = part.originals(v.on)
	return v, err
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
	v, err := s.answer(ctx, q, s.subproblem(q), true)
	if err != nil || v.entailed {
		return nil, false, err
	}
	return s.Reading(v.on), true, nil
}

// Reading returns the guards that are on in some reading that has the given open guards, which must be consistent.
func (p *Problem) Reading(on []Atom) []Atom {
	guards := p.openGuards()
	p.order.sort(guards, 0)
	c := p.maximalModel(on, guards)
	return keep(p.guards, func(g Atom) bool { return p.status[g] == Certain || c.Holds(g) })
}

// decide asks about the preferred readings of a subproblem, or about all if the order is nil.
func (s *Inquiry) decide(ctx context.Context, part *subproblem, order *Order) (verdict, error) {
	if err := ctx.Err(); err != nil {
		return verdict{}, err
	}
	search := part.decide
	var priorities []Priority
	if order != nil {
		search = func(ctx context.Context) (verdict, error) { return part.decidePreferred(ctx, order) }
		priorities = order.Priorities
	}
	if part.Len() > maxSmallRules {
		return search(ctx)
	}
	signature := part.signature(priorities)
	v, ok := s.verdicts[signature]
	if ok {
		return v, nil
	}
	v, err := search(ctx)
	if err == nil {
		s.verdicts[signature] = v
	}
	return v, err
}

// signature encodes all that a verdict depends on.
func (s *subproblem) signature(priorities []Priority) string {
	var key []byte
	for _, list := range [][]int32{{s.goal}, s.supporting, s.conflicting, s.heads, s.ends, s.bodies} {
		key = binary.AppendUvarint(key, uint64(len(list)))
		for _, n := range list {
			key = binary.AppendUvarint(key, uint64(n))
		}
	}
	for _, priority := range priorities {
		key = binary.AppendUvarint(key, uint64(priority))
	}
	return string(key)
}
