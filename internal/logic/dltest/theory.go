package dltest

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/multipref/multipref/dl"
)

// A Theory is the satisfiable types of some strict axioms, over their concepts and any others that it was given.
//
// It takes no nominals, so the types do not depend on the assertions, as long as those are consistent.
type Theory struct {
	axioms   []dl.Axiom
	concepts []dl.Concept

	signature
	types    []set
	supplies []supply
}

// NewTheory finds the types. Questions about further concepts are answered too, but each repeats the work.
func NewTheory(axioms []dl.Axiom, concepts ...dl.Concept) (*Theory, error) {
	t := &Theory{axioms: axioms, concepts: concepts, signature: signature{roles: &rbox{}, atoms: map[string]set{}}}
	declare := func(name dl.Name, kind dl.Kind) {
		if name == dl.OWLTopRole || name == dl.OWLBottomRole {
			t.err = fmt.Errorf("%s: %w", name, ErrOutside)
		}
		if kind == dl.KindRole {
			t.roles.declare(name)
		}
	}
	dl.WalkConcept(And(concepts...), declare)
	var universal []dl.Concept
	var dataInclusions []dl.SubDataProperty
	for _, axiom := range axioms {
		dl.WalkAxiom(axiom, declare)
		switch a := axiom.(type) {
		case dl.RoleAssertion, dl.ClassAssertion, dl.Same, dl.Different:
		case dl.SubDataProperty:
			dataInclusions = append(dataInclusions, a)
		default:
			if t.roles.add(axiom) {
				continue
			}
			concept, ok := universally(axiom)
			if !ok {
				return nil, fmt.Errorf("%T: %w", axiom, ErrOutside)
			}
			universal = append(universal, concept)
		}
	}
	conditions := []formula{t.compile(And(universal...))}
	t.compile(And(concepts...))
	for _, membership := range memberships(axioms) {
		t.compile(membership.Concept)
	}
	if t.err != nil {
		return nil, t.err
	}
	conditions = append(conditions, t.possibleData(dataInclusions))
	if err := cmp.Or(t.err, t.checkCounts()); err != nil {
		return nil, err
	}
	t.types, t.supplies = t.eliminate(conditions)
	return t, nil
}

// add takes an axiom if it is about roles alone.
func (b *rbox) add(axiom dl.Axiom) bool {
	switch a := axiom.(type) {
	case dl.SubRole:
		var chain []role
		for _, r := range a.Chain {
			chain = append(chain, roleOf(r))
		}
		b.include(roleOf(a.Super), chain...)
	case dl.EquivalentRoles:
		for i, r := range a.Roles {
			b.include(roleOf(r), roleOf(a.Roles[(i+1)%len(a.Roles)]))
		}
	case dl.InverseRoles:
		b.include(roleOf(a.First), roleOf(a.Second).inverted())
		b.include(roleOf(a.Second).inverted(), roleOf(a.First))
	default:
		r, ok := reflexivity(axiom)
		if ok {
			b.reflexive = append(b.reflexive, roleOf(r), roleOf(r).inverted())
		}
		return ok
	}
	return true
}

// reflexivity recognises ⊤ ⊑ ∃r.Self.
func reflexivity(axiom dl.Axiom) (dl.Role, bool) {
	inclusion, _ := axiom.(dl.SubClass)
	_, everything := inclusion.Sub.(dl.Top)
	self, loops := inclusion.Super.(dl.Self)
	return self.Role, everything && loops
}

// universally returns the concept that an axiom about concepts puts every element in.
func universally(axiom dl.Axiom) (dl.Concept, bool) {
	var parts []dl.Concept
	switch a := axiom.(type) {
	case dl.SubClass:
		return Not(And(a.Sub, Not(a.Super))), true
	case dl.Domain:
		return Not(And(dl.Some{Role: a.Role, Filler: dl.Top{}}, Not(a.Concept))), true
	case dl.Range:
		return dl.Only{Role: a.Role, Filler: a.Concept}, true
	case dl.Equivalent:
		for i, concept := range a.Concepts {
			parts = append(parts, Not(And(concept, Not(a.Concepts[(i+1)%len(a.Concepts)]))))
		}
	case dl.Disjoint:
		for i, concept := range a.Concepts {
			for _, other := range a.Concepts[:i] {
				parts = append(parts, Not(And(concept, other)))
			}
		}
	default:
		return nil, false
	}
	return And(parts...), true
}

// with returns the theory that has some more axioms.
func (t *Theory) with(axioms ...dl.Axiom) (*Theory, error) {
	extended := *t
	extended.axioms = slices.Concat(t.axioms, axioms)
	var asserted []dl.Concept
	for _, axiom := range axioms {
		if assertion, ok := axiom.(dl.ClassAssertion); ok {
			asserted = append(asserted, assertion.Concept)
		}
	}
	if len(asserted) == len(axioms) && t.covers(And(asserted...)) {
		return &extended, nil
	}
	return NewTheory(extended.axioms, t.concepts...)
}

