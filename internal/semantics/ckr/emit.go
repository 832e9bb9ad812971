package ckr

import (
	"cmp"
	"context"
	"io"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/ckr/ground"
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/translate"
	"github.com/multipref/multipref/lp"
)

// Emit writes the whole program, with the user's names. An inconsistent CKR gives one with no answer set.
func (e *Engine) Emit(ctx context.Context, out io.Writer, query engine.Query, dialect engine.Dialect) error {
	t, targetErr := e.target(query)
	if err := cmp.Or(targetErr, ctx.Err()); err != nil {
		return err
	}
	w := e.newWriter(&dl.Printer{Vocabulary: e.vocabulary})
	w.Comment("Query: " + query.Text)
	w.Comment(e.howToRead(dialect))
	w.query(t.Goal, t.contextID, []normal.Individual{t.Subject})
	program := &w.Program
	if dialect == engine.Asprin {
		w.Rules(lp.Rules("ckr_asprin"))
		w.Rules(lp.Rules("ckr_preference"))
		program = translate.WithASCIIComments(program)
	}
	_, err := io.WriteString(out, program.String())
	return cmp.Or(err, ctx.Err())
}

func (e *Engine) howToRead(dialect engine.Dialect) string {
	switch {
	case dialect == engine.Asprin:
		return "It is entailed if every optimal model has the atom meets: run asprin 0 --quiet=1."
	case e.repository.Prioritised():
		return "The answer sets are the justified models. It is entailed if the preferred ones have the atom meets; --dialect asprin adds the preference."
	}
	return "It is entailed if every answer set has the atom meets: run clingo --enum-mode=cautious 0, and read the last answer."
}

// A writer builds the whole program.
type writer struct {
	asp.Program
	*Engine
	// printer is nil for a program over numbers.
	printer *dl.Printer
}

func (e *Engine) newWriter(printer *dl.Printer) *writer {
	w := &writer{Engine: e, printer: printer}
	for _, file := range []string{"ckr_deduction", "ckr_propagation", "ckr_overriding"} {
		w.Rules(lp.Rules(file))
	}
	w.Comment("The knowledge base.")
	for who := range normal.Individual(len(e.program.Names)) {
		w.Fact("individual", w.individual(who))
		if scope, ok := e.program.Modules[who]; ok {
			w.Fact("module", w.individual(who), scopeTerm(scope))
		}
	}
	for p, symbol := range e.program.Symbols {
		if symbol.Kind == normal.Role && normal.Predicate(p) != normal.Equal {
			w.Fact("role", w.predicate(normal.Predicate(p)))
		}
	}
	for _, c := range e.repository.Contexts[1:] {
		w.Fact("local", w.individual(c.Name))
	}
	for _, link := range e.program.Links {
		if upper, ok := e.findContext(link.Upper.Name); ok {
			lower, _ := e.repository.ContextID(link.Lower)
			w.Fact("directly", w.context(lower), asp.Function(link.Relation.String()), w.context(upper))
		}
	}
	last := int32(normal.NoSource)
	for _, a := range e.program.Axioms {
		source := asp.Function("none")
		if a.Source != normal.NoSource {
			source = asp.Number(int(a.Source))
			if printer != nil && a.Source != last {
				w.Comment(printer.Statement(e.program.Statements[a.Source]))
			}
			last = a.Source
		}
		w.Fact("axiom", scopeTerm(a.Scope), source, w.axiom(a))
		if a.Mode != normal.Strict {
			w.Fact("default", source, asp.Function(a.Section().Relation().String()))
		}
	}
	return w
}

func scopeTerm(scope normal.Scope) asp.Term {
	switch scope {
	case normal.Global:
		return asp.Function("global")
	case normal.Meta:
		return asp.Function("meta")
	}
	return asp.Number(int(scope))
}

// name returns a term's name, or its number if it has none or the program is over numbers.
func (w *writer) name(name dl.Name, n int32) asp.Term {
	if w.printer == nil || name == "" {
		return asp.Number(int(n))
	}
	return asp.String(w.printer.Name(name))
}

