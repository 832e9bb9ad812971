package survey

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A querier makes a survey of a taxonomy and single queries. It finds no restrictions, contested conclusions, origins or rivals.
// Its first error makes all further queries fail, so only the end needs to look at it.
type querier struct {
	ctx     context.Context
	engine  engine.Engine
	options engine.SurveyOptions
	err     error
}

func claimQuery(subject dl.Concept, options engine.SurveyOptions) dl.Query {
	if options.ClaimOfTypical {
		subject = dl.Typical{Of: subject}
	}
	return dl.Query{Axiom: dl.SubClass{Sub: subject, Super: options.Claim.Concept}, Pos: options.Claim.Pos}
}

func (q *querier) ask(query dl.Query) bool {
	if q.err != nil {
		return false
	}
	var answer engine.Answer
	answer, q.err = q.engine.Check(q.ctx, engine.Query{Query: query})
	return answer.Entailed
}

func (q *querier) entails(sub, super dl.Concept) bool {
	return q.ask(dl.Query{Axiom: dl.SubClass{Sub: sub, Super: super}})
}

func (q *querier) survey(classifier engine.Classifier, kb *dl.KB) (engine.Survey, error) {
	options := q.options
	exceptions, conclusions := options.Exceptions || options.Details, options.Conclusions || options.Restrictions || options.Details
	typicalClass := false
	if options.Claim != nil && options.ClaimOfTypical {
		_, typicalClass = options.Claim.Concept.(dl.Class)
	}
	taxonomy, err := classifier.Classify(q.ctx, conclusions || exceptions || typicalClass, options.Progress)
	if err != nil {
		return engine.Survey{}, err
	}
	s := engine.Survey{Taxonomy: taxonomy, Defaults: defaultsOf(kb), Outcomes: make([]engine.Outcome, len(taxonomy.Nodes))}
	h := newHierarchy(taxonomy)
	for i := range s.Nodes {
		node, outcome := &s.Nodes[i], &s.Outcomes[i]
		outcome.Empty = i == engine.NothingNode
		if outcome.Empty {
			continue
		}
		subject := listed{concept: dl.NamedConcept(node.Classes[0], dl.Pos{}), strictly: h.namesAbove(int32(i))}
		if node.Typically != nil {
			subject.typically, node.Typically = node.Typically[0], nil
		}
		if conclusions {
			outcome.ByDefault = subject.typically
		}
		if options.Details {
			outcome.ByDefaultFrom = slices.Repeat([]int32{engine.NoDefault}, len(outcome.ByDefault))
		}
		if options.Claim != nil {
			outcome.Meets = !subject.lacks(options.Claim.Concept, options.ClaimOfTypical) &&
				(subject.has(options.Claim.Concept, options.ClaimOfTypical) || q.ask(claimQuery(subject.concept, options)))
		}
		if exceptions {
			outcome.Exceptions = q.lostDefaults(subject, s.Defaults)
		}
	}
	if options.Individuals {
		for _, name := range slices.Sorted(kb.Vocabulary.Names(dl.KindIndividual)) {
			lost := q.lostDefaults(listed{concept: dl.Nominal{Individual: name}}, s.Defaults)
			s.Individuals = append(s.Individuals, engine.IndividualOutcome{Name: name, Outcome: engine.Outcome{Exceptions: lost}})
		}
	}
	return s, q.err
}

// A listed is a subject with what the taxonomy says of it, which spares the queries about class names.
type listed struct {
	concept dl.Concept
	// strictly is nil for a subject that is not in the taxonomy.
	strictly  []dl.Name
	typically []dl.Concept
}

func (l listed) has(concept dl.Concept, typical bool) bool {
	class, named := concept.(dl.Class)
	concluded := func(other dl.Concept) bool {
		c, ok := other.(dl.Class)
		return ok && c.Name == class.Name
	}
	return named && (slices.Contains(l.strictly, class.Name) || typical && slices.ContainsFunc(l.typically, concluded))
}

func (l listed) lacks(concept dl.Concept, typical bool) bool {
	_, named := concept.(dl.Class)
	return named && l.strictly != nil && !l.has(concept, typical)
}

func (h *hierarchy) namesAbove(node int32) (names []dl.Name) {
	for _, ancestor := range h.above(node) {
		names = append(names, h.nodes[ancestor].Classes...)
	}
	return names
}

func defaultsOf(kb *dl.KB) (defaults []engine.Default) {
	for _, statement := range kb.Statements {
		if statement.Defeasible {
			inclusions, _ := logic.DefaultInclusions(statement.Axiom)
			for _, inclusion := range inclusions {
				defaults = append(defaults, engine.Default{Statement: statement, Sub: inclusion.Sub, Super: inclusion.Super})
			}
		}
	}
	return defaults
}

func (q *querier) lostDefaults(subject listed, defaults []engine.Default) (lost []engine.LostDefault) {
	typical := dl.Typical{Of: subject.concept}
	holds := func(concept dl.Concept) bool {
		return subject.has(concept, true) || !subject.lacks(concept, true) && q.entails(typical, concept)
	}
	for i, d := range defaults {
		if !holds(d.Sub) || holds(d.Super) {
			continue
		}
		denial := defeasible.Negation(d.Super)
		lost = append(lost, engine.LostDefault{Default: int32(i), Contested: !holds(denial), Strictly: q.entails(subject.concept, denial)})
	}
	return lost
}
