package sroel

import (
	"math"
	"slices"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/solver"
)

// To reject one answer set at a time would take 2ⁿ steps among n unrelated ties. So the search is told when lowering
// a rank is possible, whatever the other ranks are: when a copy of the rules that depend on it, with the rank lowered,
// violates no constraint. This is the refinement of Janota and Marques-Silva (2011) for circumscription.

// smallCopy is the most rules of a copy that is made before the search has shown a need for it.
const smallCopy = 200

// learnExchanges forbids the answer sets in which an individual could be one rank lower, as far as small copies tell.
// It leaves the search a way to learn the others, and those of concepts.
func (s *rankSearch) learnExchanges(sequents int) {
	unasked := map[solver.Literal]bool{}
	for k := range sequents {
		unasked[s.literal("sequent", asp.Number(k+1))] = false
	}
	// A better model need not be a counterexample.
	rules := newGroundRules(s.Control, s.Recorded()).constraining().with(unasked)
	for _, atom := range s.above[s.ofConcepts:] {
		fixed := map[solver.Literal]bool{atom: false}
		if affected, small := rules.dependingOn(fixed, smallCopy); small {
			s.Forbid(atom, rules.satisfied(affected, fixed))
		}
	}
	s.search.Exchangeable = func(gained, lost []int) solver.Literal {
		fixed := map[solver.Literal]bool{}
		for _, i := range gained {
			fixed[s.above[i]] = false
		}
		for _, i := range lost {
			fixed[s.above[i]] = true
		}
		affected, _ := rules.dependingOn(fixed, math.MaxInt)
		return rules.satisfied(affected, fixed)
	}
}

// groundRules are the rules of a control that derive everything from its choices.
type groundRules struct {
	control *solver.Control
	rules   []solver.GroundRule
	// byBody and byHead hold the places of the rules with an atom.
	byBody, byHead map[solver.Literal][]int
}

func newGroundRules(control *solver.Control, rules []solver.GroundRule) *groundRules {
	g := &groundRules{control, rules, map[solver.Literal][]int{}, map[solver.Literal][]int{}}
	for i, rule := range rules {
		if rule.Head != 0 {
			g.byHead[rule.Head] = append(g.byHead[rule.Head], i)
		}
		for _, literal := range rule.Body {
			g.byBody[atomOf(literal)] = append(g.byBody[atomOf(literal)], i)
		}
	}
	return g
}

func atomOf(literal solver.Literal) solver.Literal { return max(literal, -literal) }

// constraining returns the constraints, and the rules that can lead to one.
func (g *groundRules) constraining() *groundRules {
	kept := slices.DeleteFunc(slices.Clone(g.rules), func(rule solver.GroundRule) bool { return rule.Head != 0 })
	seen := map[solver.Literal]bool{}
	for next := 0; next < len(kept); next++ {
		for _, literal := range kept[next].Body {
			if atom := atomOf(literal); !seen[atom] {
				seen[atom] = true
				for _, i := range g.byHead[atom] {
					kept = append(kept, g.rules[i])
				}
			}
		}
	}
	return newGroundRules(g.control, kept)
}

// dependingOn returns the sorted places of the rules that use or derive an atom which depends on the fixed choices.
// It gives up if they are more than a limit.
func (g *groundRules) dependingOn(fixed map[solver.Literal]bool, limit int) (places []int, complete bool) {
	var pending []solver.Literal
	for atom := range fixed {
		pending = append(pending, atom)
	}
	seen := map[solver.Literal]bool{0: true}
	for next := 0; next < len(pending); next++ {
		atom := pending[next]
		if len(places)+len(g.byBody[atom])+len(g.byHead[atom]) > limit {
			return nil, false
		}
		places = append(append(places, g.byBody[atom]...), g.byHead[atom]...)
		for _, i := range g.byBody[atom] {
			if head := g.rules[i].Head; !seen[head] {
				seen[head] = true
				pending = append(pending, head)
			}
		}
	}
	return sortedSet(places), true
}

// copy gives the control a copy of some rules, with new heads and with the fixed choices put in.
// It returns the copies, and leaves what the constraints among them are to mean to the caller.
func (g *groundRules) copy(places []int, fixed map[solver.Literal]bool) (copies []solver.GroundRule) {
	renamed := map[solver.Literal]solver.Literal{}
	for _, i := range places {
		if head := g.rules[i].Head; head != 0 && renamed[head] == 0 {
			renamed[head] = g.control.NewAtom()
			renamed[-head] = -renamed[head]
		}
	}
	for _, i := range places {
		rule, possible := solver.GroundRule{Head: renamed[g.rules[i].Head]}, true
		for _, literal := range g.rules[i].Body {
			value, isFixed := fixed[atomOf(literal)]
			switch {
			case isFixed:
				possible = possible && value == (literal > 0)
			case renamed[literal] != 0:
				rule.Body = append(rule.Body, renamed[literal])
			default:
				rule.Body = append(rule.Body, literal)
			}
		}
		if !possible {
			continue
		}
		copies = append(copies, rule)
		if rule.Head != 0 {
			g.control.Rule(rule.Head, rule.Body...)
		}
	}
	return copies
}

// with returns the rules as they are when some choices are fixed.
func (g *groundRules) with(fixed map[solver.Literal]bool) *groundRules {
	affected, _ := g.dependingOn(fixed, math.MaxInt)
	rules := g.copy(affected, fixed)
	for i, rule := range g.rules {
		if _, copied := slices.BinarySearch(affected, i); !copied {
			rules = append(rules, rule)
		}
	}
	return newGroundRules(g.control, rules)
}

// satisfied returns a literal that holds if no constraint among the affected rules would be violated with the fixed choices.
func (g *groundRules) satisfied(affected []int, fixed map[solver.Literal]bool) solver.Literal {
	violated := g.control.NewAtom()
	for _, rule := range g.copy(affected, fixed) {
		if rule.Head == 0 {
			g.control.Rule(violated, rule.Body...)
		}
	}
	return -violated
}
