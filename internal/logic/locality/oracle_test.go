package locality_test

import (
	"math/rand/v2"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/locality"
)

// fixpoint is the paper's algorithm: add statements that are not local until there are none.
func fixpoint(kb *dl.KB, start locality.Signature) []int {
	s := outside{Names: slices.Clone(start.Names), Individuals: start.Individuals}
	module := []int{}
	for grew := true; grew; {
		grew = false
		for i, statement := range kb.Statements {
			if !slices.Contains(module, i) && !s.local(statement.Axiom) {
				module, grew = append(module, i), true
				dl.WalkAxiom(statement.Axiom, (*locality.Signature)(&s).Add)
			}
		}
	}
	slices.Sort(module)
	return module
}

// outside evaluates expressions with everything outside a signature empty.
type outside locality.Signature

func count[T any](items []T, test func(T) bool) (n int) {
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}

func (s outside) noRole(r dl.Role) bool {
	return r.Name == dl.OWLBottomRole || r.Name != dl.OWLTopRole && !slices.Contains(s.Names, r.Name)
}

func (s outside) bottom(c dl.Concept) bool { bottom, _ := s.value(c); return bottom }
func (s outside) top(c dl.Concept) bool    { _, top := s.value(c); return top }

func (s outside) value(concept dl.Concept) (bottom, top bool) {
	switch c := concept.(type) {
	case dl.Class:
		return !slices.Contains(s.Names, c.Name), false
	case dl.Top:
		return false, true
	case dl.Bottom:
		return true, false
	case dl.Not:
		return s.top(c.Of), s.bottom(c.Of)
	case dl.And:
		return count(c.Operands, s.bottom) > 0, count(c.Operands, s.top) == len(c.Operands)
	case dl.Or:
		return count(c.Operands, s.bottom) == len(c.Operands), count(c.Operands, s.top) > 0
	case dl.AtLeast:
		return c.N > 0 && (s.noRole(c.Role) || s.bottom(c.Filler)), c.N == 0
	case dl.Some:
		return s.value(dl.AtLeast{N: 1, Role: c.Role, Filler: c.Filler})
	case dl.Only:
		return s.value(dl.Not{Of: dl.Some{Role: c.Role, Filler: dl.Not{Of: c.Filler}}})
	case dl.AtMost:
		return s.value(dl.Not{Of: dl.AtLeast{N: c.N + 1, Role: c.Role, Filler: c.Filler}})
	case dl.Self:
		return s.noRole(c.Role), false
	case dl.Typical:
		return s.bottom(c.Of), false
	case dl.Eval:
		return s.bottom(c.Of), false
	case dl.DataRestriction:
		if c.AtMost {
			return s.value(dl.AtMost{N: c.N, Role: dl.Role{Name: c.Property}, Filler: dl.Top{}})
		}
		return s.value(dl.AtLeast{N: c.N, Role: dl.Role{Name: c.Property}, Filler: dl.Top{}})
	}
	return false, false
}

func (s outside) local(axiom dl.Axiom) bool {
	switch a := axiom.(type) {
	case dl.SubClass:
		return s.bottom(a.Sub) || s.top(a.Super)
	case dl.Equivalent:
		return count(a.Concepts, s.bottom) == len(a.Concepts) || count(a.Concepts, s.top) == len(a.Concepts)
	case dl.Disjoint:
		return count(a.Concepts, s.bottom) >= len(a.Concepts)-1
	case dl.SubRole:
		return count(a.Chain, s.noRole) > 0 || a.Super.Name == dl.OWLTopRole
	case dl.RoleConjunction:
		return count(a.Roles, s.noRole) > 0 || a.Super.Name == dl.OWLTopRole
	case dl.EquivalentRoles:
		return count(a.Roles, s.noRole) == len(a.Roles)
	case dl.DisjointRoles:
		return count(a.Roles, s.noRole) >= len(a.Roles)-1
	case dl.InverseRoles:
		return s.noRole(a.First) && s.noRole(a.Second)
	case dl.Irreflexive:
		return s.noRole(a.Role)
	case dl.Domain:
		return s.noRole(a.Role) || s.top(a.Concept)
	case dl.Range:
		return s.noRole(a.Role) || s.top(a.Concept)
	case dl.ProductInRole:
		return s.bottom(a.From) || s.bottom(a.To) || a.Role.Name == dl.OWLTopRole
	case dl.RoleInProduct:
		return s.noRole(a.Role) || s.top(a.From) && s.top(a.To)
	case dl.ClassAssertion:
		return s.top(a.Concept)
	case dl.RoleAssertion:
		return a.Negated && s.noRole(a.Role) || !a.Negated && a.Role.Name == dl.OWLTopRole
	case dl.SubDataProperty:
		return !slices.Contains(s.Names, a.Sub)
	case dl.ForeignAxiom:
		return s.bottom(a.Premise) || a.NamedOnly && !s.Individuals
	}
	return false
}

