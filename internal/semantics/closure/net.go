package closure

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/logic/el"
)

// A link leads from all its tails together to its head.
type link struct {
	tails []el.Atom
	head  el.Atom
	// index is the place of the default that it stands for, or strict.
	index int32
}

const strict = -1

// A net is the inheritance net of a knowledge base, over the atoms of its theory:
//
//	A ⊑ B     T(A) ⊑ B     A ⊓ B ⊑ C     A ⊓ B ⊑ ⊥        A ⊓ B ⊓ C ⊑ ⊥
//	─────     ────────     ─────────     ─────────     ───────────────────────────
//	A ⇒ B      A → B       A, B ⇒ C        A ⇔ B       A, B ⇒ C   and each other order
//
// The paper classifies all pairs of nodes. A subsumption that it would find is a
// duct through these links, so the same defaults lie between any two nodes.
type net struct {
	links []link
	// twoWay has the pairs that lead to each other: incompatible concepts, and the two atoms of one concept.
	twoWay [][2]el.Atom
}

// A netBuilder knows which atoms are left out of the net.
type netBuilder struct {
	net
	theory  *el.Theory
	element el.Element
	// right gives each atom one that implies its concept, and left the converse.
	right, left []el.Atom
	// An empty concept would link to everything, and everything would link to a universal one.
	empty, universal []bool
}

// newNet links the nodes. The theory must be consistent.
func newNet(ctx context.Context, theory *el.Theory, nodes []el.Node) (*net, error) {
	b := netBuilder{theory: theory, element: theory.NewElement()}
	defer b.element.Release()
	if err := b.findTrivial(ctx, nodes); err != nil {
		return nil, err
	}
	for atom := range el.Atom(theory.Size()) {
		for _, super := range theory.Supers(atom) {
			b.link(strict, super, atom)
		}
	}
	for i, d := range theory.Defaults() {
		b.link(int32(i), d.Then, d.If)
	}
	for _, node := range nodes {
		b.join(node.Left, node.Right)
	}
	for _, c := range theory.Conjunctions() {
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case c.Super == el.Bottom:
			b.incompatible(theory.Conjuncts(c.A, c.B))
		case !theory.IsLeftConjunction(c.Super):
			for _, head := range theory.Conjuncts(c.Super) {
				b.conjunction(theory.Conjuncts(c.A, c.B), head)
			}
		case b.right[c.Super] != c.Super || len(theory.Supers(c.Super)) > 0:
			// Any other conjunction is only a step in a longer one, which is linked whole.
			b.conjunction(theory.Conjuncts(c.A, c.B), c.Super)
		}
	}
	return &b.net, nil
}

func (b *netBuilder) findTrivial(ctx context.Context, nodes []el.Node) error {
	size := b.theory.Size()
	b.right, b.empty, b.universal = make([]el.Atom, size), make([]bool, size), make([]bool, size)
	for atom := range b.right {
		b.right[atom] = el.Atom(atom)
	}
	b.left = slices.Clone(b.right)
	for _, node := range nodes {
		b.right[node.Left], b.left[node.Right] = node.Right, node.Left
	}
	b.element.Reset()
	for atom := range b.universal {
		b.universal[atom] = b.element.Has(b.left[atom])
	}
	return parallel.Batches(ctx, size, func(from, to int) error {
		e := b.theory.NewElement()
		defer e.Release()
		for atom := from; atom < to; atom++ {
			b.empty[atom] = !e.Reset(b.right[atom])
		}
		return nil
	})
}

func (b *netBuilder) link(index int32, head el.Atom, tails ...el.Atom) {
	if !b.empty[head] && !b.universal[head] && !slices.ContainsFunc(tails, b.isEmpty) {
		b.links = append(b.links, link{tails, head, index})
	}
}

func (b *netBuilder) isEmpty(atom el.Atom) bool { return b.empty[atom] }

func (b *netBuilder) join(one, other el.Atom) {
	if one != other && !b.empty[one] && !b.empty[other] {
		b.twoWay = append(b.twoWay, [2]el.Atom{one, other})
	}
}

// incompatible links concepts that have no instance in common. A union stands for each of its parts.
func (b *netBuilder) incompatible(members []el.Atom) {
	if len(members) < 2 || slices.ContainsFunc(members, b.isEmpty) {
		return
	}
	for i, member := range members {
		for _, part := range b.theory.Parts(member) {
			b.join(member, part)
		}
		if len(members) > 2 {
			b.link(strict, member, slices.Concat(members[:i], members[i+1:])...)
		}
	}
	if len(members) == 2 {
		b.join(members[0], members[1])
	}
}

// conjunction links the tails together only if they are satisfiable and none implies the head alone.
func (b *netBuilder) conjunction(tails []el.Atom, head el.Atom) {
	together, needed := make([]el.Atom, len(tails)), true
	for i, tail := range tails {
		together[i] = b.right[tail]
		if b.element.Reset(together[i]) && b.element.Has(b.left[head]) {
			b.link(strict, head, tail)
			needed = false
		}
	}
	if needed && b.element.Reset(together...) {
		b.link(strict, head, tails...)
	}
}
