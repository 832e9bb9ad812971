package rdfs

import (
	"math"
	"slices"
)

// A level is the rank of a default or of a node.
type level = int32

const (
	absent   level = -1
	infinite level = math.MaxInt32 - 1
	always   level = math.MaxInt32 // the level of strict edges
)

// A levelFilter is the part of a network that has the defaults from some level up.
type levelFilter struct {
	levels   []level // by defaultID
	minLevel level
}

func (v levelFilter) has(e edge) bool { return v.levels[e.defaultID] >= v.minLevel }

// A search is a breadth-first search in a network, which keeps its memory from one start to the next.
type search struct {
	*network
	// found lists the nodes in the order of their distance.
	found []node
	marks []uint32 // a node is found when its mark is epoch
	epoch uint32
	// back leads from a found node to the one that it was found from, or to noNode.
	back []edge
}

// noEdge is the edge back from a node that the search starts at.
var noEdge = edge{to: noNode, statement: -1}

// search returns a search to be handed back with release.
func (n *network) search() *search {
	if s, ok := n.searches.Get().(*search); ok {
		return s
	}
	return &search{network: n, marks: make([]uint32, n.size()), back: make([]edge, n.size())}
}

func (s *search) release() { s.searches.Put(s) }

// from starts afresh at the given nodes, of which it ignores noNode.
func (s *search) from(sources ...node) *search {
	s.epoch++
	if s.epoch == 0 {
		clear(s.marks)
		s.epoch++
	}
	s.found = s.found[:0]
	for _, x := range sources {
		if x != noNode {
			s.add(x, noEdge)
		}
	}
	return s
}

// fromNeighbours starts one edge away from x, so that x itself is found only on a cycle.
func (s *search) fromNeighbours(x node, edges *table[edge], v levelFilter) *search {
	s.from()
	if x != noNode {
		s.follow(edges.row(x), noNode, v)
	}
	return s
}

func (s *search) has(x node) bool { return x != noNode && s.marks[x] == s.epoch }

func (s *search) add(x node, back edge) {
	if s.marks[x] != s.epoch {
		s.marks[x], s.back[x] = s.epoch, back
		s.found = append(s.found, x)
	}
}

func (s *search) follow(edges []edge, from node, v levelFilter) {
	for _, e := range edges {
		if s.marks[e.to] != s.epoch && v.has(e) {
			s.add(e.to, edge{from, e.statement, e.defaultID})
		}
	}
}

// until returns the nearest node that is a goal, or noNode.
func (s *search) until(edges *table[edge], v levelFilter, goal func(node) bool) node {
	for i := 0; i < len(s.found); i++ {
		x := s.found[i]
		if goal(x) {
			return x
		}
		s.follow(edges.row(x), x, v)
	}
	return noNode
}

// all finds and returns every node that can be reached.
func (s *search) all(edges *table[edge], v levelFilter) []node {
	for i := 0; i < len(s.found); i++ {
		s.follow(edges.row(s.found[i]), s.found[i], v)
	}
	return s.found
}

// clash searches upwards for the nearest two nodes that are stated to be disjoint.
func (s *search) clash(v levelFilter) (pair arc, ok bool) { return s.clashWith(s, v) }

// clashWith searches upwards for a node that is stated to be disjoint from one that the other search has found.
func (s *search) clashWith(other *search, v levelFilter) (pair arc, ok bool) {
	if len(s.disjointEdges.items) == 0 {
		return arc{}, false
	}
	for i := 0; i < len(s.found); i++ {
		x := s.found[i]
		for _, e := range s.disjointEdges.row(x) {
			if other.has(e.to) {
				return arc{x, e}, true
			}
		}
		s.follow(s.up.row(x), x, v)
	}
	return arc{}, false
}

// path returns the statements by which a node was found, in order, and the first node of that path.
func (s *search) path(x node) (path []statement, first node) {
	for ; x != noNode; x = s.back[x].to {
		first = x
		if s.back[x] != noEdge {
			path = append(path, s.statements[s.back[x].statement])
		}
	}
	slices.Reverse(path)
	return path, first
}

// clashProof returns the statements of a clash that this search found with the other, or with itself.
func (s *search) clashProof(pair arc, other *search) []statement {
	left, _ := s.path(pair.from)
	right, _ := other.path(pair.to)
	return distinct(slices.Concat(left, right, s.statements[pair.statement:pair.statement+1]))
}

// distinct removes repetitions and keeps the order.
func distinct(statements []statement) []statement {
	seen := make(map[statement]bool, len(statements))
	return slices.DeleteFunc(statements, func(s statement) bool {
		repeated := seen[s]
		seen[s] = true
		return repeated
	})
}
