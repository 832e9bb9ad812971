package rdfs

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/multipref/multipref/internal/read/rdf"
)

// A defaultSet is a set of defaults, one bit each.
type defaultSet string

func (s defaultSet) has(defaultID int32) bool { return s[defaultID/8]>>(defaultID%8)&1 != 0 }

// A pathGraph has a path from one term to another just when the strict closure
// and the defaults do, over triples of any predicate, but for the disjointness
// of empty terms.
//
// The closure may be quadratic in size, so it is not built. The vertices are the
// terms, followed by layers of the network's nodes through which one derived
// triple becomes a path.
type pathGraph struct {
	*ranking
	ranks []level
	facts *facts
}

// The layers of a pathGraph.
const (
	upward      = iota // from a term up to one side of a disjointness
	downward           // from its other side down to a term
	subjectType        // from a triple's predicate up to a domain
	objectType         // or to a range
	layers
)

func (g pathGraph) vertex(layer int32, x node) int32 {
	return int32(len(g.facts.meanings)) + layer*g.size() + x
}

func (g pathGraph) edges() *table[int32] {
	return newTable(int(g.vertex(layers, 0)), func(yield func(from, to int32) bool) {
		// newTable never stops early.
		link := func(from, to int32) { yield(from, to) }
		g.dataEdges(link)
		for _, s := range g.statements {
			if !s.relation.disjointness() {
				link(int32(s.s), int32(s.o))
			}
		}
		for x := range g.size() {
			g.disjointnessEdges(x, link)
			if g.keys[x].sort == property {
				g.typingEdges(x, link)
			}
		}
	})
}

func (g pathGraph) dataEdges(link func(from, to int32)) {
	for _, at := range g.facts.data {
		t := g.facts.graph.Triples[at]
		link(int32(t.S), int32(t.O))
		if t.P == rdf.Type {
			continue
		}
		if p := g.find(t.P, property); len(g.up.row(p)) > 0 {
			link(int32(t.S), g.vertex(subjectType, p))
			link(int32(t.O), g.vertex(objectType, p))
		}
	}
}

func (g pathGraph) disjointnessEdges(x node, link func(from, to int32)) {
	if k := g.keys[x]; k.sort <= property && g.ranks[x] != infinite {
		link(int32(k.term), g.vertex(upward, x))
		link(g.vertex(downward, x), int32(k.term))
	}
	for _, e := range g.up.row(x) {
		if e.defaultID == noDefault {
			link(g.vertex(upward, x), g.vertex(upward, e.to))
			link(g.vertex(downward, e.to), g.vertex(downward, x))
		}
	}
	for _, e := range g.disjointEdges.row(x) {
		link(g.vertex(upward, x), g.vertex(downward, e.to))
	}
}

func (g pathGraph) typingEdges(p node, link func(from, to int32)) {
	for _, e := range g.up.row(p) {
		switch s := g.statements[e.statement]; s.relation {
		case subProperty:
			link(g.vertex(subjectType, p), g.vertex(subjectType, e.to))
			link(g.vertex(objectType, p), g.vertex(objectType, e.to))
		case hasDomain:
			link(g.vertex(subjectType, p), int32(s.o))
		case hasRange:
			link(g.vertex(objectType, p), int32(s.o))
		}
	}
}

// reachingDefaults returns, for each node, the defaults whose object is its term or has a path to it.
// It sends 64 defaults at a time, as the bits of a word, through the graph's components.
func reachingDefaults(ctx context.Context, r *ranking, ranks []level, f *facts) ([]defaultSet, error) {
	objects := make([]int32, len(r.defaults)) // rdf.None, which has no edges, stands in for the unused first entry
	for defaultID := 1; defaultID < len(objects); defaultID++ {
		objects[defaultID] = int32(r.defaultAt(int32(defaultID)).o)
	}
	edges := pathGraph{r, ranks, f}.edges()
	component, order := components(edges, objects)
	sets, words := make([][]byte, r.size()), make([]uint64, len(order)+1)
	for batch := range slices.Chunk(objects, 64) {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		clear(words)
		for i, object := range batch {
			words[component[object]] |= 1 << i
		}
		for _, v := range slices.Backward(order) {
			if word := words[component[v]]; word != 0 {
				for _, w := range edges.row(v) {
					words[component[w]] |= word
				}
			}
		}
		for x, k := range r.keys {
			sets[x] = binary.LittleEndian.AppendUint64(sets[x], words[component[k.term]])
		}
	}
	reaching := make([]defaultSet, len(sets))
	for x, set := range sets {
		reaching[x] = defaultSet(set)
	}
	return reaching, nil
}

// components numbers from 1 the strongly connected components that the roots
// reach, by Tarjan's algorithm (1972) without recursion. Its order lists their
// vertices, each component after all those that it has an edge to.
func components(edges *table[int32], roots []int32) (component, order []int32) {
	type frame struct{ vertex, next, number int32 }
	component = make([]int32, edges.rows())
	low := make([]int32, edges.rows()) // 0 until visited
	var calls []frame
	var open []int32
	var visited, closed int32
	visit := func(v int32) {
		visited++
		low[v] = visited
		calls = append(calls, frame{v, 0, visited})
		open = append(open, v)
	}
	for _, root := range roots {
		if low[root] == 0 {
			visit(root)
		}
		for len(calls) > 0 {
			top := &calls[len(calls)-1]
			v := top.vertex
			if row := edges.row(v); int(top.next) < len(row) {
				w := row[top.next]
				if low[w] == 0 {
					visit(w)
					continue
				}
				top.next++
				if component[w] == 0 {
					low[v] = min(low[v], low[w])
				}
				continue
			}
			if low[v] == top.number {
				closed++
				for component[v] == 0 {
					w := open[len(open)-1]
					open = open[:len(open)-1]
					component[w] = closed
					order = append(order, w)
				}
			}
			calls = calls[:len(calls)-1]
		}
	}
	return component, order
}
