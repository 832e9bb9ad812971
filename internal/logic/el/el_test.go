package el_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/logic/locality"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// deep writes a strict knowledge base in which most conclusions come through successors and chains.
func deep(g *eltest.Generator) string {
	var lines []string
	for line := range strings.Lines(g.KB()) {
		if !strings.HasPrefix(line, "T(") && (!strings.Contains(line, "⊥") || g.IntN(4) == 0) {
			lines = append(lines, strings.TrimSpace(line))
		}
	}
	for range 5 {
		lines = append(lines, g.Name()+" ⊑ "+nested(g, 1), nested(g, 2)+" ⊑ "+g.Name())
	}
	return strings.Join(lines, "\n")
}

func nested(g *eltest.Generator, depth int) string {
	filler := g.Name()
	if depth > 1 && g.IntN(2) == 0 {
		filler = "(" + filler + " ⊓ " + nested(g, depth-1) + ")"
	}
	return fmt.Sprintf("∃%c.%s", "rrst"[g.IntN(4)], filler)
}

func eachTheory(t *testing.T, property func(g *eltest.Generator, kb *dl.KB, theory *el.Theory, about string)) {
	for seed := range eltest.Seeds(300) {
		g := eltest.NewGenerator(seed)
		text := deep(g)
		kb := eltest.KB(t, text)
		theory, err := el.New(t.Context(), kb.Statements)
		require.NoError(t, err)
		if _, inconsistent := theory.Contradiction(t.Context()); !inconsistent && len(theory.Skipped()) == 0 {
			property(g, kb, theory, fmt.Sprintf("seed %d:\n%s\n", seed, text))
		}
	}
}

func entails(t *testing.T, theory *el.Theory, axiom dl.Axiom) bool {
	questions, construct := el.Logic{}.Questions(axiom)
	require.Empty(t, construct)
	return !slices.ContainsFunc(questions, func(q logic.Question) bool {
		problem, err := theory.Problem(t.Context(), q)
		require.NoError(t, err)
		return !problem.Strictly(0)
	})
}

func subsumed(axioms []dl.Axiom, sub, super dl.Concept) bool {
	least := eltest.Least(axioms, sub)
	return least == nil || least.In(super)
}

func TestSubsumptionAgreesWithTheLeastModel(t *testing.T) {
	t.Parallel()
	entailed := 0
	eachTheory(t, func(g *eltest.Generator, kb *dl.KB, theory *el.Theory, about string) {
		axioms, _ := eltest.Split(kb)
		for range 20 {
			subject := []string{g.Name(), g.Name() + " ⊓ " + nested(g, 3), "∃r.(" + g.Name() + " ⊓ ¬" + nested(g, 1) + ")"}[g.IntN(3)]
			query := eltest.Query(t, kb, "%s ⊑ %s", subject, []string{g.Name(), nested(g, 1), nested(g, 2)}[g.IntN(3)])
			inclusion := query.Axiom.(dl.SubClass)
			want := subsumed(axioms, inclusion.Sub, inclusion.Super)
			require.Equal(t, want, entails(t, theory, inclusion), about+query.Text)

			var names []dl.Name
			dl.WalkConcept(inclusion.Sub, func(name dl.Name, _ dl.Kind) { names = append(names, name) })
			module, _ := eltest.Split(&dl.KB{Statements: locality.NewLocal(kb.Statements).Of(names)})
			require.Equal(t, want, subsumed(module, inclusion.Sub, inclusion.Super), "module, "+about+query.Text)
			if want {
				entailed++
			}
		}
	})
	assert.Greater(t, entailed, 500)
}

func TestTaxonomyAgreesWithTheDefinition(t *testing.T) {
	t.Parallel()
	eachTheory(t, func(_ *eltest.Generator, kb *dl.KB, theory *el.Theory, about string) {
		axioms, _ := eltest.Split(kb)
		taxonomy, err := theory.Classify(t.Context(), append(slices.Collect(kb.Vocabulary.Names(dl.KindClass)), "unused"), func(int) {})
		require.NoError(t, err)
		nodes := taxonomy.Nodes
		concept := func(name dl.Name) dl.Concept { return dl.NamedConcept(name, dl.Pos{}) }
		within := make([][]bool, len(nodes))
		for i, node := range nodes {
			for _, class := range node.Classes {
				first := concept(node.Classes[0])
				require.True(t, subsumed(axioms, first, concept(class)) && subsumed(axioms, concept(class), first), about)
			}
			least := eltest.Least(axioms, concept(node.Classes[0]))
			for j, other := range nodes {
				within[i] = append(within[i], i != j && (least == nil || least.In(concept(other.Classes[0]))))
			}
		}
		for i := 2; i < len(nodes); i++ {
			require.ElementsMatch(t, directlyAbove(within, i), nodes[i].Parents, "%s%v", about, nodes[i].Classes)
			require.False(t, slices.ContainsFunc(nodes[i].Parents, func(parent int32) bool { return within[parent][i] }), about)
		}
	})
}

