package el

import (
	"context"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A NormalForm is a knowledge base and a question as the four kinds of
// inclusion that a Datalog calculus takes, with nothing derived but the ranges of individuals.
type NormalForm struct {
	Inclusions   []Inclusion
	Conjunctions []Conjunction
	// Recognised has ∃Role.Filler ⊑ Atom, and Required has Atom ⊑ ∃Role.Filler.
	Recognised, Required []Existential
	RoleInclusions       []RoleInclusion
	Chains               []Chain
	Individuals          []Atom
	Defaults             []logic.Default
	Skipped              []engine.Skip

	Subject Atom
	Typical bool
	// Claims has the question's counterexamples as atoms.
	Claims [][]AtomGoal

	// Size is the number of atoms, and Concept says what each stands for.
	Size    int
	Concept func(Atom) dl.Concept
	// Roles names the roles, with "" for those that split a long chain.
	Roles []dl.Name
}

// An Existential relates an atom to ∃Role.Filler.
type Existential struct {
	Atom, Filler Atom
	Role         Role
}

// An AtomGoal is an [logic.Counterexample] in atoms.
type AtomGoal struct{ Has, Lacks Atom }

// Normalize returns the normal form of the statements and a question.
func Normalize(ctx context.Context, statements []*dl.Statement, question logic.Question) (*NormalForm, error) {
	n, err := normalize(ctx, statements)
	if err != nil {
		return nil, err
	}
	form := &NormalForm{Subject: n.right(question.Subject), Typical: question.Typical, Claims: make([][]AtomGoal, len(question.Claims))}
	for i, claim := range question.Claims {
		for _, counterexample := range claim {
			form.Claims[i] = append(form.Claims[i], AtomGoal{n.right(counterexample.Has), n.left(counterexample.Lacks)})
		}
	}
	t, err := n.theory(ctx)
	if err != nil {
		return nil, err
	}
	form.Inclusions, form.Conjunctions, form.Defaults = t.inclusions, t.conjunctions, t.defaults
	form.RoleInclusions, form.Chains, form.Roles = t.roles.inclusions, t.roles.chains, t.roles.names
	form.Size, form.Concept, form.Skipped = t.Size(), t.Concept, t.skipped
	for _, target := range t.targets {
		form.Required = append(form.Required, Existential{target.Sub, target.Super, t.edges[target.Sub].role})
	}
	for atom, node := range t.nodes {
		switch node.kind {
		case kindLeftSome:
			form.Recognised = append(form.Recognised, Existential{Atom(atom), Atom(node.b), Role(node.a)})
		case kindNominal:
			form.Individuals = append(form.Individuals, Atom(atom))
		}
	}
	return form, nil
}
