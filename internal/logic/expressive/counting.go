package expressive

import (
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/base/justify"
)

// A group is some ≥ of one type that together exceed some of its ≤, so that they must share successors.
type group struct{ demands, limits []atom }

// groupByLimits returns the demands that no limit is tight for, and the others in independent groups.
func (t *Theory) groupByLimits(demands, limits []atom) (free []atom, groups []group) {
	if len(limits) == 0 {
		return demands, nil
	}
	together := graph.NewPartition(len(demands))
	tight := map[int32][]atom{}
	for _, limit := range limits {
		var under []int32
		total := 0
		for i, demand := range demands {
			if t.roles.within(t.atoms[demand].role, t.atoms[limit].role) {
				under = append(under, int32(i))
				total += t.atoms[demand].n
			}
		}
		if total <= t.atoms[limit].n {
			continue
		}
		for _, i := range under {
			together.Join(under[0], i)
		}
		tight[under[0]] = append(tight[under[0]], limit)
	}
	byLeader := make([]group, len(demands))
	for i, demand := range demands {
		g := &byLeader[together.Find(int32(i))]
		g.demands = append(g.demands, demand)
		g.limits = append(g.limits, tight[int32(i)]...)
	}
	for _, g := range byLeader {
		if len(g.limits) == 0 {
			free = append(free, g.demands...)
		} else {
			groups = append(groups, g)
		}
	}
	return free, groups
}

// merge returns edges that meet a group's demands within its limits, or else lessons.
func (t *Theory) merge(n *node, g group) ([]edge, []lesson) {
	if t.forcesOneSuccessor(g) {
		var s successor
		for _, demand := range g.demands {
			s = t.with(s, demand)
		}
		to, lessons := t.findSuccessor(n, s)
		for i := range lessons {
			lessons[i].because = append(lessons[i].because, g.limits...)
		}
		return []edge{{s, to, 1}}, lessons
	}
	m := &merger{Theory: t, node: n, limits: g.limits, tried: map[string]attempt{}}
	if m.run(g.demands) {
		return m.edges, nil
	}
	// The fewer demands the lesson names, the more types it rules out.
	needed, _ := justify.Minimal(g.demands, func(some []atom) (bool, error) { return !m.run(some), nil })
	m.run(needed)
	return nil, []lesson{{slices.Concat(m.failures.because, needed, g.limits), m.failures.needs}}
}

// forcesOneSuccessor is true of the commonest group, that of a functional role.
func (t *Theory) forcesOneSuccessor(g group) bool {
	limit := t.atoms[g.limits[0]]
	return len(g.limits) == 1 && limit.n == 1 && limit.filler == 0 &&
		!slices.ContainsFunc(g.demands, func(demand atom) bool { return t.atoms[demand].n > 1 })
}

// A merger tries the ways of dividing the successors that some demands ask for among fewer elements. Under each limit
// an element either counts, or is put outside its concept: the ≤-rule and the choose-rule of Hollunder and Baader (1991).
type merger struct {
	*Theory
	node   *node
	limits []atom
	tried  map[string]attempt

	demands []atom
	edges   []edge
	// failures joins the lessons of all the successors that could not be had.
	failures lesson
}

type attempt struct {
	to      *node
	lessons []lesson
}

// run reports whether some demands can be met, and leaves the edges that do so.
func (m *merger) run(demands []atom) bool {
	m.demands, m.edges, m.failures = nil, nil, lesson{}
	var uncounted []edge
	for _, demand := range demands {
		if e, ok := m.outsideAll(demand); ok {
			uncounted = append(uncounted, e)
		} else {
			m.demands = append(m.demands, demand)
		}
	}
	ok := m.place(0, 0, 0)
	m.edges = append(m.edges, uncounted...)
	return ok
}

// outsideAll returns an edge for a demand that counts towards no limit, if there can be one. Nothing could be better.
func (m *merger) outsideAll(demand atom) (edge, bool) {
	s := m.with(successor{}, demand)
	for _, limit := range m.limits {
		if !m.counts(s, limit) {
			continue
		}
		if m.atoms[limit].filler == 0 {
			return edge{}, false
		}
		s.fillers = append(s.fillers, m.atoms[limit].filler)
	}
	to := m.attempt(s).to
	return edge{s, to, m.atoms[demand].n}, to != nil
}

// counts reports whether a successor counts towards a limit.
func (t *Theory) counts(s successor, limit atom) bool {
	info := t.atoms[limit]
	return t.roles.anyWithin(s.roles, info.role) && !slices.Contains(s.fillers, info.filler)
}

func (m *merger) attempt(s successor) attempt {
	key := keyOf(sortedSet(slices.Clone(s.demands))) + "/" + keyOf(sortedSet(slices.Clone(s.fillers)))
	a, known := m.tried[key]
	if !known {
		a.to, a.lessons = m.findSuccessor(m.node, s)
		m.tried[key] = a
	}
	return a
}

// place finds an element for one copy of a demand, and then for all that follow. The copies of a demand are distinct,
// so each takes a later element than the last.
func (m *merger) place(demand, copies, from int) bool {
	switch {
	case demand == len(m.demands) || !m.spend(mapCost+len(m.edges)):
		return true
	case copies == m.atoms[m.demands[demand]].n:
		return m.place(demand+1, 0, 0)
	}
	try := func(at int) bool {
		before := m.edges[at]
		rest := func() bool { return m.place(demand, copies+1, at+1) }
		if m.fit(at, m.with(before.successor, m.demands[demand]), 0, rest) {
			return true
		}
		m.edges[at] = before
		return false
	}
	size := len(m.edges)
	m.edges = append(m.edges, edge{})
	if try(size) {
		return true
	}
	m.edges = m.edges[:size]
	for at := from; at < size; at++ {
		// Of elements that are alike, the first will do.
		alike := at > from && slices.Equal(m.edges[at].demands, m.edges[at-1].demands) && slices.Equal(m.edges[at].fillers, m.edges[at-1].fillers)
		if !alike && try(at) {
			return true
		}
	}
	return false
}

// fit decides, for each limit from a given one on, whether a grown successor counts, and then goes on with the rest.
func (m *merger) fit(at int, s successor, limit int, rest func() bool) bool {
	if limit == len(m.limits) {
		a := m.attempt(s)
		if len(a.lessons) > 0 {
			m.failures.because = sortedSet(append(m.failures.because, a.lessons[0].because...))
			m.failures.needs = sortedSet(append(m.failures.needs, a.lessons[0].needs...))
		}
		m.edges[at] = edge{s, a.to, 1}
		return a.to != nil && rest()
	}
	bound := m.limits[limit]
	if !m.counts(s, bound) {
		return m.fit(at, s, limit+1, rest)
	}
	others := 0
	for i, e := range m.edges {
		if i != at && m.counts(e.successor, bound) {
			others++
		}
	}
	info := m.atoms[bound]
	if others < info.n && m.fit(at, s, limit+1, rest) {
		return true
	}
	s.fillers = append(slices.Clip(s.fillers), info.filler)
	return info.filler != 0 && m.fit(at, s, limit+1, rest)
}
