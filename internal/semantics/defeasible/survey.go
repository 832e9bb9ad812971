package defeasible

import (
	"context"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A surveyor makes one survey. It decides each class by itself, with the questions that check would ask.
type surveyor struct {
	*Engine
	options engine.SurveyOptions
	// sides has an entry for each default, if exceptions are wanted.
	sides []sides
}

// Survey implements [engine.Surveyor].
func (e *Engine) Survey(ctx context.Context, options engine.SurveyOptions) (engine.Survey, error) {
	options.Conclusions = options.Conclusions || options.Restrictions || options.Details
	options.Exceptions = options.Exceptions || options.Details
	s := &surveyor{Engine: e, options: options}
	if options.Claim != nil {
		if _, err := s.claimQuestions(dl.Top{}); err != nil {
			return engine.Survey{}, err
		}
	}
	progress := func(offset int) func(done, total int) {
		if options.Progress == nil {
			return nil
		}
		return func(done, total int) { options.Progress(offset*total+done, 2*total) }
	}
	taxonomy, err := e.Classify(ctx, false, progress(0))
	if err != nil {
		return engine.Survey{}, err
	}
	if options.Exceptions || options.Individuals {
		s.sides = e.sidesOfDefaults(ctx)
	}
	survey := engine.Survey{Taxonomy: taxonomy}
	for _, d := range e.theory.Defaults() {
		survey.Defaults = append(survey.Defaults, engine.Default{Statement: d.Statement, Sub: d.Sub, Super: d.Super})
	}
	if survey.Outcomes, err = s.classes(ctx, taxonomy.Nodes, progress(1)); err != nil || !options.Individuals {
		return survey, err
	}
	survey.Individuals, err = s.individualOutcomes(ctx)
	return survey, err
}

// classes asks about one class of each node, since the others are equivalent.
func (s *surveyor) classes(ctx context.Context, nodes []engine.Node, progress func(done, total int)) ([]engine.Outcome, error) {
	meter := meter{report: progress, total: -2} // without owl:Thing and owl:Nothing
	for _, node := range nodes {
		meter.total += len(node.Classes)
	}
	outcomes := make([]engine.Outcome, len(nodes))
	return outcomes, logic.Batches(ctx, s.logic, len(nodes), func(from, to int) (err error) {
		done := 0
		for i := from; i < to && err == nil; i++ {
			done += len(nodes[i].Classes)
			if i == engine.NothingNode {
				outcomes[i].Empty = true
				continue
			}
			outcomes[i], err = s.outcome(ctx, dl.NamedConcept(nodes[i].Classes[0], dl.Pos{}))
		}
		meter.advance(done)
		return err
	})
}

func (s *surveyor) outcome(ctx context.Context, subject dl.Concept) (outcome engine.Outcome, err error) {
	if s.options.Claim != nil {
		if outcome.Meets, err = s.meets(ctx, subject); err != nil {
			return outcome, err
		}
	}
	var fates fates
	if s.options.Exceptions {
		if fates, err = s.fatesOfDefaults(ctx, subject); err != nil {
			return outcome, err
		}
		outcome.Exceptions = fates.lost
	}
	if s.options.Conclusions {
		err = s.conclude(ctx, subject, fates, &outcome)
	}
	return outcome, err
}

func (s *surveyor) claimQuestions(subject dl.Concept) ([]logic.Question, error) {
	if s.options.ClaimOfTypical {
		subject = dl.Typical{Of: subject}
	}
	return s.Questions(dl.Query{Axiom: dl.SubClass{Sub: subject, Super: s.options.Claim.Concept}, Pos: s.options.Claim.Pos})
}

func (s *surveyor) meets(ctx context.Context, subject dl.Concept) (bool, error) {
	questions, err := s.claimQuestions(subject)
	for _, question := range questions {
		verdicts, _, err := s.Ask(ctx, question, problem.VerdictOnly)
		if err != nil || !verdicts[0].Entailed {
			return false, err
		}
	}
	return err == nil, err
}

// conclude adds what holds by default and, if details are wanted, what is contested and where each comes from.
func (s *surveyor) conclude(ctx context.Context, subject dl.Concept, fates fates, outcome *engine.Outcome) error {
	detail := problem.VerdictOnly
	if s.options.Details {
		detail = problem.WithTies
	}
	found, err := s.Consequences(ctx, subject, detail)
	if err != nil {
		return err
	}
	for _, concept := range found.Strict {
		if _, named := concept.(dl.Class); s.options.Restrictions && !named {
			outcome.Restrictions = append(outcome.Restrictions, concept)
		}
	}
	var origins []int32
	if s.options.Details {
		if err := s.reopenDrowned(ctx, subject, found); err != nil {
			return err
		}
		if origins, err = s.origins(ctx, subject, found, fates); err != nil {
			return err
		}
	}
	for i, verdict := range found.Verdicts {
		switch concept := found.Open[i].Concept; {
		case verdict.Entailed && origins == nil:
			outcome.ByDefault = append(outcome.ByDefault, concept)
		case verdict.Entailed:
			outcome.ByDefault, outcome.ByDefaultFrom = append(outcome.ByDefault, concept), append(outcome.ByDefaultFrom, origins[i])
		case verdict.Contested && origins != nil:
			outcome.Contested, outcome.ContestedFrom = append(outcome.Contested, concept), append(outcome.ContestedFrom, origins[i])
		}
	}
	return nil
}
