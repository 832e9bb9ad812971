package explain

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/closure"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/semantics/multipref"
	"github.com/multipref/multipref/internal/semantics/sroel"
)

type constructor func(context.Context, *dl.KB, engine.Config) (engine.Engine, error)

func general[E engine.Engine](concrete func(context.Context, *dl.KB, engine.Config) (E, error)) constructor {
	return func(ctx context.Context, kb *dl.KB, config engine.Config) (engine.Engine, error) {
		return concrete(ctx, kb, config)
	}
}

// A trial holds one explanation to the naive reasoner of package eltest.
type trial struct {
	*testing.T
	*Explainer
	prepare constructor
	query   engine.Query
	about   string
}

func TestEveryStepIsSufficientAndMinimal(t *testing.T) {
	for _, semantics := range []struct {
		name    string
		prepare constructor
		seeds   int
		reasons []Reason
	}{
		{"multipref", general(multipref.New), 80, []Reason{Strictly, ByDefault, Vacuous, NoPath, OnlyByDefault, Overridden, Tie}},
		{"lexicographic", closure.NewLexicographic, 40, []Reason{ByDefault, Overridden, Tie}},
		{"rational-closure", closure.NewRational, 40, []Reason{ByDefault, Overridden, Tie, Drowned}},
		{"system-w", closure.NewSystemW, 40, []Reason{ByDefault, Overridden, Tie}},
		{"relevant", closure.NewRelevant, 40, []Reason{ByDefault, Overridden, Tie}},
		{"basic-relevant", closure.NewBasicRelevant, 40, []Reason{ByDefault, Overridden, Tie}},
		{"inheritance", closure.NewInheritance, 40, []Reason{ByDefault, Overridden}},
		{"datalog", general(sroel.NewClosure), 2, nil},
		{"rational-entailment", general(sroel.NewEntailment), 2, nil},
		{"minimal-entailment", general(sroel.NewMinimal), 2, nil},
	} {
		t.Run(semantics.name, func(t *testing.T) {
			seen := map[Reason]int{}
			for seed := range eltest.Seeds(semantics.seeds) {
				g := eltest.NewGenerator(seed)
				g.Individuals = seed%5 == 4
				text := g.KB()
				kb := eltest.KB(t, text)
				e, err := semantics.prepare(t.Context(), kb, engine.Config{})
				require.NoError(t, err)
				for i := range 6 {
					format := "T(%s) ⊑ %s"
					if i == 5 {
						format = "%s ⊑ %s"
					}
					subject, goal := g.Subject(), g.Conclusion()
					// Nothing leads to most random conclusions, so most questions are about that of a default.
					if _, defaults := eltest.Split(kb); i%3 != 2 {
						d, printer := defaults[g.IntN(len(defaults))].Axiom.(dl.SubClass), dl.Printer{}
						subject, goal = printer.Concept(d.Sub)+" ⊓ "+[]string{"A", "B ⊓ C", "C ⊓ D", subject}[g.IntN(4)], printer.Concept(d.Super)
					}
					if i == 4 {
						goal = g.Property() + " ⊔ " + g.Property() + " ⊔ " + g.Property()
					}
					query := eltest.Query(t, kb, format, subject, goal)
					seen[trial{t, New(e, kb, nil), semantics.prepare, query, fmt.Sprintf("seed %d: %s\n%s", seed, query.Text, text)}.run()]++
				}
			}
			t.Log(seen)
			for _, reason := range semantics.reasons {
				require.NotZero(t, seen[reason], reason)
			}
		})
	}
}

func (t trial) run() Reason {
	answer, checkErr := t.Engine.Check(t.Context(), t.query)
	why, err := t.Explain(t.Context(), t.query)
	if _, refused := errors.AsType[dl.Diagnostic](checkErr); refused {
		require.Equal(t, checkErr, err, t.about)
		return ""
	}
	require.NoError(t, err, t.about)
	t.about += "\n" + transcript(why)
	require.Equal(t, checkErr != nil, why.Reason == Inconsistent, t.about)
	require.Equal(t, answer.Entailed, slices.Contains([]Reason{Strictly, ByDefault, ByCases, Vacuous}, why.Reason), t.about)
	require.Equal(t, answer.Vacuous, why.Reason == Vacuous, t.about)
	require.NotContains(t, transcript(why), "<", "an internal name in\n"+t.about)
	for _, step := range why.Steps {
		for _, c := range step.Axioms {
			require.Contains(t, t.KB.Statements, c.statement, t.about)
		}
		if step.Kind != Note && len(step.Axioms) > 0 && step.Kind != Reading {
			t.verify(step, why)
		}
	}
	if t.Defeasible != nil && !answer.Entailed && checkErr == nil {
		t.verifyReason(why)
	}
	for _, advice := range why.Advice {
		t.verifyAdvice(advice)
	}
	if why.Picture != nil {
		require.NotContains(t, why.Picture.SVG(""), "NaN", t.about)
	}
	return why.Reason
}

