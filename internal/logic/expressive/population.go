package expressive

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/beyond"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/problem/horn"
)

// Every model that the tableau builds has all the individuals of its theory. So each group of linked individuals gets a
// theory of its own. What is said of an individual a is put to that as ∃top.({a} ⊓ C), which any element can be asked.

// Groups implements [logic.Grouped].
func (t *Theory) Groups(ctx context.Context, statements []*dl.Statement, individuals []dl.Name, query dl.Axiom) []logic.Group {
	t.ctx = ctx
	common, found := beyond.Groups(statements, individuals, query)
	strict := slices.DeleteFunc(slices.Clone(common), func(statement *dl.Statement) bool { return statement.Defeasible })
	var applicable []int32
	for index, d := range t.defaults {
		if t.satisfy(d.Subject) == nil {
			strict = append(strict, &dl.Statement{Axiom: dl.SubClass{Sub: d.Sub, Super: dl.Bottom{}}, Pos: d.Statement.Pos})
		} else {
			applicable = append(applicable, int32(index))
		}
	}
	groups := make([]logic.Group, len(found))
	for i, g := range found {
		groups[i] = logic.Group{Individuals: g.Individuals, Populated: linkedGroup{t, strict, g.Assertions, applicable}}
	}
	return groups
}

type linkedGroup struct {
	whole              *Theory
	strict, assertions []*dl.Statement
	// applicable has the indexes of the defaults whose antecedents are not empty.
	applicable []int32
}

// A population is a group's theory as an oracle. A variable says that an individual satisfies a default, or that it is
// a counterexample.
type population struct {
	whole, theory *Theory
	problem       *problem.Problem
	atoms         map[horn.Var]atom
	vars          []horn.Var
}

// Populate implements [logic.Populated].
func (g linkedGroup) Populate(ctx context.Context, individuals []dl.Name) (logic.Population, error) {
	l := Logic{Budget: g.whole.budget, Plain: g.whole.patience < 0}
	theory, err := l.NewTheory(ctx, slices.Concat(g.strict, g.assertions))
	if err != nil {
		return nil, err
	}
	p := &population{whole: g.whole, theory: theory.(*Theory), problem: &problem.Problem{}, atoms: map[horn.Var]atom{}}
	p.problem.Oracle = p
	for element, individual := range individuals {
		for _, index := range g.applicable {
			d := g.whole.defaults[index]
			satisfied := dl.Or{Operands: []dl.Concept{dl.Not{Of: d.Sub}, d.Super}}
			then := p.variable(p.problem, individual, satisfied, d.Statement)
			p.problem.Defaults = append(p.problem.Defaults, problem.Default{Index: index, If: horn.True, Then: then, Element: int32(element)})
		}
	}
	return p, ctx.Err()
}

// variable adds to a problem the variable of an individual's being in a concept, which comes from some statement.
func (p *population) variable(to *problem.Problem, individual dl.Name, concept dl.Concept, source *dl.Statement) horn.Var {
	t := p.theory
	t.source = source
	v := to.NewVar()
	p.atoms[v] = t.implier(t.atLeast(1, topRole, t.and(t.term(dl.Nominal{Individual: individual}), t.term(concept))))
	p.vars = append(p.vars, v)
	return v
}

// Problem implements [logic.Population].
func (p *population) Problem() *problem.Problem { return p.problem }

// Extend implements [logic.Population]. It is called once.
func (p *population) Extend(ctx context.Context, extension *problem.Problem, assertions []logic.Assertion) error {
	p.theory.ctx = ctx
	extension.Claims = make([][]problem.Goal, len(assertions))
	for i, assertion := range assertions {
		for _, counter := range assertion.Claim {
			concept := dl.And{Operands: []dl.Concept{counter.Has, dl.Not{Of: counter.Lacks}}}
			source := &dl.Statement{Axiom: dl.SubClass{Sub: counter.Lacks, Super: dl.Top{}}, Pos: counter.Lacks.Position()}
			goal := problem.Goal{Has: p.variable(extension, assertion.Individual, concept, source), Lacks: horn.False}
			extension.Claims[i] = append(extension.Claims[i], goal)
		}
	}
	return ctx.Err()
}

const keptNodes = 4096

// Allows implements [horn.Oracle].
func (p *population) Allows(vars []horn.Var) bool {
	var given []atom
	for _, v := range vars {
		if a, known := p.atoms[v]; known {
			given = append(given, a)
		}
	}
	// Models of different readings share few nodes, so keeping them all would only fill the memory.
	if len(p.theory.byType) > keptNodes+4*len(p.vars) {
		p.theory.forgetNodes()
	}
	allowed := p.theory.satisfy(given...) != nil
	for _, statement := range p.theory.doubts {
		p.whole.doubt(statement)
	}
	return allowed
}

// Parts implements [horn.Oracle].
func (p *population) Parts() [][]horn.Var { return [][]horn.Var{p.vars} }
