package sroel

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// The forms of query, as templates of [generator.fill].
var (
	strictForms = []string{
		"$c ⊑ $c", "$b ⊑ $b", "$c ⊑ ¬$c", "$c ⊑ ⊥", "$c ⊔ $c ⊑ $b ⊔ $c", "$c ⊑ $c ⊓ ¬$c", "$c ⊑ ¬$c ⊔ $c", "$c ⊑ ∃$p.Self", "$c ≡ $b", "$c DisjointWith $c",
		"$c($i)", "¬$c($i)", "(∃$p.$c)($i)", "$p($i, $i)", "¬$p($i, $i)", "$i = $i", "$i ≠ $i",
		"$p SubPropertyOf $p", "$p ∘ $p ⊑ $p", "$p ⊓ $p ⊑ $p", "$p Domain $c", "$p Range $c", "$p ⊑ $c × $c", "$c × $c ⊑ $p", "Dis($p, $p)", "Irr($p)",
	}
	defeasibleForms = []string{
		"T($c) ⊑ $c", "T($c) ⊑ ¬$c", "T($c) ⊑ ⊥", "T(⊤) ⊑ $c", "T($c ⊓ $c) ⊑ $b", "T($c ⊔ $c) ⊑ $c", "T($c) ⊑ ¬$c ⊔ $c", "T({$i}) ⊑ $c",
	}
	// Rational closure refuses these.
	nestedForms = []string{"T($c)($i)", "$c ⊑ T($c)", "T($c) ⊓ $c ⊑ $c", "T($c) ⊑ ∃$p.T($c)", "T($c) ⊑ ¬T($c)"}
)

// consistentKB returns a knowledge base with its default engine and its reference one.
func (g generator) consistentKB(t *testing.T, build builder) (*dl.KB, []full) {
	for {
		kb := g.kb(t, build, 7)
		if fast := build(t, kb, false); verdict(t, fast, queryOf(t, kb, "A ⊑ A")) != inconsistent {
			return kb, []full{fast, build(t, kb, true)}
		}
	}
}

// commonVerdict requires that the engines, and the programs that they emit, give one verdict.
func commonVerdict(t *testing.T, engines []full, q engine.Query) string {
	want := verdict(t, engines[0], q)
	for i, e := range engines {
		require.Equal(t, want, verdict(t, e, q), "%s, engine %d", q.Text, i)
		var program strings.Builder
		err := e.Emit(t.Context(), &program, q, engine.Clingo)
		if want == refused {
			require.Error(t, err, q.Text)
			continue
		}
		require.NoError(t, err, q.Text)
		require.Equal(t, holds(want), !hasAnswerSet(t, program.String()), "the program of engine %d for %s", i, q.Text)
	}
	return want
}

// askEveryForm checks the common verdict on a query of each form. A role that a
// chain implies may not stand everywhere, so a query that is refused is drawn again.
func (g generator) askEveryForm(t *testing.T, kb *dl.KB, engines []full, forms []string, check func(q engine.Query, entailed bool)) {
	for _, form := range forms {
		var q engine.Query
		v := refused
		for try := 0; v == refused && try < 50; try++ {
			q = queryOf(t, kb, g.fill(form))
			v = commonVerdict(t, engines, q)
		}
		require.NotEqual(t, refused, v, form)
		check(q, holds(v))
	}
}

func TestEntailmentAnswersEveryForm(t *testing.T) {
	forSeeds(t, 2, func(t *testing.T, g generator) {
		kb, engines := g.consistentKB(t, entailmentOf)
		for _, forms := range [][]string{strictForms, defeasibleForms, nestedForms} {
			g.askEveryForm(t, kb, engines, forms, func(q engine.Query, entailed bool) {
				require.True(t, agrees(t, kb.Statements, q.Axiom, entailed), "%s: entailed %v", q.Text, entailed)
			})
		}
	})
}

func TestClosureAnswersEveryForm(t *testing.T) {
	forSeeds(t, 2, func(t *testing.T, g generator) {
		g.simple = true
		kb, engines := g.consistentKB(t, closureOf)
		// A default about an individual describes its prototype, and is no fact about it.
		var facts []*dl.Statement
		for _, s := range kb.Statements {
			if a, ok := s.Axiom.(dl.SubClass); !ok || !is[dl.Nominal](untypical(a.Sub)) || !s.Defeasible && !is[dl.Typical](a.Sub) {
				facts = append(facts, s)
			}
		}
		g.askEveryForm(t, kb, engines, strictForms, func(q engine.Query, entailed bool) {
			require.True(t, agrees(t, facts, q.Axiom, entailed), "%s: entailed %v", q.Text, entailed)
		})
		levels := sequenceOf(t, kb.Statements)
		g.askEveryForm(t, kb, engines, defeasibleForms, func(q engine.Query, entailed bool) {
			a := q.Axiom.(dl.SubClass)
			subject := untypical(a.Sub)
			if namesIndividual(subject) {
				return // The search knows no prototypes.
			}
			exceptions := levels.rank(t, dl.And{Operands: []dl.Concept{subject, dl.Not{Of: a.Super}}})
			byRank := exceptions == engine.InfiniteRank || levels.rank(t, subject) < exceptions
			require.True(t, byRank && entailed || !byRank && agrees(t, kb.Statements, a, entailed), "%s: entailed %v", q.Text, entailed)
		})
		for _, form := range nestedForms {
			require.Equal(t, refused, commonVerdict(t, engines, queryOf(t, kb, g.fill(form))), form)
		}
	})
}