func transcript(why Explanation) string {
	lines := []string{string(why.Reason) + ": " + why.Summary}
	for _, step := range why.Steps {
		lines = append(lines, string(step.Kind)+": "+step.Text)
		for _, c := range step.Axioms {
			lines = append(lines, "  "+c.Text+"  "+c.Remark())
		}
	}
	return strings.Join(append(lines, why.Advice...), "\n")
}

func (t trial) verify(step Step, why Explanation) {
	suffices := func(cited []Cited) bool { return naively(step, cited) }
	_, _, typical := sides(t.query.Axiom)
	// These steps cite defaults for what the semantics makes of them, and not as applying to one instance.
	indirect := step.Kind == Empty || step.goal == nil && step.Kind != Clash || !typical && why.Reason != OnlyByDefault && step.Kind == Derivation ||
		t.Defeasible == nil && step.Kind == Derivation && !slices.ContainsFunc(step.Axioms, func(c Cited) bool { return c.Rank != nil })
	if indirect && hasDefaults(step.Axioms) || why.Reason == Inconsistent {
		suffices = func(cited []Cited) bool { return t.alone(step, cited, why.Reason == Inconsistent) }
	} else if t.Defeasible == nil && t.hasBackground(step) {
		return
	}
	require.True(t, suffices(step.Axioms), "%q does not suffice in\n%s", step.Text, t.about)
	if !indirect || !hasDefaults(step.Axioms) {
		require.True(t, why.Reason == Inconsistent || naively(step, usedOf(step.Axioms)), "what is used does not suffice for %q in\n%s", step.Text, t.about)
	}
	if impossible := (Step{subject: step.subject, given: step.given}); step.Kind == Path && naively(impossible, step.Axioms) {
		return // From a contradiction the goal follows by other ways than the one shown.
	}
	for i, c := range step.Axioms {
		if c.Status == Strict || step.Kind == Clash {
			require.False(t, suffices(slices.Delete(slices.Clone(step.Axioms), i, i+1)), "%q does not need %s in\n%s", step.Text, c.Text, t.about)
		}
	}
}

// usedOf cuts cited axioms down to the parts that are drawn.
func usedOf(cited []Cited) (used []Cited) {
	for _, c := range cited {
		for _, axiom := range c.usedAxioms() {
			used = append(used, Cited{Status: c.Status, axiom: axiom})
		}
	}
	return used
}

// hasBackground reports whether a step of a Datalog engine may cite a default for the concepts that it makes empty.
func (t trial) hasBackground(step Step) bool {
	return slices.ContainsFunc(step.Axioms, func(c Cited) bool {
		inclusion, _ := c.axiom.(dl.SubClass)
		if c.Status == Strict {
			return false
		}
		answer, err := t.Engine.Check(t.Context(), QueryOf(typically(inclusion.Sub, dl.Bottom{})))
		return err == nil && answer.Entailed
	})
}

// alone asks a fresh engine that has only the cited statements.
func (t trial) alone(step Step, cited []Cited, inconsistent bool) bool {
	kb := &dl.KB{Vocabulary: t.KB.Vocabulary}
	for _, statement := range t.KB.Statements {
		if slices.ContainsFunc(cited, func(c Cited) bool { return c.statement == statement }) {
			kb.Statements = append(kb.Statements, statement)
		}
	}
	e, err := t.prepare(t.Context(), kb, engine.Config{})
	require.NoError(t, err)
	query := t.query
	if step.Kind == Empty && !inconsistent {
		query = QueryOf(dl.SubClass{Sub: step.subject, Super: dl.Bottom{}})
		if _, _, typical := sides(t.query.Axiom); typical {
			query = QueryOf(typically(step.subject, dl.Bottom{}))
		}
	} else if step.Kind == Derivation && step.goal != nil && strings.Contains(step.Text, "typical") {
		query = QueryOf(typically(step.subject, step.goal))
	}
	answer, err := e.Check(t.Context(), query)
	return answer.Entailed && !inconsistent || err != nil && inconsistent
}

