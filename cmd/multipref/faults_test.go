package main

import (
	"bytes"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestFaults runs the small inputs that are easy to misread. Each row gives the arguments of
// check, a query, its verdict, and a text that the JSON result must hold outside the query.
func TestFaults(t *testing.T) {
	t.Chdir("../../testdata/faults")
	table, err := os.ReadFile("cases.tsv")
	require.NoError(t, err)
	for _, line := range strings.Split(strings.TrimRight(string(table), "\n"), "\n")[1:] {
		fields := append(strings.Split(line, "\t"), "") // an editor may trim the last tab
		arguments, query, verdict, says := fields[0], fields[1], fields[2], fields[3]
		t.Run(arguments, func(t *testing.T) {
			var stdout, stderr bytes.Buffer
			command := append([]string{"multipref", "check", "--format", "json", "--query", query}, strings.Fields(arguments)...)
			run(t.Context(), command, strings.NewReader(""), &stdout, &stderr)
			var result map[string]any
			require.NoError(t, json.Unmarshal(stdout.Bytes(), &result), stderr.String())
			assert.Equal(t, verdict, result["verdict"], stdout.String())
			delete(result, "query")
			shown, err := json.Marshal(result)
			require.NoError(t, err)
			assert.Contains(t, string(shown), says)
		})
	}
}
