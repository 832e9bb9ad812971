// Package defeasible is the engine that all semantics over defeasible EL share.
// It takes queries apart, answers the strict ones, finds out why a knowledge
// base is inconsistent, and builds the commands typical, instances and classify
// on entailment. A [Semantics] only has to choose among the defaults of one problem.
package defeasible

import (
	"context"
	"fmt"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Semantics says which instances of a subject are typical.
type Semantics interface {
	// Theory returns the strict theory, in which the concepts that the defaults force to be empty are empty.
	Theory() *el.Theory
	// Warnings returns what the user should know about the defaults.
	Warnings(dl.Printer) dl.Diagnostics
	// Decide rules on each claim of a typical problem whose subject is not empty. It may change the problem.
	Decide(ctx context.Context, problem *el.Problem, detail Detail) ([]Ruling, error)
}

// A Referee is a semantics that answers whole questions, strict ones included,
// from the statements and not from the saturation. It is a reference engine.
type Referee interface {
	Referee(ctx context.Context, statements []*dl.Statement, question el.Question) (rulings []Ruling, empty bool, err error)
}

// Prepare makes the semantics of a saturated knowledge base, which may be inconsistent.
type Prepare func(ctx context.Context, theory *el.Theory) (Semantics, error)

// Detail is how much a ruling must tell.
type Detail int

const (
	// VerdictOnly asks for Entailed alone.
	VerdictOnly Detail = iota
	// WithReadings asks for the rest as well, unless that is much harder.
	WithReadings
	// Exactly asks for all of it.
	Exactly
)

// A Ruling is the verdict on one claim.
type Ruling struct {
	Entailed bool
	// Contested is set if the claim is not entailed but holds in some best reading.
	Contested bool
	// For and Against then set such a reading and one in which it fails apart,
	// by the places in the theory's Defaults of those that only one of the two applies.
	For, Against []int32
}

// An Engine answers queries under one semantics.
type Engine struct {
	kb        *dl.KB
	printer   dl.Printer
	prepare   Prepare
	semantics Semantics
	theory    *el.Theory
	// inconsistent is nil or an *engine.Inconsistent.
	inconsistent error
}

// New prepares an engine.
func New(ctx context.Context, kb *dl.KB, prepare Prepare) (*Engine, error) {
	e := &Engine{kb: kb, printer: dl.Printer{Vocabulary: kb.Vocabulary}, prepare: prepare}
	e, err := e.Over(ctx, kb.Statements)
	if err != nil || e.inconsistent == nil {
		return e, err
	}
	return e, e.diagnose(ctx)
}

// Over returns the engine of the same semantics for other statements. If they are inconsistent, it does not say why.
func (e *Engine) Over(ctx context.Context, statements []*dl.Statement) (*Engine, error) {
	theory, err := el.New(ctx, statements)
	if err != nil {
		return nil, err
	}
	other := &Engine{kb: &dl.KB{Vocabulary: e.kb.Vocabulary, Statements: statements}, printer: e.printer, prepare: e.prepare}
	if other.semantics, err = e.prepare(ctx, theory); err != nil {
		return nil, err
	}
	other.theory = other.semantics.Theory()
	if _, found := other.theory.Contradiction(); found {
		other.inconsistent = &engine.Inconsistent{}
	}
	return other, nil
}

// diagnose names the individual that cannot exist, and a minimal set of statements that says so.
func (e *Engine) diagnose(ctx context.Context) error {
	fault := &engine.Inconsistent{}
	e.inconsistent = fault
	var culprit dl.Name
	contradictory := func(statements []*dl.Statement) (bool, error) {
		part, err := e.Over(ctx, statements)
		if err != nil || part.inconsistent == nil {
			return false, err
		}
		culprit, _ = part.theory.Contradiction()
		return true, nil
	}
	culprit, _ = e.theory.Contradiction()
	suspects := el.Module(e.kb.Statements, []dl.Name{culprit})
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
	if fault.Reason = "nothing at all can exist"; culprit != "" {
		fault.Reason = "the individual " + e.printer.Name(culprit) + " cannot exist"
	}
	return err
}

// Consistent returns the *engine.Inconsistent of the knowledge base, or nil.
func (e *Engine) Consistent() error { return e.inconsistent }

// KB returns the knowledge base.
func (e *Engine) KB() *dl.KB { return e.kb }

// Semantics returns the prepared semantics.
func (e *Engine) Semantics() Semantics { return e.semantics }

// Report implements [engine.Engine].
func (e *Engine) Report() engine.Report {
	warnings := e.semantics.Warnings(e.printer)
	for _, loose := range e.theory.Loose {
		assertion := e.printer.Axiom(dl.ClassAssertion{Concept: loose.Range, Individual: loose.Individual})
		warnings = append(warnings, dl.Diagnostic{
			Message: fmt.Sprintf("%s holds only if something has %s to it, so a conclusion that needs it may be missed", assertion, e.printer.Name(loose.Role)),
			Advice:  "assert it",
		})
	}
	return engine.Report{Warnings: warnings, Skipped: e.theory.Skipped}
}

// Approximated implements [engine.Approximator].
func (e *Engine) Approximated(subject dl.Concept) []*dl.Statement {
	return e.theory.LooseStatements(subject)
}

// Outside returns the error for a query or concept that holds a construct outside the logic.
func Outside(at dl.Pos, construct string) error {
	return dl.Diagnostic{Pos: at, Message: construct + " are outside the logic of this semantics", Advice: "the command compare shows which semantics take a query"}
}
