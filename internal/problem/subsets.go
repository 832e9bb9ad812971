package problem

import (
	"context"
	"slices"

	"github.com/multipref/multipref/prefs"
	"github.com/multipref/multipref/solver"
)

// Under an order of subsets by level, the best readings are the preferred subtheories (Brewka 1989): those that a
// greedy choice from the highest level down can give. So telling whether a reading is best takes no search. That matters
// with an oracle, where package prefs can learn no exchanges, and would add rules for each step of each improvement.

// subsetLevels returns the numbers of the defaults by level, the highest first, if each default is a criterion that
// outweighs all those of the lower levels. For any other order it returns nil.
func (s Scoring) subsetLevels() (levels [][]int) {
	if len(s.Outweighed) != len(s.Criteria) {
		return nil
	}
	for rest := s.strongestFirst(); len(rest) > 0; {
		lower := len(s.Outweighed[s.Criteria[rest[0]]])
		level := rest[:len(rest)-lower]
		if slices.ContainsFunc(level, func(i int) bool { return len(s.Outweighed[s.Criteria[i]]) != lower }) {
			return nil
		}
		levels = append(levels, level)
		rest = rest[len(level):]
	}
	return levels
}

// findGreedy takes a reading that meets the wish. If a greedy choice improves on it, the readings that the same choice
// would improve are forbidden, and the search goes on.
func (s *search) findGreedy(ctx context.Context, levels [][]int, wish Wish) (*Reading, error) {
	p, err := s.load("--sign-def=pos")
	if err != nil {
		return nil, err
	}
	defer p.Close()
	met, watched := s.meets(p, wish), p.watched()
	values := make([]bool, len(watched))
	for round := 1; wish.patience == 0 || round <= wish.patience; round++ {
		found, err := p.solve(ctx, []solver.Literal{met}, func(m *solver.Model) bool {
			for i, literal := range watched {
				values[i] = m.Holds(literal)
			}
			return false
		})
		if err != nil || !found {
			return nil, err
		}
		candidate := p.reading(values)
		if !p.improveGreedily(candidate, levels) {
			return candidate, ctx.Err()
		}
	}
	return nil, prefs.ErrGaveUp
}

// improveGreedily makes a best reading that starts from the candidate at each level, and reports whether it has more.
// For each default that it gains, it forbids the readings that could gain that too: those that have nothing else in the
// same part, at that level or above.
func (p *program) improveGreedily(candidate *Reading, levels [][]int) (improved bool) {
	x := p.settled
	defer x.Undo(x.Mark())
	omitted := map[int32][]solver.Literal{} // by part
	for _, level := range levels {
		var own, others []int
		for _, i := range level {
			if candidate.Kept[p.open[i]] {
				own = append(own, p.open[i])
			} else {
				others = append(others, p.open[i])
			}
		}
		x.keepGreedily(own)
		x.keepGreedily(others)
		for _, i := range level {
			part := p.partOf(p.open[i])
			if !x.Holds(x.Switch(p.open[i])) {
				omitted[part] = append(omitted[part], p.violated[i])
			}
		}
		for _, i := range level {
			place := p.open[i]
			if x.Holds(x.Switch(place)) && !candidate.Kept[place] {
				p.Forbid(append(slices.Clip(omitted[p.partOf(place)]), p.violated[i])...)
				improved = true
			}
		}
	}
	return improved
}
