package defeasible

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/problem"
)

// EL reads a nominal as a class name, and so misses what supposing something of an individual does to the others that
// link to it. A strict claim that has failed is then tried again, with its counterexample asserted.

// supposition is [el.Theory.Supposition]. No other logic needs one.
func (e *Engine) supposition(subject dl.Concept, counter logic.Counterexample) (dl.Name, []*dl.Statement) {
	if theory, inEL := e.theory.(*el.Theory); inEL {
		return theory.Supposition(subject, counter)
	}
	return "", nil
}

func (e *Engine) needsSupposition(subject dl.Concept, claim logic.Claim) bool {
	return slices.ContainsFunc(claim, func(counter logic.Counterexample) bool {
		individual, _ := e.supposition(subject, counter)
		return individual != ""
	})
}

// bySupposition decides a strict claim, and tells whether it holds only because the subject is empty.
func (e *Engine) bySupposition(ctx context.Context, subject dl.Concept, claim logic.Claim) (entailed, empty bool, err error) {
	for _, counter := range claim {
		if impossible, err := e.impossible(ctx, subject, counter); err != nil || !impossible {
			return false, false, err
		}
	}
	empty, err = e.impossible(ctx, subject, logic.ClaimOf(dl.Bottom{})[0])
	return true, empty, err
}

// impossible reports whether no instance of the subject is a counterexample.
func (e *Engine) impossible(ctx context.Context, subject dl.Concept, counter logic.Counterexample) (bool, error) {
	question, supposed := e.supposing(subject, counter)
	if supposed != nil {
		var err error
		e, err = e.Over(ctx, slices.Concat(e.kb.Statements, supposed))
		if err != nil || e.inconsistent != nil {
			return true, err
		}
	}
	verdicts, _, err := e.decide(ctx, question, problem.VerdictOnly)
	return err == nil && verdicts[0].Entailed, err
}

// supposing returns a strict question for a counterexample, and the assertions under which to ask it.
func (e *Engine) supposing(subject dl.Concept, counter logic.Counterexample) (logic.Question, []*dl.Statement) {
	individual, supposed := e.supposition(subject, counter)
	if individual != "" {
		subject, counter.Has = dl.Nominal{Individual: individual}, dl.And{}
	}
	return logic.Question{Subject: subject, Claims: []logic.Claim{{counter}}}, supposed
}

// ForProgram returns the one question that a program answers for a query, and the statements to ask it of.
func (e *Engine) ForProgram(query dl.Query) (logic.Question, []*dl.Statement, error) {
	questions, err := e.Questions(query)
	if err != nil {
		return logic.Question{}, nil, err
	}
	if query.Presumably && e.ComparesIndividuals() {
		return logic.Question{}, nil, dl.Diagnostic{
			Pos:     query.Pos,
			Message: "a program applies the defaults to one element, and presumably applies them to all named individuals",
			Advice:  "ask T({a}) ⊑ C, which is the same where no individual is linked to another",
		}
	}
	if _, inEL := e.theory.(*el.Theory); !inEL {
		return logic.Question{}, nil, dl.Diagnostic{
			Pos:     query.Pos,
			Message: "no single program answers this query: it needs more than EL, and the clauses for that are learnt while it is decided",
			Advice:  "--logic el prints the program of the axioms that are in EL",
		}
	}
	several := dl.Diagnostic{Pos: query.Pos, Message: "a program answers one inclusion or assertion", Advice: "ask for each part by itself"}
	if len(questions) != 1 {
		return logic.Question{}, nil, several
	}
	question, claim := questions[0], questions[0].Claims[0]
	if question.Typical || !e.needsSupposition(question.Subject, claim) {
		return question, e.kb.Statements, nil
	}
	if len(claim) != 1 {
		return logic.Question{}, nil, several
	}
	question, supposed := e.supposing(question.Subject, claim[0])
	return question, slices.Concat(e.kb.Statements, supposed), nil
}
