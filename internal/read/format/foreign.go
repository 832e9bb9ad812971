package format

import "github.com/multipref/multipref/dl"

// These functions stand in for the axioms that package dl cannot express. Each gives its
// axiom a premise: a concept that has an instance in every interpretation that violates the axiom.

// DisjointData stands for the axiom that no element has one value for two of some data properties.
func DisjointData(properties []dl.Name) dl.Axiom {
	valued := Map(properties, hasAnyValue)
	premise := Union(valued)
	if len(valued) == 2 {
		premise = Intersection(valued)
	}
	return dl.ForeignAxiom{Construct: "DisjointDataProperties", Premise: premise}
}

func hasAnyValue(property dl.Name) dl.Concept { return DataSome(property, AnyValue) }

// Key stands for the axiom that named instances of a class are equal if they share a value for each of some properties.
func Key(class dl.Concept, roles []dl.Role, properties []dl.Name) dl.Axiom {
	conditions := []dl.Concept{class}
	for _, role := range roles {
		conditions = append(conditions, dl.Some{Role: role, Filler: dl.Top{}})
	}
	conditions = append(conditions, Map(properties, hasAnyValue)...)
	return dl.ForeignAxiom{Construct: "HasKey", Premise: Intersection(conditions), NamedOnly: true}
}

// A RuleBody collects the class and property atoms in the body of a SWRL rule. Their
// arguments are the names of variables or individuals. To leave an atom out only weakens the premise.
type RuleBody struct {
	arguments []dl.Name // in the order of first mention
	concepts  map[dl.Name][]dl.Concept
	links     map[dl.Name][]ruleLink
	roleAtoms int
}

// A ruleLink is a role atom, as seen from one of its arguments.
type ruleLink struct {
	atom  int
	role  dl.Role
	other dl.Name
}

func (r *RuleBody) mention(argument dl.Name) {
	if r.concepts == nil {
		r.concepts, r.links = map[dl.Name][]dl.Concept{}, map[dl.Name][]ruleLink{}
	}
	if r.concepts[argument] == nil && r.links[argument] == nil {
		r.arguments = append(r.arguments, argument)
	}
}

// ClassAtom adds C(x).
func (r *RuleBody) ClassAtom(concept dl.Concept, x dl.Name) {
	r.mention(x)
	r.concepts[x] = append(r.concepts[x], concept)
}

// DataAtom adds p(x, v), whatever v is.
func (r *RuleBody) DataAtom(property, x dl.Name) { r.ClassAtom(hasAnyValue(property), x) }

// RoleAtom adds r(x, y).
func (r *RuleBody) RoleAtom(role dl.Role, x, y dl.Name) {
	if role.Name == OWL+"sameAs" || role.Name == OWL+"differentFrom" {
		return // these hold without being asserted
	}
	if role.Inverse {
		role, x, y = Inverse(role), y, x
	}
	r.mention(x)
	r.links[x] = append(r.links[x], ruleLink{r.roleAtoms, role, y})
	r.mention(y)
	r.links[y] = append(r.links[y], ruleLink{r.roleAtoms, Inverse(role), x})
	r.roleAtoms++
}

// Rule stands for the rule with this body. Its premise is the body rolled up into a concept (Horrocks and
// Tessaris 2000), from the first argument and along a spanning tree. Atoms that are not connected to it are left out.
func (r *RuleBody) Rule() dl.Axiom {
	rule := dl.ForeignAxiom{Construct: "DLSafeRule", NamedOnly: true}
	if len(r.arguments) > 0 {
		rule.Premise = r.rollUp(r.arguments[0], map[dl.Name]bool{}, make([]bool, r.roleAtoms))
	}
	return rule
}

// maxRolledUp bounds the arguments that go into a premise, and so its depth.
const maxRolledUp = 100

func (r *RuleBody) rollUp(x dl.Name, visited map[dl.Name]bool, usedAtoms []bool) dl.Concept {
	if visited[x] || len(visited) == maxRolledUp {
		return dl.Top{}
	}
	visited[x] = true
	conditions := r.concepts[x]
	for _, link := range r.links[x] {
		if !usedAtoms[link.atom] {
			usedAtoms[link.atom] = true
			conditions = append(conditions, dl.Some{Role: link.role, Filler: r.rollUp(link.other, visited, usedAtoms)})
		}
	}
	return Intersection(conditions)
}
