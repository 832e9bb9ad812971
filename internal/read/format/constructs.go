package format

import "github.com/multipref/multipref/dl"

// These functions write the OWL constructs that have no node of their own in package dl.

// Characteristic returns the axiom that a role is Transitive, Symmetric,
// Asymmetric, Reflexive, Irreflexive, Functional or InverseFunctional, or nil for any other word.
func Characteristic(word string, r dl.Role) dl.Axiom {
	switch word {
	case "Transitive":
		return dl.SubRole{Chain: []dl.Role{r, r}, Super: r}
	case "Symmetric":
		return dl.InverseRoles{First: r, Second: r}
	case "Asymmetric":
		return dl.DisjointRoles{Roles: []dl.Role{r, Inverse(r)}}
	case "Reflexive":
		return dl.SubClass{Sub: dl.Top{}, Super: dl.Self{Role: r}}
	case "Irreflexive":
		return dl.Irreflexive{Role: r}
	case "Functional":
		return dl.SubClass{Sub: dl.Top{}, Super: dl.AtMost{N: 1, Role: r, Filler: dl.Top{}}}
	case "InverseFunctional":
		return Characteristic("Functional", Inverse(r))
	}
	return nil
}

// Inverse returns r⁻.
func Inverse(r dl.Role) dl.Role {
	r.Inverse = !r.Inverse
	return r
}

// HasValue returns ∃r.{a}.
func HasValue(r dl.Role, individual dl.Name) dl.Concept {
	return dl.Some{Role: r, Filler: dl.Nominal{Individual: individual}}
}

// Cardinality returns ≥n r.C if bound is "Min", ≤n r.C if it is "Max", and both if it is "Exact".
func Cardinality(bound string, n int, r dl.Role, filler dl.Concept) dl.Concept {
	return bounded(bound, n, dl.AtLeast{N: n, Role: r, Filler: filler}, dl.AtMost{N: n, Role: r, Filler: filler})
}

func bounded(bound string, n int, least, most dl.Concept) dl.Concept {
	switch {
	case bound == "Min":
		return least
	case bound == "Max" || n == 0:
		return most
	}
	return dl.And{Operands: []dl.Concept{least, most}}
}

// Intersection returns the conjunction of any number of concepts.
func Intersection(operands []dl.Concept) dl.Concept {
	switch len(operands) {
	case 0:
		return dl.Top{}
	case 1:
		return operands[0]
	}
	return dl.And{Operands: operands}
}

// Union returns the disjunction of any number of concepts.
func Union(operands []dl.Concept) dl.Concept {
	switch len(operands) {
	case 0:
		return dl.Bottom{}
	case 1:
		return operands[0]
	}
	return dl.Or{Operands: operands}
}

// OneOf returns {a} ⊔ {b} ⊔ ….
func OneOf(individuals []dl.Name) dl.Concept {
	return Union(Map(individuals, func(a dl.Name) dl.Concept { return dl.Nominal{Individual: a} }))
}

// DisjointUnion returns the axioms that a class is the union of parts that share no element.
func DisjointUnion(class dl.Concept, parts []dl.Concept) []dl.Axiom {
	axioms := []dl.Axiom{dl.Equivalent{Concepts: []dl.Concept{class, Union(parts)}}}
	if len(parts) > 1 {
		axioms = append(axioms, dl.Disjoint{Concepts: parts})
	}
	return axioms
}

// Map returns what f makes of each item.
func Map[From, To any](items []From, f func(From) To) []To {
	results := make([]To, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
