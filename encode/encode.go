// Package encode translates a knowledge base and a query into an answer set program with readable names: every program
// that the command emit prints. A knowledge base comes from package multipref, whose KnowledgeBase hands out its axioms.
//
// A program is facts that state the knowledge base in a normal form, followed by rule files from package lp:
//
//	Semantics            Facts written by            Rule files
//	multipref            internal/translate          el, multipref; for asprin also multipref_asprin, multipref_preference
//	rational-closure     internal/translate          el, closure, closure_rational
//	inheritance          internal/translate          el, closure, closure_rational
//	lexicographic        internal/translate          el, closure, lexicographic
//	system-w             internal/translate          el, closure, closure_trials, system_w
//	relevant             internal/translate          el, closure, closure_trials, relevant, relevant_minimal
//	basic-relevant       internal/translate          el, closure, closure_trials, relevant, relevant_basic
//	rational-entailment  internal/semantics/sroel    sroel; for rational-closure in SROEL also sroel_closure
//	minimal-entailment   internal/semantics/sroel    sroel, sroel_minimal; for asprin also sroel_minimal_asprin
//	ckr                  internal/semantics/ckr      ckr_deduction, ckr_propagation, ckr_overriding, ckr_query;
//	                                                 for asprin also ckr_asprin, ckr_preference
//
// Its first comments say how to read the verdict off its answer sets.
// Statements outside the logic are left out, and named in comments.
package encode

import (
	"context"
	"fmt"
	"strings"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/semantics"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Base returns the base program of Giordano and Theseider Dupré (2020), for clingo. It has an answer set for each way
// in which an instance of the query's subject can take up defaults. Those in which the query fails have the atom counterexample.
func Base(ctx context.Context, kb *dl.KB, query dl.Query) (*asp.Program, error) {
	return Program(ctx, kb, query, "multipref", "clingo")
}

// Asprin returns the base program with its preference specification and preference program, for asprin 3.1.
func Asprin(ctx context.Context, kb *dl.KB, query dl.Query) (*asp.Program, error) {
	return Program(ctx, kb, query, "multipref", "asprin")
}

// Program returns the program of a query under a semantics, in the dialect "clingo" or "asprin".
func Program(ctx context.Context, kb *dl.KB, query dl.Query, semanticsName, dialect string) (*asp.Program, error) {
	entry, found := semantics.Find(semanticsName)
	noProgram := dl.Diagnostic{Message: fmt.Sprintf("there is no program for the semantics %q", semanticsName)}
	switch {
	case !found || entry.OverAxioms == nil:
		return nil, noProgram
	case dialect != string(engine.Clingo) && dialect != string(engine.Asprin):
		return nil, dl.Diagnostic{Message: fmt.Sprintf("unknown dialect %q", dialect), Advice: "use clingo or asprin"}
	case !entry.Contexts && len(kb.Contexts)+len(kb.Modules)+len(kb.Meta) > 0:
		return nil, dl.Diagnostic{Message: "the knowledge base has contexts, which " + entry.Name + " does not read", Advice: "use the semantics ckr"}
	}
	var text strings.Builder
	err := parallel.Guard(func() error {
		e, err := entry.OverAxioms(ctx, kb, engine.Config{Logic: engine.LogicEL})
		if err != nil {
			return err
		}
		emitter, ok := e.(engine.Emitter)
		if !ok {
			return noProgram
		}
		written := dl.Printer{Vocabulary: kb.Vocabulary}.Axiom(query.Axiom)
		return emitter.Emit(ctx, &text, engine.Query{Query: query, Text: written}, engine.Dialect(dialect))
	})
	if err != nil {
		return nil, err
	}
	program := &asp.Program{}
	program.Rules(text.String())
	return program, nil
}