// covers reports whether the types decide a concept.
func (t *Theory) covers(concept dl.Concept) bool {
	trial := signature{roles: t.roles, atoms: maps.Clone(t.atoms)}
	trial.compile(concept)
	return trial.err == nil && len(trial.atoms) == len(t.atoms)
}

// Cases returns the combinations of some features that the instances of a concept can have, each once. The assertions
// must be consistent. The concept may be a nominal, whose cases are those of the individual in the different models.
func (t *Theory) Cases(concept dl.Concept, features ...dl.Concept) ([][]bool, error) {
	if nominal, ok := concept.(dl.Nominal); ok {
		return t.casesOf(nominal.Individual, features)
	}
	if all := And(concept, And(features...)); !t.covers(all) {
		wider, err := NewTheory(t.axioms, all)
		if err != nil {
			return nil, err
		}
		t = wider
	}
	in := t.compile(concept)
	var formulas []formula
	for _, feature := range features {
		formulas = append(formulas, t.compile(feature))
	}
	var cases [][]bool
	seen, row := map[string]bool{}, make([]byte, len(features))
	for _, candidate := range t.types {
		if !in(candidate) {
			continue
		}
		for i, f := range formulas {
			row[i] = 0
			if f(candidate) {
				row[i] = 1
			}
		}
		if !seen[string(row)] {
			seen[string(row)] = true
			values := make([]bool, len(row))
			for i := range row {
				values[i] = row[i] == 1
			}
			cases = append(cases, values)
		}
	}
	return cases, nil
}

func (t *Theory) casesOf(individual dl.Name, features []dl.Concept) (possible [][]bool, err error) {
	t, err = NewTheory(t.axioms, features...)
	if err != nil {
		return nil, err
	}
	cases, err := t.Cases(dl.Top{}, features...)
	if err != nil {
		return nil, err
	}
	for _, values := range cases {
		literals := slices.Clone(features)
		for i, value := range values {
			if !value {
				literals[i] = Not(features[i])
			}
		}
		consistent, err := t.Allows(dl.ClassAssertion{Concept: And(literals...), Individual: individual})
		if err != nil {
			return nil, err
		}
		if consistent {
			possible = append(possible, values)
		}
	}
	return possible, nil
}

// Satisfiable reports whether a concept can have an instance. The assertions must be consistent.
func (t *Theory) Satisfiable(concept dl.Concept) (bool, error) {
	cases, err := t.Cases(concept)
	return len(cases) > 0, err
}

// Entails reports whether an axiom holds in every model. The assertions must be consistent.
func (t *Theory) Entails(axiom dl.Axiom) (bool, error) {
	if concept, ok := universally(asConcepts(axiom)); ok {
		refuted, err := t.Satisfiable(Not(concept))
		return !refuted, err
	}
	denial, err := Denial(axiom)
	if err != nil {
		return false, err
	}
	refuted, err := t.Allows(denial...)
	return !refuted, err
}

// Denial returns assertions that are consistent with a knowledge base just if that does not entail an axiom.
func Denial(axiom dl.Axiom) ([]dl.Axiom, error) {
	switch a := axiom.(type) {
	case dl.ClassAssertion:
		return []dl.Axiom{dl.ClassAssertion{Concept: Not(a.Concept), Individual: a.Individual}}, nil
	case dl.RoleAssertion:
		a.Negated = !a.Negated
		return []dl.Axiom{a}, nil
	case dl.Same:
		if len(a.Individuals) == 2 {
			return []dl.Axiom{dl.Different(a)}, nil
		}
	case dl.Different:
		if len(a.Individuals) == 2 {
			return []dl.Axiom{dl.Same(a)}, nil
		}
	}
	if concept, ok := universally(asConcepts(axiom)); ok {
		return []dl.Axiom{dl.ClassAssertion{Concept: Not(concept), Individual: dl.OwnName("counterexample")}}, nil
	}
	return nil, fmt.Errorf("%T as a query: %w", axiom, ErrOutside)
}

// asConcepts turns the query r ∘ s ⊑ t into ∃r.∃s.End ⊑ ∃t.End, for a new class End. It leaves other queries as they are.
func asConcepts(query dl.Axiom) dl.Axiom {
	inclusion, ok := query.(dl.SubRole)
	if !ok {
		return query
	}
	end := dl.Class{Name: dl.OwnName("End")}
	var path dl.Concept = end
	for _, r := range slices.Backward(inclusion.Chain) {
		path = dl.Some{Role: r, Filler: path}
	}
	return dl.SubClass{Sub: path, Super: dl.Some{Role: inclusion.Super, Filler: end}}
}