func (w *writer) individual(who normal.Individual) asp.Term {
	return w.name(w.program.Names[who], int32(who))
}

func (w *writer) context(contextID ground.ContextID) asp.Term {
	if contextID == ground.Global {
		return asp.Function("global")
	}
	return w.individual(w.repository.Contexts[contextID].Name)
}

func (w *writer) predicate(p normal.Predicate) asp.Term {
	builtIn := [...]string{normal.Bottom: "bot", normal.Top: "top", normal.Equal: "equal", normal.IsContext: "ctx", normal.HasModule: "has_module", normal.Owns: "owns"}
	switch {
	case p < 0:
		return asp.Function("inv", w.predicate(-p))
	case int(p) < len(builtIn):
		return asp.Function(builtIn[p])
	case int(p) < len(w.program.Symbols):
		return w.name(w.program.Symbols[p].Name, int32(p))
	}
	return asp.Number(int(p))
}

func (w *writer) axiom(a normal.Axiom) asp.Term {
	p, q, r := w.predicate(a.Predicates[0]), w.predicate(a.Predicates[1]), w.predicate(a.Predicates[2])
	switch a.Form {
	case normal.Instance:
		return asp.Function("inst", w.individual(a.A), p)
	case normal.Triple:
		return asp.Function("triple", w.individual(a.A), p, w.individual(a.B))
	case normal.Same:
		return asp.Function("same", w.individual(a.A), w.individual(a.B))
	case normal.Tagged:
		return asp.Function("tag", w.individual(a.A), p, asp.Number(int(a.B)))
	case normal.HasValue:
		return asp.Function("supEx", p, q, w.individual(a.A))
	case normal.Distinct:
		return asp.Function("distinct", p)
	case normal.Irreflexive:
		return asp.Function("irr", p)
	}
	if name, ok := map[normal.Form]string{normal.SubClass: "subClass", normal.SubRole: "subRole", normal.Disjoint: "dis"}[a.Form]; ok {
		return asp.Function(name, p, q)
	}
	names := [...]string{
		normal.SubConj: "subConj", normal.SubSome: "subEx", normal.Only: "supForall", normal.AtMostOne: "supLeqOne",
		normal.Chain: "subRChain", normal.EvalClass: "subEval", normal.EvalRole: "subEvalR",
	}
	return asp.Function(names[a.Form], p, q, r)
}

// query adds the rules that show meets(X) for each candidate that meets a goal.
func (w *writer) query(goal *normal.Goal, contextID ground.ContextID, candidates []normal.Individual) {
	w.Fact("asked", w.context(contextID), w.goal(goal))
	for _, who := range candidates {
		w.Fact("candidate", w.individual(who))
	}
	w.Rules(lp.Rules("ckr_query"))
}

func (w *writer) goal(g *normal.Goal) asp.Term {
	switch g.Operator {
	case normal.Member:
		return asp.Function("member", w.predicate(g.Predicate))
	case normal.Is:
		return asp.Function("is", w.individual(g.Individual))
	case normal.Related:
		return asp.Function("related", w.predicate(g.Predicate), w.individual(g.Individual))
	case normal.Some:
		return asp.Function("some", w.predicate(g.Predicate), w.goal(g.Operands[0]))
	case normal.Any:
		return w.fold("either", "false", g.Operands)
	case normal.All:
		return w.fold("both", "true", g.Operands)
	}
	return asp.Function("refuted", w.fold("both", "true", g.Operands))
}

func (w *writer) fold(connective, empty string, operands []*normal.Goal) asp.Term {
	switch half := len(operands) / 2; len(operands) {
	case 0:
		return asp.Function(empty)
	case 1:
		return w.goal(operands[0])
	default:
		return asp.Function(connective, w.fold(connective, empty, operands[:half]), w.fold(connective, empty, operands[half:]))
	}
}
