// Package proof finds justifications: the few statements that something rests on.
//
// It keeps no trace of the reasoner's steps. As in the black-box method of
// Kalyanpur, Parsia, Horridge and Sirin (2007), it cuts out the locality module of the names
// at stake, and shrinks that by reasoning again over ever smaller parts of it. So
// what it returns are the user's own statements, and they have been seen to suffice.
package proof

import (
	"context"
	"slices"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/locality"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// A Prover serves one engine. It is safe for concurrent use.
type Prover struct {
	engine *defeasible.Engine
	// Modules indexes the engine's statements. It is built when first needed.
	Modules func() *locality.Index
}

// New returns the prover of a consistent engine.
func New(e *defeasible.Engine) *Prover {
	return &Prover{
		engine:  e,
		Modules: sync.OnceValue(func() *locality.Index { return locality.NewLocal(e.KB().Statements) }),
	}
}

// A Task says that every instance of a subject that satisfies some defaults meets a claim.
type Task struct {
	Subject  dl.Concept
	Defaults []logic.Default
	// Claim is nil to say that there is no such instance.
	Claim logic.Claim
	// Regardless asks for a way to the claim that does not rest on the defaults' being impossible for the subject.
	Regardless bool
	// Via, if that is asked, may be a default that the way leads to, and whose conclusion alone gives the claim.
	Via *logic.Default
}

// A Support is what a task needs besides its defaults. Nothing can be dropped from it.
type Support struct {
	Strict []*dl.Statement
	// Empty are concepts that other defaults leave without instances.
	Empty []dl.Concept
}

// Support finds the support of a task, if there is one.
func (p *Prover) Support(ctx context.Context, task Task) (Support, bool, error) {
	names := task.names()
	module := p.Modules().StrictOf(names)
	lemmas := sync.OnceValue(func() []*dl.Statement { return p.lemmas(ctx, p.Modules().Of(names)) })
	suffices := func(strict []*dl.Statement) (bool, error) { return task.holds(ctx, p.engine.Logic(), strict) }
	statements, found, err := firstSufficient(suffices,
		func() []*dl.Statement { return towards(module, names) },
		func() []*dl.Statement { return slices.Concat(module, lemmas()) },
		func() []*dl.Statement {
			return slices.Concat(Strict(p.engine.KB().Statements), lemmas(), p.lastLemmas())
		},
	)
	if !found {
		return Support{}, false, err
	}
	statements, err = newShrinker(names, statements).minimal(suffices)
	return supportOf(statements), err == nil, err
}

func supportOf(statements []*dl.Statement) (support Support) {
	for _, statement := range statements {
		if statement.Text == lemmaMark {
			support.Empty = append(support.Empty, statement.Axiom.(dl.SubClass).Sub)
		} else {
			support.Strict = append(support.Strict, statement)
		}
	}
	return support
}

// lemmaMark is no axiom's text.
const lemmaMark = "<lemma>"

// lemmas says of the subjects of defaults, and of the classes, that they are empty where the semantics makes them so.
func (p *Prover) lemmas(ctx context.Context, module []*dl.Statement) (lemmas []*dl.Statement) {
	theory := p.engine.Theory()
	tester := theory.NewTester(ctx)
	defer tester.Release()
	seen := map[logic.Atom]bool{}
	try := func(atom logic.Atom, concept dl.Concept) {
		if !seen[atom] && !tester.Satisfiable(atom, nil) {
			lemmas = append(lemmas, lemma(concept))
		}
		seen[atom] = true
	}
	for _, d := range theory.Defaults() {
		try(d.Subject, d.Sub)
	}
	for _, statement := range module {
		dl.WalkAxiom(statement.Axiom, func(name dl.Name, _ dl.Kind) {
			if atom, known := theory.ClassAtom(name); known {
				try(atom, dl.Class{Name: name})
			}
		})
	}
	return lemmas
}

// lastLemmas has the other empty concepts of the theory, since inheritance closure can empty any.
func (p *Prover) lastLemmas() (lemmas []*dl.Statement) {
	if theory, ok := p.engine.Theory().(interface{ EmptyConcepts() []dl.Concept }); ok {
		for _, concept := range theory.EmptyConcepts() {
			lemmas = append(lemmas, lemma(concept))
		}
	}
	return lemmas
}

func lemma(empty dl.Concept) *dl.Statement {
	return &dl.Statement{Axiom: dl.SubClass{Sub: empty, Super: dl.Bottom{}}, Text: lemmaMark}
}

func (t Task) names() []dl.Name {
	concepts := []dl.Concept{t.Subject}
	for _, d := range t.Defaults {
		concepts = append(concepts, d.Sub, d.Super)
	}
	for _, counter := range t.Claim {
		concepts = append(concepts, counter.Has, counter.Lacks)
	}
	return Names(concepts...)
}

// holds decides the task over some strict statements.
func (t Task) holds(ctx context.Context, l logic.Logic, strict []*dl.Statement) (bool, error) {
	statements := slices.Clip(strict)
	for _, d := range t.Defaults {
		statements = append(statements, Default(d.Sub, d.Super))
	}
	theory, err := l.NewTheory(ctx, statements)
	if err != nil {
		return false, err
	}
	claim := t.Claim
	if t.Via != nil {
		if leads, err := Yields(ctx, theory, t.Via.Super, claim); !leads {
			return false, err
		}
		claim = logic.ClaimOf(t.Via.Sub)
	}
	p, err := theory.Problem(ctx, logic.Question{Subject: t.Subject, Typical: true, Claims: []logic.Claim{claim}})
	if err != nil || p.Empty {
		return err == nil, err
	}
	if t.Regardless && p.Oracle != nil {
		return p.Strictly(0), nil
	}
	x := p.NewInstance()
	consistent := x.Assume(x.Switches(p.Places())...)
	switch {
	case claim == nil:
		return !consistent, nil
	case t.Regardless:
		return x.Reaches(p.Claims[0]...), nil
	default:
		return x.Follows(p.Claims[0]...), nil
	}
}

// Yields reports whether a concept can have instances, and all of them meet a claim.
func Yields(ctx context.Context, theory logic.Theory, concept dl.Concept, claim logic.Claim) (bool, error) {
	p, err := theory.Problem(ctx, logic.Question{Subject: concept, Claims: []logic.Claim{claim}})
	return err == nil && !p.Empty && p.Strictly(0), err
}

// Alone returns a minimal set of statements over which the engine of the same
// semantics passes a test about some names. The engine itself must pass it.
// The set has no defaults if it can do without.
func (p *Prover) Alone(ctx context.Context, names []dl.Name, test func(*defeasible.Engine) (bool, error)) ([]*dl.Statement, error) {
	suffices := p.Over(ctx, test)
	statements, _, err := firstSufficient(suffices,
		func() []*dl.Statement { return p.Modules().StrictOf(names) },
		func() []*dl.Statement { return p.Modules().Of(names) },
		func() []*dl.Statement { return Strict(p.engine.KB().Statements) },
		func() []*dl.Statement { return p.engine.KB().Statements },
	)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(statements, isDefault) {
		return newShrinker(names, statements).minimal(suffices)
	}
	return Shrink(statements, suffices)
}

// Over makes a test of engines one of statements.
func (p *Prover) Over(ctx context.Context, test func(*defeasible.Engine) (bool, error)) Test {
	return func(statements []*dl.Statement) (bool, error) {
		part, err := p.engine.Over(ctx, statements)
		if err != nil || part.Consistent() != nil {
			return false, err
		}
		return test(part)
	}
}

// Emptiness returns the test that the subject of a question has no instances.
func Emptiness(ctx context.Context, subject dl.Concept, typical bool) func(*defeasible.Engine) (bool, error) {
	question := logic.Question{Subject: subject, Typical: typical, Claims: []logic.Claim{logic.ClaimOf(dl.Bottom{})}}
	return func(e *defeasible.Engine) (bool, error) {
		_, empty, err := e.Ask(ctx, question, problem.VerdictOnly)
		return empty, err
	}
}

// Default returns the statement T(sub) ⊑ super, which stands in no file.
func Default(sub, super dl.Concept) *dl.Statement {
	return &dl.Statement{Axiom: dl.SubClass{Sub: sub, Super: super}, Defeasible: true}
}

func isDefault(statement *dl.Statement) bool { return statement.Defeasible }

// Strict returns the statements that are no defaults.
func Strict(statements []*dl.Statement) []*dl.Statement {
	return slices.DeleteFunc(slices.Clone(statements), isDefault)
}
