package closure

import (
	"cmp"
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// An Engine answers queries under a closure.
type Engine struct {
	*defeasible.Engine
	// rules names the rule files that end its programs.
	rules []string
}

func newEngine(ctx context.Context, kb *dl.KB, config engine.Config, rules []string, prepare defeasible.Prepare) (*Engine, error) {
	shared, err := defeasible.New(ctx, kb, defeasible.LogicOf(config), prepare)
	if err != nil {
		return nil, err
	}
	return &Engine{shared, rules}, nil
}

// newRanked prepares the engine of a semantics that needs the ranking and no more.
func newRanked(ctx context.Context, kb *dl.KB, config engine.Config, rules []string, over func(*ranking) defeasible.Semantics) (engine.Engine, error) {
	e, err := newEngine(ctx, kb, config, rules, func(ctx context.Context, _ logic.Logic, theory logic.Theory) (defeasible.Semantics, error) {
		r, err := newRanking(ctx, distinct(theory), methodOf(config).rank)
		return over(r), err
	})
	if err != nil {
		return nil, err
	}
	return e, nil
}

// NewLexicographic prepares lexicographic closure. The engine is an [*Engine].
func NewLexicographic(ctx context.Context, kb *dl.KB, config engine.Config) (engine.Engine, error) {
	return newRanked(ctx, kb, config, []string{"lexicographic"}, func(r *ranking) defeasible.Semantics {
		if config.Reference {
			return plainLexicographic{lexicographic{r}}
		}
		return lexicographic{r}
	})
}

// Ranks returns the prepared semantics.
func (e *Engine) Ranks() defeasible.Ranked { return e.Semantics().(defeasible.Ranked) }

func (e *Engine) printer() dl.Printer { return dl.Printer{Vocabulary: e.KB().Vocabulary} }

// Ranking implements [engine.Ranker].
func (e *Engine) Ranking(ctx context.Context) ([]engine.RankedDefault, error) {
	if err := cmp.Or(e.Consistent(), ctx.Err()); err != nil {
		return nil, err
	}
	ranks, printer := e.Ranks(), e.printer()
	listed := make([]engine.RankedDefault, len(ranks.Theory().Defaults()))
	for i, d := range ranks.Theory().Defaults() {
		listed[i] = engine.RankedDefault{Text: defaultText(printer, d), Pos: d.Statement.Pos, Rank: ranks.DefaultRank(int32(i))}
	}
	// Without its sign, the infinite rank is the greatest.
	slices.SortStableFunc(listed, func(a, b engine.RankedDefault) int { return cmp.Compare(uint(a.Rank), uint(b.Rank)) })
	return listed, nil
}

// Rank implements [engine.Ranker].
func (e *Engine) Rank(ctx context.Context, subject engine.Subject) (int, error) {
	_, err := e.Questions(typicalOf(subject))
	if err = cmp.Or(err, e.Consistent(), ctx.Err()); err != nil {
		return 0, err
	}
	return e.Ranks().ConceptRank(ctx, conceptOf(subject))
}

// conceptOf returns C for the subject C or T(C).
func conceptOf(subject engine.Subject) dl.Concept {
	if typical, ok := subject.Concept.(dl.Typical); ok {
		return typical.Of
	}
	return subject.Concept
}

// typicalOf returns the query T(C) ⊑ ⊤, which can be asked just when the subject can be asked about.
func typicalOf(subject engine.Subject) dl.Query {
	return dl.Query{Axiom: dl.SubClass{Sub: dl.Typical{Of: conceptOf(subject)}, Super: dl.Top{}}, Pos: subject.Pos}
}
