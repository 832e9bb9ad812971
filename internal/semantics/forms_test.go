package semantics_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/encode"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/semantics"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/solver"
)

// A form is a strict query, with assertions about a fresh or a named individual that contradict the strict axioms just
// when it is entailed. A query with several such denials is entailed when each does.
type form struct {
	query   string
	denials []string
}

func strictForms(g *eltest.Generator) []form {
	c, d, p := "("+strings.ReplaceAll(g.Subject(), "¬", "")+")", g.Property(), g.Property()
	f := fmt.Sprintf
	return []form{
		{f("%s ⊑ %s", c, p), []string{f("(%s ⊓ ¬%s)(x)", c, p)}},
		{f("%s ⊑ ¬%s", c, p), []string{f("(%s ⊓ %s)(x)", c, p)}},
		{f("%s ⊑ ¬%s", d, p), []string{f("(%s ⊓ %s)(x)", d, p)}},
		{f("%s ⊑ ¬%s ⊔ %s", c, d, p), []string{f("(%s ⊓ %s ⊓ ¬%s)(x)", c, d, p)}},
		{f("%s ⊑ ⊥", c), []string{f("%s(x)", c)}},
		{f("%s ⊔ %s ⊑ %s", c, d, p), []string{f("(%s ⊓ ¬%s)(x)", c, p), f("(%s ⊓ ¬%s)(x)", d, p)}},
		{f("%s ≡ %s", d, p), []string{f("(%s ⊓ ¬%s)(x)", d, p), f("(%s ⊓ ¬%s)(x)", p, d)}},
		{f("%s DisjointWith %s", d, p), []string{f("(%s ⊓ %s)(x)", d, p)}},
		{f("r Domain %s", p), []string{f("(∃r.⊤ ⊓ ¬%s)(x)", p)}},
		{f("r Range %s", p), []string{f("(∃r.¬%s)(x)", p)}},
		{"r ⊑ s", []string{"(∃r.Fresh ⊓ ¬∃s.Fresh)(x)"}},
		{"r ∘ r ⊑ r", []string{"(∃r.∃r.Fresh ⊓ ¬∃r.Fresh)(x)"}},
		{f("(%s)(a)", p), []string{f("(¬%s)(a)", p)}},
		{f("(¬%s)(b)", p), []string{f("(%s)(b)", p)}},
		{"r(a, b)", []string{"¬r(a, b)"}},
		{"¬r(b, c)", []string{"r(b, c)"}},
	}
}

// hasCounterexample reports whether some answer set of a program has the atom counterexample. Under #minimize only the optimum counts.
func hasCounterexample(t *testing.T, program *asp.Program, optimum bool) (found bool) {
	control, err := solver.New()
	require.NoError(t, err)
	defer control.Close()
	require.NoError(t, control.Add(t.Context(), program.String()))
	require.NoError(t, control.Ground(t.Context(), "base"))
	_, err = control.Solve(t.Context(), nil, func(m *solver.Model) bool {
		found = slices.ContainsFunc(m.Shown(), func(atom asp.Term) bool { return atom.Name() == "counterexample" })
		return optimum || !found
	})
	require.NoError(t, err)
	return found
}

// Defaults that empty no concept have no say in a strict query, so the strict axioms alone are the oracle.
func TestEveryEngineAnswersEveryStrictForm(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range eltest.Seeds(30) {
		g := eltest.NewGenerator(seed)
		g.Individuals = true
		text := g.KB()
		kb := eltest.KB(t, text)
		strict, _ := eltest.Split(kb)
		for _, name := range []string{"multipref", "rational-closure", "lexicographic", "inheritance"} {
			entry, _ := semantics.Find(name)
			fast, err := entry.OverAxioms(t.Context(), kb, engine.Config{})
			require.NoError(t, err)
			reference, err := entry.OverAxioms(t.Context(), kb, engine.Config{Reference: true})
			require.NoError(t, err)
			if eltest.Least(strict) == nil || len(fast.Report().Warnings)+len(fast.Report().Skipped)+len(reference.Report().Skipped) > 0 {
				continue
			}
			for _, form := range strictForms(g) {
				about := fmt.Sprintf("seed %d, %s:\n%s\n%s", seed, name, text, form.query)
				want := !slices.ContainsFunc(form.denials, func(denial string) bool {
					denied, _ := eltest.Split(eltest.KB(t, denial))
					return eltest.Least(slices.Concat(strict, denied)) != nil
				})
				verdicts[want]++
				query := eltest.Query(t, kb, "%s", form.query)
				for _, e := range []engine.Engine{fast, reference} {
					answer, err := e.Check(t.Context(), query)
					require.NoError(t, err, about)
					require.Equal(t, want, answer.Entailed, "%T, %s", e, about)
				}
				program, err := encode.Program(t.Context(), kb, query.Query, name, "clingo")
				if len(form.denials) > 1 {
					require.ErrorContains(t, err, "ask for each part by itself", about)
					continue
				}
				require.NoError(t, err, about)
				require.Equal(t, want, !hasCounterexample(t, program, name != "multipref"), "program, "+about)
			}
		}
	}
	require.Greater(t, min(verdicts[true], verdicts[false]), 40)
}

func TestProgramsDoNotDropContexts(t *testing.T) {
	kb := eltest.KB(t, "T(Bird) ⊑ Flies")
	kb.Contexts = []dl.Context{{Name: dl.OwnName("zoo"), Statements: eltest.KB(t, "Bird(tweety)").Statements}}
	kb.Vocabulary.Declare(dl.OwnName("zoo"), dl.KindContext)
	query := eltest.Query(t, kb, "Flies(tweety)").Query
	_, err := encode.Base(t.Context(), kb, query)
	require.ErrorContains(t, err, "has contexts")
	program, err := encode.Program(t.Context(), kb, query, "ckr", "clingo")
	require.NoError(t, err)
	require.Contains(t, program.String(), "zoo")
}
