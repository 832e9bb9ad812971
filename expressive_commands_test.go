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
)

// answered requires that a command fails just if the knowledge base is inconsistent.
func (t oracleTrial) answered(err error, about string) bool {
	t.Helper()
	if t.oracle.Consistent {
		require.NoError(t, err, about)
	} else {
		require.Error(t, err, about)
		require.Equal(t, multipref.Inconsistent, multipref.VerdictOf(err), err)
	}
	return t.oracle.Consistent
}

func namesIn(kb dltest.KB, kind dl.Kind) (names []string) {
	for name := range kb.Vocabulary.Names(kind) {
		names = append(names, name.Local())
	}
	slices.Sort(names)
	return names
}

// expectConclusions requires that some conclusions hold by default alone, and that no class or stated conclusion is missing from them.
func (t oracleTrial) expectConclusions(subject string, conclusions []string) {
	all := "(" + subject + ")"
	for _, conclusion := range conclusions {
		t.seen["default"]++
		t.expect("T("+subject+") ⊑ "+conclusion, true, "listed as a default")
		t.expect(subject+" ⊑ "+conclusion, false, "listed as a default")
		all += " ⊓ (" + conclusion + ")"
	}
	candidates := namesIn(t.kb, dl.KindClass)
	for _, d := range t.oracle.Defaults {
		if applies, err := t.oracle.Entails(dl.SubClass{Sub: t.kb.Concept(subject), Super: d.If}); err == nil && applies {
			candidates = append(candidates, dl.Printer{}.Concept(d.Then))
		}
	}
	for _, candidate := range candidates {
		if entailed, err := t.oracle.Entails(t.kb.Query("T(" + subject + ") ⊑ " + candidate)); err == nil && entailed {
			t.expect(all+" ⊑ "+candidate, true, "missing among the defaults")
		}
	}
}

func TestTypicalBeyondELListsWhatTheOracleEntails(t *testing.T) {
	againstTheOracle(t, 34, multipref.Options{}, func(t oracleTrial) {
		for range 3 {
			subject := t.g.Subject()
			profile, err := t.r.Typical(t.Context(), subject)
			if !t.answered(err, subject) {
				return
			}
			assert.True(t, profile.Exact, subject)
			t.expect(subject+" ⊑ ⊥", profile.Empty, "empty")
			if profile.Empty {
				continue
			}
			for _, class := range namesIn(t.kb, dl.KindClass) {
				t.expect(subject+" ⊑ "+class, class == subject || slices.Contains(profile.Strict, class), "listed as strict")
			}
			for _, conclusion := range profile.Strict {
				t.expect(subject+" ⊑ "+conclusion, true, "listed as strict")
			}
			t.expectConclusions(subject, profile.Default)
			for _, conclusion := range profile.Contested {
				t.seen["contested"]++
				t.expect("T("+subject+") ⊑ "+conclusion, false, "listed as contested")
				t.expect("T("+subject+") ⊑ ¬("+conclusion+")", false, "listed as contested")
			}
			for _, conclusion := range profile.Overridden {
				t.seen["overridden"]++
				t.expect("T("+subject+") ⊑ "+conclusion, false, "listed as overridden")
			}
		}
	}, "default", "contested", "overridden")
}

func TestInstancesBeyondELAreThoseOfTheOracle(t *testing.T) {
	againstTheOracle(t, 51, multipref.Options{}, func(t oracleTrial) {
		for i := 0; i < 4 && t.g.Themes&dltest.Individuals != 0; i++ {
			concept := []string{t.g.Subject(), t.g.Conclusion()}[i%2]
			extension, err := t.r.Instances(t.Context(), concept, "")
			if !t.answered(err, concept) {
				return
			}
			assert.True(t, extension.Exact, concept)
			t.seen["instance"] += len(extension.Instances)
			for _, individual := range namesIn(t.kb, dl.KindIndividual) {
				t.expect("("+concept+")("+individual+")", slices.Contains(extension.Instances, individual), "instance")
			}
		}
	}, "instance")
}

// superclasses returns, for each class of a taxonomy, all that it is in.
func superclasses(taxonomy *multipref.Taxonomy) map[dl.Name][]dl.Name {
	next, all := map[dl.Name][]dl.Name{}, map[dl.Name][]dl.Name{}
	for _, class := range taxonomy.Classes() {
		next[class.Class] = slices.Concat(class.Parents, class.Equivalents)
		if slices.Contains(class.Equivalents, dl.OWLThing) {
			next[dl.OWLThing] = append(next[dl.OWLThing], class.Class)
		}
	}
	for _, class := range taxonomy.Classes() {
		above := []dl.Name{class.Class, dl.OWLThing}
		for i := 0; i < len(above); i++ {
			for _, name := range next[above[i]] {
				if !slices.Contains(above, name) {
					above = append(above, name)
				}
			}
		}
		all[class.Class] = above
	}
	return all
}

