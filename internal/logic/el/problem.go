package el

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/horn"
)

// A Problem is a question in propositional form. Its variables are the things
// that an instance of the subject may be, by some choice of defaults; what every
// instance is has become horn.True. The consistent closed sets of variables are the instances.
type Problem struct {
	horn.Theory
	// Empty is set when the subject has no instances. Nothing else is then.
	Empty bool
	// Defaults are those that can apply, for a typical question.
	Defaults []Reached
	// Claims has the goals of each claim of the question.
	Claims [][]Goal
}

// A Reached is a default in the variables of a problem.
type Reached struct {
	// Index is its place in the theory's Defaults.
	Index    int32
	If, Then horn.Var
}

// A Goal is an [Objection] in variables. Has is True, or else no rule derives it.
type Goal struct{ Has, Lacks horn.Var }

// Strictly reports whether a claim holds of every instance of the subject.
func (p *Problem) Strictly(claim int) bool {
	return p.Empty || Follows(horn.NewState(&p.Theory), p.Claims[claim])
}

// Follows reports whether no extension of a state meets any of the goals.
func Follows(state *horn.State, goals []Goal) bool {
	return !slices.ContainsFunc(goals, func(goal Goal) bool {
		defer state.Undo(state.Mark())
		return state.Assume(goal.Has) && !state.Holds(goal.Lacks)
	})
}

// A builder makes the problem of one question.
type builder struct {
	scope
	problem  *Problem
	possible *closure // the atoms that an instance may have, the certain ones first
	certain  int
	ownVars  map[Atom]horn.Var
	ownEdges []heldEdge
}

// A heldEdge is an edge that an instance has when a variable holds.
type heldEdge struct {
	*edge
	when horn.Var
}

// Problem puts a question in propositional form. Its concepts must be inside
// the logic, as those from Questions and Conclusions are.
func (t *Theory) Problem(ctx context.Context, question Question) (*Problem, error) {
	b := builder{scope: scope{Theory: t, ctx: ctx}, problem: &Problem{}, possible: t.borrow()}
	defer t.release(b.possible)
	subject := b.describe(question.Subject)
	if !b.startFrom(subject) {
		return &Problem{Empty: true}, b.err
	}
	var supposed []description
	for _, claim := range question.Claims {
		for _, objection := range claim {
			has := b.describe(objection.Has)
			b.possible.add(has.atoms...)
			supposed = append(supposed, has)
		}
	}
	if question.Typical {
		b.reachDefaults()
	}
	b.addTheoryRules()
	b.addGoals(question.Claims, subject, supposed)
	if len(subject.negated) > 0 && horn.NewState(&b.problem.Theory).Holds(horn.False) {
		return &Problem{Empty: true}, b.err
	}
	return b.problem, b.err
}

// startFrom finds the certain atoms, and reports whether they are consistent.
func (b *builder) startFrom(subject description) bool {
	b.possible.restart(subject.atoms...)
	b.certain = len(b.possible.atoms)
	return !subject.absurd && !b.anyEmpty(b.possible.atoms)
}

// reachDefaults applies every default that can apply, whatever the conflicts.
func (b *builder) reachDefaults() {
	for i := 0; i < len(b.possible.atoms); i++ {
		atom := b.possible.atoms[i]
		for _, index := range b.DefaultsOf(atom) {
			then := b.Theory.Defaults[index].Then
			b.possible.add(then)
			b.problem.Defaults = append(b.problem.Defaults, Reached{index, b.variable(atom), b.variable(then)})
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
func (b *builder) addGoals(claims []Claim, subject description, supposed []description) {
	b.impose(subject, horn.True)
	has := make([]horn.Var, len(supposed))
	for i, d := range supposed {
		if has[i] = horn.True; d.absurd || len(d.atoms)+len(d.own)+len(d.edges)+len(d.negated) > 0 {
			has[i] = b.problem.NewVar()
			b.impose(d, has[i])
		}
	}
	b.exclude(subject.negated, horn.True)
	next := 0
	b.problem.Claims = make([][]Goal, len(claims))
	for i, claim := range claims {
		for _, objection := range claim {
			b.exclude(supposed[next].negated, has[next])
			b.problem.Claims[i] = append(b.problem.Claims[i], Goal{has[next], b.recognise(objection.Lacks)})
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
	switch c := simplify(concept).(type) {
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
