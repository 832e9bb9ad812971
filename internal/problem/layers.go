package problem

import (
	"cmp"
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/problem/horn"
)

// Layers restates a problem for the order of rational closure, in which an element is the better the lower the highest
// rank is at which it violates a default.
//
// Its defaults are layers. That of an element and a rank says that the element violates nothing of that rank or higher,
// and has the rank for its Index. They are sorted by element and rank. An element's layers imply each other, so it is
// better just when it keeps more of them.
type Layers struct {
	*Problem
	rank func(index int32) int
}

// Layered returns the layers of a problem, whose defaults must have finite ranks.
func (p *Problem) Layered(rank func(index int32) int) *Layers {
	l := &Layers{Problem: &Problem{Theory: p.Theory, Claims: p.Claims}, rank: rank}
	elements := p.elements()
	l.Rules = slices.Grow(slices.Clip(l.Rules), 2*len(p.Defaults))
	ranks := graph.NewLists(int(elements), func(yield func(int32, int32)) {
		for _, d := range p.Defaults {
			yield(d.Element, int32(rank(d.Index)))
		}
	})
	for element := range elements {
		own := ranks.Of(element)
		slices.Sort(own)
		below := horn.False
		for _, rank := range slices.Compact(own) {
			layer := Default{Index: rank, If: horn.True, Then: l.NewVar(), Element: element}
			l.Defaults = append(l.Defaults, layer)
			l.Add(layer.Then, below, horn.True)
			below = layer.Then
		}
	}
	for _, d := range p.Defaults {
		l.Add(d.Then, d.If, l.InForce(d))
	}
	return l
}

// PlaceOf returns the place of the lowest layer that obliges an element to satisfy a default.
// It is -1 for a default of a higher rank than any that the element can violate.
func (l *Layers) PlaceOf(d Default) int {
	rank := int32(l.rank(d.Index))
	place, _ := slices.BinarySearchFunc(l.Defaults, d.Element, func(layer Default, element int32) int {
		return cmp.Or(cmp.Compare(layer.Element, element), cmp.Compare(layer.Index, rank))
	})
	if place == len(l.Defaults) || l.Defaults[place].Element != d.Element {
		return -1
	}
	return place
}

// InForce returns the variable under which an element satisfies a default in a best reading.
func (l *Layers) InForce(d Default) horn.Var {
	place := l.PlaceOf(d)
	if place < 0 {
		return horn.True
	}
	return l.Defaults[place].Then
}

// Order returns the order of each element on its layers.
func (*Layers) Order() Order { return layerOrder{} }

type layerOrder struct{}

func (layerOrder) Score(layer Default) (criterion int32, rank int) { return 0, int(layer.Index) }
func (layerOrder) Outweighed(criteria []int32) [][]int             { return make([][]int, len(criteria)) }
func (layerOrder) Separable() bool                                 { return true }

// elements returns a bound on the elements of the defaults.
func (p *Problem) elements() (bound int32) {
	for _, d := range p.Defaults {
		bound = max(bound, d.Element+1)
	}
	return bound
}
