package survey

import (
	"cmp"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Exceptions are the classes and individuals in which one default is overridden, or else those in which it is contested.
type Exceptions struct {
	Default   int32
	Contested bool
	// Classes are the most general ones, those with the most subclasses first.
	Classes     []ExceptionalClass
	Individuals []dl.Name
}

// An ExceptionalClass has lost a default in a way that none of its parents has.
type ExceptionalClass struct {
	Name dl.Name
	engine.LostDefault
	// Subclasses counts those that lose it in the same way.
	Subclasses int
}

// ExceptionsOf lists the exceptions of a survey by default, the overridden before the contested.
func ExceptionsOf(s engine.Survey) []Exceptions {
	// Each default has two places, of which the second is for being contested.
	all := make([]Exceptions, 2*len(s.Defaults))
	entry := func(lost engine.LostDefault) *Exceptions {
		place := 2 * lost.Default
		if lost.Contested {
			place++
		}
		all[place].Default, all[place].Contested = lost.Default, lost.Contested
		return &all[place]
	}
	h := newHierarchy(s.Taxonomy)
	for node, outcome := range s.Outcomes {
		for _, lost := range outcome.Exceptions {
			shares := func(other int32) bool {
				return slices.ContainsFunc(s.Outcomes[other].Exceptions, func(o engine.LostDefault) bool {
					return o.Default == lost.Default && o.Contested == lost.Contested
				})
			}
			if !h.mostGeneral(int32(node), shares) {
				continue
			}
			subclasses := 0
			for _, descendant := range h.below(int32(node), shares) {
				subclasses += len(s.Nodes[descendant].Classes)
			}
			x := entry(lost)
			for _, name := range s.Nodes[node].Classes {
				x.Classes = append(x.Classes, ExceptionalClass{name, lost, subclasses})
			}
		}
	}
	for _, individual := range s.Individuals {
		for _, lost := range individual.Exceptions {
			x := entry(lost)
			x.Individuals = append(x.Individuals, individual.Name)
		}
	}
	all = slices.DeleteFunc(all, func(x Exceptions) bool { return x.Classes == nil && x.Individuals == nil })
	for _, x := range all {
		slices.SortFunc(x.Classes, func(a, b ExceptionalClass) int { return cmp.Or(b.Subclasses-a.Subclasses, cmp.Compare(a.Name, b.Name)) })
	}
	return all
}
