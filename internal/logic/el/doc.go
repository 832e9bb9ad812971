// Package el reasons in EL with ⊥, role inclusions and chains, domains, ranges,
// reflexive roles, data values and safe nominals: the logic that multipref, rational closure, lexicographic
// closure and inheritance closure share.
//
// It rests on one fact. Without inverse roles, and with each nominal read as a
// class name, what is true of a successor never depends on the element that it
// succeeds. So the work has three stages:
//
//  1. Normalise (normalize.go): every concept becomes a numbered [Atom], and every axiom a
//     rule over atoms.
//  2. Saturate (saturate.go): find the atoms of each successor that the knowledge base
//     can call for, and from those the effects of each ∃r.C on an element that has
//     it, by the calculus of Baader, Brandt and Lutz (2005). That is done once, and leaves a [Theory] that is only read.
//  3. Ask (problem.go): with the effects known, reasoning about one element is
//     propositional. A question becomes a small Horn problem over the defaults that its
//     subject can reach, and each semantics chooses among those in its own way.
package el
