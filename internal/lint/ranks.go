package lint

import (
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// shownDefaults is how many defaults a finding about ranks cites.
const shownDefaults = 5

// ranks reports the ranks that cannot decide anything. Any two ranks of one
// concept can, for a query whose subject rules out having both conclusions.
func (l *linter) ranks() {
	if !l.readsStatedRanks() {
		l.unreadRanks()
		return
	}
	for _, member := range l.team {
		member.sharedRanks()
	}
}

func (l *linter) sharedRanks() {
	theory := l.Defeasible.Theory()
	for i, d := range theory.Defaults() {
		own := theory.DefaultsOf(d.If)
		if own[0] != int32(i) || d.Rank == 0 || !l.covers(d.Sub) || slices.ContainsFunc(own, func(other int32) bool { return theory.Defaults()[other].Rank != d.Rank }) {
			continue
		}
		var statements []*dl.Statement
		for _, index := range own[:min(len(own), shownDefaults)] {
			statements = append(statements, theory.Defaults()[index].Statement)
		}
		why := "all the defaults of " + l.printer.Concept(d.Sub) + " have it"
		if len(own) == 1 {
			why = l.printer.Concept(d.Sub) + " has no other default"
		}
		l.Findings = append(l.Findings, Finding{
			Check: IdleRank, Pos: d.Statement.Pos, Message: fmt.Sprintf("rank %d has no effect, because %s", d.Rank, why), Axioms: l.citeRanked(statements),
			Advice: "a rank orders only the defaults of one concept; between concepts, the more specific one wins",
		})
	}
}

// readsStatedRanks is true of a semantics of typical elements that has no ranks of its own.
func (l *linter) readsStatedRanks() bool {
	if l.Defeasible == nil {
		return false
	}
	_, computesRanks := l.Defeasible.Semantics().(defeasible.Ranked)
	return !computesRanks
}

func (l *linter) unreadRanks() {
	ranked := slices.DeleteFunc(l.defaults(), func(s *dl.Statement) bool { return s.Rank == 0 })
	if len(ranked) > 0 {
		l.Findings = append(l.Findings, Finding{
			Check: IdleRank, Pos: blame(ranked), Axioms: l.citeRanked(ranked[:min(len(ranked), shownDefaults)]),
			Message: explain.Count(len(ranked), "default has", "defaults have") + " a rank, which this semantics does not read",
			Advice:  "only multipref reads the ranks that are stated",
		})
	}
}

func (l *linter) citeRanked(statements []*dl.Statement) []explain.Cited {
	cited := l.cite(statements...)
	for i, statement := range statements {
		rank := statement.Rank
		cited[i].Rank = &rank
	}
	return cited
}
