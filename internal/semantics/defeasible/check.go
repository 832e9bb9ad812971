package defeasible

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Check implements [engine.Engine].
func (e *Engine) Check(ctx context.Context, query engine.Query) (engine.Answer, error) {
	questions, err := e.Questions(query.Query)
	if err != nil {
		return engine.Answer{}, err
	}
	if e.inconsistent != nil {
		return engine.Answer{}, e.inconsistent
	}
	if query.Presumably && e.ComparesIndividuals() {
		return e.presume(ctx, query.Query, questions)
	}
	detail := problem.WithReadings
	if query.VerdictOnly {
		detail = problem.VerdictOnly
	}
	answer := engine.Answer{Entailed: true, Vacuous: len(questions) > 0}
	for _, question := range questions {
		verdicts, empty, err := e.Ask(ctx, question, detail)
		if err != nil {
			return engine.Answer{}, err
		}
		if verdict := verdicts[0]; !verdict.Entailed {
			return engine.Answer{Readings: e.readings(verdict)}, nil
		}
		answer.Vacuous = answer.Vacuous && empty
	}
	return answer, nil
}

// Questions takes a query apart. It is entailed if the one claim of each question is.
// For a presumption they are about the individual's prototype, which settles it only where [Engine.ComparesIndividuals] is false.
func (e *Engine) Questions(query dl.Query) ([]logic.Question, error) {
	if query.Context != "" {
		return nil, dl.Diagnostic{Pos: query.Pos, Message: "only a query about a CKR names a context", Advice: "leave the context out"}
	}
	questions, construct := e.logic.Questions(query.Axiom)
	if construct != "" {
		return nil, Outside(query.Pos, construct)
	}
	for i := 0; query.Presumably && i < len(questions); i++ {
		questions[i].Typical = true
	}
	return questions, nil
}

// Ask gives the verdict on each claim of a question, and tells whether its subject is empty. The knowledge base must be consistent.
func (e *Engine) Ask(ctx context.Context, question logic.Question, detail problem.Detail) ([]problem.Verdict, bool, error) {
	verdicts, empty, err := e.decide(ctx, question, detail)
	for i := 0; err == nil && !question.Typical && i < len(verdicts); i++ {
		if !verdicts[i].Entailed && e.needsSupposition(question.Subject, question.Claims[i]) {
			verdicts[i].Entailed, empty, err = e.bySupposition(ctx, question.Subject, question.Claims[i])
		}
	}
	return verdicts, empty, err
}

// decide is Ask without suppositions.
func (e *Engine) decide(ctx context.Context, question logic.Question, detail problem.Detail) ([]problem.Verdict, bool, error) {
	if err := ctx.Err(); err != nil {
		return nil, false, err
	}
	if decider, ok := e.semantics.(Decider); ok {
		return decider.Decide(ctx, e.kb.Statements, question, detail)
	}
	return Decide(ctx, e.theory, question, func(p *problem.Problem) ([]problem.Verdict, error) {
		return DecideTypical(ctx, e.semantics, question.Subject, p, detail)
	})
}

func (e *Engine) readings(verdict problem.Verdict) []engine.Reading {
	if !verdict.Contested || len(verdict.For)+len(verdict.Against) == 0 {
		return nil
	}
	properties := func(defaults []int32) []string {
		texts := make([]string, len(defaults))
		for i, index := range defaults {
			texts[i] = e.printer.Concept(e.theory.Defaults()[index].Super)
		}
		return sorted(texts)
	}
	return []engine.Reading{{Holds: true, Properties: properties(verdict.For)}, {Properties: properties(verdict.Against)}}
}

func sorted(texts []string) []string {
	slices.Sort(texts)
	return slices.Compact(texts)
}
