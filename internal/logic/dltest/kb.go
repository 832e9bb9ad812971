package dltest

import (
	"fmt"
	"regexp"
	"slices"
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
	// data is set if queries may use the data properties.
	data bool
}

var roleNames, dataProperties = []string{"r", "s", "t", "f", "g", "h"}, []string{"p", "q"}

var dataProperty = regexp.MustCompile(`\b[pq]\b`)

// Parse reads one axiom a line. A default may end in its rank, as in "T(A) ⊑ B @1".
// The names r, s, t, f, g and h are roles, and p and q data properties.
func Parse(t testing.TB, text string) KB {
	t.Helper()
	kb := KB{&dl.KB{Vocabulary: &dl.Vocabulary{}}, t, text, dataProperty.MatchString(text)}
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
	if kb.data {
		for _, name := range dataProperties {
			lines = append(lines, strconv.Quote(name+" Range rdfs:Literal"))
		}
	}
	return "{strict: [" + strings.Join(lines, ",\n  ") + "],\n  roles: [" + strings.Join(roleNames, ", ") + "]}\n"
}

// Draw parses a knowledge base of the generator. By chance alone most have an empty class, about which every query is
// entailed, so three times in four it tries for one that has none.
func (g *Generator) Draw(t testing.TB) (kb KB) {
	t.Helper()
	tries := 20
	if g.IntN(4) == 0 {
		tries = 1
	}
	for range tries {
		g.stock, g.defaults, g.hints = nil, nil, nil
		kb = Parse(t, g.KB())
		kb.data = g.has(Data)
		o, err := RationalClosure(kb.Statements)
		if err != nil || o.Consistent && !slices.ContainsFunc(o.Defaults, func(d Default) bool { return d.Rank == Infinite }) {
			break
		}
	}
	return kb
}
