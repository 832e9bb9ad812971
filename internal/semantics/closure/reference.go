package closure

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A method has the steps that come in a fast and in a plain version.
type method struct {
	layer layering
	ways  func(n *net, size int) wayFinder
}

func methodOf(config engine.Config) method {
	if config.Reference {
		return method{plainLayer, plainWays}
	}
	return method{layer, fastWays}
}

// plainLayer is the [layering] that tests every subject at every level.
func plainLayer(ctx context.Context, theory *el.Theory, defaults []int32, ranks []int) ([]subject, error) {
	e := theory.NewElement()
	defer e.Release()
	for level := 0; ; level++ {
		var exceptional []int32
		for _, index := range defaults {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if applyAll(theory, e, theory.Defaults[index].Subject, func(other int32) bool { return ranks[other] >= level }) {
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

// plainWays is the [wayFinder] that goes over all the links until nothing changes.
func plainWays(n *net, size int) wayFinder {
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
		ways := make([][]int32, len(targets))
		for i := range targets {
			behind := grow(targets[i:i+1], func(l link, has []bool) []el.Atom {
				if has[l.head] && open(l, reached) {
					return l.tails
				}
				return nil
			})
			for _, l := range links {
				if l.index != strict && behind[l.head] && open(l, reached) {
					ways[i] = append(ways[i], l.index)
				}
			}
		}
		return ways
	}
}

// plainLexicographic lists every best set of defaults, which takes exponential time.
type plainLexicographic struct{ *ranking }

// Decide implements [defeasible.Semantics].
func (l plainLexicographic) Decide(ctx context.Context, problem *el.Problem, _ defeasible.Detail) ([]defeasible.Ruling, error) {
	options := l.optionsOf(problem)
	state := horn.NewState(&problem.Theory)
	best, err := bestSets(ctx, state, options)
	if err != nil {
		return nil, err
	}
	rulings := make([]defeasible.Ruling, len(problem.Claims))
	for i, goals := range problem.Claims {
		var favour, against *reading
		for _, set := range best {
			mark := state.Mark()
			keep(state, set)
			r := &reading{applied: make([]bool, len(options))}
			for j, o := range options {
				r.applied[j] = state.Holds(o.on) && state.Holds(o.If)
			}
			if el.Follows(state, goals) {
				favour = r
			} else {
				against = r
			}
			state.Undo(mark)
		}
		if rulings[i].Entailed = against == nil; against != nil && favour != nil {
			rulings[i] = contested(options, *favour, *against)
		}
	}
	return rulings, ctx.Err()
}

// bestSets extends the best sets layer by layer, leaving out no default, then any one, then any two, until some set fits.
func bestSets(ctx context.Context, state *horn.State, options []option) ([][]option, error) {
	best := [][]option{nil}
	for _, layer := range layers(options) {
		var extended [][]option
		var extend func(set, rest []option, omit int)
		extend = func(set, rest []option, omit int) {
			if omit == 0 {
				set = slices.Concat(set, rest)
				defer state.Undo(state.Mark())
				if keep(state, set) {
					extended = append(extended, set)
				}
				return
			}
			for i := 0; i < len(rest) && ctx.Err() == nil; i++ {
				extend(slices.Concat(set, rest[:i]), rest[i+1:], omit-1)
			}
		}
		for omit := 0; extended == nil; omit++ {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for _, set := range best {
				extend(set, layer, omit)
			}
		}
		best = extended
	}
	return best, nil
}
