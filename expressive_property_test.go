package multipref_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/dltest"
	"github.com/multipref/multipref/internal/logic/eltest"
)

var definitions = []struct {
	name      multipref.Semantics
	semantics dltest.Semantics
}{
	{multipref.Multipref, dltest.Multipref},
	{multipref.RationalClosure, dltest.RationalClosure},
	{multipref.Lexicographic, dltest.Lexicographic},
}

// An oracleTrial is a random knowledge base beyond EL, with a reasoner and an oracle for it under one semantics.
type oracleTrial struct {
	*testing.T
	g         *dltest.Generator
	kb        dltest.KB
	r         *multipref.Reasoner
	semantics dltest.Semantics
	oracle    *dltest.Oracle
	// seen counts what was compared, over all seeds.
	seen map[string]int
}

// againstTheOracle runs a test for each seed and semantics, and requires that it has seen each of some things.
func againstTheOracle(t *testing.T, seeds int, options multipref.Options, test func(oracleTrial), wanted ...string) {
	seen := map[string]int{}
	for seed := range eltest.Seeds(eltest.Shortened(seeds)) {
		for _, definition := range definitions {
			t.Run(fmt.Sprint(seed, "/", definition.name), func(t *testing.T) {
				g := dltest.NewGenerator(seed)
				kb := g.Draw(t)
				logOnFailure(t, kb.YAML())
				oracle, err := definition.semantics(kb.Statements)
				if tooLarge(t, err) {
					return
				}
				options.Semantics = definition.name
				test(oracleTrial{t, g, kb, reasonerOf(t, "kb.yaml", kb.YAML(), options), definition.semantics, oracle, seen})
			})
		}
	}
	t.Log(seen)
	for _, what := range wanted {
		assert.Positive(t, seen[what], what)
	}
}

func logOnFailure(t *testing.T, text string) {
	t.Cleanup(func() {
		if t.Failed() {
			t.Log("\n" + text)
		}
	})
}

func reasonerOf(t *testing.T, name, text string, options multipref.Options) *multipref.Reasoner {
	t.Helper()
	kb, err := multipref.OpenText(t.Context(), name, text, options)
	require.NoError(t, err)
	r, err := kb.Under(t.Context(), "")
	require.NoError(t, err)
	return r
}

// tooLarge fails the test on any other error of the oracle.
func tooLarge(t *testing.T, err error) bool {
	t.Helper()
	if errors.Is(err, dltest.ErrTooLarge) {
		return true
	}
	require.NoError(t, err)
	return false
}

// expect holds the oracle's verdict on a query to a claim of the reasoner.
func (t oracleTrial) expect(query string, entailed bool, why string) {
	t.Helper()
	expected, err := t.oracle.Entails(t.kb.Query(query))
	if !tooLarge(t.T, err) {
		assert.Equal(t, expected, entailed, "%s: %s", why, query)
	}
}

func (t oracleTrial) check(query string) {
	result, err := t.r.Check(t.Context(), query)
	if err != nil && t.byDatalog() {
		require.ErrorContains(t, err, "cannot answer a question with", query)
		return
	}
	require.NoError(t, err, query)
	assert.True(t, result.Exact, "not exact: %s", query)
	require.Equal(t, !t.oracle.Consistent, result.Verdict == multipref.Inconsistent, "inconsistent: %s", query)
	t.seen[string(result.Verdict)]++
	if !t.oracle.Consistent {
		return
	}
	t.expect(query, result.Verdict == multipref.Entailed, "verdict")
	inclusion, _ := t.kb.Query(query).(dl.SubClass)
	if typical, ok := inclusion.Sub.(dl.Typical); ok {
		t.expect(dl.Printer{}.Axiom(dl.SubClass{Sub: typical, Super: dl.Bottom{}}), result.Vacuous, "vacuous")
	}
}

// byDatalog is true of the reference engine of rational closure, if it can take the axioms. It then refuses queries beyond its logic.
func (t oracleTrial) byDatalog() bool {
	result, _ := t.r.Check(t.Context(), "T(A) ⊑ A")
	return result.Method == "datalog"
}

func (t oracleTrial) checkQueries() {
	for range 6 {
		t.check(t.g.TypicalQuery())
		t.check(t.g.StrictQuery())
	}
	t.check(t.g.RoleQuery())
	for _, individual := range namesIn(t.kb, dl.KindIndividual) {
		if standsAlone(t.kb, dl.OwnName(individual)) {
			t.seen["prototype"]++
			_, conclusion, _ := strings.Cut(t.g.TypicalQuery(), " ⊑ ")
			t.check("T({" + individual + "}) ⊑ " + conclusion)
		}
	}
}

// standsAlone is true of an individual that nothing points at, whose prototype can therefore be just what it can be.
func standsAlone(kb dltest.KB, individual dl.Name) bool {
	return !slices.ContainsFunc(kb.Strict(), func(axiom dl.Axiom) bool {
		link, _ := axiom.(dl.RoleAssertion)
		same, _ := axiom.(dl.Same)
		return link.Object == individual || slices.Contains(same.Individuals, individual)
	})
}

func TestVerdictsBeyondELAreThoseOfTheOracle(t *testing.T) {
	againstTheOracle(t, 68, multipref.Options{}, oracleTrial.checkQueries, "entailed", "not-entailed", "inconsistent", "prototype")
}

func TestReferenceVerdictsBeyondELAreThoseOfTheOracle(t *testing.T) {
	againstTheOracle(t, 17, multipref.Options{Reference: true}, oracleTrial.checkQueries, "entailed", "not-entailed")
}
