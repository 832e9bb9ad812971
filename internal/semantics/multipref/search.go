package multipref

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/prefs"
	"github.com/multipref/multipref/solver"
)

// readingPatience bounds the search for a reading in which a refuted claim holds.
// That is as hard as the verdict, which must not wait for it.
const readingPatience = 48

// Decide implements [defeasible.Semantics].
func (s *semantics) Decide(ctx context.Context, problem *el.Problem, detail defeasible.Detail) ([]defeasible.Ruling, error) {
	c, err := s.newCore(ctx, problem)
	if err != nil {
		return nil, err
	}
	rulings := make([]defeasible.Ruling, len(problem.Claims))
	var g groups
	for i, goals := range problem.Claims {
		goals = slices.DeleteFunc(goals, func(goal el.Goal) bool { return el.Follows(c.state, []el.Goal{goal}) })
		if rulings[i].Entailed = len(goals) == 0; rulings[i].Entailed || len(c.open) == 0 {
			continue
		}
		if g.Partition == nil {
			g = c.groups()
		}
		share := c.slice(g, goals)
		goals = slices.DeleteFunc(goals, func(goal el.Goal) bool { return ctx.Err() == nil && c.improvable(goal, share) })
		if rulings[i].Entailed = len(goals) == 0; rulings[i].Entailed || len(share.open) == 0 {
			continue
		}
		if rulings[i], err = c.search(ctx, share, goals, detail); err != nil {
			return nil, err
		}
	}
	return rulings, nil
}

// search has clingo decide the goals of one claim.
func (c *core) search(ctx context.Context, share slice, goals []el.Goal, detail defeasible.Detail) (defeasible.Ruling, error) {
	control, err := solver.New("--heuristic=Domain")
	if err != nil {
		return defeasible.Ruling{}, err
	}
	defer control.Close()
	p := newProgram(control, c, share)
	order, applied := c.order(p, share)
	refuted := control.NewAtom()
	for _, goal := range goals {
		if goal.Has != horn.True {
			control.Choice(p.atoms[goal.Has])
		}
		control.Rule(refuted, p.atoms[goal.Has], -p.atoms[goal.Lacks])
	}
	search, err := prefs.NewSearch(control, order, applied)
	if err != nil {
		return defeasible.Ruling{}, err
	}
	search.Exchangeable = p.exchangeable
	against, found, err := search.Find(ctx, refuted)
	if err != nil || !found || detail == defeasible.VerdictOnly {
		return defeasible.Ruling{Entailed: err == nil && !found}, err
	}
	if detail == defeasible.WithReadings {
		search.Patience = readingPatience
		p.stayNear(applied, against)
	}
	favour, found, err := search.Find(ctx, p.upheld(goals)...)
	if errors.Is(err, prefs.ErrGaveUp) {
		err = nil
	}
	if !found {
		return defeasible.Ruling{}, err
	}
	return contest(share.open, favour, against), nil
}

// stayNear has the solver first try to keep the defaults that a reading applies,
// so that the next differs from it little. That can slow a hard search badly.
func (p program) stayNear(applied []solver.Literal, reading []bool) {
	for i, atom := range applied {
		if reading[i] {
			dropped := p.NewAtom()
			p.Rule(dropped, -atom)
			p.Avoid(dropped, math.MaxInt16)
		}
	}
}

// contest compares two readings, each given by which of the defaults it applies.
func contest(defaults []openDefault, favour, against []bool) defeasible.Ruling {
	ruling := defeasible.Ruling{Contested: true}
	for i, d := range defaults {
		if favour[i] && !against[i] {
			ruling.For = append(ruling.For, d.Index)
		} else if against[i] && !favour[i] {
			ruling.Against = append(ruling.Against, d.Index)
		}
	}
	return ruling
}
