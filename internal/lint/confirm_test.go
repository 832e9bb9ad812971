package lint

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// restated returns a random knowledge base in which classes also say again, as defaults, what is typical of them.
func restated(t *testing.T, seed uint64, semantics string) (*explain.Explainer, string) {
	g := eltest.NewGenerator(seed)
	text := g.KB()
	_, x := linted(t, semantics, eltest.KB(t, text))
	for _, subject := range subjectsOf(x.KB) {
		if x.Defeasible.Consistent() != nil {
			break
		}
		profile, err := x.Defeasible.Typical(t.Context(), engine.Subject{Concept: subject})
		require.NoError(t, err)
		if properties := slices.Concat(profile.Default, profile.Strict); len(properties) > 0 {
			text = strings.TrimSpace(text) + "\nT(" + dl.Printer{}.Concept(subject) + ") ⊑ " + properties[0]
		}
	}
	_, x = linted(t, semantics, eltest.KB(t, text))
	return x, text
}

func impliedDefaults(t *testing.T, x *explain.Explainer, together bool) []Finding {
	l := newLinter(t.Context(), x)
	g, err := l.groupConcepts()
	require.NoError(t, err)
	require.NoError(t, redundancy{l, map[*dl.Statement]bool{}}.implied(nil, []*grouping{&g}, together))
	require.NoError(t, l.justify(0))
	return l.Findings
}

func TestConfirmingTogetherAgreesWithOneByOne(t *testing.T) {
	several := 0
	for seed := range eltest.Seeds(40) {
		x, text := restated(t, seed, "inheritance")
		if x.Defeasible.Consistent() != nil {
			continue
		}
		want := impliedDefaults(t, x, false)
		assert.True(t, assert.ObjectsAreEqual(want, impliedDefaults(t, x, true)), "seed %d:\n%s", seed, text)
		if len(want) > 1 {
			several++
		}
	}
	require.Greater(t, several, 10)
}

// A default that holds strictly is reported without the confirmation that the others get.
func TestStrictDefaultsWouldBeConfirmed(t *testing.T) {
	strict := 0
	for seed := range eltest.Seeds(60) {
		semantics := []string{"multipref", "rational-closure", "lexicographic", "system-w", "relevant"}[seed%5]
		x, text := restated(t, seed, semantics)
		if x.Defeasible.Consistent() != nil {
			continue
		}
		p := redundancy{newLinter(t.Context(), x), map[*dl.Statement]bool{}}
		theory := x.Defeasible.Theory()
		for index, d := range theory.Defaults() {
			s, err := p.suspect(theory, int32(index))
			require.NoError(t, err)
			if !s.strict {
				continue
			}
			strict++
			rest, err := x.Defeasible.Over(t.Context(), p.without(x.KB.Statements, d.Statement))
			require.NoError(t, err)
			for _, subject := range subjectsOf(x.KB) {
				before, err := x.Defeasible.Typical(t.Context(), engine.Subject{Concept: subject})
				require.NoError(t, err)
				same, err := p.agree(rest, subject)
				require.NoError(t, err)
				require.True(t, same || before.Empty, "line %d, seed %d under %s:\n%s", d.Statement.Pos.Line, seed, semantics, text)
			}
		}
	}
	require.Greater(t, strict, 20)
}

func TestQuickSuspicionAgreesWithTheProblem(t *testing.T) {
	kinds := map[[2]bool]int{}
	for seed := range eltest.Seeds(150) {
		x, text := restated(t, seed, []string{"multipref", "rational-closure", "inheritance"}[seed%3])
		if x.Defeasible.Consistent() != nil {
			continue
		}
		p, theory := redundancy{newLinter(t.Context(), x), map[*dl.Statement]bool{}}, x.Defeasible.Theory()
		for index := range int32(len(theory.Defaults())) {
			got, known := p.suspectQuickly(theory, index)
			kinds[[2]bool{known, got.strict}]++
			if !known {
				continue
			}
			want, err := p.suspect(theory, index)
			require.NoError(t, err)
			require.Equal(t, []bool{want.strict, want.entailed}, []bool{got.strict, got.entailed}, "default %d, seed %d:\n%s", index, seed, text)
		}
	}
	require.Greater(t, min(kinds[[2]bool{true, true}], kinds[[2]bool{true, false}], kinds[[2]bool{false, false}]), 20)
}

func TestALimitLeavesOutOnlyTheAxiomsOfLaterFindings(t *testing.T) {
	spared := 0
	for seed := range eltest.Seeds(100) {
		x, text := restated(t, seed, "multipref")
		whole, err := Run(t.Context(), x, Options{})
		require.NoError(t, err)
		brief, err := Run(t.Context(), x, Options{Limit: 1})
		require.NoError(t, err)
		require.Len(t, brief.Findings, len(whole.Findings), "seed %d:\n%s", seed, text)
		seen := map[Check]bool{}
		for i, want := range whole.Findings {
			got := brief.Findings[i]
			require.Equal(t, []any{want.Check, want.Pos}, []any{got.Check, got.Pos}, "seed %d:\n%s", seed, text)
			if got.Brief() && seen[got.Check] {
				spared++
				require.NoError(t, got.complete())
			}
			require.Equal(t, want, got, "seed %d:\n%s", seed, text)
			seen[got.Check] = true
		}
	}
	require.Greater(t, spared, 20)
}
