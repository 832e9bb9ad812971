package sroel

import (
	"context"
	"slices"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// classesPerRun is how many classes share a run of clingo, if their instances cannot affect one another.
const classesPerRun = 4096

// A classification collects what is found about each class. Classes go by their place in the list, which starts with ⊤.
type classification struct {
	*reasoner
	semantics semantics
	classes   []dl.Name
	places    map[dl.Name]int32
	// supers holds the sorted places of a class's superclasses, its own and ⊤'s included. It is nil for an empty class.
	supers    [][]int32
	typically [][]dl.Concept
}

func (r *reasoner) classify(ctx context.Context, s semantics, typical bool, progress func(done, total int)) (engine.Taxonomy, error) {
	if err := r.ready(ctx); err != nil {
		return engine.Taxonomy{}, err
	}
	own := slices.DeleteFunc(r.names(dl.KindClass, kindClass), func(n dl.Name) bool { return n == dl.OWLThing || n == dl.OWLNothing })
	c := &classification{reasoner: r, semantics: s, classes: append([]dl.Name{dl.OWLThing}, own...), places: map[dl.Name]int32{}}
	c.supers, c.typically = make([][]int32, len(c.classes)), make([][]dl.Concept, len(c.classes))
	for i, name := range c.classes {
		c.places[name] = int32(i)
	}
	var reporting sync.Mutex
	done, total := 0, len(c.classes)
	if typical {
		total *= 2
	}
	advance := func(steps int) {
		reporting.Lock()
		defer reporting.Unlock()
		if done += steps; progress != nil {
			progress(done, total)
		}
	}
	runs := c.runs()
	err := each(ctx, len(runs), func(i int) error {
		defer advance(len(runs[i]))
		return c.findSupers(ctx, runs[i])
	})
	if err == nil && typical {
		err = each(ctx, len(c.classes), func(i int) error {
			defer advance(1)
			return c.findDefaults(ctx, int32(i))
		})
	}
	if err != nil {
		return engine.Taxonomy{}, err
	}
	return c.taxonomy(), nil
}

// each calls work for 0 to n, several at a time, until the first error.
func each(ctx context.Context, n int, work func(i int) error) error {
	return parallel.Batches(ctx, n, func(from, to int) (err error) {
		for i := from; i < to && err == nil; i++ {
			err = work(i)
		}
		return err
	})
}

func (c *classification) concept(place int32) dl.Concept {
	return dl.NamedConcept(c.classes[place], dl.Pos{})
}

// runs groups the classes. One whose instances can touch an individual has a run of its own.
func (c *classification) runs() [][]int32 {
	var runs [][]int32
	var quiet []int32
	for i, name := range c.classes {
		s, used := c.theory.lookup(node{kind: kindClass, name: name})
		if c.reference || c.theory.hasProduct || c.influence.touching[top] || used && c.influence.touching[s] {
			runs = append(runs, []int32{int32(i)})
		} else {
			quiet = append(quiet, int32(i))
		}
	}
	return slices.AppendSeq(runs, slices.Chunk(quiet, classesPerRun))
}

// findSupers makes up an instance of each class. If there is no model, it halves the run to find the empty ones.
func (c *classification) findSupers(ctx context.Context, run []int32) error {
	var assume []claim
	for i, place := range run {
		assume = append(assume, claim{fresh(i), c.concept(place)})
	}
	q := c.theory.ask(refute(assume))
	stands := map[symbol]int32{}
	for i, m := range q.assumed[0] {
		q.classesOf = append(q.classesOf, m.who)
		stands[m.who] = run[i]
	}
	open, shown, err := c.consequences(ctx, q, c.semantics.strictStage())
	if err == nil && !open && len(run) > 1 {
		if err = c.findSupers(ctx, run[:len(run)/2]); err == nil {
			err = c.findSupers(ctx, run[len(run)/2:])
		}
	}
	for _, m := range shown {
		if n := q.node(m.class); n.kind == kindClass || n.kind == kindTop {
			c.supers[stands[m.who]] = append(c.supers[stands[m.who]], c.places[n.name])
		}
	}
	for _, place := range run {
		slices.Sort(c.supers[place])
	}
	return err
}

func (c *classification) findDefaults(ctx context.Context, place int32) error {
	concept := c.concept(place)
	if c.supers[place] == nil || len(c.module(c.theory.ask(refute(suppose(concept))), stage{}).ofForm(subTyp)) == 0 {
		return nil
	}
	d, err := c.describe(ctx, c.semantics, concept)
	c.typically[place] = d.byDefault
	return err
}

func (c *classification) below(sub, super int32) bool {
	_, found := slices.BinarySearch(c.supers[sub], super)
	return found
}

func (c *classification) taxonomy() engine.Taxonomy {
	const thing, nothing = 0, 1
	members := [][]int32{thing: nil, nothing: nil}
	nodeOf := make([]int32, len(c.classes))
	for i, supers := range c.supers {
		place := int32(i)
		first := slices.IndexFunc(supers, func(super int32) bool { return c.below(super, place) })
		switch {
		case supers == nil:
			nodeOf[i] = nothing
		case supers[first] < place || i == 0:
			nodeOf[i] = nodeOf[supers[first]]
		default:
			nodeOf[i] = int32(len(members))
			members = append(members, nil)
		}
		members[nodeOf[i]] = append(members[nodeOf[i]], place)
	}
	nodes := mapped(members, c.node)
	nodes[nothing].Classes = append(nodes[nothing].Classes, dl.OWLNothing)
	slices.Sort(nodes[nothing].Classes)
	for i := nothing + 1; i < len(nodes); i++ {
		parents := mapped(c.parents(members[i][0]), func(place int32) int32 { return nodeOf[place] })
		slices.Sort(parents)
		nodes[i].Parents = slices.Compact(parents)
	}
	return engine.Taxonomy{Nodes: nodes}
}

func (c *classification) node(members []int32) engine.Node {
	name := func(place int32) dl.Name { return c.classes[place] }
	node := engine.Node{Classes: mapped(members, name)}
	slices.Sort(node.Classes)
	if slices.ContainsFunc(members, func(place int32) bool { return c.typically[place] != nil }) {
		node.Typically = mapped(node.Classes, func(class dl.Name) []dl.Concept { return c.typically[c.places[class]] })
	}
	return node
}

// parents returns the classes directly above one.
func (c *classification) parents(place int32) []int32 {
	above := slices.DeleteFunc(slices.Clone(c.supers[place]), func(super int32) bool { return c.below(super, place) })
	var parents []int32
	for _, super := range above {
		between := func(other int32) bool { return len(c.supers[other]) > len(c.supers[super]) && c.below(other, super) }
		if !slices.ContainsFunc(above, between) {
			parents = append(parents, super)
		}
	}
	return parents
}
