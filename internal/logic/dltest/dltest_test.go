package dltest

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/eltest"
)

// tractable fails the test on any error but that of size.
func tractable(t *testing.T, err error, about string) bool {
	t.Helper()
	if errors.Is(err, ErrTooLarge) {
		return false
	}
	require.NoError(t, err, about)
	return true
}

// A sample is a random knowledge base with the verdicts of type elimination on strict queries.
type sample struct {
	KB
	about      string
	theory     *Theory
	consistent bool
	queries    []dl.Axiom
	entailed   []bool
}

func samples(t *testing.T, seeds int, without Theme, visit func(sample)) {
	for seed := range eltest.Seeds(seeds) {
		g := NewGenerator(seed)
		if g.Themes&without != 0 {
			continue
		}
		text := g.KB()
		s := sample{KB: Parse(t, text), about: fmt.Sprintf("seed %d:\n%s", seed, text)}
		var err error
		s.theory, err = NewTheory(s.Strict())
		if err == nil {
			s.consistent, err = s.theory.Allows()
		}
		if !tractable(t, err, s.about) {
			continue
		}
		for i := 0; i < 8 && s.consistent; i++ {
			query := s.Query(g.StrictQuery())
			entailed, err := s.theory.Entails(query)
			if tractable(t, err, s.about) {
				s.queries, s.entailed = append(s.queries, query), append(s.entailed, entailed)
			}
		}
		visit(s)
	}
}

func TestTypeEliminationAgreesWithKonclude(t *testing.T) {
	verdicts := map[bool]int{}
	samples(t, 17, 0, func(s sample) {
		if consistent, ok := KoncludeAllows(t, s.Strict()); ok {
			assert.Equal(t, consistent, s.consistent, s.about)
		}
		for i, query := range s.queries {
			denial, err := Denial(query)
			require.NoError(t, err)
			if refuted, ok := KoncludeAllows(t, append(s.Strict(), denial...)); ok {
				verdicts[refuted]++
				assert.Equal(t, !refuted, s.entailed[i], "%s in %s", dl.Printer{}.Axiom(query), s.about)
			}
		}
	})
	t.Log(verdicts)
	assert.Greater(t, min(verdicts[true], verdicts[false]), 15)
}

// Without inverses in counts the logic has finite models, and these inputs have small ones.
func TestTypeEliminationAgreesWithSmallModels(t *testing.T) {
	verdicts := map[bool]int{}
	samples(t, 102, Data, func(s sample) {
		found, err := HasModel(t.Context(), s.Strict(), ModelSize(s.consistent))
		require.NoError(t, err)
		require.Equal(t, found, s.consistent, s.about)
		for i, query := range s.queries {
			denial, err := Denial(query)
			require.NoError(t, err)
			refuted, err := HasModel(t.Context(), append(s.Strict(), denial...), ModelSize(!s.entailed[i]))
			require.NoError(t, err)
			verdicts[refuted]++
			assert.Equal(t, !refuted, s.entailed[i], "%s in %s", dl.Printer{}.Axiom(query), s.about)
		}
	})
	t.Log(verdicts)
	assert.Greater(t, min(verdicts[true], verdicts[false]), 50)
}

