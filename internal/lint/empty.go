package lint

import (
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/explain/proof"
)

// An emptinessGraph is a set of empty things, numbered from 0, with the stated links that pass emptiness from one to another.
type emptinessGraph struct {
	// above has for each those that it is stated to need, and below the reverse.
	above, below [][]int
}

func newEmptinessGraph(size int) emptinessGraph {
	return emptinessGraph{make([][]int, size), make([][]int, size)}
}

func (r emptinessGraph) link(dependent, cause int) {
	if dependent != cause {
		r.above[dependent] = append(r.above[dependent], cause)
		r.below[cause] = append(r.below[cause], dependent)
	}
}

// A root is a thing that is empty for a reason of its own, with the number of those that are empty because it is.
type root struct{ place, dependents int }

// roots follows the stated links as far as they go, which takes no reasoning,
// and then asks trace for the root of what it has come to.
func (r emptinessGraph) roots(trace func(place int) (int, error)) (roots []root, err error) {
	done, listed := make([]bool, len(r.above)), map[int]int{}
	for start := range r.above {
		if done[start] {
			continue
		}
		top, seen := start, map[int]bool{}
		for !seen[top] && len(r.above[top]) > 0 {
			seen[top], top = true, r.above[top][0]
		}
		place, err := trace(top)
		if err != nil {
			return nil, err
		}
		if _, known := listed[place]; !known {
			listed[place] = len(roots)
			roots = append(roots, root{place: place})
		}
		for pending := []int{place, top}; len(pending) > 0; pending = pending[1:] {
			if at := pending[0]; !done[at] {
				done[at] = true
				pending = append(pending, r.below[at]...)
				if at != place {
					roots[listed[place]].dependents++
				}
			}
		}
	}
	return roots, nil
}

// A justifier says why concepts are empty.
type justifier interface {
	// causes returns a minimal set of statements that makes an empty concept so.
	causes(dl.Concept) ([]*dl.Statement, error)
	// test returns the test of whether some statements make a concept empty.
	test(dl.Concept) proof.Test
}

// A rootCauseSearch finds the root causes of some empty concepts.
type rootCauseSearch struct {
	*linter
	justifier justifier
	concepts  []dl.Concept
	places    map[string]int // by keyOf
	// reasons has the statements that make each root empty, and roots the root that each such set was first found for.
	reasons map[int][]*dl.Statement
	roots   map[string]int
}

// keyOf tells concepts apart without the cost of finding their labels.
func keyOf(concept dl.Concept) string {
	if class, ok := concept.(dl.Class); ok {
		return string(class.Name)
	}
	return dl.Printer{}.Concept(concept)
}

// empties reports the root causes of some empty concepts.
func (l *linter) empties(concepts []dl.Concept, j justifier) error {
	if len(concepts) == 0 {
		return nil
	}
	q := rootCauseSearch{l, j, concepts, map[string]int{}, map[int][]*dl.Statement{}, map[string]int{}}
	for i, concept := range concepts {
		q.places[keyOf(concept)] = i
	}
	roots, err := q.emptinessGraph().roots(q.trace)
	for _, r := range roots {
		concept, causes := concepts[r.place], q.reasons[r.place]
		if r.dependents == 0 && declaresEmpty(causes) {
			continue
		}
		slices.SortStableFunc(causes, func(a, b *dl.Statement) int { return startsFrom(b, concept) - startsFrom(a, concept) })
		l.reportEmpty(l.printer.Concept(concept), blame(causes), l.cite(causes...), r.dependents)
	}
	return err
}

// declaresEmpty reports whether the whole cause is an axiom such as Unicorn ⊑ ⊥, which means what it says.
func declaresEmpty(causes []*dl.Statement) bool {
	if len(causes) != 1 || causes[0].Defeasible {
		return false
	}
	var sides []dl.Concept
	switch a := causes[0].Axiom.(type) {
	case dl.SubClass:
		sides = []dl.Concept{a.Sub, a.Super}
	case dl.Equivalent:
		sides = a.Concepts
	}
	return slices.ContainsFunc(sides, func(c dl.Concept) bool { _, bottom := c.(dl.Bottom); return bottom }) && len(proof.AxiomNames(causes[0].Axiom)) == 1
}

