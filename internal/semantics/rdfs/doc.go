// Package rdfs decides rational closure and the inheritance closure over an RDF
// graph, after Casini and Straccia, "Defeasible RDFS via rational closure".
//
// The logic has these rules, where ⊥ is disjointness and each rule about
// classes has a twin about properties:
//
//	A sc B   B sc C     A sc B   x type A     p sp q   x p y
//	───────────────     ─────────────────     ──────────────
//	    A sc C              x type B              x q y
//
//	p dom A   x p y     p range A   x p y
//	───────────────     ─────────────────
//	   x type A             y type A
//
//	A ⊥ B     A ⊥ B   C sc A     A ⊥ A     p dom A   q dom B   A ⊥ B
//	─────     ──────────────     ─────     ─────────────────────────   and so for range
//	B ⊥ A         C ⊥ B          A ⊥ B               p ⊥ q
//
// None of them is ever run to a fixed point. Every proof is a path or two in
// the schema, so the triples about classes and properties become a small
// directed graph (network.go), and each question a breadth-first search in it
// (search.go): A is a subclass of B when a path leads from A to B, disjoint
// from B when paths from the two end in a stated disjointness, and empty when
// disjoint from itself. The other triples are only indexed, and only once a
// query needs them (facts.go).
//
// Each default has a rank (ranking.go). A search uses the defaults from some
// rank up, and typical As are Bs when a path leads there at the lowest rank at
// which A is not empty (prove.go). The inheritance closure adds defaults and
// then does the same (inheritance.go).
package rdfs
