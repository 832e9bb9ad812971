package multipref

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Presumes reports whether the word presumably can change an answer: the knowledge base has individuals and defaults,
// and the semantics does not apply the one to the other unasked.
func (r *Reasoner) Presumes() bool { return r.presumes() }

func (r *Reasoner) canPresume() bool {
	if _, ok := r.engine.(engine.Presumer); !ok {
		return false
	}
	for range r.axioms.Vocabulary.Names(dl.KindIndividual) {
		return slices.ContainsFunc(r.axioms.Statements, isDefault)
	}
	return false
}

// Hint returns advice on a result of [Reasoner.Check], or "". For an assertion that is not entailed, but is readily
// seen to hold presumably, it says so. It may first have to apply the defaults to all the named individuals.
func (r *Reasoner) Hint(ctx context.Context, result Result) string {
	if result.Verdict != NotEntailed || !r.Presumes() {
		return ""
	}
	query, _, err := r.parseQuery(result.Query, inline("query", result.Query))
	if err != nil || query.Presumably || !explain.IsAboutIndividual(query.Axiom) {
		return ""
	}
	// An error only costs the hint.
	presumed, _ := usingRouted(ctx, r, "check", aboutQuery(query.Axiom), func(ctx context.Context, _ *Reasoner, e engine.Presumer) (bool, error) {
		return e.ReadilyPresumes(ctx, query.Axiom)
	})
	if !presumed {
		return ""
	}
	return `it holds by default: ask "presumably ` + result.Query + `"`
}

// forPresumption returns the reasoner for a question that may be a presumption. The reference engine of rational closure
// is the Datalog construction, which has no rules for those, so the usual engine stands in.
func (r *Reasoner) forPresumption(ctx context.Context, presumably bool) (*Reasoner, error) {
	if !presumably || !r.source.options.Reference || r.Semantics() != RationalClosure {
		return r, nil
	}
	usual := r.entry
	usual.OverAxioms = func(ctx context.Context, kb *dl.KB, config engine.Config) (engine.Engine, error) {
		config.Reference = config.Tableau != nil
		return r.entry.OverAxioms(ctx, kb, config)
	}
	return r.source.prepareOnce(ctx, usual.Name+" for presumptions", usual)
}
