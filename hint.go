package multipref

import (
	"context"

	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Hint returns advice on a result of [Reasoner.Check], or "". For an assertion that is not entailed, but is readily
// seen to hold presumably, it says so. It may first have to apply the defaults to all the named individuals.
func (r *Reasoner) Hint(ctx context.Context, result Result) string {
	if result.Verdict != NotEntailed || r.axioms == nil {
		return ""
	}
	query, _, err := r.parseQuery(result.Query, inline("query", result.Query))
	if err != nil || query.Presumably || !explain.IsAboutIndividual(query.Axiom) {
		return ""
	}
	// An error only costs the hint.
	presumed, _ := using(r, "check", func(e engine.Presumer) (bool, error) { return e.ReadilyPresumes(ctx, query.Axiom) })
	if !presumed {
		return ""
	}
	return `it holds by default: ask "presumably ` + result.Query + `"`
}
