package multipref_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/dltest"
)

// A sufficiency tells whether some statements bear out a step.
type sufficiency func([]*dl.Statement) (bool, error)

// expectJustification requires that the cited axioms suffice, and that none of the strict ones can be dropped.
func (t oracleTrial) expectJustification(cited []multipref.Evidence, about string, suffices sufficiency) {
	t.Helper()
	without := func(dropped int) []*dl.Statement {
		return slices.DeleteFunc(slices.Clone(t.kb.Statements), func(s *dl.Statement) bool {
			line := int(s.Pos.Line)
			return line == dropped || !slices.ContainsFunc(cited, func(e multipref.Evidence) bool { return e.Line == line })
		})
	}
	enough, err := suffices(without(0))
	if tooLarge(t.T, err) || !assert.True(t, enough, "%s: these do not suffice: %v", about, cited) {
		return
	}
	for _, evidence := range cited {
		if evidence.Status != "strict" {
			continue
		}
		if enough, err := suffices(without(evidence.Line)); !tooLarge(t.T, err) {
			assert.False(t, enough, "%s: %s is not needed in %v", about, evidence.Axiom, cited)
		}
	}
}

// entailsUnderSemantics reads the defaults as a knowledge base of their own does. Without a query, it asks for an inconsistency.
func (t oracleTrial) entailsUnderSemantics(query dl.Axiom) sufficiency {
	return func(statements []*dl.Statement) (bool, error) {
		o, err := t.semantics(statements)
		if err != nil || !o.Consistent || query == nil {
			return err == nil && !o.Consistent, err
		}
		return o.Entails(query)
	}
}

// leadsTo applies the defaults to one instance of a subject.
func leadsTo(subject, goal dl.Concept) sufficiency {
	return func(statements []*dl.Statement) (bool, error) {
		var strict []dl.Axiom
		counterexample := dltest.And(subject, dltest.Not(goal))
		for _, statement := range statements {
			if inclusion, _ := statement.Axiom.(dl.SubClass); statement.Defeasible {
				counterexample = dltest.And(counterexample, dltest.Not(dltest.And(inclusion.Sub, dltest.Not(inclusion.Super))))
			} else {
				strict = append(strict, statement.Axiom)
			}
		}
		theory, err := dltest.NewTheory(strict, counterexample)
		if err != nil {
			return false, err
		}
		refuted, err := theory.Satisfiable(counterexample)
		return !refuted, err
	}
}

func (t oracleTrial) explain(text string) {
	why, err := t.r.Explain(t.Context(), text)
	require.NoError(t, err, text)
	require.Equal(t, !t.oracle.Consistent, why.Reason == "inconsistent", text)
	var cited []multipref.Evidence
	for _, step := range why.Steps {
		cited = append(cited, step.Axioms...)
	}
	if !t.oracle.Consistent {
		t.seen[why.Reason]++
		t.expectJustification(cited, "inconsistent", t.entailsUnderSemantics(nil))
		return
	}
	t.expect(text, why.Verdict == multipref.Entailed, "verdict")
	t.expect(text, slices.Contains([]string{"strict", "by-default", "by-cases", "vacuous"}, why.Reason), why.Reason)

	query := t.kb.Query(text)
	inclusion, _ := query.(dl.SubClass)
	typical, isTypical := inclusion.Sub.(dl.Typical)
	if isTypical {
		query = dl.SubClass{Sub: typical.Of, Super: inclusion.Super}
	}
	if why.Reason == "strict" || why.Reason == "vacuous" {
		t.seen[why.Reason]++
		if len(why.Steps) == 1 && why.Reason == "strict" {
			t.expectJustification(cited, text, t.entailsUnderSemantics(query))
			return
		}
		// Several steps can each be minimal, and yet make one another needless.
		for i := range cited {
			cited[i].Status = ""
		}
		t.expectJustification(cited, text, t.entailsUnderSemantics(query))
		return
	}
	// The steps do not say which conjunct they are about, or which empty concepts they rest on.
	_, conjunction := inclusion.Super.(dl.And)
	if !isTypical || conjunction || slices.ContainsFunc(why.Steps, func(step multipref.Step) bool { return step.Kind == "empty" }) {
		return
	}
	for _, step := range why.Steps {
		switch step.Kind {
		case "derivation", "case":
			t.seen[step.Kind]++
			t.expectJustification(step.Axioms, text+": "+step.Text, leadsTo(typical.Of, inclusion.Super))
		case "clash":
			t.seen[step.Kind]++
			t.expectJustification(step.Axioms, text+": "+step.Text, leadsTo(typical.Of, dl.Bottom{}))
		}
	}
}

func TestExplanationsBeyondELCiteWhatSufficesAndNoMore(t *testing.T) {
	againstTheOracle(t, 34, multipref.Options{}, func(t oracleTrial) {
		for range 2 {
			t.explain(t.g.TypicalQuery())
			t.explain(t.g.TypicalQuery())
			t.explain(t.g.StrictQuery())
		}
	}, "strict", "vacuous", "derivation", "clash")
}
