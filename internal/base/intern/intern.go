// Package intern finds the place of a string in a list that its user keeps.
package intern

import (
	"hash/maphash"
	"slices"
)

var seed = maphash.MakeSeed()

// An Index is a hash table of places, with linear probing. It holds neither the strings nor any pointer, so it takes
// a third of the memory of a map, the collector passes over it, and it grows without reading the strings again.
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

// cachedSize is about how many strings the processor's cache holds, with their slots.
const cachedSize = 1 << 15

// Large reports whether [Index.Prefetch] does anything.
func (x *Index[K]) Large() bool { return x.size > cachedSize }

// Prefetch brings into the cache what looking up some strings will read. A look-up in a large index waits for memory
// three times in a row: for the slot, the list and the string. Here each step is taken for many strings before the
// next, so that their waits overlap, which is known as group prefetching.
// The result means nothing, but keeps the compiler from leaving the reads out.
func (x *Index[K]) Prefetch(keys []K, at func(place int32) K) (sum byte) {
	if !x.Large() {
		return 0
	}
	const groupSize = 64
	var hashes [groupSize]uint32
	var found [groupSize]K
	for group := range slices.Chunk(keys, groupSize) {
		for i, key := range group {
			hashes[i] = hashOf(key)
		}
		for _, hash := range hashes[:len(group)] {
			sum += byte(x.slots[x.first(hash)].after)
		}
		for i, hash := range hashes[:len(group)] {
			if s := x.candidate(hash, x.first(hash)); x.slots[s].after != 0 {
				found[i] = at(x.slots[s].after - 1)
			}
		}
		for _, text := range found[:len(group)] {
			if text != "" {
				sum += text[0] + text[len(text)-1]
			}
		}
	}
	return sum
}

// Grow makes room for n more strings.
func (x *Index[K]) Grow(n int) {
	if x.hasRoom(n) {
		return
	}
	old := x.slots
	x.slots = make([]slot, 2*(x.size+n))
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
	hash := hashOf(key)
	i := x.candidate(hash, x.first(hash))
	for x.slots[i].after != 0 && at(x.slots[i].after-1) != key {
		i = x.candidate(hash, x.next(i))
	}
	return &x.slots[i], hash
}

// candidate returns the first slot from i on that has the hash or is free.
func (x *Index[K]) candidate(hash uint32, i int) int {
	for x.slots[i].after != 0 && x.slots[i].hash != hash {
		i = x.next(i)
	}
	return i
}

func hashOf[K ~string](key K) uint32 { return uint32(maphash.String(seed, string(key))) }

// first scales a hash to the number of slots, which need then be no power of two.
func (x *Index[K]) first(hash uint32) int { return int(uint64(hash) * uint64(len(x.slots)) >> 32) }

func (x *Index[K]) next(i int) int {
	if i+1 == len(x.slots) {
		return 0
	}
	return i + 1
}
