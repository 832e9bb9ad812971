package defeasible

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/logic/el"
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
	answer := engine.Answer{Entailed: true, Vacuous: len(questions) > 0}
	for _, question := range questions {
		rulings, empty, err := e.Ask(ctx, question, WithReadings)
		if err != nil {
			return engine.Answer{}, err
		}
		if ruling := rulings[0]; !ruling.Entailed {
			return engine.Answer{Readings: e.readings(ruling)}, nil
		}
		answer.Vacuous = answer.Vacuous && empty
	}
	return answer, nil
}

// Questions takes a query apart. It is entailed if the one claim of each question is.
func (e *Engine) Questions(query dl.Query) ([]el.Question, error) {
	if query.Context != "" {
		return nil, dl.Diagnostic{Pos: query.Pos, Message: "only a query about a CKR names a context", Advice: "leave the context out"}
	}
	questions, construct := el.Questions(query.Axiom)
	if construct != "" {
		return nil, Outside(query.Pos, construct)
	}
	return questions, nil
}

// Ask rules on the claims of a question, and tells whether its subject is empty. The knowledge base must be consistent.
func (e *Engine) Ask(ctx context.Context, question el.Question, detail Detail) ([]Ruling, bool, error) {
	rulings, empty, err := e.askAsClasses(ctx, question, detail)
	for i := 0; err == nil && !question.Typical && i < len(rulings); i++ {
		if !rulings[i].Entailed {
			rulings[i].Entailed, empty, err = e.bySupposition(ctx, question.Subject, question.Claims[i])
		}
	}
	return rulings, empty, err
}

// askAsClasses reads each nominal as a class name.
func (e *Engine) askAsClasses(ctx context.Context, question el.Question, detail Detail) ([]Ruling, bool, error) {
	if err := ctx.Err(); err != nil {
		return nil, false, err
	}
	if referee, ok := e.semantics.(Referee); ok {
		return referee.Referee(ctx, e.kb.Statements, question)
	}
	problem, err := e.theory.Problem(ctx, question)
	if err != nil {
		return nil, false, err
	}
	if question.Typical && !problem.Empty {
		rulings, err := e.semantics.Decide(ctx, problem, detail)
		return rulings, false, err
	}
	rulings, state := make([]Ruling, len(question.Claims)), horn.NewState(&problem.Theory)
	for i := range rulings {
		rulings[i].Entailed = problem.Empty || el.Follows(state, problem.Claims[i])
	}
	return rulings, problem.Empty, nil
}

// bySupposition gives a strict claim that has failed a second hearing, where that can make a difference.
func (e *Engine) bySupposition(ctx context.Context, subject dl.Concept, claim el.Claim) (entailed, empty bool, err error) {
	if !slices.ContainsFunc(claim, func(o el.Objection) bool { individual, _ := e.theory.Supposition(subject, o); return individual != "" }) {
		return false, false, nil
	}
	for _, objection := range claim {
		if fails, err := e.fails(ctx, subject, objection); err != nil || !fails {
			return false, false, err
		}
	}
	empty, err = e.fails(ctx, subject, el.Objection{Has: dl.And{}, Lacks: dl.Bottom{}})
	return true, empty, err
}

// fails reports whether no instance of the subject meets an objection.
func (e *Engine) fails(ctx context.Context, subject dl.Concept, objection el.Objection) (bool, error) {
	if individual, supposed := e.theory.Supposition(subject, objection); individual != "" {
		var err error
		if e, err = e.Over(ctx, slices.Concat(e.kb.Statements, supposed)); err != nil || e.inconsistent != nil {
			return true, err
		}
		subject, objection.Has = dl.Nominal{Individual: individual}, dl.And{}
	}
	rulings, _, err := e.askAsClasses(ctx, el.Question{Subject: subject, Claims: []el.Claim{{objection}}}, VerdictOnly)
	return err == nil && rulings[0].Entailed, err
}

func (e *Engine) readings(ruling Ruling) []engine.Reading {
	if !ruling.Contested || len(ruling.For)+len(ruling.Against) == 0 {
		return nil
	}
	properties := func(defaults []int32) []string {
		texts := make([]string, len(defaults))
		for i, index := range defaults {
			texts[i] = e.printer.Concept(e.theory.Defaults[index].Super)
		}
		return sorted(texts)
	}
	return []engine.Reading{{Holds: true, Properties: properties(ruling.For)}, {Properties: properties(ruling.Against)}}
}

func sorted(texts []string) []string {
	slices.Sort(texts)
	return slices.Compact(texts)
}
