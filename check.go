package multipref

import (
	"cmp"
	"context"
	"errors"
	"maps"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Verdict is the outcome of a query.
type Verdict string

// The verdicts.
const (
	Entailed    Verdict = "entailed"
	NotEntailed Verdict = "not-entailed"
	// Inconsistent means that the knowledge base has no model.
	Inconsistent Verdict = "inconsistent"
	// Unknown means that the context ended first, or in a [Comparison] that a limit on work was reached.
	Unknown Verdict = "unknown"
	// Error means that the query or the knowledge base could not be used.
	Error Verdict = "error"
)

// VerdictOf returns the verdict that an error from this package amounts to.
func VerdictOf(err error) Verdict {
	if _, ok := errors.AsType[*InconsistentError](err); ok {
		return Inconsistent
	}
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return Unknown
	}
	return Error
}

// A Result is the answer to a query. Its JSON form is a line of "check --format json".
type Result struct {
	Query     string    `json:"query"`
	Semantics Semantics `json:"semantics"`
	Verdict   Verdict   `json:"verdict"`
	// Vacuous is set if the query is entailed because its subject is empty.
	Vacuous bool `json:"vacuous"`
	// Warnings are the first of those about the knowledge base, and then those about the query.
	Warnings []dl.Diagnostic `json:"warnings"`
	// Exactness is about the verdict. Where there is none to change, as for Error and Unknown, Exact is set.
	Exactness
	// Skipped counts the imported axioms outside the logic, by construct.
	Skipped map[string]int `json:"skipped,omitempty"`
	// Readings, if the query fails because defaults tie, are a way of breaking the tie in which it holds and one in which it fails.
	Readings []Reading `json:"readings,omitempty"`
	// Method names the construction that ran, for a semantics that has several.
	Method string `json:"method,omitempty"`
	// Inconsistency is set for the verdict Inconsistent.
	Inconsistency *InconsistentError `json:"inconsistency,omitempty"`
	// Error is the text of the error, for the verdicts Error and Unknown.
	Error string `json:"error,omitempty"`
}

// A Reading is one best way of resolving the conflicts among defaults.
type Reading struct {
	// Holds tells whether the query is true in it.
	Holds bool `json:"holds"`
	// Properties are the conclusions of defaults that set it apart from the other reading.
	Properties []string `json:"properties"`
}

// Check decides whether a query, such as "T(Employee ⊓ Student) ⊑ Young", is entailed.
//
// The result always has a verdict. The error is set just when that is [Error] or [Unknown].
func (r *Reasoner) Check(ctx context.Context, query string) (Result, error) {
	return r.CheckAt(ctx, query, inline("query", query))
}

// CheckAt is [Reasoner.Check] for a query that stands in a file, so that messages can point there.
func (r *Reasoner) CheckAt(ctx context.Context, query string, at dl.Pos) (Result, error) {
	return r.check(ctx, query, at, nil)
}

// check calls then, unless that is nil, with the reasoner that has found a verdict. The error of that is the result's.
func (r *Reasoner) check(ctx context.Context, query string, at dl.Pos, then func(context.Context, *Reasoner, engine.Query) error) (Result, error) {
	result := Result{Query: query, Semantics: r.Semantics(), Verdict: NotEntailed, Exactness: Exactness{Exact: true}, Skipped: maps.Clone(r.counts)}
	var warnings dl.Diagnostics
	decider := r
	answer, err := using(r, "check", func(engine.Engine) (answer engine.Answer, err error) {
		var parsed engine.Query
		if parsed, warnings, err = r.parseQuery(query, at); err != nil {
			return answer, err
		}
		r, err := r.forPresumption(ctx, parsed.Presumably)
		if err != nil {
			return answer, err
		}
		return routed(ctx, r, aboutQuery(parsed.Axiom), func(ctx context.Context, part *Reasoner, _ engine.Engine) (answer engine.Answer, err error) {
			decider = part
			answer, result.Exactness, err = part.answer(ctx, parsed)
			if _, inconsistent := errors.AsType[*engine.Inconsistent](err); then != nil && (err == nil || inconsistent) {
				err = cmp.Or(then(ctx, part, parsed), err)
			}
			return answer, err
		})
	})
	result.Warnings = decider.withWarnings(warnings, answer.Warnings)
	if err != nil {
		result.Verdict = VerdictOf(err)
		if errors.As(err, &result.Inconsistency) {
			return result, nil
		}
		result.Error, result.Exactness = err.Error(), Exactness{Exact: true}
		return result, err
	}
	if answer.Entailed {
		result.Verdict = Entailed
	}
	result.Vacuous, result.Method = answer.Vacuous, answer.Method
	for _, reading := range answer.Readings {
		result.Readings = append(result.Readings, Reading{reading.Holds, listOf(reading.Properties)})
	}
	return result, nil
}

// answer asks the reasoner's own engine.
func (r *Reasoner) answer(ctx context.Context, query engine.Query) (engine.Answer, Exactness, error) {
	if err := ctx.Err(); err != nil {
		return engine.Answer{}, Exactness{}, err
	}
	answer, err := r.engine.Check(ctx, query)
	if clash, ok := errors.AsType[*engine.Inconsistent](err); ok {
		return answer, r.exactnessOfInconsistency(clash.Causes), err
	}
	if err = cmp.Or(err, r.unlessStrict(answer.Warnings)); err != nil {
		return answer, Exactness{}, err
	}
	exactness := r.exactnessOfAnswer(query, answer)
	// EL follows even a chain that is not regular to its end, so it may prove what the tableau cannot.
	if r.outer != nil && !answer.Entailed && !exactness.Exact {
		if inEL, err := r.outer.engine.Check(ctx, query); err == nil && inEL.Entailed && r.outer.staysEntailed(query, inEL) {
			return answer, exactness, errPreferEL
		}
	}
	return answer, exactness, nil
}

// listOf makes an empty list [] in JSON, and not null.
func listOf[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}
