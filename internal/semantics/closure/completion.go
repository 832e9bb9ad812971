package closure

import (
	"context"
	"slices"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/logic/el"
)

// A completer finds what a concept inherits:
//
//	Δ has the defaults on the ways from C to the node D   T(C) ⊑ D is in the rational closure of Δ
//	──────────────────────────────────────────────────────────────────────────────────────────────
//	                                       C inherits D
//
// A D that C implies strictly is left out, since that default would change nothing.
type completer struct {
	stated *ranking
	layer  layering
	ways   wayFinder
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

// A legacy is a node that a concept inherits, with the stated defaults on the ways to it.
type legacy struct {
	*node
	ways []int32
}

func newCompleter(stated *ranking, nodes []node, layer layering, ways wayFinder) *completer {
	c := &completer{stated: stated, layer: layer, ways: ways, targets: make(map[el.Atom]*node, len(nodes))}
	for i := range nodes {
		if nodes[i].CanBeSuper {
			c.targets[nodes[i].Left] = &nodes[i]
		}
	}
	c.blankRanks.New = func() any { return new(slices.Repeat([]int{infinite}, len(stated.ranks))) }
	return c
}

func (c *completer) inherits(ctx context.Context, concept dl.Concept) ([]legacy, error) {
	// Rational closure gives nothing that all the defaults together do not, so only the open atoms are targets.
	outlook, err := c.stated.theory.Outlook(ctx, concept)
	if err != nil || len(outlook.Open) == 0 || len(c.targets) == 0 {
		return nil, err
	}
	var targets []el.Atom
	var vars []horn.Var
	for i, atom := range outlook.Open {
		if c.targets[atom] != nil {
			targets, vars = append(targets, atom), append(vars, horn.True+1+horn.Var(i))
		}
	}
	h := heir{completer: c, options: c.stated.optionsOf(outlook.Problem)}
	if h.state = horn.NewState(&outlook.Theory); h.state.Holds(horn.False) {
		return nil, nil
	}
	slices.SortFunc(h.options, func(a, b option) int { return int(a.Index - b.Index) })

	// Targets with the same defaults on their ways are taken together.
	ways, order := c.ways(outlook.Certain, targets), make([]int, len(targets))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return slices.Compare(ways[a], ways[b]) })
	var legacies []legacy
	mark := h.state.Mark()
	for n, i := range order {
		if n == 0 || !slices.Equal(ways[i], ways[order[n-1]]) {
			h.state.Undo(mark)
			if err := h.closeUnder(ctx, ways[i]); err != nil {
				return nil, err
			}
		}
		if h.state.Holds(vars[i]) {
			legacies = append(legacies, legacy{c.targets[targets[i]], ways[i]})
		}
	}
	return legacies, nil
}

// An heir is the concept whose legacies are being found.
type heir struct {
	*completer
	options []option // by Index
	state   *horn.State
}

// closeUnder makes the state the typical instance under the rational closure of some defaults alone.
func (h heir) closeUnder(ctx context.Context, defaults []int32) error {
	options := make([]option, 0, len(defaults))
	for _, index := range defaults {
		if i, found := slices.BinarySearchFunc(h.options, index, func(o option, index int32) int { return int(o.Index - index) }); found {
			options = append(options, h.options[i])
		}
	}
	if keep(h.state, options) {
		return ctx.Err()
	}
	blank := h.blankRanks.Get().(*[]int)
	ranks := *blank
	for _, index := range defaults {
		ranks[index] = unranked
	}
	// These have finite ranks among all the defaults, and so they have by themselves.
	_, err := h.layer(ctx, h.stated.theory, defaults, ranks)
	for i, o := range options {
		options[i].rank = ranks[o.Index]
	}
	for _, index := range defaults {
		ranks[index] = infinite
	}
	h.blankRanks.Put(blank)
	highestFirst(options)
	keepLayers(h.state, options)
	return err
}
