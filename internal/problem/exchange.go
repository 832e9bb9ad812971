package problem

import (
	"slices"

	"github.com/multipref/multipref/internal/problem/horn"
	"github.com/multipref/multipref/solver"
)

// An exchange describes, beside each instance, the one that it becomes by giving
// up the conclusions of some defaults, taking on those of others, and keeping the rest.
type exchange struct {
	*program
	taken []horn.Var
	// By variable: whether it is a conclusion that is kept, and whether the exchange can change it.
	kept, affected []bool
	copies         map[horn.Var]solver.Literal
}

// exchangeable implements [prefs.Search.Exchangeable]. The exchange is spoilt if what
// is taken on leads to False, or into a default that is then violated and was not before.
func (p *program) exchangeable(gained, lost []int) solver.Literal {
	if p.strictIndex == nil {
		p.strictIndex = new(horn.NewIndex(len(p.atoms), p.strict))
	}
	x := exchange{program: p, kept: make([]bool, len(p.atoms)), copies: map[horn.Var]solver.Literal{}}
	for _, i := range gained {
		x.taken = append(x.taken, p.openDefault(i).Then)
	}
	changed := slices.Clone(x.taken)
	isLost := make([]bool, len(p.open))
	for _, i := range lost {
		changed = append(changed, p.openDefault(i).Then)
		isLost[i] = true
	}
	for i := range p.open {
		if !isLost[i] {
			x.kept[p.openDefault(i).Then] = true
		}
	}
	x.affected = p.strictIndex.Effects(changed...)

	spoilt := p.NewAtom()
	if slices.Contains(x.taken, horn.False) {
		p.Rule(spoilt)
	}
	rising := p.strictIndex.Effects(x.taken...)
	for _, rule := range p.strictIndex.ByHead.Of(int32(horn.False)) {
		if rising[rule.A] || rising[rule.B] {
			p.Rule(spoilt, x.after(rule.A), x.after(rule.B))
		}
	}
	for i := range p.open {
		if d := p.openDefault(i); rising[d.If] && !isLost[i] {
			p.Rule(spoilt, x.after(d.If), -x.after(d.Then), -p.atoms[d.If])
		}
	}
	return -spoilt
}

// after returns the literal of a variable after the exchange, and adds its rules when first asked.
func (x exchange) after(v horn.Var) solver.Literal {
	if v <= horn.True || !x.affected[v] {
		return x.atoms[v]
	}
	if x.copies[v] == 0 {
		x.copies[v] = x.NewAtom()
		if slices.Contains(x.taken, v) {
			x.Rule(x.copies[v])
		} else if x.kept[v] {
			x.Rule(x.copies[v], x.atoms[v])
		}
		for _, rule := range x.strictIndex.ByHead.Of(int32(v)) {
			x.Rule(x.copies[v], x.after(rule.A), x.after(rule.B))
		}
	}
	return x.copies[v]
}
