package el

import "math/bits"

// A propagationSet is a hash set that belongs to one edge or successor. Many small
// tables stay in the cache where one large map does not, which more than halves the time of passing propagations back.
type propagationSet struct {
	slots []propagation // a power of two of them; the zero propagation marks a free one, since no propagation is of Bottom
	size  int
}

// add reports whether the propagation is new.
func (s *propagationSet) add(o propagation) bool {
	if 4*s.size >= 3*len(s.slots) {
		old := s.slots
		s.slots, s.size = make([]propagation, max(4*len(old), 8)), 0
		for _, member := range old {
			if member.atom != Bottom {
				s.add(member)
			}
		}
	}
	const goldenRatio = 0x9e3779b97f4a7c15
	hash := (uint64(o.role)<<32 | uint64(o.atom)) * goldenRatio
	for i := int(hash >> bits.LeadingZeros64(uint64(len(s.slots)-1))); s.slots[i] != o; i = (i + 1) & (len(s.slots) - 1) {
		if s.slots[i].atom == Bottom {
			s.slots[i] = o
			s.size++
			return true
		}
	}
	return false
}
