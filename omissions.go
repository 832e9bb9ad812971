package multipref

import (
	"slices"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/locality"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// omissions are the statements that an engine does not use in full.
type omissions struct {
	statements []*dl.Statement
	// modules is built when first needed, which on most inputs is never.
	modules func() *markedIndex
}

// A markedIndex is a locality index that knows which statements are omitted.
type markedIndex struct {
	*locality.Index
	// omitted holds their places, in ascending order, and globalOmitted those of the global ones.
	omitted, globalOmitted []int
	// unplaced holds the omissions that are no statements of the knowledge base, such as triples. They bear on everything.
	unplaced []*dl.Statement
}

// newOmissions takes a nil knowledge base for a semantics over triples.
func newOmissions(kb *dl.KB, e engine.Engine, skipped []engine.Skip) omissions {
	var candidates []*dl.Statement
	for _, skip := range skipped {
		candidates = append(candidates, skip.Statement)
	}
	if approximator, ok := e.(engine.Approximator); ok {
		candidates = append(candidates, approximator.Approximated(nil)...)
	}
	var statements []*dl.Statement
	seen := map[*dl.Statement]bool{}
	for _, statement := range candidates {
		if !seen[statement] {
			seen[statement] = true
			statements = append(statements, statement)
		}
	}
	if kb == nil {
		kb = &dl.KB{}
	}
	return omissions{statements, sync.OnceValue(func() *markedIndex { return newMarkedIndex(kb, statements) })}
}

func newMarkedIndex(kb *dl.KB, omitted []*dl.Statement) *markedIndex {
	x := &markedIndex{Index: locality.New(kb)}
	unplaced := make(map[*dl.Statement]bool, len(omitted))
	for _, statement := range omitted {
		unplaced[statement] = true
	}
	for place, statement := range x.Statements() {
		if unplaced[statement] {
			delete(unplaced, statement)
			x.omitted = append(x.omitted, place)
		}
	}
	x.unplaced = slices.DeleteFunc(slices.Clone(omitted), func(s *dl.Statement) bool { return !unplaced[s] })
	x.globalOmitted = x.omittedAmong(x.Globals())
	return x
}

func (x *markedIndex) omittedAmong(places []int) (omitted []int) {
	for _, place := range places {
		if _, found := slices.BinarySearch(x.omitted, place); found {
			omitted = append(omitted, place)
		}
	}
	return omitted
}

// bearingOn returns, in file order, the omissions that could change an answer about a signature: those in its module.
func (o omissions) bearingOn(signature locality.Signature) []*dl.Statement {
	if len(o.statements) == 0 {
		return nil
	}
	x := o.modules()
	places := append(x.omittedAmong(x.NonGlobals(signature)), x.globalOmitted...)
	slices.Sort(places)
	statements := slices.Clone(x.unplaced)
	for _, place := range places {
		statements = append(statements, x.Statements()[place])
	}
	return statements
}

// bearOnClass returns a quick test of whether bearingOn finds anything for a class.
func (o omissions) bearOnClass() func(dl.Name) bool {
	if len(o.statements) == 0 {
		return func(dl.Name) bool { return false }
	}
	x := o.modules()
	if len(x.unplaced) > 0 {
		return func(dl.Name) bool { return true }
	}
	return x.Reaching(x.omitted)
}
