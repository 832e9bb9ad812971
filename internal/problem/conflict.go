package problem

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/problem/horn"
	"github.com/multipref/multipref/solver"
)

// InConflicts finds which of the candidates are in a conflict: a minimal set of candidates and other defaults that no
// instance satisfies together. It maps each of those to its blockers: some of the defaults, which can be kept together
// but not with it. All are given by their places.
//
// There can be exponentially many conflicts, so none is listed. A default is in one just when some maximal reading
// leaves it out (Reiter 1987), and that is looked for in the default's own part.
func (p *Problem) InConflicts(ctx context.Context, candidates, others []int) (map[int][]int, error) {
	r := &Residual{Problem: p, settled: p.NewInstance()}
	blockers, wanted := map[int][]int{}, make([]bool, len(p.Defaults))
	for _, place := range candidates {
		wanted[place] = true
	}
	// A default that cannot be kept even alone is in no other conflict, and would only join parts.
	for _, place := range slices.Concat(candidates, others) {
		if r.settled.CanKeep(place) {
			r.Open = append(r.Open, place)
		} else if wanted[place] {
			blockers[place] = nil
		}
	}
	if r.settled.CanKeep(r.Open...) {
		return blockers, ctx.Err()
	}
	slices.Sort(r.Open)
	r.divide(nil)
	byPart := r.openByPart()
	for part := range int32(len(r.parts)) {
		places := byPart.Of(part)
		if !slices.ContainsFunc(places, func(place int) bool { return wanted[place] }) || r.settled.CanKeep(places...) {
			continue
		}
		s := conflictSearch{slice: r.part(part, places), wanted: wanted, blockers: blockers}
		if err := s.run(ctx); err != nil {
			return nil, err
		}
	}
	return blockers, ctx.Err()
}

// A conflictSearch looks for maximal readings of one part that leave out the wanted defaults.
type conflictSearch struct {
	slice
	wanted   []bool // by place
	blockers map[int][]int
	// program is loaded when first needed.
	program *program
}

func (s *conflictSearch) run(ctx context.Context) error {
	defer func() {
		if s.program != nil {
			s.program.Close()
		}
	}()
	// Most defaults that are in a conflict are left out when they come last.
	for i, place := range s.open {
		if s.inDoubt(place) && ctx.Err() == nil {
			s.extend(nil, i)
		}
	}
	for i, place := range s.open {
		if s.inDoubt(place) {
			if err := s.decideBySolving(ctx, i); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *conflictSearch) inDoubt(place int) bool {
	_, found := s.blockers[place]
	return s.wanted[place] && !found
}

// extend makes a reading maximal, and tries one of the open defaults last. It records the blockers of the defaults that
// are left out, and returns those.
func (s *conflictSearch) extend(reading []int, last int) (omitted []int) {
	x := s.settled
	defer x.Undo(x.Mark())
	x.Keep(reading...)
	omitted = x.keepGreedily(slices.Concat(s.open[:last], s.open[last+1:], s.open[last:last+1]))
	kept := slices.DeleteFunc(slices.Clone(s.open), func(place int) bool { return !x.Holds(x.Switch(place)) })
	for _, place := range omitted {
		if s.inDoubt(place) {
			s.blockers[place] = kept
		}
	}
	return omitted
}

// keepGreedily keeps each default that fits with those before it, and returns the others. Halving spares an oracle most calls.
func (x *Instance) keepGreedily(places []int) (omitted []int) {
	if x.Keep(places...) {
		return nil
	}
	if len(places) == 1 {
		return places
	}
	half := len(places) / 2
	first := x.keepGreedily(places[:half])
	return slices.Concat(first, x.keepGreedily(places[half:]))
}

// decideBySolving asks clingo for a reading that blocks one of the open defaults. The rules of a Horn theory say that
// exactly, so one call decides. With an oracle, each reading that proves not to block it is made maximal and ruled out
// with all its subsets, as in MARCO (Liffiton, Previti, Malik and Marques-Silva 2016). That serves the next default too.
func (s *conflictSearch) decideBySolving(ctx context.Context, i int) (err error) {
	if s.program == nil {
		if s.program, err = s.load("--sign-def=pos"); err != nil {
			return err
		}
	}
	p := s.program
	blocked := []solver.Literal{p.violated[i]}
	if s.Oracle == nil {
		blocked = append(blocked, p.refutes(Goal{Has: p.openDefault(i).Then, Lacks: horn.False}))
	}
	for s.inDoubt(s.open[i]) {
		var reading []int
		found, err := p.solve(ctx, blocked, func(m *solver.Model) bool {
			reading = reading[:0]
			for j, place := range s.open {
				if !m.Holds(p.violated[j]) {
					reading = append(reading, place)
				}
			}
			return false
		})
		if err != nil || !found {
			return err
		}
		var within []solver.Literal
		for _, place := range s.extend(reading, i) {
			j, _ := slices.BinarySearch(s.open, place)
			within = append(within, p.violated[j])
		}
		p.Forbid(within...)
	}
	return nil
}
