package rdfs

import "iter"

// A table maps the integers from 0 to lists, all in one slice (compressed sparse rows).
type table[T any] struct {
	starts []int32
	items  []T
}

// newTable runs through the entries twice. Each list keeps their order.
func newTable[K ~int32, T any](rows int, entries iter.Seq2[K, T]) *table[T] {
	starts := make([]int32, rows+2)
	for row := range entries {
		starts[row+2]++
	}
	for row := range rows {
		starts[row+2] += starts[row+1]
	}
	items := make([]T, starts[rows+1])
	for row, item := range entries {
		items[starts[row+1]] = item
		starts[row+1]++
	}
	return &table[T]{starts[:rows+1], items}
}

func (t *table[T]) row(i int32) []T { return t.items[t.starts[i]:t.starts[i+1]] }

func (t *table[T]) rows() int { return len(t.starts) - 1 }

// filter keeps the items that pass, which it is shown in order.
func (t *table[T]) filter(keep func(row int32, item T) bool) *table[T] {
	var kept int32
	for row := range int32(t.rows()) {
		items := t.row(row)
		t.starts[row] = kept
		for _, item := range items {
			if keep(row, item) {
				t.items[kept] = item
				kept++
			}
		}
	}
	t.starts[t.rows()] = kept
	t.items = t.items[:kept]
	return t
}
