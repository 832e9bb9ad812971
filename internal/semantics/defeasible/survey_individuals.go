package defeasible

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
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
		return outcomes, s.addPresumedExceptions(ctx, outcomes)
	}
	return outcomes, logic.Batches(ctx, s.logic, len(outcomes), func(from, to int) error {
		for i := from; i < to; i++ {
			prototype, err := s.fatesOfDefaults(ctx, dl.Nominal{Individual: outcomes[i].Name}, decided{})
			if err != nil {
				return err
			}
			outcomes[i].Exceptions = prototype.lost
		}
		return nil
	})
}

// individualDefaults has the indexes of some defaults for each individual.
type individualDefaults map[dl.Name][]int32

func (s *surveyor) addPresumedExceptions(ctx context.Context, outcomes []engine.IndividualOutcome) error {
	reached, err := s.reachedByIndividuals(ctx)
	if err != nil {
		return err
	}
	applied, _, err := s.presumedAmong(ctx, reached, func(index int32) logic.Claim { return s.sides[index].sub })
	if err != nil {
		return err
	}
	_, lost, err := s.presumedAmong(ctx, applied, func(index int32) logic.Claim { return s.sides[index].super })
	if err != nil {
		return err
	}
	_, contested, err := s.presumedAmong(ctx, lost, func(index int32) logic.Claim {
		denial, askable := s.claimOf(Negation(s.theory.Defaults()[index].Super))
		if !askable {
			return logic.ClaimOf(dl.Bottom{})
		}
		return denial
	})
	for i, outcome := range outcomes {
		for _, index := range slices.Sorted(slices.Values(lost[outcome.Name])) {
			exception := engine.LostDefault{Default: index, Contested: slices.Contains(contested[outcome.Name], index)}
			outcomes[i].Exceptions = append(outcomes[i].Exceptions, exception)
		}
	}
	return err
}

func (s *surveyor) eachPopulation(ctx context.Context, visit func(*population) error) error {
	return s.populations(ctx, dl.SubClass{Sub: dl.Top{}, Super: dl.Top{}}, "", visit)
}

// reachedByIndividuals returns the stated defaults that can come to apply to each individual.
func (s *surveyor) reachedByIndividuals(ctx context.Context) (individualDefaults, error) {
	reached := individualDefaults{}
	var all []int32
	err := s.eachPopulation(ctx, func(p *population) error {
		for _, d := range p.Problem().Defaults {
			// The stated defaults come before any that a semantics adds.
			if name := p.Individuals[d.Element]; int(d.Index) < len(s.sides) && s.sides[d.Index].askable {
				reached[name] = append(reached[name], d.Index)
				all = append(all, d.Index)
			}
		}
		return nil
	})
	// A population may let one individual stand for all that are the same.
	slices.Sort(all)
	all = slices.Compact(all)
	for _, statement := range s.kb.Statements {
		same, _ := statement.Axiom.(dl.Same)
		for _, name := range same.Individuals {
			reached[name] = all
		}
	}
	return reached, err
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
func (s *surveyor) presumedAmong(
	ctx context.Context, defaults individualDefaults, claimOf func(index int32) logic.Claim,
) (presumed, others individualDefaults, err error) {
	presumed, others = individualDefaults{}, individualDefaults{}
	if len(defaults) == 0 {
		return presumed, others, nil
	}
	return presumed, others, s.eachPopulation(ctx, func(p *population) error {
		var assertions []logic.Assertion
		var indexes []int32
		for _, name := range p.Individuals {
			for _, index := range defaults[name] {
				assertions = append(assertions, logic.Assertion{Individual: name, Claim: claimOf(index)})
				indexes = append(indexes, index)
			}
		}
		entailed, err := p.decideEach(ctx, assertions)
		for i, holds := range entailed {
			list, name := others, assertions[i].Individual
			if holds {
				list = presumed
			}
			list[name] = append(list[name], indexes[i])
		}
		return err
	})
}
