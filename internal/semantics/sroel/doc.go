// Package sroel reasons in SROEL(⊓, ×) with typicality, after Giordano and
// Theseider Dupré, "Defeasible Reasoning in SROEL: from Rational Entailment to
// Rational Closure".
//
// [Entailment] decides what holds in every ranked model. [Closure] gives each
// concept the lowest rank it can have, and reads defaults off those ranks. [Minimal]
// decides what holds in the models whose ranks are minimal together. All
// have clingo run the calculus in lp/sroel.lp, and the data flows one way:
//
//	rewrite.go   any axiom becomes inclusions of five forms
//	logic.go     those outside the logic are set aside, with the reason
//	theory.go    the rest become rules over numbered symbols
//	roles.go     role axioms that would mislead the calculus are set aside too
//	query.go     a query becomes sequents: assume this, and see whether that follows
//	module.go    the rules that the sequents can reach are picked out
//	influence.go so are the individuals that can bear on them
//	program.go   they become facts, and clingo looks for a countermodel
//
// Minimal entailment adds to the last three steps:
//
//	minimal_module.go    the concepts and individuals whose ranks can matter join the module
//	minimal_space.go     the empty concepts are found, and a lowest rank for each of the others
//	minimal_search.go    the countermodel has to be minimal
//	minimal_exchange.go  the search learns when a rank can be lowered
//
// The theory of a knowledge base never changes once built. Each question adds
// its own symbols and rules in a layer on top, which is then thrown away.
//
// docs/rational-entailment.md states the readings that depart from the paper.
package sroel
