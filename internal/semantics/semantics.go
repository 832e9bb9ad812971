// Package semantics is the table of the semantics. To add one, write a package
// that implements the contract of package engine, and give it a line here.
package semantics

import (
	"context"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/el"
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
	// Contexts is set if it reads the contexts of a CKR.
	Contexts bool
}

// All returns the semantics in the order in which they are shown.
func All() []Entry {
	return []Entry{
		{Name: "multipref", OverAxioms: constructor(multipref.New), Accepts: el.Accepts},
		{Name: "rational-closure", OverAxioms: closure.NewRational, Accepts: sroel.AcceptsSimple},
		{Name: "lexicographic", OverAxioms: closure.NewLexicographic, Accepts: el.Accepts},
		{Name: "inheritance", OverAxioms: closure.NewInheritance, Accepts: el.Accepts},
		{Name: "rational-entailment", OverAxioms: constructor(sroel.NewEntailment), Accepts: sroel.Accepts},
		{Name: "ckr", OverAxioms: constructor(ckr.New), Accepts: ckr.Accepts, Contexts: true},
		{Name: "rdfs", OverTriples: constructor(rdfs.New)},
		{Name: "rdfs-inheritance", OverTriples: constructor(rdfs.NewInheritance)},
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
