package el

import (
	"slices"

	"github.com/multipref/multipref/dl"
)

// LooseStatements returns the statements of the ranges that do not reach all links to an individual (see [LooseRange]):
// through the knowledge base, and through each ∃r.{a} of a subject, which may be nil.
func (t *Theory) LooseStatements(subject dl.Concept) (statements []*dl.Statement) {
	links := slices.Clone(t.Loose)
	mentions := map[dl.Name]int{}
	dl.WalkConcept(subject, func(name dl.Name, _ dl.Kind) { mentions[name]++ })
	for _, link := range linksToIndividuals(nil, subject) {
		if mentions[link.Individual] > 1 || t.linkedTo(link.Individual) {
			links = append(links, link)
		}
	}
	for _, link := range links {
		role, known := t.roles.ids[link.Role]
		if !known {
			continue
		}
		var holding []Atom
		if object, known := t.individuals.find(link.Individual); known {
			holding = t.least[object].atoms
		}
		for _, stated := range t.roles.stated {
			missed := t.roles.within(role, stated.role) && !slices.Contains(holding, stated.atom)
			if missed && !slices.Contains(statements, stated.statement) {
				statements = append(statements, stated.statement)
			}
		}
	}
	return statements
}

// linksToIndividuals appends the role and the individual of each ∃r.{a} that a concept requires.
func linksToIndividuals(to []LooseRange, concept dl.Concept) []LooseRange {
	for _, part := range conjuncts(nil, concept) {
		some, ok := part.(dl.Some)
		if !ok {
			continue
		}
		if nominal, ok := simplify(some.Filler).(dl.Nominal); ok {
			to = append(to, LooseRange{Individual: nominal.Individual, Role: some.Role.Name})
		}
		to = linksToIndividuals(to, some.Filler)
	}
	return to
}
