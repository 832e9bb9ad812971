package multipref

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/locality"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Some verdicts survive the addition of any axiom, and so do not depend on what was left out. Under every semantics
// those do that rest on no default. This file says which others do.

// staysEntailed reports whether no further axiom can take an entailment back, short of making everything inconsistent.
func (r *Reasoner) staysEntailed(query engine.Query, answer engine.Answer) bool {
	if triples, ok := r.engine.(interface{ IsStrict(engine.Query) bool }); ok {
		return triples.IsStrict(query)
	}
	if r.Semantics() == RationalEntailment {
		return true
	}
	if r.Semantics() == MinimalEntailment {
		return answer.Monotonic
	}
	if r.axioms == nil || speaksOfTypical(query.Axiom) {
		return false
	}
	if query.Presumably { // it rests on the defaults, and on what stands in their way
		return !r.moduleHasDefault(query.Axiom)
	}
	// A strict query uses the defaults only for the concepts that they empty, and further axioms can only empty more.
	// Not so under inheritance, where they can stop the inherited defaults that clash; nor in the Datalog construction,
	// which fixes the ranks first; nor in a CKR, whose assertions are all open to exceptions.
	if r.entry.Monotonic || r.Semantics() == RationalClosure && answer.Method != "datalog" {
		return true
	}
	return !r.moduleHasDefault(query.Axiom)
}

func (r *Reasoner) moduleHasDefault(query dl.Axiom) bool {
	modules := r.omitted().modules()
	return slices.ContainsFunc(modules.Module(locality.OfAxiom(query)), func(place int) bool {
		return isDefault(modules.Statements()[place])
	})
}

// staysInconsistent reports whether no further axiom can resolve a clash among statements. Under rational closure and
// inheritance one can, by changing the ranks. A CKR is inconsistent only if it is so with every default overridden.
func (r *Reasoner) staysInconsistent(causes []*dl.Statement) bool {
	if r.entry.Monotonic || r.Semantics() == RationalEntailment || r.Semantics() == CKR {
		return true
	}
	// Under minimal entailment one can too, by emptying a concept that would have to have an instance.
	return r.Semantics() != MinimalEntailment && !slices.ContainsFunc(causes, isDefault)
}

func isDefault(statement *dl.Statement) bool {
	return statement.Defeasible || speaksOfTypical(statement.Axiom)
}

func speaksOfTypical(axiom dl.Axiom) bool {
	switch a := axiom.(type) {
	case dl.SubClass:
		return hasTypical(a.Sub) || hasTypical(a.Super)
	case dl.Equivalent:
		return slices.ContainsFunc(a.Concepts, hasTypical)
	case dl.Disjoint:
		return slices.ContainsFunc(a.Concepts, hasTypical)
	case dl.ClassAssertion:
		return hasTypical(a.Concept)
	case dl.Domain:
		return hasTypical(a.Concept)
	case dl.Range:
		return hasTypical(a.Concept)
	case dl.ProductInRole:
		return hasTypical(a.From) || hasTypical(a.To)
	case dl.RoleInProduct:
		return hasTypical(a.From) || hasTypical(a.To)
	}
	return false
}

func hasTypical(concept dl.Concept) bool {
	switch c := concept.(type) {
	case dl.Typical:
		return true
	case dl.And:
		return slices.ContainsFunc(c.Operands, hasTypical)
	case dl.Or:
		return slices.ContainsFunc(c.Operands, hasTypical)
	case dl.Not:
		return hasTypical(c.Of)
	case dl.Some:
		return hasTypical(c.Filler)
	case dl.Only:
		return hasTypical(c.Filler)
	case dl.AtLeast:
		return hasTypical(c.Filler)
	case dl.AtMost:
		return hasTypical(c.Filler)
	}
	return false
}
