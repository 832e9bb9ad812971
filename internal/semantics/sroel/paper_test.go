package sroel

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// The axioms (a) to (f) of Example 1, which are simple, and then the rest of it.
const (
	simpleStudents = `
		T(Italian) ⊑ ∃hasHair.{black}
		T(Student) ⊑ Young
		T(Student) ⊑ MathHater
		T(Student ⊓ Nerd) ⊑ MathLover
		∃hasHair.{black} ⊓ ∃hasHair.{blond} ⊑ ⊥
		MathLover ⊓ MathHater ⊑ ⊥
`
	students = simpleStudents + `
		∃friendOf.{mary} ⊑ T(Student)
		Student(mary)
		friendOf(mario, mary)
		(Student ⊓ Italian)(mario)
		T(Student ⊓ Italian)(luigi)
		T(Student ⊓ Young)(paul)
		T(Student ⊓ Nerd)(tom)
`
)

func expectRanks(t *testing.T, axioms string, want map[string]int) {
	t.Helper()
	kb := read(t, axioms)
	for _, reference := range []bool{false, true} {
		c := closureOf(t, kb, reference).(*Closure)
		for concept, expected := range want {
			rank, err := c.Rank(t.Context(), subjectOf(t, kb, concept))
			require.NoError(t, err)
			assert.Equal(t, expected, rank, "%s (reference: %v)", concept, reference)
		}
	}
}

func TestExample1(t *testing.T) {
	expect(t, entailmentOf, students+"⊤ × ⊤ ⊑ U", map[string]string{
		"T(Student)(mario)": yes, "Young(mario)": yes, "MathHater(luigi)": yes, "MathHater(paul)": yes,
		"MathLover(tom)": yes, "MathHater(tom)": no, "¬MathHater(tom)": yes, "Young(mary)": no, "Young(tom)": no,
		"(∃hasHair.{black})(luigi)":             no,
		"T(Young ⊓ Italian) ⊑ ∃hasHair.{black}": no,
		"T(Student ⊓ Young) ⊑ MathHater":        yes,
		// The axiom that section 2 gives for (S-RM).
		"∃U.(T(A) ⊓ B) ⊓ T(A ⊓ B) ⊑ T(A)": yes,
	})
}

func TestTypicalityOnTheRightInSection2(t *testing.T) {
	expect(t, entailmentOf, simpleStudents+`
		T(Student ⊓ Worker) ⊑ T(Student)
		⊤ × ⊤ ⊑ U
		⊤ ⊑ ∃U.T(Student ⊓ Italian)`,
		map[string]string{"T(Student ⊓ Worker) ⊑ Young": yes, "⊤ ⊑ ∃U.Italian": yes, "T(Student ⊓ Italian) ⊑ Young": no})
}

// The normal form of Example 2 says what the inclusions (a) and (d) do.
func TestExample2(t *testing.T) {
	expect(t, entailmentOf, `
		XI ⊑ ∃hasHair.B
		B ⊑ {black}
		XI ⊑ T(Italian)
		T(Italian) ⊑ XI
		XSN ⊑ MathLover
		XSN ⊑ T(YSN)
		T(YSN) ⊑ XSN
		YSN ≡ Student ⊓ Nerd
		XSN(tom)`,
		map[string]string{
			"T(Italian) ⊑ ∃hasHair.{black}": yes, "T(Student ⊓ Nerd) ⊑ MathLover": yes,
			"T(Student ⊓ Nerd)(tom)": yes, "T(Student)(tom)": no,
		})
}

// Either of A and B may have rank 0, but not both.
func TestExample3(t *testing.T) {
	const axioms = "⊤ × ⊤ ⊑ U\n∃U.(A ⊓ T(⊤)) ⊓ ∃U.(B ⊓ T(⊤)) ⊑ ⊥\n"
	expect(t, entailmentOf, axioms, map[string]string{"T(⊤) ⊑ ¬A": no, "T(⊤) ⊑ ¬B": no, "T(⊤) ⊑ ¬(A ⊓ B)": yes})
	expect(t, entailmentOf, axioms+"(A ⊓ T(⊤))(a)", map[string]string{"T(⊤) ⊑ ¬B": yes})
}

func TestExample4(t *testing.T) {
	const tbox = "T(A) ⊓ T(B) ⊑ ⊥\nA ⊓ B ⊑ D\nD ⊑ A\nD ⊑ B\n"
	expect(t, entailmentOf, tbox+"T(D)(a)", map[string]string{"T(A ⊓ B)(a)": yes, "T(A)(a)": no, "¬T(⊤)(a)": yes})
	// T(D)(a) is not simple, so the closure is given its consequence D(a).
	expectRanks(t, tbox+"D(a)", map[string]int{"⊤": 0, "A": 0, "B": 0, "D": 1, "{a}": 1})
}

func TestRanksOfSection5(t *testing.T) {
	expectRanks(t, simpleStudents, map[string]int{
		"Student": 0, "Student ⊓ Italian": 0, "Student ⊓ Young": 0, "MathHater": 0, "Young ⊓ Italian": 0,
		"Student ⊓ ¬MathHater": 1, "Student ⊓ Nerd": 1,
		"Student ⊓ Nerd ⊓ ¬MathLover": 2, "Student ⊓ Nerd ⊓ MathHater": 2,
		"MathLover ⊓ MathHater": engine.InfiniteRank,
	})
	expect(t, closureOf, simpleStudents, map[string]string{
		"T(Young ⊓ Italian) ⊑ ∃hasHair.{black}": yes,
		"T(Student ⊓ Nerd) ⊑ MathLover":         yes,
		"T(Student ⊓ Nerd) ⊑ MathHater":         no,
		"T(Student ⊓ Nerd) ⊑ Young":             no,
	})
}

func TestInconsistentClosureOfSection5(t *testing.T) {
	const notBoth = "∃U.({a} ⊓ T(⊤)) ⊓ ∃U.({b} ⊓ T(⊤)) ⊑ ⊥"
	const before = simpleStudents + "⊤ × ⊤ ⊑ U\n" + notBoth + "\n"
	const after = before + "T({a}) ⊑ C\nT({b}) ⊑ D"
	expectRanks(t, before, map[string]int{"Student": 0, "Young ⊓ Italian": 0, "Student ⊓ Nerd": 1, "Student ⊓ Nerd ⊓ MathHater": 2})
	expect(t, closureOf, before, map[string]string{"T(Student) ⊑ Young": yes})
	expectRanks(t, after, map[string]int{"{a}": 0, "{b}": 0})
	expect(t, closureOf, after, map[string]string{"T(Student) ⊑ Young": inconsistent})
	expect(t, entailmentOf, after, map[string]string{"T(Student) ⊑ Young": yes})

	kb := read(t, after)
	_, err := closureOf(t, kb, false).Check(t.Context(), engine.Query{Query: dl.Query{Axiom: kb.Statements[0].Axiom}})
	var fault *engine.Inconsistent
	require.ErrorAs(t, err, &fault)
	assert.Contains(t, fault.Reason, "rational closure")
	assert.Equal(t, []string{"⊤ × ⊤ ⊑ U", notBoth, "T({a}) ⊑ C", "T({b}) ⊑ D"}, texts(fault.Causes))
}
