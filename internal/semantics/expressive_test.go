package semantics_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/budget"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/semantics"
	"github.com/multipref/multipref/internal/semantics/engine"
)

func TestTheTableauAgreesWithELOnEL(t *testing.T) {
	verdicts := map[bool]int{}
	for _, entry := range semantics.All() {
		for seed := uint64(0); entry.Expressive && seed < eltest.Seeds(40); seed++ {
			t.Run(fmt.Sprint(seed, "/", entry.Name), func(t *testing.T) {
				g := eltest.NewGenerator(seed)
				g.Individuals = seed%4 == 3
				text := g.KB()
				kb := eltest.KB(t, text)
				ctx, unlimited := budget.New(t.Context(), budget.Unlimited)
				defer unlimited.Close()
				el, err := entry.OverAxioms(ctx, kb, engine.Config{})
				require.NoError(t, err)
				tableau, err := entry.OverAxioms(ctx, kb, engine.Config{Tableau: unlimited})
				require.NoError(t, err)
				approximates := func(e engine.Engine, subject dl.Concept) bool {
					approximator, ok := e.(engine.Approximator)
					return len(e.Report().Skipped) > 0 || ok && len(approximator.Approximated(subject)) > 0
				}
				for i := range 10 {
					subject := g.Subject()
					// A range that reaches an individual reaches its prototype in the tableau, but not in EL.
					ranged := strings.Contains(text, "Range") && strings.Contains(text, ".{")
					if g.Individuals && i%2 == 0 && !ranged {
						subject = "{" + string("abc"[g.IntN(3)]) + "}"
					}
					query := eltest.Query(t, kb, []string{"%s ⊑ %s", "T(%s) ⊑ %s"}[min(i%5, 1)], subject, g.Conclusion())
					expected, expectedErr := el.Check(ctx, query)
					got, err := tableau.Check(ctx, query)
					if approximates(el, eltest.Concept(t, kb, subject)) || approximates(tableau, nil) {
						return
					}
					about := query.Text + " in\n" + text
					require.Equal(t, expectedErr != nil, err != nil, "%v, %v: %s", expectedErr, err, about)
					require.Equal(t, expected.Entailed, got.Entailed, about)
					require.Equal(t, expected.Vacuous, got.Vacuous, about)
					verdicts[got.Entailed]++
				}
			})
		}
	}
	t.Log(verdicts)
	assert.Greater(t, min(verdicts[true], verdicts[false]), 50)
}
