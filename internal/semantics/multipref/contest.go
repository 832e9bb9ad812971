package multipref

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/logic/el"
)

// Preferences is what an explanation needs to know of the order. The semantics of every [Engine] offers it.
type Preferences interface {
	// MoreGeneral returns the distinguished concepts that strictly subsume one. Each is given by the If of its defaults.
	MoreGeneral(concept el.Atom) []el.Atom
	// Contest settles what can be settled without search. It leaves the problem as it is.
	Contest(ctx context.Context, problem *el.Problem) (Contest, error)
}

// A Contest has the same preferred elements as its problem, in the same variables.
type Contest struct {
	// Theory includes the defaults that every preferred element satisfies.
	horn.Theory
	// Open are the defaults on which preferred elements may differ, and Parts has the independent part of each.
	Open  []el.Reached
	Parts []int
}

func (s *semantics) Contest(ctx context.Context, problem *el.Problem) (Contest, error) {
	own := *problem
	own.Rules = slices.Clone(own.Rules)
	c, err := s.newCore(ctx, &own)
	if err != nil {
		return Contest{}, err
	}
	contest := Contest{Theory: c.Theory}
	for _, d := range c.open {
		contest.Open, contest.Parts = append(contest.Open, d.Reached), append(contest.Parts, int(c.partOf(d)))
	}
	return contest, nil
}
