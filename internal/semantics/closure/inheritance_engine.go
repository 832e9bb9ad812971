package closure

import (
	"context"
	"fmt"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// An Inheritance is the engine of inheritance closure.
type Inheritance struct{ *Engine }

// NewInheritance prepares inheritance closure. The engine is an [*Inheritance].
func NewInheritance(ctx context.Context, kb *dl.KB, config engine.Config) (engine.Engine, error) {
	e, err := newEngine(ctx, kb, "closure_rational", func(ctx context.Context, theory *el.Theory) (defeasible.Semantics, error) {
		return newInheritance(ctx, theory, methodOf(config))
	})
	if err != nil {
		return nil, err
	}
	return &Inheritance{e}, nil
}

func (e *Inheritance) semantics() *inheritance { return e.Semantics().(*inheritance) }

// Check implements [engine.Engine]. It warns if a subject that is no node is emptied by what it inherits.
func (e *Inheritance) Check(ctx context.Context, query engine.Query) (engine.Answer, error) {
	answer, err := e.Engine.Check(ctx, query)
	if err != nil || !answer.Vacuous {
		return answer, err
	}
	questions, _ := el.Questions(query.Axiom)
	for _, question := range questions {
		problem, err := e.semantics().theory.Problem(ctx, el.Question{Subject: question.Subject})
		if err != nil {
			return engine.Answer{}, err
		}
		if question.Typical && !problem.Empty {
			answer.Warnings = append(answer.Warnings, dl.Diagnostic{
				Pos:     query.Pos,
				Message: fmt.Sprintf("inheritance makes %s empty, because the defaults that it inherits clash", e.printer().Concept(question.Subject)),
				Advice:  clashAdvice,
			})
		}
	}
	return answer, nil
}

// Typical implements [engine.Profiler].
func (e *Inheritance) Typical(ctx context.Context, subject engine.Subject) (engine.Profile, error) {
	if rank, err := e.Rank(ctx, subject); err != nil || rank == infinite {
		return engine.Profile{Empty: err == nil}, err
	}
	return byLevel{e.Engine}.Typical(ctx, subject)
}

// An Inherited is a default that inheritance closure gives a concept. It may repeat a stated one.
type Inherited struct {
	Sub, Super dl.Concept
	// Ways has the stated defaults on the ways from Sub to Super, by their places in
	// the theory's Defaults. The rational closure of these alone gives T(Sub) ⊑ Super.
	Ways []int32
}

// Inherited returns the defaults that a concept is given. They have its rank. The concept must be inside the logic.
func (e *Inheritance) Inherited(ctx context.Context, concept dl.Concept) ([]Inherited, error) {
	legacies, err := e.semantics().inherits(ctx, concept)
	inherited := make([]Inherited, len(legacies))
	for i, l := range legacies {
		inherited[i] = Inherited{concept, l.concept, l.ways}
	}
	return inherited, err
}

// Completed returns the semantics that answers in the end: rational closure over
// the stated defaults, in their places, and then those added for the nodes. An
// added default has no Statement, and [Inheritance.Inherited] gives the ways for its Sub.
func (e *Inheritance) Completed() Ranks { return e.semantics().completed }

// Ways returns the stated defaults on the ways from a concept to a node, whether
// or not it inherits that. It is nil for a concept that is no node, or that no default could give.
func (e *Inheritance) Ways(ctx context.Context, from, to dl.Concept) ([]int32, error) {
	s := e.semantics()
	outlook, err := s.stated.theory.Outlook(ctx, from)
	if err != nil {
		return nil, err
	}
	text := e.printer().Concept(to)
	for _, atom := range outlook.Open {
		if target := s.targets[atom]; target != nil && e.printer().Concept(target.concept) == text {
			return s.ways(outlook.Certain, []el.Atom{atom})[0], nil
		}
	}
	return nil, nil
}
