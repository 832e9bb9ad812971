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
	return defeasible.Decide(ctx, l.theory, question, func(p *problem.Problem) ([]problem.Verdict, error) {
		x := p.NewInstance()
		best, err := bestSets(ctx, x, layersOf(p, p.Places(), l.ranks))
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
