package datatype

import (
	"math/big"
	"slices"
	"strconv"
)

var (
	numberSpaces = []space{realSpace, doubleSpace, floatSpace}
	basicSpaces  = []space{realSpace, doubleSpace, floatSpace, stringSpace, taggedSpace, booleanSpace}
)

// Samples returns distinct values that stand for all: of the values that some ranges treat alike in any one way, it has
// n, or all if there are fewer. Floating-point numbers are taken to be dense.
func Samples(ranges []Range, n int) []Value {
	samples := []Value{{space: booleanSpace, text: "false"}, {space: booleanSpace, text: "true"}}
	// The blank space stands for the datatypes that no range mentions.
	unordered := []space{stringSpace, taggedSpace, ""}
	marks := map[space][]*big.Rat{}
	seen := map[string]bool{samples[0].Key(): true, samples[1].Key(): true}
	for _, r := range ranges {
		for _, mark := range r.marks {
			if seen[mark.Key()] {
				continue
			}
			seen[mark.Key()] = true
			samples = append(samples, mark)
			if mark.number != nil {
				marks[mark.space] = append(marks[mark.space], mark.number)
			} else if !slices.Contains(unordered, mark.space) {
				unordered = append(unordered, mark.space)
			}
		}
	}
	for _, in := range unordered {
		for i := range n {
			// No literal holds a NUL.
			samples = append(samples, Value{space: in, text: "\x00" + strconv.Itoa(i)})
		}
	}
	for _, in := range numberSpaces {
		slices.SortFunc(marks[in], (*big.Rat).Cmp)
		var low *big.Rat
		for _, high := range append(marks[in], nil) {
			samples = append(samples, between(in, low, high, n)...)
			low = high
		}
	}
	return samples
}

// between returns up to n numbers of each grade that lie strictly between two bounds, which are nil where there is none.
func between(in space, low, high *big.Rat, n int) (samples []Value) {
	room := whole(int64(n) + 2)
	switch {
	case low == nil && high == nil:
		low, high = whole(0), room
	case low == nil:
		low = new(big.Rat).Sub(high, room)
	case high == nil:
		high = new(big.Rat).Add(low, room)
	}
	above := new(big.Rat).SetInt(new(big.Int).Div(low.Num(), low.Denom()))
	above.Add(above, whole(1))
	// Up to the next integer, every number is a fraction.
	end := slices.MinFunc([]*big.Rat{above, high}, (*big.Rat).Cmp)
	step := new(big.Rat).Sub(end, low)
	step.Quo(step, room)
	for i := range int64(n) {
		fraction := new(big.Rat).Mul(step, whole(i+1))
		fraction.Add(fraction, low)
		if in != realSpace {
			samples = append(samples, Value{space: in, number: fraction})
			continue
		}
		for g := decimal; g <= irrational; g++ {
			samples = append(samples, Value{space: in, number: fraction, grade: g})
		}
		if next := new(big.Rat).Add(above, whole(i)); next.Cmp(high) < 0 {
			samples = append(samples, realNumber(next))
		}
	}
	return samples
}
