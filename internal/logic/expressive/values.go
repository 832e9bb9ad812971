package expressive

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/logic/datatype"
)

// checkValues returns a lesson for each group of a node's data restrictions that no choice of values satisfies.
func (t *Theory) checkValues(n *node) (lessons []lesson) {
	demands := t.ofKind(n, atomAtLeastValues)
	if len(demands) == 0 {
		return nil
	}
	free, groups := t.groupByLimits(demands, t.ofKind(n, atomAtMostValues))
	for _, demand := range free {
		groups = append(groups, group{demands: []atom{demand}})
	}
	for _, g := range groups {
		if all := slices.Concat(g.demands, g.limits); !t.hasValues(all) {
			core, _ := justify.Minimal(all, func(some []atom) (bool, error) { return !t.hasValues(some), nil })
			lessons = append(lessons, lesson{because: core})
		}
	}
	return lessons
}

// A valueSearch chooses, among sample values, those that an element has for each demand.
type valueSearch struct {
	*Theory
	restrictions []atom
	// samples has for each value a byte for each restriction, which is 1 if it is in its range. Values that are alike are neighbours.
	samples []string
	// used counts the demands that have chosen each value, and counted does so for each limit.
	used    []int
	counted []map[int]int
}

// hasValues reports whether an element can satisfy some data restrictions.
func (t *Theory) hasValues(restrictions []atom) bool {
	key := keyOf(restrictions)
	if answer, known := t.valueAnswers[key]; known {
		return answer
	}
	s := valueSearch{Theory: t, restrictions: restrictions}
	var ranges []datatype.Range
	wanted := 0
	for _, a := range restrictions {
		ranges = append(ranges, t.atoms[a].values)
		s.counted = append(s.counted, map[int]int{})
		if t.atoms[a].kind == atomAtLeastValues {
			wanted += t.atoms[a].n
		}
	}
	for _, value := range datatype.Samples(ranges, wanted) {
		member := make([]byte, len(ranges))
		for i, r := range ranges {
			if r.Contains(value) {
				member[i] = 1
			}
		}
		t.spend(mapCost * (len(ranges) + 4))
		s.samples = append(s.samples, string(member))
	}
	slices.SortFunc(s.samples, strings.Compare)
	s.used = make([]int, len(s.samples))
	t.valueAnswers[key] = s.choose(0, 0, 0)
	return t.valueAnswers[key]
}

// choose finds one more value for a restriction, from a given sample on, and then all that follow.
func (s valueSearch) choose(restriction, copies, from int) bool {
	if restriction == len(s.restrictions) || !s.spend(len(s.samples)-from) {
		return true
	}
	demand := s.atoms[s.restrictions[restriction]]
	if demand.kind != atomAtLeastValues || copies == demand.n {
		return s.choose(restriction+1, 0, 0)
	}
	for v := from; v < len(s.samples); v++ {
		// Of unused values that are alike, the first will do.
		repeats := v > 0 && s.used[v-1] == 0 && s.samples[v] == s.samples[v-1]
		if repeats || s.samples[v][restriction] == 0 {
			continue
		}
		if s.count(v, demand.role, 1) && s.choose(restriction, copies+1, v+1) {
			return true
		}
		s.count(v, demand.role, -1)
	}
	return false
}

// count adds or takes back a value of a property, and reports whether all limits hold.
func (s valueSearch) count(v int, property role, change int) bool {
	s.used[v] += change
	holds := true
	for i, a := range s.restrictions {
		limit := s.atoms[a]
		if limit.kind != atomAtMostValues || s.samples[v][i] == 0 || !s.roles.within(property, limit.role) {
			continue
		}
		s.counted[i][v] += change
		if s.counted[i][v] == 0 {
			delete(s.counted[i], v)
		}
		holds = holds && len(s.counted[i]) <= limit.n
	}
	return holds
}
