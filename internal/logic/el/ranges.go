package el

import (
	"context"
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/sorted"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A range is the one axiom by which an element tells something about its
// successor. It is compiled away by giving each edge its own successor, with
// the role's ranges built in. That leaves two cases, which this file handles:
// the successor is an individual, which others share; or the link comes from a chain.

// targets pairs each ∃r.C on the right with the conjunction of C and the ranges of r.
func (n *normalizer) targets() []Inclusion {
	var targets []Inclusion
	for atom, some := range n.nodes {
		if some.kind == kindRightSome {
			operands := append([]Atom{Atom(some.b)}, n.roles.ranges[some.a]...)
			targets = append(targets, Inclusion{Atom(atom), n.fold(kindRightAnd, sorted.Set(operands), Top)})
		}
	}
	return targets
}

// individualAt returns the individual that ∃r.{a} leads to, with the ranges of r. For any other atom it returns Bottom.
func (x *atoms) individualAt(atom Atom) (Atom, []Atom) {
	if some := x.nodes[atom]; some.kind == kindRightSome && x.nodes[some.b].kind == kindNominal {
		return Atom(some.b), x.roles.ranges[some.a]
	}
	return Bottom, nil
}

// applyAssertedRanges puts the object of each role assertion in the role's ranges.
func (n *normalizer) applyAssertedRanges() {
	for _, inclusion := range n.inclusions {
		if object, ranges := n.individualAt(inclusion.Super); n.nodes[inclusion.Sub].kind == kindNominal {
			for _, atom := range ranges {
				n.include(object, atom)
			}
		}
	}
}

// missingRanges returns the individual that an edge leads to, and the ranges of the edge's role that it is not known to be in.
func (t *Theory) missingRanges(e *edge) (Atom, []Atom) {
	object, ranges := t.individualAt(e.atom)
	return object, slices.DeleteFunc(slices.Clone(ranges), func(atom Atom) bool { return slices.Contains(t.least[object].atoms, atom) })
}

// applyDerivedRanges does the same for the edges that the individuals are found
// to need, and reports whether that added anything, which calls for a new saturation.
func (t *Theory) applyDerivedRanges() bool {
	if len(t.individuals.entries) == 0 || !t.hasRanges() {
		return false
	}
	size := len(t.inclusions)
	var real []*successor
	for atom, n := range t.nodes {
		if n.kind == kindNominal {
			real = append(real, t.least[Atom(atom)])
		}
	}
	seen := map[*edge]bool{}
	for i := 0; i < len(real); i++ {
		for _, e := range real[i].edges {
			if !seen[e] {
				seen[e] = true
				real = append(real, e.to)
				object, missing := t.missingRanges(e)
				for _, atom := range missing {
					t.include(object, atom)
				}
			}
		}
	}
	return len(t.inclusions) > size
}

func (t *Theory) hasRanges() bool {
	return slices.ContainsFunc(t.roles.ranges, func(ranges []Atom) bool { return len(ranges) > 0 })
}

// A LooseRange is an individual that is in a range only if something has Role
// to it. Since a nominal is read as a class name, other links to it do not see the range.
type LooseRange struct {
	Individual, Role dl.Name
	Range            dl.Concept
}

func (t *Theory) looseRanges() (loose []LooseRange) {
	arriving := map[Atom]int{}
	for _, target := range t.targets {
		if object, _ := t.individualAt(target.Sub); object != Bottom {
			arriving[object]++
		}
	}
	for _, target := range t.targets {
		e := t.edges[target.Sub]
		if object, missing := t.missingRanges(e); len(missing) > 0 && arriving[object] > 1 {
			loose = append(loose, LooseRange{t.individuals.at(t.nodes[object].a), t.roles.names[e.role], t.Concept(missing[0])})
		}
	}
	return loose
}

// checkChainRanges reports each chain … ∘ s ⊑ t where a range of t does not
// follow from those of s. OWL 2 EL forbids that, since it makes the logic undecidable.
func (t *Theory) checkChainRanges(ctx context.Context, n *normalizer) error {
	for _, statement := range n.chains {
		axiom := statement.Axiom.(dl.SubRole)
		last, super := axiom.Chain[len(axiom.Chain)-1], t.roles.ids[axiom.Super.Name]
		for _, stated := range n.ranges {
			if !t.roles.within(super, stated.role) || t.roles.within(t.roles.ids[last.Name], stated.role) {
				continue
			}
			follows, err := t.inRange(ctx, last, stated.concept)
			if err != nil {
				return err
			}
			if !follows {
				blamed := statement
				if statement.Imported && !stated.statement.Imported {
					blamed = stated.statement
				}
				t.skipped = append(t.skipped, engine.Skip{
					Statement: blamed, Construct: "role chains that do not end in the range of their super-role", Partly: true,
					Advice: fmt.Sprintf("give %s the range that %s has at %s", last.Name.Local(), axiom.Super.Name.Local(), stated.statement.Pos.Where()),
				})
				break
			}
		}
	}
	return nil
}

// inRange reports whether the ranges of a role imply a concept.
func (t *Theory) inRange(ctx context.Context, role dl.Role, concept dl.Concept) (bool, error) {
	claim, construct := claimOf(concept)
	if construct != "" {
		return false, nil
	}
	p, err := t.Problem(ctx, logic.Question{Subject: t.rangeOf(role), Claims: []logic.Claim{claim}})
	return err == nil && p.Strictly(0), err
}

// rangeOf returns the conjunction of a role's ranges.
func (t *Theory) rangeOf(role dl.Role) dl.Concept {
	var ranges dl.And
	if id, known := t.roles.ids[role.Name]; known {
		for _, atom := range t.roles.ranges[id] {
			ranges.Operands = append(ranges.Operands, t.Concept(atom))
		}
	}
	return ranges
}