func TestGeneratorMakesTheHardCases(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(170) {
		g := NewGenerator(seed)
		kb := Parse(t, g.KB())
		// holds is false of what is too large to tell.
		holds := func(axioms []dl.Axiom, query string, verdict bool) bool {
			theory, err := NewTheory(axioms)
			if err != nil {
				return false
			}
			entailed, err := theory.Entails(kb.Query(query))
			return err == nil && entailed == verdict
		}
		needs := func(query string, picked func(text string) bool) bool {
			rest := slices.DeleteFunc(kb.Strict(), func(axiom dl.Axiom) bool { return picked(dl.Printer{}.Axiom(axiom)) })
			return len(rest) < len(kb.Strict()) && holds(kb.Strict(), query, true) && holds(rest, query, false)
		}
		for _, hint := range g.hints {
			subject, conclusion, _ := strings.Cut(hint, " ⊑ ")
			switch {
			case needs(hint, func(text string) bool { return strings.Contains(text, "∘") && strings.Contains(text, "⁻") }):
				seen["a conclusion that needs an inverse under a chain"]++
			case !holds(kb.Strict(), subject+" ⊑ ⊥", false):
			case needs(hint, func(text string) bool { return strings.Contains(text, "≤") }):
				seen["successors that a count merges"]++
			case strings.HasSuffix(conclusion, "."+subject) && holds(kb.Strict(), hint, true):
				seen["a class whose instances start endless paths"]++
			}
		}
		for _, statement := range kb.Statements {
			left, right, _ := strings.Cut(statement.Text, " ⊑ ")
			if statement.Defeasible && strings.ContainsAny(left, "⊔∀≤≥") {
				seen["a default beyond EL on the left"]++
			}
			if statement.Defeasible && strings.ContainsAny(right, "⊔∀≤≥") {
				seen["a default beyond EL on the right"]++
			}
		}
	}
	t.Log(seen)
	assert.Len(t, seen, 5)
	for what, times := range seen {
		assert.GreaterOrEqual(t, times, 5, what)
	}
}

func TestSemanticsOnTextbookCases(t *testing.T) {
	const birds = "Emu ⊑ Bird\nEmu ⊑ ∀r.Walk\nWalk ⊓ Flight ⊑ ⊥\nT(Bird) ⊑ ∃r.Flight\nT(Bird) ⊑ Feathered"
	const nixon = "T(Quaker) ⊑ Dove\nT(Quaker) ⊑ Dove ⊔ Hawk\nT(Republican) ⊑ ¬Dove ⊓ ¬Hawk"
	const hidden = "A ⊑ ∃r.B\nT(B) ⊑ P\nT(B) ⊑ ¬P"
	const ranked = "T(A) ⊑ P @1\nT(A) ⊑ Q"
	for _, c := range []struct {
		kb, query                          string
		multipref, rational, lexicographic bool
	}{
		{birds, "T(Bird) ⊑ ¬Emu", true, true, true},
		{birds, "T(Emu) ⊑ ∃r.Flight", false, false, false},
		{birds, "T(Emu) ⊑ Feathered", true, false, true},
		{nixon, "T(Quaker ⊓ Republican) ⊑ Dove", false, false, true},
		{hidden, "A ⊑ ⊥", true, true, true},
		{ranked, "T(A ⊓ ¬(P ⊓ Q)) ⊑ P", true, false, false},
	} {
		kb := Parse(t, c.kb)
		for i, semantics := range []Semantics{Multipref, RationalClosure, Lexicographic} {
			o, err := semantics(kb.Statements)
			require.NoError(t, err)
			entailed, err := o.Entails(kb.Query(c.query))
			require.NoError(t, err)
			assert.Equal(t, []bool{c.multipref, c.rational, c.lexicographic}[i], entailed, "%s under semantics %d", c.query, i)
		}
	}
}

func TestCountsOfValuesFollowTheValueSpaces(t *testing.T) {
	kb := Parse(t, "q ⊑ p")
	theory, err := NewTheory(kb.Strict())
	require.NoError(t, err)
	for concept, expected := range map[string]bool{
		"p min 2 boolean":                                         true,
		"p min 3 boolean":                                         false,
		"p min 3 integer[> 1, < 4]":                               false,
		"p min 3 decimal[> 1, < 1.5]":                             true,
		"p min 2 {2, 2.0}":                                        false,
		"(q value 1) and (p value 2) and (p max 1)":               false,
		"(p value 1) and (p value 2) and (q max 1)":               true,
		"(p some integer[< 3]) and (q some {2}) and (p max 1)":    true,
		"(p some string) and (p some (not string)) and (p max 1)": false,
	} {
		satisfiable, err := theory.Satisfiable(kb.Concept(concept))
		require.NoError(t, err)
		assert.Equal(t, expected, satisfiable, concept)
	}
}
