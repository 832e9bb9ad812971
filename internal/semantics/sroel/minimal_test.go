package sroel

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/budget"
	"github.com/multipref/multipref/internal/semantics/engine"
)

func minimalOf(t testing.TB, kb *dl.KB, reference bool) full {
	m, err := NewMinimal(t.Context(), kb, engine.Config{Reference: reference})
	require.NoError(t, err)
	return m
}

const rivals = "T(A) ⊑ P; T(B) ⊑ Q; P ⊓ ∃r.Q ⊑ ⊥; P ⊑ C; ∃r.Q ⊑ C; A(a); B(b); r(a, b)"

// Each case needs one step of the definition, or one part of the module. The search through all small models confirms each verdict.
func TestMinimalEntailment(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ name, axioms, query, want string }{
		{"an individual is typical", "T(A) ⊑ P; A(a)", "P(a)", yes},
		{"so is one that only the query names", "T(⊤) ⊑ P", "P(z)", yes},
		{"a successor need not be", "T(A) ⊑ P; (∃r.A)(a)", "(∃r.P)(a)", no},
		{"a subclass inherits", "T(A) ⊑ P", "T(A ⊓ B) ⊑ P", yes},
		{"an exception drowns", "B ⊑ A; T(A) ⊑ P; T(A) ⊑ Q; T(B) ⊑ ¬P; B(b)", "Q(b)", no},
		{"free to be what is denied", "T(A) ⊑ P; A(a)", "¬Q(a)", no},
		{"a presumption reaches a class", "T(A) ⊑ P; A(a); B ⊑ ∃r.{a}", "B ⊑ ∃r.P", yes},
		{"one rival", rivals, "P(a)", no},
		{"the rival that is pointed at", rivals, "Q(b)", no},
		{"either rival", rivals, "C(a)", yes},
		{"a concept comes before an individual", "T(A) ⊑ P; A(a); T(B) ⊑ ∃r.{a} ⊓ ¬∃r.P", "¬P(a)", yes},
		{"two rankings", "T(A) ⊑ ∃r.{a}; T(⊤) ⊓ A ⊑ {a}; T(⊤) ⊓ B ⊑ {a}; A ⊓ B ⊑ ⊥; T(B) ⊑ P", "T(A) ⊑ T(⊤)", no},
		{"either ranking", "T(⊤) ⊓ A ⊑ {a}; T(⊤) ⊓ B ⊑ {a}; A ⊓ B ⊑ ⊥; T(A) ⊑ P; T(B) ⊑ P", "P(a)", yes},
		{"a concept out of reach has an instance", "T(B) ⊑ {a} ⊓ P", "P(a)", yes},
		{"an empty concept has none", "T(A) ⊑ P; T(A) ⊑ ¬P; T(B) ⊑ Q; B(b)", "Q(b)", yes},
		{"vacuous by ranks", "T(A) ⊑ P", "T(⊤) ⊓ A ⊓ ¬P ⊑ B", vacuous},
		{"concepts that cannot coexist", "T(A) ⊑ {a}; T(B) ⊑ {a}; A ⊓ B ⊑ ⊥", "C ⊑ D", inconsistent},
		{"nor with that of the query", "T(A) ⊑ {a}; A ⊓ B ⊑ ⊥", "T(B ⊓ {a}) ⊑ C", inconsistent},
		{"the case that is more typical", "T(⊤) ⊑ ¬B; T(A ⊔ B) ⊑ P", "T(A ⊔ B) ⊑ A", yes},
	} {
		t.Run(c.name, func(t *testing.T) {
			axioms := strings.ReplaceAll(c.axioms, ";", "\n")
			expect(t, minimalOf, axioms, map[string]string{c.query: c.want})
			kb := read(t, axioms)
			assert.Equal(t, plainly(c.want), minimallyEntailed(t, kb.Statements, queryOf(t, kb, c.query).Axiom))
		})
	}
}

func plainly(verdict string) string {
	if verdict == vacuous {
		return yes
	}
	return verdict
}

// society writes individuals with links, cycles among them, and defaults that can get in each other's way.
func (g generator) society() string {
	lines := []string{"T(A) ⊑ $c", "T(B) ⊑ $c", "A($i)", "B($i)", "$c($i)", "r($i, $i)", "$p($i, $i)", "$c ⊓ ∃r.$c ⊑ ⊥"}
	for range 1 + g.IntN(4) {
		lines = append(lines, g.pick("∃r.$c ⊑ $c", "$c ⊓ ∃$p.$c ⊑ ⊥", "T($c) ⊑ ¬∃r.$c", "T($c) ⊑ ¬$c", "$c ⊑ $c", "r($i, $i)", "$c($i)",
			"T($c) ⊑ ∃r.{$i}", "T(⊤) ⊓ $c ⊑ {$i}", "$c ⊓ $c ⊑ ⊥", "T($c)($i)", "T($c ⊔ $c) ⊑ $c", "r ∘ r ⊑ r"))
	}
	return g.fill(strings.Join(lines, "\n"))
}

