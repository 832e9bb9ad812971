package problem

import (
	"slices"

	"github.com/multipref/multipref/internal/problem/horn"
)

// A Problem is a question in propositional form. Its variables are the things that an instance of the subject may be,
// by some choice of defaults; what every instance is has become horn.True.
type Problem struct {
	horn.Theory
	// Empty is set when the subject has no instances. Nothing else is then.
	Empty bool
	// Defaults are those that can apply, for a typical question. A place is an index into this list.
	Defaults []Default
	// Claims has the goals of each claim of the question.
	Claims [][]Goal
}

// A Default is satisfied by an instance that has Then, or that lacks If.
type Default struct {
	// Index is its number among the defaults of the knowledge base.
	Index    int32
	If, Then horn.Var
	// Element numbers the individual that it is applied to, in a problem about several. Otherwise it is 0.
	Element int32
}

// A Goal describes a counterexample: an instance with Has and without Lacks. Has is True, or else no rule derives it.
type Goal struct{ Has, Lacks horn.Var }

// An Instance is the least instance of a problem's subject that satisfies the defaults that it has been told to keep.
// Each default is the rule If ∧ switch → Then.
type Instance struct {
	*horn.State
	theory      horn.Theory
	firstSwitch horn.Var
}

// NewInstance returns the instance that keeps no default yet.
func (p *Problem) NewInstance() *Instance {
	x := &Instance{theory: p.Theory, firstSwitch: horn.Var(p.Vars())}
	x.theory.Rules = slices.Grow(slices.Clip(p.Rules), len(p.Defaults))
	for _, d := range p.Defaults {
		x.theory.Add(d.Then, d.If, x.theory.NewVar())
	}
	x.State = horn.NewState(&x.theory)
	return x
}

// Switch returns the variable that puts the default at a place in force.
func (x *Instance) Switch(place int) horn.Var { return x.firstSwitch + horn.Var(place) }

// Switches is [Instance.Switch] for several places.
func (x *Instance) Switches(places []int) []horn.Var {
	switches := make([]horn.Var, len(places))
	for i, place := range places {
		switches[i] = x.Switch(place)
	}
	return switches
}

// Keep puts all the defaults in force if they can be satisfied together with those kept so far, and otherwise none.
func (x *Instance) Keep(places ...int) bool { return x.Try(x.Switches(places)...) }

// CanKeep reports what [Instance.Keep] would, and changes nothing.
func (x *Instance) CanKeep(places ...int) bool { return x.Allows(x.Switches(places)...) }

// Follows reports whether no extension of the instance meets any of the goals.
func (x *Instance) Follows(goals ...Goal) bool { return !slices.ContainsFunc(goals, x.meets) }

func (x *Instance) meets(goal Goal) bool {
	defer x.Undo(x.Mark())
	return x.Assume(goal.Has) && !x.Holds(goal.Lacks)
}

// Reaches is [Instance.Follows] for an instance that may be inconsistent, from which not everything is to follow.
func (x *Instance) Reaches(goals ...Goal) bool {
	return !slices.ContainsFunc(goals, func(goal Goal) bool {
		defer x.Undo(x.Mark())
		x.Propagate(goal.Has)
		return goal.Lacks == horn.False || !x.Holds(goal.Lacks)
	})
}

// Verdicts says for each claim whether it follows for an instance of the problem. That decides a semantics with one reading.
func (p *Problem) Verdicts(x *Instance) []Verdict {
	verdicts := make([]Verdict, len(p.Claims))
	for i, goals := range p.Claims {
		verdicts[i].Entailed = x.Follows(goals...)
	}
	return verdicts
}

// Strictly reports whether a claim holds of every instance of the subject.
func (p *Problem) Strictly(claim int) bool {
	return p.Empty || p.NewInstance().Follows(p.Claims[claim]...)
}

// Places returns the places of all the defaults.
func (p *Problem) Places() []int {
	places := make([]int, len(p.Defaults))
	for i := range places {
		places[i] = i
	}
	return places
}
