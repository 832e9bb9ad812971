package expressive

import (
	"slices"
)

// A node is a type, with a successor for each ∃ in it. Nodes are shared, and may form cycles, as in global caching
// (Goré and Nguyen 2007). The model that they stand for is their unravelling into a tree.
type node struct {
	atoms []atom // sorted
	state nodeState
	edges []edge
	// dependents are the nodes that have it as a successor.
	dependents []*node
	// steps remembers what its universals give over an edge by each role.
	steps map[role][]atomStep

	audited bool
	// agreesWith is the world with whose individuals all that it leads to is known to agree.
	agreesWith *world
}

type nodeState uint8

const (
	// unexpanded is a node whose successors are still to be found, or have since been put in doubt.
	unexpanded nodeState = iota
	// expanded is also a node that is being expanded: a cycle back to it is taken to succeed until it fails.
	expanded
	refuted
)

// An edge leads to some distinct successors of one type.
type edge struct {
	successor
	to     *node
	copies int
}

// A successor is what some ∃ ask of one element.
type successor struct {
	// demands are those atoms, and roles their roles.
	demands []atom
	roles   []role
	// fillers are theirs, and those that keep it from counting towards some limits.
	fillers []atom
}

type atomStep struct{ from, to atom }

// A lesson is a clause that a node breaks.
type lesson struct{ because, needs []atom }

func (n *node) has(a atom) bool { return contains(n.atoms, a) }

// forgetNodes drops the types found so far. What was learnt stays.
func (t *Theory) forgetNodes() {
	if len(t.byType) > 0 {
		t.byRequest, t.byType, t.world = map[string][]*node{}, map[string]*node{}, nil
	}
}

// satisfy returns the root of a model in which one element has some atoms, or nil if there is none.
func (t *Theory) satisfy(atoms ...atom) *node {
	for {
		given := sortedSet(append(t.individualsExist(), atoms...))
		root, _ := t.find(request{given: given})
		t.solvedAtoms = atom(len(t.atoms))
		switch {
		case t.halted:
			return &node{atoms: given}
		case root == nil:
			return nil
		case t.individualsAgree(root):
			t.audit(root)
			return root
		}
	}
}

// find returns an expanded node for a request, or else some reasons why there is none.
func (t *Theory) find(r request) (*node, []refutation) {
	key := keyOf(r.given)
	for t.spend(mapCost + len(r.given)) {
		n := t.known(key, r)
		if n == nil {
			atoms, failures := t.findType(r)
			if atoms == nil || t.halted {
				return nil, failures
			}
			n = t.nodeOf(atoms)
			t.byRequest[key] = append(t.byRequest[key], n)
		}
		if n.state == unexpanded {
			t.expand(n)
		}
		if n.state == expanded {
			return n, nil
		}
	}
	return nil, nil
}

// known returns a node that was found for the same given atoms, and that suits the predecessor, or nil.
func (t *Theory) known(key string, r request) *node {
	nodes := slices.DeleteFunc(t.byRequest[key], func(n *node) bool { return n.state == refuted })
	t.byRequest[key] = nodes
	for _, n := range nodes {
		suits := !slices.ContainsFunc(r.roles, func(edge role) bool {
			steps := t.stepsOf(n, edge.inverse())
			t.spend(len(steps))
			return slices.ContainsFunc(steps, func(s atomStep) bool { return !r.predecessor.has(s.to) })
		})
		if suits {
			return n
		}
	}
	return nil
}

func (t *Theory) nodeOf(atoms []atom) *node {
	key := keyOf(atoms)
	t.spend(mapCost + 2*len(atoms))
	if t.byType[key] == nil {
		t.byType[key] = &node{atoms: atoms}
	}
	return t.byType[key]
}

