// Package hierarchy is the order on the contexts of a CKR: the two relations of
// Bozzato, Eiter and Kiesel, "Reasoning on multi-relational contextual hierarchies
// via answer set programming with algebraic measures" (2021), each taken as transitive.
package hierarchy

import (
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
)

// A Context is the number of a context.
type Context int32

// A Relation is a way in which one context lies below another.
type Relation uint8

// The relations. They are the paper's coverage and time.
const (
	Within Relation = iota
	After
)

// Other returns the relation that r is not.
func (r Relation) Other() Relation { return 1 - r }

func (r Relation) String() string { return [...]string{"within", "after"}[r] }

// An Edge says that one context lies directly below another.
type Edge struct {
	Lower, Upper Context
	Relation     Relation
}

// A Hierarchy has no cycle. It is only read.
type Hierarchy struct {
	edges []Edge
	// upwards and downwards list the edges at each context, by their places in edges.
	upwards, downwards graph.Lists[int]
	// above has, for each relation and context, the contexts above it in ascending order.
	above [2][][]Context
	// ancestors has those above it by any mix of the relations.
	ancestors [][]Context
	// places has two topological orders, which are as unlike as a depth-first search can make them.
	places [2][]int32
}

// New orders the contexts that are numbered below size. If the edges have a
// cycle, it returns their places in the list instead, each followed by the one above it.
func New(size int, edges []Edge) (h *Hierarchy, cycle []int) {
	listBy := func(end func(Edge) Context) graph.Lists[int] {
		return graph.NewLists(size, func(yield func(Context, int)) {
			for i, e := range edges {
				yield(end(e), i)
			}
		})
	}
	h = &Hierarchy{
		edges:     edges,
		upwards:   listBy(func(e Edge) Context { return e.Lower }),
		downwards: listBy(func(e Edge) Context { return e.Upper }),
		above:     [2][][]Context{make([][]Context, size), make([][]Context, size)},
		ancestors: make([][]Context, size),
	}
	closing := &closing{Hierarchy: h, entered: make([]bool, size), done: make([]bool, size)}
	for c := range Context(size) {
		if cycle := closing.visit(c); cycle != nil {
			return nil, cycle
		}
	}
	h.places = [2][]int32{h.sorted(false), h.sorted(true)}
	return h, nil
}

// closing is the depth-first search that makes the relations transitive.
type closing struct {
	*Hierarchy
	entered, done []bool
	path          []int
}

func (s *closing) visit(c Context) (cycle []int) {
	if s.done[c] {
		return nil
	}
	if s.entered[c] {
		start := slices.IndexFunc(s.path, func(i int) bool { return s.edges[i].Lower == c })
		return s.path[start:]
	}
	s.entered[c] = true
	for _, i := range s.upwards.Of(int32(c)) {
		e := s.edges[i]
		s.path = append(s.path, i)
		if cycle := s.visit(e.Upper); cycle != nil {
			return cycle
		}
		s.path = s.path[:len(s.path)-1]
		above := s.above[e.Relation]
		above[c] = union(above[c], above[e.Upper], e.Upper)
		s.ancestors[c] = union(s.ancestors[c], s.ancestors[e.Upper], e.Upper)
	}
	s.done[c] = true
	return nil
}

func union(one, other []Context, more Context) []Context {
	all := slices.Concat(one, other, []Context{more})
	slices.Sort(all)
	return slices.Compact(all)
}

// sorted numbers the contexts so that each comes after all that lie below it.
func (h *Hierarchy) sorted(backwards bool) []int32 {
	places := make([]int32, len(h.ancestors))
	last := int32(0)
	nth := func(i, n int) int {
		if backwards {
			return n - 1 - i
		}
		return i
	}
	var visit func(Context)
	visit = func(c Context) {
		if places[c] != 0 {
			return
		}
		below := h.downwards.Of(int32(c))
		for i := range below {
			visit(h.edges[below[nth(i, len(below))]].Lower)
		}
		last++
		places[c] = last
	}
	for i := range places {
		if c := nth(i, len(places)); len(h.ancestors[c]) == 0 {
			visit(Context(c))
		}
	}
	return places
}

// Above returns the contexts above c by one relation, in a list that must not be changed.
func (h *Hierarchy) Above(c Context, r Relation) []Context { return h.above[r][c] }

// Ancestors returns the contexts above c by any mix of the relations, in a list that must not be changed.
func (h *Hierarchy) Ancestors(c Context) []Context { return h.ancestors[c] }

// Below reports whether one context lies below another by a relation.
func (h *Hierarchy) Below(lower, upper Context, r Relation) bool {
	_, found := slices.BinarySearch(h.above[r][lower], upper)
	return found
}

// Lowest returns those of the contexts that have none of the others below them by a relation.
func (h *Hierarchy) Lowest(contexts []Context, r Relation) []Context {
	return slices.DeleteFunc(slices.Clone(contexts), func(upper Context) bool {
		return slices.ContainsFunc(contexts, func(lower Context) bool { return h.Below(lower, upper, r) })
	})
}

// Place returns where a context stands in the first or the second of two orders, in both of which the lower come first.
func (h *Hierarchy) Place(order int, c Context) int32 { return h.places[order][c] }

// Between returns the edges on the paths from a context up to any of some others.
func (h *Hierarchy) Between(lower Context, uppers []Context) (edges []Edge) {
	leads := graph.ReachBy(h.downwards, uppers, func(stack []Context, i int) []Context { return append(stack, h.edges[i].Lower) })
	for _, c := range append([]Context{lower}, h.ancestors[lower]...) {
		for _, i := range h.upwards.Of(int32(c)) {
			if leads[h.edges[i].Upper] {
				edges = append(edges, h.edges[i])
			}
		}
	}
	return edges
}
