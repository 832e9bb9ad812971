package defeasible_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/semantics"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// expectSameSurveys holds the shared pass against the plain one under every semantics, and counts the conclusions.
func expectSameSurveys(t *testing.T, text string) (byDefault, contested int) {
	for _, entry := range semantics.All() {
		if !entry.Expressive {
			continue
		}
		prepared, err := entry.OverAxioms(t.Context(), eltest.KB(t, text), engine.Config{})
		require.NoError(t, err)
		provider, ok := prepared.(defeasible.Provider)
		if !ok || provider.Defeasible().Consistent() != nil {
			continue
		}
		e, options := provider.Defeasible(), engine.SurveyOptions{Details: true, Restrictions: true}
		want, err := e.SurveyClassByClass(t.Context(), options)
		require.NoError(t, err)
		got, err := e.Survey(t.Context(), options)
		require.NoError(t, err)
		require.Equal(t, want, got, "under %s:\n%s", entry.Name, text)
		taxonomy, err := e.Classify(t.Context(), true, nil)
		require.NoError(t, err)
		for i, outcome := range want.Outcomes {
			require.Equal(t, outcome.ByDefault != nil, taxonomy.Nodes[i].Typically != nil)
			for _, concepts := range taxonomy.Nodes[i].Typically {
				require.Equal(t, outcome.ByDefault, concepts, "under %s:\n%s", entry.Name, text)
			}
			byDefault, contested = byDefault+len(outcome.ByDefault), contested+len(outcome.Contested)
		}
	}
	return byDefault, contested
}

func TestTheSharedSurveyIsTheOneMadeClassByClass(t *testing.T) {
	var byDefault, contested int
	for seed := range eltest.Seeds(100) {
		g := eltest.NewGenerator(seed)
		g.Individuals = seed%3 == 0
		held, tied := expectSameSurveys(t, g.KB())
		byDefault, contested = byDefault+held, contested+tied
	}
	require.Greater(t, min(byDefault, contested), 100)
}

func TestSeveralGoroutinesShareASurvey(t *testing.T) {
	lines := []string{"T(C0) ⊑ ∃has.Wing", "T(Pet) ⊑ ¬∃has.Wing"}
	for i := 1; i < 400; i++ {
		lines = append(lines, fmt.Sprintf("C%d ⊑ C%d", i, i/2))
		if i%7 == 0 {
			lines = append(lines, fmt.Sprintf("T(C%d) ⊑ Pet", i))
		}
	}
	byDefault, _ := expectSameSurveys(t, strings.Join(lines, "\n"))
	require.Greater(t, byDefault, 400)
}
