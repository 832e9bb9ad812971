package multipref_test

import (
	"context"
	"errors"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/workload"
)

func load(t testing.TB, text string, options multipref.Options) (*multipref.Reasoner, error) {
	t.Helper()
	kb, err := multipref.OpenText(t.Context(), "kb", text, options)
	if err != nil {
		return nil, err
	}
	return kb.Under(t.Context(), "")
}

func TestWorkloadsHaveTheirKnownAnswers(t *testing.T) {
	for name, w := range map[string]workload.Workload{
		"wide": workload.Wide(8), "copies": workload.Copies(8), "chains": workload.Chains(10), "diamonds": workload.Diamonds(100),
		"taxonomy": workload.Taxonomy(3000), "tangle": workload.Tangle(25, 25), "contexts": workload.Contexts(20),
	} {
		r, err := load(t, w.Text, multipref.Options{})
		require.NoError(t, err, name)
		var askers sync.WaitGroup
		for range 3 {
			askers.Go(func() {
				for i, query := range w.Queries {
					result, err := r.Check(t.Context(), query)
					assert.NoError(t, err)
					assert.Equal(t, w.Entailed[i], result.Verdict == multipref.Entailed, "%s: %s", name, query)
				}
			})
		}
		askers.Wait()
	}
}

func TestCancellationGivesUnknownAndSpoilsNothing(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	kb, err := multipref.Open(t.Context(), []string{"examples/employees.yaml"}, multipref.Options{})
	require.NoError(t, err)
	_, err = kb.Under(cancelled, multipref.Multipref)
	require.ErrorIs(t, err, context.Canceled)

	r, err := kb.Under(t.Context(), multipref.Multipref)
	require.NoError(t, err)
	result, err := r.Check(cancelled, "T(Student) ⊑ Young")
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, multipref.Unknown, result.Verdict)

	result, err = r.Check(t.Context(), "T(Student) ⊑ Young")
	require.NoError(t, err)
	assert.Equal(t, multipref.Entailed, result.Verdict)
}

func TestAxiomOutsideTheLogicNamesTheSemanticsThatTakeIt(t *testing.T) {
	_, err := load(t, "strict:\n  - A ⊑ ∃r.Self\n  - A ⊑ {a} ⊔ {b}\n  - A ⊑ ≤1 s⁻.⊤\n", multipref.Options{})
	faults, ok := errors.AsType[dl.Diagnostics](err)
	require.True(t, ok, err)
	require.Len(t, faults, 3)
	assert.Regexp(t, "^kb:2:5: Self restrictions .* inside rational-closure, rational-entailment and minimal-entailment, but other axioms are not", faults[0].Error())
	assert.Regexp(t, "^kb:3:5: enumerations .* no semantics", faults[1].Error())
	assert.Regexp(t, "^kb:4:5: counts on roles with inverses .* make the role simple, and leave out its inverses", faults[2].Error())
}

func TestImportedAxiomsOutsideTheLogicAreCountedAndDefaultsNamed(t *testing.T) {
	const ontology = `Prefix(:=<http://example.org/>)
		Ontology(
		SubClassOf(:A ObjectIntersectionOf(:B ObjectAllValuesFrom(:r :C)))
		InverseObjectProperties(:r :s)
		SubClassOf(Annotation(<urn:multipref:defeasible> "true") :A ObjectAllValuesFrom(:s :C)))`
	r, err := load(t, ontology, multipref.Options{Semantics: multipref.Inheritance})
	require.NoError(t, err)
	result, err := r.Check(t.Context(), "A ⊑ B")
	require.NoError(t, err)
	assert.Equal(t, multipref.Entailed, result.Verdict)
	assert.Equal(t, map[string]int{"universal restrictions": 2, "inverse roles": 1}, result.Skipped)
	require.Len(t, result.Warnings, 2)
	assert.Contains(t, result.Warnings[0].Message, "skipped the default T(A) ⊑ ∀s.C")
	assert.Contains(t, result.Warnings[1].Message, "universal restrictions (2), inverse roles (1)")

	_, err = load(t, ontology, multipref.Options{Strict: true, Logic: multipref.LogicEL})
	assert.ErrorContains(t, err, "skipped 3 axioms")
}

func TestACommandWithoutMeaningIsUnsupported(t *testing.T) {
	r, err := load(t, "strict: [A ⊑ B]", multipref.Options{})
	require.NoError(t, err)
	_, err = r.Ranking(t.Context())
	assert.ErrorIs(t, err, errors.ErrUnsupported)
}

func TestRationalClosureUsesTheSelfAxiomsOfAnOntology(t *testing.T) {
	const ontology = `Prefix(:=<http://example.org/>)
		Ontology(
		SubClassOf(Annotation(<urn:multipref:defeasible> "true") :Cat ObjectHasSelf(:licks))
		SubClassOf(ObjectHasSelf(:licks) :Clean))`
	strict := strings.Replace(ontology, `Annotation(<urn:multipref:defeasible> "true") `, "", 1)
	for _, text := range []string{ontology, strict} {
		r, err := load(t, text, multipref.Options{Semantics: multipref.RationalClosure, Strict: true})
		require.NoError(t, err)
		result, err := r.Check(t.Context(), "T(Cat) ⊑ Clean")
		require.NoError(t, err)
		assert.Equal(t, multipref.Entailed, result.Verdict)
		assert.Equal(t, "datalog", result.Method)
	}
}
