package problem

import (
	"slices"

	"github.com/multipref/multipref/internal/problem/horn"
	"github.com/multipref/multipref/solver"
)

// A program is a slice as ground rules in clingo. An answer set is an instance of the subject, which has the
// conclusions of some defaults and may have what a goal supposes. This is the only way in which a problem gets to clingo.
type program struct {
	*solver.Control
	slice
	// strict has the rules of the slice, but for those of the open defaults.
	strict []horn.Rule
	atoms  []solver.Literal // by variable; 0 outside the slice
	// violated has an atom for each open default.
	violated []solver.Literal
	// asked are the goals of the claim in hand.
	asked []Goal
	// guessed is the atom for "the claim follows" where only the oracle can tell, and otherwise 0.
	guessed solver.Literal
	// patience, unless 0, is how many more guesses the oracle may refute.
	patience int
	// strictIndex is built when first needed.
	strictIndex *horn.Index
}

// load starts clingo with an option, and gives it the slice.
func (s slice) load(option string) (*program, error) {
	control, err := solver.New(option)
	if err != nil {
		return nil, err
	}
	p := &program{Control: control, slice: s, atoms: make([]solver.Literal, s.Vars())}
	for v := range p.atoms {
		if s.needed[v] {
			p.atoms[v] = p.NewAtom()
		}
	}
	p.Rule(p.atoms[horn.True])
	p.Forbid(p.atoms[horn.False])
	for _, rule := range s.rules {
		if rule.B < s.settled.firstSwitch && s.needed[rule.Head] && s.needed[rule.A] && s.needed[rule.B] {
			p.strict = append(p.strict, rule)
			p.Rule(p.atoms[rule.Head], p.atoms[rule.A], p.atoms[rule.B])
		}
	}
	for i := range s.open {
		d := p.openDefault(i)
		if d.Then > horn.True {
			p.Choice(p.atoms[d.Then], p.atoms[d.If])
		}
		p.violated = append(p.violated, p.all(p.atoms[d.If], -p.atoms[d.Then]))
	}
	for _, goal := range s.goals {
		if goal.Has != horn.True {
			p.Choice(p.atoms[goal.Has])
		}
	}
	return p, nil
}

// openDefault returns one of the slice's open defaults, with True for what holds already.
func (p *program) openDefault(i int) Default {
	d := p.Defaults[p.open[i]]
	d.If, d.Then = p.resolved(d.If), p.resolved(d.Then)
	return d
}

// all returns an atom for the conjunction of some literals.
func (p *program) all(body ...solver.Literal) solver.Literal {
	atom := p.NewAtom()
	p.Rule(atom, body...)
	return atom
}

// fails returns the atom for being a counterexample.
func (p *program) fails() solver.Literal {
	fails := p.NewAtom()
	for _, goal := range p.asked {
		p.Rule(fails, p.atoms[goal.Has], -p.atoms[p.resolved(goal.Lacks)])
	}
	return fails
}

// holds returns the atom for being the least instance of a reading in which the claim follows.
func (p *program) holds() solver.Literal {
	var conditions []solver.Literal
	for _, goal := range p.goals {
		if goal.Has != horn.True {
			conditions = append(conditions, -p.atoms[goal.Has])
		}
	}
	for _, goal := range p.asked {
		switch {
		case goal.Has == horn.True:
			conditions = append(conditions, p.atoms[p.resolved(goal.Lacks)])
		case p.Oracle != nil:
			conditions = append(conditions, p.guess())
		default:
			conditions = append(conditions, p.refutes(goal))
		}
	}
	return p.all(conditions...)
}

// refutes returns the atom for a goal's having no instance in the reading. It derives, in a copy of the variables,
// what would follow from the goal's Has.
func (p *program) refutes(goal Goal) solver.Literal {
	copies := make([]solver.Literal, len(p.atoms))
	for v, atom := range p.atoms {
		if atom != 0 {
			copies[v] = p.all(atom)
		}
	}
	p.Rule(copies[goal.Has])
	for _, rule := range p.strict {
		p.Rule(copies[rule.Head], copies[rule.A], copies[rule.B])
	}
	for i, violated := range p.violated {
		d := p.openDefault(i)
		p.Rule(copies[d.Then], copies[d.If], -violated)
	}
	p.Rule(copies[horn.False], copies[p.resolved(goal.Lacks)])
	return copies[horn.False]
}

// keepsAll returns the atom for keeping all of some defaults, of which those outside the slice count as kept.
func (p *program) keepsAll(places []int) solver.Literal {
	var kept []solver.Literal
	for _, place := range places {
		if i, open := slices.BinarySearch(p.open, place); open {
			kept = append(kept, -p.violated[i])
		}
	}
	return p.all(kept...)
}

// watched returns the literals that make a reading: for each open default its being kept, and then for each its If.
func (p *program) watched() []solver.Literal {
	literals := make([]solver.Literal, 2*len(p.open))
	for i, violated := range p.violated {
		literals[i], literals[len(p.open)+i] = -violated, p.atoms[p.openDefault(i).If]
	}
	return literals
}

// reading turns the values of the watched literals into a reading.
func (p *program) reading(values []bool) *Reading {
	r := &Reading{Kept: make([]bool, len(p.Defaults)), applied: make([]bool, len(p.Defaults))}
	for place := range p.Defaults {
		r.Kept[place] = p.settled.Holds(p.settled.Switch(place))
	}
	for i, place := range p.open {
		r.Kept[place] = values[i]
		r.applied[place] = values[i] && values[len(p.open)+i]
	}
	return r
}
