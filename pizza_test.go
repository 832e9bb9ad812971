package multipref_test

import (
	"compress/gzip"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/taxonomy/taxonomytest"
)

func unpackedPizza(t *testing.T) string {
	packed, err := os.Open(inCorpus(t, "pizza.ofn.gz"))
	require.NoError(t, err)
	defer packed.Close()
	reader, err := gzip.NewReader(packed)
	require.NoError(t, err)
	text, err := io.ReadAll(reader)
	require.NoError(t, err)
	path := filepath.Join(t.TempDir(), "pizza.ofn")
	require.NoError(t, os.WriteFile(path, text, 0o600))
	return path
}

func savedTaxonomy(t *testing.T, taxonomy *multipref.Taxonomy) string {
	file, err := os.Create(filepath.Join(t.TempDir(), "ours.ofn"))
	require.NoError(t, err)
	_, err = taxonomy.WriteTo(file)
	require.NoError(t, errors.Join(err, file.Close()))
	return file.Name()
}

func TestPizzaHasTheTaxonomyOfKonclude(t *testing.T) {
	pizza := unpackedPizza(t)
	r, err := multipref.Load(t.Context(), []string{pizza}, multipref.Options{})
	require.NoError(t, err)
	taxonomy, err := r.Classify(t.Context(), multipref.ClassifyOptions{})
	require.NoError(t, err)
	var empty []string
	for _, class := range taxonomy.Classes() {
		if slices.Contains(class.Equivalents, dl.OWLNothing) {
			empty = append(empty, class.Class.Local())
		}
	}
	assert.Equal(t, []string{"CheeseyVegetableTopping", "IceCream"}, empty)

	if _, err := exec.LookPath("Konclude"); err != nil {
		t.Skip("Konclude is not on PATH")
	}
	theirs := filepath.Join(t.TempDir(), "konclude.owx")
	require.NoError(t, exec.CommandContext(t.Context(), "Konclude", "classification", "-w", "2", "-i", pizza, "-o", theirs).Run())
	expected, err := taxonomytest.Subsumptions(theirs)
	require.NoError(t, err)
	require.Len(t, expected, 502)
	extra, missing, err := taxonomytest.Differences(savedTaxonomy(t, taxonomy), theirs)
	require.NoError(t, err)
	assert.Empty(t, extra)
	assert.LessOrEqual(t, len(missing), 1, missing)
	assert.False(t, len(missing) > 0 && taxonomy.Exact, "exact without %s", missing)
}

func TestATypicalMargheritaHasNoMeat(t *testing.T) {
	text := "imports: [" + unpackedPizza(t) + "]\ndefeasible: [T(Pizza) ⊑ ∃hasTopping.MeatTopping]"
	kb, err := multipref.OpenText(t.Context(), "meat.yaml", text, multipref.Options{})
	require.NoError(t, err)
	for _, semantics := range []multipref.Semantics{multipref.Multipref, multipref.RationalClosure, multipref.Lexicographic} {
		r, err := kb.Under(t.Context(), semantics)
		require.NoError(t, err)
		for query, reason := range map[string]string{
			"T(Pizza) ⊑ ∃hasTopping.MeatTopping":       "by-default",
			"T(Margherita) ⊑ ¬∃hasTopping.MeatTopping": "strict",
			"T(Margherita) ⊑ ∃hasTopping.MeatTopping":  "overridden",
		} {
			why, err := r.Explain(t.Context(), query)
			require.NoError(t, err)
			assert.Equal(t, reason, why.Reason, "%s under %s", query, semantics)
			if why.Reason == "by-default" {
				continue
			}
			var cited []string
			for _, step := range why.Steps {
				for _, evidence := range step.Axioms {
					cited = append(cited, evidence.Axiom)
				}
			}
			assert.Contains(t, cited, "Margherita ⊑ ∀hasTopping.(MozzarellaTopping ⊔ TomatoTopping)", "%s under %s", query, semantics)
		}
	}
}
