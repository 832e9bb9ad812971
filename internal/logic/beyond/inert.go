package beyond

import (
	"slices"

	"github.com/multipref/multipref/dl"
)

// A role is inert if nothing looks along it: it stands only in role assertions, in domains and ranges, in its
// transitivity, and in simple inclusions with other inert roles. A link by it then says only that its ends have some
// link by it.

// withoutInertLinks replaces each such link by an assertion about either end, so that it does not join their groups.
func withoutInertLinks(statements []*dl.Statement, asked *dl.Statement) (cut []*dl.Statement) {
	used := usedRoles(statements, asked)
	for _, statement := range statements {
		link, isLink := statement.Axiom.(dl.RoleAssertion)
		if !isLink || used[link.Role.Name] {
			cut = append(cut, statement)
			continue
		}
		back := link.Role
		back.Inverse = !back.Inverse
		from, to := *statement, *statement
		from.Axiom = dl.ClassAssertion{Concept: dl.Some{Role: link.Role, Filler: dl.Top{}}, Individual: link.Subject}
		to.Axiom = dl.ClassAssertion{Concept: dl.Some{Role: back, Filler: dl.Top{}}, Individual: link.Object}
		cut = append(cut, &from, &to)
	}
	return cut
}

// usedRoles marks the roles that are not inert.
func usedRoles(statements []*dl.Statement, asked *dl.Statement) map[dl.Name]bool {
	used := map[dl.Name]bool{}
	use := func(name dl.Name, kind dl.Kind) { used[name] = used[name] || kind == dl.KindRole }
	dl.WalkAxiom(asked.Axiom, use)
	var inclusions []*dl.Statement
	for _, statement := range statements {
		switch rest, relatesRoles := looksAlong(statement); {
		case relatesRoles:
			inclusions = append(inclusions, statement)
		case rest != nil:
			dl.WalkAxiom(rest, use)
		}
	}
	isUsed := func(name dl.Name, _ dl.Kind) bool { return used[name] }
	for before := -1; len(inclusions) != before; {
		before = len(inclusions)
		inclusions = slices.DeleteFunc(inclusions, func(inclusion *dl.Statement) bool {
			spreads := mentions(inclusion, isUsed)
			if spreads {
				dl.WalkAxiom(inclusion.Axiom, use)
			}
			return spreads
		})
	}
	return used
}

// looksAlong returns the part of a statement whose roles are not inert, or else reports that its roles are inert or not together.
func looksAlong(statement *dl.Statement) (part dl.Axiom, relatesRoles bool) {
	if statement.Defeasible {
		return statement.Axiom, false
	}
	switch a := statement.Axiom.(type) {
	case dl.RoleAssertion:
		if !a.Negated {
			return nil, false
		}
	case dl.Domain:
		return dl.SubClass{Sub: dl.Top{}, Super: a.Concept}, false
	case dl.Range:
		return dl.SubClass{Sub: dl.Top{}, Super: a.Concept}, false
	case dl.SubRole:
		transitivity := len(a.Chain) == 2 && isSameRole(a.Chain[0], a.Super) && isSameRole(a.Chain[1], a.Super)
		return a, len(a.Chain) == 1 || transitivity
	case dl.EquivalentRoles, dl.InverseRoles:
		return a, true
	}
	return statement.Axiom, false
}

func isSameRole(r, s dl.Role) bool { return r.Name == s.Name && r.Inverse == s.Inverse }
