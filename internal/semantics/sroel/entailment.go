package sroel

import (
	"context"
	"io"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Entailment is the engine of rational entailment: what holds in every ranked model.
type Entailment struct{ *reasoner }

// NewEntailment prepares rational entailment for a knowledge base, and checks once that it is consistent.
func NewEntailment(ctx context.Context, kb *dl.KB, config engine.Config) (*Entailment, error) {
	r, err := newReasoner(ctx, kb, config, false)
	if err != nil {
		return nil, err
	}
	return &Entailment{r}, nil
}

// Check decides a query, which may be any axiom of the logic.
func (e *Entailment) Check(ctx context.Context, query engine.Query) (engine.Answer, error) {
	sequents, err := e.logic.parse(query)
	if err != nil {
		return engine.Answer{}, err
	}
	if err := e.ready(ctx); err != nil {
		return engine.Answer{}, err
	}
	return e.answer(ctx, query.Axiom, sequents, setting{})
}

// Relevant returns, in file order, statements that alone give a query the same
// verdict as a consistent knowledge base does. It is nil for a query that cannot be asked.
func (e *Entailment) Relevant(query engine.Query) []*dl.Statement {
	sequents, err := e.logic.parse(query)
	if err != nil {
		return nil
	}
	return e.statements(e.module(e.theory.ask(sequents), setting{}))
}

// Emit writes the program that Check runs, with names instead of numbers.
func (e *Entailment) Emit(ctx context.Context, w io.Writer, query engine.Query, dialect engine.Dialect) error {
	sequents, err := e.logic.parse(query)
	if err != nil {
		return err
	}
	if err := e.ready(ctx); err != nil {
		return err
	}
	return e.emit(ctx, w, sequents, setting{}, query, dialect)
}

// Typical says what the instances of T(C) are in every model.
func (e *Entailment) Typical(ctx context.Context, subject engine.Subject) (engine.Profile, error) {
	c := untypical(subject.Concept)
	if f := e.logic.supposable(dl.Typical{Of: c}); f != nil {
		return engine.Profile{}, f.diagnostic(subject.Pos)
	}
	if err := e.ready(ctx); err != nil {
		return engine.Profile{}, err
	}
	return e.profile(ctx, e, c)
}

// Instances lists the individuals that are instances of a concept in every model.
func (e *Entailment) Instances(ctx context.Context, subject engine.Subject, context dl.Name) ([]dl.Name, error) {
	return e.instances(ctx, e.logic, subject, context, setting{})
}

// Classify arranges the classes by the inclusions that hold in every model.
func (e *Entailment) Classify(ctx context.Context, typical bool, progress func(done, total int)) (engine.Taxonomy, error) {
	closure, err := e.inEL(ctx)
	if err != nil {
		return engine.Taxonomy{}, err
	}
	return e.classify(ctx, e, closure, typical, progress)
}

func (e *Entailment) strictSetting() setting { return setting{} }

func (e *Entailment) typicalHypotheses(_ context.Context, c dl.Concept) ([]hypothesis, error) {
	return []hypothesis{{assume: suppose(dl.Typical{Of: c})}}, nil
}

// untypical takes off a T that a user wrote around a subject, where it goes without saying.
func untypical(c dl.Concept) dl.Concept {
	if typical, ok := c.(dl.Typical); ok {
		c = typical.Of
	}
	return plain(c)
}
