// Package locality finds the statements that can bear on a signature: its syntactic ⊥-locality module (Cuenca Grau,
// Horrocks, Kazakov and Sattler, "Modular reuse of ontologies: theory and practice", JAIR 31, 2008).
//
// A statement is local to a signature if its form alone shows that it holds once every class and role outside the
// signature is empty. The module is the least set of statements that leaves only local ones outside it, with its own
// names counted into the signature. Any model of the module thus extends to one of all the statements, so the two have
// the same consequences over the signature.
//
// A default counts as its axiom. Every element of such an extension satisfies a local default, so that default sets
// none apart. The contexts of a CKR are taken together: what is outside the signature is empty in all of them.
//
// An individual is never empty, so an assertion that says anything is in every module. Such statements are global.
//
// The names inside a [dl.ForeignAxiom] or a [dl.ForeignConcept] are unknown. A module that holds one may therefore
// lack statements which that construct would bring in.
//
// # Method
//
// Whether a statement is not local is a monotone Boolean function of the signature. All those functions form one
// circuit (circuit.go, conditions.go), in which a statement's node leads on to its names. A module is what the nodes of
// a signature turn on (search.go). A conjunction watches a single input, at first its least used one, as a clause does
// in a SAT solver. So a role that thousands of definitions use costs a search nothing by itself.
package locality