// startsFrom is 1 for an inclusion with the concept on its left, and otherwise 0.
func startsFrom(statement *dl.Statement, concept dl.Concept) int {
	if inclusion, ok := statement.Axiom.(dl.SubClass); ok && keyOf(inclusion.Sub) == keyOf(concept) {
		return 1
	}
	return 0
}

func (l *linter) reportEmpty(name string, at dl.Pos, causes []explain.Cited, dependents int) {
	finding := Finding{Check: EmptyConcept, Pos: at, Axioms: causes, Message: name + " can have no instances", Advice: "remove or weaken one of these axioms"}
	if slices.ContainsFunc(causes, func(c explain.Cited) bool { return c.Status != explain.Strict }) {
		finding.Check, finding.Message = NoPrototype, fmt.Sprintf("%s has no possible prototype, so it can have no instances", name)
		finding.Advice = "a concept must be able to have all its own defaults at once; remove or weaken one of these axioms"
	}
	if dependents > 0 {
		finding.Message += "; that empties " + explain.Count(dependents, "more concept", "more concepts")
	}
	l.Findings = append(l.Findings, finding)
}

func (q rootCauseSearch) emptinessGraph() emptinessGraph {
	r := newEmptinessGraph(len(q.concepts))
	var link func(dependent int, concept dl.Concept)
	link = func(dependent int, concept dl.Concept) {
		switch c := concept.(type) {
		case dl.Class:
			if cause, empty := q.places[keyOf(c)]; empty {
				r.link(dependent, cause)
			}
		case dl.Some:
			link(dependent, c.Filler)
		case dl.And:
			for _, operand := range c.Operands {
				link(dependent, operand)
			}
		}
	}
	for _, statement := range q.KB.Statements {
		if inclusion, ok := statement.Axiom.(dl.SubClass); ok {
			if class, named := inclusion.Sub.(dl.Class); named {
				if dependent, empty := q.places[keyOf(class)]; empty {
					link(dependent, inclusion.Super)
				}
			}
		}
	}
	return r
}

// trace moves from a concept to any that only a part of its causes makes empty, until there is none.
func (q rootCauseSearch) trace(place int) (int, error) {
	causes, err := q.justifier.causes(q.concepts[place])
	for moved := true; moved && err == nil; {
		moved = false
		for _, other := range q.mentioned(causes) {
			var fewer []*dl.Statement
			if other == place {
				continue
			}
			fewer, err = q.within(causes, other)
			if err != nil || fewer != nil && len(fewer) < len(causes) {
				place, causes, moved = other, fewer, true
				break
			}
		}
	}
	// Concepts that are equivalent can have the very same causes.
	key := fmt.Sprint(causes)
	if first, known := q.roots[key]; known && len(causes) > 0 {
		return first, err
	}
	if _, known := q.reasons[place]; !known {
		q.reasons[place] = causes
	}
	q.roots[key] = place
	return place, err
}

// within returns a minimal part of some statements that makes a concept empty, or nil.
func (q rootCauseSearch) within(statements []*dl.Statement, place int) ([]*dl.Statement, error) {
	test := q.justifier.test(q.concepts[place])
	if empty, err := test(statements); !empty {
		return nil, err
	}
	return proof.Shrink(statements, test)
}

// mentioned returns the empty concepts in some statements.
func (q rootCauseSearch) mentioned(statements []*dl.Statement) (places []int) {
	add := func(key string) {
		if place, empty := q.places[key]; empty {
			places = append(places, place)
		}
	}
	for _, statement := range statements {
		dl.WalkAxiom(statement.Axiom, func(name dl.Name, _ dl.Kind) { add(string(name)) })
		if inclusion, ok := statement.Axiom.(dl.SubClass); ok && statement.Defeasible {
			add(keyOf(inclusion.Sub))
		}
	}
	slices.Sort(places)
	return slices.Compact(places)
}
