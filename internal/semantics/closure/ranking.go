package closure

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/logic/el"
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
	theory *el.Theory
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
type layering func(ctx context.Context, theory *el.Theory, defaults []int32, ranks []int) ([]subject, error)

// newRanking ranks all the defaults. A subject that is exceptional at every
// level is empty. That can empty others that link to it, so the ranking starts again.
func newRanking(ctx context.Context, theory *el.Theory, layer layering) (*ranking, error) {
	r := &ranking{theory: theory, ranks: make([]int, len(theory.Defaults))}
	for {
		stuck, err := layer(ctx, r.theory, r.restart(), r.ranks)
		if err != nil || len(stuck) == 0 {
			return r, err
		}
		emptied := make([]el.Atom, len(stuck))
		for i, s := range stuck {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			emptied[i] = theory.Defaults[s.defaults[0]].If
			r.clashes = append(r.clashes, r.clashOf(s))
		}
		r.theory = r.theory.WithEmpty(emptied...)
	}
}

// restart returns the defaults whose subjects can have instances, and marks them unranked.
func (r *ranking) restart() (defaults []int32) {
	e := r.theory.NewElement()
	defer e.Release()
	for i, d := range r.theory.Defaults {
		if first := r.theory.DefaultsOf(d.If)[0]; int(first) < i {
			r.ranks[i] = r.ranks[first]
		} else if r.ranks[i] = infinite; e.Reset(d.Subject) {
			r.ranks[i] = unranked
		}
		if r.ranks[i] == unranked {
			defaults = append(defaults, int32(i))
		}
	}
	return defaults
}

func (r *ranking) clashOf(s subject) clash {
	e := r.theory.NewElement()
	defer e.Release()
	var applied []int32
	applyAll(r.theory, e, s.atom, func(index int32) bool {
		if r.ranks[index] == unranked {
			applied = append(applied, index)
		}
		return r.ranks[index] == unranked
	})
	slices.Sort(applied)
	causes, _ := justify.Minimal(applied, func(some []int32) (bool, error) {
		return !applyAll(r.theory, e, s.atom, func(index int32) bool {
			_, found := slices.BinarySearch(some, index)
			return found
		}), nil
	})
	return clash{s.defaults[0], causes}
}

// applyAll makes an element the least instance of an atom that satisfies the
// defaults in force, and reports whether there is one. This is the paper's test of C ⊓ δ ⊑ ⊥:
//
//	C   T(C) ⊑ D is in force
//	────────────────────────
//	           D
func applyAll(theory *el.Theory, e el.Element, atom el.Atom, inForce func(index int32) bool) bool {
	if !e.Reset(atom) {
		return false
	}
	for i := 0; i < len(e.Atoms()); i++ {
		for _, index := range theory.DefaultsOf(e.Atoms()[i]) {
			if inForce(index) && !e.Assume(theory.Defaults[index].Then) {
				return false
			}
		}
	}
	return true
}

// A subject is a concept on the left of some defaults, which all share its rank.
type subject struct {
	atom     el.Atom
	defaults []int32
	// height is the number of subjects that it implies.
	height int
	// parent is a default of a nearest subject that is more general, or -1.
	parent int32
}

// subjectsOf groups defaults by their subjects, and gives the place of each by its If.
func subjectsOf(theory *el.Theory, defaults []int32) ([]subject, map[el.Atom]int) {
	var subjects []subject
	places := map[el.Atom]int{}
	for _, index := range defaults {
		d := &theory.Defaults[index]
		place, seen := places[d.If]
		if !seen {
			place, places[d.If] = len(subjects), len(subjects)
			subjects = append(subjects, subject{atom: d.Subject, parent: -1})
		}
		subjects[place].defaults = append(subjects[place].defaults, index)
	}
	return subjects, places
}

// layer is the fast [layering]. A concept is exceptional wherever a more general
// one is, so a subject is not tested until its parent has a rank. That spares a
// chain of n exceptions the n² tests, and leaves only the most general subjects to return.
func layer(ctx context.Context, theory *el.Theory, defaults []int32, ranks []int) ([]subject, error) {
	e := theory.NewElement()
	defer e.Release()
	waiting, places := subjectsOf(theory, defaults)
	if err := generalFirst(ctx, theory, e, waiting, places); err != nil {
		return nil, err
	}
	blocked := func(s subject) bool { return s.parent >= 0 && ranks[s.parent] == unranked }
	for level, before := 0, -1; len(waiting) != before; level++ {
		before = len(waiting)
		exceptional := waiting[:0]
		for _, s := range waiting {
			if blocked(s) || !applyAll(theory, e, s.atom, func(index int32) bool { return ranks[index] >= level }) {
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
func generalFirst(ctx context.Context, theory *el.Theory, e el.Element, subjects []subject, places map[el.Atom]int) error {
	eachImplied := func(visit func(s, implied *subject)) {
		for i := 0; i < len(subjects) && ctx.Err() == nil; i++ {
			e.Reset(subjects[i].atom)
			for _, atom := range e.Atoms() {
				if len(theory.DefaultsOf(atom)) == 0 {
					continue
				}
				if place, ok := places[atom]; ok {
					visit(&subjects[i], &subjects[place])
				}
			}
		}
	}
	eachImplied(func(s, _ *subject) { s.height++ })
	eachImplied(func(s, implied *subject) {
		if implied.height < s.height && (s.parent < 0 || implied.height > subjects[places[theory.Defaults[s.parent].If]].height) {
			s.parent = implied.defaults[0]
		}
	})
	slices.SortStableFunc(subjects, func(a, b subject) int { return cmp.Compare(a.height, b.height) })
	return ctx.Err()
}

// distinct returns the theory without the defaults that differ from an earlier one only in the rank that multipref reads.
func distinct(theory *el.Theory) *el.Theory {
	seen := make(map[[2]el.Atom]bool, len(theory.Defaults))
	defaults := slices.DeleteFunc(slices.Clone(theory.Defaults), func(d el.Default) bool {
		key := [2]el.Atom{d.If, d.Then}
		again := seen[key]
		seen[key] = true
		return again
	})
	if len(defaults) == len(theory.Defaults) {
		return theory
	}
	return theory.WithDefaults(defaults)
}
