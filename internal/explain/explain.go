// Package explain says why a query has its verdict, in the user's own axioms.
//
// An [Explanation] is a few steps, each a sentence with the axioms that bear it
// out. The verdict always comes from the engine, and decides what is looked for:
//
//	el.go        the semantics over EL: queries taken apart, strict and vacuous ones
//	stage.go     one claim about typical instances, as a Horn problem
//	best.go      multipreference and lexicographic closure, which compare readings
//	ranked.go    rational and inheritance closure, which have one reading
//	sroel.go     the Datalog engines, as black boxes
//	ckr.go       words for what package ckr finds
//	rdfs.go      words for what package rdfs finds
//
// Package reading finds readings, and package proof minimal sets of axioms.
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
	"github.com/multipref/multipref/internal/semantics/ckr"
	"github.com/multipref/multipref/internal/semantics/closure"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/semantics/multipref"
	"github.com/multipref/multipref/internal/semantics/rdfs"
	"github.com/multipref/multipref/internal/semantics/sroel"
)

// An Explainer serves one engine. It is safe for concurrent use.
type Explainer struct {
	Engine engine.Engine
	// One of KB and Graph is what the engine reasons over.
	KB    *dl.KB
	Graph *rdf.Graph
	// EL and Prover are set for a semantics over EL.
	EL     *defeasible.Engine
	Prover *proof.Prover
}

// New returns the explainer of an engine over a knowledge base, or else over a graph.
func New(e engine.Engine, kb *dl.KB, graph *rdf.Graph) *Explainer {
	x := &Explainer{Engine: e, KB: kb, Graph: graph}
	switch e := e.(type) {
	case *multipref.Engine:
		x.EL = e.Engine
	case *closure.Engine:
		x.EL = e.Engine
	case *closure.Rational:
		x.EL = e.Engine.Engine
	case *closure.Inheritance:
		x.EL = e.Engine.Engine
	}
	if x.EL != nil {
		x.Prover = proof.New(x.EL)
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
func (x *Explainer) Explain(ctx context.Context, query engine.Query) (Explanation, error) {
	w := x.newWriter(ctx)
	answer, err := x.Engine.Check(ctx, query)
	if fault, ok := errors.AsType[*engine.Inconsistent](err); ok {
		w.inconsistent(fault)
	} else if w.ok(err) {
		w.answer(query, answer)
	}
	if w.err != nil {
		return Explanation{}, w.err
	}
	if w.Picture == nil {
		w.Picture = w.draw()
	}
	return w.Explanation, nil
}

func (w *writer) answer(query engine.Query, answer engine.Answer) {
	switch e := w.Engine.(type) {
	case *ckr.Engine:
		w.ckr(e, query)
	case *rdfs.Engine:
		w.rdfs(e, query)
	case *sroel.Entailment:
		w.entailment(e, query, answer)
	case *sroel.Closure:
		w.datalogClosure(e, query, answer)
	default:
		if answer.Method != "datalog" {
			w.el(query, answer)
		} else if datalog, err := sroel.NewClosure(w.ctx, w.KB, engine.Config{}); w.ok(err) {
			w.datalogClosure(datalog, query, answer)
		}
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
