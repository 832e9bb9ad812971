package lint

import (
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/closure"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A tie is a set of defaults among which the best readings of a family differ.
type tie struct {
	family
	// rivals are places in the theory's Defaults, sorted.
	rivals []int32
}

// ties reports each tie once, for the most general concept that has it. A
// default that has been reported as not entailed is not reported again for its tie.
func (l *linter) ties(families []family, failed map[int32]bool) error {
	if len(families) == 0 {
		return nil
	}
	e, err := l.comparing()
	if err != nil {
		return err
	}
	found := make([][]tie, len(families))
	if err := parallel.Batches(l.ctx, len(families), func(from, to int) (err error) {
		for i := from; i < to && err == nil; i++ {
			found[i], err = l.tiesOf(e, families[i])
		}
		return err
	}); err != nil {
		return err
	}
	var ties []tie
	places := map[string]int{}
	for _, t := range slices.Concat(found...) {
		if place, seen := places[fmt.Sprint(t.rivals)]; seen {
			ties[place].size += t.size
		} else {
			places[fmt.Sprint(t.rivals)], ties = len(ties), append(ties, t)
		}
	}
	defaults := e.Semantics().Theory().Defaults
	for _, t := range ties {
		if slices.ContainsFunc(t.rivals, func(d int32) bool { return failed[d] && defaults[d].Subject == t.atom }) {
			continue
		}
		if err := l.reportTie(t, defaults); err != nil {
			return err
		}
	}
	return nil
}

// comparing returns an engine that has readings to compare. Rational and inheritance
// closure have one, and give up both sides of a tie. Lexicographic closure has the same ranks, and shows the sides.
func (l *linter) comparing() (*defeasible.Engine, error) {
	switch l.Engine.(type) {
	case *closure.Rational, *closure.Inheritance:
		e, err := closure.NewLexicographic(l.ctx, l.KB, engine.Config{})
		if err != nil {
			return nil, err
		}
		return e.(*closure.Engine).Engine, nil
	}
	return l.EL, nil
}

// tiesOf merges the contested conclusions of a family that have a default in common.
func (l *linter) tiesOf(e *defeasible.Engine, f family) (ties []tie, err error) {
	survey, err := e.Survey(l.ctx, f.head, defeasible.Exactly)
	for i, ruling := range survey.Rulings {
		rivals := slices.Concat(ruling.For, ruling.Against)
		if !ruling.Contested || len(rivals) == 0 {
			continue
		}
		if e != l.EL {
			own, _, err := l.EL.Ask(l.ctx, el.Question{Subject: f.head, Typical: true, Claims: []el.Claim{survey.Open[i].Claim}}, defeasible.VerdictOnly)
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

func (l *linter) reportTie(t tie, defaults []el.Default) error {
	task := proof.Task{Subject: t.head}
	var statements []*dl.Statement
	var texts []string
	for _, index := range t.rivals {
		d := defaults[index]
		task.Defaults, statements = append(task.Defaults, d), append(statements, d.Statement)
		texts = append(texts, l.printer.Axiom(typically(d.Sub, d.Super)))
	}
	support, found, err := l.Prover.Support(l.ctx, task)
	if !found && err == nil {
		// The clash also needs a default that is not itself in doubt.
		support, statements, err = l.widerClash(t, task, statements)
	}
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
	l.Findings = append(l.Findings, finding)
	return err
}

// widerClash adds the other defaults that the rivals of a tie need in order to clash.
func (l *linter) widerClash(t tie, task proof.Task, statements []*dl.Statement) (proof.Support, []*dl.Statement, error) {
	theory := l.EL.Semantics().Theory()
	element := theory.NewElement()
	defer element.Release()
	others, _ := justify.Minimal(t.defaults, func(some []int32) (bool, error) {
		consistent := element.Reset(t.atom)
		for i := 0; consistent && i < len(element.Atoms()); i++ {
			for _, index := range theory.DefaultsOf(element.Atoms()[i]) {
				if slices.Contains(some, index) || slices.Contains(t.rivals, index) {
					consistent = consistent && element.Assume(theory.Defaults[index].Then)
				}
			}
		}
		return !consistent, nil
	})
	for _, index := range others {
		task.Defaults, statements = append(task.Defaults, theory.Defaults[index]), append(statements, theory.Defaults[index].Statement)
	}
	support, _, err := l.Prover.Support(l.ctx, task)
	return support, statements, err
}
