package expressive

import (
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
)

// A rolePair is two roles that no two elements are linked by at once.
type rolePair struct {
	first, second role
	source        *dl.Statement
}

// A premise is the atom without which a statement that is left out says nothing.
type premise struct {
	atom      atom
	namedOnly bool
	statement *dl.Statement
}

func (t *Theory) addStatement(statement *dl.Statement) {
	t.source = statement
	if statement.Defeasible {
		t.addDefaults(statement)
		return
	}
	switch a := statement.Axiom.(type) {
	case dl.SubRole, dl.EquivalentRoles, dl.InverseRoles, dl.SubDataProperty:
		// The rbox has these.
	case dl.Disjoint:
		t.addDisjoint(t.termsOf(a.Concepts))
	case dl.Different:
		t.addDisjoint(t.termsOf(logic.Nominals(a.Individuals)))
	case dl.Irreflexive:
		t.addInclusion(dl.Self{Role: a.Role}, dl.Bottom{})
	case dl.DisjointRoles:
		t.addDisjointRoles(a.Roles)
	case dl.RoleAssertion:
		t.addInclusion(logic.AssertionAsInclusion(a))
		if a.Subject == a.Object && !a.Negated {
			t.inherit(t.individual(a.Subject), t.implier(t.term(dl.Self{Role: a.Role})))
		}
	case dl.RoleConjunction:
		t.leaveOut(dl.Some{Role: a.Roles[0], Filler: dl.Top{}}, false)
	case dl.ForeignAxiom:
		t.leaveOut(a.Premise, a.NamedOnly)
	default:
		inclusions, ok := logic.Inclusions(a)
		if !ok {
			t.doubt(statement)
		}
		for _, inclusion := range inclusions {
			t.addInclusion(inclusion.Sub, inclusion.Super)
		}
	}
}

func (t *Theory) addInclusion(sub, super dl.Concept) {
	left := t.term(sub)
	cases := []term{left}
	if t.info(left).kind == termAnd && left.negated() {
		cases = negations(t.info(left).operands)
	}
	for _, conclusion := range logic.Conjuncts(super) {
		right := t.term(conclusion)
		for _, premises := range cases {
			if right == bottomTerm {
				t.include(nil, t.conjuncts(premises))
			} else {
				t.include(nil, t.conjuncts(premises), t.implier(right))
			}
		}
		// What holds of everything, as a range does, says nothing about a class.
		if left != topTerm {
			t.conclude(right, conclusion)
		}
	}
}

// conclude notes that a statement concludes a concept, so that it can be listed among the properties of a subject.
func (t *Theory) conclude(right term, concept dl.Concept) {
	if right == topTerm || right == bottomTerm || t.info(right).kind == termNominal || outside(concept, asserted) != "" {
		return
	}
	if info := t.atoms[t.implier(right)]; info.concept == nil {
		info.concept = concept
	}
}

// addDisjoint sets each half of the terms against the other, where the pairs would take a quadratic number of clauses.
func (t *Theory) addDisjoint(members []term) {
	if len(members) < 2 {
		return
	}
	first, second := members[:len(members)/2], members[len(members)/2:]
	t.include(nil, []term{t.or(first...), t.or(second...)})
	t.addDisjoint(first)
	t.addDisjoint(second)
}

func (t *Theory) addDisjointRoles(roles []dl.Role) {
	for i, first := range roles {
		for _, second := range roles[i+1:] {
			t.addInclusion(dl.And{Operands: []dl.Concept{dl.Self{Role: first}, dl.Self{Role: second}}}, dl.Bottom{})
			a, b := t.roles.of(first), t.roles.of(second)
			if a == topRole || b == topRole {
				t.doubt(t.source)
			}
			t.disjointRoles = append(t.disjointRoles, rolePair{a, b, t.source}, rolePair{a.inverse(), b.inverse(), t.source})
		}
	}
}

// leaveOut has the audit doubt the statement in hand wherever a concept has an instance. For nil, that is everywhere.
func (t *Theory) leaveOut(concept dl.Concept, namedOnly bool) {
	condition := topTerm
	if concept != nil {
		condition = t.trigger(t.term(concept))
	}
	t.premises = append(t.premises, premise{t.recogniser(condition), namedOnly, t.source})
}

// addDefaults gives each default an atom that puts it in force for one element.
func (t *Theory) addDefaults(statement *dl.Statement) {
	inclusions, construct := logic.DefaultInclusions(statement.Axiom)
	if construct != "" {
		t.doubt(statement)
	}
	for _, inclusion := range inclusions {
		sub, super := t.term(inclusion.Sub), t.term(inclusion.Super)
		d := logic.Default{
			If: t.recogniser(sub), Subject: t.prototype(sub), Then: t.switches[[2]term{sub, super}],
			Rank: statement.Rank, Statement: statement, Sub: inclusion.Sub, Super: inclusion.Super,
		}
		if d.Then == 0 {
			d.Then = t.newAtom(atomInfo{kind: atomImplier})
			t.switches[[2]term{sub, super}] = d.Then
			for _, conclusion := range logic.Conjuncts(inclusion.Super) {
				t.add([]atom{d.Then, d.If}, t.implier(t.term(conclusion)))
				t.conclude(t.term(conclusion), conclusion)
			}
		}
		if key := [2]int{int(d.Then), d.Rank}; !t.stated[key] {
			t.stated[key] = true
			t.defaults = append(t.defaults, d)
		}
	}
}
