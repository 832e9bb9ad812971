// Package graph has the small structures over densely numbered things that the reasoners share.
package graph

// Lists maps each number below a bound to a list, in two flat arrays.
type Lists[T any] struct {
	starts []int32
	items  []T
}

// NewLists groups the items that each yields by their key, keeping their order. It calls each twice.
func NewLists[K ~int32, T any](bound int, each func(yield func(K, T))) Lists[T] {
	starts := make([]int32, bound+2)
	each(func(key K, _ T) { starts[key+2]++ })
	for i := 2; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	items := make([]T, starts[bound+1])
	each(func(key K, item T) {
		items[starts[key+1]] = item
		starts[key+1]++
	})
	return Lists[T]{starts, items}
}

// Of returns the list of a key.
func (l Lists[T]) Of(key int32) []T { return l.items[l.starts[key]:l.starts[key+1]] }

// A Partition divides the numbers below its length into classes.
type Partition []int32

// NewPartition returns the partition in which every number is alone.
func NewPartition(size int) Partition {
	p := make(Partition, size)
	for i := range p {
		p[i] = int32(i)
	}
	return p
}

// Find returns the least number of a's class.
func (p Partition) Find(a int32) int32 {
	for p[a] != a {
		p[a] = p[p[a]]
		a = p[a]
	}
	return a
}

// Join merges the classes of a and b.
func (p Partition) Join(a, b int32) {
	a, b = p.Find(a), p.Find(b)
	p[max(a, b)] = min(a, b)
}

// Reach marks every number that the lists lead to from the starts, and the starts themselves.
func Reach[K ~int32](next Lists[K], starts ...K) []bool {
	return ReachBy(next, starts, func(stack []K, item K) []K { return append(stack, item) })
}

// ReachBy is [Reach] over lists of any items. The function push appends the numbers that an item leads to.
func ReachBy[K ~int32, T any](next Lists[T], starts []K, push func([]K, T) []K) []bool {
	reached := make([]bool, len(next.starts)-2)
	stack := append([]K(nil), starts...)
	for len(stack) > 0 {
		at := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if reached[at] {
			continue
		}
		reached[at] = true
		for _, item := range next.Of(int32(at)) {
			stack = push(stack, item)
		}
	}
	return reached
}
