package multipref_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/dltest"
	"github.com/multipref/multipref/internal/logic/eltest"
)

// imported returns a reasoner for the strict axioms of a knowledge base, which it reads as OWL, and that ontology.
func imported(t *testing.T, kb dltest.KB, options multipref.Options) (*multipref.Reasoner, string) {
	ontology := dltest.OWL(slices.DeleteFunc(slices.Clone(kb.Statements), func(s *dl.Statement) bool { return s.Defeasible }))
	logOnFailure(t, kb.YAML())
	return reasonerOf(t, "kb.ofn", ontology, options), ontology
}

func TestLargerInputsBeyondELAgreeWithKonclude(t *testing.T) {
	seen := map[multipref.Verdict]int{}
	for seed := range eltest.Seeds(eltest.Shortened(17)) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			g := dltest.NewGenerator(seed)
			g.Scale = 4
			kb := dltest.Parse(t, g.KB())
			r, ontology := imported(t, kb, multipref.Options{Logic: multipref.LogicFull})
			compare := func(query string, entailed bool) {
				denial, err := dltest.Denial(kb.Query(query))
				require.NoError(t, err)
				if refuted, ok := dltest.KoncludeAllows(t, append(kb.Strict(), denial...)); ok {
					require.Equal(t, !refuted, entailed, query)
				}
			}
			theirs, ok := dltest.KoncludeClassifies(t, ontology)
			if !ok {
				return
			}
			taxonomy, err := r.Classify(t.Context(), multipref.ClassifyOptions{})
			if err != nil || !theirs.Consistent {
				compare("⊤ ⊑ ⊥", multipref.VerdictOf(err) == multipref.Inconsistent)
				require.True(t, err == nil || multipref.VerdictOf(err) == multipref.Inconsistent, err)
				return
			}
			assert.True(t, taxonomy.Exact)
			above := superclasses(taxonomy)
			for sub, supers := range above {
				for super := range above {
					ours := slices.Contains(supers, super) || slices.Contains(supers, dl.OWLNothing)
					if theirs.Subsumes(super, sub) != ours {
						seen["disputed"]++
						compare(sub.Local()+" ⊑ "+super.Local(), ours)
					}
				}
			}
			for range 4 {
				query := g.StrictQuery()
				result, err := r.Check(t.Context(), query)
				require.NoError(t, err, query)
				seen[result.Verdict]++
				compare(query, result.Verdict == multipref.Entailed)
			}
		})
	}
	t.Log(seen)
	assert.True(t, len(seen) == 0 || seen[multipref.Entailed] > 0 && seen[multipref.NotEntailed] > 0)
}

// outsideTheLogic runs a test on knowledge bases with a construct that we skip. They have no data, which the search for models lacks.
func outsideTheLogic(t *testing.T, seeds int, test func(*testing.T, *dltest.Generator, dltest.KB)) {
	for seed := range eltest.Seeds(eltest.Shortened(seeds)) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			g := dltest.NewGenerator(seed)
			g.Themes = g.Themes&^dltest.Data | dltest.Outside
			test(t, g, dltest.Parse(t, g.KB()))
		})
	}
}

func TestExactVerdictsOutsideTheLogicAreThoseOfSmallModels(t *testing.T) {
	seen := map[string]int{}
	outsideTheLogic(t, 170, func(t *testing.T, g *dltest.Generator, kb dltest.KB) {
		r, _ := imported(t, kb, multipref.Options{})
		for range 8 {
			query := g.StrictQuery()
			result, err := r.Check(t.Context(), query)
			if err != nil {
				require.Regexp(t, "outside the logic|cannot answer a question with", err.Error(), query)
				continue
			}
			seen[fmt.Sprint(result.Verdict, " ", result.Exact)]++
			if !result.Exact {
				continue
			}
			axioms := kb.Strict()
			if result.Verdict != multipref.Inconsistent {
				denial, err := dltest.Denial(kb.Query(query))
				require.NoError(t, err)
				axioms = append(axioms, denial...)
			}
			expectModel(t, axioms, result.Verdict == multipref.NotEntailed, query)
			if result.Verdict == multipref.Entailed {
				expectModel(t, kb.Strict(), true, "consistency, in "+query)
			}
		}
	})
	t.Log(seen)
	for _, what := range []string{"entailed true", "not-entailed true", "not-entailed false"} {
		assert.Positive(t, seen[what], what)
	}
}

func expectModel(t *testing.T, axioms []dl.Axiom, expected bool, about string) {
	t.Helper()
	require.Equal(t, hasModel(t, axioms, expected), expected, "a model: %s", about)
}