// naively reports whether every instance of a step's subject that satisfies the cited axioms is in its goal.
func naively(step Step, cited []Cited) bool {
	var strict []dl.Axiom
	var defaults []dl.SubClass
	for _, c := range cited {
		if c.Status == Strict {
			strict = append(strict, c.axiom)
		} else {
			defaults = append(defaults, c.axiom.(dl.SubClass))
		}
	}
	for _, empty := range step.given {
		strict = append(strict, dl.SubClass{Sub: empty, Super: dl.Bottom{}})
	}
	line := new(int32)
	step.subject = placed(step.subject, line)
	if step.goal == nil {
		return least(strict, defaults, step.subject) == nil
	}
	return !slices.ContainsFunc(logic.Conjuncts(step.goal), func(goal dl.Concept) bool {
		if negation, ok := goal.(dl.Not); ok {
			return least(strict, defaults, step.subject, placed(negation.Of, line)) != nil
		}
		element := least(strict, defaults, step.subject)
		return element != nil && !element.In(goal)
	})
}

// placed gives each existential a position of its own, which the naive reasoner needs and taking a query apart loses.
func placed(concept dl.Concept, line *int32) dl.Concept {
	switch c := concept.(type) {
	case dl.Some:
		*line++
		c.Pos = dl.Pos{Line: *line}
		c.Filler = placed(c.Filler, line)
		return c
	case dl.And:
		operands := make([]dl.Concept, len(c.Operands))
		for i, operand := range c.Operands {
			operands[i] = placed(operand, line)
		}
		return dl.And{Operands: operands}
	}
	return concept
}

// least returns the least element of some concepts that satisfies the defaults, or nil.
func least(strict []dl.Axiom, defaults []dl.SubClass, concepts ...dl.Concept) *eltest.Element {
	element := eltest.Least(strict, concepts...)
	for i, d := range defaults {
		if element != nil && element.In(d.Sub) {
			return least(strict, slices.Delete(slices.Clone(defaults), i, i+1), append(slices.Clip(concepts), d.Super)...)
		}
	}
	return element
}

// verifyReason holds the reason for a failure to the engine's own readings, and to every choice of defaults.
func (t trial) verifyReason(why Explanation) {
	subject, goal, typical := sides(t.query.Axiom)
	if !typical || len(logic.Conjuncts(goal)) > 1 {
		return
	}
	questions, err := t.Defeasible.Questions(t.query.Query)
	require.NoError(t, err)
	verdicts, _, err := t.Defeasible.Ask(t.Context(), questions[0], problem.WithRivals)
	require.NoError(t, err)
	_, ordered := t.Defeasible.Semantics().(defeasible.Ordered)
	if _, ranked := t.Engine.(*closure.Engine); ranked && ordered || verdicts[0].Contested {
		require.Equal(t, verdicts[0].Contested, why.Reason == Tie, t.about)
	}
	strict, stated := eltest.Split(t.KB)
	if why.Reason != NoPath || len(stated) > 6 || len(t.Engine.Report().Warnings) > 0 {
		return
	}
	for choice := range 1 << len(stated) {
		var cited []Cited
		for _, axiom := range strict {
			cited = append(cited, Cited{Status: Strict, axiom: axiom})
		}
		for i, d := range stated {
			if choice>>i&1 == 1 {
				cited = append(cited, Cited{axiom: d.Axiom})
			}
		}
		require.False(t, naively(Step{subject: subject, goal: goal}, cited) && !naively(Step{subject: subject}, cited), "the defaults %b lead there in\n%s", choice, t.about)
	}
}

