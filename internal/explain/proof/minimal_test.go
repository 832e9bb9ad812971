package proof

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/logic/eltest"
)

// Of several justifications it must also choose the same one.
func TestMinimalAboutAgreesWithReasoningOverEverySubset(t *testing.T) {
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
				got, err := minimalAbout(task.names(), strict, suffices)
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
