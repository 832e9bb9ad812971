package el_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/base/budget"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/logic/expressive"
)

// The tableau treats loops and values for what they are, where EL compiles them away.
func TestReflexiveRolesAndValuesAgreeWithTheTableau(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range eltest.Seeds(150) {
		g := eltest.NewGenerator(seed)
		value := func() string {
			return fmt.Sprintf("(%s value %s)", []string{"age", "size"}[g.IntN(2)], []string{"1.0", "1.00", "2.5"}[g.IntN(3)])
		}
		concept := func() string { return []string{g.Name(), nested(g, 1), nested(g, 2), value()}[g.IntN(4)] }
		lines := []string{g.KB(), "⊤ ⊑ ∃" + []string{"r", "s", "t"}[g.IntN(3)] + ".Self", "age Domain " + g.Name()}
		for range 3 {
			lines = append(lines, g.Name()+" ⊑ "+value(), value()+" ⊑ "+g.Name())
		}
		text := strings.Join(lines, "\n")
		kb := eltest.KB(t, text)
		fast, err := el.New(t.Context(), kb.Statements)
		require.NoError(t, err)
		ctx, b := budget.New(t.Context(), budget.Unlimited)
		tableau := expressive.Logic{Budget: b}
		slow, err := tableau.NewTheory(ctx, kb.Statements)
		require.NoError(t, err)
		_, inconsistent := fast.Contradiction(ctx)
		for i := 0; i < 12 && !inconsistent && len(fast.Skipped()) == 0; i++ {
			query := eltest.Query(t, kb, "%s ⊓ %s ⊑ %s", concept(), concept(), concept())
			questions, _ := tableau.Questions(query.Axiom)
			p, err := slow.Problem(ctx, logic.Question{Subject: questions[0].Subject, Claims: questions[0].Claims})
			require.NoError(t, err)
			if want := p.Strictly(0); want || len(slow.(*expressive.Theory).Doubts()) == 0 {
				verdicts[want]++
				require.Equal(t, want, entails(t, fast, query.Axiom), "seed %d:\n%s\n%s", seed, text, query.Text)
			}
		}
		b.Close()
	}
	require.Greater(t, min(verdicts[true], verdicts[false]), 150)
}
