package defeasible

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/problem/horn"
)

// A population is the named individuals with their defaults, settled as far as that takes no search.
type population struct {
	logic.Population
	Judging
	divided *problem.Divided
	// layers is the problem that was divided under a [Layered] semantics, and otherwise nil.
	layers *problem.Layers
	// each is the order of one individual on the defaults of the problem that was divided.
	each problem.Order
}

// Judging is how a semantics judges the individuals of a problem.
type Judging struct {
	// Individuals and Defaults are what the Element and the Index of a problem's default refer to. The former is sorted.
	Individuals []dl.Name
	Defaults    []logic.Default
	// Order is that of each individual. If it is nil, the highest Rank that the individual violates counts.
	Order problem.Order
	Rank  func(index int32) int
}

// ComparesIndividuals reports whether the semantics has an order by which to judge the named individuals.
func (e *Engine) ComparesIndividuals() bool {
	switch e.semantics.(type) {
	case Layered, Ordered:
		return true
	}
	return false
}

// populationWith returns the population of the named individuals and of those that a query mentions.
func (e *Engine) populationWith(ctx context.Context, query dl.Axiom) (*population, error) {
	var strangers []dl.Name
	dl.WalkAxiom(query, func(name dl.Name, kind dl.Kind) {
		if kind == dl.KindIndividual && e.kb.Vocabulary.Kinds(name)&dl.KindIndividual == 0 {
			strangers = append(strangers, name)
		}
	})
	if strangers != nil {
		return e.populate(ctx, strangers)
	}
	select {
	case p := <-e.individuals:
		defer func() { e.individuals <- p }()
		var err error
		if p == nil {
			p, err = e.populate(ctx, nil)
		}
		return p, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (e *Engine) populate(ctx context.Context, strangers []dl.Name) (*population, error) {
	p := &population{}
	isBlank := func(name dl.Name) bool { return strings.HasPrefix(string(name), "_:") }
	p.Individuals = slices.DeleteFunc(slices.Collect(e.kb.Vocabulary.Names(dl.KindIndividual)), isBlank)
	p.Individuals = append(p.Individuals, strangers...)
	slices.Sort(p.Individuals)
	p.Individuals = slices.Compact(p.Individuals)
	theory := e.theory
	switch s := e.semantics.(type) {
	case Layered:
		theory, p.Rank = s.Layers()
	case Ordered:
		p.Order = s.Order()
	}
	p.Defaults = theory.Defaults()
	populated, ok := theory.(logic.Populated)
	if !ok {
		return nil, errors.ErrUnsupported
	}
	var err error
	if p.Population, err = populated.Populate(ctx, p.Individuals); err != nil {
		return nil, err
	}
	whole := p.Problem()
	p.each = p.Order
	if p.Order == nil {
		p.layers = whole.Layered(p.Rank)
		whole, p.each = p.layers.Problem, p.layers.Order()
	}
	if p.divided, err = whole.Divide(ctx, p.each); err != nil {
		return nil, err
	}
	return p, nil
}

// share returns the problem that some assertions depend on.
func (p *population) share(ctx context.Context, assertions []logic.Assertion) (*problem.Problem, error) {
	extension := p.divided.NewExtension()
	if err := p.Extend(ctx, extension, assertions); err != nil {
		return nil, err
	}
	// A default that only a supposition reaches could be satisfied by not supposing. So a best model satisfies it,
	// unless that has given up its rank.
	for _, d := range extension.Defaults {
		inForce := horn.True
		if p.layers != nil {
			inForce = p.layers.InForce(d)
		}
		extension.Add(d.Then, d.If, inForce)
	}
	extension.Defaults = nil
	return p.divided.Extract(extension), nil
}
