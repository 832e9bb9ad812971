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
