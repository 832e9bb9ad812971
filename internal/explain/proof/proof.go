// Package proof finds the few statements of an EL knowledge base that something rests on.
//
// It keeps no trace of the reasoner's steps. It cuts out the module of the names
// at stake, and shrinks that by reasoning again over ever smaller parts of it. So
// what it returns are the user's own statements, and they have been seen to suffice.
package proof

import (
	"context"
	"slices"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// A Prover serves one engine. It is safe for concurrent use.
type Prover struct {
	engine *defeasible.Engine
	// Modules returns the index of the engine's statements, which is built when first needed.
	Modules func() *el.Modules
}

// New returns the prover of a consistent engine.
func New(e *defeasible.Engine) *Prover {
	return &Prover{e, sync.OnceValue(func() *el.Modules { return el.NewModules(e.KB().Statements) })}
}

// A Task says that every instance of a subject that satisfies some defaults meets a claim.
type Task struct {
	Subject  dl.Concept
	Defaults []el.Default
	// Claim is nil to say that there is no such instance.
	Claim el.Claim
	// Regardless asks for a way to the claim that does not rest on the defaults' being impossible for the subject.
	Regardless bool
	// Via, if that is asked, may be a default that the way leads to, and whose conclusion alone gives the claim.
	Via *el.Default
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
	lemmas := sync.OnceValue(func() []*dl.Statement { return p.lemmas(p.Modules().Of(names)) })
	suffices := func(strict []*dl.Statement) (bool, error) { return task.holds(ctx, strict) }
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
	statements, err = justify.Minimal(statements, suffices)
	var support Support
	for _, statement := range statements {
		if statement.Text == lemmaMark {
			support.Empty = append(support.Empty, statement.Axiom.(dl.SubClass).Sub)
		} else {
			support.Strict = append(support.Strict, statement)
		}
	}
	return support, err == nil, err
}

// lemmaMark is no axiom's text.
const lemmaMark = "<lemma>"

// lemmas says of the subjects of defaults, and of the classes, that they are empty where the semantics makes them so.
func (p *Prover) lemmas(module []*dl.Statement) (lemmas []*dl.Statement) {
	theory := p.engine.Semantics().Theory()
	element := theory.NewElement()
	defer element.Release()
	seen := map[el.Atom]bool{}
	try := func(atom el.Atom, concept dl.Concept) {
		if !seen[atom] && !element.Reset(atom) {
			lemmas = append(lemmas, lemma(concept))
		}
		seen[atom] = true
	}
	for _, d := range theory.Defaults {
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
	theory := p.engine.Semantics().Theory()
	element := theory.NewElement()
	defer element.Release()
	for atom := el.Top + 1; int(atom) < theory.Size(); atom++ {
		if !element.Reset(atom) && el.Accepts(Default(theory.Concept(atom), dl.Top{})) {
			lemmas = append(lemmas, lemma(theory.Concept(atom)))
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
	for _, objection := range t.Claim {
		concepts = append(concepts, objection.Has, objection.Lacks)
	}
	return Names(concepts...)
}

// holds decides the task over some strict statements.
func (t Task) holds(ctx context.Context, strict []*dl.Statement) (bool, error) {
	statements := slices.Clip(strict)
	for _, d := range t.Defaults {
		statements = append(statements, Default(d.Sub, d.Super))
	}
	theory, err := el.New(ctx, statements)
	if err != nil {
		return false, err
	}
	claim := t.Claim
	if t.Via != nil {
		if leads, err := Yields(ctx, theory, t.Via.Super, claim); !leads {
			return false, err
		}
		claim = ClaimOf(t.Via.Sub)
	}
	problem, err := theory.Problem(ctx, el.Question{Subject: t.Subject, Typical: true, Claims: []el.Claim{claim}})
	if err != nil || problem.Empty {
		return err == nil, err
	}
	for _, d := range problem.Defaults {
		problem.Add(d.Then, d.If, horn.True)
	}
	switch state := horn.NewState(&problem.Theory); {
	case claim == nil:
		return state.Holds(horn.False), nil
	case t.Regardless:
		return Reaches(state, problem.Claims[0]), nil
	default:
		return el.Follows(state, problem.Claims[0]), nil
	}
}

// Reaches is [el.Follows] for a state that may be inconsistent, from which not everything is to follow.
func Reaches(state *horn.State, goals []el.Goal) bool {
	return !slices.ContainsFunc(goals, func(goal el.Goal) bool {
		defer state.Undo(state.Mark())
		state.Assume(goal.Has)
		return goal.Lacks == horn.False || !state.Holds(goal.Lacks)
	})
}

// Yields reports whether a concept can have instances, and all of them meet a claim.
func Yields(ctx context.Context, theory *el.Theory, concept dl.Concept, claim el.Claim) (bool, error) {
	problem, err := theory.Problem(ctx, el.Question{Subject: concept, Claims: []el.Claim{claim}})
	return err == nil && !problem.Empty && problem.Strictly(0), err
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
		return justify.Minimal(statements, suffices)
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
	question := el.Question{Subject: subject, Typical: typical, Claims: []el.Claim{ClaimOf(dl.Bottom{})}}
	return func(e *defeasible.Engine) (bool, error) {
		_, empty, err := e.Ask(ctx, question, defeasible.VerdictOnly)
		return empty, err
	}
}

// ClaimOf returns the claim of being in a concept that could stand on the left of an inclusion.
func ClaimOf(concept dl.Concept) el.Claim { return el.Claim{{Has: dl.And{}, Lacks: concept}} }

// Default returns the statement T(sub) ⊑ super, which stands in no file.
func Default(sub, super dl.Concept) *dl.Statement {
	return &dl.Statement{Axiom: dl.SubClass{Sub: sub, Super: super}, Defeasible: true}
}

func isDefault(statement *dl.Statement) bool { return statement.Defeasible }

// Strict returns the statements that are no defaults.
func Strict(statements []*dl.Statement) []*dl.Statement {
	return slices.DeleteFunc(slices.Clone(statements), isDefault)
}
