package sroel

import (
	"cmp"
	"slices"

	"github.com/multipref/multipref/dl"
)

// A symbol numbers a concept or a role. Equal expressions get the same one.
type symbol int32

// Every theory starts with these.
const (
	top symbol = iota
	bottom
)

type kind uint8

const (
	kindTop       kind = iota
	kindBottom         // ⊥
	kindClass          // name
	kindNominal        // {name}
	kindAnd            // a ⊓ b
	kindOr             // a ⊔ b
	kindNot            // ¬a
	kindSome           // ∃a.b
	kindSelf           // ∃a.Self
	kindTypical        // T(a)
	kindInForce        // the T(…) a as a premise, which rational closure can switch off
	kindRole           // name
	kindRoleChain      // a ∘ b
	kindRoleAnd        // a ⊓ b
)

// A node is the expression that a symbol stands for.
type node struct {
	name dl.Name
	a, b symbol
	kind kind
}

func (t *theory) size() int { return int(t.firstSymbol) + len(t.nodes) }

func (t *theory) node(s symbol) node {
	if s < t.firstSymbol {
		return t.base.node(s)
	}
	return t.nodes[s-t.firstSymbol]
}

func (t *theory) lookup(n node) (symbol, bool) {
	s, ok := t.symbols[n]
	if !ok && t.base != nil {
		return t.base.lookup(n)
	}
	return s, ok
}

func (t *theory) intern(n node) symbol {
	s, ok := t.lookup(n)
	if ok {
		return s
	}
	s = symbol(t.size())
	t.nodes = append(t.nodes, n)
	t.symbols[n] = s
	switch {
	case n.kind == kindNominal:
		t.nominals = append(t.nominals, s)
	case n.kind == kindRole && n.name == dl.OWLTopRole:
		t.add(nil, subProd, top, top, s)
	case n.kind == kindRole && n.name == dl.OWLBottomRole:
		t.add(nil, subEx, s, top, bottom)
	}
	return s
}

func (t *theory) role(r dl.Role) symbol { return t.intern(node{kind: kindRole, name: r.Name}) }

func (t *theory) individual(name dl.Name) symbol {
	return t.intern(node{kind: kindNominal, name: name})
}

// concept numbers a concept that is inside the logic, without giving the number a meaning yet.
func (t *theory) concept(concept dl.Concept) symbol {
	switch c := concept.(type) {
	case dl.Class:
		return t.intern(node{kind: kindClass, name: c.Name})
	case dl.Nominal:
		return t.individual(c.Individual)
	case dl.And:
		return t.fold(kindAnd, mapped(c.Operands, t.concept), top)
	case dl.Or:
		return t.fold(kindOr, mapped(c.Operands, t.concept), bottom)
	case dl.Not:
		return t.intern(node{kind: kindNot, a: t.concept(c.Of)})
	case dl.Some:
		return t.intern(node{kind: kindSome, a: t.role(c.Role), b: t.concept(c.Filler)})
	case dl.Self:
		return t.intern(node{kind: kindSelf, a: t.role(c.Role)})
	case dl.Typical:
		return t.intern(node{kind: kindTypical, a: t.concept(c.Of)})
	case dl.Bottom:
		return bottom
	}
	return top
}

// fold joins operands two at a time, in a balanced tree.
func (t *theory) fold(k kind, operands []symbol, none symbol) symbol {
	switch len(operands) {
	case 0:
		return none
	case 1:
		return operands[0]
	}
	half := (len(operands) + 1) / 2
	return t.intern(node{kind: k, a: t.fold(k, operands[:half], none), b: t.fold(k, operands[half:], none)})
}

// conjuncts returns the sorted set of a concept's conjuncts other than ⊤.
func (t *theory) conjuncts(s symbol) []symbol {
	switch n := t.node(s); n.kind {
	case kindTop:
		return nil
	case kindAnd:
		return sortedSet(append(t.conjuncts(n.a), t.conjuncts(n.b)...))
	}
	return []symbol{s}
}

func sortedSet[T cmp.Ordered](items []T) []T {
	slices.Sort(items)
	return slices.Compact(items)
}

// disjuncts multiplies a concept out into concepts without ⊔ whose union it is.
func (t *theory) disjuncts(s symbol) []symbol {
	var result []symbol
	switch n := t.node(s); n.kind {
	case kindOr:
		return slices.Concat(t.disjuncts(n.a), t.disjuncts(n.b))
	case kindAnd:
		seconds := t.disjuncts(n.b)
		for _, a := range t.disjuncts(n.a) {
			for _, b := range seconds {
				result = append(result, t.intern(node{kind: kindAnd, a: a, b: b}))
			}
		}
	case kindSome:
		for _, b := range t.disjuncts(n.b) {
			result = append(result, t.intern(node{kind: kindSome, a: n.a, b: b}))
		}
	default:
		result = []symbol{s}
	}
	return result
}

// expression is the reverse of concept.
func (t *theory) expression(s symbol) dl.Concept {
	switch n := t.node(s); n.kind {
	case kindBottom:
		return dl.Bottom{}
	case kindClass:
		return dl.Class{Name: n.name}
	case kindNominal:
		return nominal(n.name)
	case kindAnd:
		return dl.And{Operands: []dl.Concept{t.expression(n.a), t.expression(n.b)}}
	case kindOr:
		return dl.Or{Operands: []dl.Concept{t.expression(n.a), t.expression(n.b)}}
	case kindNot:
		return dl.Not{Of: t.expression(n.a)}
	case kindSome:
		return dl.Some{Role: dl.Role{Name: t.node(n.a).name}, Filler: t.expression(n.b)}
	case kindSelf:
		return dl.Self{Role: dl.Role{Name: t.node(n.a).name}}
	case kindTypical:
		return dl.Typical{Of: t.expression(n.a)}
	}
	return dl.Top{}
}
