package explain

import (
	"context"
	"errors"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/semantics/sroel"
)

// A Datalog is an engine that is explained as a black box, by asking it about parts of the knowledge base.
type Datalog interface {
	engine.Engine
	engine.Classifier
	// Relevant returns statements that alone give a query its answer.
	Relevant(engine.Query) []*dl.Statement
	// Over returns an engine of the same kind for another knowledge base.
	Over(context.Context, *dl.KB) (engine.Engine, error)
}

// A RankedDatalog is such an engine for rational closure.
type RankedDatalog interface {
	Datalog
	engine.Ranker
}

// QueryOf returns the query whether an axiom is entailed.
func QueryOf(axiom dl.Axiom) engine.Query { return engine.Query{Query: dl.Query{Axiom: axiom}} }

// askOver answers a query from some statements, with an engine of the same kind as another. If they are inconsistent, the answer is no.
func (w *writer) askOver(like Datalog, statements []*dl.Statement, axiom dl.Axiom) engine.Answer {
	answer, err := AskOver(w.ctx, like, &dl.KB{Vocabulary: w.KB.Vocabulary, Statements: statements}, axiom)
	w.ok(err)
	return answer
}

// entailedAlone explains an entailed query by a minimal set of statements that give it the same answer.
func (w *writer) entailedAlone(e Datalog, query engine.Query, answer engine.Answer) {
	causes, err := proof.Shrink(e.Relevant(query), func(statements []*dl.Statement) (bool, error) {
		part := w.askOver(e, statements, query.Axiom)
		return part.Entailed && (part.Vacuous || !answer.Vacuous), w.err
	})
	if subject, _, _ := sides(query.Axiom); w.ok(err) && answer.Vacuous && subject != nil {
		w.vacuous(subject, causes)
	} else {
		w.strictlyEntailed(query, answer, causes)
	}
}

// entailment explains a verdict of rational entailment.
func (w *writer) entailment(e Datalog, query engine.Query, answer engine.Answer) {
	subject, goal, typical := sides(query.Axiom)
	_, individual := subject.(dl.Nominal)
	w.root = subject
	switch {
	case answer.Entailed:
		w.entailedAlone(e, query, answer)
	case typical || individual:
		w.newMarkedClaim(subject, goal).notInherited(e, typical)
	default:
		w.notStrictly(e, subject, goal)
	}
}

// notStrictly explains a strict query that fails.
func (w *writer) notStrictly(e Datalog, subject, goal dl.Concept) {
	w.conclude(NoPath, "The axioms do not lead to it.")
	if subject == nil {
		return
	}
	query := QueryOf(typically(subject, goal))
	answer, err := e.Check(w.ctx, query)
	// The subject of a strict query need not be one that can stand inside T( ).
	if !w.ok(w.ctx.Err()) || err != nil || !answer.Entailed || answer.Vacuous {
		return
	}
	w.entailedAlone(e, query, answer)
	w.Steps[0].Text = sentence(w.typical(subject)) + " " + w.is(goal) + ", by:"
	w.onlyTypically(subject, goal)
}

// notInherited looks for defaults that would give the goal if they applied to the subject.
func (m *markedClaim) notInherited(e Datalog, typical bool) {
	argument, found := m.argument()
	if !found {
		m.unreachable()
		m.admitDoubt()
		return
	}
	path := m.minimal(argument, m.follows)
	who, subject := m.concept(m.subject), m.subject
	if individual, ok := subject.(dl.Nominal); typical {
		who, subject = m.typical(subject), dl.Typical{Of: subject}
	} else if ok {
		who = m.printer.Name(individual.Individual)
	}
	idle := slices.DeleteFunc(slices.Clone(path), func(d int) bool {
		return m.isEntailed(e, dl.SubClass{Sub: subject, Super: dl.Typical{Of: m.rules[d].sub}})
	})
	if len(idle) == 0 {
		m.conclude(NoPath, "The defaults that apply do not lead to it.")
		return
	}
	owner := m.rules[idle[0]].sub
	m.mark(Idle, idle...)
	m.conclude(NotInherited, "The default %s does not apply, because nothing says that %s is %s.", m.named(idle[0]), who, m.typical(owner))
	m.path(path, m.prove(path, false))
	m.note("Rational entailment applies a default only to what is known to be typical of its subject, and assumes that of nothing.")
	if individual, ok := subject.(dl.Nominal); ok {
		m.advise("To apply it, assert %s.", m.printer.Axiom(dl.ClassAssertion{Concept: dl.Typical{Of: owner}, Individual: individual.Individual}))
	} else {
		m.advise("To have subclasses inherit defaults, use another semantics, such as multipref or rational-closure.")
	}
}

// datalogClosure explains a verdict of the Datalog construction of rational closure.
func (w *writer) datalogClosure(e RankedDatalog, query engine.Query, answer engine.Answer) {
	subject, goal, typical := sides(query.Axiom)
	w.root = subject
	switch {
	case answer.Entailed && (!typical || answer.Vacuous):
		w.entailedAlone(e, query, answer)
		return
	case !typical:
		w.notStrictly(e, subject, goal)
		return
	}
	m := w.newMarkedClaim(subject, goal)
	rank := m.rank(e)
	switch inForce := m.from(rank); {
	case w.err != nil:
	case answer.Entailed && !m.clashes(inForce) && m.follows(inForce):
		path := m.minimal(inForce, m.follows)
		m.derive(path)
		if len(path) == 0 {
			w.conclude(Strictly, "%s %s, typical or not.", sentence(w.every(subject)), w.is(goal))
		} else {
			w.conclude(ByDefault, "%s by default.", sentence(m.holdsOfTypical()))
		}
	case answer.Entailed:
		w.entailedAlone(e, query, answer)
	case m.follows(inForce):
		// What holds of an individual need not hold of its prototype.
		w.conclude(NoPath, "The defaults in force for %s, which has %s, do not lead to it.", w.typical(subject), rankText(rank))
	default:
		if m.outranked(rank, inForce) != nil {
			m.suggest(e, query)
		}
		m.admitDoubt()
	}
}

// rank gives the defaults their ranks, and returns that of the subject.
func (m *markedClaim) rank(e RankedDatalog) int {
	of := func(concept dl.Concept) int {
		rank, err := e.Rank(m.ctx, engine.Subject{Concept: concept})
		m.ok(err)
		return rank
	}
	for i := range m.rules {
		m.rules[i].rank, m.rules[i].ranked = of(m.rules[i].sub), true
	}
	return of(m.subject)
}

func (m *markedClaim) suggest(e RankedDatalog, query engine.Query) {
	added := proof.Default(m.subject, m.goal)
	if !sroel.AcceptsSimple(added) {
		return
	}
	if answer := m.askOver(e, append(slices.Clip(m.KB.Statements), added), query.Axiom); answer.Entailed && !answer.Vacuous {
		m.advise("To conclude that %s, add the default %s.", m.holdsOfTypical(), m.printer.Statement(added))
	}
}

// AskOver answers a query about a knowledge base with an engine of the same kind as another. If it is inconsistent, the answer is no.
func AskOver(ctx context.Context, like Datalog, kb *dl.KB, axiom dl.Axiom) (answer engine.Answer, err error) {
	e, err := like.Over(ctx, kb)
	if err == nil {
		answer, err = e.Check(ctx, QueryOf(axiom))
	}
	if _, inconsistent := errors.AsType[*engine.Inconsistent](err); inconsistent {
		err = nil
	}
	return answer, err
}
