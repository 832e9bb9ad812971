package beyond

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/graph"
)

// A Group is some individuals, with the assertions about them.
type Group struct {
	Individuals []dl.Name
	Assertions  []*dl.Statement
}

// Groups divides individuals so that models of the groups can stand side by side, and returns the statements that
// hold for every group. The individuals of a query that is an assertion stay together. Any other query counts as a statement.
func Groups(statements []*dl.Statement, individuals []dl.Name, query dl.Axiom) (common []*dl.Statement, groups []Group) {
	asked := &dl.Statement{Axiom: query}
	tiesAll := func(statement *dl.Statement) bool {
		_, rule := statement.Axiom.(dl.ForeignAxiom)
		return rule || !isAssertion(statement) && ties(statement)
	}
	if tiesAll(asked) || slices.ContainsFunc(statements, tiesAll) {
		return statements, []Group{{Individuals: individuals}}
	}
	var assertions []*dl.Statement
	for _, statement := range withoutInertLinks(statements, asked) {
		if isAssertion(statement) {
			assertions = append(assertions, statement)
		} else {
			common = append(common, statement)
		}
	}
	root := connect(individuals, append(slices.Clip(assertions), asked))
	places := map[int32]int{}
	for _, individual := range individuals {
		if _, seen := places[root(individual)]; !seen {
			places[root(individual)] = len(groups)
			groups = append(groups, Group{})
		}
		group := &groups[places[root(individual)]]
		group.Individuals = append(group.Individuals, individual)
	}
	for _, assertion := range assertions {
		for of, part := range byRoot(assertion, root) {
			if place, wanted := places[of]; wanted {
				groups[place].Assertions = append(groups[place].Assertions, part)
			}
		}
	}
	return common, groups
}

// connect returns a function that gives two individuals the same number if assertions lead from one to the other.
// That they differ is no link, since individuals of two groups do so anyway.
func connect(individuals []dl.Name, assertions []*dl.Statement) func(dl.Name) int32 {
	numbers := make(map[dl.Name]int32, len(individuals))
	var partition graph.Partition
	number := func(name dl.Name) int32 {
		if _, seen := numbers[name]; !seen {
			numbers[name] = int32(len(partition))
			partition = append(partition, numbers[name])
		}
		return numbers[name]
	}
	for _, assertion := range assertions {
		if _, different := assertion.Axiom.(dl.Different); different {
			continue
		}
		names := individualsOf(assertion)
		for _, name := range names {
			first, other := number(names[0]), number(name)
			partition.Join(first, other)
		}
	}
	return func(name dl.Name) int32 {
		own := number(name)
		return partition.Find(own)
	}
}

// byRoot returns what an assertion says about each group.
func byRoot(assertion *dl.Statement, root func(dl.Name) int32) map[int32]*dl.Statement {
	members := map[int32][]dl.Name{}
	for _, name := range individualsOf(assertion) {
		members[root(name)] = append(members[root(name)], name)
	}
	parts := map[int32]*dl.Statement{}
	for of, names := range members {
		if len(members) == 1 {
			parts[of] = assertion
		} else if len(names) > 1 {
			part := *assertion
			part.Axiom = dl.Different{Individuals: names}
			parts[of] = &part
		}
	}
	return parts
}

func individualsOf(statement *dl.Statement) (names []dl.Name) {
	dl.WalkAxiom(statement.Axiom, func(name dl.Name, kind dl.Kind) {
		if kind == dl.KindIndividual {
			names = append(names, name)
		}
	})
	return names
}
