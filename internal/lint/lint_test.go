package lint

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics"
	"github.com/multipref/multipref/internal/semantics/engine"
)

func linted(t *testing.T, name string, kb *dl.KB) (Report, *explain.Explainer) {
	entry, _ := semantics.Find(name)
	e, err := entry.OverAxioms(t.Context(), kb, engine.Config{})
	require.NoError(t, err)
	x := explain.New(e, kb, nil)
	report, err := Run(t.Context(), x, Options{})
	require.NoError(t, err)
	return report, x
}

// found lists the findings for axioms that semicolons separate, each as its check and line.
func found(t *testing.T, name, axioms string) string {
	report, _ := linted(t, name, eltest.KB(t, strings.ReplaceAll(axioms, ";", "\n")))
	var texts []string
	for _, f := range report.Findings {
		texts = append(texts, fmt.Sprintf("%s %d", f.Check, f.Pos.Line))
	}
	return strings.Join(texts, ", ")
}

func TestFindings(t *testing.T) {
	const nixon = "T(A) ⊑ P; T(B) ⊑ ¬P; X ⊑ A ⊓ B; Y ⊑ X; Z ⊑ Y; "
	for _, c := range []struct{ name, semantics, axioms, want string }{
		{"an exception is no fault", "multipref rational-closure lexicographic inheritance rational-entailment", "X ⊑ A; T(A) ⊑ P; T(X) ⊑ ¬P", ""},
		{"children and owners", "multipref rational-closure rational-entailment ckr", "Y ⊑ X; X ⊑ A ⊓ B; A ⊓ B ⊑ ⊥; Z ⊑ Y", "empty-concept 2"},
		{"emptied by a definition", "multipref", "Y ≡ C ⊓ ∃r.X; X ⊑ A ⊓ B; A ⊓ B ⊑ ⊥", "empty-concept 2"},
		{"a cycle", "multipref", "X ⊑ Y; Y ⊑ X; Y ⊑ A ⊓ ¬A", "empty-concept 3"},
		{"two roots", "multipref", "X ⊑ A ⊓ ¬A; Y ⊑ B ⊓ ¬B; Z ⊑ X ⊓ Y", "empty-concept 1, empty-concept 2"},
		{"declared empty", "multipref", "X ⊑ ⊥", ""},
		{"declared empty, but used", "multipref", "X ⊑ ⊥; Y ⊑ X", "empty-concept 1"},
		{"no prototype", "multipref rational-closure lexicographic rational-entailment", "T(A) ⊑ P; T(A) ⊑ ¬P; X ⊑ A; T(E) ⊑ ∃r.A", "no-prototype 1"},
		{"a conjunction without one", "multipref rational-entailment", "T(A ⊓ B) ⊑ P; A ⊑ ¬P", "no-prototype 1"},
		{"a tie", "multipref rational-closure lexicographic inheritance", nixon, "tie 3"},
		{"a settled tie", "multipref rational-closure lexicographic", nixon + "T(X) ⊑ P", ""},
		{"not entailed", "multipref", "A ⊓ E ⊑ ⊥; T(A) ⊑ B; T(B) ⊑ E", "default-not-entailed 2"},
		{"repeated", "multipref rational-closure rational-entailment ckr", "T(A) ⊑ P; T(A) ⊑ P", "redundant-default 2"},
		{"strict already", "multipref rational-closure rational-entailment ckr", "A ⊑ P; T(A) ⊑ P", "redundant-default 2"},
		{"inherited", "multipref rational-closure", "X ⊑ A; T(A) ⊑ P; T(X) ⊑ P", "redundant-default 3"},
		{"not inherited", "rational-entailment", "X ⊑ A; T(A) ⊑ P; T(X) ⊑ P", ""},
		{"only one of two that imply each other", "multipref", "P ≡ Q; T(A) ⊑ P; T(A) ⊑ Q", "redundant-default 3"},
		{"restated to win", "multipref", "B ⊑ A; C ⊑ B; T(A) ⊑ P; T(A) ⊑ Q; T(B) ⊑ P; C ⊓ P ⊓ Q ⊑ ⊥", ""},
		{"a rank alone", "multipref", "T(A) ⊑ P @2; T(B) ⊑ ¬P", "idle-rank 1"},
		{"ranks that order", "multipref", "T(A) ⊑ P @2; T(A) ⊑ Q", ""},
		{"ranks unread", "rational-closure ckr", "T(A) ⊑ P @2; T(A) ⊑ Q @1", "idle-rank 1"},
		{"inconsistent", "multipref rational-closure rational-entailment ckr", "A ⊑ ¬B; A(a); B(a); C(a)", "inconsistent 1"},
	} {
		for name := range strings.FieldsSeq(c.semantics) {
			assert.Equal(t, c.want, found(t, name, c.axioms), "%s under %s", c.name, name)
		}
	}
}

