package expressive_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/budget"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/logic/expressive"
)

// decide reports whether some axioms entail a strict query, which statements are in doubt, and whether the steps sufficed.
func decide(t *testing.T, axioms, query string, plain bool, steps int64) (entailed bool, doubts []*dl.Statement, err error) {
	kb := eltest.KB(t, axioms)
	ctx, b := budget.New(t.Context(), steps)
	defer b.Close()
	l := expressive.Logic{Budget: b, Plain: plain}
	theory, _ := l.NewTheory(ctx, kb.Statements)
	questions, construct := l.Questions(eltest.Query(t, kb, "%s", query).Axiom)
	require.Empty(t, construct, query)
	entailed = true
	for _, question := range questions {
		p, _ := theory.Problem(ctx, question)
		entailed = entailed && p.Strictly(0)
	}
	return entailed, theory.(*expressive.Theory).Doubts(), b.Err()
}

func TestEachConstructHasItsMeaning(t *testing.T) {
	for _, c := range []struct{ axioms, entailed, notEntailed string }{
		{"A ⊑ B ⊔ C\nB ⊑ D\nC ⊑ D", "A ⊑ D", "A ⊑ B"},
		{"A ≡ ∀r.B\nr Range B", "⊤ ⊑ A", "⊤ ⊑ B"},
		{"A ⊑ ∃r.B\nB ⊑ ∀r⁻.C", "A ⊑ C", "B ⊑ C"},
		{"A ⊑ ∃r.A ⊓ ∀r.∀r⁻.B", "A ⊑ ∃r.∃r.B", "A ⊑ ∀r.B"},
		{"r ∘ s⁻ ⊑ t\nt Range C", "∃r.∃s⁻.A ⊑ ∃r.∃s⁻.C", "∃s⁻.A ⊑ ∃s⁻.C"},
		{"r ∘ r ⊑ r\nInv(r, r)", "A ⊓ ∃r.⊤ ⊑ ∃r.A", "A ⊑ ∃r.A"},
		{"⊤ ⊑ ∃r.Self", "∀r.A ⊑ A", "A ⊑ ∀r.A"},
		{"⊤ ⊑ ≤1 r.⊤\ns ⊑ r", "∃r.A ⊓ ∃s.B ⊑ ∃s.A", "∃r.A ⊑ ∃s.A"},
		{"A ⊓ B ⊑ ⊥", "≥40 r.A ⊓ ≥40 r.B ⊑ ≥80 r.⊤", "≥40 r.A ⊓ ≥40 r.C ⊑ ≥41 r.⊤"},
		{"X ⊑ ≤1 r.A ⊓ ≤1 r.¬A", "X ⊑ ≤2 r.⊤", "X ⊑ ≤1 r.⊤"},
		{"⊤ ⊑ ≤1 r.⊤\nr(a, b)\nr(a, c)\nB(b)", "B(c)", "B(a)"},
		{"(∀r.B ⊔ ∀r.C)(a)\nr(a, b)\ns(c, b)\n∃s.B ⊔ ∃s.C ⊑ D", "D(c)", "B(b)"},
		{"Adult ≡ age some xsd:integer[>= 18]", "age some xsd:integer[> 17] ⊑ Adult", "age some xsd:decimal[> 17] ⊑ Adult"},
		{"age Range xsd:integer[>= 1, <= 3]", "⊤ ⊑ age max 3", "⊤ ⊑ age max 2"},
		{"age Range xsd:integer\n⊤ ⊑ age max 1", "age value 4 ⊑ not (age value 5)", "age value 4 ⊑ not (age value 4.0)"},
		{"A ⊑ flag some xsd:boolean", "A ⊑ flag value true or flag value false", "A ⊑ flag value true"},
	} {
		for _, plain := range []bool{false, true} {
			for query, want := range map[string]bool{c.entailed: true, c.notEntailed: false} {
				entailed, doubts, err := decide(t, c.axioms, query, plain, budget.Unlimited)
				require.NoError(t, err)
				assert.Equal(t, want, entailed, "%s\n%s", c.axioms, query)
				assert.Empty(t, doubts, "%s\n%s", c.axioms, query)
			}
		}
	}
}

func TestAModelThatMayBreakAStatementIsDoubted(t *testing.T) {
	const functional = "⊤ ⊑ ≤1 r⁻.⊤\nA ⊑ ∃r.B\nC ⊑ ∃r.∃r⁻.D"
	_, doubts, _ := decide(t, functional, "A ⊑ D", false, budget.Unlimited)
	assert.Empty(t, doubts, "the successor has only its predecessor to count")
	// C ⊑ D does follow, since the D must be the C itself.
	entailed, doubts, _ := decide(t, functional, "C ⊑ D", false, budget.Unlimited)
	require.False(t, entailed)
	require.Len(t, doubts, 1)
	assert.Equal(t, "⊤ ⊑ ≤1 r⁻.⊤", doubts[0].Text)
}

// Random clauses near the threshold make both the short search and clingo work. A truth table is the oracle.
func TestChoicesAgreeWithTheTruthTable(t *testing.T) {
	const names = 10
	answers := map[bool]int{}
	for seed := range eltest.Seeds(60) {
		r := rand.New(rand.NewPCG(seed, 3))
		var lines []string
		excluded := make([]bool, 1<<names)
		for range 48 {
			mask, falsifying := 0, 0
			var literals []string
			for _, name := range r.Perm(names)[:3] {
				negated := r.IntN(2)
				mask, falsifying = mask|1<<name, falsifying|negated<<name
				literals = append(literals, fmt.Sprintf("%sP%d", strings.Repeat("¬", negated), name))
			}
			lines = append(lines, "X ⊑ ∀r.("+strings.Join(literals, " ⊔ ")+")")
			for row := range excluded {
				excluded[row] = excluded[row] || row&mask == falsifying
			}
		}
		want := !strings.Contains(fmt.Sprint(excluded), "false")
		answers[want]++
		for _, plain := range []bool{false, true} {
			entailed, _, err := decide(t, strings.Join(lines, "\n"), "X ⊑ ∀r.⊥", plain, budget.Unlimited)
			require.NoError(t, err)
			require.Equal(t, want, entailed, "seed %d", seed)
		}
	}
	assert.Greater(t, min(answers[true], answers[false]), 10)
}

func pigeonhole(holes int) string {
	var lines []string
	for pigeon := range holes + 1 {
		var places []string
		for hole := range holes {
			places = append(places, fmt.Sprintf("P%d_%d", pigeon, hole))
			for other := range pigeon {
				lines = append(lines, fmt.Sprintf("P%d_%d ⊓ P%d_%[2]d ⊑ ⊥", pigeon, hole, other))
			}
		}
		lines = append(lines, "X ⊑ "+strings.Join(places, " ⊔ "))
	}
	return strings.Join(lines, "\n")
}

func TestTheBudgetCountsTheWorkOfClingo(t *testing.T) {
	entailed, _, err := decide(t, pigeonhole(6), "X ⊑ ⊥", false, 10_000_000)
	require.NoError(t, err)
	assert.True(t, entailed)
	_, _, err = decide(t, pigeonhole(14), "X ⊑ ⊥", false, 10_000_000)
	assert.ErrorIs(t, err, budget.ErrSpent)
}