func TestTaxonomiesBeyondELAreThoseOfTheOracle(t *testing.T) {
	againstTheOracle(t, 34, multipref.Options{}, func(t oracleTrial) {
		for _, typical := range []bool{false, true} {
			taxonomy, err := t.r.Classify(t.Context(), multipref.ClassifyOptions{Typical: typical})
			if !t.answered(err, "classify") {
				return
			}
			assert.True(t, taxonomy.Exact)
			above := superclasses(taxonomy)
			require.Len(t, above, len(namesIn(t.kb, dl.KindClass)))
			for _, class := range taxonomy.Classes() {
				name, empty := class.Class.Local(), slices.Contains(class.Equivalents, dl.OWLNothing)
				t.expect(name+" ⊑ ⊥", empty, "taxonomy")
				for _, super := range namesIn(t.kb, dl.KindClass) {
					t.expect(name+" ⊑ "+super, empty || slices.Contains(above[class.Class], dl.OwnName(super)), "taxonomy")
				}
				if typical && !empty {
					t.expectConclusions(name, class.Typically)
				}
			}
		}
	}, "default")
}

func TestRanksBeyondELAreThoseOfTheOracle(t *testing.T) {
	againstTheOracle(t, 51, multipref.Options{}, func(t oracleTrial) {
		if t.r.Semantics() == multipref.Multipref {
			return
		}
		expectRank := func(concept dl.Concept, rank multipref.Rank) {
			expected, err := t.oracle.Rank(concept)
			if expected == dltest.Infinite {
				expected = int(multipref.Infinite)
			}
			if !tooLarge(t.T, err) {
				t.seen[rank.String()]++
				assert.Equal(t, multipref.Rank(expected), rank, dl.Printer{}.Concept(concept))
			}
		}
		ranking, err := t.r.Ranking(t.Context())
		if !t.answered(err, "rank") {
			return
		}
		assert.True(t, ranking.Exact)
		assert.GreaterOrEqual(t, len(ranking.Defaults), len(t.oracle.Defaults))
		for _, d := range ranking.Defaults {
			expectRank(t.kb.Query(d.Axiom).(dl.SubClass).Sub.(dl.Typical).Of, d.Rank)
		}
		for range 4 {
			subject := t.g.Subject()
			ranked, err := t.r.Rank(t.Context(), subject)
			require.NoError(t, err, subject)
			expectRank(t.kb.Concept(subject), ranked.Rank)
		}
	}, "0", "1", "2", "infinite")
}

func TestLintBeyondELFindsTheEmptyConceptsOfTheOracle(t *testing.T) {
	againstTheOracle(t, 34, multipref.Options{}, func(t oracleTrial) {
		report, err := t.r.Lint(t.Context())
		require.NoError(t, err)
		require.Equal(t, !t.oracle.Consistent, report.Inconsistent)
		if report.Inconsistent {
			return
		}
		// Concepts that are empty only because another is are counted in its finding.
		reported := 0
		for _, finding := range report.Findings {
			t.seen[finding.Check]++
			if finding.Check != "empty-concept" && finding.Check != "no-prototype" {
				continue
			}
			concept, _, _ := strings.Cut(strings.Replace(finding.Message, " has no possible", " can have", 1), " can have")
			t.expectJustification(finding.Axioms, concept+" is empty", t.entailsUnderSemantics(t.kb.Query(concept+" ⊑ ⊥")))
			dependents := 0
			if _, more, ok := strings.Cut(finding.Message, "that empties "); ok {
				_, err := fmt.Sscan(more, &dependents)
				require.NoError(t, err, finding.Message)
			}
			reported += 1 + dependents
		}
		concepts := namesIn(t.kb, dl.KindClass)
		for _, d := range t.oracle.Defaults {
			concepts = append(concepts, dl.Printer{}.Concept(d.If))
		}
		slices.Sort(concepts)
		empty := slices.DeleteFunc(slices.Compact(concepts), func(concept string) bool {
			satisfiable, err := t.oracle.Satisfiable(t.kb.Concept(concept))
			require.NoError(t, err)
			return satisfiable
		})
		// A class that one axiom about it alone declares empty is no fault.
		declared := slices.ContainsFunc(t.kb.Statements, func(s *dl.Statement) bool { return strings.HasSuffix(s.Text, "⊑ ⊥") && onlyOneName(s.Axiom) })
		if !declared {
			assert.Len(t, empty, reported)
		}
	}, "empty-concept", "no-prototype")
}

func onlyOneName(axiom dl.Axiom) bool {
	names := map[dl.Name]bool{}
	dl.WalkAxiom(axiom, func(name dl.Name, _ dl.Kind) { names[name] = true })
	return len(names) == 1
}
