package rdfs

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/read/rdf"
)

// minimal finds a justification by deletion: it drops statements for as long as the rest suffices for a query.
// Whatever holds a part that suffices must suffice too.
func minimal(ctx context.Context, statements []statement, q pattern, suffices func([]statement) bool) []statement {
	runs := runsOf(statements, q)
	for i := len(runs) - 1; i >= 0 && ctx.Err() == nil; i-- {
		if rest := slices.Concat(runs[:i], runs[i+1:]); suffices(slices.Concat(rest...)) {
			runs = rest
		}
	}
	return slices.Concat(runs...)
}

// runsOf splits statements into runs that are needed whole or not at all: strict
// steps up a hierarchy, through terms that nothing else mentions. A proof in a
// deep hierarchy is long, but has few runs. The predicate of a data triple is
// no such term, since a proof has that triple first and goes upwards from it.
func runsOf(statements []statement, q pattern) (runs [][]statement) {
	mentions := map[rdf.Term]int{q.s: 3, q.p: 3, q.o: 3}
	for _, s := range statements {
		mentions[s.s]++
		mentions[s.o]++
	}
	start := 0
	for i, s := range statements {
		if i+1 < len(statements) {
			next := statements[i+1]
			step := s.relation == subClass || s.relation == subProperty
			if step && next.relation == s.relation && next.s == s.o && mentions[s.o] == 2 {
				continue
			}
		}
		runs = append(runs, statements[start:i+1])
		start = i + 1
	}
	return runs
}
