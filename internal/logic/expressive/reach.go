package expressive

import (
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
)

// A reach is all that a root with some given atoms might come to have, whatever the choices and conflicts.
type reach struct {
	atoms   []atom // sorted
	clauses []*clause
	// returned are those of the atoms that another element may give the root, each with the role of its universal.
	returned []roleStep
}

// reach first takes all elements as one, to find the roles and universals that can occur anywhere.
func (t *Theory) reach(given []atom) reach {
	t.restart(append(t.individualsExist(), given...))
	var edges []role
	var universals, globals []atom
	for next := 0; next < len(t.trail); next++ {
		t.allowAll()
		a := t.trail[next]
		switch info := t.atoms[a]; info.kind {
		case atomAtLeast:
			edges = append(edges, info.role)
		case atomSelf:
			edges = append(edges, info.role, info.role.inverse())
		case atomUniversal:
			universals = append(universals, a)
		case atomGlobal:
			globals = append(globals, a)
		}
		if filler := t.atoms[a].filler; filler != 0 {
			t.assign(filler, assumed)
		}
	}
	anywhere := slices.Clone(t.trail)
	edges = sortedSet(edges)
	var r reach
	given = append(slices.Clip(given), globals...)
	for _, a := range universals {
		info := t.atoms[a]
		t.spend(len(edges))
		if slices.ContainsFunc(edges, func(edge role) bool { return t.roles.feeds(edge.inverse(), info.role) }) {
			r.returned = append(r.returned, roleStep{info.role, info.filler})
			given = append(given, info.filler)
		}
	}
	t.restart(given)
	r.clauses = t.allowAll()
	if slices.ContainsFunc(t.trail, func(a atom) bool { return t.atoms[a].kind == atomLike }) {
		// Any element may give an individual anything.
		t.restart(anywhere)
		r.clauses = t.allowAll()
	}
	r.atoms = slices.Sorted(slices.Values(t.trail))
	return r
}

// independentParts gives each of some atoms the number of a part, so that whatever an instance of a subject can have of
// each part, it can have of all together. It joins the atoms that share a clause, and those that bear on related roles.
func (t *Theory) independentParts(subject atom, atoms []atom) []int32 {
	r := t.reach(append(slices.Clip(atoms), subject))
	t.restart([]atom{subject})
	t.force()
	// The roles are numbered after the atoms.
	parts := graph.NewPartition(len(t.atoms) + 2*len(t.roles.ids))
	ofRole := func(r role) int32 { return int32(len(t.atoms)) + int32(r.name()) }
	for _, inclusion := range t.roles.inclusions {
		parts.Join(ofRole(inclusion[0]), ofRole(inclusion[1]))
	}
	for _, c := range t.roles.chains {
		for _, r := range c.roles {
			parts.Join(ofRole(r), ofRole(c.super))
		}
	}
	for _, c := range r.clauses {
		if slices.ContainsFunc(c.head, t.holds) {
			continue
		}
		open := slices.DeleteFunc(slices.Concat(c.body, c.head), t.holds)
		for _, a := range open {
			parts.Join(int32(open[0]), int32(a))
		}
	}
	for _, back := range r.returned {
		parts.Join(int32(back.to), ofRole(back.role))
	}
	everywhere := len(t.individuals) > 0
	for _, a := range r.atoms {
		switch info := t.atoms[a]; info.kind {
		case atomLike:
			return make([]int32, len(atoms))
		case atomGlobal:
			everywhere = true
			parts.Join(int32(a), ofRole(topRole))
		case atomUniversal, atomAtLeast, atomAtMost, atomSelf, atomAtLeastValues, atomAtMostValues:
			parts.Join(int32(a), ofRole(info.role))
		}
	}
	// Successors by unrelated roles can still meet at an individual, or in a global atom.
	for name := 0; everywhere && name < len(t.roles.ids); name++ {
		parts.Join(ofRole(topRole), ofRole(role(2*name)))
	}
	numbers := make([]int32, len(atoms))
	for i, a := range atoms {
		numbers[i] = parts.Find(int32(a))
	}
	return numbers
}
