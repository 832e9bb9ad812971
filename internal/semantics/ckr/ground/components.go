package ground

import (
	"encoding/binary"
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
)

// A component is a set of individuals that no context links to any other. It is named by the first of them.
//
// Every rule joins individuals along roles or equalities, so what follows about a component follows from its own
// assertions. This is the partition of an ABox of Guo and Heflin (2006).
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
	// An axiom P ⊑ ∃Q.{a} links a to whoever is a P. So all who may come to be one share a component with
	// all such a. It is valued, or none; leadsToValue has the predicates that put an individual there.
	valued       component
	leadsToValue predicateSet
	// twin gives for each component the first one of which just the same is asserted, but for the names.
	// Only one of each kind has to be reasoned about, as in the abstraction of Glimm and others (2014).
	twin []component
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
	c.findTwins()
	return c
}

func (c *components) divide(axioms *axiomIndex) graph.Partition {
	partition := graph.NewPartition(len(c.of))
	var valuing []normal.Predicate
	for _, a := range c.program.Axioms {
		switch a.Form {
		case normal.Triple, normal.Same:
			partition.Join(int32(a.A), int32(a.B))
		case normal.HasValue:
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

func (c *components) findTwins() {
	c.twin = make([]component, len(c.of))
	places := make([]int32, len(c.of))
	first := map[string]component{}
	var key []byte
	for _, k := range c.all {
		c.twin[k] = k
		if k == c.valued {
			continue // the axioms name some of its members
		}
		for place, who := range c.members.Of(int32(k)) {
			places[who] = int32(place)
		}
		key = key[:0]
		for _, a := range c.assertions.Of(int32(k)) {
			second := int32(a.B)
			if a.Form == normal.Triple || a.Form == normal.Same {
				second = places[a.B]
			}
			key = appendNumbers(key, int32(a.Section()), int32(predicateOf(a)), places[a.A], second)
		}
		if twin, found := first[string(key)]; found {
			c.twin[k] = twin
		} else {
			first[string(key)] = k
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

// Twin returns the first individual that is to its component what who is to its own.
// A goal that names no individual holds of both or of neither.
func (r *Repository) Twin(who normal.Individual) normal.Individual {
	c := r.components
	k := c.of[who]
	if c.twin[k] == k {
		return who
	}
	place, _ := slices.BinarySearch(c.members.Of(int32(k)), who)
	return c.members.Of(int32(c.twin[k]))[place]
}
