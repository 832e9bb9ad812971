package closure_test

import (
	"context"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/semantics/closure"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// The numbered examples are those of Casini, Straccia and Meyer (2019).
const (
	blood = `BRBC ⊑ MRBC
		ARBC ⊑ VRBC
		MRBC ⊑ VRBC
		∃hasN.⊤ ⊓ NotN ⊑ ⊥
		T(VRBC) ⊑ ∃hasCM.⊤
		T(VRBC) ⊑ ∃hasN.⊤
		T(MRBC) ⊑ NotN`
	bloodInNormalForm = `BRBC ⊑ MRBC
		ARBC ⊑ VRBC
		MRBC ⊑ VRBC
		A1 ≡ ∃hasN.⊤
		A2 ≡ ∃hasCM.⊤
		A1 ⊓ NotN ⊑ ⊥
		T(VRBC) ⊑ A2
		T(VRBC) ⊑ A1
		T(MRBC) ⊑ NotN`
	hidden = `A ⊑ B
		B ⊓ D ⊑ ⊥
		T(B) ⊑ C
		T(A) ⊑ D
		T(E) ⊑ ∃r.A`
	employees = `Young ⊓ NotYoung ⊑ ⊥
		T(Employee) ⊑ NotYoung
		T(Employee) ⊑ ∃has_boss.Employee
		T(Student) ⊑ Young`
	// Q does not lead to P, nor P to Q, so an X inherits both.
	clashing = `P ⊑ P1
		Q ⊑ Q1
		P1 ⊓ Q1 ⊑ ⊥
		T(A) ⊑ P
		T(B) ⊑ Q`
)

func TestExamples(t *testing.T) {
	const all = "rational-closure lexicographic inheritance"
	for _, c := range []struct {
		name, semantics, kb string
		ranking             []string
		ranks               map[string]int
		yes, no             []string
	}{{
		name: "4, hidden strict knowledge", semantics: all, kb: hidden,
		ranking: []string{"0 T(B) ⊑ C", "-1 T(A) ⊑ D", "-1 T(E) ⊑ ∃r.A"},
		ranks:   map[string]int{"A": engine.InfiniteRank, "E": engine.InfiniteRank, "∃r.E": engine.InfiniteRank, "B": 0},
		yes:     []string{"A ⊑ ⊥", "E ⊑ ⊥", "T(B) ⊑ C"}, no: []string{"B ⊑ C"},
	}, {
		name: "3, 5, 6, 7 and 9", semantics: "rational-closure", kb: blood,
		ranking: []string{"0 T(VRBC) ⊑ ∃hasCM.⊤", "0 T(VRBC) ⊑ ∃hasN.⊤", "1 T(MRBC) ⊑ NotN"},
		ranks:   map[string]int{"VRBC": 0, "MRBC": 1, "BRBC": 1},
		yes:     []string{"T(BRBC) ⊑ NotN"}, no: []string{"T(BRBC) ⊑ ∃hasN.⊤", "T(MRBC) ⊑ ∃hasCM.⊤"},
	}, {
		name: "8, normal form", semantics: "rational-closure", kb: bloodInNormalForm,
		ranking: []string{"0 T(VRBC) ⊑ A2", "0 T(VRBC) ⊑ A1", "1 T(MRBC) ⊑ NotN"},
		yes:     []string{"T(BRBC) ⊑ NotN"}, no: []string{"T(BRBC) ⊑ ∃hasN.⊤", "T(MRBC) ⊑ ∃hasCM.⊤"},
	}, {
		name: "10, no drowning", semantics: "inheritance lexicographic", kb: bloodInNormalForm,
		yes: []string{"T(MRBC) ⊑ ∃hasCM.⊤", "T(BRBC) ⊑ NotN ⊓ ∃hasCM.⊤"}, no: []string{"T(BRBC) ⊑ ∃hasN.⊤"},
	}, {
		name: "12, defeasible nominals", semantics: all, kb: blood + "\nBRBC(a)\nARBC(b)",
		ranking: []string{"0 T(VRBC) ⊑ ∃hasCM.⊤", "0 T(VRBC) ⊑ ∃hasN.⊤", "1 T(MRBC) ⊑ NotN"},
		ranks:   map[string]int{"{a}": 1, "{b}": 0},
		yes:     []string{"T({a}) ⊑ NotN", "T({b}) ⊑ ∃hasN.⊤"}, no: []string{"T({a}) ⊑ ∃hasN.⊤", "NotN(a)"},
	}, {
		name: "11 and 13, prototypes", semantics: "rational-closure lexicographic", kb: "r(a, b)\nC ⊓ D ⊑ ⊥\nT(⊤) ⊑ C\nT(∃r.C) ⊑ D",
		ranking: []string{"0 T(⊤) ⊑ C", "1 T(∃r.C) ⊑ D"},
		ranks:   map[string]int{"{a}": 0, "{b}": 0},
		yes:     []string{"T({a}) ⊑ C", "T({b}) ⊑ C"}, no: []string{"T({a}) ⊑ D", "T({a}) ⊑ ⊥"},
	}, {
		name: "the level with no defaults", semantics: all, kb: "Penguin ⊑ Bird ⊓ Grounded\nGrounded ⊓ Flies ⊑ ⊥\nT(Bird) ⊑ Flies",
		ranks: map[string]int{"Penguin": 1},
		yes:   []string{"T(Penguin) ⊑ Grounded", "T(Bird) ⊑ Flies"}, no: []string{"T(Penguin) ⊑ Flies"},
	}, {
		name: "a subject that is no node", semantics: "inheritance lexicographic", kb: employees,
		yes: []string{"T(Employee ⊓ Student) ⊑ ∃has_boss.Employee"}, no: []string{"T(Employee ⊓ Student) ⊑ Young"},
	}, {
		name: "a default counts once", semantics: "lexicographic", kb: "X ⊓ P ⊓ R ⊑ ⊥\nX ⊓ Q ⊓ R ⊑ ⊥\nT(A) ⊑ P ⊓ Q\nT(A) ⊑ R\nT(A) ⊑ R @2",
		ranking: []string{"0 T(A) ⊑ P ⊓ Q", "0 T(A) ⊑ R"},
		no:      []string{"T(X ⊓ A) ⊑ P", "T(X ⊓ A) ⊑ R"},
	}, {
		name: "a default of ⊤ is inherited", semantics: "inheritance lexicographic", kb: blood + "\nT(⊤) ⊑ Small",
		yes: []string{"T(BRBC) ⊑ Small"},
	}, {
		name: "disjoint classes compete", semantics: "inheritance", kb: "Red DisjointWith Green ⊔ Blue\nT(A) ⊑ Red\nT(A) ⊑ Big\nB ⊑ A\nT(B) ⊑ Blue",
		yes: []string{"T(B) ⊑ Blue ⊓ Big"}, no: []string{"T(B) ⊑ Red"},
	}} {
		for _, semantics := range strings.Fields(c.semantics) {
			for _, config := range []engine.Config{fast, reference} {
				// The Datalog construction reads a nominal as one element, and has tests of its own.
				if semantics == "rational-closure" && config.Reference && strings.Contains(c.kb, "(a") {
					continue
				}
				t.Run(c.name+"/"+semantics, func(t *testing.T) {
					x := newTrial(t, c.kb)
					e := x.engine(constructors[semantics], config)
					if c.ranking != nil {
						assert.Equal(t, c.ranking, x.ranking(e))
					}
					for concept, rank := range c.ranks {
						assert.Equal(t, rank, x.rank(e, concept), concept)
					}
					for i, query := range slices.Concat(c.yes, c.no) {
						assert.Equal(t, i < len(c.yes), x.answer(e, "%s", query).Entailed, query)
					}
				})
			}
		}
	}
}

func messages(warnings dl.Diagnostics) (texts []string) {
	for _, warning := range warnings {
		texts = append(texts, warning.Message)
	}
	return texts
}

func TestOnlyTheMostGeneralEmptyConceptsDrawAWarning(t *testing.T) {
	x := newTrial(t, hidden+"\nSub ⊑ A\nT(Sub) ⊑ C")
	for semantics, build := range constructors {
		assert.Equal(t, []string{
			"A is empty, because no instance can satisfy T(A) ⊑ D",
			"E is empty, because no instance can satisfy T(E) ⊑ ∃r.A",
		}, messages(x.engine(build, fast).Report().Warnings), semantics)
	}
}

func TestInheritedDefaultsThatClashDrawAWarning(t *testing.T) {
	x := newTrial(t, clashing+"\nX ⊑ A ⊓ B")
	e := x.engine(closure.NewInheritance, fast)
	assert.Equal(t, []string{"inheritance makes X empty, because no instance can satisfy T(X) ⊑ P together with T(X) ⊑ Q"}, messages(e.Report().Warnings))
	assert.Equal(t, engine.Answer{Entailed: true, Vacuous: true}, x.answer(e, "X ⊑ ⊥"))

	answer := x.answer(e, "T(A ⊓ B) ⊑ ⊥")
	assert.True(t, answer.Vacuous)
	assert.Equal(t, []string{"inheritance makes A ⊓ B empty, because the defaults that it inherits clash"}, messages(answer.Warnings))
	profile, err := e.Typical(t.Context(), engine.Subject{Concept: x.concept("A ⊓ B")})
	require.NoError(t, err)
	assert.Equal(t, engine.Profile{Empty: true}, profile)
}

func TestATieHasTwoReadingsThatDifferOnlyInIt(t *testing.T) {
	x := newTrial(t, employees+"\nT(Student) ⊑ Poor\nT(Employee) ⊑ ¬Poor\nYoung ⊓ Poor ⊓ NotYoung ⊑ ⊥")
	answer := x.answer(x.engine(closure.NewLexicographic, fast), "T(Employee ⊓ Student) ⊑ Young")
	assert.Equal(t, []engine.Reading{{Holds: true, Properties: []string{"Young"}}, {Properties: []string{"NotYoung"}}}, answer.Readings)
}

func TestADrownedDefaultIsNotCalledOverridden(t *testing.T) {
	x := newTrial(t, "Penguin ⊑ Bird\nT(Bird) ⊑ Flies ⊓ ¬Swims\nT(Bird) ⊑ Feathered\nT(Penguin) ⊑ Swims")
	profile, err := x.engine(closure.NewRational, fast).Typical(t.Context(), engine.Subject{Concept: x.concept("Penguin")})
	require.NoError(t, err)
	assert.Equal(t, engine.Profile{
		Strict: []string{"Bird"}, Default: []string{"Swims"}, Contested: []string{"Feathered", "Flies"}, Overridden: []string{"¬Swims"},
	}, profile)
}

func TestWhichConstructionRuns(t *testing.T) {
	const self = "\n∃loves.Self ⊑ Content"
	const chain = "\nr ∘ s ⊑ t\nt Range Cat"
	for _, c := range []struct {
		name, more, query string
		imported          bool
		method            string
		skipped           int
	}{
		{"EL", "", "T(Cat) ⊑ Vain", false, "el", 0},
		{"a query beyond EL", "", "T(Cat ⊓ ∃loves.Self) ⊑ Vain", false, "datalog", 0},
		{"a written axiom beyond EL", self, "T(Cat) ⊑ Vain", false, "datalog", 0},
		{"an imported axiom beyond EL", self, "T(Cat) ⊑ Vain", true, "datalog", 0},
		{"an imported irreflexive role", "\nIrr(r)", "T(Cat) ⊑ Vain", true, "el", 1},
		{"an imported chain that only EL can use", self + chain, "T(Cat) ⊑ Vain", true, "el", 2},
		{"an imported default beyond EL", "\nT(Cat) ⊑ ∃loves.Self", "T(Cat) ⊑ ∃loves.Cat", true, "datalog", 0},
		{"an axiom beyond both", "\nCat ⊑ Black ⊔ White", "T(Cat) ⊑ Vain", false, "el", 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			x := newTrial(t, "T(Cat) ⊑ Vain"+c.more)
			for _, statement := range x.kb.Statements {
				statement.Imported = c.imported
			}
			e := x.engine(closure.NewRational, fast)
			assert.Equal(t, engine.Answer{Entailed: true, Method: c.method}, x.answer(e, "%s", c.query))
			assert.Len(t, e.Report().Skipped, c.skipped)
		})
	}
}

