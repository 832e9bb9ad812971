package locality_test

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/logic/locality"
)

func signature(words string) (s locality.Signature) {
	for _, word := range strings.Fields(words) {
		s.Add(dl.OwnName(word), dl.KindClass)
	}
	return s
}

// The cases follow from the definition: does the axiom hold when all names outside the signature are empty?
func TestLocalityOfSingleAxioms(t *testing.T) {
	for _, c := range []struct{ axiom, local, nonLocal string }{
		{"A ⊑ B", "B", "A"},
		{"T(A) ⊑ B", "B", "A"},
		{"A ⊑ ∀r.B", "A B", "A r"},
		{"A ⊑ ¬B", "A", "A B"},
		{"A ⊓ ∃r.B ⊑ C", "A r C", "A r B"},
		{"A ⊔ B ⊑ C", "C", "B"},
		{"A ≡ B ⊓ ∀r.C", "r C", "B"},
		{"⊤ ⊑ ≤1 r.A", "r", "r A"},
		{"T(A) ⊓ B ⊑ C", "B", "A B"},
		{"eval(A, K) ⊑ B", "K B", "A"},
		{"r ∘ s ⊑ t", "r t", "r s"},
		{"Inv(r, s)", "t", "s"},
		{"Dis(r, s)", "r", "r s"},
		{"A × B ⊑ r", "A r", "A B"},
		{"¬r(a, b)", "s", "r"},
		{"(¬A)(a)", "B", "A"},
	} {
		index := locality.New(eltest.KB(t, c.axiom))
		assert.Empty(t, index.Module(signature(c.local)), c.axiom)
		assert.Equal(t, []int{0}, index.Module(signature(c.nonLocal)), c.axiom)
	}
	for _, axiom := range []string{"A(a)", "r(a, b)", "a = b", "a ≠ b", "{a} ⊑ A", "¬A ⊑ B", "∀r.A ⊑ B", "⊤ ⊑ ∃r.Self", "A ≡ ≤1 r.B"} {
		assert.Equal(t, []int{0}, locality.New(eltest.KB(t, axiom)).Globals(), axiom)
	}
}

func TestKeysNeedIndividuals(t *testing.T) {
	key := &dl.Statement{Axiom: dl.ForeignAxiom{Premise: dl.Class{Name: dl.OwnName("A")}, NamedOnly: true}}
	kb := eltest.KB(t, "B ⊑ ∃r.{b}")
	kb.Statements = append(kb.Statements, key)
	index := locality.New(kb)
	assert.Empty(t, index.Module(signature("A")))
	assert.Empty(t, index.Module(locality.Signature{Individuals: true}))
	assert.Equal(t, []int{1}, index.Module(locality.OfAxiom(eltest.Query(t, kb, "A(a)").Axiom)))
	assert.Equal(t, []int{0, 1}, index.Module(signature("A B")))
}

func TestContextsAreTakenTogether(t *testing.T) {
	s := eltest.KB(t, "Zoo ⊑ Place\nFish ⊑ Swims\nBird ⊑ Flies\nPark ⊑ ∃mod.{m}\nBird(owl)\neval(Flies, Zoo) ⊑ Sight").Statements
	index := locality.New(&dl.KB{
		Statements: s[:3], Meta: s[3:4], Modules: []dl.Module{{Statements: s[5:]}},
		Contexts: []dl.Context{{Classes: []dl.Class{{Name: dl.OwnName("Zoo")}}, Statements: s[4:5]}},
	})
	assert.Equal(t, s, index.Statements())
	assert.Equal(t, []int{0, 2, 3, 4, 5}, index.Globals())
}

func TestClassOfAContextIsInEverySignature(t *testing.T) {
	kb := eltest.KB(t, "Zoo ⊓ Old ⊑ Listed\nOld ⊑ Dated")
	kb.Contexts = []dl.Context{{Classes: []dl.Class{{Name: dl.OwnName("Zoo")}}}}
	assert.Equal(t, []int{0, 1}, locality.New(kb).Module(signature("Old")))
}

func TestReachingPassesOverCommonRoles(t *testing.T) {
	index := locality.New(eltest.KB(t, "A ⊑ ∃r.B\nC ⊑ ∃r.D\n∃r.D ⊑ E\nE ⊑ F ⊔ G"))
	reaches := index.Reaching([]int{3})
	for _, name := range []string{"A", "B", "F", "Unknown"} {
		assert.False(t, reaches(dl.OwnName(name)), name)
	}
	assert.True(t, reaches(dl.OwnName("C")))
}

func TestModulesAreTheLeastFixpoint(t *testing.T) {
	proper := 0
	for seed := range eltest.Seeds(1500) {
		g := newGenerator(seed)
		kb := g.kb()
		index := locality.New(kb)
		require.Equal(t, fixpoint(kb, locality.Signature{}), append([]int{}, index.Globals()...), "seed %d", seed)

		var searches sync.WaitGroup
		for range 4 {
			s := locality.OfConcept(dl.And{Operands: []dl.Concept{g.concept(2), g.concept(1)}})
			expected := fixpoint(kb, s)
			if len(index.Globals()) < len(expected) && len(expected) < len(kb.Statements) {
				proper++
			}
			searches.Go(func() { assert.Equal(t, expected, index.Module(s), "seed %d", seed) })
		}
		searches.Wait()

		marked := g.IntN(len(kb.Statements))
		reaches := index.Reaching([]int{marked})
		for _, name := range classes {
			module := fixpoint(kb, locality.Signature{Names: []dl.Name{name}})
			require.Equal(t, slices.Contains(module, marked), reaches(name), "seed %d, %s", seed, name)
		}
	}
	assert.Greater(t, proper, int(eltest.Seeds(1500)), "too few modules lie strictly between the globals and everything")
}

func TestAStrictModuleIsThatOfTheStrictStatements(t *testing.T) {
	smaller := 0
	for seed := range eltest.Seeds(500) {
		g := newGenerator(seed)
		statements := g.kb().Statements
		var strict []*dl.Statement
		for _, statement := range statements {
			statement.Defeasible = g.IntN(3) == 0
			if !statement.Defeasible {
				strict = append(strict, statement)
			}
		}
		index, names := locality.NewLocal(statements), locality.OfConcept(g.concept(2)).Names
		want, got := locality.NewLocal(strict).Of(names), index.StrictOf(names)
		require.Subset(t, strict, got, "seed %d", seed)
		require.Subset(t, got, want, "seed %d", seed)
		if !slices.ContainsFunc(index.Of(nil), func(s *dl.Statement) bool { return s.Defeasible }) {
			require.Equal(t, want, got, "seed %d", seed)
			smaller += min(len(index.Of(names))-len(got), 1)
		}
	}
	require.Greater(t, smaller, 20)
}
