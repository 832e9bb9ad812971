package explain

import (
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// A change is an edit to the knowledge base.
type change struct {
	text           string
	removed, added []*dl.Statement
	// cause, unless nil, is a step that says what the change mends.
	cause *Step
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
		changed := slices.DeleteFunc(slices.Clone(statements), func(old *dl.Statement) bool { return slices.Contains(c.removed, old) })
		done, err := works(append(changed, c.added...))
		if s.ok(err) && !done {
			continue
		}
		if c.cause != nil && !slices.ContainsFunc(s.Steps, func(old Step) bool { return old.Text == c.cause.Text }) {
			s.add(*c.cause)
		}
		s.advise("To conclude that %s %s, %s.", s.typical(s.subject), s.is(goal), c.text)
		return
	}
}

func (s *problemClaim) changes(goal dl.Concept, d int, rivals []int) (changes []change) {
	own := s.rules[d]
	rivalRank, sameConcept := 0, false
	for _, rival := range rivals {
		rivalRank = max(rivalRank, s.rules[rival].rank)
		sameConcept = sameConcept || s.reached[rival].If == s.reached[d].If
	}
	if s.ranks == nil {
		changes = s.strictLinks(d)
	}
	if s.ranks == nil && sameConcept {
		raised := *own.statement
		raised.Rank = rivalRank + 1
		changes = append(changes, change{
			text:    fmt.Sprintf("give %s rank %d", s.named(d), raised.Rank),
			removed: []*dl.Statement{own.statement},
			added:   []*dl.Statement{&raised},
		})
	}
	if added := proof.Default(s.subject, goal); s.Defeasible.Logic().Accepts(added) && !s.contradicts(goal) {
		changes = append(changes, change{text: "add the default " + s.printer.Statement(added), added: []*dl.Statement{added}})
	}
	for _, rival := range rivals[:min(len(rivals), maxListed)] {
		changes = append(changes, change{text: "remove " + s.named(rival), removed: []*dl.Statement{s.rules[rival].statement}})
	}
	return changes
}

// contradicts reports whether the user's defaults conclude the opposite of a goal.
func (s *problemClaim) contradicts(goal dl.Concept) bool {
	questions, construct := s.Defeasible.Logic().Questions(typically(s.subject, opposite(goal)))
	if construct != "" {
		return s.Reason == Overridden
	}
	return s.holds(s.subject, questions[0].Claims[0])
}

func opposite(concept dl.Concept) dl.Concept {
	if negation, ok := concept.(dl.Not); ok {
		return negation.Of
	}
	return dl.Not{Of: concept}
}

// strictLinks returns changes that would make the antecedent of a default more specific than those that it clashes with.
// Only strict axioms count for that, so T(Penguin) ⊑ ¬Flies does not beat T(Bird) ⊑ Flies if Penguin ⊑ Bird is a default.
func (s *problemClaim) strictLinks(d int) (changes []change) {
	clashing := s.clashing()
	for _, other := range clashing[:min(len(clashing), maxCases)] {
		if s.reached[other].If == s.reached[d].If {
			continue
		}
		link := s.newProblemClaim(s.rules[d].sub, logic.ClaimOf(s.rules[other].sub)[0])
		if link == nil || link.follows(nil) {
			continue
		}
		argument, found := link.argument()
		if !found {
			continue
		}
		c := link.madeStrict(link.minimal(argument, link.follows))
		if !slices.Contains(c.removed, s.rules[d].statement) {
			changes = append(changes, c)
		}
	}
	return changes
}

// clashing returns the defaults of the clashes that have been shown.
func (s *problemClaim) clashing() []int {
	cited := map[*dl.Statement]bool{}
	for _, step := range s.Steps {
		for _, c := range step.Axioms {
			cited[c.statement] = cited[c.statement] || step.Kind == Clash
		}
	}
	return slices.DeleteFunc(s.all(), func(d int) bool { return !cited[s.rules[d].statement] })
}

// madeStrict returns the change that makes strict some defaults, by which the subject is in the goal.
func (s *problemClaim) madeStrict(defaults []int) change {
	var c change
	var links []string
	for _, d := range defaults {
		r := s.rules[d]
		c.removed = append(c.removed, r.statement)
		c.added = append(c.added, &dl.Statement{Axiom: r.statement.Axiom})
		links = append(links, s.printer.Axiom(r.statement.Axiom))
	}
	c.text = "make " + List(links) + " strict"
	c.cause = &Step{Kind: Note, Axioms: s.cite(defaults), Text: fmt.Sprintf("%s does not count as more specific than %s, because %s %s:",
		s.concept(s.subject), s.concept(s.goal), List(links), plural(len(links), "is itself only a default", "are themselves only defaults"))}
	return c
}
