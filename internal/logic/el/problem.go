package el

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/problem/horn"
)

// A builder makes the problem of one question.
type builder struct {
	scope
	problem  *problem.Problem
	possible *closure // the atoms that an instance may have, the certain ones first
	certain  int
	reached  int // how many of the atoms have had their defaults applied
	ownVars  map[Atom]horn.Var
	ownEdges []heldEdge
}

// A heldEdge is an edge that an instance has when a variable holds.
type heldEdge struct {
	*edge
	when horn.Var
}

// Problem implements [logic.Theory].
func (t *Theory) Problem(ctx context.Context, question logic.Question) (*problem.Problem, error) {
	b := t.newBuilder(ctx)
	defer t.release(b.possible)
	subject := b.describe(question.Subject)
	if !b.startFrom(subject) {
		return &problem.Problem{Empty: true}, b.err
	}
	return b.finish(subject, question.Claims, question.Typical)
}

// newBuilder returns one whose closure must be released.
func (t *Theory) newBuilder(ctx context.Context) *builder {
	return &builder{scope: scope{Theory: t, ctx: ctx}, problem: &problem.Problem{}, possible: t.borrow()}
}

// finish makes the problem, once the builder has started from its subject.
func (b *builder) finish(subject description, claims []logic.Claim, typical bool) (*problem.Problem, error) {
	supposed := make([]*description, 0, len(claims))
	for _, claim := range claims {
		for _, counterexample := range claim {
			supposed = append(supposed, b.suppose(counterexample.Has))
		}
	}
	if typical {
		b.reachDefaults()
	}
	uncertain := len(b.possible.atoms) - b.certain
	b.problem.Rules = make([]horn.Rule, 0, 2*uncertain+len(b.problem.Defaults))
	b.addTheoryRules()
	b.addGoals(claims, subject, supposed)
	if len(subject.negated) > 0 && horn.NewState(&b.problem.Theory).Holds(horn.False) {
		return &problem.Problem{Empty: true}, b.err
	}
	return b.problem, b.err
}

// suppose makes the atoms of a concept possible. It returns nil for one that says nothing, as most do.
func (b *builder) suppose(concept dl.Concept) *description {
	d := b.describe(concept)
	if !d.absurd && len(d.atoms)+len(d.own)+len(d.edges)+len(d.negated) == 0 {
		return nil
	}
	b.possible.add(d.atoms...)
	return new(d)
}

// startFrom finds the certain atoms, and reports whether they are consistent.
func (b *builder) startFrom(subject description) bool {
	b.possible.restart(subject.atoms...)
	b.certain = len(b.possible.atoms)
	return !subject.absurd && !b.anyEmpty(b.possible.atoms)
}

// reachDefaults applies every default that can apply, whatever the conflicts.
func (b *builder) reachDefaults() {
	for ; b.reached < len(b.possible.atoms); b.reached++ {
		atom := b.possible.atoms[b.reached]
		for _, index := range b.DefaultsOf(atom) {
			then := b.defaults[index].Then
			b.possible.add(then)
			b.problem.Defaults = append(b.problem.Defaults, problem.Default{Index: index, If: b.variable(atom), Then: b.variable(then)})
		}
	}
}

// variable returns the variable of an atom of the theory: False if no instance can have it.
func (b *builder) variable(atom Atom) horn.Var {
	switch place := int(b.possible.places[atom]); {
	case place == 0 || b.empty[atom]:
		return horn.False
	case place <= b.certain:
		return horn.True
	default:
		return horn.True + horn.Var(place-b.certain)
	}
}

func (b *builder) addTheoryRules() {
	for _, atom := range b.possible.atoms[b.certain:] {
		b.problem.NewVar()
		v := b.variable(atom)
		for _, super := range b.rules.supers.Of(int32(atom)) {
			b.problem.Add(b.variable(super), v, horn.True)
		}
		b.possible.eachPresent(b.rules.partners.Of(int32(atom)), func(p partner) {
			if other := b.variable(p.other); other < v {
				b.problem.Add(b.variable(p.super), v, other)
			}
		})
	}
}

// addGoals first gives every description its edges, since recognising a concept must consider them all.
func (b *builder) addGoals(claims []logic.Claim, subject description, supposed []*description) {
	b.impose(subject, horn.True)
	has := make([]horn.Var, len(supposed))
	for i, d := range supposed {
		has[i] = horn.True
		if d != nil {
			has[i] = b.problem.NewVar()
			b.impose(*d, has[i])
		}
	}
	b.exclude(subject.negated, horn.True)
	next := 0
	goals := make([]problem.Goal, len(supposed))
	b.problem.Claims = make([][]problem.Goal, len(claims))
	for i, claim := range claims {
		b.problem.Claims[i] = goals[next : next : next+len(claim)]
		for _, counterexample := range claim {
			if supposed[next] != nil {
				b.exclude(supposed[next].negated, has[next])
			}
			b.problem.Claims[i] = append(b.problem.Claims[i], problem.Goal{Has: has[next], Lacks: b.recognise(counterexample.Lacks)})
			next++
		}
	}
}

// impose makes a variable imply a description, but for its negations.
func (b *builder) impose(d description, when horn.Var) {
	if d.absurd {
		b.problem.Add(horn.False, when, horn.True)
	}
	for _, atom := range slices.Concat(d.atoms, d.own) {
		b.problem.Add(b.nameVariable(atom), when, horn.True)
	}
	for _, e := range d.edges {
		b.ownEdges = append(b.ownEdges, heldEdge{e, when})
	}
}

func (b *builder) exclude(concepts []dl.Concept, when horn.Var) {
	for _, concept := range concepts {
		b.problem.Add(horn.False, when, b.recognise(concept))
	}
}

func (b *builder) nameVariable(atom Atom) horn.Var {
	if int(atom) < b.Size() {
		return b.variable(atom)
	}
	if _, ok := b.ownVars[atom]; !ok {
		if b.ownVars == nil {
			b.ownVars = map[Atom]horn.Var{}
		}
		b.ownVars[atom] = b.problem.NewVar()
	}
	return b.ownVars[atom]
}

// recognise returns a variable that holds just when an instance is in a concept of the left side.
func (b *builder) recognise(concept dl.Concept) horn.Var {
	switch c := lower(concept).(type) {
	case dl.Top:
		return horn.True
	case dl.Class, dl.Nominal:
		return b.nameVariable(b.name(c))
	case dl.And:
		all := horn.True
		for _, operand := range c.Operands {
			both := b.problem.NewVar()
			b.problem.Add(both, all, b.recognise(operand))
			all = both
		}
		return all
	case dl.Or:
		either := b.problem.NewVar()
		for _, operand := range c.Operands {
			b.problem.Add(either, b.recognise(operand), horn.True)
		}
		return either
	case dl.Some:
		return b.recogniseSome(c)
	}
	return horn.False
}

func (b *builder) recogniseSome(some dl.Some) horn.Var {
	if atom, known := b.known(some, kindLeftSome); known {
		return b.variable(atom)
	}
	v, leads := b.problem.NewVar(), b.testEdge(some)
	if b.roles.isReflexive(b.role(some.Role)) {
		b.problem.Add(v, b.recognise(some.Filler), horn.True)
	}
	for _, atom := range b.possible.atoms {
		if e := b.edges[atom]; e != nil && leads(e) {
			b.problem.Add(v, b.variable(atom), horn.True)
		}
	}
	for _, e := range b.ownEdges {
		if leads(e.edge) {
			b.problem.Add(v, e.when, horn.True)
		}
	}
	return v
}
