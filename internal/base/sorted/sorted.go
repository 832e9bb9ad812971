// Package sorted keeps sets as sorted lists.
package sorted

import (
	"cmp"
	"slices"
)

// Set sorts a list in place, and returns it without repetitions.
func Set[T cmp.Ordered](items []T) []T {
	slices.Sort(items)
	return slices.Compact(items)
}
