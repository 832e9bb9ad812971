package defeasible

import (
	"context"
	"slices"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Survey has a ruling on everything that the typical instances of a subject might be.
type Survey struct {
	Empty   bool
	Strict  []dl.Concept
	Open    []el.Conclusion
	Rulings []Ruling // one for each of Open
}

// Survey rules on every conclusion that the defaults could give for a subject. The knowledge base must be consistent.
func (e *Engine) Survey(ctx context.Context, subject dl.Concept, detail Detail) (Survey, error) {
	strict, open, construct := e.theory.Conclusions(ctx, subject)
	if construct != "" {
		return Survey{}, Outside(subject.Position(), construct)
	}
	survey := Survey{Strict: strict}
	question := el.Question{Subject: subject}
	for _, conclusion := range open {
		question.Claims = append(question.Claims, conclusion.Claim)
	}
	// A negation or an existential can hold strictly without being among the subject's atoms.
	rulings, empty, err := e.askAsClasses(ctx, question, VerdictOnly)
	if err != nil || empty {
		return Survey{Empty: empty}, err
	}
	question = el.Question{Subject: subject, Typical: true}
	for i, conclusion := range open {
		if rulings[i].Entailed {
			survey.Strict = append(survey.Strict, conclusion.Concept)
		} else {
			survey.Open, question.Claims = append(survey.Open, conclusion), append(question.Claims, conclusion.Claim)
		}
	}
	if len(survey.Open) > 0 {
		survey.Rulings, _, err = e.askAsClasses(ctx, question, detail)
	}
	return survey, err
}

// Typical implements [engine.Profiler].
func (e *Engine) Typical(ctx context.Context, subject engine.Subject) (engine.Profile, error) {
	if e.inconsistent != nil {
		return engine.Profile{}, e.inconsistent
	}
	if typical, ok := subject.Concept.(dl.Typical); ok {
		subject.Concept = typical.Of
	}
	survey, err := e.Survey(ctx, subject.Concept, Exactly)
	if err != nil {
		return engine.Profile{}, err
	}
	profile := engine.Profile{Empty: survey.Empty}
	itself := e.printer.Concept(subject.Concept)
	for _, concept := range survey.Strict {
		if text := e.printer.Concept(concept); text != itself {
			profile.Strict = append(profile.Strict, text)
		}
	}
	for i, conclusion := range survey.Open {
		switch text, ruling := e.printer.Concept(conclusion.Concept), survey.Rulings[i]; {
		case ruling.Entailed:
			profile.Default = append(profile.Default, text)
		case ruling.Contested:
			profile.Contested = append(profile.Contested, text)
		case conclusion.Stated:
			profile.Overridden = append(profile.Overridden, text)
		}
	}
	for _, list := range []*[]string{&profile.Strict, &profile.Default, &profile.Contested, &profile.Overridden} {
		*list = sorted(*list)
	}
	return profile, nil
}

// Instances implements [engine.Retriever]. Being an instance is a strict matter.
func (e *Engine) Instances(ctx context.Context, subject engine.Subject, in dl.Name) ([]dl.Name, error) {
	about := func(individual dl.Name) ([]el.Question, error) {
		return e.Questions(dl.Query{Axiom: dl.ClassAssertion{Concept: subject.Concept, Individual: individual}, Pos: subject.Pos, Context: in})
	}
	if _, err := about(dl.OwnName("anyone")); err != nil {
		return nil, err
	}
	if e.inconsistent != nil {
		return nil, e.inconsistent
	}
	individuals := slices.Sorted(e.kb.Vocabulary.Names(dl.KindIndividual))
	err := parallel.Batches(ctx, len(individuals), func(from, to int) error {
		for i := from; i < to; i++ {
			questions, _ := about(individuals[i])
			rulings, _, err := e.Ask(ctx, questions[0], VerdictOnly)
			if err != nil {
				return err
			}
			if !rulings[0].Entailed {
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
	return taxonomy, parallel.Batches(ctx, len(taxonomy.Nodes), func(from, to int) error {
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
	survey, err := e.Survey(ctx, dl.NamedConcept(node.Classes[0], dl.Pos{}), VerdictOnly)
	var concluded []dl.Concept
	for i, ruling := range survey.Rulings {
		if ruling.Entailed {
			concluded = append(concluded, survey.Open[i].Concept)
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
