// Package dl is the description-logic data model: concepts, axioms and
// knowledge bases, with the parser and printer for their text syntax.
//
// The model is wider than any one semantics. Every reader translates into it
// without judging what it reads, and each semantics then says which statements
// lie outside its logic.
//
// Nodes are plain values behind the sealed interfaces [Concept] and [Axiom].
// Later releases may add node types and fields, so use keyed literals and give
// type switches a default case.
//
// A term is identified by its IRI, a [Name]. The [Vocabulary] of a knowledge
// base maps the words, labels and prefixed names that people write to IRIs, and
// back.
package dl
