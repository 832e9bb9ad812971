package multipref_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/taxonomy/taxonomytest"
)

// beyondOurLogic lists those of ELK's classification tests that use a construct which we skip.
var beyondOurLogic = map[string]string{
	"PropertyChainsWithInverses":   "role chains that are not regular",
	"StructuralHasSelfEquivalence": "Self restrictions",
	"StructuralHasSelfInclusion":   "Self restrictions",
	"TopObjectProperty":            "uses of the universal role",
}

func TestTaxonomiesOfELK(t *testing.T) {
	inputs, err := filepath.Glob(inCorpus(t, "elk/*.owl"))
	require.NoError(t, err)
	require.Len(t, inputs, 66)
	inconsistent := regexp.MustCompile(`owl:Nothing.*owl:Thing|owl:Thing.*owl:Nothing`)
	for _, input := range inputs {
		name := strings.TrimSuffix(filepath.Base(input), ".owl")
		t.Run(name, func(t *testing.T) {
			r, err := multipref.Load(t.Context(), []string{input}, multipref.Options{})
			require.NoError(t, err)
			expected := strings.TrimSuffix(input, ".owl") + ".taxonomy"
			taxonomy, err := r.Classify(t.Context(), multipref.ClassifyOptions{})
			construct, beyond := beyondOurLogic[name]
			if beyond {
				require.NotEmpty(t, r.Warnings())
				assert.Regexp(t, "^skipped .*"+construct, r.Warnings()[len(r.Warnings())-1].Message)
			} else {
				require.Empty(t, r.Skipped())
			}
			if text, _ := os.ReadFile(expected); inconsistent.Match(text) {
				assert.Equal(t, multipref.Inconsistent, multipref.VerdictOf(err))
				return
			}
			require.NoError(t, err)
			assert.True(t, beyond || taxonomy.Exact)
			if taxonomy.Exact {
				assert.NoError(t, taxonomytest.Same(savedTaxonomy(t, taxonomy), expected))
			}
		})
	}
}
