package encode_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/encode"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/solver"
)

// The label would end a string, and add a constraint, if it were not escaped.
const diamond = `'Jüng"). :- top(_). %' ⊓ Old ⊑ ⊥
T(Student) ⊑ 'Jüng"). :- top(_). %'
T(Employee) ⊑ Old`

func TestBaseProgramHasAnAnswerSetForEachChoice(t *testing.T) {
	kb := eltest.KB(t, diamond)
	program, err := encode.Base(t.Context(), kb, eltest.Query(t, kb, "T(Employee ⊓ Student) ⊑ Old").Query)
	require.NoError(t, err)
	control, err := solver.New()
	require.NoError(t, err)
	defer control.Close()
	require.NoError(t, control.Add(t.Context(), program.String()))
	require.NoError(t, control.Ground(t.Context(), "base"))
	answerSets, counterexamples := 0, 0
	_, err = control.Solve(t.Context(), nil, func(m *solver.Model) bool {
		answerSets++
		for _, atom := range m.Shown() {
			if atom.Name() == "counterexample" {
				counterexamples++
			}
		}
		return true
	})
	require.NoError(t, err)
	// Young, old or neither.
	assert.Equal(t, []int{3, 2}, []int{answerSets, counterexamples})
}

func TestAsprinFindsThePreferredAnswerSets(t *testing.T) {
	kb := eltest.KB(t, diamond)
	program, err := encode.Asprin(t.Context(), kb, eltest.Query(t, kb, "T(Employee ⊓ Student) ⊑ Old").Query)
	require.NoError(t, err)
	assert.NotRegexp(t, `(?m)^[^"\n]*[^[:ascii:]]`, program.String(), "asprin reads only ASCII outside strings")
	if _, err := exec.LookPath("asprin"); err != nil {
		t.Skip("asprin is not on PATH")
	}
	path := filepath.Join(t.TempDir(), "program.lp")
	require.NoError(t, os.WriteFile(path, []byte(program.String()), 0o600))
	output, _ := exec.Command("asprin", path, "0", "--quiet=1").Output()
	assert.Equal(t, 2, strings.Count(string(output), "OPTIMUM FOUND"), string(output))
	assert.Equal(t, 1, strings.Count(string(output), "counterexample"), string(output))
}
