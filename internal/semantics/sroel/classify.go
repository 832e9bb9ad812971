package sroel

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// classesPerRun is how many classes share a run of clingo, if their instances cannot affect one another.
const classesPerRun = 4096

// The places of two nodes in every taxonomy.
const thingNode, nothingNode = 0, 1

// A classification collects what is found about each class. Classes go by their index in the list, which starts with ⊤.
type classification struct {
	*reasoner
	semantics semantics
	classes   []dl.Name
	indexes   map[dl.Name]int32
	// supers holds the sorted indexes of a class's superclasses, its own and ⊤'s included. It is nil for an empty class.
	supers [][]int32

	reporting   sync.Mutex
	progress    func(done, total int)
	done, total int
}

// classify finds the strict taxonomy with another engine, unless that is nil.
func (r *reasoner) classify(ctx context.Context, s semantics, other engine.Classifier, typical bool, progress func(done, total int)) (taxonomy engine.Taxonomy, err error) {
	if err := r.ready(ctx); err != nil {
		return taxonomy, err
	}
	own := slices.DeleteFunc(r.names(dl.KindClass, kindClass), func(n dl.Name) bool { return n == dl.OWLThing || n == dl.OWLNothing })
	c := &classification{reasoner: r, semantics: s, classes: append([]dl.Name{dl.OWLThing}, own...), progress: progress}
	c.total = len(c.classes)
	if typical {
		c.total *= 2
	}
	if other == nil {
		taxonomy, err = c.byCalculus(ctx)
	} else {
		taxonomy, err = other.Classify(ctx, false, nil)
		c.advance(len(c.classes))
	}
	if err != nil || !typical {
		return taxonomy, err
	}
	return taxonomy, each(ctx, len(taxonomy.Nodes), func(i int) error {
		node := &taxonomy.Nodes[i]
		if i == nothingNode {
			c.advance(len(node.Classes) - 1)
			return nil
		}
		defer c.advance(len(node.Classes))
		return c.addDefaults(ctx, node)
	})
}

func (c *classification) advance(steps int) {
	c.reporting.Lock()
	defer c.reporting.Unlock()
	c.done += steps
	if c.progress != nil {
		c.progress(c.done, c.total)
	}
}

func (c *classification) byCalculus(ctx context.Context) (engine.Taxonomy, error) {
	c.supers, c.indexes = make([][]int32, len(c.classes)), map[dl.Name]int32{}
	for i, name := range c.classes {
		c.indexes[name] = int32(i)
	}
	runs := c.runs()
	err := each(ctx, len(runs), func(i int) error {
		defer c.advance(len(runs[i]))
		return c.findSupers(ctx, runs[i])
	})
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

func (c *classification) concept(index int32) dl.Concept {
	return dl.NamedConcept(c.classes[index], dl.Pos{})
}

// runs groups the classes. One whose instances can touch an individual has a run of its own.
func (c *classification) runs() [][]int32 {
	var runs [][]int32
	var independent []int32
	for i, name := range c.classes {
		s, used := c.theory.lookup(node{kind: kindClass, name: name})
		if c.reference || c.theory.hasProduct || c.influence.touching[top] || used && c.influence.touching[s] {
			runs = append(runs, []int32{int32(i)})
		} else {
			independent = append(independent, int32(i))
		}
	}
	return slices.AppendSeq(runs, slices.Chunk(independent, classesPerRun))
}

// findSupers makes up an instance of each class. If there is no model, it halves the run to find the empty ones.
func (c *classification) findSupers(ctx context.Context, run []int32) error {
	var assume []assertion
	for i, index := range run {
		assume = append(assume, assertion{fresh(i), c.concept(index)})
	}
	q := c.theory.ask(refute(assume))
	classOf := map[symbol]int32{}
	for i, m := range q.assumed[0] {
		q.classesOf = append(q.classesOf, m.who)
		classOf[m.who] = run[i]
	}
	open, shown, err := c.consequences(ctx, q, c.semantics.strictSetting())
	if err == nil && !open && len(run) > 1 {
		err = c.findSupers(ctx, run[:len(run)/2])
		if err == nil {
			err = c.findSupers(ctx, run[len(run)/2:])
		}
	}
	for _, m := range shown {
		if n := q.node(m.class); n.kind == kindClass || n.kind == kindTop {
			c.supers[classOf[m.who]] = append(c.supers[classOf[m.who]], c.indexes[n.name])
		}
	}
	for _, index := range run {
		slices.Sort(c.supers[index])
	}
	return err
}

// addDefaults gives the classes of a node that is not empty their default conclusions.
func (c *classification) addDefaults(ctx context.Context, node *engine.Node) error {
	for i, class := range node.Classes {
		concept := dl.NamedConcept(class, dl.Pos{})
		q := c.theory.ask(refute(suppose(concept)))
		if defaults := c.module(q, setting{}).ofForm(subTyp); len(defaults) == 0 {
			continue
		}
		d, err := c.describe(ctx, c.semantics, concept)
		// Under minimal entailment one class may be unable to coexist with the ranked concepts, which is no fault of the rest.
		if _, alone := errors.AsType[*engine.Inconsistent](err); err != nil && !alone {
			return err
		}
		if d.byDefault == nil {
			continue
		}
		if node.Typically == nil {
			node.Typically = make([][]dl.Concept, len(node.Classes))
		}
		node.Typically[i] = d.byDefault
	}
	return nil
}

func (c *classification) below(sub, super int32) bool {
	_, found := slices.BinarySearch(c.supers[sub], super)
	return found
}

func (c *classification) taxonomy() engine.Taxonomy {
	members := [][]int32{thingNode: nil, nothingNode: nil}
	nodeOf := make([]int32, len(c.classes))
	for i, supers := range c.supers {
		index := int32(i)
		first := slices.IndexFunc(supers, func(super int32) bool { return c.below(super, index) })
		switch {
		case supers == nil:
			nodeOf[i] = nothingNode
		case supers[first] < index || i == 0:
			nodeOf[i] = nodeOf[supers[first]]
		default:
			nodeOf[i] = int32(len(members))
			members = append(members, nil)
		}
		members[nodeOf[i]] = append(members[nodeOf[i]], index)
	}
	nodes := mapped(members, c.node)
	nodes[nothingNode].Classes = append(nodes[nothingNode].Classes, dl.OWLNothing)
	slices.Sort(nodes[nothingNode].Classes)
	for i := nothingNode + 1; i < len(nodes); i++ {
		parents := mapped(c.parents(members[i][0]), func(index int32) int32 { return nodeOf[index] })
		slices.Sort(parents)
		nodes[i].Parents = slices.Compact(parents)
	}
	return engine.Taxonomy{Nodes: nodes}
}

func (c *classification) node(members []int32) engine.Node {
	name := func(index int32) dl.Name { return c.classes[index] }
	node := engine.Node{Classes: mapped(members, name)}
	slices.Sort(node.Classes)
	return node
}

// parents returns the classes directly above one: its edges in the transitive reduction.
func (c *classification) parents(index int32) []int32 {
	above := slices.DeleteFunc(slices.Clone(c.supers[index]), func(super int32) bool { return c.below(super, index) })
	var parents []int32
	for _, super := range above {
		between := func(other int32) bool { return len(c.supers[other]) > len(c.supers[super]) && c.below(other, super) }
		if !slices.ContainsFunc(above, between) {
			parents = append(parents, super)
		}
	}
	return parents
}
