package survey

import (
	"cmp"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/taxonomy"
)

// Merge adds to the survey of a module the classes that it lacks, from a survey of all the statements.
// The individuals are those of the module. It changes the outcomes of both surveys.
func Merge(module, whole engine.Survey, statements []*dl.Statement) engine.Survey {
	defaults, ofModule, ofWhole := mergeDefaults(module.Defaults, whole.Defaults, statements)
	merged := engine.Survey{
		Taxonomy: taxonomy.Merge(module.Taxonomy, whole.Taxonomy),
		Defaults: defaults, Outcomes: module.Outcomes, Individuals: module.Individuals,
	}
	for _, outcome := range module.Outcomes {
		renumber(outcome, ofModule)
	}
	for _, individual := range module.Individuals {
		renumber(individual.Outcome, ofModule)
	}
	// The added nodes keep their order.
	for i, node := range whole.Nodes {
		next := len(merged.Outcomes)
		if next < len(merged.Nodes) && merged.Nodes[next].Classes[0] == node.Classes[0] {
			renumber(whole.Outcomes[i], ofWhole)
			merged.Outcomes = append(merged.Outcomes, whole.Outcomes[i])
		}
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

// renumber gives the defaults of an outcome their new indexes, in place.
func renumber(outcome engine.Outcome, indexes []int32) {
	replace := func(list []int32) {
		for i, index := range list {
			if index != engine.NoDefault {
				list[i] = indexes[index]
			}
		}
	}
	replace(outcome.ByDefaultFrom)
	replace(outcome.ContestedFrom)
	for i, lost := range outcome.Exceptions {
		outcome.Exceptions[i].Default = indexes[lost.Default]
		replace(lost.Against)
		slices.Sort(lost.Against)
	}
	slices.SortFunc(outcome.Exceptions, func(a, b engine.LostDefault) int { return cmp.Compare(a.Default, b.Default) })
}
