package proof

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// Strictly is [Prover.Alone] for a test of sub ⊑ super, if the strict statements pass it, and reports whether they do.
// Sub must be able to have instances. It is slow to say no.
func (p *Prover) Strictly(ctx context.Context, sub, super dl.Concept, test func(*defeasible.Engine) (bool, error)) ([]*dl.Statement, bool, error) {
	suffices := p.Over(ctx, test)
	if !positive(super) {
		return p.shrinkerOf(Names(sub, super)).minimalIfAny(suffices)
	}
	// Every class and role that sub does not reach can be empty, so a justification must reach those of super.
	// The first set that reaches them takes no reasoning to find. Mostly it suffices, and is then the first that does.
	s, wanted := p.shrinkerOf(Names(sub)), namesToReach(sub, super)
	guess, _ := s.minimal(func(module []*dl.Statement) (bool, error) { return mentionsAll(module, wanted), nil })
	if enough, err := suffices(guess); enough || err != nil {
		return guess, enough, err
	}
	return s.minimalIfAny(func(module []*dl.Statement) (bool, error) {
		if !mentionsAll(module, wanted) {
			return false, nil
		}
		return suffices(module)
	})
}

func (p *Prover) shrinkerOf(names []dl.Name) shrinker {
	return newShrinker(names, p.Modules().StrictOf(names))
}

// minimalIfAny tests the result, which is far smaller than all the statements.
func (s shrinker) minimalIfAny(suffices Test) ([]*dl.Statement, bool, error) {
	statements, err := s.minimal(suffices)
	if err != nil {
		return nil, false, err
	}
	enough, err := suffices(statements)
	return statements, enough, err
}

// namesToReach returns the names in super that could be empty, and that sub does not mention.
func namesToReach(sub, super dl.Concept) (names []dl.Name) {
	given := append(Names(sub), dl.OWLTopRole)
	dl.WalkConcept(super, func(name dl.Name, kind dl.Kind) {
		if kind != dl.KindIndividual && !slices.Contains(given, name) {
			names = append(names, name)
		}
	})
	return names
}

func mentionsAll(statements []*dl.Statement, names []dl.Name) bool {
	for _, wanted := range names {
		found := false
		for i := 0; i < len(statements) && !found; i++ {
			dl.WalkAxiom(statements[i].Axiom, func(name dl.Name, _ dl.Kind) { found = found || name == wanted })
		}
		if !found {
			return false
		}
	}
	return true
}
