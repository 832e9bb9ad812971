package ckr_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A shape is a family of CKRs with n individuals in each context, whose answers follow from its construction.
// In its axioms @ is individual i, @0 and @n the first and last, @+ and @++ the next ones, and ^ the previous context.
type shape struct {
	name, strict, defeasible string
	// once is stated in each context, each for every individual, and tenth for every tenth from the first.
	once, each, tenth string
	// concept is asked about, and holds says of whom it is entailed.
	concept string
	holds   func(i int) bool
}

func shapes() []shape {
	const nixon, poles = "Quaker ⊑ Dove; Republican ⊑ Hawk", "Dove ⊑ ¬Hawk; Dove ⊔ Hawk ⊑ Political"
	usually, all, nobody := func(i int) bool { return i%10 != 0 }, func(int) bool { return true }, func(int) bool { return false }
	return []shape{
		{"contraposition", "K1 ⊑ K2; K2 ⊑ K3; K3 ⊑ K4; K4 ⊑ K5", "K0 ⊑ K1", "", "K0(@)", "¬K5(@)", "K3", usually},
		{"negative", "K1 ⊑ K2; K2 ⊑ K3", "K0 ⊑ K1", "", "K0(@)", "¬K3(@)", "¬K1", func(i int) bool { return i%10 == 0 }},
		{"two-way clash", "B ⊑ E; B ⊑ F; E ⊓ F ⊓ Odd ⊑ ⊥", "A ⊑ B", "", "A(@)", "Odd(@)", "B", usually},
		{"roles", "s SubPropertyOf t; Dis(t, u)", "r SubPropertyOf s", "", "r(@, @+)", "u(@, @+)", "∃t.⊤", usually},
		{"star", "B ⊑ E", "A ⊑ ∀r.B", "A(hub)", "r(hub, @)", "¬E(@)", "E", usually},
		{"strict chain", "B ⊑ ∀r.B", "A ⊑ B", "¬B(@n)", "A(@); r(@, @+)", "", "B", nobody},
		{"one long conflict", "", "A ⊑ ∀r.A", "A(@0); ¬A(@n)", "r(@, @+)", "", "A", func(i int) bool { return i == 0 }},
		{"broken chain", "", "A ⊑ ∀r.A; B ⊑ A", "¬A(@n)", "B(@); r(@, @+)", "¬A(@)", "A", nobody},
		{"diamonds", poles, nixon, "", "Quaker(@); Republican(@)", "", "Political", all},
		{"diamonds, one side", poles, nixon, "", "Quaker(@)", "Republican(@)", "Dove", usually},
		{"linked diamonds", poles + "; Dove ⊑ ∀r.¬Hawk", nixon, "", "Quaker(@); Republican(@); r(@, @+)", "", "Dove", nobody},
		{"diamonds in a star", poles + "; ∃r.Political ⊑ Party; Party ⊑ ∀r.Member", nixon, "", "Quaker(@); Republican(@); r(hub, @)", "", "Member", all},
		{"diamonds in a chain", poles + "; Political ⊓ ∃r⁻.Reached ⊑ Reached", nixon, "Reached(@0)", "Quaker(@); Republican(@); r(@, @+)", "", "Reached", all},
		{"diamonds that spread", poles + "; Dove ⊑ ∀r.Dove", nixon, "", "Quaker(@); Republican(@); r(@, @+)", "", "Political", all},
		{"eval", "", "Before ⊑ Now", "eval(Now, {^}) ⊑ Before", "Before(@)", "¬Now(@)", "Now", usually},
		{"distinct successors", "", "⊤ ⊑ ≤1 r.⊤; A ⊑ B", "", "A(@); r(@, @+); r(@, @++); @+ ≠ @++", "¬B(@)", "B", usually},
		{"equal pairs", "", "⊤ ⊑ ≤1 r.⊤", "", "r(@, @a); r(@, @b); A(@a); B(@b)", "¬B(@a)", "∃r.(A ⊓ B)", usually},
	}
}

func (s shape) text(contexts, n int) string {
	var text strings.Builder
	list := func(indent, axioms string, c, i int) {
		who := func(i int) string { return fmt.Sprintf("i%d_%d", c, i) }
		if axioms != "" {
			axioms = strings.NewReplacer("@++", who(i+2), "@+", who(i+1), "@0", who(0), "@n", who(n), "@", who(i), "^", fmt.Sprint("c", max(c-1, 0))).Replace(axioms)
			text.WriteString(indent + strings.ReplaceAll(axioms, "; ", "\n"+indent) + "\n")
		}
	}
	text.WriteString("strict:\n")
	list("  - ", s.strict, 0, 0)
	text.WriteString("defeasible:\n")
	list("  - ", s.defeasible, 0, 0)
	text.WriteString("contexts:\n")
	for c := range contexts {
		fmt.Fprintf(&text, "  c%d:\n    axioms:\n", c)
		list("      - ", s.once, c, 0)
		for i := range n {
			if list("      - ", s.each, c, i); i%10 == 0 {
				list("      - ", s.tenth, c, i)
			}
		}
	}
	return text.String()
}

func (s shape) check(t testing.TB, e engine.Engine, kb *dl.KB, c, i int) {
	q := ask(t, kb, fmt.Sprintf("c%d: (%s)(i%d_%d)", c, s.concept, c, i))
	answer, err := e.Check(t.Context(), q)
	require.NoError(t, err)
	require.Equal(t, s.holds(i), answer.Entailed, q.Text)
}

func TestShapes(t *testing.T) {
	for _, s := range shapes() {
		t.Run(s.name, func(t *testing.T) {
			kb := parse(t, s.text(2, 30))
			e := prepare(t, kb, false)
			for _, i := range []int{0, 1, 10, 15, 29} {
				s.check(t, e, kb, 1, i)
			}

			kb = parse(t, s.text(1, 2))
			want, err := prepare(t, kb, true).Exceptions(t.Context())
			require.NoError(t, err)
			got, err := prepare(t, kb, false).Exceptions(t.Context())
			require.NoError(t, err)
			require.Equal(t, want, got)
		})
	}
}

// BenchmarkShapes shows the growth from 10,000 individuals to 100,000, without the time to load them.
func BenchmarkShapes(b *testing.B) {
	const contexts = 20
	for _, s := range shapes() {
		for _, n := range []int{500, 5000} {
			b.Run(fmt.Sprintf("%s/%d", s.name, n), func(b *testing.B) {
				kb := parse(b, s.text(contexts, n))
				concept := ask(b, kb, "("+s.concept+")(x)").Axiom.(dl.ClassAssertion).Concept
				b.Run("check", func(b *testing.B) {
					for b.Loop() {
						e := prepare(b, kb, false)
						for c := range contexts {
							s.check(b, e, kb, c, 1)
							s.check(b, e, kb, c, n/2)
						}
					}
				})
				b.Run("instances", func(b *testing.B) {
					for e := prepare(b, kb, false); b.Loop(); {
						_, err := e.Instances(b.Context(), engine.Subject{Concept: concept}, dl.OwnName("c1"))
						require.NoError(b, err)
					}
				})
				b.Run("exceptions", func(b *testing.B) {
					for e := prepare(b, kb, false); b.Loop(); {
						_, err := e.Exceptions(b.Context())
						require.NoError(b, err)
					}
				})
			})
		}
	}
}
