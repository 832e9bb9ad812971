package expressive

import (
	"slices"

	"github.com/multipref/multipref/dl"
)

// The tableau counts only the successors of an element, and takes every successor to be an element of its own. That is
// all there is to it inside the logic. Outside, a model is still mostly a true one, and the audit finds where it may not be.

// doubt notes that an answer may be wrong for want of a statement.
func (t *Theory) doubt(statement *dl.Statement) {
	if !slices.Contains(t.doubts, statement) {
		t.doubts = append(t.doubts, statement)
	}
}

// Doubts returns the statements that some model found so far may not satisfy. If there are none, all answers were exact.
// A construct of a question is listed as a statement that stands in no file.
func (t *Theory) Doubts() []*dl.Statement { return slices.Clone(t.doubts) }

// audit checks the nodes of a model that it has not seen before.
func (t *Theory) audit(root *node) {
	fresh := t.visit(root, func(n *node) bool {
		was := n.audited
		n.audited = true
		return !was
	})
	for _, n := range fresh {
		for _, p := range t.premises {
			if n.has(p.atom) && (!p.namedOnly || len(t.ofKind(n, atomIndividual)) > 0) {
				t.doubt(p.statement)
			}
		}
		for _, limit := range t.ofKind(n, atomAtMost) {
			if t.countsUnseenLinks(n, t.atoms[limit].role) {
				t.doubt(t.atoms[limit].source)
			}
		}
		for _, e := range n.edges {
			t.auditPredecessor(n, e)
		}
	}
}

// countsUnseenLinks reports whether a limit on a role may have to count a loop, or a link that a chain makes.
func (t *Theory) countsUnseenLinks(n *node, r role) bool {
	return !t.roles.simple(r) || slices.ContainsFunc(t.loops, func(loop atom) bool {
		return n.has(loop) && t.loopWithin(t.atoms[loop].role, r) && !t.succeedsItself(n, r)
	})
}

// succeedsItself reports whether a node is an individual that is among its own successors by a role, and so is counted.
func (t *Theory) succeedsItself(n *node, r role) bool {
	return slices.ContainsFunc(n.edges, func(e edge) bool {
		return t.roles.anyWithin(e.roles, r) && slices.ContainsFunc(t.ofKind(n, atomIndividual), e.to.has)
	})
}

// auditPredecessor checks the limits of a successor that its predecessor counts towards.
func (t *Theory) auditPredecessor(from *node, e edge) {
	back := successor{roles: inverses(e.roles)}
	for _, limit := range t.ofKind(e.to, atomAtMost) {
		info := t.atoms[limit]
		if !t.counts(back, limit) || from.has(info.filler) {
			continue
		}
		count, spared := 1, false
		for _, own := range e.to.edges {
			if t.counts(own.successor, limit) {
				count += own.copies
				spared = spared || t.canServe(from, back.roles, own.successor)
			}
		}
		if spared {
			count--
		}
		// An individual can have any number of predecessors.
		if count > info.n || len(t.ofKind(e.to, atomIndividual)) > 0 {
			t.doubt(info.source)
		}
	}
}

// canServe reports whether a node, linked to by some roles, can take the place of a successor.
func (t *Theory) canServe(n *node, roles []role, s successor) bool {
	return !slices.ContainsFunc(s.fillers, func(a atom) bool { return !n.has(a) }) &&
		!slices.ContainsFunc(s.roles, func(r role) bool { return !t.roles.anyWithin(roles, r) })
}

func inverses(roles []role) []role {
	inverted := make([]role, len(roles))
	for i, r := range roles {
		inverted[i] = r.inverse()
	}
	return inverted
}

// auditIndividuals checks the edges of some nodes that lead to individuals, which the unravelling does not copy.
func (t *Theory) auditIndividuals(nodes []*node) {
	for _, n := range nodes {
		byTarget := map[atom]successor{}
		for _, e := range n.edges {
			targets := t.ofKind(e.to, atomIndividual)
			if len(targets) == 0 || e.roles[0] == topRole {
				continue
			}
			earlier := byTarget[targets[0]]
			for _, demand := range e.demands {
				// The successors of one ≥ must be distinct.
				if e.copies > 1 || slices.Contains(earlier.demands, demand) {
					t.doubt(t.atoms[demand].source)
				}
			}
			link := successor{demands: slices.Concat(earlier.demands, e.demands), roles: slices.Concat(earlier.roles, e.roles)}
			byTarget[targets[0]] = link
			t.auditLink(n, e.to, link.roles, n.has(targets[0]))
		}
	}
}

// auditLink checks a link to an individual against the disjoint roles and, if it is a loop, against the tests for one.
func (t *Theory) auditLink(from, to *node, roles []role, loop bool) {
	for _, self := range t.selves {
		missed := func(r role) bool { return t.loopWithin(r, t.atoms[self].role) }
		if loop && !from.has(self) && slices.ContainsFunc(roles, missed) {
			t.doubt(t.atoms[self].source)
		}
	}
	if len(t.disjointRoles) == 0 {
		return
	}
	if sources := t.ofKind(from, atomIndividual); len(sources) > 0 {
		for _, e := range to.edges {
			if e.to.has(sources[0]) {
				roles = append(slices.Clip(roles), inverses(e.roles)...)
			}
		}
	}
	if pair := t.disjointPair(roles); pair != nil {
		t.doubt(pair.source)
	}
}
