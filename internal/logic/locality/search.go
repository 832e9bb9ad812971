package locality

import "slices"

// A search turns on the nodes that follow from some others. It is reused, so that its tables are not cleared whole.
type search struct {
	index *Index
	on    []bool
	// trail lists the nodes that this search has turned on, in order.
	trail []node
	// A conjunction whose watched input is on waits for its next input that is off.
	// lastWaiter gives, for a node, 1 + the place in waiters of the last of a linked list.
	lastWaiter []int32
	waiters    []waiter
	// strict keeps it from taking defaults.
	strict bool
}

type waiter struct {
	conjunction node
	// input is the place, among its inputs, of the one that it waits for. The earlier ones are on.
	input    int32
	previous int32
}

func (x *Index) newSearch() *search {
	return &search{index: x, on: slices.Clone(x.global), lastWaiter: make([]int32, len(x.global))}
}

func (s *search) turnOn(n node) {
	if !s.on[n] {
		s.on[n] = true
		s.trail = append(s.trail, n)
	}
}

// propagate turns on all that follows. It gives up, and returns true, at a node that is wanted; that may be nil.
func (s *search) propagate(wanted []bool) bool {
	for i := 0; i < len(s.trail); i++ {
		n := s.trail[i]
		if wanted != nil && wanted[n] {
			return true
		}
		for _, watcher := range s.index.watchers.Of(int32(n)) {
			s.try(watcher, 0)
		}
		for at := s.lastWaiter[n]; at != 0; at = s.waiters[at-1].previous {
			s.try(s.waiters[at-1].conjunction, s.waiters[at-1].input)
		}
	}
	return false
}

// try turns a node on, unless it is a conjunction that must wait. Its inputs before the given place are known to be on.
func (s *search) try(n node, from int32) {
	inputs := s.index.circuit.inputsOf(n)
	for i := from; int(i) < len(inputs); i++ {
		if input := inputs[i]; !s.on[input] {
			s.waiters = append(s.waiters, waiter{n, i, s.lastWaiter[input]})
			s.lastWaiter[input] = int32(len(s.waiters))
			return
		}
	}
	if !s.strict || !s.index.isDefault(n) {
		s.turnOn(n)
	}
}

// placeOf returns that of the statement that a node stands for, if it stands for one.
func (x *Index) placeOf(n node) (place int, isStatement bool) {
	place = int(n - firstStatement)
	return place, 0 <= place && place < len(x.statements)
}

func (x *Index) isDefault(n node) bool {
	place, isStatement := x.placeOf(n)
	return isStatement && x.statements[place].Defeasible
}

// statements returns the places of the statements that this search has turned on, in ascending order.
func (s *search) statements() (places []int) {
	for _, n := range s.trail {
		if place, isStatement := s.index.placeOf(n); isStatement {
			places = append(places, place)
		}
	}
	slices.Sort(places)
	return places
}

// reset leaves only the global nodes on.
func (s *search) reset() {
	for _, n := range s.trail {
		s.on[n] = false
	}
	for _, w := range s.waiters {
		s.lastWaiter[s.index.circuit.inputsOf(w.conjunction)[w.input]] = 0
	}
	s.trail, s.waiters, s.strict = s.trail[:0], s.waiters[:0], false
}