func TestSlips(t *testing.T) {
	for _, c := range []struct {
		known, written string
		slip           bool
	}{
		{"Employee", "Employe", true}, {"Student", "Studnet", true}, {"Student", "student", true}, {"Student", "Students", true},
		{"NotYoung", "Not_Young", true}, {"Vertebrate", "Vertabrate", true}, {"Student", "Studеnt", true},
		{"Employee", "Employer", false}, {"Horse", "House", false}, {"Plant", "Planet", false}, {"Male", "Female", false},
		{"Student1", "Student2", false}, {"Student", "Student2", false}, {"Extra1_12", "Extra11_2", false},
		{"VitaminA", "VitaminB", false}, {"Symmetric", "Asymmetric", false}, {"ARBC", "BRBC", false},
	} {
		got := found(t, "multipref", fmt.Sprintf("%s ⊑ A; B ⊑ %[1]s; %s ⊑ C", c.known, c.written))
		assert.Equal(t, c.slip, got == "name-slip 3", "%s beside %s: %s", c.written, c.known, got)
		assert.Equal(t, c.slip, got != "", "%s beside %s: %s", c.written, c.known, got)
	}
	assert.Empty(t, found(t, "multipref", "Student(student); Student(marian); A(marian); A(marion)"))
}

// The grouping asks about one class of each family, and follows emptiness to its roots. Here each class is asked about.
func TestAgreesWithAskingEveryClass(t *testing.T) {
	for seed := range eltest.Seeds(60) {
		text := eltest.NewGenerator(seed).KB()
		for _, name := range []string{"multipref", "lexicographic"} {
			kb, about := eltest.KB(t, text), fmt.Sprintf("seed %d under %s:\n%s", seed, name, text)
			report, x := linted(t, name, kb)
			has := func(checks ...Check) bool {
				return slices.ContainsFunc(report.Findings, func(f Finding) bool { return slices.Contains(checks, f.Check) })
			}
			if has(Inconsistent) {
				require.Error(t, x.Defeasible.Consistent(), about)
				continue
			}
			empty, tied := false, false
			for _, subject := range subjectsOf(kb) {
				found, err := x.Defeasible.Consequences(t.Context(), subject, problem.WithRivals)
				require.NoError(t, err)
				empty = empty || found.Empty
				tied = tied || slices.ContainsFunc(found.Verdicts, func(r problem.Verdict) bool { return r.Contested })
			}
			require.Equal(t, empty, has(EmptyConcept, NoPrototype), about)
			require.True(t, tied || !has(Tie), about)
			require.True(t, !tied || has(Tie, NotEntailed), about)
			requireHarmlessRemoval(t, x, report, about)
		}
	}
}

func subjectsOf(kb *dl.KB) (subjects []dl.Concept) {
	for name := range kb.Vocabulary.Names(dl.KindClass) {
		subjects = append(subjects, dl.Class{Name: name})
	}
	_, defaults := eltest.Split(kb)
	for _, d := range defaults {
		subjects = append(subjects, d.Axiom.(dl.SubClass).Sub)
	}
	return subjects
}

// requireHarmlessRemoval removes all the redundant defaults at once, and compares what is typical of each class.
func requireHarmlessRemoval(t *testing.T, x *explain.Explainer, report Report, about string) {
	rest, err := x.Defeasible.Over(t.Context(), slices.DeleteFunc(slices.Clone(x.KB.Statements), func(s *dl.Statement) bool {
		return slices.ContainsFunc(report.Findings, func(f Finding) bool { return f.Check == Redundant && f.Pos == s.Pos })
	}))
	require.NoError(t, err)
	for subject := range x.KB.Vocabulary.Names(dl.KindClass) {
		for property := range x.KB.Vocabulary.Names(dl.KindClass) {
			query := explain.QueryOf(typically(dl.Class{Name: subject}, dl.Class{Name: property}))
			before, err := x.Defeasible.Check(t.Context(), query)
			require.NoError(t, err)
			after, err := rest.Check(t.Context(), query)
			require.NoError(t, err)
			require.Equal(t, before.Entailed, after.Entailed, "T(%s) ⊑ %s, %s", subject.Local(), property.Local(), about)
		}
	}
}

func TestASurveyChangesNoFinding(t *testing.T) {
	counts := map[Check]int{}
	for seed := range eltest.Seeds(200) {
		g := eltest.NewGenerator(seed)
		g.Individuals = seed%3 == 0
		text, name := g.KB()+"\nX ⊑ A ⊓ B\nY ⊑ C ⊓ D", []string{"multipref", "lexicographic", "multipref", "rational-closure"}[seed%4]
		want, x := linted(t, name, eltest.KB(t, text))
		if x.Defeasible.Consistent() != nil {
			continue
		}
		survey, err := x.Defeasible.Survey(t.Context(), engine.SurveyOptions{Details: true})
		require.NoError(t, err)
		got, err := Run(t.Context(), x, Options{Survey: &survey})
		require.NoError(t, err)
		require.True(t, assert.ObjectsAreEqual(want, got), "seed %d under %s:\n%s", seed, name, text)
		for _, f := range want.Findings {
			counts[f.Check]++
		}
	}
	require.Greater(t, min(counts[Tie], counts[NotEntailed], counts[NoPrototype]), 5, counts)
}
