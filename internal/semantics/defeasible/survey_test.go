package defeasible_test

import (
	"fmt"
	"math/rand/v2"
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

// leaves returns axioms about classes that nothing else mentions, many of which are alike but for one restriction.
func leaves(g *eltest.Generator, seed uint64) (text string) {
	random := rand.New(rand.NewPCG(seed, 3))
	for leaf := range 12 {
		above := string(rune('A' + random.IntN(4)))
		if leaf > 0 && random.IntN(2) == 0 {
			above = fmt.Sprint("Leaf", random.IntN(leaf))
		}
		text += fmt.Sprintf("\nLeaf%d ⊑ %s", leaf, above)
		if random.IntN(2) == 0 {
			text += fmt.Sprintf("\nLeaf%d ⊑ %s", leaf, g.Conclusion())
		}
	}
	return text
}

func TestTheSharedSurveyIsTheOneMadeClassByClass(t *testing.T) {
	var byDefault, contested int
	for seed := range eltest.Seeds(100) {
		g := eltest.NewGenerator(seed)
		g.Individuals = seed%3 == 0
		held, tied := expectSameSurveys(t, g.KB()+leaves(g, seed))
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

// In each, Near strictly has what Base and Far have only by default, though no atom of it says so.
func TestAClassThatMeetsAConclusionStrictlyIsInNoFamilyWithOneThatDoesNot(t *testing.T) {
	for _, reason := range []string{
		"Near ⊑ ∃s.Goal\ns ⊑ r",
		"Near ⊑ ∃s.Step\nStep ⊑ ∃t.Goal\ns ∘ t ⊑ r",
		"Near ⊑ Goal\n⊤ ⊑ ∃r.Self",
		"Near ⊑ ∃r.Special\nSpecial ⊑ Goal\n∃r.Goal ⊑ Marked",
	} {
		byDefault, _ := expectSameSurveys(t, "T(Base) ⊑ ∃r.Goal\nFar ⊑ Base\nNear ⊑ Base\n"+reason)
		require.Positive(t, byDefault)
	}
}
