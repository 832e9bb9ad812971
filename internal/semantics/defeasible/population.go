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

// populations yields independent populations that together have the named individuals and those of a query.
// Given an individual, it yields only the one that has it.
func (e *Engine) populations(ctx context.Context, query dl.Axiom, only dl.Name, yield func(*population) error) error {
	var strangers []dl.Name
	dl.WalkAxiom(query, func(name dl.Name, kind dl.Kind) {
		if kind == dl.KindIndividual && (!e.isIndividual(name) || isBlank(name)) {
			strangers = append(strangers, name)
		}
	})
	theory, judging := e.judging()
	var groups []logic.Group
	switch theory := theory.(type) {
	case logic.Grouped:
		groups = theory.Groups(ctx, e.kb.Statements, e.namedIndividuals(strangers), query)
	case logic.Populated:
		if strangers == nil {
			p, err := e.usualPopulation(ctx, theory, judging)
			if err != nil {
				return err
			}
			return yield(p)
		}
		groups = []logic.Group{{Individuals: e.namedIndividuals(strangers), Populated: theory}}
	default:
		return errors.ErrUnsupported
	}
	for _, group := range groups {
		if only != "" && !slices.Contains(group.Individuals, only) {
			continue
		}
		p, err := populate(ctx, group, judging)
		if err == nil {
			err = yield(p)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// populationOf returns the population that has the individual which a query is about.
func (e *Engine) populationOf(ctx context.Context, query dl.Axiom, individual dl.Name) (found *population, err error) {
	err = e.populations(ctx, query, individual, func(p *population) error {
		found = p
		return nil
	})
	return found, err
}

// usualPopulation returns that of the named individuals, which is made once.
func (e *Engine) usualPopulation(ctx context.Context, theory logic.Populated, judging Judging) (p *population, err error) {
	select {
	case p = <-e.individuals:
		defer func() { e.individuals <- p }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if p != nil {
		return p, nil
	}
	return populate(ctx, logic.Group{Individuals: e.namedIndividuals(nil), Populated: theory}, judging)
}

func (e *Engine) isIndividual(name dl.Name) bool {
	return e.kb.Vocabulary.Kinds(name)&dl.KindIndividual != 0
}

func isBlank(name dl.Name) bool { return strings.HasPrefix(string(name), "_:") }

// namedIndividuals returns those of the knowledge base and some others, sorted.
func (e *Engine) namedIndividuals(others []dl.Name) []dl.Name {
	names := slices.DeleteFunc(slices.Collect(e.kb.Vocabulary.Names(dl.KindIndividual)), isBlank)
	names = append(names, others...)
	slices.Sort(names)
	return slices.Compact(names)
}

// judging returns the theory whose defaults count for an individual, and how they do.
func (e *Engine) judging() (theory logic.Theory, j Judging) {
	theory = e.theory
	switch s := e.semantics.(type) {
	case Layered:
		theory, j.Rank = s.Layers()
	case Ordered:
		j.Order = s.Order()
	}
	j.Defaults = theory.Defaults()
	return theory, j
}

func populate(ctx context.Context, group logic.Group, judging Judging) (*population, error) {
	judging.Individuals = group.Individuals
	p := &population{Judging: judging}
	var err error
	if p.Population, err = group.Populate(ctx, p.Individuals); err != nil {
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
