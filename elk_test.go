package multipref_test

import (
	"errors"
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
			if construct, beyond := beyondOurLogic[name]; beyond {
				require.NotEmpty(t, r.Warnings())
				assert.Regexp(t, "^skipped .*"+construct, r.Warnings()[len(r.Warnings())-1].Message)
				return
			}
			require.Empty(t, r.Skipped())
			expected := strings.TrimSuffix(input, ".owl") + ".taxonomy"
			taxonomy, err := r.Classify(t.Context(), multipref.ClassifyOptions{})
			if text, _ := os.ReadFile(expected); inconsistent.Match(text) {
				assert.Equal(t, multipref.Inconsistent, multipref.VerdictOf(err))
				return
			}
			require.NoError(t, err)
			ours, err := os.Create(filepath.Join(t.TempDir(), "ours.ofn"))
			require.NoError(t, err)
			_, err = taxonomy.WriteTo(ours)
			require.NoError(t, errors.Join(err, ours.Close()))
			assert.NoError(t, taxonomytest.Same(ours.Name(), expected))
		})
	}
}
