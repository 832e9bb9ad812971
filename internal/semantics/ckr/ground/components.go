package ground

import (
	"encoding/binary"
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
)

// A component is a set of individuals that share no conflict with any other. It is named by the first of them.
//
// Every rule joins individuals along roles or equalities, so they can be divided by those, as in the partition of an ABox
// of Guo and Heflin (2006). A role that cannot lead to a clash is left out of that, and followed only for the goals that it leads to.
type component = individual

// components divides the individuals.
type components struct {
	program *normal.Program
	of      []component // by individual
	all     []component
	members graph.Lists[individual]
	// assertions has those about each component, and sections the sections that they are in.
	assertions graph.Lists[*normal.Axiom]
	sections   graph.Lists[normal.Section]
	// bridges has the role assertions between each component and others.
	bridges graph.Lists[*normal.Axiom]
	// An axiom P ⊑ ∃Q.{a} links a to whoever is a P. So all who may come to be one share a component with
	// all such a. It is valued, or none; leadsToValue has the predicates that put an individual there.
	valued       component
	leadsToValue predicateSet
}

func newComponents(program *normal.Program, axioms *axiomIndex) *components {
	size := len(program.Names)
	c := &components{program: program, of: make([]component, size), valued: none}
	partition := c.divide(axioms)
	for who := range individual(size) {
		c.of[who] = component(partition.Find(int32(who)))
		if c.of[who] == who {
			c.all = append(c.all, who)
		}
	}
	if c.valued != none {
		c.valued = c.of[c.valued]
	}
	c.members = graph.NewLists(size, func(yield func(component, individual)) {
		for who, k := range c.of {
			yield(k, individual(who))
		}
	})
	c.assertions = graph.NewLists(size, func(yield func(component, *normal.Axiom)) {
		for i := range program.Axioms {
			if a := &program.Axioms[i]; isAssertion(a) {
				yield(c.of[a.A], a)
			}
		}
	})
	c.sections = graph.NewLists(size, c.eachSection)
	c.bridges = graph.NewLists(size, func(yield func(component, *normal.Axiom)) {
		for i := range program.Axioms {
			if a := &program.Axioms[i]; a.Form == normal.Triple && c.of[a.A] != c.of[a.B] {
				yield(c.of[a.A], a)
				yield(c.of[a.B], a)
			}
		}
	})
	return c
}

func (c *components) divide(axioms *axiomIndex) graph.Partition {
	partition := graph.NewPartition(len(c.of))
	var valuing []normal.Predicate
	for _, a := range c.program.Axioms {
		if a.Form == normal.HasValue {
			valuing = append(valuing, a.Predicates[0])
			if c.valued == none {
				c.valued = a.A
			}
			partition.Join(int32(c.valued), int32(a.A))
		}
	}
	c.leadsToValue = axioms.leadingTo(valuing...)
	for _, who := range c.having(c.leadsToValue) {
		partition.Join(int32(c.valued), int32(who))
	}
	joining := axioms.leadingTo(append(valuing, normal.Bottom, normal.Equal, normal.IsContext, normal.HasModule)...)
	for _, a := range c.program.Axioms {
		if a.Form == normal.Same || a.Form == normal.Triple && joining.has(a.Predicates[0]) {
			partition.Join(int32(a.A), int32(a.B))
		}
	}
	return partition
}

// having returns the individuals of whom one of some predicates is asserted, perhaps more than once.
func (c *components) having(predicates predicateSet) (individuals []individual) {
	if predicates.has(normal.Top) {
		for who := range individual(len(c.of)) {
			individuals = append(individuals, who)
		}
		return individuals
	}
	for i := range c.program.Axioms {
		if a := &c.program.Axioms[i]; isAssertion(a) && predicates.has(predicateOf(a)) {
			individuals = append(individuals, a.A)
		}
	}
	return individuals
}

func (c *components) eachSection(yield func(component, normal.Section)) {
	lastIn := slices.Repeat([]component{none}, c.program.Sections())
	for _, k := range c.all {
		for _, a := range c.assertions.Of(int32(k)) {
			if lastIn[a.Section()] != k {
				lastIn[a.Section()] = k
				yield(k, a.Section())
			}
		}
	}
}

func appendNumbers[N ~int32](key []byte, numbers ...N) []byte {
	for _, n := range numbers {
		key = binary.AppendVarint(key, int64(n))
	}
	return key
}

// around returns the components of some individuals, in ascending order.
func (c *components) around(individuals []individual) []component {
	found := make([]component, len(individuals))
	for i, who := range individuals {
		found[i] = c.of[who]
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// size returns the number of individuals in some components.
func (c *components) size(some []component) (size int) {
	for _, k := range some {
		size += len(c.members.Of(int32(k)))
	}
	return size
}

// askedBy returns the program's predicates that a goal asks for. What it supposes matters only where it leads to a clash.
func (r *Repository) askedBy(goal *normal.Goal) (asked []normal.Predicate) {
	goal.Walk(func(part *normal.Goal, supposed bool) {
		asks := part.Operator == normal.Member || part.Operator == normal.Related || part.Operator == normal.Some
		if predicate := uninverted(part.Predicate); asks && !supposed && int(predicate) < len(r.program.Symbols) {
			asked = append(asked, predicate)
		}
	})
	return asked
}
