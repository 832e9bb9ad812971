// Package eltest is for tests: random defeasible EL knowledge bases, and a
// naive reasoner that shares no code with the real ones.
package eltest

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Seeds returns how many seeds a property test tries: its usual number, times MULTIPREF_TEST_SCALE if that is set.
func Seeds(usual int) uint64 {
	scale, _ := strconv.Atoi(os.Getenv("MULTIPREF_TEST_SCALE"))
	return uint64(usual * max(scale, 1))
}

// Shortened is a third of a number of seeds under -short, for tests whose oracle is slow under the race detector.
func Shortened(usual int) int {
	if testing.Short() {
		return (usual + 2) / 3
	}
	return usual
}

// KB parses one axiom a line. A default may end in its rank, as in "T(A) ⊑ B @1". The names r, s and t are roles,
// and age, size and flag are data properties.
func KB(t testing.TB, text string) *dl.KB {
	t.Helper()
	kb := &dl.KB{Vocabulary: &dl.Vocabulary{}}
	for _, role := range []string{"r", "s", "t"} {
		kb.Vocabulary.Declare(dl.OwnName(role), dl.KindRole)
	}
	for _, property := range []string{"age", "size", "flag"} {
		kb.Vocabulary.Declare(dl.OwnName(property), dl.KindDataProperty)
	}
	parser, source := dl.Parser{Vocabulary: kb.Vocabulary}, &dl.Source{Path: "kb", Text: text}
	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimSpace(line)
		if line == "" {
			continue
		}
		line, rank, _ := strings.Cut(line, " @")
		at := dl.Pos{Source: source, Line: int32(i + 1), Column: 1}
		axiom, err := parser.Axiom(line, at)
		require.NoError(t, err, line)
		statement := dl.NewStatement(axiom, at, false)
		statement.Text = line
		statement.Rank, _ = strconv.Atoi(rank)
		kb.Statements = append(kb.Statements, statement)
	}
	require.NoError(t, kb.Vocabulary.Adopt(kb.Statements))
	return kb
}

// Query parses a query about a knowledge base.
func Query(t testing.TB, kb *dl.KB, format string, args ...any) engine.Query {
	t.Helper()
	text := fmt.Sprintf(format, args...)
	query, err := (&dl.Parser{Vocabulary: kb.Vocabulary}).Query(text, start(text))
	require.NoError(t, err, text)
	return engine.Query{Query: query, Text: text}
}

// Concept parses a concept of a knowledge base.
func Concept(t testing.TB, kb *dl.KB, text string) dl.Concept {
	t.Helper()
	concept, err := (&dl.Parser{Vocabulary: kb.Vocabulary}).Concept(text, start(text))
	require.NoError(t, err, text)
	return concept
}

func start(text string) dl.Pos {
	return dl.Pos{Source: &dl.Source{Path: "query", Text: text}, Line: 1, Column: 1}
}
