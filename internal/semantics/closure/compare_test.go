package closure_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/read/load"
)

func TestTheTableInTheManual(t *testing.T) {
	input, err := load.Files(t.Context(), []string{"../../../examples/compare.yaml"}, load.Options{})
	require.NoError(t, err)
	kb, _, err := input.KBContext(t.Context())
	require.NoError(t, err)
	page, err := os.ReadFile("../../../docs/choosing-a-semantics.md")
	require.NoError(t, err)

	table := regexp.MustCompile(`(?ms)^query  .*entailed$`).FindString(string(page))
	rows, gap := strings.Split(table, "\n"), regexp.MustCompile(`  +`)
	require.Len(t, rows, 6)
	x, checked := trial{T: t, kb: kb}, 0
	for column, semantics := range gap.Split(rows[0], -1) {
		if build, ours := constructors[semantics]; ours {
			e := x.engine(build, fast)
			for _, row := range rows[1:] {
				cells := gap.Split(row, -1)
				assert.Equal(t, cells[column] == "entailed", x.answer(e, "%s", cells[0]).Entailed, "%s: %s", semantics, cells[0])
			}
			checked++
		}
	}
	assert.Equal(t, len(constructors), checked)
}
