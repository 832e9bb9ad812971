package dltest

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/multipref/multipref/dl"
)

// A dataAtom is ≥n property.values.
type dataAtom struct {
	atom     set
	n        int
	property dl.Name
	values   dl.DataRange
}

// A value is a number, or else a string or a truth value with its text.
type value struct {
	datatype, text string
	number         float64
}

// The oracle takes the numbers from 0 to maxNumber in steps of a half, and counts of up to maxValues values.
const (
	maxNumber = 9
	maxValues = 3
)

// universe has every value that an axiom can name, and maxValues of each kind that no range tells apart.
var universe = func() []value {
	values := []value{{datatype: "boolean", text: "true"}, {datatype: "boolean", text: "false"}}
	for eighths := -8 * maxValues; eighths <= 8*(maxNumber+maxValues); eighths++ {
		values = append(values, value{datatype: "decimal", number: float64(eighths) / 8})
	}
	for i := range maxValues {
		values = append(values, value{datatype: "string", text: string(rune('x' + i))},
			value{datatype: "string", text: fmt.Sprint("unnamed ", i)}, value{datatype: "other", text: fmt.Sprint(i)})
	}
	return values
}()

func (s *signature) valueOf(literal dl.Literal) value {
	v := value{datatype: literal.Datatype.Local(), text: literal.Text}
	nameable := len(v.text) == 1 || v.datatype == "boolean"
	if v.datatype == "integer" || v.datatype == "decimal" {
		number, err := strconv.ParseFloat(literal.Text, 64)
		v = value{datatype: "decimal", number: number}
		nameable = err == nil && number >= 0 && number <= maxNumber && math.Mod(number, 0.5) == 0
	}
	if !nameable || !slices.Contains(universe, v) {
		s.err = cmp.Or(s.err, fmt.Errorf("the value %s: %w", literal.Text, ErrOutside))
	}
	return v
}

func (s *signature) contains(values dl.DataRange, v value) bool {
	switch r := values.(type) {
	case dl.DataNot:
		return !s.contains(r.Of, v)
	case dl.DataAnd:
		return !slices.ContainsFunc(r.Operands, func(operand dl.DataRange) bool { return !s.contains(operand, v) })
	case dl.DataOr:
		return slices.ContainsFunc(r.Operands, func(operand dl.DataRange) bool { return s.contains(operand, v) })
	case dl.DataOneOf:
		return slices.ContainsFunc(r.Values, func(literal dl.Literal) bool { return s.valueOf(literal) == v })
	case dl.Datatype:
		return s.hasDatatype(r.Name, v) && !slices.ContainsFunc(r.Facets, func(facet dl.Facet) bool { return !s.meets(facet, v) })
	}
	return false
}

func (s *signature) hasDatatype(name dl.Name, v value) bool {
	integer := v.datatype == "decimal" && v.number == math.Floor(v.number)
	switch name.Local() {
	case "Literal":
		return true
	case "decimal", "string", "boolean":
		return v.datatype == name.Local()
	case "integer":
		return integer
	case "nonNegativeInteger":
		return integer && v.number >= 0
	case "positiveInteger":
		return integer && v.number > 0
	}
	s.err = cmp.Or(s.err, fmt.Errorf("%s: %w", name, ErrOutside))
	return false
}

func (s *signature) meets(facet dl.Facet, v value) bool {
	switch bound := s.valueOf(facet.Value).number; facet.Name.Local() {
	case "minInclusive":
		return v.number >= bound
	case "minExclusive":
		return v.number > bound
	case "maxInclusive":
		return v.number <= bound
	case "maxExclusive":
		return v.number < bound
	}
	s.err = cmp.Or(s.err, fmt.Errorf("%s: %w", facet.Name, ErrOutside))
	return false
}

// possibleData is true of the types whose data atoms some choice of values bears out. It goes through
// the universe, gives each value to every set of properties in turn, and keeps the tallies that arise.
func (s *signature) possibleData(inclusions []dl.SubDataProperty) formula {
	var all set
	for _, d := range s.data {
		all |= d.atom
		if d.n > maxValues {
			s.err = cmp.Or(s.err, ErrTooLarge)
		}
	}
	tallies, holders := map[tally]bool{{}: true}, s.propertySets(inclusions)
	for _, v := range universe {
		before := slices.Collect(maps.Keys(tallies))
		for _, properties := range holders {
			for _, counts := range before {
				for i, d := range s.data {
					if counts[i] < uint8(d.n) && slices.Contains(properties, d.property) && s.contains(d.values, v) {
						counts[i]++
					}
				}
				tallies[counts] = true
			}
		}
	}
	possible := map[set]bool{}
	for counts := range tallies {
		var atoms set
		for i, d := range s.data {
			if counts[i] == uint8(d.n) {
				atoms |= d.atom
			}
		}
		possible[atoms] = true
	}
	return func(t set) bool { return possible[t&all] }
}

// propertySets returns the sets of data properties that can share a value, with no other having it.
func (s *signature) propertySets(inclusions []dl.SubDataProperty) [][]dl.Name {
	var properties []dl.Name
	for _, d := range s.data {
		properties = append(properties, d.property)
	}
	for _, inclusion := range inclusions {
		properties = append(properties, inclusion.Sub, inclusion.Super)
	}
	slices.Sort(properties)
	return slices.DeleteFunc(subsets(slices.Compact(properties)), func(chosen []dl.Name) bool {
		return slices.ContainsFunc(inclusions, func(i dl.SubDataProperty) bool {
			return slices.Contains(chosen, i.Sub) && !slices.Contains(chosen, i.Super)
		})
	})
}

// subsets returns those that are not empty.
func subsets[T any](items []T) (all [][]T) {
	for _, item := range items {
		for _, subset := range all {
			all = append(all, append(slices.Clip(subset), item))
		}
		all = append(all, []T{item})
	}
	return all
}
