package multipref

import (
	"context"
	"errors"
	"slices"

	"github.com/multipref/multipref/internal/defeasible"
	"github.com/multipref/multipref/internal/el"
	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/prefs"
	"github.com/multipref/multipref/solver"
)

// readingRounds bounds the search for a reading in which a refuted claim holds.
// That is as hard as the verdict, which must not wait for it.
const readingRounds = 16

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
		if share := c.slice(g, goals); len(share.open) > 0 {
			if rulings[i], err = c.search(ctx, share, goals, detail); err != nil {
				return nil, err
			}
		}
	}
	return rulings, nil
}

// A program is a slice of a core as ground rules. Its answer sets are the elements.
type program struct {
	*solver.Control
	rules []horn.Rule
	atoms []solver.Literal // by variable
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
	against, found, err := search.Find(ctx, refuted)
	if err != nil || !found || detail == defeasible.VerdictOnly {
		return defeasible.Ruling{Entailed: err == nil && !found}, err
	}
	if detail == defeasible.WithReadings {
		search.Rounds = readingRounds
	}
	// The two readings should differ only where the claim is at stake, if they can.
	upheld := p.upheld(goals)
	alike := slices.Clone(upheld)
	for i, d := range share.open {
		if !share.touched[c.partOf(d)] {
			alike = append(alike, signed(applied[i], against[i]))
		}
	}
	favour, found, err := search.Find(ctx, alike...)
	if err == nil && !found && len(alike) > len(upheld) {
		favour, found, err = search.Find(ctx, upheld...)
	}
	if errors.Is(err, prefs.ErrGaveUp) {
		err = nil
	}
	if !found {
		return defeasible.Ruling{}, err
	}
	return contest(share.open, favour, against), nil
}

func signed(atom solver.Literal, holds bool) solver.Literal {
	if holds {
		return atom
	}
	return -atom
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

func newProgram(control *solver.Control, c *core, share slice) program {
	p := program{Control: control, atoms: make([]solver.Literal, c.Vars())}
	for v, needed := range share.needed {
		if needed {
			p.atoms[v] = p.NewAtom()
		}
	}
	p.Rule(p.atoms[horn.True])
	p.Forbid(p.atoms[horn.False])
	for _, rule := range c.Rules {
		if share.needed[rule.Head] && share.needed[rule.A] && share.needed[rule.B] {
			p.rules = append(p.rules, rule)
			p.Rule(p.atoms[rule.Head], p.atoms[rule.A], p.atoms[rule.B])
		}
	}
	for _, d := range share.open {
		if d.Then != horn.False {
			p.Choice(p.atoms[d.Then], p.atoms[d.If])
		}
	}
	return p
}

// order returns the order on the program's answer sets, and for each default the atom for its being applied.
func (c *core) order(p program, share slice) (order prefs.Order, applied []solver.Literal) {
	places := map[el.Atom]int{}
	var concepts []el.Atom
	for _, d := range share.open {
		if _, seen := places[d.concept]; !seen {
			places[d.concept], concepts = len(concepts), append(concepts, d.concept)
		}
		violated, used := p.NewAtom(), p.NewAtom()
		p.Rule(violated, p.atoms[d.If], -p.atoms[d.Then])
		p.Rule(used, p.atoms[d.If], p.atoms[d.Then])
		order.Defaults = append(order.Defaults, prefs.Default{Concept: places[d.concept], Rank: d.rank, Violated: violated, Part: int(c.partOf(d))})
		applied = append(applied, used)
	}
	order.Above = make([][]int, len(concepts))
	for i, specific := range concepts {
		for _, general := range c.impliedBy(specific) {
			if place, open := places[general]; open && c.moreSpecific(specific, general) {
				order.Above[i] = append(order.Above[i], place)
			}
		}
	}
	return order, applied
}

// upheld returns the assumptions under which an element, with nothing supposed
// of it, is in the claim: whichever Has it were given, False or the Lacks would follow.
func (p program) upheld(goals []el.Goal) (assumptions []solver.Literal) {
	for _, goal := range goals {
		if goal.Has == horn.True {
			assumptions = append(assumptions, p.atoms[goal.Lacks])
			continue
		}
		supposing := make([]solver.Literal, len(p.atoms))
		for v, atom := range p.atoms {
			if atom != 0 {
				supposing[v] = p.NewAtom()
				p.Rule(supposing[v], atom)
			}
		}
		p.Rule(supposing[goal.Has])
		for _, rule := range p.rules {
			p.Rule(supposing[rule.Head], supposing[rule.A], supposing[rule.B])
		}
		p.Rule(supposing[horn.False], supposing[goal.Lacks])
		assumptions = append(assumptions, -p.atoms[goal.Has], supposing[horn.False])
	}
	return assumptions
}
