package sroel

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// In EL, the inclusions that hold in every ranked model are the strict ones of rational closure: those that follow
// from the strict axioms once the concepts of infinite rank are empty (Casini, Straccia and Meyer 2019, section 3).
// Saturation finds them far sooner than clingo does.

// A Constructor prepares an engine.
type Constructor = func(context.Context, *dl.KB, engine.Config) (engine.Engine, error)

// WithELClosure returns a constructor whose engines classify input in EL with an engine of rational closure.
// That has to be handed in, since rational closure in turn builds on this package.
func WithELClosure[E interface {
	engine.Engine
	shared() *reasoner
}](construct func(context.Context, *dl.KB, engine.Config) (E, error), rationalClosure Constructor) Constructor {
	return func(ctx context.Context, kb *dl.KB, config engine.Config) (engine.Engine, error) {
		e, err := construct(ctx, kb, config)
		if err != nil {
			return nil, err
		}
		if !config.Reference {
			e.shared().elClosure = rationalClosure
		}
		return e, nil
	}
}

func (r *reasoner) shared() *reasoner { return r }

// inEL returns rational closure in EL over just the axioms that the calculus uses, or nil if it would miss something.
func (r *reasoner) inEL(ctx context.Context) (engine.Classifier, error) {
	if r.elClosure == nil || slices.ContainsFunc(r.theory.typicalsOfLayer(), r.isPrototype) {
		return nil, nil
	}
	statements := r.admitted()
	if slices.ContainsFunc(statements, func(s *dl.Statement) bool { return !el.Accepts(s) }) {
		return nil, nil
	}
	e, err := r.elClosure(ctx, &dl.KB{Vocabulary: r.kb.Vocabulary, Statements: statements}, engine.Config{Logic: engine.LogicEL})
	if err != nil {
		return nil, err
	}
	if report := e.Report(); len(report.Skipped)+len(report.Approximations) > 0 {
		return nil, nil
	}
	classifier, _ := e.(engine.Classifier)
	return classifier, nil
}

// isPrototype reports whether the closure in EL would read a symbol T(B) as the prototype of an individual.
func (r *reasoner) isPrototype(typical symbol) bool {
	return namesIndividual(r.theory.expression(r.theory.node(typical).a))
}

// admitted returns the statements, with what is inside the logic in place of each that is skipped.
func (r *reasoner) admitted() []*dl.Statement {
	statements, skipped := make([]*dl.Statement, 0, len(r.kb.Statements)), r.skipped
	for _, s := range r.kb.Statements {
		if len(skipped) == 0 || skipped[0].Statement != s {
			statements = append(statements, s)
			continue
		}
		if skipped[0].Partly {
			parts, _ := r.logic.admit(s)
			for _, part := range parts {
				statements = append(statements, dl.NewStatement(part, s.Pos, false))
			}
		}
		skipped = skipped[1:]
	}
	return statements
}
