// Package multipref reasons over ontologies with exceptions: cells normally
// have a nucleus, but red blood cells do not.
//
// [Load] reads a knowledge base and prepares it once. The [Reasoner] that it
// returns then answers any number of queries, from any number of goroutines:
//
//	r, err := multipref.Load(ctx, []string{"employees.yaml"}, multipref.Options{})
//	…
//	result, err := r.Check(ctx, "T(Employee ⊓ Student) ⊑ Young")
//
// A reasoner also explains a verdict ([Reasoner.Explain]), finds faults ([Reasoner.Lint]),
// and has a method for most other commands of the program.
//
// To put one knowledge base under several semantics, use [Open] and [KnowledgeBase.Under].
// [KnowledgeBase.Search], [KnowledgeBase.Export] and [KnowledgeBase.Compare] start from there too.
//
// Imported axioms outside the logic are skipped. Each answer has an [Exactness], which says whether they could change it.
//
// # Errors
//
// Faults in a file or a query are returned as [dl.Diagnostics], each with its
// position. When a context ends, the call returns its error promptly, and the
// reasoner remains usable. Nothing here prints or panics.
//
// Searching needs libclingo 5.x at run time; see package solver.
package multipref
