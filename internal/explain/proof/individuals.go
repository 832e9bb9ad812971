package proof

import (
	"context"
	"slices"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Satisfying returns the strict statement that an individual satisfies a default.
func Satisfying(individual dl.Name, d logic.Default) *dl.Statement {
	sub := dl.And{Operands: []dl.Concept{dl.Nominal{Individual: individual}, d.Sub}}
	return &dl.Statement{Axiom: dl.SubClass{Sub: sub, Super: d.Super}}
}

// SupportOfAssertion finds what some given statements need in order to entail an assertion, or to be inconsistent if that is nil.
func (p *Prover) SupportOfAssertion(ctx context.Context, given []*dl.Statement, assertion dl.Axiom) (Support, bool, error) {
	var names []dl.Name
	if assertion != nil {
		names = AxiomNames(assertion)
	}
	for _, statement := range given {
		names = append(names, AxiomNames(statement.Axiom)...)
	}
	suffices := func(strict []*dl.Statement) (bool, error) {
		part, err := p.engine.Over(ctx, slices.Concat(strict, given))
		if err != nil || assertion == nil || part.Consistent() != nil {
			return err == nil && part.Consistent() != nil, err
		}
		answer, err := part.Check(ctx, engine.Query{Query: dl.Query{Axiom: assertion}})
		return answer.Entailed, err
	}
	all := p.engine.KB().Statements
	lemmas := sync.OnceValue(func() []*dl.Statement { return p.lemmas(ctx, all) })
	statements, found, err := firstSufficient(suffices,
		func() []*dl.Statement { return p.Modules().StrictOf(names) },
		func() []*dl.Statement { return Strict(all) },
		func() []*dl.Statement { return slices.Concat(Strict(all), lemmas(), p.lastLemmas()) },
	)
	if !found {
		return Support{}, false, err
	}
	statements, err = justify.Minimal(statements, suffices)
	return supportOf(statements), err == nil, err
}
