package defeasible_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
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

// rivalsIn holds the rivals of each lost default to their definition, and returns those of each class.
func rivalsIn(t *testing.T, text string) map[string][][]int32 {
	entry, _ := semantics.Find("multipref")
	prepared, err := entry.OverAxioms(t.Context(), eltest.KB(t, text), engine.Config{})
	require.NoError(t, err)
	e, rivals := prepared.(defeasible.Provider).Defeasible(), map[string][][]int32{}
	if e.Consistent() != nil {
		return nil
	}
	survey, err := e.Survey(t.Context(), engine.SurveyOptions{Exceptions: true})
	require.NoError(t, err)
	tester := e.Theory().NewTester(t.Context())
	defer tester.Release()
	for i, outcome := range survey.Outcomes {
		class := survey.Nodes[i].Classes[0]
		atom, known := e.Theory().ClassAtom(class)
		fit := func(indexes ...int32) bool {
			return tester.Satisfiable(atom, func(index int32) bool { return slices.Contains(indexes, index) })
		}
		for _, lost := range outcome.Exceptions {
			if !known || lost.Against == nil {
				continue
			}
			require.True(t, fit(lost.Against...) && !fit(append(slices.Clone(lost.Against), lost.Default)...), text)
			for spared := range lost.Against {
				others := slices.Clone(lost.Against)
				others[spared] = lost.Default
				require.True(t, fit(others...), text)
			}
			rivals[class.Local()] = append(rivals[class.Local()], lost.Against)
		}
	}
	return rivals
}

func TestRivalsAreMinimalAndRuleADefaultOut(t *testing.T) {
	found := 0
	for seed := range eltest.Seeds(200) {
		found += len(rivalsIn(t, eltest.NewGenerator(seed).KB()+"\nX ⊑ A ⊓ B\nY ⊑ C ⊓ D"))
	}
	require.Greater(t, found, 20)
}

// Only some typical Xs are Cs, but it takes the default of C to rule out each of the other two.
func TestARivalMayApplyInSomeReadingsOnly(t *testing.T) {
	rivals := rivalsIn(t, "T(A) ⊑ P\nT(B) ⊑ C\nT(C) ⊑ Q\nX ⊑ A ⊓ B\nP ⊓ Q ⊑ ⊥")
	require.Equal(t, [][]int32{{1, 2}, {0, 2}}, rivals["X"])
}
