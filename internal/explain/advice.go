package explain

import (
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// A change is an edit to the knowledge base.
type change struct {
	text           string
	removed, added *dl.Statement
}

// settle says how to make a default prevail over its rivals and, in a tie, how to do the opposite.
func (s *problemClaim) settle(d int, rivals []int) {
	s.suggest(s.goal, d, rivals)
	if s.Reason == Tie && len(rivals) == 1 {
		s.suggest(s.rules[rivals[0]].super, rivals[0], []int{d})
	}
}

// suggest gives the first of a few changes that makes a goal typical. Each is tried out, so that the advice is true.
func (s *problemClaim) suggest(goal dl.Concept, d int, rivals []int) {
	query := typically(s.subject, goal)
	if _, construct := s.Defeasible.Logic().Questions(query); construct != "" {
		return
	}
	statements := s.Relevant(proof.AxiomNames(query))
	works := s.Prover.Over(s.ctx, func(e *defeasible.Engine) (bool, error) {
		answer, err := e.Check(s.ctx, QueryOf(query))
		return answer.Entailed && !answer.Vacuous, err
	})
	for _, c := range s.changes(goal, d, rivals) {
		changed := slices.DeleteFunc(slices.Clone(statements), func(old *dl.Statement) bool { return old == c.removed })
		if c.added != nil {
			changed = append(changed, c.added)
		}
		if done, err := works(changed); !s.ok(err) || done {
			s.advise("To conclude that %s %s, %s.", s.typical(s.subject), s.is(goal), c.text)
			return
		}
	}
}

func (s *problemClaim) changes(goal dl.Concept, d int, rivals []int) (changes []change) {
	own := s.rules[d]
	rivalRank, sameConcept := 0, false
	for _, rival := range rivals {
		rivalRank = max(rivalRank, s.rules[rival].rank)
		sameConcept = sameConcept || s.reached[rival].If == s.reached[d].If
	}
	if s.ranks == nil && sameConcept {
		raised := *own.statement
		raised.Rank = rivalRank + 1
		changes = append(changes, change{fmt.Sprintf("give %s rank %d", s.named(d), raised.Rank), own.statement, &raised})
	}
	if added := proof.Default(s.subject, goal); s.Defeasible.Logic().Accepts(added) {
		changes = append(changes, change{"add the default " + s.printer.Statement(added), nil, added})
	}
	for _, rival := range rivals[:min(len(rivals), maxListed)] {
		changes = append(changes, change{"remove " + s.named(rival), s.rules[rival].statement, nil})
	}
	return changes
}
