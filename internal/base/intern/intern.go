// Package intern finds the place of a string in a list that its user keeps.
package intern

import "hash/maphash"

var seed = maphash.MakeSeed()

// An Index is a hash table of places, with linear probing. It holds neither the strings nor any pointer, so it takes
// a quarter of the memory of a map, the collector passes over it, and it grows without reading the strings again.
// Its methods take the function that gives the string at a place.
//
// The zero value is empty. Any number of goroutines may call Find while nothing is added.
type Index[K ~string] struct {
	slots []slot
	size  int
}

type slot struct {
	hash  uint32
	after int32 // 1 + the place, or 0 in a free slot
}

// Len returns the number of strings.
func (x *Index[K]) Len() int { return x.size }

// Find returns the place of a string.
func (x *Index[K]) Find(key K, at func(place int32) K) (place int32, found bool) {
	if x.size == 0 {
		return 0, false
	}
	s, _ := x.probe(key, at)
	return max(s.after-1, 0), s.after != 0
}

// Add returns the place of a string. If it has none yet, it gets the given one, where the caller must then put it.
func (x *Index[K]) Add(key K, next int32, at func(place int32) K) (place int32, isNew bool) {
	if !x.hasRoom(1) {
		x.Grow(max(x.size, 8))
	}
	s, hash := x.probe(key, at)
	if s.after != 0 {
		return s.after - 1, false
	}
	*s = slot{hash, next + 1}
	x.size++
	return next, true
}

// Grow makes room for n more strings.
func (x *Index[K]) Grow(n int) {
	if x.hasRoom(n) {
		return
	}
	old := x.slots
	x.slots = make([]slot, (x.size+n)*3/2+1)
	for _, s := range old {
		if s.after == 0 {
			continue
		}
		i := x.first(s.hash)
		for x.slots[i].after != 0 {
			i = x.next(i)
		}
		x.slots[i] = s
	}
}

func (x *Index[K]) hasRoom(n int) bool { return 4*(x.size+n) <= 3*len(x.slots) }

// probe returns the slot of a string, or else the free one where it belongs.
func (x *Index[K]) probe(key K, at func(int32) K) (*slot, uint32) {
	hash := uint32(maphash.String(seed, string(key)))
	for i := x.first(hash); ; i = x.next(i) {
		s := &x.slots[i]
		if s.after == 0 || s.hash == hash && at(s.after-1) == key {
			return s, hash
		}
	}
}

// first scales a hash to the number of slots, which need then be no power of two.
func (x *Index[K]) first(hash uint32) int { return int(uint64(hash) * uint64(len(x.slots)) >> 32) }

func (x *Index[K]) next(i int) int {
	if i+1 == len(x.slots) {
		return 0
	}
	return i + 1
}
