package problem

import (
	"context"
	"errors"
	"slices"

	"github.com/multipref/multipref/prefs"
)

// Detail is how much a verdict must tell.
type Detail int

const (
	// VerdictOnly asks for Entailed alone.
	VerdictOnly Detail = iota
	// WithReadings asks for the rest as well, unless that is much harder.
	WithReadings
	// Exactly asks for all of it.
	Exactly
)

// A Verdict is the answer to one claim.
type Verdict struct {
	Entailed bool
	// Contested is set if the claim is not entailed but holds in some best reading.
	Contested bool
	// For and Against then set such a reading and one in which it fails apart,
	// by the indexes of the defaults that only one of the two applies.
	For, Against []int32
}

// Decide gives the verdict on each claim of a problem whose subject is not empty.
func Decide(ctx context.Context, p *Problem, order Order, detail Detail) ([]Verdict, error) {
	r, err := p.Reduce(ctx, order)
	if err != nil {
		return nil, err
	}
	return r.Decide(ctx, detail)
}

// Decide gives the verdict on each claim.
func (r *Residual) Decide(ctx context.Context, detail Detail) ([]Verdict, error) {
	verdicts := make([]Verdict, len(r.Claims))
	for i, goals := range r.Claims {
		var err error
		if verdicts[i], err = r.decide(ctx, goals, detail); err != nil {
			return nil, err
		}
	}
	return verdicts, ctx.Err()
}

func (r *Residual) decide(ctx context.Context, goals []Goal, detail Detail) (Verdict, error) {
	goals = slices.DeleteFunc(slices.Clone(goals), func(goal Goal) bool { return r.settled.Follows(goal) })
	if len(goals) == 0 || len(r.Open) == 0 {
		return Verdict{Entailed: len(goals) == 0}, nil
	}
	s := r.slice(goals)
	if r.parts != nil {
		s.goals = slices.DeleteFunc(goals, func(goal Goal) bool { return ctx.Err() == nil && s.improvable(goal) })
	}
	if len(s.goals) == 0 || len(s.open) == 0 {
		return Verdict{Entailed: len(s.goals) == 0}, nil
	}
	return s.decide(ctx, detail)
}

// readingPatience bounds, in calls of the solver, the search for a reading in which a refuted claim holds.
// That is as hard as the verdict, which must not wait for it.
const readingPatience = 48

func (s slice) decide(ctx context.Context, detail Detail) (Verdict, error) {
	search := &search{slice: s}
	defer search.close()
	against, err := search.find(ctx, Wish{Fails: true})
	if err != nil || against == nil || detail == VerdictOnly {
		return Verdict{Entailed: err == nil && against == nil}, err
	}
	wish := Wish{Holds: true, near: against}
	if detail == WithReadings {
		wish.patience = readingPatience
	}
	favour, err := search.find(ctx, wish)
	if errors.Is(err, prefs.ErrGaveUp) {
		return Verdict{}, nil
	}
	if favour == nil {
		return Verdict{}, err
	}
	return s.Contested(favour.applied, against.applied), nil
}

// Contested returns the verdict on a claim that holds in one best reading and fails in another.
// Each is given by which defaults it applies: those whose If and Then both hold.
func (p *Problem) Contested(favour, against []bool) Verdict {
	verdict := Verdict{Contested: true}
	for place, d := range p.Defaults {
		if favour[place] && !against[place] {
			verdict.For = append(verdict.For, d.Index)
		} else if against[place] && !favour[place] {
			verdict.Against = append(verdict.Against, d.Index)
		}
	}
	slices.Sort(verdict.For)
	slices.Sort(verdict.Against)
	return verdict
}
