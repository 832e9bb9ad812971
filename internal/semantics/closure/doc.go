// Package closure holds the semantics that start from the ranking of
// rational closure. Each is a [defeasible.Semantics], so package defeasible
// takes the queries apart and builds the commands.
//
// A concept is exceptional for some defaults if no instance of it satisfies
// them all. The defaults whose subjects are not exceptional have rank 0, those
// that are not exceptional for the rest have rank 1, and so on (ranking.go).
// That is computed once. To answer T(C) ⊑ D, each semantics then gives up defaults until C can satisfy the rest:
//
//   - Rational closure gives up whole ranks, from the lowest (layers.go).
//   - The relevant closures give up only those of them that are in a conflict (relevant.go).
//   - System W gives up no default that fits with those it keeps of that rank and above (systemw.go).
//   - Lexicographic closure gives up as few as it can, sparing the higher ranks (lexicographic.go).
//   - Inheritance closure first passes each default down to the concepts that nothing on its
//     duct keeps from it (net.go, ducts.go), and then is rational closure (inheritance.go).
//
// reference.go has a plain and slow method for each step.
package closure
