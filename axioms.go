package multipref

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
)

// Axioms returns the knowledge base as the syntax tree that the package encode takes, and the
// warnings of reading it. A [dl.Parser] over the tree's Vocabulary parses queries about it.
//
// The tree is shared with the reasoners, so it must not be changed.
func (kb *KnowledgeBase) Axioms(ctx context.Context) (*dl.KB, []dl.Diagnostic, error) {
	type translation struct {
		axioms   *dl.KB
		warnings dl.Diagnostics
	}
	t, err := abandonable(ctx, func() (translation, error) {
		axioms, warnings, err := kb.input.KBContext(ctx)
		return translation{axioms, slices.Clone(warnings)}, err
	})
	if err != nil {
		return nil, nil, err
	}
	if kb.options.Strict && len(t.warnings) > 0 {
		return nil, nil, t.warnings
	}
	return t.axioms, listOf(t.warnings), nil
}
