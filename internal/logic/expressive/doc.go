// Package expressive reasons beyond EL: with ⊔, ¬ and ∀, inverse and reflexive roles, regular chains, counts and data values.
//
// It is a CEGAR tableau (Goré and Kikkert 2021). Every axiom becomes clauses over atoms, and the type of an element is
// a set of atoms that satisfies them. For each ∃ in a type the tableau looks for the type of a successor. If there can
// be none, it learns a clause that rules the type out, and tries another. What it learns holds of every element.
//
//	terms.go       concepts in a normal form in which negation is free
//	roles.go       the role hierarchy; automata.go, the paths along which a ∀ travels
//	clauses.go     concepts as atoms and clauses; axioms.go, statements as those
//	types.go       finding one type, by propagation and a short search; clingo.go takes over the hard ones
//	tableau.go     successors, cycles and learning
//	counting.go    which successors must be one; values.go, the same for data values
//	nominals.go    making all the nodes of one individual agree
//	audit.go       checking a model against what the method does not enforce
//	problem.go     a question as a problem, with the tableau as its oracle
//
// "There is no such element" is always right. "There is one" is right unless the audit of its model names a statement,
// which [Theory.Doubts] then lists.
package expressive
