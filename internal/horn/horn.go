// Package horn is propositional Horn logic. What is left of an EL knowledge
// base for one query is such a theory, about one element.
package horn

import "github.com/multipref/multipref/internal/base/graph"

// A Var is a propositional variable.
type Var int32

// Every theory has these two variables.
const (
	False Var = iota
	True
)

// A Rule is A ∧ B → Head. A shorter body is padded with True.
type Rule struct{ Head, A, B Var }

// A Theory is a set of rules. The zero value is empty.
type Theory struct {
	Rules []Rule
	fresh int32
}

// Vars returns the number of variables, False and True included.
func (t *Theory) Vars() int { return int(t.fresh) + 2 }

// NewVar returns a variable that no rule mentions yet.
func (t *Theory) NewVar() Var {
	t.fresh++
	return Var(t.fresh + 1)
}

// Add adds a ∧ b → head, unless that says nothing.
func (t *Theory) Add(head, a, b Var) {
	if head != True && a != False && b != False && head != a && head != b {
		t.Rules = append(t.Rules, Rule{head, a, b})
	}
}

// Causes returns, for each variable, the variables in the bodies of its rules.
func (t *Theory) Causes() graph.Lists[Var] {
	return graph.NewLists(t.Vars(), func(yield func(Var, Var)) {
		for _, rule := range t.Rules {
			yield(rule.Head, rule.A)
			yield(rule.Head, rule.B)
		}
	})
}

// A State is the set of consequences of some assumptions, which can be taken back in reverse order.
type State struct {
	triggers graph.Lists[trigger]
	holds    []bool
	trail    []Var
}

// A trigger is a rule as seen from one variable of its body.
type trigger struct{ other, head Var }

// NewState returns the consequences of the theory alone. Rules added to it later have no effect on the state.
func NewState(t *Theory) *State {
	s := &State{holds: make([]bool, t.Vars()), trail: make([]Var, 0, t.Vars())}
	s.triggers = graph.NewLists(t.Vars(), func(yield func(Var, trigger)) {
		for _, rule := range t.Rules {
			yield(rule.A, trigger{rule.B, rule.Head})
			if rule.B != True {
				yield(rule.B, trigger{rule.A, rule.Head})
			}
		}
	})
	s.Assume(True)
	return s
}

// Assume adds the variables and all that follows, and reports whether the state
// is still consistent. False is a consequence like any other: nothing more follows from it.
func (s *State) Assume(vars ...Var) bool {
	next := len(s.trail)
	for _, v := range vars {
		s.add(v)
	}
	for ; next < len(s.trail); next++ {
		for _, t := range s.triggers.Of(int32(s.trail[next])) {
			if s.holds[t.other] {
				s.add(t.head)
			}
		}
	}
	return !s.holds[False]
}

func (s *State) add(v Var) {
	if !s.holds[v] {
		s.holds[v] = true
		s.trail = append(s.trail, v)
	}
}

// Allows reports whether the variables could be assumed consistently, without assuming them.
func (s *State) Allows(vars ...Var) bool {
	defer s.Undo(s.Mark())
	return s.Assume(vars...)
}

// Holds reports whether v follows.
func (s *State) Holds(v Var) bool { return s.holds[v] }

// Mark returns the number of consequences so far, for Undo and Since.
func (s *State) Mark() int { return len(s.trail) }

// Since returns the consequences that came after a mark, in order.
func (s *State) Since(mark int) []Var { return s.trail[mark:] }

// Undo takes back everything that was assumed after a mark.
func (s *State) Undo(mark int) {
	for _, v := range s.trail[mark:] {
		s.holds[v] = false
	}
	s.trail = s.trail[:mark]
}
