package closure

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/semantics/engine"
)

const (
	// infinite is also the rank of a default that takes no part in a ranking: it is in force at no level.
	infinite = engine.InfiniteRank
	// unranked is the rank of a default until its level is found: it is in force at every level.
	unranked = math.MaxInt
)

// A ranking is the result of the procedure ComputeRanking of Casini, Straccia and Meyer (2019).
type ranking struct {
	// theory has the strict knowledge that was hidden in the defaults.
	theory logic.Theory
	ranks  []int // by default
	// clashes says why, for the concepts that are not just empty because a more general one is.
	clashes []clash
}

// A clash is a concept that the defaults force to be empty.
type clash struct {
	// subject is a default of the concept, and causes are a few that no instance of it satisfies together.
	subject int32
	causes  []int32
}

// A layering ranks some defaults once, and returns the subjects that are exceptional at every level.
// It takes the ranks with those defaults unranked and all others infinite, and leaves the former of those subjects unranked.
type layering func(ctx context.Context, theory logic.Theory, defaults []int32, ranks []int) ([]subject, error)

// newRanking ranks all the defaults. A subject that is exceptional at every
// level is empty. That can empty others that link to it, so the ranking starts again.
func newRanking(ctx context.Context, theory logic.Theory, rank layering) (*ranking, error) {
	r := &ranking{theory: theory, ranks: make([]int, len(theory.Defaults()))}
	for {
		stuck, err := rank(ctx, r.theory, r.restart(ctx), r.ranks)
		if err != nil || len(stuck) == 0 {
			return r, err
		}
		emptied := make([]logic.Atom, len(stuck))
		for i, s := range stuck {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			emptied[i] = theory.Defaults()[s.defaults[0]].If
			r.clashes = append(r.clashes, r.clashOf(ctx, s))
		}
		r.theory = r.theory.WithEmpty(emptied...)
	}
}

// Theory implements [defeasible.Semantics].
func (r *ranking) Theory() logic.Theory { return r.theory }

// DefaultRank implements [defeasible.Ranked].
func (r *ranking) DefaultRank(index int32) int { return r.ranks[index] }

// restart returns the defaults whose subjects can have instances, and marks them unranked.
func (r *ranking) restart(ctx context.Context) (defaults []int32) {
	tester := r.theory.NewTester(ctx)
	defer tester.Release()
	for i, d := range r.theory.Defaults() {
		switch first := r.theory.DefaultsOf(d.If)[0]; {
		case int(first) < i:
			r.ranks[i] = r.ranks[first]
		case tester.Satisfiable(d.Subject, nil):
			r.ranks[i] = unranked
		default:
			r.ranks[i] = infinite
		}
		if r.ranks[i] == unranked {
			defaults = append(defaults, int32(i))
		}
	}
	return defaults
}

func (r *ranking) clashOf(ctx context.Context, s subject) clash {
	tester := r.theory.NewTester(ctx)
	defer tester.Release()
	var applied []int32
	tester.Satisfiable(s.atom, func(index int32) bool {
		if r.ranks[index] == unranked {
			applied = append(applied, index)
		}
		return r.ranks[index] == unranked
	})
	slices.Sort(applied)
	causes, _ := justify.Minimal(applied, func(some []int32) (bool, error) {
		return !tester.Satisfiable(s.atom, logic.Among(some)), nil
	})
	return clash{s.defaults[0], causes}
}

// A subject is a concept on the left of some defaults, which all share its rank.
type subject struct {
	atom     logic.Atom
	defaults []int32
	// height is the number of subjects that it implies.
	height int
	// parent is a default of a nearest subject that is more general, or -1.
	parent int32
}

// subjectsOf groups defaults by their subjects, and gives the place of each by its If.
func subjectsOf(theory logic.Theory, defaults []int32) ([]subject, map[logic.Atom]int) {
	var subjects []subject
	places := map[logic.Atom]int{}
	for _, index := range defaults {
		d := &theory.Defaults()[index]
		place, seen := places[d.If]
		if !seen {
			place, places[d.If] = len(subjects), len(subjects)
			subjects = append(subjects, subject{atom: d.Subject, parent: -1})
		}
		subjects[place].defaults = append(subjects[place].defaults, index)
	}
	return subjects, places
}

// rankGeneralFirst is the fast [layering]. A concept is exceptional wherever a more general
// one is, so a subject is not tested until its parent has a rank. That spares a
// chain of n exceptions the n² tests, and leaves only the most general subjects to return.
func rankGeneralFirst(ctx context.Context, theory logic.Theory, defaults []int32, ranks []int) ([]subject, error) {
	tester := theory.NewTester(ctx)
	defer tester.Release()
	waiting, places := subjectsOf(theory, defaults)
	if err := generalFirst(ctx, theory, tester, waiting, places); err != nil {
		return nil, err
	}
	blocked := func(s subject) bool { return s.parent >= 0 && ranks[s.parent] == unranked }
	for level, before := 0, -1; len(waiting) != before; level++ {
		before = len(waiting)
		exceptional := waiting[:0]
		for _, s := range waiting {
			if blocked(s) || !tester.Satisfiable(s.atom, func(index int32) bool { return ranks[index] >= level }) {
				exceptional = append(exceptional, s)
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for _, index := range s.defaults {
				ranks[index] = level
			}
		}
		waiting = exceptional
	}
	return slices.DeleteFunc(waiting, blocked), nil
}

// generalFirst finds each subject's parent, and sorts the subjects so that it comes earlier.
func generalFirst(ctx context.Context, theory logic.Theory, tester logic.Tester, subjects []subject, places map[logic.Atom]int) error {
	eachImplied := func(visit func(s, implied *subject)) {
		var implied []logic.Atom
		for i := 0; i < len(subjects) && ctx.Err() == nil; i++ {
			implied = tester.Antecedents(implied[:0], subjects[i].atom)
			for _, atom := range implied {
				if place, ok := places[atom]; ok {
					visit(&subjects[i], &subjects[place])
				}
			}
		}
	}
	eachImplied(func(s, _ *subject) { s.height++ })
	eachImplied(func(s, implied *subject) {
		if implied.height < s.height && (s.parent < 0 || implied.height > subjects[places[theory.Defaults()[s.parent].If]].height) {
			s.parent = implied.defaults[0]
		}
	})
	slices.SortStableFunc(subjects, func(a, b subject) int { return cmp.Compare(a.height, b.height) })
	return ctx.Err()
}

// distinct returns the theory without the defaults that differ from an earlier one only in the rank that multipref reads.
func distinct(theory logic.Theory) logic.Theory {
	seen := make(map[[2]logic.Atom]bool, len(theory.Defaults()))
	defaults := slices.DeleteFunc(slices.Clone(theory.Defaults()), func(d logic.Default) bool {
		key := [2]logic.Atom{d.If, d.Then}
		again := seen[key]
		seen[key] = true
		return again
	})
	if len(defaults) == len(theory.Defaults()) {
		return theory
	}
	return theory.WithDefaults(defaults)
}
