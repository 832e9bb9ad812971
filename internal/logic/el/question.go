package el

import (
	"cmp"
	"slices"

	"github.com/multipref/multipref/dl"
)

// A Question asks which claims hold of the instances of a subject.
type Question struct {
	Subject dl.Concept
	// Typical restricts it to the typical instances.
	Typical bool
	Claims  []Claim
}

// A Claim is a concept, as the ways in which an element can fail to be one.
type Claim []Objection

// An Objection is met by an element that is a Has and is no Lacks. So the
// claim ¬D is not settled by D's being underivable: the element is free to be a D.
type Objection struct{ Has, Lacks dl.Concept }

// claimOf returns the claim that an element is in a concept, or the construct that is outside the logic.
func claimOf(concept dl.Concept) (Claim, string) {
	var claim Claim
	construct := ""
	for _, conjunct := range conjuncts(nil, concept) {
		has, lacks := dl.And{}, dl.Or{}
		for _, literal := range disjuncts(nil, conjunct) {
			if negation, ok := literal.(dl.Not); ok {
				has.Operands = append(has.Operands, negation.Of)
			} else {
				lacks.Operands = append(lacks.Operands, literal)
			}
		}
		for _, alternative := range alternatives(has) {
			claim = append(claim, Objection{alternative, lacks})
			construct = cmp.Or(construct, offSubject(alternative))
		}
		if offLeft(lacks) == "negations on the left" {
			construct = cmp.Or(construct, "negations nested in the right side of a query")
		}
		construct = cmp.Or(construct, offLeft(lacks))
	}
	return claim, construct
}

func disjuncts(to []dl.Concept, concept dl.Concept) []dl.Concept {
	concept = simplify(concept)
	union, ok := concept.(dl.Or)
	if !ok {
		return append(to, concept)
	}
	for _, operand := range union.Operands {
		to = disjuncts(to, operand)
	}
	return to
}

// maxAlternatives bounds the multiplying out of unions. Past it a concept is left as it is, and so refused.
const maxAlternatives = 4096

// alternatives returns concepts without unions whose union is the concept.
func alternatives(concept dl.Concept) (all []dl.Concept) {
	switch c := simplify(concept).(type) {
	case dl.Or:
		for _, operand := range c.Operands {
			all = append(all, alternatives(operand)...)
		}
	case dl.Some:
		for _, filler := range alternatives(c.Filler) {
			all = append(all, dl.Some{Role: c.Role, Filler: filler})
		}
	case dl.And:
		all = []dl.Concept{dl.And{}}
		for _, operand := range c.Operands {
			starts, ends := all, alternatives(operand)
			if len(starts)*len(ends) > maxAlternatives {
				return []dl.Concept{c}
			}
			all = nil
			for _, start := range starts {
				for _, end := range ends {
					all = append(all, dl.And{Operands: append(slices.Clip(start.(dl.And).Operands), end)})
				}
			}
		}
	default:
		all = []dl.Concept{c}
	}
	return all
}

// witness is a class that no knowledge base can mention, which marks one element.
var witness = dl.Class{Name: "<witness>"}

// Questions returns the questions, of one claim each, that must all be
// answered yes for an axiom to be entailed; or else the construct that is outside the logic.
func Questions(axiom dl.Axiom) ([]Question, string) {
	inclusions, construct := inclusionsOf(axiom)
	var questions []Question
	for _, inclusion := range inclusions {
		claim, off := claimOf(inclusion.Super)
		construct = cmp.Or(construct, off)
		typical, isTypical := inclusion.Sub.(dl.Typical)
		subjects := []dl.Concept{typical.Of}
		if !isTypical {
			subjects = alternatives(inclusion.Sub)
		}
		for _, subject := range subjects {
			construct = cmp.Or(construct, offSubject(subject))
			questions = append(questions, Question{subject, isTypical, []Claim{claim}})
		}
	}
	return questions, construct
}

