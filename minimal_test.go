package multipref

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// With a product, the typical instances of all 600 concepts might be related to one another.
func TestCompareGivesUpOnMinimalEntailmentAlone(t *testing.T) {
	var text strings.Builder
	text.WriteString("strict: [A × B ⊑ r]\ndefeasible:\n")
	for i := range 600 {
		fmt.Fprintf(&text, "  - T(C%d) ⊑ P\n", i)
	}
	kb, err := OpenText(t.Context(), "kb", text.String(), Options{})
	require.NoError(t, err)
	comparison, err := kb.CompareUnder(t.Context(), "T(C1) ⊑ P", []Semantics{RationalEntailment, MinimalEntailment})
	require.NoError(t, err)
	assert.Equal(t, Entailed, comparison.Results[0].Verdict)
	assert.Equal(t, Unknown, comparison.Results[1].Verdict)
	assert.Contains(t, comparison.Results[1].Error, "more work than compare allows")

	minimal, err := kb.Under(t.Context(), MinimalEntailment)
	require.NoError(t, err)
	result, err := minimal.Check(t.Context(), "T(C1) ⊑ P")
	require.NoError(t, err)
	assert.Equal(t, Entailed, result.Verdict)
}
