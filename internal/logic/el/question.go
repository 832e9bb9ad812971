package el

import (
	"cmp"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
)

// claimOf returns the claim that an element is in a concept, or the construct that is outside the logic.
func claimOf(concept dl.Concept) (logic.Claim, string) {
	var claim logic.Claim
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
			claim = append(claim, logic.Counterexample{Has: alternative, Lacks: lacks})
			construct = cmp.Or(construct, offSubject(alternative))
		}
		off := offLeft(lacks)
		if off == "negations on the left" {
			off = "negations nested in the right side of a query"
		}
		construct = cmp.Or(construct, off)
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

// Questions implements [logic.Logic].
func (Logic) Questions(axiom dl.Axiom) ([]logic.Question, string) {
	stated, ok := logic.Inclusions(axiom)
	if !ok {
		return nil, logic.KindOf(axiom)
	}
	var inclusions []dl.SubClass
	construct := ""
	for _, inclusion := range stated {
		rewritten, off := withoutRange(inclusion)
		inclusions = append(inclusions, rewritten...)
		construct = cmp.Or(construct, off)
	}
	var questions []logic.Question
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
			questions = append(questions, logic.Question{Subject: subject, Typical: isTypical, Claims: []logic.Claim{claim}})
		}
	}
	return questions, construct
}

// withoutRange rewrites ⊤ ⊑ ∀r.C, which EL cannot ask, into inclusions that say that no r-successor is a counterexample to C.
func withoutRange(inclusion dl.SubClass) (inclusions []dl.SubClass, construct string) {
	_, everything := inclusion.Sub.(dl.Top)
	only, isOnly := inclusion.Super.(dl.Only)
	if !everything || !isOnly {
		return []dl.SubClass{inclusion}, ""
	}
	marked := func(concept dl.Concept) dl.Concept {
		return dl.Some{Role: only.Role, Filler: dl.And{Operands: []dl.Concept{logic.Witness(), concept}}}
	}
	claim, construct := claimOf(only.Filler)
	for _, counter := range claim {
		inclusions = append(inclusions, dl.SubClass{Sub: marked(counter.Has), Super: marked(counter.Lacks)})
	}
	return inclusions, construct
}

// Supposition returns, for a strict counterexample that cannot be judged with the
// nominals read as class names, an individual and the statements that make it
// the subject and a Has. The counterexample fails if these are inconsistent with the
// knowledge base, or make the individual a Lacks.
//
// That is needed when supposing something of an individual can affect others, which link to it.
func (t *Theory) Supposition(subject dl.Concept, counterexample logic.Counterexample) (dl.Name, []*dl.Statement) {
	parts := conjuncts(conjuncts(nil, subject), counterexample.Has)
	individual, mentions := logic.Witness().Name, 0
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
	switch named := individual != logic.Witness().Name; {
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
	atom, known := t.individuals.find(individual)
	return known && slices.ContainsFunc(t.targets, func(target Inclusion) bool {
		object, _ := t.individualAt(target.Sub)
		return object != Bottom && slices.Contains(t.least[atom].atoms, object)
	})
}