// rankedConcepts writes concepts that cannot all have their lowest ranks at once.
func (g generator) rankedConcepts() string {
	above := g.pick("", "C ⊑ A\nT(C) ⊑ ¬T(A)\n")
	return g.fill("T(⊤) ⊓ A ⊑ {a}\nT(⊤) ⊓ B ⊑ {a}\nA ⊓ B ⊑ ⊥\nT(A) ⊑ $h\nT(B) ⊑ $c\n$c($i)\n") + above + g.bystander()
}

// minimalKB returns a knowledge base of one of the kinds that minimal entailment treats differently.
func (g generator) minimalKB(t *testing.T) *dl.KB {
	kind := g.IntN(5)
	if kind < 2 {
		return g.kb(t, entailmentOf, 5+g.IntN(3))
	}
	text := g.society()
	if kind == 2 {
		text = g.rankedConcepts()
	}
	return withoutSkipped(t, entailmentOf, text)
}

func (g generator) minimalQuery() string {
	return g.pick(g.query(), g.fill("$c($i)"), g.fill(g.pick("¬$c($i)", "($c ⊔ ∃r.$c)($i)", "T($c)($i)", "T($c) ⊑ $c")))
}

func TestMinimalEntailmentAgreesWithItsDefinition(t *testing.T) {
	forSeeds(t, 10, func(t *testing.T, g generator) {
		kb := g.minimalKB(t)
		m := minimalOf(t, kb, false)
		for range 3 {
			q := queryOf(t, kb, g.minimalQuery())
			if v := verdict(t, m, q); v != refused {
				require.Equal(t, minimallyEntailed(t, kb.Statements, q.Axiom), plainly(v), q.Text)
			}
		}
	})
}

func TestTheSearchAgreesWithListingAndIncludesRationalEntailment(t *testing.T) {
	forSeeds(t, 12, func(t *testing.T, g generator) {
		kb := g.minimalKB(t)
		fast, listing, rational := minimalOf(t, kb, false), minimalOf(t, kb, true), entailmentOf(t, kb, false)
		for range 4 {
			q := queryOf(t, kb, g.minimalQuery())
			v := verdict(t, listing, q)
			require.Equal(t, v, verdict(t, fast, q), q.Text)
			if v == inconsistent || v == refused {
				continue
			}
			require.True(t, holds(v) || !holds(verdict(t, rational, q)), "only rational entailment has %s", q.Text)
			part := minimalOf(t, &dl.KB{Vocabulary: kb.Vocabulary, Statements: fast.Relevant(q)}, true)
			require.Equal(t, v, verdict(t, part, q), "%s on %v", q.Text, texts(fast.Relevant(q)))
		}
	})
}

func TestOtherCommandsAgreeWithCheckUnderMinimalEntailment(t *testing.T) {
	forSeeds(t, 5, func(t *testing.T, g generator) { commandsAgreeWithCheck(t, g, g.minimalKB(t), minimalOf) })
}

// manyRivals has 2ⁿ minimal models, and one link after another joins all their individuals.
func manyRivals(n int) string {
	text := "T(A) ⊑ P\nT(B) ⊑ Q\nP ⊓ ∃r.Q ⊑ ⊥\nP ⊑ C\n∃r.Q ⊑ C\n"
	for i := range n {
		text += fmt.Sprintf("A(a%d)\nB(b%[1]d)\nr(a%[1]d, b%[1]d)\ns(b%[1]d, a%d)\n", i, (i+1)%n)
	}
	return text
}

// The budget is far too small to visit each minimal model.
func TestUnrelatedTiesAreNotMultipliedOut(t *testing.T) {
	kb := read(t, manyRivals(40))
	m := minimalOf(t, kb, false)
	for query, want := range map[string]bool{"C(a7)": true, "P(a7)": false, "(∃s.C)(b3)": true} {
		answer, err := m.Check(bounded(t), queryOf(t, kb, query))
		require.NoError(t, err, query)
		assert.Equal(t, want, answer.Entailed, query)
	}
	instances, err := m.Instances(bounded(t), subjectOf(t, kb, "C"), "")
	require.NoError(t, err)
	assert.Len(t, instances, 40)

	_, err = minimalOf(t, kb, true).Check(bounded(t), queryOf(t, kb, "C(a7)"))
	assert.ErrorIs(t, err, budget.ErrSpent)
}

// The copy that shows whether b can be typical is too large to be made in advance.
func TestAnExchangeIsLearntWhenItIsNeeded(t *testing.T) {
	text := manyRivals(30) + "T(D) ⊑ E\nD(b)\ns(b0, b)\n∃u.E ⊑ E\nE ⊓ F ⊑ ⊥\nu(c0, b)\n"
	for i := range smallCopy {
		text += fmt.Sprintf("u(c%d, c%d)\n", i+1, i)
	}
	last := fmt.Sprintf("c%d", smallCopy)
	for more, want := range map[string]bool{"s(b, a0)": true, "s(b, a0)\nF(" + last + ")": false} {
		kb := read(t, text+more)
		answer, err := minimalOf(t, kb, false).Check(bounded(t), queryOf(t, kb, "E(b)"))
		require.NoError(t, err)
		assert.Equal(t, want, answer.Entailed, more)
	}
}

func bounded(t *testing.T) context.Context {
	ctx, b := budget.Carry(t.Context(), 1_000_000)
	t.Cleanup(b.Close)
	return ctx
}
