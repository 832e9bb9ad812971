package lint

import (
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// A tie is a set of defaults among which the best readings of a family differ.
type tie struct {
	family
	// rivals are places in the theory's Defaults, sorted.
	rivals []int32
}

// ties reports each tie once, for the most general concept that has it. A
// default that has been reported as not entailed is not reported again for its tie.
func (l *linter) ties(groupings []*grouping) error {
	firsts, known := make([][]*tie, len(groupings)), map[string]*tie{}
	// A concept for which EL is enough is never below one that needs more, so EL goes first.
	for i := len(groupings) - 1; i >= 0; i-- {
		var err error
		if firsts[i], err = groupings[i].newTies(known); err != nil {
			return err
		}
		if i > 0 {
			groupings[i].addWholeClashes(firsts[i], known)
		}
	}
	for i, g := range groupings {
		theory := g.comparing().Theory()
		ties := slices.DeleteFunc(firsts[i], func(t *tie) bool {
			return slices.ContainsFunc(t.rivals, func(d int32) bool { return g.failed[d] && theory.Defaults()[d].Subject == t.atom })
		})
		findings, err := each(g.linter, ties, func(t *tie) (Finding, error) { return g.findingOfTie(theory, *t) })
		if err != nil {
			return err
		}
		l.Findings = append(l.Findings, findings...)
	}
	return nil
}

// newTies returns the ties that are not known yet, and adds them. The others count towards those that are.
func (g *grouping) newTies(known map[string]*tie) (ties []*tie, err error) {
	e := g.comparing()
	found, err := each(g.linter, g.conflicted, func(f family) ([]tie, error) { return g.tiesOf(e, f) })
	for _, t := range slices.Concat(found...) {
		key := keyOfDefaults(e.Theory(), t.rivals)
		if first, seen := known[key]; seen {
			first.size += t.size
		} else {
			known[key] = &t
			ties = append(ties, &t)
		}
	}
	return ties, err
}

// addWholeClashes has ties known by all the defaults of their clashes too. The tableau counts a default among the
// rivals even in a reading in which its antecedent does not hold, and EL does not.
func (g *grouping) addWholeClashes(ties []*tie, known map[string]*tie) {
	theory := g.comparing().Theory()
	for _, t := range ties {
		clash := slices.Concat(t.rivals, g.restOfClash(theory, *t))
		slices.Sort(clash)
		if key := keyOfDefaults(theory, clash); known[key] == nil {
			known[key] = t
		}
	}
}

// keyOfDefaults tells sorted sets of defaults apart, even those of different theories.
func keyOfDefaults(theory logic.Theory, indexes []int32) (key string) {
	for _, index := range indexes {
		d := theory.Defaults()[index]
		key += fmt.Sprintf("%p %q %q ", d.Statement, keyOf(d.Sub), keyOf(d.Super))
	}
	return key
}

// comparing returns an engine that has readings to compare. A semantics with one reading gives up both sides of a tie.
func (l *linter) comparing() *defeasible.Engine {
	if selective, ok := l.Defeasible.Semantics().(defeasible.Selective); ok {
		return l.Defeasible.With(selective.Comparing())
	}
	return l.Defeasible
}

// tiesOf merges the contested conclusions of a family that have a default in common.
func (l *linter) tiesOf(e *defeasible.Engine, f family) (ties []tie, err error) {
	if settled, err := l.isSettled(e, f.head); settled || err != nil {
		return nil, err
	}
	found, err := e.Consequences(l.ctx, f.head, problem.WithRivals)
	for i, verdict := range found.Verdicts {
		rivals := slices.Clone(verdict.Rivals())
		if !verdict.Contested || len(rivals) == 0 {
			continue
		}
		if e != l.Defeasible {
			own, _, err := l.Defeasible.Ask(l.ctx, logic.Question{Subject: f.head, Typical: true, Claims: []logic.Claim{found.Open[i].Claim}}, problem.VerdictOnly)
			if err != nil {
				return nil, err
			}
			if own[0].Entailed {
				continue
			}
		}
		ties = slices.DeleteFunc(ties, func(t tie) bool {
			shares := slices.ContainsFunc(t.rivals, func(d int32) bool { return slices.Contains(rivals, d) })
			if shares {
				rivals = append(rivals, t.rivals...)
			}
			return shares
		})
		slices.Sort(rivals)
		ties = append(ties, tie{f, slices.Compact(rivals)})
	}
	return ties, err
}

// isSettled reports whether a concept is seen without search to have no tie, as with a plain exception.
func (l *linter) isSettled(e *defeasible.Engine, concept dl.Concept) (bool, error) {
	ordered, ok := e.Semantics().(defeasible.Ordered)
	if !ok {
		return false, nil
	}
	if outcome := l.surveyed.outcome(concept); outcome != nil && e == l.Defeasible {
		return len(outcome.Contested) == 0, nil
	}
	p, err := e.Theory().Problem(l.ctx, logic.Question{Subject: concept, Typical: true})
	if err != nil {
		return false, err
	}
	residual, err := p.Reduce(l.ctx, ordered.Order())
	return err == nil && len(residual.Open) == 0, err
}

func (l *linter) findingOfTie(theory logic.Theory, t tie) (Finding, error) {
	task := proof.Task{Subject: t.head}
	var statements []*dl.Statement
	for _, index := range slices.Concat(t.rivals, l.restOfClash(theory, t)) {
		d := theory.Defaults()[index]
		task.Defaults = append(task.Defaults, d)
		statements = append(statements, d.Statement)
	}
	var texts []string
	for _, d := range task.Defaults[:len(t.rivals)] {
		texts = append(texts, l.printer.Axiom(typically(d.Sub, d.Super)))
	}
	support, _, err := l.Prover.Support(l.ctx, task)
	name := l.printer.Concept(t.head)
	finding := Finding{Check: Tie, Message: fmt.Sprintf("%s tie for %s", explain.List(texts), name), Axioms: l.cite(slices.Concat(slices.Compact(statements), support.Strict)...)}
	if len(texts) == 1 {
		finding.Message = fmt.Sprintf("%s ties with other defaults for %s", texts[0], name)
	}
	if t.size > 1 {
		finding.Message += ", and for " + explain.Count(t.size-1, "more concept", "more concepts")
	}
	finding.Advice = "say which holds, with a default such as " + l.printer.Axiom(typically(t.head, task.Defaults[0].Super))
	own := slices.DeleteFunc(slices.Clone(support.Strict), func(s *dl.Statement) bool { return startsFrom(s, t.head) == 0 || s.Imported })
	finding.Pos = blame(slices.Concat(own, statements))
	return finding, err
}

// restOfClash returns the other defaults, not themselves in doubt, that the rivals of a tie need in order to clash.
func (l *linter) restOfClash(theory logic.Theory, t tie) []int32 {
	tester := theory.NewTester(l.ctx)
	defer tester.Release()
	others, _ := justify.Minimal(t.defaults, func(some []int32) (bool, error) {
		inForce := func(index int32) bool { return slices.Contains(some, index) || slices.Contains(t.rivals, index) }
		return !tester.Satisfiable(t.atom, inForce), nil
	})
	return others
}
