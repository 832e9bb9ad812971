package closure

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/solver"
)

// The priorities of what clingo minimises. The wish for a verdict comes after
// every default, so it only chooses among the best sets, and one optimum
// answers for all of them. A constraint in its place would let a worse set through.
const (
	likenessPriority = iota
	verdictPriority
	lowestRankPriority
)

// A reading is a best set of the options of a slice.
type reading struct {
	refutes bool
	// kept marks its options, and applied those of them whose If holds.
	kept, applied []bool
}

// decide rules on the slice's claim, which does not follow from the settled options alone.
func (s *slice) decide(ctx context.Context, detail defeasible.Detail) (defeasible.Ruling, error) {
	if len(s.options) == 0 {
		return defeasible.Ruling{}, ctx.Err()
	}
	against, err := s.optimum(ctx, true, nil)
	if err != nil || !against.refutes || detail == defeasible.VerdictOnly {
		return defeasible.Ruling{Entailed: err == nil && !against.refutes}, err
	}
	favour, err := s.optimum(ctx, false, against.kept)
	if err != nil || favour.refutes {
		return defeasible.Ruling{}, err
	}
	return contested(s.options, favour, against), nil
}

// contested compares a reading in which a claim holds with one in which it fails.
func contested(options []option, favour, against reading) defeasible.Ruling {
	ruling := defeasible.Ruling{Contested: true}
	for i, o := range options {
		if favour.applied[i] && !against.applied[i] {
			ruling.For = append(ruling.For, o.Index)
		} else if against.applied[i] && !favour.applied[i] {
			ruling.Against = append(ruling.Against, o.Index)
		}
	}
	slices.Sort(ruling.For)
	slices.Sort(ruling.Against)
	return ruling
}

// optimum returns a best set: if it can, one that refutes the claim or not as
// wished, and then the nearest to another set, unless that is nil.
func (s *slice) optimum(ctx context.Context, refuting bool, near []bool) (best reading, err error) {
	// Cores prove an optimum one conflict at a time. Branch and bound takes exponential time on independent ones.
	control, err := solver.New("--opt-strategy=usc")
	if err != nil {
		return reading{}, err
	}
	defer control.Close()
	p := newProgram(control, s)
	refuted := p.NewAtom()
	for _, goal := range s.goals {
		p.Rule(refuted, p.meets(goal)...)
	}
	p.Minimize(verdictPriority, signed(refuted, !refuting))
	for i, kept := range near {
		p.Minimize(likenessPriority, signed(p.atoms[s.options[i].on], !kept))
	}
	_, err = p.Solve(ctx, nil, func(m *solver.Model) bool {
		best = reading{m.Holds(refuted), make([]bool, len(s.options)), make([]bool, len(s.options))}
		for i, o := range s.options {
			condition, open := p.atoms[o.If]
			best.kept[i] = m.Holds(p.atoms[o.on])
			best.applied[i] = best.kept[i] && (!open || m.Holds(condition))
		}
		return true
	})
	return best, err
}

func signed(atom solver.Literal, holds bool) solver.Literal {
	if holds {
		return atom
	}
	return -atom
}

// A program is a slice as ground rules. Its answer sets are the sets of options that are consistent with the subject.
type program struct {
	*solver.Control
	atoms  map[horn.Var]solver.Literal
	byBody map[horn.Var][]horn.Rule
}

func newProgram(control *solver.Control, s *slice) program {
	p := program{control, map[horn.Var]solver.Literal{horn.False: control.NewAtom()}, map[horn.Var][]horn.Rule{}}
	for _, v := range s.vars.list {
		p.atoms[v] = p.NewAtom()
	}
	p.Rule(p.atoms[horn.True])
	p.Forbid(p.atoms[horn.False])
	for _, rule := range s.rules {
		p.Rule(p.atoms[rule.Head], p.atoms[rule.A], p.atoms[rule.B])
		p.byBody[rule.A], p.byBody[rule.B] = append(p.byBody[rule.A], rule), append(p.byBody[rule.B], rule)
	}
	for _, o := range s.options {
		p.Choice(p.atoms[o.on])
		p.Minimize(lowestRankPriority+o.rank, -p.atoms[o.on])
	}
	return p
}

// meets returns the literals that hold when the chosen options allow an instance
// that meets a goal. The variables that its Has affects get a copy, in which the Has is supposed.
func (p program) meets(goal slicedGoal) []solver.Literal {
	if goal.Has == horn.True {
		return []solver.Literal{-p.atoms[goal.Lacks]}
	}
	copies := map[horn.Var]solver.Literal{horn.False: p.NewAtom()}
	for _, v := range goal.affected.list {
		copies[v] = p.NewAtom()
		if atom, sliced := p.atoms[v]; sliced {
			p.Rule(copies[v], atom)
		}
	}
	supposing := func(v horn.Var) solver.Literal {
		if atom, copied := copies[v]; copied {
			return atom
		}
		return p.atoms[v]
	}
	p.Rule(copies[goal.Has])
	for _, v := range goal.affected.list {
		for _, rule := range p.byBody[v] {
			p.Rule(copies[rule.Head], supposing(rule.A), supposing(rule.B))
		}
	}
	return []solver.Literal{-copies[horn.False], -supposing(goal.Lacks)}
}