// hasModel searches the small models. With counts and inverses there may be only infinite ones, so where
// one is expected and none is found, Konclude decides.
func hasModel(t *testing.T, axioms []dl.Axiom, expected bool) bool {
	t.Helper()
	size := 4
	if expected {
		size = 6
	}
	found, err := dltest.HasModel(t.Context(), axioms, size)
	require.NoError(t, err)
	if found || !expected {
		return found
	}
	found, ok := dltest.KoncludeAllows(t, axioms)
	if !ok {
		t.Skip("there is no small model, and Konclude has no answer")
	}
	return found
}

func TestExactTaxonomiesOutsideTheLogicAreThoseOfSmallModels(t *testing.T) {
	seen := map[bool]int{}
	outsideTheLogic(t, 51, func(t *testing.T, _ *dltest.Generator, kb dltest.KB) {
		r, _ := imported(t, kb, multipref.Options{})
		taxonomy, err := r.Classify(t.Context(), multipref.ClassifyOptions{})
		if err != nil {
			require.Equal(t, multipref.Inconsistent, multipref.VerdictOf(err), err)
			expectModel(t, kb.Strict(), false, "consistency")
			return
		}
		above := superclasses(taxonomy)
		for _, class := range taxonomy.Classes() {
			seen[class.Exact]++
			for super := range above {
				found := slices.Contains(above[class.Class], super) || slices.Contains(above[class.Class], dl.OWLNothing)
				if found || class.Exact {
					query := class.Class.Local() + " ⊑ " + super.Local()
					denial, err := dltest.Denial(kb.Query(query))
					require.NoError(t, err)
					expectModel(t, append(kb.Strict(), denial...), !found, query)
				}
			}
		}
	})
	t.Log(seen)
	assert.Len(t, seen, 2)
}

// With one default, both closures and multipref come to this: if the subject can satisfy the default, typical instances do.
func TestExactDefaultsOutsideTheLogicAreThoseOfSmallModels(t *testing.T) {
	seen := map[multipref.Verdict]int{}
	outsideTheLogic(t, 102, func(t *testing.T, g *dltest.Generator, kb dltest.KB) {
		first := slices.IndexFunc(kb.Statements, func(s *dl.Statement) bool { return s.Defeasible })
		stated := kb.Statements[first].Axiom.(dl.SubClass)
		logOnFailure(t, kb.YAML())
		axioms := kb.Strict()
		var denied [][]dl.Axiom
		possible := func(concepts ...dl.Concept) bool {
			instance := dl.ClassAssertion{Concept: dltest.And(concepts...), Individual: "instance"}
			found, err := dltest.HasModel(t.Context(), append(slices.Clip(axioms), instance), 5)
			require.NoError(t, err)
			if !found {
				denied = append(denied, append(slices.Clip(axioms), instance))
			}
			return found
		}
		if !possible(stated.Sub, stated.Super) {
			axioms = append(axioms, dl.SubClass{Sub: stated.Sub, Super: dl.Bottom{}})
		}
		semantics := definitions[g.IntN(len(definitions))].name
		r := reasonerOf(t, "kb.ofn", dltest.OWL(kb.Statements[:first+1]), multipref.Options{Semantics: semantics})
		for range 4 {
			subject := strings.Join([]string{dl.Printer{}.Concept(stated.Sub), g.Subject()}, ") ⊓ (")
			query := "T((" + subject + ")) ⊑ " + []string{dl.Printer{}.Concept(stated.Super), g.Conclusion()}[g.IntN(2)]
			result, err := r.Check(t.Context(), query)
			if err != nil {
				require.Regexp(t, "outside the logic|cannot answer a question with", err.Error(), query)
			}
			if err != nil || !result.Exact {
				continue
			}
			inclusion := kb.Query(query).(dl.SubClass)
			best := inclusion.Sub.(dl.Typical).Of
			if possible(best, stated.Super) {
				best = dltest.And(best, stated.Super)
			}
			expected := multipref.Entailed
			if !possible() {
				expected = multipref.Inconsistent
			} else if possible(best, dltest.Not(inclusion.Super)) {
				expected = multipref.NotEntailed
			}
			if expected != result.Verdict && slices.ContainsFunc(denied, func(axioms []dl.Axiom) bool { return hasModel(t, axioms, true) }) {
				t.Skip("it takes a larger model")
			}
			seen[expected]++
			assert.Equal(t, expected, result.Verdict, "%s under %s, with the first default only", query, semantics)
		}
	})
	t.Log(seen)
	assert.Positive(t, min(seen[multipref.Entailed], seen[multipref.NotEntailed]))
}
