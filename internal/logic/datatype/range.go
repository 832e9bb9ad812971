package datatype

import (
	"math/big"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
)

// A Range is a set of values.
type Range struct {
	// Contains reports whether a value is in it.
	Contains func(Value) bool
	// Key is the same for ranges that are written alike.
	Key string
	// marks are the values that it mentions. All others of one space and grade that lie between the same marks are alike to it.
	marks []Value
}

// Everything is the key of the range of all values.
const Everything = string(dl.RDFSLiteral)

// Compile returns the range that a syntax tree stands for, unless something in it is unknown.
func Compile(dataRange dl.DataRange) (Range, bool) {
	switch r := dataRange.(type) {
	case dl.Datatype:
		return compileDatatype(r)
	case dl.DataOneOf:
		return compileOneOf(r)
	case dl.DataNot:
		of, ok := Compile(r.Of)
		return Range{func(v Value) bool { return !of.Contains(v) }, "not(" + of.Key + ")", of.marks}, ok
	case dl.DataAnd:
		return compileAll("and", r.Operands, true)
	case dl.DataOr:
		return compileAll("or", r.Operands, false)
	}
	return Range{}, false
}

// compileAll returns the range that gives the usual answer unless some operand does not.
func compileAll(word string, operands []dl.DataRange, usual bool) (Range, bool) {
	var all Range
	var parts []Range
	var keys []string
	for _, operand := range operands {
		part, ok := Compile(operand)
		if !ok {
			return Range{}, false
		}
		parts = append(parts, part)
		keys = append(keys, part.Key)
		all.marks = append(all.marks, part.marks...)
	}
	all.Key = word + "(" + strings.Join(keys, "\x00") + ")"
	all.Contains = func(v Value) bool {
		return usual != slices.ContainsFunc(parts, func(part Range) bool { return part.Contains(v) != usual })
	}
	return all, true
}

func compileOneOf(r dl.DataOneOf) (Range, bool) {
	var listed Range
	var keys []string
	for _, literal := range r.Values {
		value, ok := Parse(literal)
		if !ok {
			return Range{}, false
		}
		listed.marks = append(listed.marks, value)
		keys = append(keys, value.Key())
	}
	slices.Sort(keys)
	listed.Key = "{" + strings.Join(keys, "\x00") + "}"
	listed.Contains = func(v Value) bool {
		_, found := slices.BinarySearch(keys, v.Key())
		return found
	}
	return listed, true
}

func compileDatatype(d dl.Datatype) (Range, bool) {
	r := Range{Key: string(d.Name)}
	numbers := d.Name
	switch kind, isReal := realTypes[d.Name]; {
	case isReal:
		numbers, r.Contains = realSpace, kind.contains
		for _, bound := range []*big.Rat{kind.least, kind.most} {
			if bound != nil {
				r.marks = append(r.marks, realNumber(bound))
			}
		}
	case d.Name == dl.RDFSLiteral:
		r.Contains = func(Value) bool { return true }
	case d.Name == rdf+"PlainLiteral":
		r.Contains = func(v Value) bool { return v.space == stringSpace || v.space == taggedSpace }
	case slices.Contains(basicSpaces, d.Name) || opaque(d.Name):
		r.Contains = func(v Value) bool { return v.space == d.Name }
		if opaque(d.Name) {
			r.marks = []Value{{space: d.Name}}
		}
	default:
		return Range{}, false
	}
	for _, facet := range d.Facets {
		var ok bool
		r, ok = bounded(r, numbers, facet)
		if !ok {
			return Range{}, false
		}
	}
	return r, true
}

// boundSigns has, for each facet that is a bound, the least and the most that a comparison of a value with it may give.
var boundSigns = map[dl.Name][2]int{
	xsd + "minInclusive": {0, 1}, xsd + "minExclusive": {1, 1}, xsd + "maxInclusive": {-1, 0}, xsd + "maxExclusive": {-1, -1},
}

// bounded narrows a range within a space of numbers. The bound counts by its size, whatever its own datatype.
func bounded(r Range, numbers space, facet dl.Facet) (Range, bool) {
	signs, isBound := boundSigns[facet.Name]
	if numbers == doubleSpace || numbers == floatSpace {
		facet.Value.Datatype = numbers
	}
	bound, ok := Parse(facet.Value)
	if !isBound || !ok || bound.number == nil || !slices.Contains(numberSpaces, numbers) {
		return Range{}, false
	}
	if numbers == realSpace {
		bound = realNumber(bound.number)
	}
	contains := func(v Value) bool {
		if !r.Contains(v) {
			return false
		}
		sign := v.number.Cmp(bound.number)
		return signs[0] <= sign && sign <= signs[1]
	}
	return Range{contains, r.Key + " " + string(facet.Name) + " " + bound.Key(), append(slices.Clip(r.marks), bound)}, true
}
