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

// mostKept is how many superclasses are kept for one class. Any more are found
// again when they are needed, or they could take quadratic memory.
const mostKept = 64

// A classification goes by the number of superclasses: a class has more than
// any class strictly above it, and as many as its equivalents.
type classification struct {
	*Theory
	forest
	of []position // by atom
}

// A position is what is known of the place of a class, or of ⊤.
type position struct {
	height int32 // the number of classes that it implies, or 0 if it is empty
	leader Atom  // the least of its equivalents; Top or Bottom for theirs
	// kept is set if all the classes that it implies are itself, those of its parent in the forest, and the further ones.
	kept bool
	// more is nil if it is kept and has no further ones. Its parent is then all that is directly above it.
	more *superclasses
}

type superclasses struct {
	further []Atom
	// direct has, for a leader, those directly above it.
	direct []Atom
}

func (p *position) further() []Atom {
	if p.more == nil {
		return nil
	}
	return p.more.further
}

// Classify implements [logic.Theory].
func (t *Theory) Classify(ctx context.Context, classes []dl.Name, advance func(int)) (engine.Taxonomy, error) {
	c := classification{Theory: t}
	var atoms []Atom
	if err := parallel.Both(ctx, func(context.Context) error {
		c.forest, c.of = t.newForest(), make([]position, t.Size())
		return nil
	}, func(ctx context.Context) (err error) {
		atoms, err = t.atomsOf(ctx, classes)
		return err
	}); err != nil {
		return engine.Taxonomy{}, err
	}
	if err := parallel.Batches(ctx, len(c.preorder), c.measure); err != nil {
		return engine.Taxonomy{}, err
	}
	c.of[Top].leader = Top
	if err := parallel.Batches(ctx, len(classes), func(from, to int) error {
		own, above := t.NewElement(), t.NewElement()
		defer own.Release()
		defer above.Release()
		var parents block
		for _, atom := range atoms[from:to] {
			if c.of[atom].height > 0 {
				c.place(own, above, atom, &parents)
			}
		}
		advance(to - from)
		return nil
	}); err != nil {
		return engine.Taxonomy{}, err
	}
	return c.taxonomy(ctx, classes, atoms)
}

// atomsOf returns the atom of each class, or Bottom if no axiom mentions it.
func (t *Theory) atomsOf(ctx context.Context, classes []dl.Name) ([]Atom, error) {
	atoms := make([]Atom, len(classes))
	return atoms, parallel.Batches(ctx, len(classes), func(from, to int) error {
		t.classes.places.Prefetch(classes[from:to], t.classes.at)
		for i := from; i < to; i++ {
			atoms[i], _ = t.classes.find(classes[i])
		}
		return nil
	})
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

// measure finds the height and the further classes of a stretch of the preorder.
func (c *classification) measure(from, to int) error {
	d := descent{Element: c.NewElement(), forest: c.forest}
	defer d.Release()
	var kept block
	further := make([]Atom, 0, mostKept)
	for _, atom := range c.preorder[from:to] {
		here, added := d.moveTo(atom)
		further = further[:0]
		for _, super := range added {
			if super != atom && c.nodes[super].kind == kindClass {
				further = append(further, super)
			}
		}
		p := &c.of[atom]
		// A class that adds nothing is equivalent to its parent, and then also to classes above that.
		p.height, p.kept = here.classes, len(added) > 0 && len(further) <= mostKept
		if !p.kept {
			p.more = &superclasses{}
		} else if len(further) > 0 {
			p.more = &superclasses{further: kept.keep(further)}
		}
	}
	return nil
}

// recall gives an element at least the classes that an atom implies.
func (c *classification) recall(e Element, atom Atom) {
	e.closure.truncate(0)
	for above := atom; above != Bottom; above = c.parent[above] {
		if !c.of[above].kept {
			e.closure.restart(atom)
			return
		}
		e.closure.push(above)
		for _, super := range c.of[above].further() {
			e.closure.push(super)
		}
	}
}

// place finds the leader of a satisfiable class and, for a leader, the classes directly above it.
func (c *classification) place(own, above Element, atom Atom, kept *block) {
	p := &c.of[atom]
	p.leader = atom
	if p.more == nil {
		return
	}
	supers := append(append(make([]Atom, 0, mostKept+1), c.parent[atom]), p.further()...)
	if !p.kept {
		own.closure.restart(atom)
		supers = own.Atoms()
	}
	candidates := make([]Atom, 0, mostKept+1)
	for _, super := range supers {
		switch {
		case c.nodes[super].kind != kindClass && super != Top:
		case c.of[super].height == p.height:
			p.leader = min(p.leader, super)
		default:
			candidates = append(candidates, super)
		}
	}
	// The lowest candidate is a parent, and nothing that it implies is another.
	parents := make([]Atom, 0, 16)
	for p.leader == atom && len(candidates) > 1 {
		parent := slices.MaxFunc(candidates, func(a, b Atom) int { return cmp.Compare(c.of[a].height, c.of[b].height) })
		parents = append(parents, parent)
		c.recall(above, parent)
		candidates = slices.DeleteFunc(candidates, above.Has)
	}
	if p.leader == atom {
		p.more.direct = kept.keep(append(parents, candidates...))
	}
}

// taxonomy numbers the nodes. An atom of Bottom marks a class that no axiom mentions.
func (c *classification) taxonomy(ctx context.Context, classes []dl.Name, atoms []Atom) (engine.Taxonomy, error) {
	places := make([]int32, c.Size())
	places[Top], places[Bottom] = thingNode, nothingNode
	// firsts has the place of each node's first class, and later those of the other classes.
	firsts, later := make([]int32, 2, len(classes)+2), []int{}
	for i, atom := range atoms {
		if leader := c.of[atom].leader; atom == Bottom || leader > Top && places[leader] == 0 {
			if atom != Bottom {
				places[leader] = int32(len(firsts))
			}
			firsts = append(firsts, int32(i))
		} else {
			later = append(later, i)
		}
	}
	nodes := make([]engine.Node, len(firsts))
	nodes[thingNode].Classes, nodes[nothingNode].Classes = []dl.Name{dl.OWLThing}, []dl.Name{dl.OWLNothing}
	err := parallel.Batches(ctx, len(nodes), func(from, to int) error {
		parents := make([]int32, 0, 2*(to-from))
		for i := max(from, nothingNode+1); i < to; i++ {
			first, start := firsts[i], len(parents)
			for _, parent := range c.directlyAbove(c.of[atoms[first]].leader) {
				parents = append(parents, places[c.of[parent].leader])
			}
			slices.Sort(parents[start:])
			nodes[i] = engine.Node{Classes: slices.Clip(classes[first : first+1]), Parents: slices.Clip(parents[start:])}
		}
		return nil
	})
	shared := map[int32]bool{}
	for _, i := range later {
		place := places[c.of[atoms[i]].leader]
		nodes[place].Classes, shared[place] = append(nodes[place].Classes, classes[i]), true
	}
	for place := range shared {
		slices.Sort(nodes[place].Classes)
	}
	return engine.Taxonomy{Nodes: nodes}, err
}

func (c *classification) directlyAbove(leader Atom) []Atom {
	switch {
	case leader == Bottom:
		return []Atom{Top}
	case c.of[leader].more == nil:
		return c.parent[leader : leader+1]
	}
	return c.of[leader].more.direct
}
