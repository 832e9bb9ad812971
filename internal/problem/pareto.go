package problem

import "slices"

// Pareto returns the order on the readings of a problem about several elements, each of which is judged by the given
// order: one reading beats another if it is as good for every element, and better for one.
//
// That is again an [Order]. Each element has its own copy of the criteria, which outweigh only each other.
// The result serves one goroutine.
func (p *Problem) Pareto(each Order) Order {
	if !slices.ContainsFunc(p.Defaults, func(d Default) bool { return d.Element != p.Defaults[0].Element }) {
		return each
	}
	return &pareto{each: each, numbers: map[elementCriterion]int32{}}
}

type elementCriterion struct{ element, criterion int32 }

// A pareto numbers the copies of the criteria as it meets them.
type pareto struct {
	each    Order
	numbers map[elementCriterion]int32
	copies  []elementCriterion
}

func (o *pareto) Score(d Default) (criterion int32, rank int) {
	criterion, rank = o.each.Score(d)
	own := elementCriterion{d.Element, criterion}
	number, seen := o.numbers[own]
	if !seen {
		number = int32(len(o.copies))
		o.numbers[own] = number
		o.copies = append(o.copies, own)
	}
	return number, rank
}

func (o *pareto) Outweighed(criteria []int32) [][]int {
	byElement := map[int32][]int{}
	for place, criterion := range criteria {
		element := o.copies[criterion].element
		byElement[element] = append(byElement[element], place)
	}
	outweighed := make([][]int, len(criteria))
	for _, places := range byElement {
		originals := make([]int32, len(places))
		for i, place := range places {
			originals[i] = o.copies[criteria[place]].criterion
		}
		for i, weaker := range o.each.Outweighed(originals) {
			for _, j := range weaker {
				outweighed[places[i]] = append(outweighed[places[i]], places[j])
			}
		}
	}
	return outweighed
}

// Separable is false even where the order of each element is separable. An element with defaults in two parts can
// make up in one for what it loses in the other, so that a rival gains at no one's cost.
func (*pareto) Separable() bool { return false }
