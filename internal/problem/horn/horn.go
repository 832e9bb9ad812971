// Package horn is propositional Horn logic, with unit propagation in linear time (Dowling and Gallier 1984).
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
	// Oracle, unless nil, stands for further conflicts that are too many to list.
	Oracle Oracle
	fresh  int32
}

// An Oracle knows which sets of variables cannot hold together.
type Oracle interface {
	// Allows reports whether the variables can hold together. It must allow every subset of a set that it allows.
	Allows(vars []Var) bool
	// Parts returns sets of variables such that every minimal conflict lies within one.
	Parts() [][]Var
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

// An Index lists rules by the variables in them.
type Index struct{ ByHead, ByBody graph.Lists[Rule] }

// NewIndex indexes rules over some number of variables.
func NewIndex(vars int, rules []Rule) Index {
	x := NewHeadIndex(vars, rules)
	x.ByBody = graph.NewLists(vars, func(yield func(Var, Rule)) {
		for _, rule := range rules {
			yield(rule.A, rule)
			yield(rule.B, rule)
		}
	})
	return x
}

// NewHeadIndex is [NewIndex] without ByBody, which is enough for [Index.Causes].
func NewHeadIndex(vars int, rules []Rule) Index {
	return Index{ByHead: graph.NewLists(vars, func(yield func(Var, Rule)) {
		for _, rule := range rules {
			yield(rule.Head, rule)
		}
	})}
}

// Causes marks the variables that can help to derive some others, and those themselves.
func (x Index) Causes(of ...Var) []bool {
	return graph.ReachBy(x.ByHead, of, func(stack []Var, rule Rule) []Var { return append(stack, rule.A, rule.B) })
}

// Effects marks the variables that some others can help to derive, and those themselves.
func (x Index) Effects(of ...Var) []bool {
	return graph.ReachBy(x.ByBody, of, func(stack []Var, rule Rule) []Var { return append(stack, rule.Head) })
}

// A State is the set of consequences of some assumptions, which can be taken back in reverse order.
type State struct {
	triggers graph.Lists[trigger]
	oracle   Oracle
	holds    []bool
	trail    []Var
}

// A trigger is a rule as seen from one variable of its body.
type trigger struct{ other, head Var }

// NewState returns the consequences of the theory alone. Rules added to it later have no effect on the state.
func NewState(t *Theory) *State {
	s := &State{oracle: t.Oracle, holds: make([]bool, t.Vars()), trail: make([]Var, 0, t.Vars())}
	s.triggers = graph.NewLists(t.Vars(), func(yield func(Var, trigger)) {
		for _, rule := range t.Rules {
			yield(rule.A, trigger{rule.B, rule.Head})
			if rule.B != True {
				yield(rule.B, trigger{rule.A, rule.Head})
			}
		}
	})
	s.Propagate(True)
	return s
}

// Assume adds the variables and all that follows, and reports whether the state is still consistent.
func (s *State) Assume(vars ...Var) bool {
	mark := s.Mark()
	s.Propagate(vars...)
	return s.consistentSince(mark)
}

// consistentSince asks the oracle only if something was added after a mark.
func (s *State) consistentSince(mark int) bool {
	if s.oracle != nil && s.Mark() > mark && !s.holds[False] && !s.oracle.Allows(s.trail) {
		s.add(False)
	}
	return !s.holds[False]
}

// Propagate is Assume without the oracle. False is a consequence like any other: nothing more follows from it.
func (s *State) Propagate(vars ...Var) {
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
}

func (s *State) add(v Var) {
	if !s.holds[v] {
		s.holds[v] = true
		s.trail = append(s.trail, v)
	}
}

// Try is Assume if that leaves the state consistent, and otherwise changes nothing. It stops at the first conflict.
func (s *State) Try(vars ...Var) bool {
	mark := s.Mark()
	for i := 0; i < len(vars) && !s.holds[False]; i++ {
		s.Propagate(vars[i])
	}
	if s.consistentSince(mark) {
		return true
	}
	s.Undo(mark)
	return false
}

// Allows reports whether the variables could be assumed consistently, without assuming them.
func (s *State) Allows(vars ...Var) bool {
	defer s.Undo(s.Mark())
	return s.Try(vars...)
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
