package defeasible_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/budget"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/semantics"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

var (
	orders      = []string{"multipref", "rational-closure", "lexicographic", "system-w", "inheritance"}
	individuals = []string{"a", "b", "c"}
)

func prepare(t *testing.T, name string, kb *dl.KB) *defeasible.Engine {
	t.Helper()
	entry, _ := semantics.Find(name)
	e, err := entry.OverAxioms(t.Context(), kb, engine.Config{})
	require.NoError(t, err)
	return e.(defeasible.Provider).Defeasible()
}

func entails(t *testing.T, e *defeasible.Engine, format string, args ...any) bool {
	t.Helper()
	answer, err := e.Check(t.Context(), eltest.Query(t, e.KB(), format, args...))
	require.NoError(t, err)
	return answer.Entailed
}

func presumedInstances(t *testing.T, e *defeasible.Engine, concept string) (names []string) {
	t.Helper()
	found, err := e.Instances(t.Context(), engine.Subject{Concept: eltest.Concept(t, e.KB(), concept), Presumably: true}, "")
	require.NoError(t, err)
	for _, name := range found {
		names = append(names, name.Local())
	}
	return names
}

// A society writes small knowledge bases in which three individuals link to each other and get in each other's way.
type society struct{ *rand.Rand }

func (g society) pick(options ...string) string { return options[g.IntN(len(options))] }
func (g society) kind() string                  { return g.pick("A", "B", "C") }
func (g society) name() string                  { return g.pick("P", "Q", "R") }
func (g society) role() string                  { return g.pick("r", "r", "s", "t") }
func (g society) individual() string            { return g.pick(individuals...) }

// linked returns a concept about the successors, which either side of an inclusion can have.
func (g society) linked() string {
	nominal := "{" + g.individual() + "}"
	filler := g.pick(g.name(), g.name(), g.name(), g.name(), nominal, "∃"+g.role()+"."+g.pick(g.name(), nominal))
	return "∃" + g.role() + "." + filler
}

func (g society) property() string { return g.pick(g.name(), g.name(), g.linked()) }

// kb writes no link and no nominal unless linked is set.
func (g society) kb(linked bool) string {
	var lines []string
	some := func(least, most int, line func() string) {
		for range least + g.IntN(most-least+1) {
			if text := line(); linked || !strings.Contains(text, "{") {
				lines = append(lines, text)
			}
		}
	}
	some(0, 2, func() string { return g.pick("B ⊑ A", "C ⊑ B", "C ⊑ A") })
	some(1, 3, func() string {
		return g.name() + " ⊓ " + g.pick(g.linked(), g.linked(), g.kind()+" ⊓ "+g.name()) + " ⊑ ⊥"
	})
	some(0, 3, func() string {
		return g.pick(g.linked(), g.name()) + " ⊑ " + g.pick(g.property(), g.property(), g.kind())
	})
	if g.IntN(2) == 0 {
		some(0, 2, func() string { return g.role() + g.pick(" Range ", " Range ", " Domain ") + g.pick(g.name(), g.kind()) })
	} else {
		some(0, 3, func() string { return g.pick(g.role()+" ∘ "+g.role(), g.role()) + " ⊑ " + g.role() })
	}
	some(3, 6, func() string {
		subject := g.pick(g.kind(), g.kind(), g.kind(), g.kind(), g.property(), "⊤")
		return "T(" + subject + ") ⊑ " + g.pick(g.name(), g.name(), g.property(), "¬"+g.property()) + g.pick("", "", " @1")
	})
	for _, individual := range individuals {
		some(1, 2, func() string { return g.kind() + "(" + individual + ")" })
	}
	if linked {
		some(2, 5, func() string { return g.role() + "(" + g.individual() + ", " + g.individual() + ")" })
	}
	return strings.Join(lines, "\n")
}

// A claim is the concept ¬has ⊔ lacks.
type claim struct{ has, lacks string }

func (c claim) String() string {
	if c.has == "⊤" {
		return c.lacks
	}
	return fmt.Sprintf("¬(%s) ⊔ %s", c.has, c.lacks)
}

func (g society) claims() []claim {
	return []claim{
		{"⊤", "P"}, {"⊤", "Q"}, {"⊤", g.linked()}, {"⊤", g.property() + " ⊔ " + g.property()}, {"⊤", "∃" + g.role() + ".(" + g.name() + " ⊓ " + g.property() + ")"},
		{g.name(), "⊥"}, {g.kind(), "⊥"}, {g.linked(), "⊥"}, {g.pick(g.kind(), g.property()), g.property()},
		{"∃" + g.role() + ".(" + g.kind() + " ⊓ ¬" + g.property() + ")", "⊥"},
	}
}

