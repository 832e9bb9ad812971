package batch

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
)

func TestRetryingRunsOnlyTheUnknownRowsAgain(t *testing.T) {
	b := newBench(t, line(1, "birds.yaml", "Bird ⊑ Bird"), line(2, "birds.yaml", "Bird ⊑ Bird"), line(3, "birds.yaml", "Bird ⊑ Bird"))
	for _, format := range []Format{CSV, JSON} {
		var earlier strings.Builder
		require.NoError(t, format.writeHeader(&earlier))
		for _, row := range []Row{{ID: "1", Verdict: multipref.Unknown}, {ID: "2", Verdict: multipref.Error}, {ID: "9", Verdict: multipref.Unknown}} {
			row.Query = "Bird ⊑ Bird"
			require.NoError(t, format.write(&earlier, row))
		}
		b.write("out", earlier.String()+"torn")
		config := b.config(format)
		config.Output, config.Resume, config.RetryUnknown = b.path("out"), true, true
		verdicts := map[string]multipref.Verdict{}
		rows := b.start(config)()
		for _, row := range rows {
			verdicts[row.ID.Text()] = row.Verdict
		}
		assert.Len(t, rows, 4)
		// The job 9 is not in the manifest, so nothing would replace its row.
		assert.Equal(t, map[string]multipref.Verdict{"1": "entailed", "2": "error", "3": "entailed", "9": "unknown"}, verdicts)
	}
}

func TestRowsKeepTheFilesAndTheMeta(t *testing.T) {
	b := newBench(t, line(1, "birds.yaml", "Bird ⊑ Bird", "meta", map[string]any{"size": 12345678901234567}), line(2, "birds.yaml", "", "meta", "=x"))
	rows := b.start(b.config(JSON))()
	assert.Equal(t, []string{"birds.yaml"}, rows[0].Files)
	assert.Equal(t, `{"size":12345678901234567}`, string(rows[0].Meta))
	assert.Equal(t, `"=x"`, string(rows[1].Meta), "a job that cannot run keeps it too")
	cells := CSV.cells(rows[1])
	assert.Equal(t, []string{"birds.yaml", "'=x"}, cells[len(cells)-2:])
}
