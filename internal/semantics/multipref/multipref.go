// Package multipref is the concept-wise multipreference semantics of Giordano and Theseider Dupré (2020):
// T(C) ⊑ D is entailed when every C that no other C beats is a D.
//
// Each antecedent is a criterion of the order, and outweighs those that are strictly less specific (order.go).
// Package problem decides by that order. The reference engine instead runs the paper's program, and lists every
// preferred answer set (reference.go).
package multipref

import (
	"context"
	"io"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/translate"
)

// An Engine decides multipreference entailment.
type Engine struct{ *defeasible.Engine }

// New prepares an engine.
func New(ctx context.Context, kb *dl.KB, config engine.Config) (*Engine, error) {
	shared, err := defeasible.New(ctx, kb, defeasible.LogicOf(config), func(ctx context.Context, l logic.Logic, theory logic.Theory) (defeasible.Semantics, error) {
		s, err := prepare(ctx, l, theory)
		switch {
		case config.Reference && config.Tableau != nil:
			return unreduced{s}, err
		case config.Reference:
			return reference{s}, err
		}
		return s, err
	})
	return &Engine{shared}, err
}

// Emit implements [engine.Emitter].
func (e *Engine) Emit(ctx context.Context, w io.Writer, query engine.Query, dialect engine.Dialect) error {
	question, statements, err := e.ForProgram(query.Query)
	if err != nil {
		return err
	}
	form, err := el.Normalize(ctx, statements, question)
	if err != nil {
		return err
	}
	write := translate.Multipref
	if dialect == engine.Asprin {
		write = translate.Asprin
	}
	_, err = io.WriteString(w, write(form, query.Axiom, dl.Printer{Vocabulary: e.KB().Vocabulary}).String())
	return err
}
