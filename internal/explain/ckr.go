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
	// Ties lists the exceptions that only some preferred models make.
	Ties(context.Context) ([]engine.Exception, error)
	// Ordered reports whether some context may override the defaults of another.
	Ordered() bool
	// Links returns those on the paths from a context up to some others.
	Links(lower dl.Name, uppers []dl.Name) []ckr.Link
}

// A ckrWriter explains a verdict about a context.
type ckrWriter struct {
	*writer
	engine ContextEngine
}

func (w *writer) ckr(e ContextEngine, query engine.Query) {
	why, err := e.Why(w.ctx, query)
	if !w.ok(err) {
		return
	}
	w.root, _, _ = sides(query.Axiom)
	c := ckrWriter{w, e}
	switch where := c.context(query.Context); {
	case why.Entailed:
		c.cases(why, where)
	case len(why.Blocks) == 0:
		w.conclude(NoPath, "Nothing leads to it in %s: it would not follow even if no default were overridden.", where)
		c.outOfReach(why.OutOfReach)
	default:
		c.blocks(why)
	}
	w.Picture = c.drawContexts(query.Context, why)
}

func (w ckrWriter) context(name dl.Name) string {
	if name == "" {
		return "the global context"
	}
	return "the context " + w.printer.Name(name)
}

func (w ckrWriter) list(names []dl.Name) string {
	printed := make([]string, len(names))
	for i, name := range names {
		printed[i] = w.printer.Name(name)
	}
	return List(printed)
}

// axiomText shows a default without T( ), since it is not about typical instances.
func (w ckrWriter) axiomText(statement *dl.Statement) string {
	if statement.Text != "" {
		return statement.Text
	}
	return w.printer.Axiom(statement.Axiom)
}

func (w ckrWriter) citeWith(status Status, statements ...*dl.Statement) []Cited {
	cited := w.citeAll(statements)
	for i, statement := range statements {
		if statement.Defeasible {
			cited[i].Status = status
		}
		if statement.Text == "" {
			cited[i].Text, cited[i].Labelled = w.axiomText(statement), ""
		}
	}
	return cited
}

// theDefault names a default, with the context that has it.
func (w ckrWriter) theDefault(statement *dl.Statement, origin ckr.Origin) string {
	switch text := w.axiomText(statement); {
	case statement.Persistent:
		return fmt.Sprintf("the persistent default %s of %s", text, w.printer.Name(origin.Owner))
	case origin.Owner != "":
		return fmt.Sprintf("the default %s of %s", text, w.printer.Name(origin.Owner))
	case w.engine.Ordered():
		return "the global default " + text
	default:
		return "the default " + text
	}
}

func (w ckrWriter) cases(why ckr.Explanation, where string) {
	if len(why.Cases) == 1 && !why.More {
		w.onlyCase(why, where)
		return
	}
	w.conclude(ByCases, "Some defaults conflict, but it follows in %s whichever exceptions are made.", where)
	for i, c := range why.Cases[:min(len(why.Cases), maxCases)] {
		w.add(Step{Kind: Case, Text: fmt.Sprintf("Case %d: where these defaults are not overridden, it follows from:", i+1), Axioms: w.citeWith(Applies, c.Statements...)})
	}
	if why.More || len(why.Cases) > maxCases {
		w.note("There are more cases than these %d. It follows in each of them too.", len(w.Steps))
	} else {
		w.note("Every %s choice of exceptions is one of these %d cases.", w.admitted(), len(w.Steps))
	}
}

// admitted is the word for the sets of exceptions that count.
func (w ckrWriter) admitted() string {
	if w.engine.Ordered() {
		return "preferred"
	}
	return "justified"
}

func (w ckrWriter) onlyCase(why ckr.Explanation, where string) {
	step := Step{Kind: Derivation, Text: "It follows from:", Axioms: w.citeWith(Applies, why.Cases[0].Statements...)}
	w.conclude(Strictly, "It follows in %s without any default.", where)
	if hasDefaults(step.Axioms) {
		w.conclude(ByDefault, "It follows in %s, with defaults to which it is no exception.", where)
	} else if len(step.Axioms) == 0 {
		step.Text = "It is true whatever the axioms are."
	}
	w.add(step)
	for _, b := range why.Defeated {
		w.note("%s.", sentence(w.exception(b)))
		w.clash(b)
	}
	if len(why.Defeated) == 0 {
		w.origins(why.Cases[0].Defaults)
	}
}

func (w ckrWriter) exception(b ckr.Block) string {
	return fmt.Sprintf("%s is overridden for %s in %s", w.theDefault(b.Statement, b.Origin), w.list(b.Individuals), w.context(b.Context))
}