func TestEveryCommandPassesOnWhatIsBeyondEL(t *testing.T) {
	x := newTrial(t, "T(∃r.Cat) ⊑ Happy\nr(tom, tom)")
	e, subject := x.engine(closure.NewRational, fast), engine.Subject{Concept: x.concept("Cat ⊓ ∃r.Self")}
	var all sync.WaitGroup
	all.Go(func() {
		profile, err := e.Typical(t.Context(), subject)
		assert.NoError(t, err)
		assert.Contains(t, profile.Default, "Happy")
	})
	all.Go(func() {
		individuals, err := e.Instances(t.Context(), engine.Subject{Concept: x.concept("∃r.Self")}, "")
		assert.NoError(t, err)
		assert.Equal(t, []dl.Name{dl.OwnName("tom")}, individuals)
	})
	all.Wait()
	assert.Equal(t, 0, x.rank(e, "∃r.Self ⊓ Happy"))
	assert.NoError(t, e.Emit(t.Context(), io.Discard, eltest.Query(t, x.kb, "T(∃r.Self) ⊑ Cat"), engine.Clingo))
}

func TestFaults(t *testing.T) {
	for semantics, build := range constructors {
		t.Run(semantics, func(t *testing.T) {
			x := newTrial(t, blood)
			e := x.engine(build, fast)
			err := e.Emit(t.Context(), io.Discard, eltest.Query(t, x.kb, "T(BRBC) ⊑ NotN"), engine.Asprin)
			assert.ErrorAs(t, err, new(dl.Diagnostic))
			assert.ErrorContains(t, err, "has no preferences for asprin")
			_, err = e.Rank(t.Context(), engine.Subject{Concept: x.concept("∀hasN.NotN")})
			assert.ErrorContains(t, err, "universal restrictions")

			cancelled, cancel := context.WithCancel(t.Context())
			cancel()
			_, err = build(cancelled, x.kb, fast)
			assert.ErrorIs(t, err, context.Canceled)
			_, err = e.Check(cancelled, eltest.Query(t, x.kb, "T(BRBC) ⊑ NotN"))
			assert.ErrorIs(t, err, context.Canceled)

			x = newTrial(t, hidden+"\nE(a)")
			_, err = x.engine(build, fast).Ranking(t.Context())
			var fault *engine.Inconsistent
			require.ErrorAs(t, err, &fault)
			assert.Len(t, fault.Causes, 5, "all but T(B) ⊑ C")
		})
	}
}
