package readings

import (
	"context"
	"slices"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/lp"
	"github.com/multipref/multipref/solver"
)

// A verdict answers a question on a subproblem.
type verdict struct {
	entailed bool
	// on holds, if the goal is not entailed, the guards of a reading without it.
	on []Atom
	// provisional is set if that reading is preferred in the subproblem, and may yet be beaten by a trade with other parts.
	provisional bool
}

// A search looks for a reading of a subproblem that lacks the goal, by
// counterexample-guided abstraction refinement (Clarke and others 2000).
//
// clingo proposes a consistent set of guards without the goal, in which each
// tested guard is on or blocked. If the set can be grown into a reading that
// still lacks the goal, that is the answer. Otherwise the guards that brought
// the goal were left off for no reason, and are tested from then on.
type search struct {
	*subproblem
	reachesClash []bool
	tested       []Atom
	isTested     []bool
	visited      []Atom // by atom, the last guard whose test was found to touch it
}

func (s *subproblem) decide(ctx context.Context) (verdict, error) {
	if s.Close().Holds(s.goal) {
		return verdict{entailed: true}, nil
	}
	x := &search{subproblem: s, reachesClash: s.Ancestors(Clash), isTested: make([]bool, s.atoms), visited: make([]Atom, s.atoms)}
	var proposal []Atom
	for budget := 2*int(s.atoms) + 256; ; budget *= 2 {
		c := s.complete(proposal)
		if !c.Holds(s.goal) {
			return verdict{on: keep(s.guards(), c.Holds)}, nil
		}
		_, used := c.Proof(s.goal)
		proposed := s.Close(proposal...)
		x.test(keep(used, func(g Atom) bool { return !proposed.Holds(g) }), budget)
		x.test(s.supporting, budget)
		next, found, err := x.propose(ctx)
		if err != nil {
			return verdict{}, err
		}
		if !found {
			return verdict{entailed: true}, nil
		}
		proposal = next
	}
}

// complete grows a consistent set of guards that lacks the goal into a reading, putting off what would derive the goal.
func (s *subproblem) complete(on []Atom) *Model {
	c := s.Close(on...)
	c.forbid(Clash, s.goal)
	c.grow(s.conflicting)
	c.grow(s.supporting)
	c.forbid(Clash)
	c.grow(s.supporting)
	return c
}

// test adds the tests of guards, at least one, until they touch as many atoms as the budget allows.
func (x *search) test(guards []Atom, budget int) {
	for _, g := range guards {
		if !x.isTested[g] && budget > 0 {
			x.isTested[g] = true
			x.tested = append(x.tested, g)
			budget -= x.reach(g)
		}
	}
}

// reach counts the atoms that the test of a guard can touch.
func (x *search) reach(g Atom) int {
	touched := []Atom{g}
	for i := 0; i < len(touched); i++ {
		for _, rule := range x.byPremise.of(touched[i]) {
			if head := x.Head(rule); x.reachesClash[head] && x.visited[head] != g {
				x.visited[head] = g
				touched = append(touched, head)
			}
		}
	}
	return len(touched)
}

func (x *search) propose(ctx context.Context) (on []Atom, found bool, err error) {
	control, err := solver.New()
	if err != nil {
		return nil, false, err
	}
	defer control.Close()
	if err := control.Add(ctx, x.program()); err != nil {
		return nil, false, err
	}
	if err := control.Ground(ctx, "base"); err != nil {
		return nil, false, err
	}
	found, err = control.Solve(ctx, nil, func(m *solver.Model) bool {
		for _, term := range m.Shown() {
			g, _ := term.Args()[0].Int()
			on = append(on, Atom(g))
		}
		return false
	})
	slices.Sort(on)
	return on, found, err
}

// program writes the subproblem as the input of lp/ckr_search.lp, whose rules have two premises.
func (x *search) program() string {
	var p asp.Program
	fact := func(predicate string, atoms ...Atom) {
		terms := make([]asp.Term, len(atoms))
		for i, a := range atoms {
			terms[i] = asp.Number(int(a))
		}
		p.Fact(predicate, terms...)
	}
	p.Rules(lp.Rules("ckr_search"))
	fact("goal", x.goal)
	for _, g := range x.guards() {
		fact("guard", g)
	}
	for _, g := range x.tested {
		fact("tested", g)
	}
	next := x.atoms
	for rule := range x.Len() {
		head, body := x.Head(rule), x.Body(rule)
		predicate := "safeRule"
		if x.reachesClash[head] {
			predicate = "clashRule"
		}
		if len(body) == 0 {
			fact("holds", head)
			continue
		}
		first := body[0]
		for ; len(body) > 2; body = body[1:] {
			fact(predicate, next, first, body[1])
			first = next
			next++
		}
		fact(predicate, head, first, body[len(body)-1])
	}
	return p.String()
}
