package defeasible

import (
	"context"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A surveyor makes one survey. It decides classes with the questions that check would ask.
type surveyor struct {
	*Engine
	options engine.SurveyOptions
	// sides has an entry for each default, if exceptions are wanted.
	sides []sides
	// concluder is nil unless conclusions or exceptions are wanted, and the engine can share the work of its classes.
	concluder *el.Concluder
}

// Survey implements [engine.Surveyor].
func (e *Engine) Survey(ctx context.Context, options engine.SurveyOptions) (engine.Survey, error) {
	return e.newSurveyor(options).survey(ctx)
}

func (e *Engine) newSurveyor(options engine.SurveyOptions) *surveyor {
	options.Conclusions = options.Conclusions || options.Restrictions || options.Details
	options.Exceptions = options.Exceptions || options.Details
	s := &surveyor{Engine: e, options: options}
	theory, inEL := e.theory.(*el.Theory)
	if _, decides := e.semantics.(Decider); inEL && !decides && (options.Conclusions || options.Exceptions) {
		s.concluder = theory.NewConcluder()
	}
	return s
}

func (s *surveyor) survey(ctx context.Context) (engine.Survey, error) {
	if s.options.Claim != nil {
		if _, err := s.claimQuestions(dl.Top{}); err != nil {
			return engine.Survey{}, err
		}
	}
	taxonomy, err := s.taxonomy(ctx)
	if err != nil {
		return engine.Survey{}, err
	}
	if s.options.Exceptions || s.options.Individuals {
		if s.sides, err = s.sidesOfDefaults(ctx); err != nil {
			return engine.Survey{}, err
		}
	}
	survey := engine.Survey{Taxonomy: taxonomy, Outcomes: make([]engine.Outcome, len(taxonomy.Nodes))}
	survey.Defaults = make([]engine.Default, len(s.theory.Defaults()))
	for i, d := range s.theory.Defaults() {
		survey.Defaults[i] = engine.Default{Statement: d.Statement, Sub: d.Sub, Super: d.Super}
	}
	err = s.eachNode(ctx, taxonomy.Nodes, func(node int, outcome engine.Outcome) { survey.Outcomes[node] = outcome })
	if err != nil || !s.options.Individuals {
		return survey, err
	}
	survey.Individuals, err = s.individualOutcomes(ctx)
	return survey, err
}

// typicalTaxonomy keeps of each outcome only what holds by default, which takes a fraction of the memory of a survey.
func (s *surveyor) typicalTaxonomy(ctx context.Context) (engine.Taxonomy, error) {
	taxonomy, err := s.taxonomy(ctx)
	if err != nil {
		return engine.Taxonomy{}, err
	}
	return taxonomy, s.eachNode(ctx, taxonomy.Nodes, func(node int, outcome engine.Outcome) { taxonomy.Nodes[node].Conclude(outcome) })
}

// progress reports on the first half of the work, which is the strict taxonomy, or on the second.
func (s *surveyor) progress(half int) func(done, total int) {
	if s.options.Progress == nil {
		return nil
	}
	return func(done, total int) { s.options.Progress(half*total+done, 2*total) }
}

func (s *surveyor) taxonomy(ctx context.Context) (engine.Taxonomy, error) {
	classes := s.options.Among
	if classes == nil {
		classes = Classes(s.kb)
	}
	return s.ClassifyAmong(ctx, classes, s.progress(0))
}

// eachNode asks about one class of each node, since the others are equivalent. It calls found from any goroutine.
func (s *surveyor) eachNode(ctx context.Context, nodes []engine.Node, found func(node int, outcome engine.Outcome)) error {
	meter := meter{report: s.progress(1), total: -2} // without owl:Thing and owl:Nothing
	for _, node := range nodes {
		meter.total += len(node.Classes)
	}
	families, err := s.families(ctx, nodes)
	if err != nil {
		return err
	}
	return logic.Batches(ctx, s.logic, len(nodes), func(from, to int) error {
		done := 0
		for i := from; i < to; i++ {
			done += len(nodes[i].Classes)
			if i == engine.NothingNode {
				found(i, engine.Outcome{Empty: true})
				continue
			}
			if s.options.Skip != nil && s.options.Skip(nodes[i].Classes[0]) {
				continue
			}
			outcome, err := s.outcome(ctx, dl.NamedConcept(nodes[i].Classes[0], dl.Pos{}), families[i])
			if err != nil {
				return err
			}
			found(i, outcome)
		}
		meter.advance(done)
		return nil
	})
}

func (s *surveyor) outcome(ctx context.Context, class dl.Concept, f *family) (engine.Outcome, error) {
	outcome, err := s.sharedOutcome(ctx, class, f)
	if err != nil {
		return outcome, err
	}
	if s.options.Restrictions && s.concluder != nil {
		outcome.Restrictions = append(s.concluder.Restrictions(class), outcome.Restrictions...)
	}
	if s.options.Claim != nil {
		outcome.Meets, err = s.meets(ctx, class)
	}
	return outcome, err
}

// outcomeOfDefaults finds the exceptions and the conclusions of a class.
func (s *surveyor) outcomeOfDefaults(ctx context.Context, subject dl.Concept) (outcome engine.Outcome, err error) {
	var found decided
	if s.options.Conclusions {
		if found, err = s.consequences(ctx, subject); err != nil {
			return outcome, err
		}
	}
	var fates fates
	if s.options.Exceptions && !found.keepsAll {
		if fates, err = s.fatesOfDefaults(ctx, subject, found); err != nil {
			return outcome, err
		}
		outcome.Conflict, outcome.Exceptions = fates.doubtful != nil, fates.lost
	}
	err = s.conclude(ctx, subject, found, fates, &outcome)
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
func (s *surveyor) conclude(ctx context.Context, subject dl.Concept, found decided, fates fates, outcome *engine.Outcome) (err error) {
	for _, concept := range found.Strict {
		if _, named := concept.(dl.Class); s.options.Restrictions && !named {
			outcome.Restrictions = append(outcome.Restrictions, concept)
		}
	}
	var origins []int32
	if s.options.Details {
		if err := s.reopenDrowned(ctx, subject, found.Consequences); err != nil {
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
			outcome.ByDefault = append(outcome.ByDefault, concept)
			outcome.ByDefaultFrom = append(outcome.ByDefaultFrom, origins[i])
		case verdict.Contested && origins != nil:
			outcome.Contested = append(outcome.Contested, concept)
			outcome.ContestedFrom = append(outcome.ContestedFrom, origins[i])
		}
	}
	return nil
}
