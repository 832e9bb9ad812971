package lint

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// notEntailed reports the stated defaults that do not hold, and returns their
// places. That takes multipreference: every closure entails the defaults that it is given.
func (g *grouping) notEntailed() (map[int32]bool, error) {
	if !g.readsStatedRanks() {
		return nil, nil
	}
	defaults := g.Defeasible.Theory().Defaults()
	fails, err := each(g.linter, indexesOf(defaults), g.fails)
	failed := map[int32]bool{}
	for i, d := range defaults {
		if fails[i] {
			failed[int32(i)] = true
			g.reportNotEntailed(d)
		}
	}
	return failed, err
}

func (g *grouping) fails(index int32) (bool, error) {
	d := g.Defeasible.Theory().Defaults()[index]
	if !g.inConflict[d.Subject] || !g.covers(d.Sub) {
		return false, nil
	}
	if outcome := g.surveyed.outcome(d.Sub); outcome != nil {
		return slices.ContainsFunc(outcome.Exceptions, func(lost engine.LostDefault) bool { return lost.Default == index }), nil
	}
	question, askable := g.questionOf(d)
	if !askable {
		return false, nil
	}
	verdicts, _, err := g.Defeasible.Ask(g.ctx, question, problem.VerdictOnly)
	return err == nil && !verdicts[0].Entailed, err
}

func (l *linter) reportNotEntailed(d logic.Default) {
	query := typically(d.Sub, d.Super)
	l.Findings = append(l.Findings, Finding{
		Check: NotEntailed, Pos: d.Statement.Pos, Message: l.printer.Axiom(query) + " is stated, but not entailed.",
		Advice:  "run explain on it for the steps",
		pending: &justification{l, func(f *Finding) error { return l.addExplanation(f, query) }},
	})
}

func (l *linter) addExplanation(f *Finding, query dl.Axiom) error {
	why, err := l.Explain(l.ctx, explain.QueryOf(query))
	f.Message += " " + why.Summary
	if len(why.Advice) > 0 {
		f.Advice = why.Advice[0]
	}
	for _, step := range why.Steps {
		for _, cited := range step.Axioms {
			if !slices.ContainsFunc(f.Axioms, func(old explain.Cited) bool { return old.Pos == cited.Pos && old.Text == cited.Text }) {
				f.Axioms = append(f.Axioms, cited)
			}
		}
	}
	return err
}
