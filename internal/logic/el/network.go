package el

import (
	"context"
	"maps"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/sorted"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
)

// A Node is a concept that an inheritance net is about: ⊤, a name, an
// existential, a negation, or a side of a default.
type Node struct {
	// Right implies the concept. Left is implied by it, or is Right if the concept holds a negation.
	Left, Right Atom
	// CanBeSub and CanBeSuper tell on which sides of a default it can stand.
	CanBeSub, CanBeSuper bool
}

// WithNodes returns the nodes, and the theory with an atom for both sides of
// each. That takes a new saturation, so it must come before any [Theory.WithEmpty].
func (t *Theory) WithNodes(ctx context.Context) (*Theory, []Node, error) {
	x := *t.atoms
	x.nodes, x.complex = slices.Clip(x.nodes), maps.Clone(x.complex)
	x.inclusions, x.conjunctions = slices.Clip(x.inclusions), slices.Clip(x.conjunctions)
	nodes := x.netNodes(t.defaults)
	if len(x.nodes) == len(t.nodes) {
		return t, nodes, nil
	}
	next := &Theory{atoms: &x, skipped: t.skipped, Loose: t.Loose, targets: (&normalizer{atoms: &x}).targets()}
	var err error
	if next.model, err = saturate(ctx, &x, next.targets); err != nil {
		return nil, nil, err
	}
	next.empty = make([]bool, len(x.nodes))
	return next.withEmpty(Bottom).withDefaults(t.defaults), nodes, nil
}

func (x *atoms) netNodes(defaults []logic.Default) []Node {
	nodes := []Node{{Left: Top, Right: Top, CanBeSub: true}}
	seen := map[Atom]bool{Bottom: true, Top: true}
	add := func(concept dl.Concept) {
		if offSubject(concept) != "" {
			return
		}
		node := Node{Right: x.right(concept), CanBeSub: offLeft(concept) == "", CanBeSuper: offRight(concept) == ""}
		node.Left = node.Right
		if node.CanBeSub {
			node.Left = x.left(concept)
		}
		if !seen[node.Right] {
			seen[node.Right] = true
			nodes = append(nodes, node)
		}
	}
	for atom, n := range x.nodes {
		switch n.kind {
		case kindClass, kindNominal, kindLeftSome, kindRightSome, kindRightNot:
			add(x.Concept(Atom(atom)))
		}
	}
	for _, d := range defaults {
		add(d.Sub)
		add(d.Super)
	}
	return nodes
}

// Supers returns what an atom implies in one step.
func (t *Theory) Supers(atom Atom) []Atom { return t.rules.supers.Of(int32(atom)) }

// Conjunctions returns the rules A ⊓ B ⊑ Super.
func (t *Theory) Conjunctions() []Conjunction { return t.conjunctions }

// Conjuncts returns, as a sorted set, the atoms that are no conjunctions and whose conjunction is that of the given ones.
func (t *Theory) Conjuncts(atoms ...Atom) []Atom { return t.leaves(atoms, kindLeftAnd, kindRightAnd) }

// Parts returns the atoms that a union or a conjunction of the left side is built from, or else the atom itself.
func (t *Theory) Parts(atom Atom) []Atom { return t.leaves([]Atom{atom}, kindLeftOr, kindLeftAnd) }

// IsLeftConjunction reports whether an atom only marks that an element has two others.
func (t *Theory) IsLeftConjunction(atom Atom) bool { return t.nodes[atom].kind == kindLeftAnd }

func (t *Theory) leaves(atoms []Atom, inner ...nodeKind) (leaves []Atom) {
	for stack := slices.Clone(atoms); len(stack) > 0; {
		atom := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if n := t.nodes[atom]; slices.Contains(inner, n.kind) {
			stack = append(stack, Atom(n.a), Atom(n.b))
		} else {
			leaves = append(leaves, atom)
		}
	}
	return sorted.Set(leaves)
}

// A Reach is the problem of a subject's typical instances, without claims, and the atoms behind it.
type Reach struct {
	*problem.Problem
	// Certain are the atoms of every instance. Open[i] is the atom of the i-th variable after horn.True.
	Certain, Open []Atom
}

// Reach returns the reach of a concept, which must be inside the logic.
// It is blank if no default applies, and a subject that only its own negations empty is not marked Empty.
func (t *Theory) Reach(ctx context.Context, subject dl.Concept) (Reach, error) {
	b := builder{scope: scope{Theory: t, ctx: ctx}, problem: &problem.Problem{}, possible: t.borrow()}
	defer t.release(b.possible)
	d := b.describe(subject)
	if !b.startFrom(d) {
		return Reach{Problem: &problem.Problem{Empty: true}}, b.err
	}
	b.reachDefaults()
	if len(b.problem.Defaults) == 0 {
		return Reach{Problem: b.problem}, b.err
	}
	b.addTheoryRules()
	b.addGoals(nil, d, nil)
	atoms := slices.Clone(b.possible.atoms)
	return Reach{b.problem, atoms[:b.certain], atoms[b.certain:]}, b.err
}
