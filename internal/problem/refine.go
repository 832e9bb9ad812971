package problem

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/problem/horn"
	"github.com/multipref/multipref/prefs"
	"github.com/multipref/multipref/solver"
)

// A Meter is an oracle that counts the work of the search as well as its own.
type Meter interface{ CountSolve() }

// solve is [solver.Control.Solve] for a program that may lack the conflicts of an oracle. It shows the last answer set
// to the oracle, forbids what that rejects, and solves again: counterexample-guided abstraction refinement
// (Clarke, Grumberg, Jha, Lu and Veith 2000).
func (p *program) solve(ctx context.Context, assumptions []solver.Literal, visit func(*solver.Model) bool) (bool, error) {
	if p.Oracle == nil {
		return p.Solve(ctx, assumptions, visit)
	}
	for {
		if meter, ok := p.Oracle.(Meter); ok {
			meter.CountSolve()
		}
		var chosen []horn.Var
		guessed := false
		found, err := p.Solve(ctx, assumptions, func(m *solver.Model) bool {
			chosen = p.varsIn(m)
			guessed = p.guessed != 0 && m.Holds(p.guessed)
			return visit(m)
		})
		if err != nil || !found {
			return false, err
		}
		if p.learnConflicts(chosen) {
			continue
		}
		if !guessed || !p.refuteGuess(chosen) {
			return true, ctx.Err()
		}
		if p.patience == 1 {
			return false, prefs.ErrGaveUp
		}
		p.patience = max(p.patience-1, 0)
	}
}

func (p *program) varsIn(m *solver.Model) (vars []horn.Var) {
	for v, atom := range p.atoms {
		if horn.Var(v) > horn.True && atom != 0 && m.Holds(atom) {
			vars = append(vars, horn.Var(v))
		}
	}
	return vars
}

// learnConflicts forbids some disjoint minimal conflicts among the variables, and reports whether there was one.
func (p *program) learnConflicts(vars []horn.Var) (found bool) {
	conflicts := func(some []horn.Var) (bool, error) { return !p.settled.Allows(some...), nil }
	for !p.settled.Allows(vars...) {
		found = true
		conflict, _ := justify.Minimal(vars, conflicts)
		body := make([]solver.Literal, len(conflict))
		for i, v := range conflict {
			body[i] = p.atoms[v]
		}
		p.Forbid(body...)
		if len(conflict) == 0 {
			break
		}
		vars = slices.DeleteFunc(vars, func(v horn.Var) bool { return slices.Contains(conflict, v) })
	}
	return found
}

// guess returns an atom by which clingo may guess that the claim follows.
func (p *program) guess() solver.Literal {
	if p.guessed == 0 {
		p.guessed = p.NewAtom()
		p.Choice(p.guessed)
	}
	return p.guessed
}

// refuteGuess reports whether a counterexample can have the variables. If so, it gives that as many conclusions of
// defaults as it can take, and forbids the guess for every reading that has no other.
func (p *program) refuteGuess(vars []horn.Var) bool {
	x := p.settled
	defer x.Undo(x.Mark())
	x.Propagate(vars...)
	met := slices.IndexFunc(p.asked, x.meets)
	if met < 0 {
		return false
	}
	goal := p.asked[met]
	x.Propagate(goal.Has)
	body := []solver.Literal{p.guessed}
	for i := range p.open {
		then := p.Defaults[p.open[i]].Then
		if x.Follows(Goal{then, goal.Lacks}) {
			body = append(body, p.violated[i])
		} else {
			x.Propagate(then)
		}
	}
	p.Forbid(body...)
	return true
}
