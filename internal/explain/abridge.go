package explain

import (
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// abridge finds the parts of the strict axioms that the steps use. An axiom is cut in the same way wherever it is cited.
func (w *writer) abridge() {
	used, whole := map[*dl.Statement][]proof.Part{}, map[*dl.Statement]bool{}
	for _, step := range w.Steps {
		parts := w.usedParts(step)
		for _, c := range step.Axioms {
			whole[c.statement] = whole[c.statement] || len(parts[c.statement]) == 0
			for _, part := range parts[c.statement] {
				if !slices.Contains(used[c.statement], part) {
					used[c.statement] = append(used[c.statement], part)
				}
			}
		}
	}
	for _, step := range w.Steps {
		for i, c := range step.Axioms {
			if whole[c.statement] {
				continue
			}
			step.Axioms[i].parts = used[c.statement]
			if axiom, cut := abridged(c.statement.Axiom, used[c.statement]); cut {
				step.Axioms[i].Used = w.printer.Axiom(axiom)
			}
		}
	}
}

// usedParts returns the parts that a step needs of each statement, or none for one that it may need whole.
func (w *writer) usedParts(step Step) map[*dl.Statement][]proof.Part {
	task := w.taskOf(step)
	if task == nil || len(step.Axioms) > maxDrawn {
		return nil
	}
	support := proof.Support{Empty: step.given}
	for _, c := range step.Axioms {
		if c.Status == Strict {
			support.Strict = append(support.Strict, c.statement)
		}
	}
	parts, err := proof.UsedParts(w.ctx, w.logic(), *task, support)
	w.ok(err)
	byStatement := map[*dl.Statement][]proof.Part{}
	for _, part := range parts {
		byStatement[part.Statement] = append(byStatement[part.Statement], part)
	}
	return byStatement
}

func (w *writer) logic() logic.Logic {
	if w.Defeasible != nil {
		return w.Defeasible.Logic()
	}
	return defeasible.LogicOf(engine.Config{})
}

// taskOf returns what a step proves of one instance, or nil if it says something else.
func (w *writer) taskOf(step Step) *proof.Task {
	if step.task != nil {
		return step.task
	}
	task := &proof.Task{Subject: step.subject, Regardless: step.Kind == Path}
	if w.Reason == Inconsistent && w.Defeasible != nil {
		task.Subject = firstIndividual(step.Axioms)
	}
	goal := step.goal
	if step.Kind == Clash || step.Kind == Empty {
		goal = dl.Bottom{}
	}
	if task.Subject == nil || goal == nil {
		return nil
	}
	for _, c := range step.Axioms {
		switch {
		case c.statement == nil || !w.logic().Accepts(c.statement):
			return nil
		case c.Status == Strict:
		case !c.ofInstance:
			return nil
		default:
			d := c.axiom.(dl.SubClass)
			task.Defaults = append(task.Defaults, logic.Default{Sub: d.Sub, Super: d.Super})
		}
	}
	questions, construct := w.logic().Questions(dl.SubClass{Sub: task.Subject, Super: goal})
	if construct != "" || len(questions) != 1 {
		return nil
	}
	task.Subject = questions[0].Subject
	if _, absurd := goal.(dl.Bottom); !absurd {
		task.Claim = questions[0].Claims[0]
	}
	return task
}

// firstIndividual returns the subject of the first class assertion, or ⊤ if there is none.
func firstIndividual(cited []Cited) dl.Concept {
	for _, c := range cited {
		if assertion, ok := c.axiom.(dl.ClassAssertion); ok {
			return dl.Nominal{Individual: assertion.Individual}
		}
	}
	return dl.Top{}
}

// abridged returns an axiom with (…) for what some parts of it leave out, and reports whether they leave out anything.
func abridged(axiom dl.Axiom, parts []proof.Part) (short dl.Axiom, cut bool) {
	_, disjoint := axiom.(dl.Disjoint)
	elide := func(kept []dl.Concept, of int) []dl.Concept {
		if len(kept) == of {
			return kept
		}
		cut = true
		return append(kept, dl.ForeignConcept{})
	}
	var members []dl.Concept
	concepts := proof.Concepts(axiom)
	for i, concept := range concepts {
		if slices.ContainsFunc(parts, func(p proof.Part) bool { return p.From == i || disjoint && p.To == i }) {
			members = append(members, concept)
			continue
		}
		var kept []dl.Concept
		conjuncts := logic.Conjuncts(concept)
		for j, conjunct := range conjuncts {
			if slices.ContainsFunc(parts, func(p proof.Part) bool { return p.To == i && p.Conjunct == j }) {
				kept = append(kept, conjunct)
			}
		}
		if len(kept) > 0 {
			members = append(members, conjunction(elide(kept, len(conjuncts))))
		}
	}
	members = elide(members, len(concepts))
	switch a := axiom.(type) {
	case dl.Equivalent:
		return dl.Equivalent{Concepts: members}, cut
	case dl.Disjoint:
		return dl.Disjoint{Concepts: members}, cut
	case dl.ClassAssertion:
		a.Concept = members[1]
		return a, cut
	}
	return dl.SubClass{Sub: members[0], Super: members[1]}, cut
}

// referBack marks the strict axioms that a step shares with an earlier one, and says in a phrase which they are.
// A single axiom is as short as that phrase, and so is cited again.
func (w *writer) referBack() {
	for i := range w.Steps {
		step := &w.Steps[i]
		for {
			earlier, shared := mostShared(*step, w.Steps[:i])
			if len(shared) < 2 {
				break
			}
			step.Recalled = append(step.Recalled, w.recall(shared, earlier))
			for _, c := range shared {
				c.Repeated = true
			}
		}
	}
}

// mostShared returns the earlier step that cites the most of a step's strict axioms, and those axioms. It ignores those marked as repeated.
func mostShared(step Step, earlier []Step) (best int, shared []*Cited) {
	type place struct {
		text string
		pos  dl.Pos
	}
	for i, other := range earlier {
		cited := map[place]bool{}
		for _, c := range other.Axioms {
			cited[place{c.Text, c.Pos}] = c.Status == Strict
		}
		var common []*Cited
		for j, c := range step.Axioms {
			if !c.Repeated && cited[place{c.Text, c.Pos}] {
				common = append(common, &step.Axioms[j])
			}
		}
		if len(common) > len(shared) {
			best, shared = i, common
		}
	}
	return best, shared
}

// recall returns a phrase for some axioms of an earlier step.
func (w *writer) recall(shared []*Cited, earlier int) string {
	if from, to, ok := w.chainEnds(shared); ok {
		return fmt.Sprintf("the chain from %s to %s, as in step %d", from, to, earlier+1)
	}
	strict := 0
	for _, c := range w.Steps[earlier].Axioms {
		if c.Status == Strict {
			strict++
		}
	}
	if len(shared) == strict {
		return fmt.Sprintf("the %d strict axioms of step %d", strict, earlier+1)
	}
	return fmt.Sprintf("%d of the %d strict axioms of step %d", len(shared), strict, earlier+1)
}

// chainEnds returns the first and the last concept of axioms of which each leads on from the one before.
func (w *writer) chainEnds(cited []*Cited) (from, to string, ok bool) {
	for i, c := range cited {
		used := c.usedAxioms()
		link, isInclusion := used[0].(dl.SubClass)
		if len(used) > 1 || !isInclusion || i > 0 && w.concept(link.Sub) != to {
			return "", "", false
		}
		if i == 0 {
			from = w.concept(link.Sub)
		}
		to = w.concept(link.Super)
	}
	return from, to, true
}

// usedAxioms returns what the explanation uses of a cited axiom.
func (c Cited) usedAxioms() []dl.Axiom {
	if len(c.parts) == 0 {
		return []dl.Axiom{c.axiom}
	}
	axioms := make([]dl.Axiom, len(c.parts))
	for i, part := range c.parts {
		axioms[i] = part.Inclusion()
	}
	return axioms
}
