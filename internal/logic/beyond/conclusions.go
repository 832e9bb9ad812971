package beyond

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/locality"
)

// A module leaves out Bird ⊑ ∀eats.Seed while nothing speaks of eating. That changes no verdict on the module's own
// names, but a list of all that birds are must have it.

// WithConclusions widens a topic by the names of all that some statement may conclude of it.
func (m *Modules) WithConclusions(topic Topic) Topic {
	for reached := 0; ; {
		signature := locality.Signature{Names: slices.Clone(topic.Names), Individuals: topic.Individuals}
		for _, statement := range m.Of(topic).Statements() {
			dl.WalkAxiom(statement.Axiom, signature.Add)
		}
		restrictions := m.restrictions().At(m.restrictions().Module(signature))
		if len(restrictions) == reached {
			return topic
		}
		reached, topic.Names = len(restrictions), slices.Clip(topic.Names)
		for _, statement := range restrictions {
			dl.WalkAxiom(statement.Axiom, func(name dl.Name, kind dl.Kind) {
				if kind != dl.KindIndividual {
					topic.Names = append(topic.Names, name)
				}
			})
		}
	}
}

// indexRestrictions indexes the conclusions that a module could leave out, so that each is reached with its subject.
func indexRestrictions(statements []*dl.Statement) *locality.Index {
	kb := &dl.KB{}
	for _, statement := range statements {
		inclusions, _ := logic.Inclusions(statement.Axiom)
		_, disjointness := statement.Axiom.(dl.Disjoint)
		for _, inclusion := range inclusions {
			// What strictly holds of everything, as a range does, is no conclusion about a class.
			_, everything := inclusion.Sub.(dl.Top)
			if (everything || disjointness) && !statement.Defeasible {
				continue
			}
			if slices.ContainsFunc(logic.Conjuncts(inclusion.Super), restricts) {
				inclusion.Super = dl.And{Operands: []dl.Concept{dl.Bottom{}, inclusion.Super}}
				kb.Statements = append(kb.Statements, &dl.Statement{Axiom: inclusion})
			}
		}
	}
	return locality.New(kb)
}

// restricts reports whether a conclusion might be true of everything when its names are empty.
func restricts(conclusion dl.Concept) bool {
	switch conclusion.(type) {
	case dl.Class, dl.Some, dl.Nominal, dl.Bottom:
		return false
	}
	return true
}
