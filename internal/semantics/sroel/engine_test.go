package sroel

import (
	"context"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

const birds = `
	Penguin ⊑ Bird
	Dodo ⊑ Bird ⊓ ¬Alive
	T(Dodo) ⊑ Alive
	T(Penguin) ⊑ ¬Flies
	T(Bird) ⊑ Flies
	T(Bird) ⊑ ∃has.Wing
	Penguin(pingu)
	Bird(tweety)
`

func TestSkips(t *testing.T) {
	for _, c := range []struct{ axioms, construct, advice, kept, lost string }{
		{"r ∘ r ⊑ r; r ⊑ s; ∃s.Self ⊑ A", "Self restrictions on non-simple roles", "s is transitive", "", "∃s.{a} ⊓ {a} ⊑ A"},
		{"r ∘ r ⊑ r; r ⊓ s ⊑ u", "conjunctions or disjointness of non-simple roles", "subrole of r", "", "r ⊓ s ⊑ u"},
		{"u ⊑ ⊤ × A; r ∘ s ⊑ u", "role chains that add a range", "add s Range A", "", "r ∘ s ⊑ u"},
		{"u ⊑ ⊤ × A; r ⊓ s ⊑ u", "role conjunctions that add a range", "add s Range A", "", "r ⊓ s ⊑ u"},
		{"T(T(A)) ⊑ B", "nested typicality concepts", "inner T", "", "T(A) ⊑ B"},
		{"T(A) ⊑ B ⊓ ∀r.C", "universal restrictions", "range", "", "T(A) ⊑ B"},
		{"A ⊑ B ⊓ ∃s.(C ⊓ ∀r.C)", "universal restrictions", "range", "A ⊑ B ⊓ ∃s.C", ""},
		{"A ≡ B ⊔ C", "unions on the right", "", "B ⊑ A", ""},
		{"A ⊔ ¬B ⊑ C", "negations on the left, or nested", "disjoint", "A ⊑ C", ""},
		{"A ⊑ T(B ⊔ C)", "unions on the right", "", "", ""},
		{"Inv(r, s)", "inverse roles", "", "", ""},
	} {
		t.Run(c.axioms, func(t *testing.T) {
			kb := read(t, strings.ReplaceAll(c.axioms, ";", "\n"))
			e := entailmentOf(t, kb, false)
			require.Len(t, e.Report().Skipped, 1)
			skip := e.Report().Skipped[0]
			assert.Same(t, kb.Statements[len(kb.Statements)-1], skip.Statement)
			assert.Equal(t, c.construct, skip.Construct)
			assert.Contains(t, skip.Advice, c.advice)
			assert.Equal(t, c.kept != "", skip.Partly)
			assert.Equal(t, len(kb.Statements) > 1, Accepts(skip.Statement), "it is judged alone")
			if c.kept != "" {
				assert.Equal(t, yes, verdict(t, e, queryOf(t, kb, c.kept)))
			}
			if c.lost != "" {
				assert.Equal(t, no, verdict(t, e, queryOf(t, kb, c.lost)))
			}
		})
	}
}

func TestRangeThatTheLastRoleImpliesIsAdmissible(t *testing.T) {
	expect(t, entailmentOf, "u ⊑ ⊤ × A\ns ⊑ ⊤ × B\nB ⊑ A\nr ∘ s ⊑ u", map[string]string{"∃r.∃s.⊤ ⊑ ∃u.A": yes})
}

func TestOtherSpellings(t *testing.T) {
	expect(t, entailmentOf, "A ⊑ ∀r.¬B\n⊤ ⊑ ∀s.C\nD ⊑ ≤0 r.⊤\nE ⊑ ¬¬A", map[string]string{
		"E ⊓ ∃r.B ⊑ ⊥": vacuous, "s Range C": yes, "s Domain C": no, "D ⊑ ∀r.⊥": yes, "A DisjointWith ∃r.B": yes, "A ≡ E": no,
	})
}

func TestSimpleKnowledgeBases(t *testing.T) {
	for axiom, simple := range map[string]bool{
		"T(A) ⊑ ∃r.Self": true, "T(A) ⊓ T(B) ⊑ ⊥": true, "A ⊑ {a}": true,
		"A ⊑ T(B)": false, "T(A) ⊑ T(B)": false, "T(A)(a)": false, "r ⊑ T(A) × B": false,
	} {
		kb := read(t, axiom)
		assert.True(t, Accepts(kb.Statements[0]), axiom)
		assert.Equal(t, simple, AcceptsSimple(kb.Statements[0]), axiom)
		assert.Equal(t, simple, len(closureOf(t, kb, false).Report().Skipped) == 0, axiom)
	}
}

func TestDefeasibleDisjointnessIsADefaultEachWay(t *testing.T) {
	kb := read(t, "A ⊑ A\nB ⊑ B")
	disjoint := queryOf(t, kb, "A DisjointWith B").Axiom
	kb.Statements = []*dl.Statement{dl.NewStatement(disjoint, dl.Pos{}, true)}
	ranking, err := closureOf(t, kb, false).(*Closure).Ranking(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []engine.RankedDefault{{Text: "T(A) ⊑ ¬B"}, {Text: "T(B) ⊑ ¬A"}}, ranking)
}

func TestRefusedQueries(t *testing.T) {
	const axioms = "r ∘ r ⊑ r"
	many := strings.Repeat("(A ⊔ B) ⊓ ", 11) + "A ⊑ B"
	expect(t, entailmentOf, axioms, map[string]string{
		"A ⊑ ∃r.Self": refused, "A ⊑ ∃s.¬B": refused, "A ⊑ ∀s.B": refused, "T(T(A)) ⊑ B": refused, many: refused,
	})
	expect(t, closureOf, axioms, map[string]string{"T(A)(a)": refused, "A ⊑ T(B)": refused, "T(A) ⊓ B ⊑ A": refused, "T(T(A)) ⊑ B": refused})
}

func TestClosure(t *testing.T) {
	expect(t, closureOf, birds, map[string]string{
		"T(Bird ⊓ Red) ⊑ Flies": yes, "T(Penguin) ⊑ ¬Flies": yes, "T(Penguin) ⊑ ∃has.Wing": no, "T(Bird) ⊑ ¬Penguin": yes,
		"T(Penguin ⊓ Flies) ⊑ ⊥": no, "T(Dodo) ⊑ Red": vacuous, "Dodo ⊑ ⊥": vacuous, "T(Penguin ⊔ Bird) ⊑ Flies": yes,
		"T({tweety}) ⊑ Flies": yes, "T({pingu}) ⊑ ¬Flies": yes, "Flies(tweety)": no, "¬Dodo(tweety)": yes,
		"T(Bird ⊓ ¬Red) ⊑ Flies": yes, "T(Bird ⊓ ¬Flies) ⊑ ∃has.Wing": no,
	})
	kb := read(t, birds+"T(Bird) ⊑ Flies ⊓ Flies")
	c := closureOf(t, kb, false).(*Closure)
	answer, err := c.Check(t.Context(), queryOf(t, kb, "Penguin ⊑ Bird"))
	require.NoError(t, err)
	assert.Equal(t, engine.Answer{Entailed: true, Method: "datalog"}, answer)

	ranking, err := c.Ranking(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []string{"T(Bird) ⊑ Flies", "T(Bird) ⊑ ∃has.Wing", "T(Penguin) ⊑ ¬Flies", "T(Dodo) ⊑ Alive"},
		mapped(ranking, func(d engine.RankedDefault) string { return d.Text }))
	assert.Equal(t, []int{0, 0, 1, engine.InfiniteRank}, mapped(ranking, func(d engine.RankedDefault) int { return d.Rank }))
}

// The negated goal reaches a default of rank 0 that the subject does not, and which is not in force at its level.
func TestGoalReachesFurtherDefaults(t *testing.T) {
	expect(t, closureOf, birds+"T(Swimmer) ⊑ Flies", map[string]string{"T(Penguin) ⊑ ¬Swimmer": no})
}

func TestPrototypes(t *testing.T) {
	// What is presumed of a prototype does not come back to it along a cycle, nor reach those who point at the individual.
	expect(t, closureOf, "T(⊤) ⊑ A\nr(a, a)\nr(c, b)\n(¬∃r.A)(c)", map[string]string{
		"T({a}) ⊑ A": yes, "T({a}) ⊑ ∃r.{a}": yes, "T({a}) ⊑ ∃r.A": no, "T({b}) ⊑ A": yes,
	})
	expect(t, closureOf, "T({a}) ⊑ A", map[string]string{"T({a}) ⊑ A": yes, "A(a)": no})
	expect(t, entailmentOf, "T({a}) ⊑ A", map[string]string{"T({a}) ⊑ A": yes, "A(a)": yes})
	expect(t, closureOf, "T({a}) ⊑ A", map[string]string{"T(∃r.{a}) ⊑ ∃r.A": yes})
}

// Either individual can be typical, but not both.
func TestDefaultsAboutIndividualsCanClash(t *testing.T) {
	const axioms = "T(⊤) ⊑ A\nA ⊓ ∃r.A ⊑ ⊥\nr(a, b)\nT({a}) ⊑ C\n"
	expect(t, closureOf, axioms, map[string]string{"T({a}) ⊑ A": yes})
	expect(t, closureOf, axioms+"T({b}) ⊑ D", map[string]string{"T({a}) ⊑ A": inconsistent})
}

func TestClosureHoldsWhatIsRationallyEntailed(t *testing.T) {
	expect(t, closureOf, birds+"Boss ≡ {tom}\nT(Boss) ⊑ Rich\nT(Penguin) ⊑ ∃knows.Boss", map[string]string{"T(Penguin) ⊑ ∃knows.Rich": yes})
}

func TestProfile(t *testing.T) {
	kb := read(t, birds)
	profile := func(build builder, concept string) engine.Profile {
		p, err := build(t, kb, false).Typical(t.Context(), subjectOf(t, kb, concept))
		require.NoError(t, err)
		return p
	}
	penguin := engine.Profile{Strict: []string{"Bird"}, Default: []string{"¬Flies"}, Contested: []string{"∃has.Wing"}, Overridden: []string{"Flies"}}
	assert.Equal(t, penguin, profile(closureOf, "Penguin"))
	assert.Equal(t, penguin, profile(entailmentOf, "T(Penguin)"))
	assert.Equal(t, []string{"Flies", "∃has.Wing"}, profile(closureOf, "Bird ⊓ Red").Default)
	assert.Equal(t, []string{"Flies", "∃has.Wing"}, profile(entailmentOf, "Bird ⊓ Red").Contested)
	assert.Equal(t, engine.Profile{Empty: true}, profile(closureOf, "Dodo"))
}

func TestClassify(t *testing.T) {
	kb := read(t, "A ≡ B\nC ⊑ A\nD ⊑ C ⊓ A\nT(C) ⊑ ∃r.A\nT(E) ⊑ ⊥\n⊤ ⊑ F")
	names := func(words ...string) []dl.Name { return mapped(words, dl.OwnName) }
	done, total := 0, -1
	taxonomy, err := closureOf(t, kb, false).Classify(t.Context(), true, func(d, t int) { done, total = d, t })
	require.NoError(t, err)
	assert.Equal(t, total, done)
	some := [][]dl.Concept{{dl.Some{Role: dl.Role{Name: dl.OwnName("r")}, Filler: dl.Class{Name: dl.OwnName("A")}}}}
	assert.Equal(t, []engine.Node{
		{Classes: []dl.Name{dl.OWLThing, dl.OwnName("F")}},
		{Classes: []dl.Name{dl.OWLNothing, dl.OwnName("E")}},
		{Classes: names("A", "B"), Parents: []int32{0}},
		{Classes: names("C"), Parents: []int32{2}, Typically: some},
		{Classes: names("D"), Parents: []int32{3}, Typically: some},
	}, taxonomy.Nodes)
}

func TestInconsistencyNamesItsCauses(t *testing.T) {
	kb := read(t, birds+"Dodo(dido)")
	for _, build := range []builder{entailmentOf, closureOf} {
		_, err := build(t, kb, false).Instances(t.Context(), subjectOf(t, kb, "Bird"), "")
		var fault *engine.Inconsistent
		require.ErrorAs(t, err, &fault)
		assert.Contains(t, fault.Reason, "dido")
		assert.Equal(t, []string{"Dodo ⊑ Bird ⊓ ¬Alive", "T(Dodo) ⊑ Alive", "Dodo(dido)"}, texts(fault.Causes))
	}
}

func TestRelevantLeavesOutBystanders(t *testing.T) {
	kb := read(t, birds+"r(pingu, tweety)\nPenguin ⊑ ∃livesIn.{antarctica}")
	assert.Equal(t, []string{"T(Bird) ⊑ Flies", "T(Bird) ⊑ ∃has.Wing", "Bird(tweety)"},
		texts(entailmentOf(t, kb, false).Relevant(queryOf(t, kb, "Flies(tweety)"))))
}

func TestEmitKeepsNamesAsText(t *testing.T) {
	kb := read(t, `T('a\"). :- top(_). %') ⊑ B`)
	e := entailmentOf(t, kb, false)
	var program strings.Builder
	query := queryOf(t, kb, `'a"). :- top(_). %' ⊑ B`)
	require.NoError(t, e.Emit(t.Context(), &program, query, engine.Clingo))
	assert.Contains(t, program.String(), `"B"`)
	assert.True(t, hasAnswerSet(t, program.String()))
	assert.ErrorContains(t, e.Emit(t.Context(), &program, query, engine.Asprin), "use the dialect clingo")
}

func TestQueriesLeaveNoTraceAndRunTogether(t *testing.T) {
	kb := read(t, birds)
	c := closureOf(t, kb, false).(*Closure)
	symbols, rules := c.theory.size(), c.theory.ruleCount()
	query := queryOf(t, kb, "T(Penguin ⊓ ∃r.Red) ⊑ ¬Flies")
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			answer, err := c.Check(t.Context(), query)
			assert.NoError(t, err)
			assert.True(t, answer.Entailed)
		})
	}
	group.Wait()
	assert.Equal(t, symbols, c.theory.size())
	assert.Equal(t, rules, c.theory.ruleCount())
}

func TestCancellation(t *testing.T) {
	kb := read(t, birds)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := NewClosure(ctx, kb, engine.Config{})
	assert.ErrorIs(t, err, context.Canceled)
	_, err = entailmentOf(t, kb, false).Check(ctx, queryOf(t, kb, "A ⊑ B"))
	assert.ErrorIs(t, err, context.Canceled)
}
