package sroel

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/load"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A full engine has every method that the engines share.
type full interface {
	engine.Engine
	engine.Profiler
	engine.Retriever
	engine.Classifier
	Emit(context.Context, io.Writer, engine.Query, engine.Dialect) error
	Relevant(engine.Query) []*dl.Statement
}

var _ engine.Ranker = (*Closure)(nil)

// A builder makes one of the engines.
type builder func(t testing.TB, kb *dl.KB, reference bool) full

func entailmentOf(t testing.TB, kb *dl.KB, reference bool) full {
	e, err := NewEntailment(t.Context(), kb, engine.Config{Reference: reference})
	require.NoError(t, err)
	return e
}

func closureOf(t testing.TB, kb *dl.KB, reference bool) full {
	c, err := NewClosure(t.Context(), kb, engine.Config{Reference: reference})
	require.NoError(t, err)
	return c
}

// read makes a knowledge base of axioms, one a line. The roles r, s, u and U are declared.
func read(t testing.TB, axioms string) *dl.KB {
	t.Helper()
	text := "prefixes: {owl: \"http://www.w3.org/2002/07/owl#\"}\nroles: [r, s, u, U]\n"
	sections := map[bool]string{}
	for line := range strings.Lines(axioms) {
		if line = strings.TrimSpace(line); line != "" {
			isAssertion := !strings.ContainsAny(line, "⊑≡") && strings.ContainsAny(line, "(=≠")
			isAssertion = isAssertion && !strings.HasPrefix(line, "Dis(") && !strings.HasPrefix(line, "I")
			sections[isAssertion] += "  - \"" + line + "\"\n"
		}
	}
	in, err := load.Text(t.Context(), "kb.yaml", text+"strict:\n"+sections[false]+"assertions:\n"+sections[true], load.Options{})
	require.NoError(t, err, axioms)
	kb, _, err := in.KB()
	require.NoError(t, err, axioms)
	return kb
}

func queryOf(t testing.TB, kb *dl.KB, text string) engine.Query {
	t.Helper()
	q, err := (&dl.Parser{Vocabulary: kb.Vocabulary}).Query(text, dl.Pos{})
	require.NoError(t, err, text)
	return engine.Query{Query: q, Text: text}
}

func subjectOf(t testing.TB, kb *dl.KB, text string) engine.Subject {
	t.Helper()
	c, err := (&dl.Parser{Vocabulary: kb.Vocabulary}).Concept(text, dl.Pos{})
	require.NoError(t, err, text)
	return engine.Subject{Concept: c, Text: text}
}

const (
	yes          = "entailed"
	no           = "not entailed"
	vacuous      = "vacuous"
	inconsistent = "inconsistent"
	refused      = "refused"
)

func verdict(t testing.TB, e engine.Engine, q engine.Query) string {
	t.Helper()
	answer, err := e.Check(t.Context(), q)
	if _, ok := errors.AsType[*engine.Inconsistent](err); ok {
		return inconsistent
	}
	if _, ok := errors.AsType[dl.Diagnostic](err); ok {
		return refused
	}
	require.NoError(t, err)
	switch {
	case answer.Vacuous:
		return vacuous
	case answer.Entailed:
		return yes
	}
	return no
}

// expect checks verdicts on the module and on the whole knowledge base.
func expect(t *testing.T, build builder, axioms string, want map[string]string) {
	t.Helper()
	kb := read(t, axioms)
	for _, reference := range []bool{false, true} {
		e := build(t, kb, reference)
		assert.Empty(t, e.Report().Skipped)
		for query, expected := range want {
			assert.Equal(t, expected, verdict(t, e, queryOf(t, kb, query)), "%s (reference: %v)", query, reference)
		}
	}
}

func texts(statements []*dl.Statement) []string { return mapped(statements, dl.Printer{}.Statement) }
