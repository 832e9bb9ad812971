package expressive

import (
	"errors"
	"slices"
	"strconv"

	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/solver"
)

// Costs in steps of the budget, of which one is about the time of visiting a clause.
const (
	mapCost      = 8
	solveCost    = 5_000
	conflictCost = 500
)

// A typeProgram is a request as ground rules. An answer set is a type.
type typeProgram struct {
	*solver.Control
	theory   *Theory
	atoms    []atom
	literals map[atom]solver.Literal
	// conditions are what the request asks. Each holds while its literal is assumed.
	conditions []condition
}

type condition struct {
	literal solver.Literal
	refutation
}

// findTypeWithClingo is findType for a request that the short search could not settle.
func (t *Theory) findTypeWithClingo(r request) ([]atom, []refutation) {
	control, err := solver.New()
	if err != nil {
		t.fail(err)
		return nil, nil
	}
	defer control.Close()
	p := t.newTypeProgram(control, r)
	found, err := p.solve(p.conditions)
	if found != nil || err != nil {
		t.fail(err)
		return found, nil
	}
	// libclingo 5.4 gives no unsatisfiable cores.
	core, err := justify.Minimal(p.conditions, func(some []condition) (bool, error) {
		found, err := p.solve(some)
		return found == nil, err
	})
	t.fail(err)
	var failure refutation
	for _, c := range core {
		failure.merge(c.refutation)
	}
	return nil, []refutation{failure}
}

// newTypeProgram loads the clauses that the given atoms can reach.
func (t *Theory) newTypeProgram(control *solver.Control, r request) *typeProgram {
	t.restart(r.given)
	clauses := t.allowAll()
	p := &typeProgram{Control: control, theory: t, atoms: slices.Sorted(slices.Values(t.trail)), literals: map[atom]solver.Literal{}}
	for _, a := range p.atoms {
		p.literals[a] = p.NewAtom()
	}
	p.Rule(p.literals[topAtom])
	for _, c := range clauses {
		p.addClause(c)
	}
	for _, a := range r.given {
		p.Rule(p.literals[a], p.condition(refutation{needs: []atom{a}}))
	}
	lacking := map[atom]solver.Literal{}
	t.eachUnmet(r, p.atoms, func(universal, lacked atom) bool {
		if lacking[lacked] == 0 {
			lacking[lacked] = p.condition(refutation{lacks: []atom{lacked}})
		}
		p.Forbid(p.literals[universal], lacking[lacked])
		return true
	})
	return p
}

func (p *typeProgram) addClause(c *clause) {
	var body, unmet []solver.Literal
	for _, a := range c.body {
		body = append(body, p.literals[a])
	}
	if len(c.head) == 1 {
		p.Rule(p.literals[c.head[0]], body...)
		return
	}
	for _, a := range c.head {
		p.Choice(p.literals[a], body...)
		unmet = append(unmet, -p.literals[a])
	}
	p.Forbid(append(body, unmet...)...)
}

func (p *typeProgram) condition(meaning refutation) solver.Literal {
	literal := p.NewAtom()
	p.Choice(literal)
	p.conditions = append(p.conditions, condition{literal, meaning})
	return literal
}

// solve returns a type that meets some conditions, or nil. It allows clingo ever more conflicts, and so counts its work.
func (p *typeProgram) solve(conditions []condition) (found []atom, err error) {
	assumptions := make([]solver.Literal, len(conditions))
	for i, c := range conditions {
		assumptions[i] = c.literal
	}
	read := func(m *solver.Model) bool {
		found = slices.DeleteFunc(slices.Clone(p.atoms), func(a atom) bool { return !m.Holds(p.literals[a]) })
		return false
	}
	p.theory.spend(solveCost + mapCost*len(p.atoms))
	for conflicts := 64; ; conflicts = min(2*conflicts, 1<<30) {
		if err := p.Configure("solve.solve_limit", strconv.Itoa(conflicts)); err != nil {
			return nil, err
		}
		if _, err := p.Solve(p.theory.ctx, assumptions, read); !errors.Is(err, solver.ErrUndecided) {
			return found, err
		}
		p.theory.spend(conflictCost * conflicts)
	}
}
