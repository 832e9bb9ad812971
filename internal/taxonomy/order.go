package taxonomy

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// IRIs share long beginnings and lie all over the memory, so comparing them is slow. They are sorted by eight bytes at
// a time instead, which are held beside their places.

// A sortedIRI is the place of an IRI in a list.
type sortedIRI struct {
	piece uint64
	place int32
	// last is set if the IRI ends within the piece, and repeated if the one before it is equal.
	last, repeated bool
}

const pieceSize = 8

// inOrder returns the places of some escaped IRIs, as they would be sorted in their angle brackets.
func inOrder(iris []string) []sortedIRI {
	order := make([]sortedIRI, len(iris))
	for i := range order {
		order[i].place = int32(i)
	}
	sortFrom(order, iris, 0)
	return order
}

// sortFrom sorts IRIs that are alike up to an offset.
func sortFrom(order []sortedIRI, iris []string, offset int) {
	for i := range order {
		var piece [pieceSize + 1]byte
		size := copy(piece[:pieceSize], iris[order[i].place][offset:])
		piece[size] = '>'
		order[i].piece, order[i].last = binary.BigEndian.Uint64(piece[:]), size < pieceSize
	}
	slices.SortFunc(order, func(a, b sortedIRI) int { return cmp.Compare(a.piece, b.piece) })
	for len(order) > 0 {
		alike := 1
		for ; alike < len(order) && order[alike].piece == order[0].piece; alike++ {
			order[alike].repeated = order[0].last
		}
		if alike > 1 && !order[0].last {
			sortFrom(order[:alike], iris, offset+pieceSize)
		}
		order = order[alike:]
	}
}
