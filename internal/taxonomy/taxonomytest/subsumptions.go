package taxonomytest

import (
	"errors"
	"maps"
	"slices"
	"strings"
)

// Differences returns the subsumptions, direct or not, that follow only from the first of two taxonomies, and only from the second.
func Differences(first, second string) (onlyFirst, onlySecond []string, err error) {
	a, firstErr := Subsumptions(first)
	b, secondErr := Subsumptions(second)
	without := func(these, others []string) []string {
		return slices.DeleteFunc(slices.Clone(these), func(line string) bool { return slices.Contains(others, line) })
	}
	return without(a, b), without(b, a), errors.Join(firstErr, secondErr)
}

// Subsumptions returns those between different classes that follow from a taxonomy, sorted. An empty class is only said to be in ⊥.
func Subsumptions(path string) ([]string, error) {
	lines, err := read(path)
	parents := map[string][]string{}
	for line := range lines {
		sub, super, inclusion := strings.Cut(line, " ⊑ ")
		if !inclusion {
			sub, super, _ = strings.Cut(line, " ≡ ")
			parents[super] = append(parents[super], sub)
		}
		parents[sub] = append(parents[sub], super)
	}
	var all []string
	for _, class := range slices.Sorted(maps.Keys(parents)) {
		above := []string{class}
		for i := 0; i < len(above); i++ {
			for _, parent := range parents[above[i]] {
				if !slices.Contains(above, parent) {
					above = append(above, parent)
				}
			}
		}
		for _, super := range above[1:] {
			if class != bottom && super != top && (super == bottom || !slices.Contains(above, bottom)) {
				all = append(all, class+" ⊑ "+super)
			}
		}
	}
	slices.Sort(all)
	return all, err
}
