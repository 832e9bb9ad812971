package closure

import (
	"context"
	"io"
	"slices"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/facts"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Emit implements [engine.Emitter]. The program has what was computed for all queries as facts.
func (e *Engine) Emit(ctx context.Context, w io.Writer, query engine.Query, dialect engine.Dialect) error {
	if dialect == engine.Asprin {
		return dl.Diagnostic{Message: "only multipref has preferences for asprin to run", Advice: "use --dialect clingo, or --semantics multipref"}
	}
	questions, err := e.Questions(query.Query)
	switch {
	case err != nil:
		return err
	case len(questions) != 1:
		return dl.Diagnostic{Pos: query.Pos, Message: "a program answers one inclusion or assertion", Advice: "ask for each part by itself"}
	case e.Consistent() != nil:
		return e.Consistent()
	}
	question, statements, err := e.Ranks().(unfolder).unfold(ctx, questions[0])
	if err != nil {
		return err
	}
	strict := slices.DeleteFunc(slices.Clone(e.KB().Statements), func(s *dl.Statement) bool { return s.Defeasible })
	form, err := el.Normalize(ctx, append(strict, statements...), question)
	if err != nil {
		return err
	}
	var header asp.Program
	printer := e.printer()
	header.Comment("Query: " + printer.Axiom(query.Axiom))
	header.Comment("It is entailed unless the optimal answer set, which clingo prints last, has the atom counterexample.")
	for _, skip := range e.Ranks().Theory().Skipped {
		header.Comment("Outside the logic, in whole or in part: " + printer.Statement(skip.Statement))
	}
	_, err = io.WriteString(w, header.String()+"\n"+facts.ClosureProgram(form, e.rules, facts.Readable(printer)).String())
	return err
}

// An unfolder turns a question into one that its ranks answer, and gives the
// statements that stand in for the defaults: that some concepts are empty, and the ranked defaults that the question reaches.
type unfolder interface {
	unfold(ctx context.Context, question el.Question) (el.Question, []*dl.Statement, error)
}

func (r *ranking) unfold(ctx context.Context, question el.Question) (el.Question, []*dl.Statement, error) {
	problem, err := r.theory.Problem(ctx, question)
	if err != nil {
		return question, nil, err
	}
	var statements []*dl.Statement
	for i, d := range r.theory.Defaults {
		if r.ranks[i] == infinite && r.theory.DefaultsOf(d.If)[0] == int32(i) {
			statements = append(statements, &dl.Statement{Axiom: dl.SubClass{Sub: d.Sub, Super: dl.Bottom{}}})
		}
	}
	for _, o := range r.optionsOf(problem) {
		d := r.theory.Defaults[o.Index]
		statements = append(statements, &dl.Statement{Axiom: dl.SubClass{Sub: d.Sub, Super: d.Super}, Defeasible: true, Rank: o.rank})
	}
	return question, statements, nil
}

func (s *inheritance) unfold(ctx context.Context, question el.Question) (el.Question, []*dl.Statement, error) {
	if question.Typical {
		var err error
		if question.Subject, err = s.endowed(ctx, question.Subject); err != nil {
			return question, nil, err
		}
	}
	return s.completed.unfold(ctx, question)
}
