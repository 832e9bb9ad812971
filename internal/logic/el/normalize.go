package el

import (
	"cmp"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/grow"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/semantics/engine"
)

type statedRange struct {
	role      Role
	atom      Atom
	concept   dl.Concept
	statement *dl.Statement
}

// A normalizer turns statements into rules over atoms.
type normalizer struct {
	*atoms
	ranges     []statedRange
	chains     []*dl.Statement
	defaults   []logic.Default
	stated     map[[3]int]bool // defaults are a set
	recognised map[Inclusion]bool
	skipped    []engine.Skip
	upcoming   []dl.Name // scratch space for prefetch

	// About the statement in hand.
	statement *dl.Statement
	outside   string
	used      bool
}

func newNormalizer(size int) *normalizer {
	return &normalizer{atoms: newAtoms(size), stated: map[[3]int]bool{}, recognised: map[Inclusion]bool{}}
}

// Accepts reports whether all of a statement is inside the logic.
func Accepts(statement *dl.Statement) bool {
	n := newNormalizer(0)
	n.add(statement)
	return len(n.skipped) == 0
}

// prefetch makes it quicker to find the classes of some statements among very many.
func (n *normalizer) prefetch(statements []*dl.Statement) {
	if !n.classes.places.Large() {
		return
	}
	n.upcoming = n.upcoming[:0]
	for _, statement := range statements {
		dl.WalkAxiom(statement.Axiom, func(name dl.Name, kind dl.Kind) {
			if kind == dl.KindClass {
				n.upcoming = append(n.upcoming, name)
			}
		})
	}
	n.classes.places.Prefetch(n.upcoming, n.classes.at)
}

func (n *normalizer) add(statement *dl.Statement) {
	n.statement, n.outside, n.used = statement, "", false
	if statement.Defeasible {
		n.defeasible(statement.Axiom)
	} else {
		n.strict(statement.Axiom)
	}
	if n.outside != "" {
		skip := engine.Skip{Statement: statement, Construct: n.outside, Partly: n.used}
		if n.outside == "unions inside T( )" {
			skip.Advice = "name the union by a class, or write one default for each of its parts"
		}
		n.skipped = append(n.skipped, skip)
	}
}

// inside notes the first of the constructs that is outside the logic, and reports whether there was none.
func (n *normalizer) inside(constructs ...string) bool {
	construct := cmp.Or(constructs...)
	n.outside = cmp.Or(n.outside, construct)
	n.used = n.used || construct == ""
	return construct == ""
}

func (n *normalizer) strict(axiom dl.Axiom) {
	switch a := axiom.(type) {
	case dl.SubClass:
		n.subClass(a.Sub, a.Super)
	case dl.Equivalent:
		n.equivalent(a.Concepts)
	case dl.Disjoint:
		n.disjoint(a.Concepts)
	case dl.SubRole:
		n.subRole(a.Chain, a.Super)
	case dl.SubDataProperty:
		n.subRole([]dl.Role{{Name: a.Sub}}, dl.Role{Name: a.Super})
	case dl.EquivalentRoles:
		for i, role := range a.Roles {
			n.subRole([]dl.Role{role}, a.Roles[(i+1)%len(a.Roles)])
		}
	case dl.Domain:
		n.subClass(dl.Some{Role: a.Role, Filler: dl.Top{}}, a.Concept)
	case dl.Range:
		n.roleRange(a.Role, a.Concept)
	case dl.RoleInProduct:
		n.strict(dl.Domain{Role: a.Role, Concept: a.From})
		n.roleRange(a.Role, a.To)
	case dl.ClassAssertion:
		n.subClass(dl.Nominal{Individual: a.Individual}, a.Concept)
	case dl.RoleAssertion:
		n.subClass(logic.AssertionAsInclusion(a))
	case dl.Same:
		n.equivalent(logic.Nominals(a.Individuals))
	case dl.Different:
		n.disjoint(logic.Nominals(a.Individuals))
	default:
		n.inside(logic.KindOf(axiom))
	}
}

