package multipref

import (
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/solver"
)

// An exchange describes, beside each element, the one that it becomes by giving
// up the conclusions of some defaults, taking on those of others, and keeping the rest.
type exchange struct {
	program
	taken []horn.Var
	// By variable: whether it is a conclusion that is kept, and whether the exchange can change it.
	kept, affected []bool
	copies         map[horn.Var]solver.Literal
}

// exchangeable implements [prefs.Search.Exchangeable]. The exchange is spoilt if what
// is taken on leads to False, or into a default that is then violated and was not before.
func (p program) exchangeable(gained, lost []int) solver.Literal {
	x := exchange{program: p, kept: make([]bool, len(p.atoms)), copies: map[horn.Var]solver.Literal{}}
	for _, i := range gained {
		x.taken = append(x.taken, p.open[i].Then)
	}
	changed, isLost := slices.Clone(x.taken), make([]bool, len(p.open))
	for _, i := range lost {
		changed, isLost[i] = append(changed, p.open[i].Then), true
	}
	for i, d := range p.open {
		x.kept[d.Then] = x.kept[d.Then] || !isLost[i]
	}
	x.affected = graph.Reach(p.effects, changed...)

	spoilt, rising := p.NewAtom(), graph.Reach(p.effects, x.taken...)
	if slices.Contains(x.taken, horn.False) {
		p.Rule(spoilt)
	}
	for _, rule := range p.derivations.Of(int32(horn.False)) {
		if rising[rule.A] || rising[rule.B] {
			p.Rule(spoilt, x.after(rule.A), x.after(rule.B))
		}
	}
	for i, d := range p.open {
		if rising[d.If] && !isLost[i] {
			p.Rule(spoilt, x.after(d.If), -x.after(d.Then), -p.atoms[d.If])
		}
	}
	return -spoilt
}

// after returns the literal of a variable after the exchange, and adds its rules when first asked.
func (x exchange) after(v horn.Var) solver.Literal {
	if v == horn.False || !x.affected[v] {
		return x.atoms[v]
	}
	if x.copies[v] == 0 {
		x.copies[v] = x.NewAtom()
		if slices.Contains(x.taken, v) {
			x.Rule(x.copies[v])
		} else if x.kept[v] {
			x.Rule(x.copies[v], x.atoms[v])
		}
		for _, rule := range x.derivations.Of(int32(v)) {
			x.Rule(x.copies[v], x.after(rule.A), x.after(rule.B))
		}
	}
	return x.copies[v]
}
