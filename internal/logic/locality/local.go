package locality

import (
	"slices"

	"github.com/multipref/multipref/dl"
)

// NewLocal is [New] with each individual read as a class name, so that an assertion is in a module only if that reaches
// one of its individuals. Such a module stays small beside many assertions. It has all that bears on its names if the
// knowledge base is consistent, and neither the universal role nor any other statement than an assertion ties
// individuals together.
func NewLocal(statements []*dl.Statement) *Index {
	return newIndex(&dl.KB{Statements: statements}, true)
}

// Of returns the statements in the module of some names, which in an index from [NewLocal] may be those of individuals.
func (x *Index) Of(names []dl.Name) []*dl.Statement { return x.At(x.Module(Signature{Names: names})) }

// StrictOf is [Index.Of] as if there were no defaults. It may have more, where a default is in every module.
func (x *Index) StrictOf(names []dl.Name) []*dl.Statement {
	s := x.start(Signature{Names: names})
	defer x.finish(s)
	s.strict = true
	s.propagate(nil)
	return slices.DeleteFunc(x.At(x.withGlobals(s.statements())), func(statement *dl.Statement) bool { return statement.Defeasible })
}

// At returns the statements at some places.
func (x *Index) At(places []int) []*dl.Statement {
	module := make([]*dl.Statement, len(places))
	for i, place := range places {
		module[i] = x.statements[place]
	}
	return module
}

// IsAssertion reports whether an axiom speaks of named individuals alone.
func IsAssertion(axiom dl.Axiom) bool {
	switch a := axiom.(type) {
	case dl.ClassAssertion, dl.RoleAssertion, dl.Same, dl.Different:
		return true
	case dl.SubClass:
		return isNominal(a.Sub)
	case dl.Equivalent:
		return !slices.ContainsFunc(a.Concepts, func(c dl.Concept) bool { return !isNominal(c) })
	}
	return false
}

func isNominal(concept dl.Concept) bool {
	_, ok := concept.(dl.Nominal)
	return ok
}

// reachesIndividuals is on if enough of the individuals of an assertion are in the signature for it to matter.
func (c *circuit) reachesIndividuals(axiom dl.Axiom) node {
	var individuals []node
	dl.WalkAxiom(axiom, func(name dl.Name, kind dl.Kind) {
		if kind == dl.KindIndividual {
			individuals = append(individuals, c.name(name))
		}
	})
	if _, different := axiom.(dl.Different); different {
		return c.atLeastTwo(individuals)
	}
	return c.or(individuals...)
}