func (n *normalizer) subClass(sub, super dl.Concept) {
	sub, super = simplify(sub), simplify(super)
	switch left := sub.(type) {
	case dl.Or:
		for _, operand := range left.Operands {
			n.subClass(operand, super)
		}
		return
	case dl.Top:
		// OWL's ranges and role characteristics arrive in this form.
		switch right := super.(type) {
		case dl.Only:
			n.roleRange(right.Role, right.Filler)
			return
		case dl.Self:
			if n.inside(offRole(right.Role)) {
				n.roles.reflexive = append(n.roles.reflexive, n.roles.id(right.Role.Name))
			}
			return
		case dl.AtMost:
			n.inside("functional roles")
			return
		}
	case dl.Nominal:
		if _, same := super.(dl.Nominal); same {
			n.used = true
			n.include(n.left(sub), n.right(super))
			n.include(n.left(super), n.right(sub))
			return
		}
	}
	if construct := offLeft(sub); construct != "" {
		n.inside(construct)
	} else if kept := n.rightPart(super); kept != nil {
		n.imply(sub, kept)
	}
}

// rightPart returns as much of a strict right side as is inside the logic, or nil.
func (n *normalizer) rightPart(concept dl.Concept) dl.Concept {
	if !n.inside(offRight(concept)) {
		concept = weaken(concept)
		n.used = n.used || concept != nil
	}
	return concept
}

// imply adds sub ⊑ super without atoms for their outermost conjunctions.
func (n *normalizer) imply(sub, super dl.Concept) {
	if _, ok := sub.(dl.And); ok {
		if operands := n.operands(sub, kindLeftAnd, kindLeftSome); len(operands) > 1 {
			last := len(operands) - 1
			n.conjoin(n.fold(kindLeftAnd, operands[:last], Top), operands[last], n.right(super))
			return
		}
	}
	from := n.left(sub)
	for _, conjunct := range conjuncts(make([]dl.Concept, 0, 4), super) {
		n.include(from, n.right(conjunct))
	}
}

// equivalent relates each concept to one that can stand on both sides, so that a bad one costs only itself.
func (n *normalizer) equivalent(concepts []dl.Concept) {
	hub := 0
	for i, concept := range concepts {
		if offLeft(concept) == "" && offRight(concept) == "" {
			hub = i
			break
		}
	}
	for i, concept := range concepts {
		if i != hub {
			n.subClass(concepts[hub], concept)
			n.subClass(concept, concepts[hub])
		}
	}
}

func (n *normalizer) disjoint(concepts []dl.Concept) {
	var members []Atom
	for _, concept := range concepts {
		if n.inside(offLeft(concept)) {
			members = append(members, n.left(concept))
		}
	}
	n.used = len(members) > 1
	if n.used {
		n.exclude(members, false)
	}
}

func (n *normalizer) subRole(chain []dl.Role, super dl.Role) {
	if super.Name == dl.OWLTopRole || len(chain) == 0 || !n.inside(firstOff(chain, offRole), offRole(super)) {
		return
	}
	n.roles.include(chain, super)
	if len(chain) > 1 {
		n.chains = append(n.chains, n.statement)
	}
}

func (n *normalizer) roleRange(role dl.Role, concept dl.Concept) {
	if construct := offRole(role); construct != "" {
		n.inside(construct)
	} else if kept := n.rightPart(concept); kept != nil {
		n.ranges = append(n.ranges, statedRange{n.roles.id(role.Name), n.right(kept), kept, n.statement})
	}
}

func (n *normalizer) defeasible(axiom dl.Axiom) {
	inclusions, construct := logic.DefaultInclusions(axiom)
	if construct != "" {
		n.inside(construct)
	}
	for _, inclusion := range inclusions {
		n.typically(inclusion.Sub, inclusion.Super)
	}
}

// typically adds a default whole or not at all, since each one counts once.
func (n *normalizer) typically(sub, super dl.Concept) {
	if !n.inside(offLeft(sub), offSubject(sub), offRight(super)) {
		return
	}
	d := logic.Default{
		If: n.left(sub), Subject: n.right(sub), Then: n.right(super),
		Rank: n.statement.Rank, Statement: n.statement, Sub: sub, Super: super,
	}
	if key := [3]int{int(d.If), int(d.Then), d.Rank}; !n.stated[key] {
		n.stated[key] = true
		n.defaults = grow.Append(n.defaults, d)
		n.recognise(super, d.Then)
	}
}

// recognise gives the conclusion of a default to the elements that have it anyway. Thousands of defaults may share one.
func (n *normalizer) recognise(conclusion dl.Concept, then Atom) {
	if offLeft(conclusion) != "" {
		return
	}
	inclusion := Inclusion{n.left(conclusion), then}
	if !n.recognised[inclusion] {
		n.recognised[inclusion] = true
		n.include(inclusion.Sub, inclusion.Super)
	}
}
