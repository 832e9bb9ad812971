// Package defeasible is the engine that the semantics of typical elements share, over any logic.
// It takes queries apart, answers the strict ones, finds out why a knowledge base is inconsistent, and builds the
// commands typical, instances and classify on entailment. A [Semantics] only has to choose among the defaults of one problem.
package defeasible

import (
	"context"
	"fmt"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/logic/expressive"
	"github.com/multipref/multipref/internal/logic/locality"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// An Engine answers queries under one semantics, in one logic.
type Engine struct {
	kb        *dl.KB
	printer   dl.Printer
	logic     logic.Logic
	prepare   Prepare
	semantics Semantics
	theory    logic.Theory
	// inconsistent is nil or an *engine.Inconsistent.
	inconsistent error
	// individuals holds the population of the named individuals, or nil until a presumption needs it.
	// It is a channel so that waiting for it can be cancelled.
	individuals chan *population
}

// A Provider is an engine that is built on an [Engine].
type Provider interface{ Defeasible() *Engine }

// LogicOf returns the logic that a configuration asks an engine to reason in.
func LogicOf(config engine.Config) logic.Logic {
	if config.Tableau == nil {
		return el.Logic{}
	}
	return expressive.Logic{Budget: config.Tableau, Plain: config.Reference}
}

// New prepares an engine.
func New(ctx context.Context, kb *dl.KB, l logic.Logic, prepare Prepare) (*Engine, error) {
	e := &Engine{kb: kb, printer: dl.Printer{Vocabulary: kb.Vocabulary}, logic: l, prepare: prepare}
	e, err := e.Over(ctx, kb.Statements)
	if err != nil || e.inconsistent == nil {
		return e, err
	}
	return e, e.diagnose(ctx)
}

// Over returns the engine of the same semantics for other statements. If they are inconsistent, it does not say why.
func (e *Engine) Over(ctx context.Context, statements []*dl.Statement) (*Engine, error) {
	theory, err := e.logic.NewTheory(ctx, statements)
	if err != nil {
		return nil, err
	}
	semantics, err := e.prepare(ctx, e.logic, theory)
	if err != nil {
		return nil, err
	}
	other := e.With(semantics)
	other.kb, other.inconsistent = &dl.KB{Vocabulary: e.kb.Vocabulary, Statements: statements}, nil
	if _, found := other.theory.Contradiction(ctx); found {
		other.inconsistent = &engine.Inconsistent{}
	}
	return other, ctx.Err()
}

// With returns the engine with another semantics of the same statements.
func (e *Engine) With(semantics Semantics) *Engine {
	other := *e
	other.semantics, other.theory = semantics, semantics.Theory()
	other.individuals = make(chan *population, 1)
	other.individuals <- nil
	return &other
}

// diagnose names the individual that cannot exist, and a justification: a minimal set of statements that says so.
func (e *Engine) diagnose(ctx context.Context) error {
	fault := &engine.Inconsistent{}
	e.inconsistent = fault
	culprit, _ := e.theory.Contradiction(ctx)
	contradictory := func(statements []*dl.Statement) (bool, error) {
		part, err := e.Over(ctx, statements)
		if err != nil || part.inconsistent == nil {
			return false, err
		}
		culprit, _ = part.theory.Contradiction(ctx)
		return true, nil
	}
	suspects := locality.NewLocal(e.kb.Statements).Of([]dl.Name{culprit})
	enough, err := contradictory(suspects)
	if err != nil {
		return err
	}
	if !enough {
		suspects = e.kb.Statements
	}
	if fault.Causes, err = justify.Minimal(suspects, contradictory); err != nil {
		return err
	}
	_, err = contradictory(fault.Causes)
	fault.Reason = "nothing at all can exist"
	if culprit != "" {
		fault.Reason = "the individual " + e.printer.Name(culprit) + " cannot exist"
	}
	return err
}

// Defeasible implements [Provider].
func (e *Engine) Defeasible() *Engine { return e }

// Consistent returns the *engine.Inconsistent of the knowledge base, or nil.
func (e *Engine) Consistent() error { return e.inconsistent }

// KB returns the knowledge base.
func (e *Engine) KB() *dl.KB { return e.kb }

// Logic returns the logic that it reasons in.
func (e *Engine) Logic() logic.Logic { return e.logic }

// Semantics returns the prepared semantics.
func (e *Engine) Semantics() Semantics { return e.semantics }

// Theory returns that of the semantics.
func (e *Engine) Theory() logic.Theory { return e.theory }

// Report implements [engine.Engine].
func (e *Engine) Report() engine.Report {
	report := engine.Report{Warnings: e.semantics.Warnings(e.printer), Skipped: e.theory.Skipped()}
	if theory, inEL := e.theory.(*el.Theory); inEL {
		for _, loose := range theory.Loose {
			assertion := e.printer.Axiom(dl.ClassAssertion{Concept: loose.Range, Individual: loose.Individual})
			report.Approximations = append(report.Approximations, dl.Diagnostic{
				Message: fmt.Sprintf("%s holds only if something has %s to it, so a conclusion that needs it may be missed", assertion, e.printer.Name(loose.Role)),
				Advice:  "assert it",
			})
		}
	}
	return report
}

// Approximated implements [engine.Approximator].
func (e *Engine) Approximated(subject dl.Concept) []*dl.Statement {
	switch theory := e.theory.(type) {
	case *el.Theory:
		return theory.LooseStatements(subject)
	case *expressive.Theory:
		if subject == nil {
			return theory.Doubts()
		}
	}
	return nil
}

// Outside returns the error for a query or concept that holds a construct outside the logic.
func Outside(at dl.Pos, construct string) error {
	return dl.Diagnostic{Pos: at, Message: construct + " are outside the logic of this semantics", Advice: "the command compare shows which semantics take a query"}
}
