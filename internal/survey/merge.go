package survey

import (
	"cmp"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/taxonomy"
)

// Merge completes the survey of a module from one of all the statements: with the classes that it lacks, and with the
// outcomes that it has skipped. The individuals are those of the module.
func Merge(module, whole engine.Survey, skipped func(dl.Name) bool, statements []*dl.Statement) engine.Survey {
	defaults, ofModule, ofWhole := mergeDefaults(module.Defaults, whole.Defaults, statements)
	merged := engine.Survey{Taxonomy: taxonomy.Merge(module.Taxonomy, whole.Taxonomy), Defaults: defaults}
	inWhole := make(map[dl.Name]int, len(whole.Nodes))
	for i, node := range whole.Nodes {
		for _, class := range node.Classes {
			inWhole[class] = i
		}
	}
	merged.Outcomes = make([]engine.Outcome, len(merged.Nodes))
	for i, node := range merged.Nodes {
		if class := node.Classes[0]; i >= len(module.Nodes) || i != engine.NothingNode && skipped(class) {
			merged.Outcomes[i] = renumbered(whole.Outcomes[inWhole[class]], ofWhole)
		} else {
			merged.Outcomes[i] = renumbered(module.Outcomes[i], ofModule)
		}
	}
	for _, individual := range module.Individuals {
		individual.Outcome = renumbered(individual.Outcome, ofModule)
		merged.Individuals = append(merged.Individuals, individual)
	}
	return merged
}

// mergeDefaults returns the defaults of two lists in file order, and the new index of each.
func mergeDefaults(first, second []engine.Default, statements []*dl.Statement) (merged []engine.Default, ofFirst, ofSecond []int32) {
	places := make(map[*dl.Statement]int, len(statements))
	for place, statement := range statements {
		places[statement] = place
	}
	all := slices.Concat(first, second)
	order := make([]int, len(all))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(places[all[a].Statement], places[all[b].Statement]) })
	text := func(d engine.Default) string { return dl.Printer{}.Axiom(dl.SubClass{Sub: d.Sub, Super: d.Super}) }
	indexes := make([]int32, len(all))
	var ofStatement map[string]int32
	for n, i := range order {
		if n == 0 || all[i].Statement != all[order[n-1]].Statement {
			ofStatement = map[string]int32{}
		}
		key := text(all[i])
		if _, seen := ofStatement[key]; !seen {
			ofStatement[key] = int32(len(merged))
			merged = append(merged, all[i])
		}
		indexes[i] = ofStatement[key]
	}
	return merged, indexes[:len(first)], indexes[len(first):]
}

// renumbered returns an outcome with the new indexes of its defaults.
func renumbered(outcome engine.Outcome, indexes []int32) engine.Outcome {
	replaced := func(list []int32) []int32 {
		list = slices.Clone(list)
		for i, index := range list {
			if index != engine.NoDefault {
				list[i] = indexes[index]
			}
		}
		return list
	}
	outcome.ByDefaultFrom, outcome.ContestedFrom = replaced(outcome.ByDefaultFrom), replaced(outcome.ContestedFrom)
	outcome.Exceptions = slices.Clone(outcome.Exceptions)
	for i := range outcome.Exceptions {
		lost := &outcome.Exceptions[i]
		lost.Default, lost.Against = indexes[lost.Default], replaced(lost.Against)
		slices.Sort(lost.Against)
	}
	slices.SortFunc(outcome.Exceptions, func(a, b engine.LostDefault) int { return cmp.Compare(a.Default, b.Default) })
	return outcome
}
