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
	// index is shared by all the omissions of one knowledge base.
	index func() placedIndex
	// ranked, unless nil, is part of every signature, as an [engine.GlobalRanker] needs.
	ranked *locality.Signature
}

// A placedIndex is a locality index that can find the place of a statement.
type placedIndex struct {
	*locality.Index
	places map[*dl.Statement]int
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
	if kb == nil {
		kb = &dl.KB{}
	}
	o := omissions{index: sync.OnceValue(func() placedIndex { return newPlacedIndex(kb) })}
	if ranker, ok := e.(engine.GlobalRanker); ok && len(candidates) > 0 {
		o.ranked = &locality.Signature{}
		for _, concept := range ranker.RankedConcepts() {
			dl.WalkConcept(concept, o.ranked.Add)
		}
		// An omitted statement would add concepts of its own. With all its names it is in every module.
		for _, statement := range candidates {
			if isDefault(statement) {
				dl.WalkAxiom(statement.Axiom, o.ranked.Add)
			}
		}
	}
	return o.with(candidates)
}

func newPlacedIndex(kb *dl.KB) placedIndex {
	x := placedIndex{Index: locality.New(kb)}
	x.places = make(map[*dl.Statement]int, len(x.Statements()))
	for place, statement := range x.Statements() {
		x.places[statement] = place
	}
	return x
}

// with returns other omissions of the same knowledge base. The statements may repeat.
func (o omissions) with(candidates []*dl.Statement) omissions {
	var statements []*dl.Statement
	seen := map[*dl.Statement]bool{}
	for _, statement := range candidates {
		if !seen[statement] {
			seen[statement] = true
			statements = append(statements, statement)
		}
	}
	return omissions{statements, sync.OnceValue(func() *markedIndex { return o.index().marking(statements) }), o.index, o.ranked}
}

func (index placedIndex) marking(omitted []*dl.Statement) *markedIndex {
	x := &markedIndex{Index: index.Index}
	for _, statement := range omitted {
		if place, placed := index.places[statement]; placed {
			x.omitted = append(x.omitted, place)
		} else {
			x.unplaced = append(x.unplaced, statement)
		}
	}
	slices.Sort(x.omitted)
	x.globalOmitted = slices.DeleteFunc(slices.Clone(x.omitted), func(place int) bool {
		_, global := slices.BinarySearch(x.Globals(), place)
		return !global
	})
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
	if o.ranked != nil {
		signature.Names = slices.Concat(signature.Names, o.ranked.Names)
		signature.Individuals = signature.Individuals || o.ranked.Individuals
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
	if len(o.bearingOn(locality.Signature{})) > 0 {
		return func(dl.Name) bool { return true }
	}
	if o.ranked != nil && len(o.ranked.Names) > 0 {
		return func(class dl.Name) bool { return len(o.bearingOn(locality.Signature{Names: []dl.Name{class}})) > 0 }
	}
	return x.Reaching(x.omitted)
}