var classes = []dl.Name{"A", "B", "C", "D", "E", "F", "G", "H", "I", "J", "K", "L", "M", "N"}

// A generator writes knowledge bases with every construct.
type generator struct{ *rand.Rand }

func newGenerator(seed uint64) generator { return generator{rand.New(rand.NewPCG(seed, 0))} }

func pick[T any](g generator, options ...T) T { return options[g.IntN(len(options))] }

func several[T any](g generator, one func() T) []T {
	items := make([]T, 2+g.IntN(2)*g.IntN(4))
	for i := range items {
		items[i] = one()
	}
	return items
}

func (g generator) role() dl.Role {
	name := pick[dl.Name](g, "r", "s", "t", "u", "v")
	if g.IntN(20) == 0 {
		name = pick(g, dl.OWLTopRole, dl.OWLBottomRole)
	}
	return dl.Role{Name: name, Inverse: g.IntN(4) == 0}
}

func (g generator) concept(depth int) dl.Concept {
	if depth == 0 || g.IntN(2) == 0 {
		return dl.Class{Name: pick(g, classes...)}
	}
	part := func() dl.Concept { return g.concept(depth - 1) }
	parts, r, n := several(g, part), g.role(), g.IntN(3)
	c := parts[0]
	return pick[dl.Concept](g,
		dl.Top{}, dl.Bottom{}, dl.And{Operands: parts}, dl.And{Operands: parts}, dl.Or{Operands: parts}, dl.Not{Of: c},
		dl.Some{Role: r, Filler: c}, dl.Some{Role: r, Filler: c}, dl.Only{Role: r, Filler: c}, dl.Self{Role: r},
		dl.AtMost{N: n, Role: r, Filler: c}, dl.AtLeast{N: n, Role: r, Filler: c}, dl.Nominal{Individual: "A"},
		dl.Typical{Of: c}, dl.Eval{Of: c, In: parts[1]}, dl.ForeignConcept{},
		dl.DataRestriction{Property: pick[dl.Name](g, "p", "q"), AtMost: g.IntN(2) == 0, N: n},
	)
}

func (g generator) axiom() dl.Axiom {
	concepts, roles := several(g, func() dl.Concept { return g.concept(2) }), several(g, g.role)
	c, d, r := concepts[0], concepts[1], g.role()
	if g.IntN(2) == 0 {
		return dl.SubClass{Sub: c, Super: d}
	}
	return pick[dl.Axiom](g,
		dl.Equivalent{Concepts: concepts}, dl.Disjoint{Concepts: concepts}, dl.Disjoint{Concepts: concepts},
		dl.SubRole{Chain: roles[1:], Super: r}, dl.RoleConjunction{Roles: roles, Super: r}, dl.EquivalentRoles{Roles: roles},
		dl.DisjointRoles{Roles: roles}, dl.InverseRoles{First: r, Second: roles[0]}, dl.Irreflexive{Role: r},
		dl.Domain{Role: r, Concept: c}, dl.Range{Role: r, Concept: c},
		dl.ProductInRole{From: c, To: d, Role: r}, dl.RoleInProduct{Role: r, From: c, To: d},
		dl.ClassAssertion{Concept: c, Individual: "a"}, dl.RoleAssertion{Role: r, Subject: "a", Object: "b", Negated: g.IntN(2) == 0},
		pick[dl.Axiom](g, dl.Same{Individuals: []dl.Name{"a", "b"}}, dl.Different{Individuals: []dl.Name{"a", "b"}}),
		dl.SubDataProperty{Sub: "p", Super: "q"}, dl.ForeignAxiom{Premise: pick(g, c, c, nil), NamedOnly: g.IntN(2) == 0},
	)
}

func (g generator) kb() *dl.KB {
	kb := &dl.KB{}
	for range 4 + g.IntN(12) {
		kb.Statements = append(kb.Statements, &dl.Statement{Axiom: g.axiom(), Defeasible: g.IntN(4) == 0})
	}
	return kb
}
