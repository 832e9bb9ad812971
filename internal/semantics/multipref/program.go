package multipref

import (
	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/prefs"
	"github.com/multipref/multipref/solver"
)

// A program is a slice of a core as ground rules. Its answer sets are the elements.
type program struct {
	*solver.Control
	rules []horn.Rule
	open  []openDefault
	atoms []solver.Literal // by variable
	// By variable: the heads of the rules that use it, and the rules that derive it.
	effects     graph.Lists[horn.Var]
	derivations graph.Lists[horn.Rule]
}

func newProgram(control *solver.Control, c *core, share slice) program {
	p := program{Control: control, open: share.open, atoms: make([]solver.Literal, c.Vars())}
	for v, needed := range share.needed {
		if needed {
			p.atoms[v] = p.NewAtom()
		}
	}
	p.Rule(p.atoms[horn.True])
	p.Forbid(p.atoms[horn.False])
	for _, rule := range c.Rules {
		if share.needed[rule.Head] && share.needed[rule.A] && share.needed[rule.B] {
			p.rules = append(p.rules, rule)
			p.Rule(p.atoms[rule.Head], p.atoms[rule.A], p.atoms[rule.B])
		}
	}
	p.effects = graph.NewLists(c.Vars(), func(yield func(horn.Var, horn.Var)) {
		for _, rule := range p.rules {
			yield(rule.A, rule.Head)
			yield(rule.B, rule.Head)
		}
	})
	p.derivations = graph.NewLists(c.Vars(), func(yield func(horn.Var, horn.Rule)) {
		for _, rule := range p.rules {
			yield(rule.Head, rule)
		}
	})
	for _, d := range share.open {
		if d.Then != horn.False {
			p.Choice(p.atoms[d.Then], p.atoms[d.If])
		}
	}
	return p
}

// order returns the order on the program's answer sets, and for each default the atom for its being applied.
func (c *core) order(p program, share slice) (order prefs.Order, applied []solver.Literal) {
	places := map[el.Atom]int{}
	var concepts []el.Atom
	for _, d := range share.open {
		if _, seen := places[d.concept]; !seen {
			places[d.concept], concepts = len(concepts), append(concepts, d.concept)
		}
		violated, used := p.NewAtom(), p.NewAtom()
		p.Rule(violated, p.atoms[d.If], -p.atoms[d.Then])
		p.Rule(used, p.atoms[d.If], p.atoms[d.Then])
		order.Defaults = append(order.Defaults, prefs.Default{Concept: places[d.concept], Rank: d.rank, Violated: violated, Part: int(c.partOf(d))})
		applied = append(applied, used)
	}
	order.Above = make([][]int, len(concepts))
	for i, specific := range concepts {
		for _, general := range c.MoreGeneral(specific) {
			if place, open := places[general]; open {
				order.Above[i] = append(order.Above[i], place)
			}
		}
	}
	return order, applied
}

// upheld returns the assumptions under which an element, with nothing supposed
// of it, is in the claim: whichever Has it were given, False or the Lacks would follow.
func (p program) upheld(goals []el.Goal) (assumptions []solver.Literal) {
	for _, goal := range goals {
		if goal.Has == horn.True {
			assumptions = append(assumptions, p.atoms[goal.Lacks])
			continue
		}
		supposing := make([]solver.Literal, len(p.atoms))
		for v, atom := range p.atoms {
			if atom != 0 {
				supposing[v] = p.NewAtom()
				p.Rule(supposing[v], atom)
			}
		}
		p.Rule(supposing[goal.Has])
		for _, rule := range p.rules {
			p.Rule(supposing[rule.Head], supposing[rule.A], supposing[rule.B])
		}
		p.Rule(supposing[horn.False], supposing[goal.Lacks])
		assumptions = append(assumptions, -p.atoms[goal.Has], supposing[horn.False])
	}
	return assumptions
}