// stepsOf returns what a node gives the element at the other end of an edge.
func (t *Theory) stepsOf(n *node, edge role) []atomStep {
	steps, known := n.steps[edge]
	if known {
		return steps
	}
	t.spend(len(n.atoms))
	for _, a := range n.atoms {
		if t.atoms[a].kind > atomGlobal {
			continue
		}
		if to := t.step(a, edge); to > topAtom {
			steps = append(steps, atomStep{a, to})
		}
	}
	if n.steps == nil {
		n.steps = map[role][]atomStep{}
	}
	n.steps[edge] = steps
	return steps
}

// ofKind returns a node's atoms of one kind.
func (t *Theory) ofKind(n *node, kind atomKind) (atoms []atom) {
	for _, a := range n.atoms {
		if t.atoms[a].kind == kind {
			atoms = append(atoms, a)
		}
	}
	return atoms
}

// expand finds the successors of a node, or refutes it. It goes on after a failure, to learn all that it can at once.
func (t *Theory) expand(n *node) {
	n.state, n.edges = expanded, nil
	lessons := t.checkValues(n)
	free, groups := t.groupByLimits(t.ofKind(n, atomAtLeast), t.ofKind(n, atomAtMost))
	for _, demand := range free {
		s := t.with(successor{}, demand)
		to, failures := t.findSuccessor(n, s)
		n.edges = append(n.edges, edge{s, to, t.atoms[demand].n})
		lessons = append(lessons, failures...)
	}
	for _, g := range groups {
		edges, failures := t.merge(n, g)
		n.edges = append(n.edges, edges...)
		lessons = append(lessons, failures...)
	}
	if len(lessons) == 0 && !t.halted {
		for _, e := range n.edges {
			e.to.dependents = append(e.to.dependents, n)
		}
		return
	}
	for _, l := range lessons {
		t.learn(l.because, l.needs...)
	}
	t.refute(n)
}

// refute drops a node, and has all that relied on it expanded again when they are next used.
func (t *Theory) refute(n *node) {
	n.state = refuted
	delete(t.byType, keyOf(n.atoms))
	for pending := n.dependents; len(pending) > 0; {
		dependent := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if dependent.state == expanded && slices.ContainsFunc(dependent.edges, func(e edge) bool { return e.to != nil && e.to.state != expanded }) {
			dependent.state = unexpanded
			pending = append(pending, dependent.dependents...)
			dependent.dependents = nil
		}
	}
	n.edges, n.dependents = nil, nil
}

// with returns a successor that meets one more demand.
func (t *Theory) with(s successor, demand atom) successor {
	info := t.atoms[demand]
	return successor{append(slices.Clip(s.demands), demand), append(slices.Clip(s.roles), info.role), append(slices.Clip(s.fillers), info.filler)}
}

// findSuccessor returns the node of a successor, or else lessons for its predecessor.
func (t *Theory) findSuccessor(n *node, s successor) (*node, []lesson) {
	if t.disjointPair(s.roles) != nil {
		return nil, []lesson{{because: s.demands}}
	}
	given := slices.Clone(s.fillers)
	var steps []atomStep
	for _, edge := range s.roles {
		steps = append(steps, t.stepsOf(n, edge)...)
	}
	for _, step := range steps {
		given = append(given, step.to)
	}
	found, failures := t.find(request{sortedSet(given), n, s.roles})
	lessons := make([]lesson, len(failures))
	for i, failure := range failures {
		lessons[i] = lesson{slices.Clone(s.demands), failure.lacks}
		for _, needed := range failure.needs {
			if from := slices.IndexFunc(steps, func(step atomStep) bool { return step.to == needed }); from >= 0 && !slices.Contains(s.fillers, needed) {
				lessons[i].because = append(lessons[i].because, steps[from].from)
			}
		}
	}
	return found, lessons
}

// disjointPair returns a pair of disjoint roles that a link by all of some roles would have, or nil.
func (t *Theory) disjointPair(roles []role) *rolePair {
	for i, pair := range t.disjointRoles {
		if t.roles.anyWithin(roles, pair.first) && t.roles.anyWithin(roles, pair.second) {
			return &t.disjointRoles[i]
		}
	}
	return nil
}
