package semantics_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/semantics"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/semantics/sroel"
	"github.com/multipref/multipref/internal/taxonomy"
)

func engineOf(t *testing.T, name string, kb *dl.KB) engine.Engine {
	entry, _ := semantics.Find(name)
	e, err := entry.OverAxioms(t.Context(), kb, engine.Config{})
	require.NoError(t, err)
	return e
}

func isInconsistent(err error) bool {
	_, inconsistent := errors.AsType[*engine.Inconsistent](err)
	return inconsistent
}

func strictTaxonomy(t *testing.T, e engine.Engine) string {
	found, err := e.(engine.Classifier).Classify(t.Context(), false, nil)
	if isInconsistent(err) {
		return "inconsistent"
	}
	require.NoError(t, err)
	var text strings.Builder
	_, err = taxonomy.Write(&text, found, nil)
	require.NoError(t, err)
	return text.String()
}

// The engines of the table classify EL by saturation, and those that package sroel makes by itself never do.
func TestSaturationClassifiesAsTheCalculusDoes(t *testing.T) {
	extras := []string{"", "", "T({a}) ⊑ A", "A ⊑ B ⊓ ∀r.C", "A ⊑ {a}", "T(A) ⊑ ∃r.B ⊓ ¬P\nT(B) ⊑ ∃r.C\nT(C) ⊑ P\nT(C) ⊑ ¬P", "B(a)\nT(B) ⊑ P\nC ⊑ ∃r.{a}\n∃r.P ⊑ D"}
	emptied := 0
	for seed := range eltest.Seeds(42) {
		text := eltest.NewGenerator(seed).KB() + "\n" + extras[int(seed)%len(extras)]
		kb := eltest.KB(t, text)
		rational, err := sroel.NewEntailment(t.Context(), kb, engine.Config{})
		require.NoError(t, err)
		want := strictTaxonomy(t, rational)
		require.Equal(t, want, strictTaxonomy(t, engineOf(t, "rational-entailment", kb)), "seed %d:\n%s", seed, text)
		emptied += strings.Count(want, "Nothing")

		minimal, err := sroel.NewMinimal(t.Context(), kb, engine.Config{})
		require.NoError(t, err)
		require.Equal(t, strictTaxonomy(t, minimal), strictTaxonomy(t, engineOf(t, "minimal-entailment", kb)), "seed %d:\n%s", seed, text)
	}
	assert.Positive(t, emptied)
}

// Without nominals in the inclusions, rational closure gives the concepts their one minimal ranking.
func TestMinimalEntailmentAgreesWithRationalClosureInEL(t *testing.T) {
	presumed := 0
	for seed := range eltest.Seeds(25) {
		g := eltest.NewGenerator(seed)
		g.Individuals = true
		var lines []string
		for line := range strings.Lines(g.KB() + "\nA(a)\nB(b)\nr(a, b)\n" + []string{"r(b, a)", "r(c, a)"}[seed%2]) {
			if !strings.ContainsAny(line, "¬{") {
				lines = append(lines, line)
			}
		}
		text := strings.Join(lines, "")
		kb := eltest.KB(t, text)
		minimal, closure := engineOf(t, "minimal-entailment", kb), engineOf(t, "rational-closure", kb)
		if len(minimal.Report().Skipped)+len(closure.Report().Approximations) > 0 {
			continue
		}
		for i := range 6 {
			query := eltest.Query(t, kb, "presumably (%s)(%c)", g.Property(), 'a'+i%3)
			if i == 5 {
				query = eltest.Query(t, kb, "T(%s) ⊑ %s", g.Name(), g.Property())
			}
			want, wantErr := closure.Check(t.Context(), query)
			got, err := minimal.Check(t.Context(), query)
			if isInconsistent(wantErr) && isInconsistent(err) {
				break
			}
			require.NoError(t, errors.Join(wantErr, err), "seed %d:\n%s", seed, text)
			require.Equal(t, want.Entailed, got.Entailed, "seed %d: %s in\n%s", seed, query.Text, text)
			query.Presumably = false
			if strictly, _ := closure.Check(t.Context(), query); got.Entailed && !strictly.Entailed {
				presumed++
			}
		}
	}
	assert.Positive(t, presumed)
}
