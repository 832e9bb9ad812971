package multipref

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/budget"
	"github.com/multipref/multipref/internal/semantics"
)

// NotApplicable is the verdict, in a [Comparison], of a semantics that cannot take the knowledge base or the query.
const NotApplicable Verdict = "not-applicable"

// A Comparison is one query under several semantics.
type Comparison struct {
	Query string `json:"query"`
	// Results has one entry for each semantics. Where that does not apply, Error says why.
	Results []Result `json:"results"`
}

// Selection reads a list of semantics with commas, as compare takes it. A name without a comma is no list, and selects
// none: a setting that is meant for all commands then leaves a comparison whole.
func (s Semantics) Selection() (names []Semantics, err error) {
	if !strings.Contains(string(s), ",") {
		return nil, nil
	}
	for name := range strings.SplitSeq(strings.TrimSuffix(strings.TrimSpace(string(s)), ","), ",") {
		entry, err := findSemantics(name, dl.Pos{})
		if err != nil {
			return nil, err
		}
		names = append(names, Semantics(entry.Name))
	}
	return names, nil
}

// Compare decides a query under every semantics. It returns an error if none applies, or if the context ends.
func (kb *KnowledgeBase) Compare(ctx context.Context, query string) (Comparison, error) {
	return kb.CompareUnder(ctx, query, nil)
}

// CompareUnder is [KnowledgeBase.Compare] for some semantics, or for all if none is named. The results keep their usual order.
func (kb *KnowledgeBase) CompareUnder(ctx context.Context, query string, names []Semantics) (Comparison, error) {
	comparison := Comparison{Query: query}
	selected := map[string]bool{}
	for _, name := range names {
		entry, err := findSemantics(string(name), dl.Pos{})
		if err != nil {
			return comparison, err
		}
		selected[entry.Name] = true
	}
	var loadFault, queryFault error
	for _, entry := range semantics.All() {
		if len(names) > 0 && !selected[entry.Name] {
			continue
		}
		result := Result{Query: query, Semantics: Semantics(entry.Name), Warnings: []dl.Diagnostic{}, Exactness: Exactness{Exact: true}}
		r, err := kb.underIfApplicable(ctx, entry)
		if err == nil {
			result, err = r.checkWithinBudget(ctx, query)
		}
		if err != nil {
			result.Verdict, result.Error = VerdictOf(err), err.Error()
			if result.Verdict == Error {
				result.Verdict = NotApplicable
			}
			if r == nil && loadFault == nil {
				loadFault = err
			} else if r != nil && queryFault == nil {
				queryFault = err
			}
		}
		comparison.Results = append(comparison.Results, result)
	}
	if slices.ContainsFunc(comparison.Results, func(r Result) bool { return r.Verdict == Unknown }) && ctx.Err() != nil {
		return comparison, ctx.Err()
	}
	if slices.ContainsFunc(comparison.Results, func(r Result) bool { return r.Verdict != NotApplicable }) {
		return comparison, nil
	}
	if queryFault != nil {
		return comparison, queryFault
	}
	return comparison, loadFault
}

// comparisonBudget bounds the work of minimal entailment on one query, in rules grounded or solved, to a few seconds.
const comparisonBudget = 3_000_000

// checkWithinBudget gives the verdict Unknown where minimal entailment, which nobody may have asked for, would hold up the others.
func (r *Reasoner) checkWithinBudget(ctx context.Context, query string) (Result, error) {
	if r.Semantics() != MinimalEntailment {
		return r.Check(ctx, query)
	}
	limited, b := budget.Carry(ctx, comparisonBudget)
	defer b.Close()
	result, err := r.Check(limited, query)
	if errors.Is(err, budget.ErrSpent) {
		result.Verdict, result.Error = Unknown, "it takes more work than compare allows; check has no such limit"
		return result, nil
	}
	return result, err
}

// underIfApplicable leaves out ckr where there are no contexts, since it would then read every default as strict.
func (kb *KnowledgeBase) underIfApplicable(ctx context.Context, entry semantics.Entry) (*Reasoner, error) {
	if entry.Contexts {
		if contexts, err := kb.hasContexts(ctx); err == nil && !contexts {
			return nil, dl.Diagnostics{{Message: "the knowledge base has no contexts"}}
		}
	}
	return kb.Under(ctx, Semantics(entry.Name))
}
