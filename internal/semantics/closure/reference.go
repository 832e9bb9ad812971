package closure

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A method has the steps that come in a fast and in a plain version.
type method struct {
	rank  layering
	ducts func(n *net, size int) ductFinder
}

func methodOf(config engine.Config) method {
	if config.Reference {
		return method{rankPlainly, plainDucts}
	}
	return method{rankGeneralFirst, fastDucts}
}

// rankPlainly is the [layering] that tests every subject at every level.
func rankPlainly(ctx context.Context, theory logic.Theory, defaults []int32, ranks []int) ([]subject, error) {
	tester := theory.NewTester(ctx)
	defer tester.Release()
	for level := 0; ; level++ {
		var exceptional []int32
		for _, index := range defaults {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if tester.Satisfiable(theory.Defaults()[index].Subject, func(other int32) bool { return ranks[other] >= level }) {
				ranks[index] = level
			} else {
				exceptional = append(exceptional, index)
			}
		}
		if len(exceptional) == len(defaults) {
			stuck, _ := subjectsOf(theory, exceptional)
			return stuck, nil
		}
		defaults = exceptional
	}
}

// plainDucts is the [ductFinder] that goes over all the links until nothing changes.
func plainDucts(n *net, size int) ductFinder {
	links := slices.Clone(n.links)
	for _, pair := range n.twoWay {
		links = append(links, link{pair[:1], pair[1], strict}, link{pair[1:], pair[0], strict})
	}
	grow := func(atoms []el.Atom, step func(l link, has []bool) []el.Atom) []bool {
		has := make([]bool, size)
		for len(atoms) > 0 {
			for _, atom := range atoms {
				has[atom] = true
			}
			atoms = nil
			for _, l := range links {
				atoms = append(atoms, step(l, has)...)
			}
			atoms = slices.DeleteFunc(atoms, func(atom el.Atom) bool { return has[atom] })
		}
		return has
	}
	open := func(l link, reached []bool) bool {
		return !slices.ContainsFunc(l.tails, func(tail el.Atom) bool { return !reached[tail] })
	}
	return func(starts, targets []el.Atom) [][]int32 {
		reached := grow(starts, func(l link, has []bool) []el.Atom {
			if open(l, has) {
				return []el.Atom{l.head}
			}
			return nil
		})
		ducts := make([][]int32, len(targets))
		for i := range targets {
			behind := grow(targets[i:i+1], func(l link, has []bool) []el.Atom {
				if has[l.head] && open(l, reached) {
					return l.tails
				}
				return nil
			})
			for _, l := range links {
				if l.index != strict && behind[l.head] && open(l, reached) {
					ducts[i] = append(ducts[i], l.index)
				}
			}
		}
		return ducts
	}
}

// plainLexicographic lists every best set of defaults, which takes exponential time.
type plainLexicographic struct{ lexicographic }

// Decide implements [defeasible.Decider].
func (l plainLexicographic) Decide(ctx context.Context, _ []*dl.Statement, question logic.Question, _ problem.Detail) ([]problem.Verdict, bool, error) {
	return l.decideByListing(ctx, question, bestSets)
}

// A listing returns all the best sets of defaults.
type listing func(context.Context, *problem.Instance, []layer) ([][]int, error)

func (r *ranking) decideByListing(ctx context.Context, question logic.Question, list listing) ([]problem.Verdict, bool, error) {
	return defeasible.Decide(ctx, r.theory, question, func(p *problem.Problem) ([]problem.Verdict, error) {
		x := p.NewInstance()
		best, err := list(ctx, x, layersOf(p, p.Places(), r.ranks))
		verdicts := make([]problem.Verdict, len(p.Claims))
		for i, goals := range p.Claims {
			verdicts[i] = verdictOver(p, x, best, goals)
		}
		return verdicts, err
	})
}

func verdictOver(p *problem.Problem, x *problem.Instance, best [][]int, goals []problem.Goal) problem.Verdict {
	var favour, against []bool
	for _, set := range best {
		mark := x.Mark()
		x.Keep(set...)
		applied := make([]bool, len(p.Defaults))
		for _, place := range set {
			applied[place] = x.Holds(p.Defaults[place].If)
		}
		if x.Follows(goals...) {
			favour = applied
		} else {
			against = applied
		}
		x.Undo(mark)
	}
	if favour == nil || against == nil {
		return problem.Verdict{Entailed: against == nil}
	}
	return p.Contested(favour, against)
}

