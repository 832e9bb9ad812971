// Package logic is the contract between a description logic and the semantics that are orders on its elements.
//
// A logic prepares a [Theory] from statements, takes a query apart into questions, and turns each into a propositional
// problem. It knows nothing of how defaults are weighed. The packages below this one are the logics.
package logic

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Logic is a description logic with its reasoner. A construct that is outside it is named in the plural.
type Logic interface {
	NewTheory(ctx context.Context, statements []*dl.Statement) (Theory, error)
	// Accepts reports whether all of a statement is inside the logic.
	Accepts(*dl.Statement) bool
	// Questions returns the questions, of one claim each, that must all be answered yes for an axiom to be entailed;
	// or else the construct that is outside the logic.
	Questions(dl.Axiom) ([]Question, string)
	// Concurrent reports whether several goroutines may ask one theory at once.
	Concurrent() bool
}

// An Atom is a concept, as one theory numbers it.
type Atom int32

// A Default is T(C) ⊑ D in the atoms of a theory. C is its antecedent.
type Default struct {
	// If is implied by C and Subject implies it. They are the same for every way of writing C.
	If, Subject Atom
	// Then gives D to an element that has If. It is the same for defaults with the same C and D.
	Then Atom
	Rank int
	// Statement is the first that states the default.
	Statement *dl.Statement
	// Sub and Super are C and D as they were written.
	Sub, Super dl.Concept
}

// A Theory is a knowledge base that is ready for questions. Concepts that are put to it must be inside its logic.
// What a method returns after its context has ended is void.
type Theory interface {
	// Skipped lists the statements that are outside the logic.
	Skipped() []engine.Skip
	// Defaults is in file order, without repetitions. A default's index is its place here.
	Defaults() []Default
	// DefaultsOf returns the indexes of the defaults with a given If.
	DefaultsOf(antecedent Atom) []int32
	// ClassAtom returns the atom of a class, if any statement mentions it.
	ClassAtom(dl.Name) (Atom, bool)

	// WithDefaults returns the theory with other defaults over the same atoms. The receiver is not to be asked again.
	WithDefaults([]Default) Theory
	// WithEmpty returns the theory in which nothing has any of some Ifs. The receiver is not to be asked again.
	WithEmpty(antecedents ...Atom) Theory

	// Contradiction reports whether there is no model, and if so names an individual that cannot exist, or none if nothing at all can.
	Contradiction(context.Context) (individual dl.Name, found bool)
	NewTester(context.Context) Tester
	// Problem puts a question in propositional form.
	Problem(context.Context, Question) (*problem.Problem, error)
	// Conclusions returns the classes and restrictions that every instance of a subject is seen to have, and those that
	// some choice of defaults might add. It names the construct if the subject is outside the logic.
	Conclusions(ctx context.Context, subject dl.Concept) (strict []dl.Concept, open []Conclusion, construct string)
	// Classify arranges the classes, which must be distinct and include all of the theory's. The theory must be
	// consistent. It calls advance, from any goroutine, with the number of classes that it has just finished.
	Classify(ctx context.Context, classes []dl.Name, advance func(int)) (engine.Taxonomy, error)
}

// A Tester answers the small questions about atoms that a semantics asks by the thousand. It serves one goroutine.
type Tester interface {
	// Satisfiable reports whether some instance of an atom satisfies the defaults in force. For nil, none is.
	Satisfiable(subject Atom, inForce func(index int32) bool) bool
	// Antecedents appends the Ifs that a satisfiable atom implies.
	Antecedents(to []Atom, subject Atom) []Atom
	// Fingerprint returns, for a satisfiable atom, a depth that is greater for more specific atoms, and a key that two
	// atoms share only if they have the same conflicts among their defaults.
	Fingerprint(subject Atom) (depth int, key string)
	// Release ends the use of the tester.
	Release()
}

// A Deriver is a [Tester] that can mostly tell, without making a problem, whether a default says anything new.
type Deriver interface {
	// Derives tells whether the antecedent of a default has its conclusion. If strictly is set, the strict statements
	// give it. Unless possibly is, no choice of the other defaults that an instance can satisfy does.
	Derives(index int32) (strictly, possibly bool)
}

// Among returns the test of whether an index is in a sorted list, for [Tester.Satisfiable].
func Among(indexes []int32) func(int32) bool {
	return func(index int32) bool {
		_, found := slices.BinarySearch(indexes, index)
		return found
	}
}

// Batches is [parallel.Batches] for work that asks a theory of a logic.
func Batches(ctx context.Context, l Logic, n int, work func(from, to int) error) error {
	if l.Concurrent() {
		return parallel.Batches(ctx, n, work)
	}
	return Each(ctx, l, n, func(i int) error { return work(i, i+1) })
}

// Each is [parallel.Each] for such work.
func Each(ctx context.Context, l Logic, n int, work func(i int) error) error {
	if l.Concurrent() {
		return parallel.Each(ctx, n, work)
	}
	for i := 0; i < n && ctx.Err() == nil; i++ {
		if err := work(i); err != nil {
			return err
		}
	}
	return ctx.Err()
}
