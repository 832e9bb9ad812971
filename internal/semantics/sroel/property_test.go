package sroel

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

func holds(verdict string) bool { return verdict == yes || verdict == vacuous }

// either picks one of the engines, and a generator that suits it.
func (g generator) either() (generator, builder) {
	if g.simple = g.IntN(2) == 0; g.simple {
		return g, closureOf
	}
	return g, entailmentOf
}

func TestEntailmentAgreesWithTheSearchForCountermodels(t *testing.T) {
	forSeeds(t, 9, func(t *testing.T, g generator) {
		kb := g.kb(t, entailmentOf, 5+g.IntN(6))
		e := entailmentOf(t, kb, false)
		for range 6 {
			q := queryOf(t, kb, g.query())
			switch v := verdict(t, e, q); v {
			case refused:
			case inconsistent:
				require.True(t, agrees(t, kb.Statements, dl.SubClass{Sub: dl.Top{}, Super: dl.Bottom{}}, true), "it has a model")
				return
			default:
				require.True(t, agrees(t, kb.Statements, q.Axiom, holds(v)), "%s: %s", q.Text, v)
				if a, ok := q.Axiom.(dl.SubClass); ok && holds(v) {
					require.True(t, agrees(t, kb.Statements, dl.SubClass{Sub: a.Sub, Super: dl.Bottom{}}, v == vacuous), "%s: %s", q.Text, v)
				}
			}
		}
	})
}

// T(C) ⊑ D is in the closure when rank(C) < rank(C ⊓ ¬D), when C has no finite rank, or when it is rationally entailed.
func TestClosureAgreesWithItsDefinition(t *testing.T) {
	forSeeds(t, 3, func(t *testing.T, g generator) {
		g.simple = true
		kb := g.kb(t, closureOf, 6)
		c, e := closureOf(t, kb, false).(*Closure), entailmentOf(t, kb, false)
		if !c.consistent {
			return
		}
		levels := sequenceOf(t, kb.Statements)
		for range 3 {
			q := queryOf(t, kb, g.fill(g.pick("T($c) ⊑ $h", "T($c ⊓ $c) ⊑ $h", "T($c ⊔ ∃$p.$b) ⊑ $h")))
			v := verdict(t, c, q)
			if v == refused {
				continue
			}
			a := q.Axiom.(dl.SubClass)
			subject := a.Sub.(dl.Typical).Of
			rank, err := c.Rank(t.Context(), engine.Subject{Concept: subject})
			require.NoError(t, err)
			require.Equal(t, levels.rank(t, subject), rank, q.Text)
			without := levels.rank(t, dl.And{Operands: []dl.Concept{subject, dl.Not{Of: a.Super}}})
			want := without == engine.InfiniteRank || rank < without || holds(verdict(t, e, q))
			require.Equal(t, want, holds(v), q.Text)
		}
	})
}

func TestModulesAgreeWithTheWhole(t *testing.T) {
	forSeeds(t, 7, func(t *testing.T, g generator) {
		g, build := g.either()
		kb := g.kb(t, build, 5+g.IntN(8))
		fast, whole := build(t, kb, false), build(t, kb, true)
		for range 4 {
			q := queryOf(t, kb, g.query())
			v := verdict(t, whole, q)
			require.Equal(t, v, verdict(t, fast, q), q.Text)
			if v == inconsistent || v == refused {
				continue
			}
			part := build(t, &dl.KB{Vocabulary: kb.Vocabulary, Statements: fast.Relevant(q)}, true)
			require.Equal(t, v, verdict(t, part, q), "%s on %v", q.Text, texts(fast.Relevant(q)))
			var program strings.Builder
			require.NoError(t, fast.Emit(t.Context(), &program, q, engine.Clingo))
			require.Equal(t, holds(v), !hasAnswerSet(t, program.String()), "the program for %s", q.Text)
		}
	})
}

