package multipref_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/eltest"
)

// An oracle decides entailment from the definition, by listing every kind of element and comparing all pairs.
type oracle struct {
	axioms   []dl.Axiom // the strict ones, and the concepts without a prototype
	concepts []distinguished
	specific [][]bool
	elements []*eltest.Element
	scores   [][][3]int
}

type distinguished struct {
	concept  dl.Concept
	defaults []ranked
}

type ranked struct {
	concept dl.Concept
	rank    int
}

// spelling is the same for concepts that differ only in the order and repetition of conjuncts.
func spelling(concept dl.Concept) string {
	switch c := concept.(type) {
	case dl.And:
		var parts []string
		for _, operand := range c.Operands {
			parts = append(parts, spelling(operand))
		}
		slices.Sort(parts)
		return strings.Join(slices.Compact(parts), "&")
	case dl.Not:
		return "not(" + spelling(c.Of) + ")"
	case dl.Some:
		return fmt.Sprintf("%s(%s)", c.Role.Name, spelling(c.Filler))
	}
	return dl.Printer{}.Concept(concept)
}

func newOracle(kb *dl.KB, features []dl.Concept) *oracle {
	strict, defaults := eltest.Split(kb)
	o := &oracle{axioms: slices.Clone(strict)}
	for _, statement := range defaults {
		o.add(statement.Axiom.(dl.SubClass), statement.Rank)
	}
	subsumed := func(a, b distinguished) bool {
		least := eltest.Least(strict, a.concept)
		return least == nil || least.In(b.concept)
	}
	for _, a := range o.concepts {
		var row []bool
		for _, b := range o.concepts {
			row = append(row, subsumed(a, b) && !subsumed(b, a))
		}
		o.specific = append(o.specific, row)
	}
	o.emptyConceptsWithoutPrototype()
	o.list(nil, features)
	return o
}

func (o *oracle) add(axiom dl.SubClass, rank int) {
	i := slices.IndexFunc(o.concepts, func(d distinguished) bool { return spelling(d.concept) == spelling(axiom.Sub) })
	if i < 0 {
		i, o.concepts = len(o.concepts), append(o.concepts, distinguished{concept: axiom.Sub})
	}
	if !slices.ContainsFunc(o.concepts[i].defaults, func(d ranked) bool { return d.rank == rank && spelling(d.concept) == spelling(axiom.Super) }) {
		o.concepts[i].defaults = append(o.concepts[i].defaults, ranked{axiom.Super, rank})
	}
}

func (o *oracle) emptyConceptsWithoutPrototype() {
	for size := -1; size != len(o.axioms); {
		size = len(o.axioms)
		for _, d := range o.concepts {
			prototype := []dl.Concept{d.concept}
			for _, own := range d.defaults {
				prototype = append(prototype, own.concept)
			}
			if eltest.Least(o.axioms, d.concept) != nil && eltest.Least(o.axioms, prototype...) == nil {
				o.axioms = append(o.axioms, dl.SubClass{Sub: d.concept, Super: dl.Bottom{}})
			}
		}
	}
}

// list adds one element for each combination of the features that an element can have.
func (o *oracle) list(chosen, features []dl.Concept) {
	e := eltest.Least(o.axioms, chosen...)
	if e == nil {
		return
	}
	o.elements, o.scores = append(o.elements, e), append(o.scores, o.score(e))
	for i, feature := range features {
		if !e.In(feature) {
			o.list(append(slices.Clip(chosen), feature), features[i+1:])
		}
	}
}

// score counts the satisfied defaults of each concept, with the highest rank first.
func (o *oracle) score(e *eltest.Element) [][3]int {
	score := make([][3]int, len(o.concepts))
	for i, d := range o.concepts {
		for _, own := range d.defaults {
			if !e.In(d.concept) || e.In(own.concept) {
				score[i][2-own.rank]++
			}
		}
	}
	return score
}

func (o *oracle) beats(x, y [][3]int) bool {
	higher := func(i int) bool { return slices.Compare(x[i][:], y[i][:]) > 0 }
	somewhere := false
	for j := range o.concepts {
		somewhere = somewhere || higher(j)
		excused := slices.Compare(x[j][:], y[j][:]) >= 0
		for h := range o.concepts {
			excused = excused || o.specific[h][j] && higher(h)
		}
		if !excused {
			return false
		}
	}
	return somewhere
}

// typical returns the instances of a concept that no other instance beats.
func (o *oracle) typical(concept dl.Concept) (best []*eltest.Element) {
	var instances []int
	for i, e := range o.elements {
		if e.In(concept) {
			instances = append(instances, i)
		}
	}
	for _, i := range instances {
		if !slices.ContainsFunc(instances, func(j int) bool { return o.beats(o.scores[j], o.scores[i]) }) {
			best = append(best, o.elements[i])
		}
	}
	return best
}

func all(elements []*eltest.Element, concept dl.Concept) bool {
	return !slices.ContainsFunc(elements, func(e *eltest.Element) bool { return !e.In(concept) })
}
