package sroel

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/multipref/multipref/dl"
)

// Each case needs one rule of the calculus, or one kind of individual in the
// module. The search for countermodels confirms each expected verdict.
func TestRules(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ name, axioms, query, want string }{
		{"loop of an individual", "r(a, a); ∃r.Self ⊑ A", "A(a)", yes},
		{"a cycle is no loop", "A ⊑ ∃r.A; ∃r.Self ⊑ B", "A ⊑ B", no},
		{"loop as successor", "A ⊑ ∃r.Self; r ⊑ s", "A ⊑ ∃s.A", yes},
		{"loop, then step", "A ⊑ ∃r.Self ⊓ ∃s.B; r ∘ s ⊑ u", "A ⊑ ∃u.B", yes},
		{"step, then loop", "A ⊑ ∃r.B; B ⊑ ∃s.Self; r ∘ s ⊑ u", "A ⊑ ∃u.B", yes},
		{"two loops", "A ⊑ ∃r.Self ⊓ ∃s.Self; r ∘ s ⊑ u", "A ⊑ ∃u.A", yes},
		{"long chain", "r ∘ s ∘ r ⊑ u", "∃r.∃s.∃r.A ⊑ ∃u.A", yes},
		{"reflexive and transitive", "⊤ ⊑ ∃r.Self; r ∘ r ⊑ r", "A ⊑ ∃r.A", yes},
		{"role conjunction", "r(a, b); s(a, b); r ⊓ s ⊑ u", "u(a, b)", yes},
		{"two successors", "A ⊑ ∃r.B ⊓ ∃s.B; r ⊓ s ⊑ u", "A ⊑ ∃u.⊤", no},
		{"conjunction of loops", "A ⊑ ∃r.Self ⊓ ∃s.Self; r ⊓ s ⊑ u", "A ⊑ ∃u.Self", yes},
		{"product", "A × B ⊑ r; B(b)", "A ⊑ ∃r.B", yes},
		{"product as loop", "A × B ⊑ r", "∃s.(A ⊓ B) ⊑ ∃s.∃r.Self", yes},
		{"what an individual has, its equals have", "r(b, a); r ⊑ ⊤ × A; B ⊑ {a}", "B ⊑ A", yes},
		{"several trials", "A ⊑ B ⊓ ¬C ⊓ ¬D", "A ⊑ B ⊓ ¬(C ⊔ D)", yes},
		{"range of a loop", "r ⊑ ⊤ × B; A ⊑ ∃r.Self", "A ⊑ B", yes},
		{"equal successors", "A ⊑ ∃r.B ⊓ ∃s.C; B ⊑ {a}; C ⊑ {a}; r ⊓ s ⊑ u", "A ⊑ ∃u.(B ⊓ C)", yes},
		{"one hypothesis at a time", "A ⊑ {a} ⊓ C; B ⊑ {a}", "B ⊑ C", no},
		{"no domain is empty", "⊤ ⊑ A; T(A) ⊑ ⊥", "B ⊑ C", inconsistent},
		{"a typical one exists", "T(A) ⊑ ∃r.⊥", "A ⊑ B", vacuous},
		{"cycle of ranks", "T(A) ⊑ B; T(B) ⊑ C; T(C) ⊑ A", "T(A) ⊑ C", yes},
		{"no transitivity", "T(A) ⊑ B; T(B) ⊑ C", "T(A) ⊑ C", no},
		{"or", "T(A) ⊑ C; T(B) ⊑ C", "T(A ⊔ B) ⊑ C", yes},
		{"no converse of or", "T(A ⊔ B) ⊑ C", "T(A) ⊑ C", no},
		{"typical of a union", "T(A ⊔ B) ⊑ C; A ⊓ C ⊑ ⊥; B ⊓ C ⊑ ⊥", "A ⊑ ⊥", vacuous},
		{"cases", "A ⊑ C; ∃r.B ⊑ D", "∃r.(A ⊔ B) ⊑ D ⊔ ∃r.C", yes},
		{"contraposition", "A ⊑ B; ¬B(a)", "¬A(a)", yes},
		{"each negation alone", "A ⊓ B ⊓ C ⊑ ⊥", "A ⊑ ¬B ⊓ ¬C", no},
		{"implication as a goal", "A ⊓ B ⊑ C ⊓ ¬D", "A ⊑ ¬B ⊔ (C ⊓ ¬D)", yes},
		{"inequality", "A(a); ¬A(b)", "a ≠ b", yes},
		{"no unique names", "A(a); B(b)", "a ≠ b", no},
		{"equality", "a = b; A(a)", "A(b)", yes},
		{"negative role assertion", "¬s(a, b); r ⊑ s", "¬r(a, b)", yes},
		{"disjoint roles", "Dis(r, s); u ⊑ r", "Dis(u, s)", yes},
		{"role inclusion as a query", "r ⊑ s; s ∘ s ⊑ s", "r ∘ r ⊑ s", yes},
		{"range from an assertion", "r(a, b); r ⊑ ⊤ × B", "B(b)", yes},
		{"range from afar", "A(a); A ⊑ ∃r.{b}; r ⊑ s; s ⊑ ⊤ × B", "B(b)", yes},
		{"equality from afar", "A(a); A ⊑ ∃r.B; B ⊑ {b}", "B(b)", yes},
		{"ranks from afar", "(T(A) ⊓ B)(a); T(A) ⊑ C", "T(A ⊓ B) ⊑ C", yes},
		{"every individual writes", "⊤ ⊑ T(B); A(a); T(A) ⊑ C", "A ⊑ C", yes},
		{"clash in a predecessor", "r(a, b); (¬∃r.B)(a)", "¬B(b)", yes},
		{"clash in a pointer", "A(a); A ⊑ ∃r.{b} ⊓ ¬∃r.B; C ⊑ {b} ⊓ B", "C ⊑ ⊥", vacuous},
	} {
		t.Run(c.name, func(t *testing.T) {
			axioms := strings.ReplaceAll(c.axioms, ";", "\n")
			expect(t, entailmentOf, axioms, map[string]string{c.query: c.want})
			kb := read(t, axioms)
			query := queryOf(t, kb, c.query).Axiom
			if c.want == inconsistent {
				query = dl.SubClass{Sub: dl.Top{}, Super: dl.Bottom{}}
			}
			assert.Equal(t, c.want == no, countermodel(t, kb.Statements, query, 3, 1))
		})
	}
}
