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
	// WithTies asks for Contested too.
	WithTies
	// WithRivals asks for [Verdict.Rivals] as well.
	WithRivals
	// WithReadings asks for Contested, For and Against, unless that is much harder than the verdict.
	WithReadings
)

// A Verdict is the answer to one claim.
type Verdict struct {
	Entailed bool
	// Contested is set if the claim is not entailed but holds in some best reading.
	Contested bool
	// For and Against then set such a reading and one in which it fails apart,
	// by the indexes of the defaults that only one of the two applies.
	For, Against []int32

	// varying is set instead of those where all the best readings have been listed.
	varying []int32
}

// Rivals returns the indexes of defaults that set the best readings of a contested claim apart. Where the readings are
// too many to list, it goes by two of them. The caller must not change the list.
func (v Verdict) Rivals() []int32 {
	if v.varying != nil {
		return v.varying
	}
	return slices.Concat(v.For, v.Against)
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
	if detail != WithReadings {
		return r.decideTogether(ctx, detail)
	}
	verdicts := make([]Verdict, len(r.Claims))
	for i, goals := range r.Claims {
		var err error
		if verdicts[i], err = r.sliceOfClaim(goals).withoutImprovable(ctx).decide(ctx, detail); err != nil {
			return nil, err
		}
	}
	return verdicts, ctx.Err()
}

// sliceOfClaim returns the slice of the goals that the settled defaults do not rule out.
func (r *Residual) sliceOfClaim(goals []Goal) slice {
	goals = r.unsettled(goals)
	if len(goals) == 0 || len(r.Open) == 0 {
		return slice{goals: goals}
	}
	return r.slice(goals)
}

func (r *Residual) unsettled(goals []Goal) (left []Goal) {
	for _, goal := range goals {
		if !r.settled.Follows(goal) {
			left = append(left, goal)
		}
	}
	return left
}

// withoutImprovable drops the goals that it takes no search to rule out.
func (s slice) withoutImprovable(ctx context.Context) slice {
	if s.needsSearch() && s.parts != nil {
		s.goals = slices.DeleteFunc(slices.Clone(s.goals), func(goal Goal) bool { return ctx.Err() == nil && s.improvable(goal) })
	}
	return s
}

// needsSearch is false without goals, when the claim is entailed, and without open defaults, when it fails in every best reading.
func (s slice) needsSearch() bool { return len(s.goals) > 0 && len(s.open) > 0 }

// readingPatience bounds, in calls of the solver, the search for a reading in which a refuted claim holds.
// That is as hard as the verdict, which must not wait for it.
const readingPatience = 48

func (s slice) decide(ctx context.Context, detail Detail) (Verdict, error) {
	if !s.needsSearch() {
		return Verdict{Entailed: len(s.goals) == 0}, nil
	}
	if verdict, found := s.listedVerdict(); found {
		return verdict, nil
	}
	search := &search{slice: s}
	defer search.close()
	against, err := search.find(ctx, Wish{Fails: true})
	if err != nil || against == nil {
		return Verdict{Entailed: err == nil}, err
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
