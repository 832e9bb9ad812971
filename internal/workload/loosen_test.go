package workload_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/workload"
)

func TestALoosenedOntologyHasDefaultsAndExceptions(t *testing.T) {
	var ontology strings.Builder
	ontology.WriteString("Prefix(:=<urn:x:>)\nOntology(\n")
	for i := 1; i <= 100; i++ {
		fmt.Fprintf(&ontology, "SubClassOf(:C%d :C%d)\nSubClassOf(:C%[1]d ObjectSomeValuesFrom(:r :F%[1]d))\n", i, (i-1)/2)
	}
	ontology.WriteString(")\n")

	w := workload.Loosen(ontology.String(), 25, 1)
	require.Equal(t, w, workload.Loosen(ontology.String(), 25, 1))
	opposites := strings.Count(w.Text, "ObjectComplementOf")
	require.Positive(t, opposites)
	require.Equal(t, 50+opposites, strings.Count(w.Text, "defeasible"))
	require.Len(t, w.Queries, 200)

	kb, err := multipref.OpenText(t.Context(), w.File, w.Text, multipref.Options{})
	require.NoError(t, err)
	reasoner, err := kb.Under(t.Context(), multipref.Lexicographic)
	require.NoError(t, err)
	verdicts := map[multipref.Verdict]bool{}
	for _, query := range w.Queries {
		result, err := reasoner.Check(t.Context(), query)
		require.NoError(t, err)
		verdicts[result.Verdict] = true
	}
	require.Equal(t, map[multipref.Verdict]bool{multipref.Entailed: true, multipref.NotEntailed: true}, verdicts)
}
