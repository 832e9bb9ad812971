package rdfs

import (
	"sync"

	"github.com/multipref/multipref/internal/read/rdf"
)

// A sort is the capacity in which a term is a node. One term may have several.
type sort uint8

const (
	class sort = iota
	property
	// The classes above domains, and those above ranges, are copied, and a
	// property leads into the copies. Properties with disjoint domains are
	// then disjoint by the same search as any others, and a domain never
	// clashes with a range.
	inDomain
	inRange
)

func (s sort) below() relation    { return [...]relation{subClass, subProperty}[s] }
func (s sort) typical() relation  { return [...]relation{typicalClass, typicalProperty}[s] }
func (s sort) disjoint() relation { return [...]relation{disjointClass, disjointProperty}[s] }

type key struct {
	term rdf.Term
	sort sort
}

// A node is a key's number in a network.
type node = int32

const noNode node = -1

// An edge leads up or down the hierarchy, or to a disjoint node.
type edge struct {
	to        node
	statement int32
	// defaultID is the number of the default that the edge stands for, or noDefault.
	defaultID int32
}

const noDefault = 0

// A network is a schema as a directed graph: an inheritance network.
type network struct {
	statements []statement
	// defaults[defaultID] indexes statements. The first entry is unused.
	defaults []int32

	keys  []key
	nodes map[uint64]node

	up, disjointEdges *table[edge]
	down              func() *table[edge]

	searches sync.Pool
}

func (k key) packed() uint64 { return uint64(k.term)<<2 | uint64(k.sort) }

// find returns the node of a term, or noNode.
func (n *network) find(term rdf.Term, s sort) node {
	if found, ok := n.nodes[key{term, s}.packed()]; ok {
		return found
	}
	return noNode
}

func (n *network) intern(k key) node {
	found, ok := n.nodes[k.packed()]
	if !ok {
		found = node(len(n.keys))
		n.nodes[k.packed()] = found
		n.keys = append(n.keys, k)
	}
	return found
}

func (n *network) size() node { return node(len(n.keys)) }

// defaultAt returns a default by its number.
func (n *network) defaultAt(defaultID int32) statement { return n.statements[n.defaults[defaultID]] }

func (n *network) subject(d statement) node { return n.find(d.s, d.relation.sort()) }

type arc struct {
	from node
	edge
}

func (n *network) tabulate(arcs []arc) *table[edge] {
	return newTable(len(n.keys), func(yield func(node, edge) bool) {
		for _, a := range arcs {
			if !yield(a.from, a.edge) {
				return
			}
		}
	})
}

// newNetwork builds the network of a schema. The classes and properties that only data uses are nodes too.
func newNetwork(schema []statement, used []use) *network {
	n := &network{statements: schema, defaults: []int32{-1}, nodes: map[uint64]node{}}
	for _, u := range used {
		n.intern(u.key)
	}
	var up, disjointEdges []arc
	for i, s := range schema {
		from, target := n.intern(key{s.s, s.relation.sort()}), key{s.o, s.relation.sort()}
		if s.relation == hasDomain || s.relation == hasRange {
			n.intern(key{s.o, class})
			target.sort = inDomain
			if s.relation == hasRange {
				target.sort = inRange
			}
		}
		e := edge{to: n.intern(target), statement: int32(i)}
		if s.relation.defeasible() {
			e.defaultID = int32(len(n.defaults))
			n.defaults = append(n.defaults, int32(i))
		}
		if s.relation.disjointness() {
			disjointEdges = append(disjointEdges, arc{from, e}, arc{e.to, edge{to: from, statement: e.statement}})
		} else {
			up = append(up, arc{from, e})
		}
	}
	up, disjointEdges = n.copyClasses(up, disjointEdges)
	n.up, n.disjointEdges = n.tabulate(up), n.tabulate(disjointEdges)
	n.down = sync.OnceValue(n.reversed)
	return n
}

// copyClasses gives each copy of a class the edges of the original, and so copies its superclasses too.
func (n *network) copyClasses(up, disjointEdges []arc) (allUp, allDisjoint []arc) {
	originalUp, originalDisjoint := n.tabulate(up), n.tabulate(disjointEdges)
	for x := node(0); x < n.size(); x++ {
		if k := n.keys[x]; k.sort >= inDomain {
			for _, e := range originalUp.row(n.find(k.term, class)) {
				e.to = n.intern(key{n.keys[e.to].term, k.sort})
				up = append(up, arc{x, e})
			}
		}
	}
	for x, k := range n.keys {
		if k.sort >= inDomain {
			for _, e := range originalDisjoint.row(n.find(k.term, class)) {
				e.to = n.find(n.keys[e.to].term, k.sort)
				if e.to != noNode {
					disjointEdges = append(disjointEdges, arc{node(x), e})
				}
			}
		}
	}
	return up, disjointEdges
}

func (n *network) reversed() *table[edge] {
	return newTable(len(n.keys), func(yield func(node, edge) bool) {
		for from := range n.size() {
			for _, e := range n.up.row(from) {
				if !yield(e.to, edge{from, e.statement, e.defaultID}) {
					return
				}
			}
		}
	})
}
