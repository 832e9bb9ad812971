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

// ConclusionsNeedMore is [Modules.NeedsMore] for the modules of [Modules.WithConclusions], in which a claim is asked
// about each class, unless that is nil.
func (m *Modules) ConclusionsNeedMore(claim dl.Concept) func(dl.Name) bool {
	widened := &dl.KB{Statements: slices.Clone(m.whole.Statements())}
	var beyondEL []*dl.Statement
	for _, statement := range m.whole.Statements() {
		restrictions := restrictionsOf(statement)
		widened.Statements = append(widened.Statements, restrictions...)
		if m.beyondEL[statement] {
			beyondEL = append(append(beyondEL, statement), restrictions...)
		}
	}
	if claim != nil && !isPositive(claim) {
		widened.Statements = append(widened.Statements, reachedWith(dl.Top{}, claim))
	}
	return New(locality.New(widened), beyondEL).NeedsMore()
}

// isPositive is true of a claim that a class can only meet by the statements of its own module.
func isPositive(claim dl.Concept) bool {
	switch c := claim.(type) {
	case dl.Class, dl.Top, dl.Bottom:
		return true
	case dl.Some:
		return c.Role.Name != dl.OWLTopRole && isPositive(c.Filler)
	case dl.And:
		return !slices.ContainsFunc(c.Operands, func(operand dl.Concept) bool { return !isPositive(operand) })
	}
	return false
}

// indexRestrictions indexes the conclusions that a module could leave out, so that each is reached with its subject.
func indexRestrictions(statements []*dl.Statement) *locality.Index {
	kb := &dl.KB{}
	for _, statement := range statements {
		kb.Statements = append(kb.Statements, restrictionsOf(statement)...)
	}
	return locality.New(kb)
}

// restrictionsOf returns a stand-in for each conclusion of a statement that a module could leave out.
func restrictionsOf(statement *dl.Statement) (restrictions []*dl.Statement) {
	inclusions, _ := logic.Inclusions(statement.Axiom)
	_, disjointness := statement.Axiom.(dl.Disjoint)
	for _, inclusion := range inclusions {
		// What strictly holds of everything, as a range does, is no conclusion about a class.
		_, everything := inclusion.Sub.(dl.Top)
		if (everything || disjointness) && !statement.Defeasible {
			continue
		}
		if slices.ContainsFunc(logic.Conjuncts(inclusion.Super), restricts) {
			restrictions = append(restrictions, reachedWith(inclusion.Sub, inclusion.Super))
		}
	}
	return restrictions
}

// reachedWith returns a statement that brings the names of a conclusion into every module that has its subject.
func reachedWith(subject, conclusion dl.Concept) *dl.Statement {
	return &dl.Statement{Axiom: dl.SubClass{Sub: subject, Super: dl.And{Operands: []dl.Concept{dl.Bottom{}, conclusion}}}}
}

// restricts reports whether a conclusion might be true of everything when its names are empty.
func restricts(conclusion dl.Concept) bool {
	switch conclusion.(type) {
	case dl.Class, dl.Some, dl.Nominal, dl.Bottom:
		return false
	}
	return true
}
