package multipref

import (
	"cmp"
	"slices"

	"github.com/multipref/multipref/internal/el"
	"github.com/multipref/multipref/internal/graph"
	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/prefs"
	"github.com/multipref/multipref/solver"
)

// A program is a slice of a core as ground rules. Its answer sets are the elements.
type program struct {
	*solver.Control
	rules []horn.Rule
	open  []openDefault
	atoms []solver.Literal // by variable
	// uses lists, for each variable, the rules that have it in their body.
	uses graph.Lists[horn.Rule]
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
	p.uses = graph.NewLists(c.Vars(), func(yield func(horn.Var, horn.Rule)) {
		for _, rule := range p.rules {
			yield(rule.A, rule)
			yield(rule.B, rule)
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
		for _, general := range c.impliedBy(specific) {
			if place, open := places[general]; open && c.moreSpecific(specific, general) {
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

// exchangeable implements [prefs.Search.Exchangeable]. It adds a second copy of
// the variables that the exchange can affect, which describes the element after
// giving up the conclusions of the lost defaults and taking on those of the gained.
func (p program) exchangeable(gained, lost []int) solver.Literal {
	after := map[horn.Var]solver.Literal{}
	var changed []horn.Var
	change := func(v horn.Var) {
		if after[v] == 0 {
			after[v], changed = p.NewAtom(), append(changed, v)
		}
	}
	for _, i := range slices.Concat(gained, lost) {
		change(p.open[i].Then)
	}
	exchanged := len(changed)
	change(horn.False)
	for i := 0; i < len(changed); i++ {
		for _, rule := range p.uses.Of(int32(changed[i])) {
			change(rule.Head)
		}
	}
	value := func(v horn.Var) solver.Literal { return cmp.Or(after[v], p.atoms[v]) }
	for _, i := range gained {
		p.Rule(after[p.open[i].Then])
	}
	for _, rule := range p.rules {
		// The element was consistent, so False can only come of what has changed.
		if after[rule.Head] != 0 && (rule.Head != horn.False || after[rule.A] != 0 || after[rule.B] != 0) {
			p.Rule(after[rule.Head], value(rule.A), value(rule.B))
		}
	}
	spoilt := after[horn.False]
	for i, d := range p.open {
		if after[d.Then] != 0 && !slices.Contains(changed[:exchanged], d.Then) {
			p.Rule(after[d.Then], p.atoms[d.Then])
		}
		if (after[d.If] != 0 || after[d.Then] != 0 && d.Then != horn.False) && !slices.Contains(lost, i) {
			violated := []solver.Literal{value(d.If), -value(d.Then)}
			if d.Then == horn.False {
				violated = violated[:1]
			}
			p.Rule(spoilt, append(violated, -p.atoms[d.If])...)
			p.Rule(spoilt, append(violated, p.atoms[d.Then])...)
		}
	}
	return -spoilt
}
