package defeasible

import (
	"context"
	"errors"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// An assertion presumably holds if it does in every model in which the named individuals are as typical as they can be
// together: no other model is as good for each of them, and better for one. For rational closure that is section 3.3 of
// Giordano, Gliozzi, Olivetti and Pozzato (2015).

// assertionOf returns the one claim that the questions of an assertion make about its individual.
func assertionOf(questions []logic.Question) (assertion logic.Assertion, err error) {
	for _, question := range questions {
		nominal, ok := question.Subject.(dl.Nominal)
		if !ok {
			return assertion, errors.ErrUnsupported
		}
		assertion.Individual = nominal.Individual
		assertion.Claim = append(assertion.Claim, question.Claims[0]...)
	}
	return assertion, nil
}

// shareOf returns the population of a query, and the problem whose one claim is that of its questions.
func (e *Engine) shareOf(ctx context.Context, query dl.Axiom, questions []logic.Question) (*population, *problem.Problem, error) {
	assertion, err := assertionOf(questions)
	if err != nil {
		return nil, nil, err
	}
	p, err := e.populationOf(ctx, query, assertion.Individual)
	if err != nil {
		return nil, nil, err
	}
	share, err := p.share(ctx, []logic.Assertion{assertion})
	return p, share, err
}

// presume is [Engine.Check] for a presumption.
func (e *Engine) presume(ctx context.Context, query dl.Query, questions []logic.Question) (engine.Answer, error) {
	p, share, err := e.shareOf(ctx, query.Axiom, questions)
	if err != nil {
		return engine.Answer{}, err
	}
	detail := problem.WithReadings
	if p.layers != nil {
		detail = problem.VerdictOnly // as for a class, since whole ranks set its readings apart
	}
	// A verdict lists defaults by their indexes, which do not tell whose they are. So they are indexed by place.
	order := byPlace{share.Pareto(p.each), slices.Clone(share.Defaults)}
	for place := range share.Defaults {
		share.Defaults[place].Index = int32(place)
	}
	residual, err := share.ReduceMany(ctx, order)
	if err != nil {
		return engine.Answer{}, err
	}
	verdicts, err := residual.Decide(ctx, detail)
	if err != nil {
		return engine.Answer{}, err
	}
	assertions := func(places []int32) []string {
		texts := make([]string, len(places))
		for i, place := range places {
			d := order.defaults[place]
			texts[i] = e.printer.Axiom(dl.ClassAssertion{Concept: p.Defaults[d.Index].Super, Individual: p.Individuals[d.Element]})
		}
		return sorted(texts)
	}
	answer := engine.Answer{Entailed: verdicts[0].Entailed}
	if verdict := verdicts[0]; len(verdict.For)+len(verdict.Against) > 0 {
		answer.Readings = []engine.Reading{{Holds: true, Properties: assertions(verdict.For)}, {Properties: assertions(verdict.Against)}}
	}
	return answer, nil
}

// byPlace is an order for defaults whose indexes have been replaced by their places.
type byPlace struct {
	problem.Order
	defaults []problem.Default
}

func (o byPlace) Score(d problem.Default) (criterion int32, rank int) {
	return o.Order.Score(o.defaults[d.Index])
}

// quickSearch is the number of open defaults up to which a search is sure to be short.
const quickSearch = 16

// ReadilyPresumes implements [engine.Presumer].
func (e *Engine) ReadilyPresumes(ctx context.Context, assertion dl.Axiom) (bool, error) {
	query := dl.Query{Axiom: assertion, Presumably: true}
	questions, err := e.Questions(query)
	if err != nil || e.inconsistent != nil || len(e.theory.Defaults()) == 0 {
		return false, nil
	}
	if !e.ComparesIndividuals() {
		answer, err := e.Check(ctx, engine.Query{Query: query})
		return answer.Entailed, err
	}
	p, share, err := e.shareOf(ctx, assertion, questions)
	if err != nil {
		return false, err
	}
	residual, err := share.ReduceMany(ctx, share.Pareto(p.each))
	if err != nil {
		return false, err
	}
	if len(residual.Open) > quickSearch {
		return residual.Settles(0), nil
	}
	verdicts, err := residual.Decide(ctx, problem.VerdictOnly)
	return err == nil && verdicts[0].Entailed, err
}

// supposedAtOnce limits how many individuals something is supposed of in one problem, which has to allow for all of
// those suppositions together.
const supposedAtOnce = 256

// presumedInstances is [Engine.Instances] for a presumption.
func (e *Engine) presumedInstances(ctx context.Context, concept dl.Concept) (instances []dl.Name, err error) {
	questions, _ := e.logic.Questions(dl.ClassAssertion{Concept: concept, Individual: dl.OwnName("anyone")})
	anyone, err := assertionOf(questions)
	if err != nil {
		return nil, err
	}
	err = e.populations(ctx, dl.SubClass{Sub: concept, Super: dl.Top{}}, "", func(p *population) error {
		found, err := p.instances(ctx, anyone.Claim)
		instances = append(instances, found...)
		return err
	})
	slices.Sort(instances)
	return slices.DeleteFunc(instances, func(name dl.Name) bool { return !e.isIndividual(name) }), err
}

// instances returns the individuals of which a claim presumably holds.
func (p *population) instances(ctx context.Context, claim logic.Claim) (instances []dl.Name, err error) {
	assertions := make([]logic.Assertion, len(p.Individuals))
	for i, individual := range p.Individuals {
		assertions[i] = logic.Assertion{Individual: individual, Claim: claim}
	}
	entailed, err := p.decideEach(ctx, assertions)
	for i, holds := range entailed {
		if holds {
			instances = append(instances, assertions[i].Individual)
		}
	}
	return instances, err
}

// decideEach tells of each assertion whether it presumably holds.
func (p *population) decideEach(ctx context.Context, assertions []logic.Assertion) (all []bool, err error) {
	atOnce := max(len(assertions), 1)
	supposes := func(assertion logic.Assertion) bool {
		return slices.ContainsFunc(assertion.Claim, func(counter logic.Counterexample) bool { return len(logic.Conjuncts(counter.Has)) > 0 })
	}
	if p.Problem().Oracle == nil && slices.ContainsFunc(assertions, supposes) {
		atOnce = supposedAtOnce
	}
	for some := range slices.Chunk(assertions, atOnce) {
		share, err := p.share(ctx, some)
		if err != nil {
			return nil, err
		}
		entailed, err := problem.DecideEach(ctx, share, p.each)
		if err != nil {
			return nil, err
		}
		all = append(all, entailed...)
	}
	return all, nil
}

// A Presumption is the problem of a presumed assertion with no default settled, so that an explanation can cite them all.
type Presumption struct {
	Judging
	// Problem has a claim for each counterexample of the assertion.
	Problem *problem.Problem
	// Assertion is what is presumed.
	Assertion logic.Assertion
}

// Presumption returns that of a query, for a consistent engine that compares individuals.
func (e *Engine) Presumption(ctx context.Context, query dl.Query) (*Presumption, error) {
	questions, err := e.Questions(query)
	if err != nil {
		return nil, err
	}
	assertion, err := assertionOf(questions)
	if err != nil {
		return nil, err
	}
	p, err := e.populationOf(ctx, query.Axiom, assertion.Individual)
	if err != nil {
		return nil, err
	}
	var parts []logic.Assertion
	for part := range slices.Chunk(assertion.Claim, 1) {
		parts = append(parts, logic.Assertion{Individual: assertion.Individual, Claim: part})
	}
	extension := p.divided.NewExtension()
	if err := p.Extend(ctx, extension, parts); err != nil {
		return nil, err
	}
	return &Presumption{p.Judging, p.Problem().Extended(extension).Narrowed(), assertion}, nil
}
