package ground

import (
	"context"

	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/internal/semantics/ckr/readings"
)

// A Question is a goal for one individual, as ground rules on top of the theory.
type Question struct {
	readings.Question
	// Sources gives the statement of each rule, or [normal.NoSource].
	Sources []int32
}

// never stands for an atom that nothing derives.
const never atom = -1

type subgoal struct {
	goal *normal.Goal
	who  individual
}

type asker struct {
	*Grounding
	ctx       context.Context
	contextID ContextID
	status    func(readings.Atom) readings.Status
	question  *Question
	atoms     map[subgoal]atom
}

// Ask grounds a goal, for which the extent must have been chosen. What status says is settled is not followed further; status may be nil.
func (g *Grounding) Ask(ctx context.Context, goal *normal.Goal, contextID ContextID, who normal.Individual, status func(readings.Atom) readings.Status) (*Question, error) {
	if status == nil {
		status = func(readings.Atom) readings.Status { return readings.Open }
	}
	contextID = g.extent.standIn(contextID)
	a := &asker{Grounding: g, ctx: ctx, contextID: contextID, status: status, question: &Question{}, atoms: map[subgoal]atom{}}
	a.question.Atoms = g.Atoms()
	if a.question.Goal = a.meets(goal, who); a.question.Goal == never {
		a.question.Goal = a.fresh()
	}
	return a.question, ctx.Err()
}

// Underivable reports whether the goal has no rule at all.
func (q *Question) Underivable(g *Grounding) bool { return q.Goal >= g.Atoms() && q.Rules.Len() == 0 }

func (a *asker) fresh() atom {
	a.question.Atoms++
	return a.question.Atoms - 1
}

func (a *asker) rule(head atom, source int32, body ...atom) {
	for _, premise := range body {
		if premise == never {
			return
		}
	}
	a.question.Rules.Add(head, body...)
	a.question.Sources = append(a.question.Sources, source)
}

// factOf returns the fact that a goal of one of the first three kinds asks for.
func (a *asker) factOf(goal *normal.Goal, who individual) fact {
	switch goal.Operator {
	case normal.Is:
		return newFact(Global, normal.Equal, who, goal.Individual)
	case normal.Related:
		return newFact(a.contextID, goal.Predicate, who, goal.Individual)
	}
	return newFact(a.contextID, goal.Predicate, who, none)
}

// meets returns the atom that holds when an individual meets a goal.
func (a *asker) meets(goal *normal.Goal, who individual) atom {
	if goal.Operator == normal.Member || goal.Operator == normal.Related {
		if found, ok := a.store.find(a.factOf(goal, who)); ok && found != readings.Clash {
			return found
		}
		return never
	}
	head, ok := a.atoms[subgoal{goal, who}]
	if !ok {
		head = a.fresh()
		a.atoms[subgoal{goal, who}] = head
		a.define(head, goal, who)
	}
	return head
}

func (a *asker) define(head atom, goal *normal.Goal, who individual) {
	switch goal.Operator {
	case normal.Is:
		if who == goal.Individual {
			a.rule(head, normal.NoSource)
			return
		}
		for equality, other := range a.store.equals(who) {
			a.rule(head, normal.NoSource, equality, a.meets(goal, other))
		}
	case normal.Some:
		for edge, successor := range a.store.successors(a.contextID, goal.Predicate, who) {
			a.rule(head, normal.NoSource, edge, a.meets(goal.Operands[0], successor))
		}
	case normal.Any:
		for _, operand := range goal.Operands {
			a.rule(head, normal.NoSource, a.meets(operand, who))
		}
	case normal.All:
		body := make([]atom, len(goal.Operands))
		for i, operand := range goal.Operands {
			body[i] = a.meets(operand, who)
		}
		a.rule(head, normal.NoSource, body...)
	default:
		a.refute(head, goal.Operands, who)
	}
}

// A hypothesis holds what follows once some facts are asserted. It copies only the atoms that those touch.
type hypothesis struct {
	*asker
	facts *store
	// copies maps a touched atom to the question's atom that says it holds under the hypothesis.
	copies  map[atom]atom
	touched []atom
	steps   readings.Rules
	sources []int32
}

// refute defines head to hold when asserting the facts would clash.
func (a *asker) refute(head atom, facts []*normal.Goal, who individual) {
	s := &hypothesis{asker: a, facts: a.store.child(), copies: map[atom]atom{readings.Clash: head}}
	for _, goal := range facts {
		if goal.Operator != normal.Is || goal.Individual != who {
			s.take(step{head: a.factOf(goal, who), source: normal.NoSource})
		}
	}
	m := a.newMatcher(s.facts, s.take)
	for i := 0; i < len(s.touched) && a.ctx.Err() == nil; i++ {
		m.visit(s.touched[i])
	}
	var body []atom
	for i := range s.steps.Len() {
		body = body[:0]
		for _, premise := range s.steps.Body(i) {
			if copied, ok := s.copies[premise]; ok {
				premise = copied
			}
			body = append(body, premise)
		}
		a.rule(s.copies[s.steps.Head(i)], s.sources[i], body...)
	}
}

func (s *hypothesis) take(st step) {
	// An instance without a guard in the theory has no body there, so it is never an exception.
	if guard, ok := s.store.find(st.guard); ok && st.guard.isGuard() {
		if s.status(guard) == readings.Impossible {
			return
		}
		st.body = append(st.body, guard)
	}
	head, _ := s.facts.intern(st.head)
	known := head < s.Atoms()
	if known && s.status(head) == readings.Certain {
		return
	}
	if _, ok := s.copies[head]; !ok {
		s.copies[head] = s.fresh()
		s.touched = append(s.touched, head)
		if known {
			s.rule(s.copies[head], normal.NoSource, head)
		}
	}
	s.steps.Add(head, st.body...)
	s.sources = append(s.sources, st.source)
}
