package el

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/problem/horn"
)

// An inquiry extends a population by the goals of some assertions. It first grounds all that they suppose, since
// recognising a concept must consider every link.
type inquiry struct {
	*population
	scope scope
	// negations are supposed of members, and can be recognised only afterwards.
	negations []heldNegation
}

type heldNegation struct {
	heldMember
	of dl.Concept
}

// Extend implements [logic.Population].
func (p *population) Extend(ctx context.Context, extension *problem.Problem, assertions []logic.Assertion) error {
	fork := &population{Theory: p.Theory, problem: extension, members: p.members.fork(), strangers: p.strangers}
	fork.links = p.links.fork(fork)
	q := inquiry{population: fork, scope: scope{Theory: p.Theory, ctx: ctx}}
	subjects := make([]memberID, len(assertions))
	extension.Claims = make([][]problem.Goal, len(assertions))
	for i, assertion := range assertions {
		subjects[i] = q.individual(assertion.Individual)
		for _, counterexample := range assertion.Claim {
			extension.Claims[i] = append(extension.Claims[i], problem.Goal{Has: q.suppose(assertion.Individual, counterexample.Has)})
		}
	}
	if err := q.run(ctx); err != nil {
		return err
	}
	for _, negation := range q.negations {
		extension.Add(horn.False, negation.when, q.recognise([]memberID{negation.id}, negation.of)[0])
	}
	for from, to := 0, 0; from < len(assertions); from = to {
		// One claim about many individuals is recognised for all of them at once.
		claim := assertions[from].Claim
		for to < len(assertions) && isSameSlice(claim, assertions[to].Claim) {
			to++
		}
		for j, counterexample := range claim {
			for i, lacks := range q.recognise(subjects[from:to], counterexample.Lacks) {
				extension.Claims[from+i][j].Lacks = lacks
			}
		}
	}
	return ctx.Err()
}

func isSameSlice(a, b logic.Claim) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

// suppose returns a variable that puts an individual in a concept of the right side, which may say that it is others too.
func (q *inquiry) suppose(individual dl.Name, concept dl.Concept) horn.Var {
	parts := conjuncts(nil, concept)
	if len(parts) == 0 {
		return horn.True
	}
	when := q.problem.NewVar()
	same := []memberID{q.individual(individual)}
	for _, part := range parts {
		if nominal, ok := part.(dl.Nominal); ok && !slices.Contains(same, q.individual(nominal.Individual)) {
			same = append(same, q.individual(nominal.Individual))
		}
	}
	if len(same) > 1 {
		parts = append(parts, dl.Nominal{Individual: individual})
	}
	for _, id := range same {
		q.impose(id, dl.And{Operands: parts}, when)
		for _, other := range same {
			if other != id {
				q.copyAtoms(id, other, when)
			}
		}
	}
	return when
}

// copyAtoms gives one member all the atoms that another has or gets, and so its edges too.
func (q *inquiry) copyAtoms(from, to memberID, when horn.Var) {
	m := q.members.edit(from)
	m.same = append(m.same, heldMember{to, when})
	for _, atom := range m.certain() {
		q.links.deliver(to, atom, when, horn.True)
	}
	for _, held := range m.open {
		q.links.deliver(to, held.atom, when, held.when)
	}
}

// impose makes a variable put a member in a concept of the right side.
func (q *inquiry) impose(id memberID, concept dl.Concept, when horn.Var) {
	for _, conjunct := range conjuncts(nil, concept) {
		switch c := conjunct.(type) {
		case dl.Class, dl.Nominal:
			if atom := q.scope.name(c); int(atom) < q.Size() {
				q.give(id, atom, when)
			} else {
				m := q.members.edit(id)
				m.ownNames = append(m.ownNames, heldAtom{atom, when})
			}
		case dl.Bottom:
			q.problem.Add(horn.False, when, horn.True)
		case dl.Not:
			q.negations = append(q.negations, heldNegation{heldMember{id, when}, c.Of})
		case dl.Some:
			q.imposeLink(id, c, when)
		}
	}
}

