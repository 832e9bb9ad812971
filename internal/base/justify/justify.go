// Package justify shrinks a set of statements to the few that matter.
package justify

import "slices"

// Minimal returns a subset of items, in their order, that suffices and from
// which nothing can be dropped. All the items together must suffice, and so
// must every superset of a set that does.
//
// It is Junker's QuickXplain: for k items out of n it tests about 2k·log(n/k)
// sets. Where there is a choice, it keeps earlier items.
func Minimal[T any](items []T, suffices func([]T) (bool, error)) ([]T, error) {
	s := shrinker[T]{items: items, suffices: suffices}
	kept := s.shrink(nil, 0, len(items), true)
	if s.err != nil {
		return nil, s.err
	}
	return s.pick(kept), nil
}

type shrinker[T any] struct {
	items    []T
	suffices func([]T) (bool, error)
	err      error
}

// shrink returns the places from..to that are needed besides those in base.
func (s *shrinker[T]) shrink(base []int, from, to int, baseIsNew bool) []int {
	if s.err != nil || from == to {
		return nil
	}
	if baseIsNew {
		var enough bool
		enough, s.err = s.suffices(s.pick(base))
		if enough {
			return nil
		}
	}
	if to-from == 1 {
		return []int{from}
	}
	middle := (from + to) / 2
	withFirstHalf := slices.Clone(base)
	for i := from; i < middle; i++ {
		withFirstHalf = append(withFirstHalf, i)
	}
	second := s.shrink(withFirstHalf, middle, to, true)
	first := s.shrink(slices.Concat(base, second), from, middle, len(second) > 0)
	return append(first, second...)
}

func (s *shrinker[T]) pick(places []int) []T {
	picked := make([]T, len(places))
	for i, place := range slices.Sorted(slices.Values(places)) {
		picked[i] = s.items[place]
	}
	return picked
}
