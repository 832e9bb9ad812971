package multipref_test

import (
	"compress/gzip"
	"encoding/json"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
)

// An infocfCase is a propositional knowledge base, with the answers that InfOCF recorded.
type infocfCase struct {
	Name       string
	Defeasible []string
	Queries    []struct {
		Query         string
		Rational      bool `json:"rational-closure"`
		SystemW       bool `json:"system-w"`
		Lexicographic bool
	}
}

func readInfOCF(t *testing.T) (cases []infocfCase) {
	file, err := os.Open(inCorpus(t, "infocf/cases.jsonl.gz"))
	require.NoError(t, err)
	defer file.Close()
	unpacked, err := gzip.NewReader(file)
	require.NoError(t, err)
	for lines := json.NewDecoder(unpacked); lines.More(); {
		var c infocfCase
		require.NoError(t, lines.Decode(&c))
		cases = append(cases, c)
	}
	return cases
}

// InfOCF has no relevant closures, so those are held to their places between the other answers.
func TestInfOCFAgrees(t *testing.T) {
	t.Parallel()
	asked := 0
	for _, c := range readInfOCF(t) {
		text, err := json.Marshal(map[string][]string{"defeasible": c.Defeasible})
		require.NoError(t, err)
		kb, err := multipref.OpenText(t.Context(), "kb.json", string(text), multipref.Options{})
		require.NoError(t, err, c.Name)
		for _, q := range c.Queries {
			entails := func(semantics multipref.Semantics) bool {
				reasoner, err := kb.Under(t.Context(), semantics)
				require.NoError(t, err, "%s under %s", c.Name, semantics)
				result, err := reasoner.Check(t.Context(), q.Query)
				require.NoError(t, err, "%s under %s: %s", c.Name, semantics, q.Query)
				require.True(t, result.Exact, "%s under %s: %s", c.Name, semantics, q.Query)
				return result.Verdict == multipref.Entailed
			}
			got := []bool{entails(multipref.RationalClosure), entails(multipref.SystemW), entails(multipref.Lexicographic)}
			assert.Equal(t, []bool{q.Rational, q.SystemW, q.Lexicographic}, got, "%s: %s", c.Name, q.Query)
			chain := []bool{q.Rational, entails(multipref.BasicRelevant), entails(multipref.Relevant), q.SystemW}
			for i := 1; i < len(chain); i++ {
				assert.False(t, chain[i-1] && !chain[i], "%s: %s has %v", c.Name, q.Query, chain)
			}
			asked++
		}
	}
	require.Equal(t, 2878, asked)
}