func inclusionsOf(axiom dl.Axiom) (inclusions []dl.SubClass, construct string) {
	add := func(sub, super dl.Concept) { inclusions = append(inclusions, dl.SubClass{Sub: sub, Super: super}) }
	all := func(axioms ...dl.Axiom) {
		for _, part := range axioms {
			more, off := inclusionsOf(part)
			inclusions, construct = append(inclusions, more...), cmp.Or(construct, off)
		}
	}
	switch a := axiom.(type) {
	case dl.SubClass:
		add(a.Sub, a.Super)
	case dl.Equivalent:
		for i, concept := range a.Concepts {
			add(concept, a.Concepts[(i+1)%len(a.Concepts)])
		}
	case dl.Disjoint:
		for i, concept := range a.Concepts {
			for _, other := range a.Concepts[i+1:] {
				add(concept, dl.Not{Of: other})
			}
		}
	case dl.SubRole:
		var path dl.Concept = witness
		for _, role := range slices.Backward(a.Chain) {
			path = dl.Some{Role: role, Filler: path}
		}
		add(path, dl.Some{Role: a.Super, Filler: witness})
	case dl.EquivalentRoles:
		for i, role := range a.Roles {
			all(dl.SubRole{Chain: []dl.Role{role}, Super: a.Roles[(i+1)%len(a.Roles)]})
		}
	case dl.Domain:
		add(dl.Some{Role: a.Role, Filler: dl.Top{}}, a.Concept)
	case dl.Range:
		// No successor meets an objection: each is in Lacks, or else nothing can link to a Has.
		claim, off := claimOf(a.Concept)
		construct = off
		for _, objection := range claim {
			add(dl.Some{Role: a.Role, Filler: dl.And{Operands: []dl.Concept{witness, objection.Has}}},
				dl.Some{Role: a.Role, Filler: dl.And{Operands: []dl.Concept{witness, objection.Lacks}}})
		}
	case dl.RoleInProduct:
		all(dl.Domain{Role: a.Role, Concept: a.From}, dl.Range{Role: a.Role, Concept: a.To})
	case dl.ClassAssertion:
		add(dl.Nominal{Individual: a.Individual}, a.Concept)
	case dl.RoleAssertion:
		add(assertionAsInclusion(a))
	case dl.Same:
		all(dl.Equivalent{Concepts: nominals(a.Individuals)})
	case dl.Different:
		all(dl.Disjoint{Concepts: nominals(a.Individuals)})
	default:
		construct = offAxiom(axiom)
	}
	return inclusions, construct
}

// Supposition returns, for a strict objection that cannot be judged with the
// nominals read as class names, an individual and the statements that make it
// the subject and a Has. The objection fails if these are inconsistent with the
// knowledge base, or make the individual a Lacks.
//
// That is needed when supposing something of an individual can affect others, which link to it.
func (t *Theory) Supposition(subject dl.Concept, objection Objection) (dl.Name, []*dl.Statement) {
	parts := conjuncts(conjuncts(nil, subject), objection.Has)
	individual, mentions := witness.Name, 0
	for _, part := range parts {
		if nominal, ok := part.(dl.Nominal); ok {
			individual = nominal.Individual
		}
		dl.WalkConcept(part, func(_ dl.Name, kind dl.Kind) {
			if kind == dl.KindIndividual {
				mentions++
			}
		})
	}
	switch named := individual != witness.Name; {
	case named && len(parts) == 1:
		return "", nil
	case named && (mentions > 1 || t.linkedTo(individual)), len(t.Loose) > 0, mentions > 0 && t.hasRanges():
	default:
		return "", nil
	}
	statements := make([]*dl.Statement, len(parts))
	for i, part := range parts {
		statements[i] = &dl.Statement{Axiom: dl.ClassAssertion{Concept: part, Individual: individual}}
	}
	return individual, statements
}

// linkedTo reports whether some edge leads to an individual, or to one that is the same.
func (t *Theory) linkedTo(individual dl.Name) bool {
	atom, known := t.individuals[individual]
	return known && slices.ContainsFunc(t.targets, func(target Inclusion) bool {
		object, _ := t.individualAt(target.Sub)
		return object != Bottom && slices.Contains(t.least[atom].atoms, object)
	})
}
