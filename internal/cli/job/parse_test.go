package job

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
)

var seventhLine = dl.Pos{Source: &dl.Source{Path: "jobs"}, Line: 7}

func TestKeysOverrideTheDefaults(t *testing.T) {
	defaults := Job{Source: Source{Folder: "in/", Options: multipref.Options{Strict: true, MaxNesting: 9}}, Semantics: "ckr", Timeout: time.Hour}
	j, err := Parse(`{"id": 12345678901234567890, "files": ["./a.yaml", "/b.owl"], "query": "A ⊑ B", "semantics": null, "timeout": 0.5, `+
		`"strict": false, "engine": "reference", "catalog": "c.xml", "meta": {"expected": [1]}}`+"\r\n", seventhLine, defaults)
	require.NoError(t, err)
	assert.Equal(t, Job{
		ID: "12345678901234567890", Op: "check", Query: "A ⊑ B", Semantics: "ckr", Timeout: 500 * time.Millisecond,
		StatedFiles: []string{"./a.yaml", "/b.owl"}, Meta: []byte(`{"expected": [1]}`),
		Source: Source{Files: []string{"in/a.yaml", "/b.owl"}, Folder: "in/", Options: multipref.Options{Reference: true, Catalog: "in/c.xml", MaxNesting: 9}},
	}, j)

	j, err = Parse(`{"files": "a.yaml", "timeout": "2m"}`, seventhLine, Job{})
	require.NoError(t, err)
	assert.Equal(t, Job{Op: "check", Source: Source{Files: []string{"a.yaml"}}, StatedFiles: []string{"a.yaml"}, Timeout: 2 * time.Minute}, j)
}

func TestFaultsHaveTheirPlaceAndKeepTheID(t *testing.T) {
	for line, want := range map[string]string{
		`{"id": "⊑", "semantic": "ckr"}`:          `jobs:7:13: unknown key "semantic"; did you mean "semantics"?`,
		`{"expected": true, "id": "⊑"}`:           `jobs:7:2: unknown key "expected"; put notes of your own under "meta"`,
		`{"id": "⊑", "query": "a", "query": "b"}`: `jobs:7:27: the key "query" is repeated`,
		`{"id": "⊑", "query": ["a"]}`:             `jobs:7:13: "query" must be a string`,
		`{"id": "⊑", "files": ["a", 1]}`:          `"files" must be a list of paths`,
		`{"id": "⊑", "timeout": -1}`:              `"timeout" must be`,
		`{"id": "⊑", "timeout": "soon"}`:          `"timeout" must be`,
		`{"id": "⊑", "engine": "fast"}`:           `"engine" must be`,
		`{"id": "⊑", "files": "a", "text": ""}`:   `both "files" and "text"`,
		`{"id": "⊑", "query": "a",}`:              `jobs:7:26: bad JSON`,
		`{"id": "⊑", "query": "a`:                 `bad JSON: unexpected end`,
		`{"id": "⊑"} {"id": "b"}`:                 `jobs:7:13: bad JSON`,
		`{"id": "⊑", "query": "` + "\xe9" + `"}`:  `not UTF-8`,
	} {
		j, err := Parse(line, seventhLine, Job{})
		assert.ErrorContains(t, err, want, line)
		assert.Equal(t, "⊑", j.ID.Text(), line)
	}
	for _, line := range []string{`{"id": [1]}`, `{"id": true}`, `[]`, `null`, `check`} {
		j, err := Parse(line, seventhLine, Job{})
		assert.Error(t, err, line)
		assert.Empty(t, j.ID, line)
	}
}

func TestEveryTruncatedLineIsAFault(t *testing.T) {
	const line = `{"id": -1.5e3, "files": ["a", "b"], "query": "T(A) ⊑ \"B\"", "meta": {"x": null}, "strict": true}`
	for size := range len(line) {
		_, err := Parse(line[:size], seventhLine, Job{})
		assert.Error(t, err, line[:size])
	}
	_, err := Parse("{"+strings.Repeat(`"x": 1, `, 1000)+`"id": 1}`, seventhLine, Job{})
	assert.Len(t, err, mostFaults)
}
