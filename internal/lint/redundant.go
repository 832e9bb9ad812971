package lint

import (
	"cmp"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/problem/horn"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// A redundancy finds defaults that can all be removed together, trying the later ones first.
type redundancy struct {
	*linter
	removed map[*dl.Statement]bool
}

func (p redundancy) without(statements []*dl.Statement, also *dl.Statement) []*dl.Statement {
	return slices.DeleteFunc(slices.Clone(statements), func(s *dl.Statement) bool { return s == also || p.removed[s] })
}

func (p redundancy) report(statement *dl.Statement, why string, causes ...*dl.Statement) {
	p.removed[statement] = true
	p.Findings = append(p.Findings, Finding{
		Check: Redundant, Pos: statement.Pos, Message: p.printer.Statement(statement) + " " + why, Axioms: p.cite(causes...), Advice: "remove it",
	})
}

// The reasons for which a default is redundant.
const (
	holdsStrictly  = "already holds strictly"
	changesNothing = ", and no class has other typical properties without it"
)

func whyImplied(causes []*dl.Statement) string {
	switch {
	case len(causes) == 0:
		return "is true whatever the axioms are"
	case len(proof.Strict(causes)) == len(causes):
		return holdsStrictly
	}
	return "follows from other defaults" + changesNothing
}

func (p redundancy) reportImplied(statement *dl.Statement, causes []*dl.Statement) {
	p.report(statement, whyImplied(causes), causes...)
}

// reportUnjustified is reportImplied with the causes left for later, and as much of the reason as is known without them.
func (p redundancy) reportUnjustified(statement *dl.Statement, why string, findCauses func() ([]*dl.Statement, error)) {
	p.report(statement, why)
	p.Findings[len(p.Findings)-1].pending = &justification{p.linter, func(f *Finding) error {
		causes, err := findCauses()
		f.Message, f.Axioms = p.printer.Statement(statement)+" "+whyImplied(causes), p.cite(causes...)
		return err
	}}
}

// strictCauses justifies a default that is known to hold strictly.
func (l *linter) strictCauses(d logic.Default) ([]*dl.Statement, error) {
	question, _ := l.questionOf(d)
	causes, found, err := l.Prover.Strictly(l.ctx, d.Sub, d.Super, l.entails(question))
	if found || err != nil {
		return causes, err
	}
	return l.Prover.Alone(l.ctx, proof.Names(d.Sub, d.Super), l.entails(question))
}

// redundant reports the defaults of a semantics of typical elements that are entailed without themselves, and that decide no conflict.
func redundant(groupings []*grouping) error {
	removed := map[*dl.Statement]bool{}
	for _, g := range groupings {
		if err := (redundancy{g.linter, removed}).repeated(g.Defeasible.Theory()); err != nil {
			return err
		}
	}
	for _, g := range groupings {
		if err := (redundancy{g.linter, removed}).implied(g.failed, groupings, g.isNonlocal()); err != nil {
			return err
		}
	}
	return nil
}

// isNonlocal is true of a semantics that looks beyond modules. It can draw on a default even if that holds strictly.
func (l *linter) isNonlocal() bool {
	_, nonlocal := l.Defeasible.Semantics().(defeasible.Nonlocal)
	return nonlocal
}

// implied reports the defaults that follow from the other statements. To confirm them together pays where each
// confirmation takes the whole knowledge base.
func (p redundancy) implied(failed map[int32]bool, groupings []*grouping, together bool) error {
	theory := p.Defeasible.Theory()
	suspicions, err := each(p.linter, indexesOf(theory.Defaults()), func(index int32) (suspicion, error) {
		d := theory.Defaults()[index]
		if _, whole := d.Statement.Axiom.(dl.SubClass); !whole || failed[index] || !p.covers(d.Sub) {
			return suspicion{}, nil
		}
		if s, known := p.suspectQuickly(theory, index); known {
			return s, nil
		}
		return p.suspect(theory, index)
	})
	var waiting []logic.Default
	for i := len(suspicions) - 1; i >= 0 && err == nil; i-- {
		switch d := theory.Defaults()[i]; {
		case suspicions[i].derived:
			p.reportUnjustified(d.Statement, holdsStrictly, func() ([]*dl.Statement, error) { return p.strictCauses(d) })
		case suspicions[i].strict:
			p.reportImplied(d.Statement, suspicions[i].causes)
		case suspicions[i].entailed && together:
			waiting = append(waiting, d)
		case suspicions[i].entailed:
			err = p.confirm([]logic.Default{d}, groupings)
		}
	}
	if err != nil || len(waiting) == 0 {
		return err
	}
	return p.confirm(waiting, groupings)
}

func indexesOf(defaults []logic.Default) []int32 {
	indexes := make([]int32, len(defaults))
	for i := range indexes {
		indexes[i] = int32(i)
	}
	return indexes
}

// repeated reports the statements that the theory has dropped, because defaults are a set.
func (p redundancy) repeated(theory logic.Theory) error {
	kept, byNames := map[*dl.Statement]bool{}, map[[2]dl.Name][]*dl.Statement{}
	for _, d := range theory.Defaults() {
		kept[d.Statement] = true
	}
	dropped := slices.DeleteFunc(p.defaults(), func(s *dl.Statement) bool { return kept[s] || !p.coversDefault(s) || !p.Defeasible.Logic().Accepts(s) })
	if len(dropped) == 0 {
		return nil
	}
	for _, statement := range dropped {
		byNames[keyOfNames(statement)] = nil
	}
	for _, d := range theory.Defaults() {
		key := keyOfNames(d.Statement)
		if others, wanted := byNames[key]; wanted {
			byNames[key] = append(others, d.Statement)
		}
	}
	for _, statement := range dropped {
		var first []*dl.Statement
		for _, other := range byNames[keyOfNames(statement)] {
			part, err := p.Defeasible.Over(p.ctx, []*dl.Statement{other, statement})
			if err != nil {
				return err
			}
			if !slices.ContainsFunc(part.Theory().Defaults(), func(d logic.Default) bool { return d.Statement == statement }) {
				first = []*dl.Statement{other}
				break
			}
		}
		p.report(statement, "repeats a default, and counts only once", first...)
	}
	return nil
}

// keyOfNames is the same for statements with the same names: the least of those and the greatest.
func keyOfNames(statement *dl.Statement) (key [2]dl.Name) {
	dl.WalkAxiom(statement.Axiom, func(name dl.Name, _ dl.Kind) {
		key = [2]dl.Name{min(cmp.Or(key[0], name), name), max(key[1], name)}
	})
	return key
}

// coversDefault goes by the first antecedent of a statement.
func (l *linter) coversDefault(statement *dl.Statement) bool {
	inclusions, _ := logic.DefaultInclusions(statement.Axiom)
	return len(inclusions) > 0 && l.covers(inclusions[0].Sub)
}

// A suspicion is what a default's own module says of it.
type suspicion struct {
	// entailed is set if the module entails the default without it.
	entailed bool
	// strict is set if the strict causes do so. Every instance then satisfies it, so it can decide no conflict.
	strict bool
	causes []*dl.Statement
	// derived is set instead of causes if the strict rules are seen to give its conclusion.
	derived bool
}

// suspectQuickly is [redundancy.suspect] for the defaults that need no problem to be made, and reports whether one is such.
func (p redundancy) suspectQuickly(theory logic.Theory, index int32) (s suspicion, known bool) {
	tester := theory.NewTester(p.ctx)
	defer tester.Release()
	deriver, ok := tester.(logic.Deriver)
	if !ok {
		return suspicion{}, false
	}
	strictly, possibly := deriver.Derives(index)
	if strictly && !p.isNonlocal() {
		return suspicion{strict: true, derived: true}, true
	}
	return suspicion{}, !possibly
}

// suspect clears nearly all defaults at once, because the others would not give their conclusions even if all of them applied.
func (p redundancy) suspect(theory logic.Theory, index int32) (s suspicion, err error) {
	d := theory.Defaults()[index]
	question, askable := p.questionOf(d)
	if !askable {
		return s, nil
	}
	asked, err := theory.Problem(p.ctx, question)
	if err != nil || asked.Empty {
		return s, err
	}
	x := asked.NewInstance()
	if !p.isNonlocal() && x.Follows(asked.Claims[0]...) {
		s.causes, s.strict, err = p.Prover.Strictly(p.ctx, d.Sub, d.Super, p.entails(question))
		if err != nil || s.strict {
			return s, err
		}
	}
	x.Assume(x.Switches(slices.DeleteFunc(asked.Places(), func(place int) bool { return asked.Defaults[place].Index == index }))...)
	for _, goal := range asked.Claims[0] {
		positive := goal.Has == horn.True
		if positive && !x.Holds(goal.Lacks) || !positive && !x.Follows(goal) {
			return s, nil
		}
	}
	s.entailed, err = p.Prover.Over(p.ctx, p.entails(question))(p.without(p.Prover.Modules().Of(proof.Names(d.Sub, d.Super)), d.Statement))
	return s, err
}

func (l *linter) entails(question logic.Question) func(*defeasible.Engine) (bool, error) {
	return func(e *defeasible.Engine) (bool, error) {
		verdicts, empty, err := e.Ask(l.ctx, question, problem.VerdictOnly)
		return err == nil && !empty && verdicts[0].Entailed, err
	}
}

// redundantInDatalog reports the defaults that are entailed without themselves.
// Neither rational entailment nor rational closure changes when such a one is added.
func (l *linter) redundantInDatalog(e explain.Datalog) error {
	p := redundancy{l, map[*dl.Statement]bool{}}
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
