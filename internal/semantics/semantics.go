// Package semantics is the table of the semantics. To add one, write a package
// that implements the contract of package engine, and give it a line here.
package semantics

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/logic/expressive"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/semantics/ckr"
	"github.com/multipref/multipref/internal/semantics/closure"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/semantics/multipref"
	"github.com/multipref/multipref/internal/semantics/rdfs"
	"github.com/multipref/multipref/internal/semantics/sroel"
)

// An Entry describes one semantics. It reasons either over axioms or over triples.
type Entry struct {
	Name        string
	OverAxioms  func(context.Context, *dl.KB, engine.Config) (engine.Engine, error)
	OverTriples func(context.Context, *rdf.Graph, engine.Config) (engine.Engine, error)
	// Accepts tells whether a statement is inside its logic.
	Accepts func(*dl.Statement) bool
	// AlsoAccepts, unless nil, does so for a second logic. A knowledge base must be wholly inside one of the two.
	AlsoAccepts func(*dl.Statement) bool
	// Expressive is set if it takes [engine.Config.Tableau], and so reasons beyond EL.
	Expressive bool
	// Contexts is set if it reads the contexts of a CKR.
	Contexts bool
	// Monotonic is set if further axioms can undo neither a strict entailment nor an inconsistency, although either
	// may rest on the concepts that the defaults empty. Such a verdict is exact whatever was skipped.
	Monotonic bool
}

// AcceptsAll reports whether one logic of the semantics takes all of some statements.
func (e Entry) AcceptsAll(statements ...*dl.Statement) bool {
	takesAll := func(accepts func(*dl.Statement) bool) bool {
		return accepts != nil && !slices.ContainsFunc(statements, func(s *dl.Statement) bool { return !accepts(s) })
	}
	return takesAll(e.Accepts) || takesAll(e.AlsoAccepts)
}

// All returns the semantics in the order in which they are shown.
func All() []Entry { return slices.Concat(table(), added) }

// added holds the semantics of tests.
var added []Entry

// AddForTest gives the table one more line, until the function that it returns is called. No reasoner may run meanwhile.
func AddForTest(entry Entry) (remove func()) {
	added = append(added, entry)
	return func() { added = added[:len(added)-1] }
}

func table() []Entry {
	return []Entry{
		{Name: "multipref", OverAxioms: constructor(multipref.New), Accepts: expressive.Accepts, Expressive: true, Monotonic: true},
		{Name: "rational-closure", OverAxioms: closure.NewRational, Accepts: expressive.Accepts, AlsoAccepts: sroel.AcceptsSimple, Expressive: true},
		{Name: "lexicographic", OverAxioms: closure.NewLexicographic, Accepts: expressive.Accepts, Expressive: true, Monotonic: true},
		{Name: "inheritance", OverAxioms: closure.NewInheritance, Accepts: el.Accepts},
		{Name: "rational-entailment", OverAxioms: sroel.WithELClosure(sroel.NewEntailment, closure.NewRational), Accepts: sroel.Accepts},
		{Name: "ckr", OverAxioms: constructor(ckr.New), Accepts: ckr.Accepts, Contexts: true},
		{Name: "rdfs", OverTriples: constructor(rdfs.New)},
		{Name: "rdfs-inheritance", OverTriples: constructor(rdfs.NewInheritance)},
		{Name: "minimal-entailment", OverAxioms: sroel.WithELClosure(sroel.NewMinimal, closure.NewRational), Accepts: sroel.Accepts},
		{Name: "system-w", OverAxioms: closure.NewSystemW, Accepts: expressive.Accepts, Expressive: true, Monotonic: true},
		{Name: "relevant", OverAxioms: closure.NewRelevant, Accepts: expressive.Accepts, Expressive: true, Monotonic: true},
		{Name: "basic-relevant", OverAxioms: closure.NewBasicRelevant, Accepts: expressive.Accepts, Expressive: true, Monotonic: true},
	}
}

// Find returns the semantics of a name.
func Find(name string) (Entry, bool) {
	for _, entry := range All() {
		if entry.Name == name {
			return entry, true
		}
	}
	return Entry{}, false
}

// Names returns the names of the semantics that pass a test.
func Names(test func(Entry) bool) (names []string) {
	for _, entry := range All() {
		if test(entry) {
			names = append(names, entry.Name)
		}
	}
	return names
}

func constructor[In any, E engine.Engine](
	concrete func(context.Context, In, engine.Config) (E, error),
) func(context.Context, In, engine.Config) (engine.Engine, error) {
	return func(ctx context.Context, in In, config engine.Config) (engine.Engine, error) {
		return concrete(ctx, in, config)
	}
}
