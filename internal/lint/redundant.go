package lint

import (
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// A purge finds defaults that can all be removed together, trying the later ones first.
type purge struct {
	*linter
	removed map[*dl.Statement]bool
}

func (p purge) without(statements []*dl.Statement, also *dl.Statement) []*dl.Statement {
	return slices.DeleteFunc(slices.Clone(statements), func(s *dl.Statement) bool { return s == also || p.removed[s] })
}

func (p purge) report(statement *dl.Statement, why string, causes ...*dl.Statement) {
	p.removed[statement] = true
	p.Findings = append(p.Findings, Finding{
		Check: Redundant, Pos: statement.Pos, Message: p.printer.Statement(statement) + " " + why, Axioms: p.cite(causes...), Advice: "remove it",
	})
}

func (p purge) reportImplied(statement *dl.Statement, causes []*dl.Statement) {
	switch {
	case len(causes) == 0:
		p.report(statement, "is true whatever the axioms are")
	case len(proof.Strict(causes)) == len(causes):
		p.report(statement, "already holds strictly", causes...)
	default:
		p.report(statement, "follows from other defaults, and no class has other typical properties without it", causes...)
	}
}

// redundant reports the defaults of a semantics over EL that are entailed without themselves, and that decide no conflict.
func (l *linter) redundant(families []family, failed map[int32]bool) error {
	p, theory := purge{l, map[*dl.Statement]bool{}}, l.EL.Semantics().Theory()
	if err := p.repeated(theory); err != nil {
		return err
	}
	suspect := make([]bool, len(theory.Defaults))
	err := parallel.Batches(l.ctx, len(suspect), func(from, to int) (err error) {
		for i := from; i < to && err == nil; i++ {
			if _, whole := theory.Defaults[i].Statement.Axiom.(dl.SubClass); whole && !failed[int32(i)] {
				suspect[i], err = p.suspect(theory, int32(i))
			}
		}
		return err
	})
	for i := len(suspect) - 1; i >= 0 && err == nil; i-- {
		if suspect[i] {
			affected := slices.DeleteFunc(slices.Clone(families), func(f family) bool { return !slices.Contains(f.defaults, int32(i)) })
			err = p.confirm(theory.Defaults[i], affected)
		}
	}
	return err
}

// repeated reports the statements that the theory has dropped, because defaults are a set.
func (p purge) repeated(theory *el.Theory) error {
	kept, byNames := map[*dl.Statement]bool{}, map[string][]*dl.Statement{}
	for _, d := range theory.Defaults {
		kept[d.Statement] = true
	}
	dropped := slices.DeleteFunc(p.defaults(), func(s *dl.Statement) bool { return kept[s] || !el.Accepts(s) })
	if len(dropped) == 0 {
		return nil
	}
	key := func(s *dl.Statement) string {
		return fmt.Sprint(slices.Compact(slices.Sorted(slices.Values(proof.AxiomNames(s.Axiom)))))
	}
	for _, d := range theory.Defaults {
		byNames[key(d.Statement)] = append(byNames[key(d.Statement)], d.Statement)
	}
	for _, statement := range dropped {
		var first []*dl.Statement
		for _, other := range byNames[key(statement)] {
			part, err := p.EL.Over(p.ctx, []*dl.Statement{other, statement})
			if err != nil {
				return err
			}
			if !slices.ContainsFunc(part.Semantics().Theory().Defaults, func(d el.Default) bool { return d.Statement == statement }) {
				first = []*dl.Statement{other}
				break
			}
		}
		p.report(statement, "repeats a default, and counts only once", first...)
	}
	return nil
}

// suspect reports whether a default's module entails it without it. Nearly all are cleared
// at once, because the other defaults would not give their conclusions even if all of them applied.
func (p purge) suspect(theory *el.Theory, index int32) (bool, error) {
	d := theory.Defaults[index]
	question, askable := questionOf(d)
	if !askable {
		return false, nil
	}
	problem, err := theory.Problem(p.ctx, question)
	if err != nil || problem.Empty {
		return false, err
	}
	for _, other := range problem.Defaults {
		if other.Index != index {
			problem.Add(other.Then, other.If, horn.True)
		}
	}
	state := horn.NewState(&problem.Theory)
	for _, goal := range problem.Claims[0] {
		positive := goal.Has == horn.True
		if positive && !state.Holds(goal.Lacks) || !positive && !el.Follows(state, []el.Goal{goal}) {
			return false, nil
		}
	}
	return p.Prover.Over(p.ctx, p.entails(question))(p.without(p.Prover.Modules().Of(proof.Names(d.Sub, d.Super)), d.Statement))
}

func (p purge) entails(question el.Question) func(*defeasible.Engine) (bool, error) {
	return func(e *defeasible.Engine) (bool, error) {
		rulings, empty, err := e.Ask(p.ctx, question, defeasible.VerdictOnly)
		return err == nil && !empty && rulings[0].Entailed, err
	}
}

// confirm reports a suspect unless it changes what is typical of a family that has conflicts.
// Restating an inherited default for a subclass is how one makes it win there.
func (p purge) confirm(d el.Default, affected []family) error {
	question, _ := questionOf(d)
	names := proof.Names(d.Sub, d.Super)
	for _, f := range affected {
		names = append(names, proof.Names(f.head)...)
	}
	rest, err := p.EL.Over(p.ctx, p.without(p.Relevant(names), d.Statement))
	if err != nil || rest.Consistent() != nil {
		return err
	}
	if entailed, err := p.entails(question)(rest); !entailed {
		return err
	}
	for _, f := range affected {
		if same, err := p.agree(rest, f.head); !same {
			return err
		}
	}
	causes, err := proof.New(rest).Alone(p.ctx, proof.Names(d.Sub, d.Super), p.entails(question))
	p.reportImplied(d.Statement, causes)
	return err
}

// agree reports whether another engine has the same typical properties for a concept.
func (p purge) agree(other *defeasible.Engine, concept dl.Concept) (bool, error) {
	for _, pair := range [][2]*defeasible.Engine{{p.EL, other}, {other, p.EL}} {
		survey, err := pair[0].Survey(p.ctx, concept, defeasible.VerdictOnly)
		if err != nil {
			return false, err
		}
		question := el.Question{Subject: concept, Typical: true, Claims: []el.Claim{nil}}
		for i, ruling := range survey.Rulings {
			if ruling.Entailed {
				question.Claims[0] = append(question.Claims[0], survey.Open[i].Claim...)
			}
		}
		if entailed, err := p.entails(question)(pair[1]); !entailed {
			return false, err
		}
	}
	return true, nil
}

// redundantInDatalog reports the defaults that are entailed without themselves.
// Neither rational entailment nor rational closure changes when such a one is added.
func (l *linter) redundantInDatalog(e explain.Datalog) error {
	p := purge{l, map[*dl.Statement]bool{}}
	for _, statement := range slices.Backward(l.defaults()) {
		inclusion, ok := statement.Axiom.(dl.SubClass)
		if !ok {
			continue
		}
		query := typically(inclusion.Sub, inclusion.Super)
		relevant := e.Relevant(explain.QueryOf(query))
		if relevant == nil {
			continue
		}
		suffices := l.datalogTest(e, query, false)
		rest := p.without(relevant, statement)
		entailed, err := suffices(rest)
		if entailed {
			rest, err = proof.Shrink(rest, suffices)
			p.reportImplied(statement, rest)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
