package dltest

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
)

// A KB is a parsed knowledge base.
type KB struct {
	*dl.KB
	t    testing.TB
	text string
}

var roleNames, dataProperties = []string{"r", "s", "t", "f", "g", "h"}, []string{"p", "q"}

// Parse reads one axiom a line. A default may end in its rank, as in "T(A) ⊑ B @1".
// The names r, s, t, f, g and h are roles, and p and q data properties.
func Parse(t testing.TB, text string) KB {
	t.Helper()
	kb := KB{&dl.KB{Vocabulary: &dl.Vocabulary{}}, t, text}
	for _, name := range roleNames {
		kb.Vocabulary.Declare(dl.OwnName(name), dl.KindRole)
	}
	for _, name := range dataProperties {
		kb.Vocabulary.Declare(dl.OwnName(name), dl.KindDataProperty)
	}
	for i, line := range strings.Split(text, "\n") {
		line, rank, _ := strings.Cut(line, " @")
		at := dl.Pos{Source: &dl.Source{Path: "kb"}, Line: int32(i + 1), Column: 1}
		axioms, err := kb.parser().Axioms(line, at)
		require.NoError(t, err, line)
		for _, axiom := range axioms {
			statement := dl.NewStatement(axiom, at, false)
			statement.Text = line
			statement.Rank, _ = strconv.Atoi(rank)
			kb.Statements = append(kb.Statements, statement)
		}
	}
	require.NoError(t, kb.Vocabulary.Adopt(kb.Statements))
	return kb
}

func (kb KB) parser() *dl.Parser { return &dl.Parser{Vocabulary: kb.Vocabulary} }

// Query parses a query.
func (kb KB) Query(text string) dl.Axiom {
	kb.t.Helper()
	query, err := kb.parser().Query(text, dl.Pos{})
	require.NoError(kb.t, err, text)
	return query.Axiom
}

// Concept parses a concept.
func (kb KB) Concept(text string) dl.Concept {
	kb.t.Helper()
	concept, err := kb.parser().Concept(text, dl.Pos{})
	require.NoError(kb.t, err, text)
	return concept
}

// Strict returns the axioms that are not defaults.
func (kb KB) Strict() (axioms []dl.Axiom) {
	for _, statement := range kb.Statements {
		if !statement.Defeasible {
			axioms = append(axioms, statement.Axiom)
		}
	}
	return axioms
}

// YAML writes the knowledge base with each axiom on the line where it was.
func (kb KB) YAML() string {
	var lines []string
	for line := range strings.SplitSeq(kb.text, "\n") {
		axiom, rank, ranked := strings.Cut(line, " @")
		if ranked {
			lines = append(lines, fmt.Sprintf("{axiom: %q, rank: %s}", axiom, rank))
		} else {
			lines = append(lines, strconv.Quote(axiom))
		}
	}
	// A range that says nothing is how YAML declares a data property.
	for _, name := range dataProperties {
		if strings.Contains(kb.text, "("+name+" ") || strings.Contains(kb.text, "(p ") || strings.Contains(kb.text, "(q ") {
			lines = append(lines, strconv.Quote(name+" Range rdfs:Literal"))
		}
	}
	return "{strict: [" + strings.Join(lines, ",\n  ") + "],\n  roles: [" + strings.Join(roleNames, ", ") + "]}\n"
}
