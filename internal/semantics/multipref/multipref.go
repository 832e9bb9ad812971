// Package multipref is the concept-wise multipreference semantics of Giordano
// and Theseider Dupré (2020): T(C) ⊑ D is entailed when every C that no other C
// beats, in the order of package prefs, is a D.
//
// It has two engines. The reference engine (reference.go) runs the paper's
// program and lists every preferred answer set. The default one cuts the problem
// down in Go and leaves clingo only the search:
//
//  1. Package el reduces the query to a Horn theory over the defaults that it can reach.
//  2. The defaults that must hold in every preferred element become rules (settle.go).
//  3. The rest fall into independent groups, and those that the query depends on are kept (groups.go).
//  4. clingo looks for a preferred element that is a counterexample (search.go).
package multipref

import (
	"context"
	"io"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/encode"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// An Engine decides multipreference entailment.
type Engine struct{ *defeasible.Engine }

// New prepares an engine.
func New(ctx context.Context, kb *dl.KB, config engine.Config) (*Engine, error) {
	shared, err := defeasible.New(ctx, kb, func(ctx context.Context, theory *el.Theory) (defeasible.Semantics, error) {
		s, err := prepare(ctx, theory)
		if config.Reference {
			return reference{s}, err
		}
		return s, err
	})
	return &Engine{shared}, err
}

// Emit implements [engine.Emitter].
func (e *Engine) Emit(ctx context.Context, w io.Writer, query engine.Query, dialect engine.Dialect) error {
	write := encode.Base
	if dialect == engine.Asprin {
		write = encode.Asprin
	}
	if _, err := e.Questions(query.Query); err != nil {
		return err
	}
	program, err := write(ctx, e.KB(), query.Query)
	if err == nil {
		_, err = io.WriteString(w, program.String())
	}
	return err
}
