package el

import (
	"cmp"
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// The places of the first two nodes of a taxonomy.
const (
	thingNode = iota
	nothingNode
)

// mostKept is how many superclasses of one class are kept. Any more are found
// again when they are needed, or a long chain would take quadratic memory.
const mostKept = 64

// A classification goes by the number of superclasses: a class has more than
// any class strictly above it, and as many as its equivalents.
type classification struct {
	*Theory
	height []int32  // by atom: the number of classes that it implies, or 0 if it is empty
	leader []Atom   // by atom: the least of its equivalents; Top or Bottom for theirs
	above  [][]Atom // by atom: ⊤ and the classes that it implies, if those are kept
	direct [][]Atom
}

// Classify implements [logic.Theory].
func (t *Theory) Classify(ctx context.Context, classes []dl.Name, advance func(int)) (engine.Taxonomy, error) {
	c := classification{t, make([]int32, t.Size()), make([]Atom, t.Size()), make([][]Atom, t.Size()), make([][]Atom, t.Size())}
	atoms := make([]Atom, len(classes))
	if err := parallel.Batches(ctx, len(classes), func(from, to int) error {
		e := t.NewElement()
		defer e.Release()
		var kept block
		for i := from; i < to; i++ {
			if atom, known := t.classes.find(classes[i]); known {
				atoms[i] = atom
				c.measure(e, atom, &kept)
			}
		}
		return nil
	}); err != nil {
		return engine.Taxonomy{}, err
	}
	e := t.NewElement()
	c.measure(e, Top, &block{})
	c.leader[Top] = Top
	e.Release()
	if err := parallel.Batches(ctx, len(classes), func(from, to int) error {
		own, above := t.NewElement(), t.NewElement()
		defer own.Release()
		defer above.Release()
		var parents block
		for _, atom := range atoms[from:to] {
			if c.height[atom] > 0 {
				c.place(own, above, atom, &parents)
			}
		}
		advance(to - from)
		return nil
	}); err != nil {
		return engine.Taxonomy{}, err
	}
	return c.taxonomy(classes, atoms), nil
}

// A block holds many short lists, which saves allocating each.
type block []Atom

// keep returns a copy of a list.
func (b *block) keep(list []Atom) []Atom {
	if len(*b)+len(list) > cap(*b) {
		*b = make(block, 0, max(len(list), 256))
	}
	start := len(*b)
	*b = append(*b, list...)
	return slices.Clip((*b)[start:])
}

func (c *classification) measure(e Element, atom Atom, kept *block) {
	if !e.Reset(atom) {
		return
	}
	above := make([]Atom, 0, 2*mostKept)
	for _, super := range e.Atoms() {
		if super == Top || c.nodes[super].kind == kindClass {
			above = append(above, super)
		}
	}
	c.height[atom] = int32(len(above))
	if len(above) <= mostKept {
		c.above[atom] = kept.keep(above)
	}
}

// recall gives an element at least the classes that an atom implies.
func (c *classification) recall(e Element, atom Atom) {
	if above := c.above[atom]; above != nil {
		e.closure.resume(above)
	} else {
		e.closure.restart(atom)
	}
}

// place finds the leader of a satisfiable class and, for a leader, the classes directly above it.
func (c *classification) place(own, above Element, atom Atom, kept *block) {
	supers := c.above[atom]
	if supers == nil {
		own.closure.restart(atom)
		supers = own.Atoms()
	}
	leader := atom
	candidates := make([]Atom, 0, 64)
	for _, super := range supers {
		switch {
		case c.nodes[super].kind != kindClass && super != Top:
		case c.height[super] == c.height[atom]:
			leader = min(leader, super)
		default:
			candidates = append(candidates, super)
		}
	}
	c.leader[atom] = leader
	// The lowest candidate is a parent, and nothing that it implies is another.
	parents := make([]Atom, 0, 16)
	for leader == atom && len(candidates) > 0 {
		parent := slices.MaxFunc(candidates, func(a, b Atom) int { return cmp.Compare(c.height[a], c.height[b]) })
		parents = append(parents, parent)
		c.recall(above, parent)
		candidates = slices.DeleteFunc(candidates, above.Has)
	}
	c.direct[atom] = kept.keep(parents)
}

// taxonomy numbers the nodes. An atom of Bottom marks a class that no axiom mentions.
func (c *classification) taxonomy(classes []dl.Name, atoms []Atom) engine.Taxonomy {
	nodes := make([]engine.Node, 2, len(classes)+2)
	nodes[thingNode].Classes, nodes[nothingNode].Classes = []dl.Name{dl.OWLThing}, []dl.Name{dl.OWLNothing}
	places := make([]int32, c.Size())
	places[Top], places[Bottom] = thingNode, nothingNode
	leaders := make([]Atom, 2, len(classes)+2)
	for i, atom := range atoms {
		if leader := c.leader[atom]; atom == Bottom || leader > Top && places[leader] == 0 {
			if atom != Bottom {
				places[leader] = int32(len(nodes))
			}
			nodes = append(nodes, engine.Node{Classes: classes[i : i+1 : i+1]})
			leaders = append(leaders, leader)
		} else {
			nodes[places[leader]].Classes = append(nodes[places[leader]].Classes, classes[i])
		}
	}
	for i := range nodes {
		slices.Sort(nodes[i].Classes)
		for _, parent := range c.direct[leaders[i]] {
			nodes[i].Parents = append(nodes[i].Parents, places[c.leader[parent]])
		}
		if i > nothingNode && nodes[i].Parents == nil {
			nodes[i].Parents = []int32{thingNode}
		}
	}
	return engine.Taxonomy{Nodes: nodes}
}