func TestPresumptionsFollowTheDefinition(t *testing.T) {
	var beyondStrict, unlikePrototype, contested int
	for seed := range eltest.Seeds(100) {
		g := society{rand.New(rand.NewPCG(seed, 7))}
		text := g.kb(true)
		// Every fourth knowledge base gives b a second name, which the definition need not know.
		written := text
		if seed%4 == 0 {
			written = strings.Replace(strings.Replace(text, "(b", "(d", 1), "{b}", "{d}", 1) + "\nd = b"
		}
		claims := g.claims()
		for _, order := range orders {
			e, plain := prepare(t, order, eltest.KB(t, written)), prepare(t, order, eltest.KB(t, text))
			if e.Consistent() != nil || len(e.Report().Skipped) > 0 || written != text && order == "inheritance" {
				continue
			}
			models := bestModels(t, order, plain)
			for _, c := range claims {
				var want []string
				for _, individual := range individuals {
					holds := models.entail(c, individual)
					require.Equal(t, holds, entails(t, e, "presumably (%s)(%s)", c, individual), "seed %d, %s, (%s)(%s)\n%s", seed, order, c, individual, written)
					if holds {
						want = append(want, individual)
					}
					if order == "multipref" {
						beyondStrict += count(holds && !entails(t, e, "(%s)(%s)", c, individual))
						unlikePrototype += count(holds != entails(t, e, "T({%s}) ⊑ %s", individual, c))
					}
				}
				if written != text && slices.Contains(want, "b") {
					want = append(want, "d")
				}
				require.Equal(t, want, presumedInstances(t, e, c.String()), "seed %d, %s, %s\n%s", seed, order, c, written)
			}
			contested += count(len(models.best) > 1)
		}
	}
	assert.Greater(t, beyondStrict, 100)
	assert.Greater(t, unlikePrototype, 50)
	assert.Greater(t, contested, 30)
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

func TestTheTableauPresumesWhatELDoes(t *testing.T) {
	compared := 0
	for seed := range eltest.Seeds(40) {
		g := society{rand.New(rand.NewPCG(seed, 9))}
		text, order := g.kb(seed%4 != 0), orders[seed/4%4]
		kb := eltest.KB(t, text)
		inEL := prepare(t, order, kb)
		ctx, steps := budget.New(t.Context(), budget.Unlimited)
		defer steps.Close()
		entry, _ := semantics.Find(order)
		prepared, err := entry.OverAxioms(ctx, kb, engine.Config{Tableau: steps})
		require.NoError(t, err)
		// EL ranks a class without seeing the ranges that only it would put an individual in.
		if report := inEL.Report(); inEL.Consistent() != nil || len(report.Skipped)+len(report.Approximations) > 0 {
			continue
		}
		tableau := prepared.(defeasible.Provider).Defeasible()
		for _, c := range g.claims() {
			want, got, individual := presumedInstances(t, inEL, c.String()), presumedInstances(t, tableau, c.String()), g.individual()
			holds := entails(t, tableau, "presumably (%s)(%s)", c, individual)
			if len(tableau.Approximated(nil)) == 0 {
				compared++
				require.Equal(t, want, got, "seed %d, %s, %s\n%s", seed, order, c, text)
				require.Equal(t, slices.Contains(want, individual), holds, "seed %d, %s, (%s)(%s)\n%s", seed, order, c, individual, text)
			}
		}
	}
	assert.Greater(t, compared, 200)
}

func TestWithoutLinksAPresumptionIsAboutThePrototype(t *testing.T) {
	for seed := range eltest.Seeds(60) {
		g := society{rand.New(rand.NewPCG(seed, 8))}
		text := g.kb(false)
		claims := slices.DeleteFunc(g.claims(), func(c claim) bool { return strings.Contains(c.String(), "{") })
		for _, order := range append(slices.Clip(orders), "relevant", "basic-relevant") {
			e := prepare(t, order, eltest.KB(t, text))
			for i := 0; i < len(claims) && e.Consistent() == nil; i++ {
				individual := g.individual()
				require.Equal(t, entails(t, e, "T({%s}) ⊑ %s", individual, claims[i]), entails(t, e, "presumably (%s)(%s)", claims[i], individual),
					"seed %d, %s, (%s)(%s)\n%s", seed, order, claims[i], individual, text)
			}
		}
	}
}

func TestPresumptionsAboutNamesAndEquality(t *testing.T) {
	kb := eltest.KB(t, `
		Penguin ⊑ Bird
		T(⊤) ⊑ Real
		T(Bird) ⊑ Flies
		T(Penguin) ⊑ ¬Flies
		T(Penguin) ⊑ ∃r.{pole}
		r Range Cold
		Bird(tweety)
		Bird(polly)
		Penguin(pio)`)
	for _, order := range orders {
		e := prepare(t, order, kb)
		for query, want := range map[string]bool{
			"Real(stranger)":           true,
			"Flies(stranger)":          false,
			"(Odd ⊔ ¬Odd)(stranger)":   true,
			"{stranger}(stranger)":     true,
			"r(pio, pole)":             true,
			"r(tweety, pole)":          false,
			"¬r(tweety, pole)":         false,
			"Cold(pole)":               true,
			"¬Penguin(tweety)":         true,
			"(¬{pio})(tweety)":         true,
			"(¬{polly})(tweety)":       false,
			"(¬{polly} ⊔ Flies)(pole)": true,
		} {
			assert.Equal(t, want, entails(t, e, "presumably %s", query), "%s, %s", order, query)
		}
	}
}

// The conflicts about P and those about Q are independent, but a and b each count their defaults in both.
func TestAnIndividualTradesAcrossParts(t *testing.T) {
	e := prepare(t, "lexicographic", eltest.KB(t, `
		T(A1) ⊑ P
		T(A2) ⊑ Q
		T(B) ⊑ U
		T(B) ⊑ V
		T(C) ⊑ W
		P ⊓ ∃r.U ⊑ ⊥
		Q ⊓ ∃r.V ⊑ ⊥
		P ⊓ ∃s.W ⊑ ⊥
		(A1 ⊓ A2)(a)
		B(b)
		C(c)
		r(a, b)
		s(a, c)`))
	// Keeping P for a and V for b costs c its W. Keeping Q and U instead is as good for both, and better for c.
	assert.True(t, entails(t, e, "presumably (¬(P ⊓ ∃r.V))(a)"))
	assert.False(t, entails(t, e, "presumably (¬(P ⊓ Q))(a)"))
}
