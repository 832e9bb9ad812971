package proof

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/semantics/multipref"
)

// Of several justifications it must also choose the same one.
func TestShrinkerAgreesWithReasoningOverEverySubset(t *testing.T) {
	long := 0
	for seed := range eltest.Seeds(200) {
		text := eltest.NewGenerator(seed).KB()
		kb := eltest.KB(t, text)
		strict := Strict(kb.Statements)
		for sub := range kb.Vocabulary.Names(dl.KindClass) {
			for super := range kb.Vocabulary.Names(dl.KindClass) {
				task := Task{Subject: dl.Class{Name: sub}, Claim: logic.ClaimOf(dl.Class{Name: super})}
				suffices := func(some []*dl.Statement) (bool, error) { return task.holds(t.Context(), el.Logic{}, some) }
				holds, err := suffices(strict)
				require.NoError(t, err)
				if !holds || sub == super {
					continue
				}
				want, err := justify.Minimal(strict, suffices)
				require.NoError(t, err)
				got, err := newShrinker(task.names(), strict).minimal(suffices)
				require.NoError(t, err)
				require.Equal(t, want, got, "%s ⊑ %s, seed %d:\n%s", sub.Local(), super.Local(), seed, text)
				if len(want) > 1 {
					long++
				}
			}
		}
	}
	require.Greater(t, long, 20, "too few justifications have several statements")
}

// The inclusions are between the sides of the knowledge base's own, so that they have restrictions and negations.
func TestStrictlyAgreesWithReasoningOverEverySubset(t *testing.T) {
	long := 0
	for seed := range eltest.Seeds(100) {
		text := eltest.NewGenerator(seed).KB()
		kb := eltest.KB(t, text)
		kb.Statements = Strict(kb.Statements)
		e, err := multipref.New(t.Context(), kb, engine.Config{})
		require.NoError(t, err)
		if e.Consistent() != nil {
			continue
		}
		prover := New(e.Engine)
		for _, inclusion := range crossedInclusions(kb) {
			query := engine.Query{Query: dl.Query{Axiom: dl.SubClass{Sub: dl.Typical{Of: inclusion.Sub}, Super: inclusion.Super}}}
			whole, err := e.Check(t.Context(), query)
			if err != nil || whole.Vacuous {
				continue
			}
			entails := func(part *defeasible.Engine) (bool, error) {
				answer, err := part.Check(t.Context(), query)
				return answer.Entailed, err
			}
			got, found, err := prover.Strictly(t.Context(), inclusion.Sub, inclusion.Super, entails)
			require.NoError(t, err)
			about := []any{"%s, seed %d:\n%s", dl.Printer{}.Axiom(inclusion), seed, text}
			require.Equal(t, whole.Entailed, found, about...)
			if !found {
				continue
			}
			want, err := justify.Minimal(kb.Statements, prover.Over(t.Context(), entails))
			require.NoError(t, err)
			require.Equal(t, want, got, about...)
			if len(want) > 1 {
				long++
			}
		}
	}
	require.Greater(t, long, 20, "too few justifications have several statements")
}

func crossedInclusions(kb *dl.KB) (crossed []dl.SubClass) {
	var stated []dl.SubClass
	for _, statement := range kb.Statements {
		if inclusion, ok := statement.Axiom.(dl.SubClass); ok {
			stated = append(stated, inclusion)
		}
	}
	for _, left := range stated {
		for _, right := range stated {
			crossed = append(crossed, dl.SubClass{Sub: left.Sub, Super: right.Super}, dl.SubClass{Sub: left.Sub, Super: right.Sub})
		}
	}
	return crossed
}
