package closure

import (
	"slices"
	"sync"

	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/logic/el"
)

// A duct is a path through the net, in the words of Casini, Straccia and Meyer (2019).

// A ductFinder returns, for each target, the defaults on the ducts to it from
// some starts, sorted. A default is on a duct if the starts reach its left side,
// and its right side reaches the target by links whose tails the starts all reach.
type ductFinder func(starts, targets []el.Atom) [][]int32

// A quotientNet is a net in which atoms that lead to each other directly are one
// vertex. So n pairwise disjoint classes cost a search nothing, and not n².
type quotientNet struct {
	vertex   []el.Atom // by atom
	links    []link
	outgoing graph.Lists[int32]
	searches sync.Pool
}

// fastDucts is the [ductFinder] that takes time in proportion to the part of the net that it sees.
func fastDucts(n *net, size int) ductFinder {
	same := graph.NewPartition(size)
	for _, pair := range n.twoWay {
		same.Join(int32(pair[0]), int32(pair[1]))
	}
	m := &quotientNet{vertex: make([]el.Atom, size), links: n.links}
	for atom := range m.vertex {
		m.vertex[atom] = el.Atom(same.Find(int32(atom)))
	}
	m.outgoing = graph.NewLists(size, func(yield func(el.Atom, int32)) {
		for i, l := range m.links {
			for _, tail := range l.tails {
				yield(m.vertex[tail], int32(i))
			}
		}
	})
	m.searches.New = func() any {
		return &search{quotientNet: m, reached: newMarks(size), past: newMarks(size), behind: newMarks(size), incoming: make([][]int32, size), noted: newMarks(len(m.links))}
	}
	return m.ducts
}

// marks is a set of numbers that is cleared in time in proportion to its size.
type marks struct {
	has  []bool
	list []int32
}

func newMarks(size int) marks { return marks{has: make([]bool, size)} }

func (m *marks) add(n int32) bool {
	if m.has[n] {
		return false
	}
	m.has[n] = true
	m.list = append(m.list, n)
	return true
}

func (m *marks) clear() {
	for _, n := range m.list {
		m.has[n] = false
	}
	m.list = m.list[:0]
}

// A search is the scratch space for one set of starts.
type search struct {
	*quotientNet
	// reached has the vertices that the starts lead to, past those that a default leads to, and behind those that lead to a target.
	reached, past, behind marks
	// noted has the links that are defaults or come after one, and incoming has them by their heads.
	noted    marks
	incoming [][]int32
}

func (m *quotientNet) ducts(starts, targets []el.Atom) [][]int32 {
	s := m.searches.Get().(*search)
	defer m.searches.Put(s)
	s.forwards(starts)
	ducts := make([][]int32, len(targets))
	found := map[el.Atom][]int32{}
	for i, target := range targets {
		vertex := m.vertex[target]
		if _, again := found[vertex]; !again {
			found[vertex] = s.backwards(vertex)
		}
		ducts[i] = found[vertex]
	}
	for _, vertex := range s.past.list {
		s.incoming[vertex] = s.incoming[vertex][:0]
	}
	s.reached.clear()
	s.past.clear()
	s.noted.clear()
	return ducts
}

// forwards notes only the links that a duct back to a default can use.
func (s *search) forwards(starts []el.Atom) {
	for _, start := range starts {
		s.reached.add(int32(s.vertex[start]))
	}
	note := func(place int32) {
		if head := s.vertex[s.links[place].head]; s.noted.add(place) {
			s.past.add(int32(head))
			s.incoming[head] = append(s.incoming[head], place)
		}
	}
	s.spread(&s.reached, func(place int32) {
		s.reached.add(int32(s.vertex[s.links[place].head]))
		if s.links[place].index != strict {
			note(place)
		}
	})
	s.spread(&s.past, note)
}

// spread visits the links from a growing set of vertices, if all their tails are reached.
func (s *search) spread(from *marks, visit func(place int32)) {
	for i := 0; i < len(from.list); i++ {
		for _, place := range s.outgoing.Of(from.list[i]) {
			if !slices.ContainsFunc(s.links[place].tails, func(tail el.Atom) bool { return !s.reached.has[s.vertex[tail]] }) {
				visit(place)
			}
		}
	}
}

func (s *search) backwards(target el.Atom) (defaults []int32) {
	defer s.behind.clear()
	s.behind.add(int32(target))
	for i := 0; i < len(s.behind.list); i++ {
		for _, place := range s.incoming[s.behind.list[i]] {
			l := &s.links[place]
			if l.index != strict {
				defaults = append(defaults, l.index)
			}
			for _, tail := range l.tails {
				s.behind.add(int32(s.vertex[tail]))
			}
		}
	}
	slices.Sort(defaults)
	return defaults
}