func TestPostulates(t *testing.T) {
	forSeeds(t, 6, func(t *testing.T, g generator) {
		g, build := g.either()
		g.anonymous = true
		kb := g.kb(t, build, 6)
		e := build(t, kb, false)
		replacer := strings.NewReplacer("X", g.fill("$c"), "Y", g.fill("$c"), "Z", g.fill(g.pick("$c", "P", "∃$p.$c")))
		is := func(query string) bool { return verdict(t, e, queryOf(t, kb, replacer.Replace(query))) != no }
		assert.True(t, is("T(X) ⊑ X"), "reflexivity")
		assert.Equal(t, is("T(X ⊓ Y) ⊑ Z"), is("T(Y ⊓ X ⊓ Y) ⊑ Z"), "left logical equivalence")
		assert.Equal(t, is("T(X) ⊑ Y") && is("T(X) ⊑ Z"), is("T(X) ⊑ Y ⊓ Z"), "and")
		assert.True(t, !is("T(X) ⊑ Y") || !is("Y ⊑ Z") || is("T(X) ⊑ Z"), "right weakening")
		assert.True(t, !is("T(X) ⊑ Y") || is("T(X) ⊑ Z") == is("T(X ⊓ Y) ⊑ Z"), "cautious monotonicity and cut")
		assert.True(t, !is("T(X) ⊑ Z") || !is("T(Y) ⊑ Z") || is("T(X ⊔ Y) ⊑ Z"), "or")
		if g.simple {
			assert.True(t, !is("T(X) ⊑ Z") || is("T(X) ⊑ ¬Y") || is("T(X ⊓ Y) ⊑ Z"), "rational monotonicity")
		}
	})
}

func TestOtherCommandsAgreeWithCheck(t *testing.T) {
	forSeeds(t, 3, func(t *testing.T, g generator) {
		g, build := g.either()
		commandsAgreeWithCheck(t, g, g.kb(t, build, 7), build)
	})
}

func commandsAgreeWithCheck(t *testing.T, g generator, kb *dl.KB, build builder) {
	classes := []string{"A", "B", "C", "D"}
	for _, class := range classes {
		kb.Vocabulary.Declare(dl.OwnName(class), dl.KindClass)
	}
	e := build(t, kb, false)
	ask := func(query string) string { return verdict(t, e, queryOf(t, kb, query)) }
	if ask("A ⊑ A") == inconsistent {
		return
	}
	concept := g.fill(g.pick("$c", "¬$c", "$e ⊓ ¬$c"))
	if ask("("+concept+")(a)") != refused {
		instances, err := e.Instances(t.Context(), subjectOf(t, kb, concept), "")
		require.NoError(t, err)
		for name := range kb.Vocabulary.Names(dl.KindIndividual) {
			assert.Equal(t, holds(ask("("+concept+")("+name.Local()+")")), slices.Contains(instances, name), "%s of %s", concept, name)
		}
	}
	taxonomy, err := e.Classify(t.Context(), false, nil)
	require.NoError(t, err)
	sub := g.fill("$c")
	profile, err := e.Typical(t.Context(), subjectOf(t, kb, sub))
	require.NoError(t, err)
	require.Equal(t, ask("T("+sub+") ⊑ ⊥") == vacuous, profile.Empty)
	for _, super := range classes {
		strictly := holds(ask(sub + " ⊑ " + super))
		assert.Equal(t, strictly, isBelow(taxonomy, dl.OwnName(sub), dl.OwnName(super)), "%s ⊑ %s", sub, super)
		if !profile.Empty && super != sub {
			assert.Equal(t, strictly, slices.Contains(profile.Strict, super), "%s ⊑ %s", sub, super)
			assert.Equal(t, !strictly && holds(ask("T("+sub+") ⊑ "+super)), slices.Contains(profile.Default, super), "T(%s) ⊑ %s", sub, super)
		}
	}
}

func isBelow(taxonomy engine.Taxonomy, sub, super dl.Name) bool {
	find := func(class dl.Name) int32 {
		return int32(slices.IndexFunc(taxonomy.Nodes, func(n engine.Node) bool { return slices.Contains(n.Classes, class) }))
	}
	var reaches func(from int32) bool
	reaches = func(from int32) bool {
		return from == find(super) || slices.ContainsFunc(taxonomy.Nodes[from].Parents, reaches)
	}
	return find(sub) == 1 || reaches(find(sub))
}