// verifyAdvice adds a suggested default to the whole knowledge base, where the explanation tried it on a module.
func (t trial) verifyAdvice(advice string) {
	_, text, adds := strings.Cut(strings.TrimSuffix(advice, "."), ", add the default ")
	if !adds {
		return
	}
	query := eltest.Query(t, t.KB, "%s", text)
	changed := &dl.KB{Vocabulary: t.KB.Vocabulary, Statements: append(slices.Clip(t.KB.Statements), dl.NewStatement(query.Axiom, dl.Pos{}, true))}
	e, err := t.prepare(t.Context(), changed, engine.Config{})
	require.NoError(t, err)
	answer, err := e.Check(t.Context(), query)
	require.NoError(t, err, t.about)
	require.True(t, answer.Entailed && !answer.Vacuous, "%q is false in\n%s", advice, t.about)
}

func explained(t *testing.T, prepare constructor, text, query string) Explanation {
	kb := eltest.KB(t, text)
	e, err := prepare(t.Context(), kb, engine.Config{})
	require.NoError(t, err)
	why, err := New(e, kb, nil).Explain(t.Context(), eltest.Query(t, kb, "%s", query))
	require.NoError(t, err)
	return why
}

func TestARelevantClosureNamesTheConflict(t *testing.T) {
	const text = "B ⊑ A\nC ⊑ B\nT(A) ⊑ P\nT(A) ⊑ S\nT(B) ⊑ ¬P\nT(B) ⊑ Q\nT(B) ⊑ R\nT(C) ⊑ ¬Q\nQ ⊓ S ⊓ D ⊑ ⊥"
	for _, c := range []struct {
		prepare constructor
		query   string
		reason  Reason
	}{
		{closure.NewBasicRelevant, "T(C) ⊑ ¬P", InConflict},
		{closure.NewBasicRelevant, "T(C) ⊑ P", InConflict},
		{closure.NewRelevant, "T(C) ⊑ ¬P", ByDefault},
		{closure.NewRelevant, "T(C) ⊑ P", Overridden},
		{closure.NewRelevant, "T(C ⊓ D) ⊑ S", InConflict},
		{closure.NewSystemW, "T(C ⊓ D) ⊑ S", ByDefault},
	} {
		kb := eltest.KB(t, text)
		e, err := c.prepare(t.Context(), kb, engine.Config{})
		require.NoError(t, err)
		require.Equal(t, c.reason, trial{t, New(e, kb, nil), c.prepare, eltest.Query(t, kb, "%s", c.query), c.query}.run(), c.query)
	}
}

func TestCasesCoverExponentiallyManyReadings(t *testing.T) {
	var text strings.Builder
	var parts []string
	for i := range 40 {
		fmt.Fprintf(&text, "X ⊑ A%d ⊓ B%[1]d\nP%[1]d ⊓ N%[1]d ⊑ ⊥\nP%[1]d ⊑ Q%[1]d\nN%[1]d ⊑ Q%[1]d\nT(A%[1]d) ⊑ P%[1]d\nT(B%[1]d) ⊑ N%[1]d\n", i)
		parts = append(parts, fmt.Sprint("Q", i))
	}
	text.WriteString(strings.Join(parts[:10], " ⊓ ") + " ⊑ Z")
	cases := func(why Explanation) int {
		require.Equal(t, ByCases, why.Reason)
		steps := slices.DeleteFunc(why.Steps, func(step Step) bool { return step.Kind != Case })
		for _, step := range steps {
			require.True(t, naively(step, step.Axioms), step.Text)
		}
		return len(steps)
	}
	for _, prepare := range []constructor{general(multipref.New), closure.NewLexicographic, closure.NewSystemW} {
		require.Equal(t, 2, cases(explained(t, prepare, text.String(), "T(X) ⊑ Q7")))
		require.Equal(t, 6, cases(explained(t, prepare, text.String(), "T(X) ⊑ Q1 ⊓ Q2 ⊓ Q3")))
		all := explained(t, prepare, text.String(), "T(X) ⊑ Z")
		require.Contains(t, transcript(all), "There are more cases")
		require.Equal(t, maxCases, cases(all))
	}
}

func TestCancellation(t *testing.T) {
	kb := eltest.KB(t, "T(A) ⊑ B")
	e, err := multipref.New(t.Context(), kb, engine.Config{})
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = New(e, kb, nil).Explain(ctx, eltest.Query(t, kb, "T(A) ⊑ B"))
	require.ErrorIs(t, err, context.Canceled)
}
