package sroel

import (
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
)

// nonSimpleRoles returns the roles that are not simple: those that a chain implies.
func nonSimpleRoles(statements []*dl.Statement) map[dl.Name]bool {
	supers := map[dl.Name][]dl.Name{}
	var todo []dl.Name
	for _, s := range statements {
		switch s.Axiom.(type) {
		case dl.SubRole, dl.EquivalentRoles, dl.RoleConjunction:
		default:
			continue
		}
		parts, _ := logic{}.admit(s)
		for _, part := range parts {
			switch a := part.(type) {
			case dl.SubRole:
				if len(a.Chain) == 1 {
					supers[a.Chain[0].Name] = append(supers[a.Chain[0].Name], a.Super.Name)
				} else {
					todo = append(todo, a.Super.Name)
				}
			case dl.RoleConjunction:
				if len(a.Roles) == 1 {
					supers[a.Roles[0].Name] = append(supers[a.Roles[0].Name], a.Super.Name)
				}
			}
		}
	}
	nonSimple := map[dl.Name]bool{}
	for i := 0; i < len(todo); i++ {
		if r := todo[i]; !nonSimple[r] {
			nonSimple[r] = true
			todo = append(todo, supers[r]...)
		}
	}
	return nonSimple
}

// A complexInclusion is a role chain or role conjunction on the left of ⊑, which gives an existing successor a further role.
type complexInclusion struct {
	// lastRoles are the roles by which that successor was reached.
	lastRoles []dl.Role
	super     dl.Role
	construct string
}

func asComplexInclusion(axiom dl.Axiom) (complexInclusion, bool) {
	switch a := axiom.(type) {
	case dl.SubRole:
		if n := len(a.Chain); n > 1 {
			return complexInclusion{a.Chain[n-1:], a.Super, "role chains that add a range"}, true
		}
	case dl.RoleConjunction:
		if len(a.Roles) > 1 {
			return complexInclusion{a.Roles, a.Super, "role conjunctions that add a range"}, true
		}
	}
	return complexInclusion{}, false
}

// rangeFault refuses an inclusion whose superrole has a range that its last roles lack,
// as OWL 2 EL does for chains (Baader, Brandt and Lutz 2008).
// One element stands for the successors of many, so the calculus would give that
// range to all of them, even where the inclusion does not apply.
func (t *theory) rangeFault(j complexInclusion, p dl.Printer) *fault {
	needed := t.ranges(t.role(j.super))
	if len(needed) == 0 {
		return nil
	}
	given := t.told(subClass, append(t.ranges(mapped(j.lastRoles, t.role)...), top))
	for _, s := range needed {
		if !slices.Contains(given, s) {
			missing := dl.Range{Role: j.lastRoles[len(j.lastRoles)-1], Concept: t.expression(s)}
			return &fault{construct: j.construct, advice: fmt.Sprintf(
				"add %s, or remove that range from %s", p.Axiom(missing), p.Role(j.super))}
		}
	}
	return nil
}

// ranges returns the stated ranges of some roles and of their superroles.
func (t *theory) ranges(roles ...symbol) []symbol {
	var ranges []symbol
	for _, r := range t.told(subRole, roles) {
		ranges = append(ranges, t.consequences(roleRange, r)...)
	}
	return ranges
}

// told closes a list of symbols under the rules of one form with a single premise.
func (t *theory) told(f form, symbols []symbol) []symbol {
	seen := map[symbol]bool{}
	var closed []symbol
	for i := 0; i < len(symbols); i++ {
		if s := symbols[i]; !seen[s] {
			seen[s] = true
			closed = append(closed, s)
			symbols = append(symbols, t.consequences(f, s)...)
		}
	}
	return closed
}

func (t *theory) consequences(f form, premise symbol) []symbol {
	var found []symbol
	for _, i := range t.byPremise[premise] {
		if r := t.rule(i); r.form == f {
			found = append(found, r.conclusions()...)
		}
	}
	return found
}
