package ckr_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/internal/semantics/ckr"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/solver"
)

// queryForms has a template of [generator.fill] for each form of query. The knowledge bases lack Unused and unused.
var queryForms = []string{
	"$C($I)", "⊤($I)", "⊥($I)", "Unused($I)", "{$I} ⊑ $C", "({$I})($I)", "($L)($I)",
	"($C ⊓ $C)($I)", "($C ⊔ $C)($I)", "(∃$R.$C)($I)", "(∃$R.{$I})($I)", "(∃$R.∃$R.⊤)($I)",
	"¬$C($I)", "(¬⊤)($I)", "(¬⊥)($I)", "¬Unused($I)", "{$I} ⊑ ¬$C", "(¬{$I})($I)",
	"(¬($C ⊓ $C))($I)", "(¬($C ⊔ $C))($I)", "(¬($C ⊓ ($C ⊔ {$I})))($I)", "(¬∃$R.{$I})($I)", "($C ⊓ ¬$C)($I)",
	"r($I, $I)", "¬r($I, $I)", "unused($I, $I)", "¬unused($I, $I)", "$I = $I", "$I ≠ $I",
}

// runEmitted does with the program of a query what its heading says.
func runEmitted(t testing.TB, e *ckr.Engine, q engine.Query) (consistent, entailed bool) {
	var program strings.Builder
	require.NoError(t, e.Emit(t.Context(), &program, q, engine.Clingo), q.Text)
	control, err := solver.New("--enum-mode=cautious")
	require.NoError(t, err)
	defer control.Close()
	require.NoError(t, control.Add(t.Context(), program.String()))
	require.NoError(t, control.Ground(t.Context(), "base"))
	var last asp.AnswerSet
	consistent, err = control.Solve(t.Context(), nil, func(m *solver.Model) bool {
		last = m.Shown()
		return true
	})
	require.NoError(t, err)
	return consistent, slices.ContainsFunc(last, func(atom asp.Term) bool { return strings.HasPrefix(atom.String(), "meets(") })
}

// The whole calculus is slow, so each knowledge base is asked the next few forms.
func TestEveryEngineAnswersEveryForm(t *testing.T) {
	const formsEach = 4
	asked, entailed := 0, 0
	forEachTrial(t, func(t trial) {
		fast, reference := prepare(t, t.kb, false), prepare(t, t.kb, true)
		if len(t.sets) == 0 {
			consistent, _ := runEmitted(t, fast, ask(t, t.kb, t.query()))
			require.False(t, consistent, "the emitted program")
			return
		}
		for range formsEach {
			q := ask(t, t.kb, t.pick("c: ", "c: ", "k: ", "")+t.fill(queryForms[asked%len(queryForms)]))
			want := t.entailed(q.Query)
			asked++
			if want {
				entailed++
			}
			for i, e := range []*ckr.Engine{fast, reference} {
				answer, err := e.Check(t.Context(), q)
				require.NoError(t, err, q.Text)
				require.Equal(t, want, answer.Entailed, "%s, reference %v", q.Text, i == 1)
			}
			consistent, got := runEmitted(t, fast, q)
			require.True(t, consistent, "the program for %s", q.Text)
			if t.beaten == 0 { // it leaves the preference to asprin
				require.Equal(t, want, got, "the program for %s", q.Text)
			}
		}
	})
	assert.GreaterOrEqual(t, asked, len(queryForms))
	assert.Greater(t, entailed, asked/10)
}
