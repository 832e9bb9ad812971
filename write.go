package multipref

import (
	"context"
	"fmt"
	"io"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Dialect is a flavour of answer set program.
type Dialect string

// The dialects.
const (
	// Clingo is a plain program. Under Multipref it is the base program, without the preferences.
	Clingo Dialect = "clingo"
	// Asprin adds the preference specification and program of Multipref.
	Asprin Dialect = "asprin"
)

// Emit writes the answer set program of a query, and returns the warnings that a [Result] would have.
func (r *Reasoner) Emit(ctx context.Context, w io.Writer, query string, dialect Dialect) ([]dl.Diagnostic, error) {
	return using(r, "emit", func(engine.Emitter) ([]dl.Diagnostic, error) {
		if dialect != Clingo && dialect != Asprin {
			return nil, dl.Diagnostic{Message: fmt.Sprintf("unknown dialect %q", dialect), Advice: "use clingo or asprin"}
		}
		parsed, warnings, err := r.parseQuery(query, inline("query", query))
		if err != nil {
			return nil, err
		}
		return routed(ctx, r, aboutQuery(parsed.Axiom), func(ctx context.Context, r *Reasoner, e engine.Emitter) ([]dl.Diagnostic, error) {
			return r.withWarnings(warnings), e.Emit(ctx, w, parsed, engine.Dialect(dialect))
		})
	})
}

// MaterializeOptions adjust [Reasoner.Materialize].
type MaterializeOptions struct {
	// Turtle selects Turtle instead of sorted N-Triples.
	Turtle bool
}

// Materialize writes the closure of a defeasible RDF graph.
func (r *Reasoner) Materialize(ctx context.Context, w io.Writer, options MaterializeOptions) error {
	_, err := using(r, "materialize", func(e engine.Materializer) (any, error) { return nil, e.Materialize(ctx, w, options.Turtle) })
	return err
}
