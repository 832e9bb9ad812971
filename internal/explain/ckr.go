package explain

import (
	"context"
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/ckr"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A ContextEngine reasons about the individuals in the contexts of a CKR.
type ContextEngine interface {
	engine.ExceptionLister
	Why(context.Context, engine.Query) (ckr.Explanation, error)
}

// ckr explains a verdict about a context.
func (w *writer) ckr(e ContextEngine, query engine.Query) {
	why, err := e.Why(w.ctx, query)
	if !w.ok(err) {
		return
	}
	w.root, _, _ = sides(query.Axiom)
	switch where := w.context(query.Context); {
	case why.Entailed:
		w.ckrCases(why, where)
	case len(why.Blocks) == 0:
		w.conclude(NoPath, "Nothing leads to it in %s: it would not follow even if no default were overridden.", where)
	default:
		w.ckrBlocks(why.Blocks)
	}
}

func (w *writer) context(name dl.Name) string {
	if name == "" {
		return "the global context"
	}
	return "the context " + w.printer.Name(name)
}

func (w *writer) ckrCases(why ckr.Explanation, where string) {
	if len(why.Cases) == 1 && !why.More {
		step := Step{Kind: Derivation, Text: "It follows from:", Axioms: w.citeAll(why.Cases[0].Statements)}
		w.conclude(Strictly, "It follows in %s without any default.", where)
		if hasDefaults(step.Axioms) {
			w.conclude(ByDefault, "It follows in %s, with defaults to which it is no exception.", where)
		} else if len(step.Axioms) == 0 {
			step.Text = "It is true whatever the axioms are."
		}
		w.add(step)
		return
	}
	w.conclude(ByCases, "Some defaults conflict, but it follows in %s whichever exceptions are made.", where)
	for i, c := range why.Cases[:min(len(why.Cases), maxCases)] {
		w.add(Step{Kind: Case, Text: fmt.Sprintf("Case %d: where these defaults are not overridden, it follows from:", i+1), Axioms: w.citeAll(c.Statements)})
	}
	if why.More || len(why.Cases) > maxCases {
		w.note("There are more cases than these %d. It follows in each of them too.", len(w.Steps))
	} else {
		w.note("Every justified choice of exceptions is one of these %d cases.", len(w.Steps))
	}
}

func (w *writer) ckrBlocks(blocks []ckr.Block) {
	firm := !slices.ContainsFunc(blocks, func(b ckr.Block) bool { return !b.Always })
	for i, b := range blocks[:min(len(blocks), maxCases)] {
		names := make([]string, len(b.Individuals))
		for j, individual := range b.Individuals {
			names[j] = w.printer.Name(individual)
		}
		exception := fmt.Sprintf("the default %s is overridden for %s in %s", w.printer.Statement(b.Statement), List(names), w.context(b.Context))
		if i == 0 && firm {
			w.conclude(Exception, "%s.", sentence(exception))
		} else if w.Reason == "" && !b.Always {
			w.conclude(Tie, "Defaults conflict, and there is a justified way of resolving that in which %s.", exception)
		}
		step := Step{Kind: Clash, Text: fmt.Sprintf("In %s, applying the default to %s would contradict the evidence:", w.context(b.Context), List(names))}
		step.Axioms = w.citeAll(slices.DeleteFunc(slices.Clone(b.Evidence), func(s *dl.Statement) bool { return s == b.Statement }))
		step.Axioms = append(step.Axioms, Cite(w.printer, b.Statement))
		if last := &step.Axioms[len(step.Axioms)-1]; b.Always {
			last.Status = Lost
		} else {
			last.Status = Tied
		}
		w.add(step)
	}
	if w.Reason == "" {
		w.conclude(Tie, "Defaults conflict, and there is a justified way of resolving that in which it does not follow.")
	}
	if rest := len(blocks) - maxCases; rest > 0 {
		w.note("%s in the way too.", Count(rest, "more exception stands", "more exceptions stand"))
	}
	if firm {
		w.advise("If the exception is not meant, correct its evidence.")
	} else {
		w.advise("A CKR has no priorities among defaults. To settle the conflict, assert in the context which conclusion holds.")
	}
}
