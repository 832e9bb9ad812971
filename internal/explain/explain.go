// Package explain says why a query has its verdict, in the user's own axioms.
//
// An [Explanation] is a few steps, each a sentence with the axioms that bear it
// out. The verdict always comes from the engine, and decides what is looked for:
//
//	defeasible.go      the semantics of typical elements: queries taken apart, strict and vacuous ones
//	problem_claim.go   one claim about typical instances, over the problem that its verdict came from
//	ordered.go         the semantics that compare readings
//	selective.go       the semantics that have one reading
//	presumed.go        presumptions about the named individuals, over presumed_claim.go
//	sroel.go           the Datalog engines, as black boxes
//	minimal.go         the same for minimal entailment
//	ckr.go             words for what a CKR's engine finds
//	rdfs.go            words for what an RDFS engine finds
//	abridge.go         the finished steps, cut to the conjuncts used and to what is new in each
//
// It reaches an engine through interfaces alone. Package proof finds justifications: minimal sets of axioms.
// Packages picture and page draw and write the result.
package explain

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// An Explainer serves one engine. It is safe for concurrent use.
type Explainer struct {
	Engine engine.Engine
	// One of KB and Graph is what the engine reasons over.
	KB    *dl.KB
	Graph *rdf.Graph
	// Defeasible and Prover are set for a semantics of typical elements.
	Defeasible *defeasible.Engine
	Prover     *proof.Prover
}

// New returns the explainer of an engine over a knowledge base, or else over a graph.
func New(e engine.Engine, kb *dl.KB, graph *rdf.Graph) *Explainer {
	x := &Explainer{Engine: e, KB: kb, Graph: graph}
	if provider, ok := e.(defeasible.Provider); ok {
		x.Defeasible = provider.Defeasible()
		x.Prover = proof.New(x.Defeasible)
	}
	return x
}

// A writer builds one explanation. Its first error makes all further work
// return nothing, so only the end needs to look at it.
type writer struct {
	*Explainer
	Explanation
	ctx     context.Context
	err     error
	printer dl.Printer
	// root is the concept that the picture starts from.
	root dl.Concept
}

func (x *Explainer) newWriter(ctx context.Context) *writer {
	w := &writer{Explainer: x, ctx: ctx}
	if x.KB != nil {
		w.printer.Vocabulary = x.KB.Vocabulary
	}
	return w
}

// ok records an error, and reports whether there has been none.
func (w *writer) ok(err error) bool {
	if w.err == nil {
		w.err = err
	}
	return w.err == nil
}

// Explain explains the verdict on a query, which may be that the knowledge base is inconsistent.
// It returns [errors.ErrUnsupported] for an engine that has none of the interfaces that it needs.
func (x *Explainer) Explain(ctx context.Context, query engine.Query) (Explanation, error) {
	w := x.newWriter(ctx)
	answer, err := x.Engine.Check(ctx, query)
	if fault, ok := errors.AsType[*engine.Inconsistent](err); ok {
		w.inconsistent(fault)
	} else if w.ok(err) {
		w.answer(query, answer)
	}
	if w.err == nil {
		w.abridge()
	}
	if w.err != nil {
		return Explanation{}, w.err
	}
	w.referBack()
	if w.Picture == nil {
		w.Picture = w.draw()
	}
	return w.Explanation, nil
}

func (w *writer) answer(query engine.Query, answer engine.Answer) {
	decider := w.Engine
	if delegator, ok := decider.(engine.Delegator); ok {
		var err error
		decider, err = delegator.EngineFor(w.ctx, query.Query)
		if !w.ok(err) {
			return
		}
	}
	switch e := decider.(type) {
	case ContextEngine:
		w.ckr(e, query)
	case GraphEngine:
		w.rdfs(e, query)
	case RankedDatalog:
		w.datalogClosure(e, query, answer)
	case MinimalDatalog:
		w.minimalEntailment(e, query, answer)
	case Datalog:
		w.entailment(e, query, answer)
	case defeasible.Provider:
		w.defeasible(query, answer)
	default:
		w.ok(errors.ErrUnsupported)
	}
}

func (w *writer) inconsistent(fault *engine.Inconsistent) {
	w.conclude(Inconsistent, "The knowledge base is inconsistent: %s.", fault.Reason)
	w.add(Step{Kind: Empty, Text: "These axioms cannot all hold:", Axioms: w.citeAll(fault.Causes)})
	w.advise("Remove or weaken one of them.")
}

func (w *writer) conclude(reason Reason, format string, args ...any) {
	w.Reason, w.Summary = reason, fmt.Sprintf(format, args...)
}

func (w *writer) add(step Step) {
	step.Axioms = chained(step.Axioms, step.subject)
	w.Steps = append(w.Steps, step)
}

func (w *writer) note(format string, args ...any) {
	w.add(Step{Kind: Note, Text: fmt.Sprintf(format, args...)})
}

func (w *writer) advise(format string, args ...any) {
	if advice := fmt.Sprintf(format, args...); !slices.Contains(w.Advice, advice) {
		w.Advice = append(w.Advice, advice)
	}
}