func (q *inquiry) imposeLink(from memberID, some dl.Some, when horn.Var) {
	role := q.scope.role(some.Role)
	if some.Role.Name == dl.OWLBottomRole {
		q.problem.Add(horn.False, when, horn.True)
	}
	if nominal, ok := simplify(some.Filler).(dl.Nominal); ok {
		q.linkToIndividual(from, role, q.individual(nominal.Individual), when)
		return
	}
	to := q.members.add()
	exists, absurd := q.successorVars()
	q.start(to, exists, absurd)
	q.link(from, role, to, when)
	q.impose(to, some.Filler, when)
	if int(role) < len(q.roles.ranges) {
		for _, atom := range q.roles.ranges[role] {
			q.give(to, atom, when)
		}
	}
}

// recognise returns for each member a variable that holds just when it is in a concept of the left side.
func (q *inquiry) recognise(ids []memberID, concept dl.Concept) []horn.Var {
	vars := make([]horn.Var, len(ids))
	combine := func(start horn.Var, operands []dl.Concept, with func(a, b horn.Var) horn.Var) {
		for i := range vars {
			vars[i] = start
		}
		for _, operand := range operands {
			for i, v := range q.recognise(ids, operand) {
				vars[i] = with(vars[i], v)
			}
		}
	}
	switch c := simplify(concept).(type) {
	case dl.Top:
		combine(horn.True, nil, nil)
	case dl.And:
		combine(horn.True, c.Operands, q.both)
	case dl.Or:
		combine(horn.False, c.Operands, q.either)
	case dl.Class, dl.Nominal:
		atom := q.scope.name(c)
		for i, id := range ids {
			vars[i] = q.has(id, atom)
		}
		if nominal, ok := c.(dl.Nominal); ok {
			itself := q.individual(nominal.Individual)
			for i, id := range ids {
				if id == itself {
					vars[i] = horn.True
				}
			}
		}
	case dl.Some:
		return q.recogniseSome(ids, c)
	}
	return vars
}

// either returns a variable for the disjunction of two.
func (q *inquiry) either(a, b horn.Var) horn.Var {
	if min(a, b) == horn.False {
		return max(a, b)
	}
	if min(a, b) == horn.True {
		return horn.True
	}
	either := q.problem.NewVar()
	q.problem.Add(either, a, horn.True)
	q.problem.Add(either, b, horn.True)
	return either
}

// has returns the variable of a member's having an atom.
func (q *inquiry) has(id memberID, atom Atom) horn.Var {
	m := q.members.at(id)
	if slices.Contains(m.certain(), atom) {
		return horn.True
	}
	when := horn.False
	for _, atoms := range [...][]heldAtom{m.open, m.ownNames} {
		for _, held := range atoms {
			if held.atom == atom {
				when = q.either(when, held.when)
			}
		}
	}
	return when
}

// recogniseSome has a carrier of its own pass the filler back, over the links that can lead to it.
func (q *inquiry) recogniseSome(ids []memberID, some dl.Some) []horn.Var {
	role := q.scope.role(some.Role)
	c := newCarrier(q.population, q.roles.composedSeconds([]Role{role}))
	ends := q.followLinks(ids, role, c.addLink)
	for i, when := range q.recognise(ends, some.Filler) {
		if when != horn.False {
			c.propagate(ends[i], propagation{role, Top}, when, horn.True)
		}
	}
	reached := map[memberID]horn.Var{}
	c.run(q.scope.ctx, func(id memberID, _ Atom, when horn.Var) { reached[id] = when })
	vars := make([]horn.Var, len(ids))
	for i, id := range ids {
		vars[i] = reached[id]
	}
	return vars
}

// followLinks visits the direct links that can be part of a link by a role from one of the members, and returns their ends.
func (q *inquiry) followLinks(from []memberID, role Role, visit func(heldLink)) (ends []memberID) {
	useful := []Role{role}
	for _, place := range q.roles.chainsInto([]Role{role}) {
		useful = append(useful, q.roles.chains[place].First, q.roles.chains[place].Second)
	}
	left, entered := map[memberID]bool{}, map[memberID]bool{}
	for queue := slices.Clone(from); len(queue) > 0; queue = queue[1:] {
		if left[queue[0]] {
			continue
		}
		left[queue[0]] = true
		for _, l := range q.links.ends.at(queue[0]).outgoing {
			if !l.direct || !slices.ContainsFunc(useful, func(super Role) bool { return q.roles.within(l.role, super) }) {
				continue
			}
			visit(l)
			if !entered[l.to] {
				entered[l.to] = true
				ends = append(ends, l.to)
			}
			if len(useful) > 1 {
				queue = append(queue, l.to)
			}
		}
	}
	return ends
}
