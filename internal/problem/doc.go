// Package problem is where a logic meets an order.
//
// A logic turns a question into a [Problem]: a propositional Horn theory with an "if" and a "then" for each default in
// reach. Where the logic is not Horn, the theory has an oracle, whose conflicts are learnt as they are met. A reading
// is a set of defaults that one instance of the subject can satisfy together, and an [Order] says which readings are
// best. A claim is entailed when it follows in every best reading.
//
// [Decide] takes these steps, and explanations take the same ones:
//
//	reduce.go    settles the defaults that all best readings treat alike, and divides the rest into independent parts
//	slice.go     keeps the parts that one claim depends on
//	program.go   loads those into clingo
//	search.go    looks for a best reading in which the claim fails
//	together.go  shares that among the claims that depend on the same parts
//	sample.go    settles most of those by readings that are drawn at random
//	subsets.go   does that greedily, for an order of subsets and an oracle
//
// A problem may also be about all the named individuals at once, each with its own copy of the defaults:
//
//	pareto.go      compares readings individual by individual
//	layers.go      makes the order of rational closure one on readings
//	neighbours.go  settles their defaults in about linear time
//	divided.go     settles the whole once, and extracts the small problem that a claim depends on
//	each.go        decides a claim about every individual
//
// [Problem.InConflicts], in conflict.go, uses the same parts and programs to tell which defaults are in a minimal conflict.
package problem
