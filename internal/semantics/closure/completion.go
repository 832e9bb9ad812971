package closure

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/problem/horn"
)

// A completer finds what a concept inherits:
//
//	Δ has the defaults on the ducts from C to the node D   T(C) ⊑ D is in the rational closure of Δ
//	──────────────────────────────────────────────────────────────────────────────────────────────
//	                                       C inherits D
//
// A D that C implies strictly is left out, since that default would change nothing.
type completer struct {
	stated *ranking
	rank   layering
	ducts  ductFinder
	// targets has, by its Left, each node that can be inherited.
	targets map[el.Atom]*node
	// blankRanks holds lists in which every stated default is infinite.
	blankRanks sync.Pool
}

// A node is one of the net, with its concept.
type node struct {
	el.Node
	concept dl.Concept
}

func newCompleter(stated *ranking, nodes []node, rank layering, ducts ductFinder) *completer {
	c := &completer{stated: stated, rank: rank, ducts: ducts, targets: make(map[el.Atom]*node, len(nodes))}
	for i := range nodes {
		if nodes[i].CanBeSuper {
			c.targets[nodes[i].Left] = &nodes[i]
		}
	}
	c.blankRanks.New = func() any { return new(slices.Repeat([]int{infinite}, len(stated.ranks))) }
	return c
}

// inherits returns the nodes that a concept inherits.
func (c *completer) inherits(ctx context.Context, concept dl.Concept) ([]*node, error) {
	// Rational closure gives nothing that all the defaults together do not, so only the open atoms are targets.
	reach, err := c.stated.theory.(*el.Theory).Reach(ctx, concept)
	if err != nil || len(reach.Open) == 0 || len(c.targets) == 0 {
		return nil, err
	}
	var targets []el.Atom
	var vars []horn.Var
	for i, atom := range reach.Open {
		if c.targets[atom] != nil {
			targets = append(targets, atom)
			vars = append(vars, horn.True+1+horn.Var(i))
		}
	}
	slices.SortFunc(reach.Defaults, func(a, b problem.Default) int { return cmp.Compare(a.Index, b.Index) })
	x := reach.NewInstance()
	if x.Holds(horn.False) {
		return nil, nil
	}

	// Targets with the same defaults on their ducts are taken together.
	ducts, order := c.ducts(reach.Certain, targets), make([]int, len(targets))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return slices.Compare(ducts[a], ducts[b]) })
	var inherited []*node
	mark := x.Mark()
	for n, i := range order {
		if n == 0 || !slices.Equal(ducts[i], ducts[order[n-1]]) {
			x.Undo(mark)
			if err := c.closeUnder(ctx, reach.Problem, x, ducts[i]); err != nil {
				return nil, err
			}
		}
		if x.Holds(vars[i]) {
			inherited = append(inherited, c.targets[targets[i]])
		}
	}
	return inherited, nil
}

// closeUnder makes an instance typical under the rational closure of some defaults alone. Those of its problem are sorted by index.
func (c *completer) closeUnder(ctx context.Context, p *problem.Problem, x *problem.Instance, defaults []int32) error {
	places := make([]int, 0, len(defaults))
	for _, index := range defaults {
		place, reached := slices.BinarySearchFunc(p.Defaults, index, func(d problem.Default, index int32) int { return cmp.Compare(d.Index, index) })
		if reached && c.stated.ranks[index] != infinite {
			places = append(places, place)
		}
	}
	if x.Keep(places...) {
		return ctx.Err()
	}
	blank := c.blankRanks.Get().(*[]int)
	defer c.blankRanks.Put(blank)
	ranks := *blank
	for _, index := range defaults {
		ranks[index] = unranked
	}
	// These have finite ranks among all the defaults, and so they have by themselves.
	_, err := c.rank(ctx, c.stated.theory, defaults, ranks)
	keepLayers(x, layersOf(p, places, ranks))
	for _, index := range defaults {
		ranks[index] = infinite
	}
	return err
}
