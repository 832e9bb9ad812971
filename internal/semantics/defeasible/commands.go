package defeasible

import (
	"context"
	"slices"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Instances implements [engine.Retriever]. Being an instance is a strict matter.
func (e *Engine) Instances(ctx context.Context, subject engine.Subject, in dl.Name) ([]dl.Name, error) {
	about := func(individual dl.Name) ([]logic.Question, error) {
		return e.Questions(dl.Query{Axiom: dl.ClassAssertion{Concept: subject.Concept, Individual: individual}, Pos: subject.Pos, Context: in})
	}
	if _, err := about(dl.OwnName("anyone")); err != nil {
		return nil, err
	}
	if e.inconsistent != nil {
		return nil, e.inconsistent
	}
	individuals := slices.Sorted(e.kb.Vocabulary.Names(dl.KindIndividual))
	err := logic.Batches(ctx, e.logic, len(individuals), func(from, to int) error {
		for i := from; i < to; i++ {
			questions, _ := about(individuals[i])
			verdicts, _, err := e.Ask(ctx, questions[0], problem.VerdictOnly)
			if err != nil {
				return err
			}
			if !verdicts[0].Entailed {
				individuals[i] = ""
			}
		}
		return nil
	})
	return slices.DeleteFunc(individuals, func(name dl.Name) bool { return name == "" }), err
}

// Classify implements [engine.Classifier].
func (e *Engine) Classify(ctx context.Context, typical bool, progress func(done, total int)) (engine.Taxonomy, error) {
	if e.inconsistent != nil {
		return engine.Taxonomy{}, e.inconsistent
	}
	classes := slices.DeleteFunc(slices.Collect(e.kb.Vocabulary.Names(dl.KindClass)), func(name dl.Name) bool {
		return name == dl.OWLThing || name == dl.OWLNothing
	})
	meter := meter{report: progress, total: len(classes)}
	if typical {
		meter.total *= 2
	}
	taxonomy, err := e.theory.Classify(ctx, classes, meter.advance)
	if err != nil || !typical {
		return taxonomy, err
	}
	return taxonomy, logic.Batches(ctx, e.logic, len(taxonomy.Nodes), func(from, to int) error {
		done := 0
		for i := from; i < to; i++ {
			if err := e.addTypical(ctx, &taxonomy.Nodes[i]); err != nil {
				return err
			}
			done += len(taxonomy.Nodes[i].Classes)
		}
		meter.advance(done)
		return nil
	})
}

// addTypical gives all the classes of a node the same conclusions, since they are equivalent.
func (e *Engine) addTypical(ctx context.Context, node *engine.Node) error {
	found, err := e.Consequences(ctx, dl.NamedConcept(node.Classes[0], dl.Pos{}), problem.VerdictOnly)
	var concluded []dl.Concept
	for i, verdict := range found.Verdicts {
		if verdict.Entailed {
			concluded = append(concluded, found.Open[i].Concept)
		}
	}
	if concluded != nil {
		node.Typically = slices.Repeat([][]dl.Concept{concluded}, len(node.Classes))
	}
	return err
}

// A meter adds up the progress of several goroutines.
type meter struct {
	sync.Mutex
	report      func(done, total int)
	done, total int
}

func (m *meter) advance(n int) {
	if m.report != nil {
		m.Lock()
		defer m.Unlock()
		m.done = min(m.done+n, m.total)
		m.report(m.done, m.total)
	}
}
