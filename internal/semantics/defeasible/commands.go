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

// Instances implements [engine.Retriever]. Being an instance is a strict matter, unless it is only to be presumed.
func (e *Engine) Instances(ctx context.Context, subject engine.Subject, in dl.Name) ([]dl.Name, error) {
	about := func(individual dl.Name) ([]logic.Question, error) {
		assertion := dl.ClassAssertion{Concept: subject.Concept, Individual: individual}
		return e.Questions(dl.Query{Axiom: assertion, Pos: subject.Pos, Context: in, Presumably: subject.Presumably})
	}
	if _, err := about(dl.OwnName("anyone")); err != nil {
		return nil, err
	}
	if e.inconsistent != nil {
		return nil, e.inconsistent
	}
	if subject.Presumably && e.ComparesIndividuals() {
		return e.presumedInstances(ctx, subject.Concept)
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
	if typical {
		return e.newSurveyor(engine.SurveyOptions{Conclusions: true, Progress: progress}).typicalTaxonomy(ctx)
	}
	return e.ClassifyAmong(ctx, Classes(e.kb), progress)
}

// Classes returns the classes of a knowledge base's vocabulary, but for owl:Thing and owl:Nothing.
func Classes(kb *dl.KB) []dl.Name {
	count := 0
	for range kb.Vocabulary.Names(dl.KindClass) {
		count++
	}
	classes := slices.AppendSeq(make([]dl.Name, 0, count), kb.Vocabulary.Names(dl.KindClass))
	return slices.DeleteFunc(classes, func(name dl.Name) bool { return name == dl.OWLThing || name == dl.OWLNothing })
}

// ClassifyAmong finds the strict taxonomy of some classes, which must include all that the statements mention.
func (e *Engine) ClassifyAmong(ctx context.Context, classes []dl.Name, progress func(done, total int)) (engine.Taxonomy, error) {
	if e.inconsistent != nil {
		return engine.Taxonomy{}, e.inconsistent
	}
	meter := meter{report: progress, total: len(classes)}
	return e.theory.Classify(ctx, classes, meter.advance)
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
