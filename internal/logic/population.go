package logic

import (
	"context"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/problem"
)

// A Populated theory can apply its defaults to named individuals.
type Populated interface {
	// Populate applies them to the given individuals, which must be distinct, and need not occur in the theory.
	// The theory must be consistent.
	Populate(ctx context.Context, individuals []dl.Name) (Population, error)
}

// A Grouped theory is populated anew for each query, one group of individuals at a time.
type Grouped interface {
	// Groups divides individuals so that neither the theory's statements nor a query let one group affect another.
	Groups(ctx context.Context, statements []*dl.Statement, individuals []dl.Name, query dl.Axiom) []Group
}

// A Group is some individuals, in their order, and what to populate with them. Its population can be extended once.
type Group struct {
	Individuals []dl.Name
	Populated
}

// A Population is some named individuals, each of which may satisfy or violate each default.
// It is as safe for concurrent use as its theory.
type Population interface {
	// Problem has no claims. The Element of a default is the place of an individual in the list. Of individuals that are
	// the same, one may stand for all. No default has an empty antecedent.
	Problem() *problem.Problem
	// Extend adds a claim for each assertion to an extension of the problem, with the rules that it needs, and the
	// defaults that only what its goals suppose can reach. The assertions must name no individual that is in neither
	// the list nor the theory.
	Extend(ctx context.Context, extension *problem.Problem, assertions []Assertion) error
}

// An Assertion is a claim about one individual.
type Assertion struct {
	Individual dl.Name
	Claim      Claim
}
