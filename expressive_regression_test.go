package multipref_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/logic/dltest"
)

func TestTypicalListsRestrictionsOnRolesThatNothingElseUses(t *testing.T) {
	kb := dltest.Parse(t, "Bird ⊑ ∀s.Egg\nT(Bird) ⊑ ∀r.Seed\nT(Bird) ⊑ ¬Fish\nT(Bird) ⊑ Flies\nT(Flies) ⊑ ≤2 f.Wing")
	profile, err := reasonerOf(t, "kb.yaml", kb.YAML(), multipref.Options{}).Typical(t.Context(), "Bird")
	require.NoError(t, err)
	assert.Equal(t, []string{"∀s.Egg"}, profile.Strict)
	assert.ElementsMatch(t, []string{"Flies", "¬Fish", "∀r.Seed", "≤2 f.Wing"}, profile.Default)
}

func TestExactVerdictsBeyondEL(t *testing.T) {
	for name, c := range map[string]struct {
		kb, query string
		verdict   multipref.Verdict
	}{
		"a count includes an asserted loop":      {"Functional: f\nf(a, a)\nf(a, b)\nP(b)", "P(a)", multipref.Entailed},
		"an asserted loop is within its count":   {"Functional: f\nf(a, a)", "P(a)", multipref.NotEntailed},
		"a clash in EL spoils queries beyond it": {"A(a)\nA ⊑ ⊥\nB(b)", "B ⊑ ∀r.C", multipref.Inconsistent},
		"a prototype lacks the loop of its own":  {"(A ⊔ B)(a)\nr(a, a)\n∃r.P ⊑ ⊥\nT(⊤) ⊑ P", "T({a}) ⊑ P", multipref.Entailed},
	} {
		t.Run(name, func(t *testing.T) {
			why, err := reasonerOf(t, "kb.yaml", dltest.Parse(t, c.kb).YAML(), multipref.Options{}).Explain(t.Context(), c.query)
			require.NoError(t, err)
			assert.Equal(t, c.verdict, why.Verdict)
			assert.True(t, why.Exact)
		})
	}
}
