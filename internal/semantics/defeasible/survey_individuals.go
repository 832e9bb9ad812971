package defeasible

import (
	"cmp"
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// individualOutcomes finds the defaults T(A) ⊑ D of which each individual is presumably an A, and not presumably a D.
func (s *surveyor) individualOutcomes(ctx context.Context) ([]engine.IndividualOutcome, error) {
	var outcomes []engine.IndividualOutcome
	for _, name := range s.namedIndividuals(nil) {
		outcomes = append(outcomes, engine.IndividualOutcome{Name: name})
	}
	if len(outcomes) == 0 || len(s.sides) == 0 {
		return outcomes, nil
	}
	if s.ComparesIndividuals() {
		return outcomes, s.populations(ctx, dl.SubClass{Sub: dl.Top{}, Super: dl.Top{}}, "", func(p *population) error {
			return s.addPresumedExceptions(ctx, p, outcomes)
		})
	}
	return outcomes, logic.Batches(ctx, s.logic, len(outcomes), func(from, to int) error {
		for i := from; i < to; i++ {
			prototype, err := s.fatesOfDefaults(ctx, dl.Nominal{Individual: outcomes[i].Name})
			if err != nil {
				return err
			}
			outcomes[i].Exceptions = prototype.lost
		}
		return nil
	})
}

// addPresumedExceptions fills in the outcomes, which are sorted, of the individuals of one population.
func (s *surveyor) addPresumedExceptions(ctx context.Context, p *population, outcomes []engine.IndividualOutcome) error {
	// The stated defaults come before any that a semantics adds.
	reached := slices.DeleteFunc(slices.Clone(p.Problem().Defaults), func(d problem.Default) bool {
		return int(d.Index) >= len(s.sides) || !s.sides[d.Index].askable
	})
	applied, _, err := p.presumedAmong(ctx, reached, func(index int32) logic.Claim { return s.sides[index].sub })
	if err != nil {
		return err
	}
	_, lost, err := p.presumedAmong(ctx, applied, func(index int32) logic.Claim { return s.sides[index].super })
	if err != nil {
		return err
	}
	overridden, contested, err := p.presumedAmong(ctx, lost, func(index int32) logic.Claim {
		denial, askable := s.claimOf(Negation(s.theory.Defaults()[index].Super))
		if !askable {
			return logic.ClaimOf(dl.Bottom{})
		}
		return denial
	})
	for i, d := range slices.Concat(overridden, contested) {
		place, _ := slices.BinarySearchFunc(outcomes, p.Individuals[d.Element], func(o engine.IndividualOutcome, name dl.Name) int { return cmp.Compare(o.Name, name) })
		outcome := &outcomes[place]
		outcome.Exceptions = append(outcome.Exceptions, engine.LostDefault{Default: d.Index, Contested: i >= len(overridden)})
		slices.SortFunc(outcome.Exceptions, func(a, b engine.LostDefault) int { return cmp.Compare(a.Default, b.Default) })
	}
	return err
}

// Negation returns ¬C in a form that EL can be asked about, if C is a conjunction of concepts of EL and their negations.
func Negation(concept dl.Concept) dl.Concept {
	var union dl.Or
	for _, conjunct := range logic.Conjuncts(concept) {
		if negation, ok := conjunct.(dl.Not); ok {
			union.Operands = append(union.Operands, negation.Of)
		} else {
			union.Operands = append(union.Operands, dl.Not{Of: conjunct})
		}
	}
	if len(union.Operands) == 1 {
		return union.Operands[0]
	}
	return union
}

// presumedAmong divides some defaults of the individuals by whether a claim presumably holds of the individual.
func (p *population) presumedAmong(
	ctx context.Context, defaults []problem.Default, claimOf func(index int32) logic.Claim,
) (presumed, others []problem.Default, err error) {
	for some := range slices.Chunk(defaults, supposedAtOnce) {
		assertions := make([]logic.Assertion, len(some))
		for i, d := range some {
			assertions[i] = logic.Assertion{Individual: p.Individuals[d.Element], Claim: claimOf(d.Index)}
		}
		share, err := p.share(ctx, assertions)
		if err != nil {
			return nil, nil, err
		}
		entailed, err := problem.DecideEach(ctx, share, p.each)
		if err != nil {
			return nil, nil, err
		}
		for i, d := range some {
			if entailed[i] {
				presumed = append(presumed, d)
			} else {
				others = append(others, d)
			}
		}
	}
	return presumed, others, nil
}
