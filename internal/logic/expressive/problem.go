package expressive

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/problem/horn"
)

// An oracle is the tableau as a [horn.Oracle]. A variable says that the instance satisfies a default, or that it is a
// counterexample. So a problem needs no rules: a claim follows when being a counterexample conflicts with the reading.
type oracle struct {
	*problem.Problem
	theory  *Theory
	subject atom
	atoms   map[horn.Var]atom
	parts   [][]horn.Var
	solves  int
}

func (t *Theory) newOracle(subject atom) *oracle {
	o := &oracle{Problem: &problem.Problem{}, theory: t, subject: subject, atoms: map[horn.Var]atom{}}
	o.Oracle = o
	return o
}

// variable returns a new variable that stands for an atom.
func (o *oracle) variable(a atom) horn.Var {
	v := o.NewVar()
	o.atoms[v] = a
	return v
}

func (o *oracle) Allows(vars []horn.Var) bool {
	given := []atom{o.subject}
	for _, v := range vars {
		if a, known := o.atoms[v]; known {
			given = append(given, a)
		}
	}
	return o.theory.satisfy(given...) != nil
}

// CountSolve implements [problem.Meter]. Each call adds to the program, and so makes the next dearer.
func (o *oracle) CountSolve() {
	o.solves++
	o.theory.spend(solveCost + mapCost*o.solves*len(o.atoms))
}

func (o *oracle) Parts() [][]horn.Var {
	if o.parts != nil {
		return o.parts
	}
	var vars []horn.Var
	var atoms []atom
	for v := range horn.Var(o.Vars()) {
		if a, known := o.atoms[v]; known {
			vars = append(vars, v)
			atoms = append(atoms, a)
		}
	}
	places := map[int32]int{}
	for i, part := range o.theory.independentParts(o.subject, atoms) {
		if _, seen := places[part]; !seen {
			places[part] = len(o.parts)
			o.parts = append(o.parts, nil)
		}
		o.parts[places[part]] = append(o.parts[places[part]], vars[i])
	}
	return o.parts
}

// askedTerm returns the term of a concept of a question.
func (t *Theory) askedTerm(concept dl.Concept) term {
	t.source = &dl.Statement{Axiom: dl.SubClass{Sub: concept, Super: dl.Top{}}, Pos: concept.Position()}
	return t.term(concept)
}

// Problem implements [logic.Theory].
func (t *Theory) Problem(ctx context.Context, question logic.Question) (*problem.Problem, error) {
	t.ctx = ctx
	subject := t.implier
	if question.Typical {
		subject = t.prototype
	}
	o := t.newOracle(subject(t.askedTerm(question.Subject)))
	given := []atom{o.subject}
	o.Claims = make([][]problem.Goal, len(question.Claims))
	for i, claim := range question.Claims {
		for _, counter := range claim {
			supposed := t.implier(t.and(t.askedTerm(counter.Has), t.askedTerm(counter.Lacks).not()))
			given = append(given, supposed)
			o.Claims[i] = append(o.Claims[i], problem.Goal{Has: o.variable(supposed), Lacks: horn.False})
		}
	}
	if t.satisfy(o.subject) == nil {
		return &problem.Problem{Empty: true}, ctx.Err()
	}
	if question.Typical {
		possible := t.reachWithDefaults(given)
		for i, d := range t.defaults {
			if contains(possible.atoms, d.If) {
				o.Defaults = append(o.Defaults, problem.Default{Index: int32(i), If: horn.True, Then: o.variable(d.Then)})
			}
		}
	}
	return o.Problem, ctx.Err()
}

func (t *Theory) reachWithDefaults(given []atom) reach {
	for _, d := range t.defaults {
		given = append(given, d.Then)
	}
	return t.reach(given)
}

// Conclusions implements [logic.Theory], with the classes and whatever a statement concludes.
func (t *Theory) Conclusions(ctx context.Context, subject dl.Concept) (strict []dl.Concept, open []logic.Conclusion, construct string) {
	if construct := outside(subject, asked); construct != "" {
		return nil, nil, construct
	}
	a := t.prototype(t.askedTerm(subject))
	stated := map[atom]bool{}
	for _, antecedent := range t.NewTester(ctx).Antecedents(nil, a) {
		for _, index := range t.defaultsOf[antecedent] {
			for _, conclusion := range logic.Conjuncts(t.defaults[index].Super) {
				stated[t.implier(t.term(conclusion))] = true
			}
		}
	}
	possible := t.reachWithDefaults([]atom{a})
	t.restart([]atom{a})
	t.force()
	for _, candidate := range slices.DeleteFunc(possible.atoms, func(a atom) bool { return t.atoms[a].concept == nil }) {
		concept := t.atoms[candidate].concept
		if t.holds(candidate) {
			strict = append(strict, concept)
		} else {
			open = append(open, logic.Conclusion{Concept: concept, Claim: logic.ClaimOf(concept), Stated: stated[candidate]})
		}
	}
	return strict, open, ""
}
