package closure

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/translate"
)

// Emit implements [engine.Emitter]. The program has what was computed for all queries as facts.
func (e *Engine) Emit(ctx context.Context, w io.Writer, query engine.Query, dialect engine.Dialect) error {
	if dialect == engine.Asprin {
		return dl.Diagnostic{Message: "the program of a closure has no preferences for asprin", Advice: "use --dialect clingo"}
	}
	question, statements, err := e.ForProgram(query.Query)
	if err = cmp.Or(err, e.Consistent()); err != nil {
		return err
	}
	question, ranked, err := e.Ranks().(unfolder).unfold(ctx, question)
	if err != nil {
		return err
	}
	strict := slices.DeleteFunc(slices.Clone(statements), func(s *dl.Statement) bool { return s.Defeasible })
	form, err := el.Normalize(ctx, append(strict, ranked...), question)
	if err != nil {
		return err
	}
	form.Skipped = e.Theory().Skipped()
	_, err = io.WriteString(w, translate.Closure(form, query.Axiom, e.printer(), e.rules).String())
	return err
}

// An unfolder turns a question into one that its ranks answer, and gives the
// statements that stand in for the defaults: that some concepts are empty, and the ranked defaults that the question reaches.
type unfolder interface {
	unfold(ctx context.Context, question logic.Question) (logic.Question, []*dl.Statement, error)
}

func (r *ranking) unfold(ctx context.Context, question logic.Question) (logic.Question, []*dl.Statement, error) {
	p, err := r.theory.Problem(ctx, question)
	if err != nil {
		return question, nil, err
	}
	var statements []*dl.Statement
	for i, d := range r.theory.Defaults() {
		if r.ranks[i] == infinite && r.theory.DefaultsOf(d.If)[0] == int32(i) {
			statements = append(statements, &dl.Statement{Axiom: dl.SubClass{Sub: d.Sub, Super: dl.Bottom{}}})
		}
	}
	for _, l := range layersOf(p, p.Places(), r.ranks) {
		for _, place := range l.places {
			d := r.theory.Defaults()[p.Defaults[place].Index]
			statements = append(statements, &dl.Statement{Axiom: dl.SubClass{Sub: d.Sub, Super: d.Super}, Defeasible: true, Rank: l.rank})
		}
	}
	return question, statements, nil
}

func (s *inheritance) unfold(ctx context.Context, question logic.Question) (logic.Question, []*dl.Statement, error) {
	if question.Typical {
		var err error
		if question.Subject, err = s.withInherited(ctx, question.Subject); err != nil {
			return question, nil, err
		}
	}
	return s.completed.unfold(ctx, question)
}