// bestSets extends the best sets layer by layer, leaving out no default, then any one, then any two, until some set fits.
func bestSets(ctx context.Context, x *problem.Instance, layers []layer) ([][]int, error) {
	best := [][]int{nil}
	for _, l := range layers {
		var extended [][]int
		var extend func(set, rest []int, omit int)
		extend = func(set, rest []int, omit int) {
			if whole := slices.Concat(set, rest); omit == 0 && x.CanKeep(whole...) {
				extended = append(extended, whole)
			}
			for i := 0; omit > 0 && i < len(rest) && ctx.Err() == nil; i++ {
				extend(slices.Concat(set, rest[:i]), rest[i+1:], omit-1)
			}
		}
		for omit := 0; extended == nil; omit++ {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for _, set := range best {
				extend(set, l.places, omit)
			}
		}
		best = extended
	}
	return best, nil
}

// plainSystemW lists every best set of defaults too.
type plainSystemW struct{ systemW }

// Decide implements [defeasible.Decider].
func (w plainSystemW) Decide(ctx context.Context, _ []*dl.Statement, question logic.Question, _ problem.Detail) ([]problem.Verdict, bool, error) {
	return w.decideByListing(ctx, question, preferredSubtheories)
}

// preferredSubtheories extends each set, layer by layer, in every maximal way (Brewka 1989).
func preferredSubtheories(ctx context.Context, x *problem.Instance, layers []layer) ([][]int, error) {
	best := [][]int{nil}
	for _, l := range layers {
		var extended [][]int
		for _, set := range best {
			eachReading(ctx, x, set, l.places, func(reading []int) {
				fits := func(place int) bool {
					return !slices.Contains(reading, place) && x.CanKeep(append(slices.Clip(reading), place)...)
				}
				if !slices.ContainsFunc(l.places, fits) {
					extended = append(extended, reading)
				}
			})
		}
		best = extended
	}
	return best, ctx.Err()
}

// eachReading visits a reading, and every other that adds some of the rest to it.
func eachReading(ctx context.Context, x *problem.Instance, reading, rest []int, visit func([]int)) {
	visit(reading)
	for i := 0; i < len(rest) && ctx.Err() == nil; i++ {
		if larger := append(slices.Clip(reading), rest[i]); x.CanKeep(larger...) {
			eachReading(ctx, x, larger, rest[i+1:], visit)
		}
	}
}

// plainRelevant follows the paper: it lists every conflict, and gives up their members rank by rank.
type plainRelevant struct{ relevant }

// Select implements [defeasible.Selective].
func (r plainRelevant) Select(ctx context.Context, _ dl.Concept, p *problem.Problem, x *problem.Instance) error {
	left := r.ranked(p, 0, unranked)
	rankOf := func(place int) int { return r.ranks[p.Defaults[place].Index] }
	mayGo := map[int]bool{}
	for _, conflict := range conflictsAmong(ctx, x, left) {
		for _, place := range conflict {
			lowest := !slices.ContainsFunc(conflict, func(other int) bool { return rankOf(other) < rankOf(place) })
			mayGo[place] = mayGo[place] || r.basic || lowest
		}
	}
	for rank := 0; ctx.Err() == nil && !x.Keep(left...); rank++ {
		left = slices.DeleteFunc(left, func(place int) bool { return mayGo[place] && rankOf(place) == rank })
	}
	return ctx.Err()
}

// conflictsAmong finds each conflict as a reading with one more default, which comes after all of the reading's.
func conflictsAmong(ctx context.Context, x *problem.Instance, places []int) (conflicts [][]int) {
	for i, last := range places {
		eachReading(ctx, x, nil, places[:i], func(reading []int) {
			set := append(slices.Clip(reading), last)
			minimal := !x.CanKeep(set...)
			for j := range reading {
				minimal = minimal && x.CanKeep(slices.Concat(set[:j], set[j+1:])...)
			}
			if minimal {
				conflicts = append(conflicts, set)
			}
		})
	}
	return conflicts
}
