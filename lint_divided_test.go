package multipref_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/logic/eltest"
)

// bearsOnEverything is beyond EL and in every module, and changes no conclusion. With it, lint has the tableau do all.
const bearsOnEverything = "⊤ ⊑ ∃left.⊤ ⊔ ∃right.⊤"

func findingsOf(t *testing.T, lines []string, semantics multipref.Semantics) []multipref.Finding {
	report, err := reasonerOf(t, "kb.yaml", asYAML(lines), multipref.Options{Semantics: semantics}).Lint(t.Context())
	require.NoError(t, err)
	return report.Findings
}

func TestLintFindsWithTwoLogicsWhatItDoesWithTheTableauAlone(t *testing.T) {
	seen := map[string]int{}
	// The logics may name different readings for a tie, and so make more or fewer findings of it. And each is cautious
	// in its own way about whether a default that follows from others decides a conflict.
	summary := func(findings []multipref.Finding) (kinds []string) {
		tied := false
		for _, f := range findings {
			seen[f.Check]++
			tied = tied || f.Check == "tie" || f.Check == "default-not-entailed"
			if f.Check != "tie" && !strings.Contains(f.Message, "follows from other defaults") {
				kinds = append(kinds, f.Check)
			}
		}
		slices.Sort(kinds)
		return append(kinds, fmt.Sprint("tied: ", tied))
	}
	for seed := range eltest.Seeds(eltest.Shortened(120)) {
		g := eltest.NewGenerator(seed)
		lines := append(linesOf(g),
			fmt.Sprintf("Mixed ⊑ (%s) ⊓ ((%s) ⊔ (%s))", g.Subject(), g.Conclusion(), g.Conclusion()),
			"Lower ⊑ Mixed",
			"T(Lower) ⊑ "+g.Conclusion(),
		)
		semantics := orders[int(seed)%len(orders)]
		divided, whole := findingsOf(t, lines, semantics), findingsOf(t, append(lines, bearsOnEverything), semantics)
		assert.Equal(t, summary(whole), summary(divided), "seed %d under %s:\n%s", seed, semantics, asYAML(lines))
	}
	for _, check := range []string{"tie", "empty-concept", "no-prototype", "redundant-default", "default-not-entailed"} {
		assert.Positive(t, seen[check], check)
	}
}

func TestLintJoinsWhatTheTwoLogicsFind(t *testing.T) {
	for _, c := range []struct {
		name  string
		lines []string
		want  []string
	}{
		{"one tie in both", []string{"T(A) ⊑ P", "T(B) ⊑ ¬P", "X ⊑ A ⊓ B", "Y ⊑ X ⊓ (E ⊔ F)"},
			[]string{"T(A) ⊑ P and T(B) ⊑ ¬P tie for X, and for 1 more concept"}},
		{"a tie that is reported as not entailed", []string{"T(A) ⊑ B ⊓ ¬P", "T(B) ⊑ P", "Y ⊑ A ⊓ (E ⊔ F)"},
			[]string{"T(A) ⊑ B ⊓ ¬P is stated, but not entailed"}},
		{"a default that no module has", []string{"Y ⊑ E ⊔ F", "T(Y) ⊑ ⊤", "T(Y) ⊑ ¬P", "A ⊑ B"}, []string{"T(Y) ⊑ ⊤ is true whatever the axioms are"}},
		{"a negation that holds beyond EL", []string{"X ⊑ E ⊔ F", "A ⊑ ¬E ⊓ ¬F", "T(A) ⊑ ¬X"}, []string{"T(A) ⊑ ¬X already holds strictly"}},
		{"one root for both", []string{"X ⊑ A ⊓ ¬A", "Y ⊑ X ⊓ (E ⊔ F)"},
			[]string{"X can have no instances; that empties 1 more concept"}},
		{"restated in EL, to win beyond it", []string{"B ⊑ A", "T(A) ⊑ P", "T(A) ⊑ Q", "T(B) ⊑ P", "C ⊑ B ⊓ (¬P ⊔ ¬Q)"}, nil},
		{"strict only beyond EL", []string{"X ⊑ E ⊔ F", "E ⊑ P", "F ⊑ P", "T(X) ⊑ P"}, []string{"T(X) ⊑ P already holds strictly"}},
	} {
		var messages []string
		for _, f := range findingsOf(t, c.lines, "multipref") {
			firstSentence, _, _ := strings.Cut(f.Message, ". ")
			messages = append(messages, firstSentence)
		}
		assert.Equal(t, c.want, messages, c.name)
	}
}
