package multipref

import (
	"context"
	"errors"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// An InconsistentError says why a knowledge base has no model.
type InconsistentError struct {
	// Reason names the individual or context at fault.
	Reason string `json:"reason"`
	// Causes are axioms that are inconsistent together.
	Causes []Citation `json:"causes"`
}

func (e *InconsistentError) Error() string { return "the knowledge base is inconsistent: " + e.Reason }

// A Citation is an axiom as the user wrote it.
type Citation struct {
	Axiom string `json:"axiom"`
	File  string `json:"file"`
	Line  int    `json:"line"`
}

// Where returns file:line.
func (c Citation) Where() string {
	return dl.Pos{Source: &dl.Source{Path: c.File}, Line: int32(c.Line)}.Where()
}

func citation(text string, at dl.Pos) Citation {
	c := Citation{Axiom: text, Line: int(at.Line)}
	if at.Source != nil {
		c.File = at.Source.Path
	}
	return c
}

func (r *Reasoner) cite(statement *dl.Statement) Citation {
	if r.entry.Contexts && statement.Text == "" {
		// A CKR's defaults are not about typical instances, so they are shown without T( ).
		return citation(r.printer().Axiom(statement.Axiom), statement.Pos)
	}
	return citation(r.printer().Statement(statement), statement.Pos)
}

// public turns an engine's error into the types that this package documents.
func (r *Reasoner) public(err error) error {
	if fault, ok := errors.AsType[*engine.Inconsistent](err); ok {
		causes := make([]Citation, len(fault.Causes))
		for i, cause := range fault.Causes {
			causes[i] = r.cite(cause)
		}
		return &InconsistentError{fault.Reason, causes}
	}
	return err
}

// guarded runs the work of one call. It turns a panic, which is a fault of ours, into an error,
// and a single diagnostic into a list.
func guarded[T any](work func() (T, error)) (result T, err error) {
	err = parallel.Guard(func() (err error) {
		result, err = work()
		return err
	})
	if diagnostic, ok := errors.AsType[dl.Diagnostic](err); ok {
		err = dl.Diagnostics{diagnostic}
	}
	return result, err
}

// abandonable is guarded for work that may be slow to notice the end of its
// context, such as reading from a pipe. It is then left to finish by itself.
func abandonable[T any](ctx context.Context, work func() (T, error)) (T, error) {
	if ctx.Done() == nil {
		return guarded(work)
	}
	var result T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = guarded(work)
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		var none T
		return none, ctx.Err()
	}
}