func (w ckrWriter) blocks(why ckr.Explanation) {
	shown := why.Blocks[:min(len(why.Blocks), maxCases)]
	for _, b := range shown {
		w.clash(b)
	}
	if rest := len(why.Blocks) - len(shown); rest > 0 {
		w.note("%s in the way too.", Count(rest, "more exception stands", "more exceptions stand"))
	}
	if why.Alternative != nil {
		w.tie(why)
		return
	}
	first := shown[0]
	winner := slices.IndexFunc(first.Rivals, func(r ckr.Rival) bool { return r.Standing != ckr.Tied })
	if winner < 0 {
		w.conclude(Exception, "%s.", sentence(w.exception(first)))
		w.advise("If the exception is not meant, correct its evidence.")
		return
	}
	rival := first.Rivals[winner]
	w.conclude(Overridden, "%s: %s wins.", sentence(w.exception(first)), w.theDefault(rival.Statement, rival.Origin))
	if rival.Standing == ckr.Binding {
		w.advise("If the exception is not meant, correct its evidence.")
	} else {
		w.advise("To make an exception to the default that wins, assert in %s which conclusion holds.", w.context(first.Context))
	}
}

// clash gives the evidence for an exception, and says how each default in it stands to the overridden one.
func (w ckrWriter) clash(b ckr.Block) {
	evidence := slices.DeleteFunc(slices.Clone(b.Evidence), func(s *dl.Statement) bool { return s == b.Statement })
	step := Step{
		Kind: Clash, Text: fmt.Sprintf("In %s, applying the default to %s would contradict the evidence:", w.context(b.Context), w.list(b.Individuals)),
		Axioms: append(w.citeWith(Applies, evidence...), w.citeWith(statusOf(b), b.Statement)...),
	}
	w.add(step)
	if !w.engine.Ordered() {
		return
	}
	var compared []*dl.Statement
	for _, rival := range b.Rivals {
		if rival.Statement != b.Statement && !slices.Contains(compared, rival.Statement) {
			compared = append(compared, rival.Statement)
			w.standing(rival, b)
		}
	}
}

func statusOf(b ckr.Block) Status {
	if b.Always {
		return Lost
	}
	return Tied
}

// tie shows the reading in which the query fails, and another that decides the conflict the other way.
func (w ckrWriter) tie(why ckr.Explanation) {
	contested := slices.DeleteFunc(slices.Clone(why.Blocks), func(b ckr.Block) bool { return b.Always })
	w.conclude(Tie, "Defaults conflict, and there is a %s way of resolving that in which %s.", w.admitted(), w.exception(contested[0]))
	var kept, overridden []*dl.Statement
	for _, b := range contested {
		overridden = append(overridden, b.Statement)
		for _, rival := range b.Rivals {
			kept = append(kept, rival.Statement)
		}
	}
	w.reading("One reading makes that exception, and there it does not follow:", kept, overridden)
	other := why.Alternative
	if other.Case == nil {
		w.reading("Another reading does not make it, though the query does not follow there either:", statementsOf(other.Kept), statementsOf(other.Overridden))
	} else {
		w.reading("Another reading does not make it:", statementsOf(other.Kept), statementsOf(other.Overridden))
		w.add(Step{Kind: Case, Text: "There it follows from:", Axioms: w.citeWith(Applies, other.Case.Statements...)})
	}
	w.advise("To settle the conflict for these individuals, assert in %s which conclusion holds.", w.context(contested[0].Context))
	if w.engine.Ordered() {
		w.advise("To settle it for all, state the default that should win in a nearer context: one that lies above this one, and below the other default's.")
	} else {
		w.advise("To settle it for all, make the one that should win a default of a wider context, and put this context within that.")
	}
}

func (w ckrWriter) reading(text string, kept, overridden []*dl.Statement) {
	cited := append(w.citeWith(Applies, distinct(kept)...), w.citeWith(Lost, distinct(overridden)...)...)
	for i := range cited {
		cited[i].axiom = nil // to keep this order, and to be drawn as the tie that it is
	}
	w.add(Step{Kind: Reading, Text: text, Axioms: cited})
}

func statementsOf(defaults []ckr.Default) []*dl.Statement {
	statements := make([]*dl.Statement, len(defaults))
	for i, d := range defaults {
		statements[i] = d.Statement
	}
	return statements
}

func distinct[T comparable](items []T) (first []T) {
	seen := map[T]bool{}
	for _, item := range items {
		if !seen[item] {
			seen[item] = true
			first = append(first, item)
		}
	}
	return first
}
