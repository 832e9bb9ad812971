package multipref_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
)

// inCorpus returns the path of outside data, or skips the test.
func inCorpus(t testing.TB, name string) string {
	t.Helper()
	folder := os.Getenv("MULTIPREF_CORPUS")
	if folder == "" {
		t.Skip("MULTIPREF_CORPUS is not set")
	}
	return filepath.Join(folder, name)
}

func TestConformance(t *testing.T) {
	table, err := os.ReadFile("testdata/conformance/cases.tsv")
	require.NoError(t, err)
	cases := map[string][][]string{}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		cases[fields[0]] = append(cases[fields[0]], fields[1:])
	}
	for file, rows := range cases {
		t.Run(file, func(t *testing.T) {
			files, engines := []string{"testdata/conformance/" + file}, []bool{false, true}
			if file == "organelles.yaml" {
				files, engines = []string{"examples/" + file, inCorpus(t, "go.obo.gz")}, engines[:1]
			}
			for _, reference := range engines {
				kb, err := multipref.Open(t.Context(), files, multipref.Options{Reference: reference})
				require.NoError(t, err)
				for _, row := range rows {
					r, err := kb.Under(t.Context(), multipref.Semantics(row[0]))
					require.NoError(t, err, row)
					result, err := r.Check(t.Context(), row[1])
					require.NoError(t, err, row)
					assert.EqualValues(t, row[2], result.Verdict, "%v, reference engine: %v", row, reference)
				}
			}
		})
	}
}
