package sroel

import (
	"context"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Over returns the default engine of the same semantics for another knowledge base.
func (*Entailment) Over(ctx context.Context, kb *dl.KB) (engine.Engine, error) {
	return NewEntailment(ctx, kb, engine.Config{})
}

// Over returns the default engine of the same semantics for another knowledge base.
func (*Closure) Over(ctx context.Context, kb *dl.KB) (engine.Engine, error) {
	return NewClosure(ctx, kb, engine.Config{})
}

// Over returns the default engine of the same semantics for another knowledge base.
func (*Minimal) Over(ctx context.Context, kb *dl.KB) (engine.Engine, error) {
	return NewMinimal(ctx, kb, engine.Config{})
}