func directlyAbove(within [][]bool, node int) (parents []int32) {
	for j, above := range within[node] {
		for k, between := range within[node] {
			above = above && (!between || !within[k][j])
		}
		if above {
			parents = append(parents, int32(j))
		}
	}
	return parents
}

func TestWhatRewritesIntoTheLogic(t *testing.T) {
	many := "A0"
	for i := range 400 {
		many += fmt.Sprint(" DisjointWith A", i+1)
	}
	hub := "X ⊑ Genus ⊓ D7"
	for i := range 400 {
		hub += fmt.Sprintf("\nGenus ⊓ D%d ⊑ Species%[1]d", i)
	}
	for _, c := range []struct{ kb, entailed, notEntailed string }{
		{many, "A17 DisjointWith A400 DisjointWith A0", "A17 ⊑ ⊥"},
		{hub, "X ⊑ Species7", "X ⊑ Species8"},
		{"A DisjointWith A", "A ⊑ ⊥", "⊤ ⊑ ⊥"},
		{"A ⊑ ∀r.¬B ⊓ ≤0 s.⊤ ⊓ ≥1 t.C", "A ⊑ ¬∃r.B ⊓ ¬∃s.A ⊓ ∃t.C", "A ⊑ ¬∃r.C"},
		{"⊤ ⊑ ∀s.B\nt ⊑ s\nt ⊑ C × D", "t ⊑ C × B ⊓ D", "s Range D"},
		{"r Range ¬A", "r Range ¬A", "r Range ¬B"},
		{"r ≡ s\ns ∘ s ⊑ s", "r ∘ s ∘ r ⊑ r", "r ⊑ t"},
		{"A ⊑ C\nB ⊑ C", "∃r.(A ⊔ B) ⊑ ∃r.C", "A ⊔ D ⊑ C"},
		{"a = b\nA(a)\nb ≠ c", "(A ⊓ ¬{c})(b)", "a = c"},
		{"A(a)\nA ⊑ ∃r.∃s.{b}\ns Range B\nB ⊑ ∃s.{c}", "B(c)", "B(a)"},
		{"r⁻(a, b)", "r(b, a)", "r(a, b)"},
	} {
		kb := eltest.KB(t, c.kb)
		theory, err := el.New(t.Context(), kb.Statements)
		require.NoError(t, err)
		assert.True(t, entails(t, theory, eltest.Query(t, kb, "%s", c.entailed).Axiom), c.entailed)
		assert.False(t, entails(t, theory, eltest.Query(t, kb, "%s", c.notEntailed).Axiom), c.notEntailed)
	}
}

func TestWhatIsOutsideIsNamedAndTheRestKept(t *testing.T) {
	for _, c := range []struct{ kb, construct, kept string }{
		{"A ⊑ B ⊓ ∀r.C", "universal restrictions", "A ⊑ B"},
		{"A ≡ B ⊔ C", "unions on the right", "B ⊑ A"},
		{"A ⊑ ∃r.(B ⊓ ≥2 s.C)", "cardinality restrictions", "A ⊑ ∃r.(B ⊓ ∃s.C)"},
		{"∀r.A ≡ B ≡ C", "universal restrictions", "B ≡ C"},
		{"r ∘ s ⊑ t\nt Range A", "role chains that do not end in the range of their super-role", "∃r.∃s.B ⊑ ∃t.B"},
		{"T(A) ⊑ B ⊓ ∀r.C", "universal restrictions", ""},
		{"T(A ⊔ B) ⊑ C", "unions inside T( )", ""},
		{"A ⊑ {a}", "unsafe nominals", ""},
		{"A ⊑ T(B)", "uses of T( ) other than as a whole left side", ""},
	} {
		kb := eltest.KB(t, c.kb)
		theory, err := el.New(t.Context(), kb.Statements)
		require.NoError(t, err)
		require.Len(t, theory.Skipped(), 1, c.kb)
		skip := theory.Skipped()[0]
		assert.Equal(t, engine.Skip{Statement: kb.Statements[0], Construct: c.construct, Partly: c.kept != "", Advice: skip.Advice}, skip)
		assert.Empty(t, theory.Defaults())
		if c.kept != "" {
			assert.True(t, entails(t, theory, eltest.Query(t, kb, "%s", c.kept).Axiom), c.kb)
		}
	}
}

func TestAChainMayEndInANarrowerRange(t *testing.T) {
	theory, err := el.New(t.Context(), eltest.KB(t, "r ∘ s ⊑ t\nt Range A\ns Range B\nB ⊑ A").Statements)
	require.NoError(t, err)
	assert.Empty(t, theory.Skipped())
}
