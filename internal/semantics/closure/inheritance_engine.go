package closure

import (
	"context"
	"fmt"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// An Inheritance is the engine of inheritance closure.
type Inheritance struct{ *Engine }

// NewInheritance prepares inheritance closure. The engine is an [*Inheritance].
func NewInheritance(ctx context.Context, kb *dl.KB, config engine.Config) (engine.Engine, error) {
	e, err := newEngine(ctx, kb, config, []string{"closure_rational"}, func(ctx context.Context, _ logic.Logic, theory logic.Theory) (defeasible.Semantics, error) {
		return newInheritance(ctx, theory.(*el.Theory), methodOf(config))
	})
	if err != nil {
		return nil, err
	}
	return &Inheritance{e}, nil
}

// Check implements [engine.Engine]. It warns if a subject that is no node is emptied by what it inherits.
func (e *Inheritance) Check(ctx context.Context, query engine.Query) (engine.Answer, error) {
	answer, err := e.Engine.Check(ctx, query)
	if err != nil || !answer.Vacuous {
		return answer, err
	}
	questions, _ := e.Questions(query.Query)
	for _, question := range questions {
		p, err := e.Theory().Problem(ctx, logic.Question{Subject: question.Subject})
		if err != nil {
			return engine.Answer{}, err
		}
		if question.Typical && !p.Empty {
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
	return e.Engine.Typical(ctx, subject)
}
