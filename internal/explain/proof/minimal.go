package proof

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/logic/locality"
)

// minimalAbout is [justify.Minimal] for strict statements, and a test of what they entail about some names.
//
// Such a test gives the same for a subset as for the subset's own locality module. With half of the statements gone,
// the names reach few of the rest, and mostly the same few as before. So most subsets take little reasoning, or none.
func minimalAbout(names []dl.Name, statements []*dl.Statement, suffices Test) ([]*dl.Statement, error) {
	index := locality.New(&dl.KB{Statements: statements})
	signature := locality.Signature{Names: names, Individuals: true}
	all := make([]int, len(statements))
	for place := range all {
		all[place] = place
	}
	var passed, failed [][]int
	kept, err := justify.Minimal(all, func(some []int) (bool, error) {
		module := index.ModuleAmong(some, signature)
		switch {
		case slices.ContainsFunc(passed, func(known []int) bool { return isSubset(known, module) }):
			return true, nil
		case slices.ContainsFunc(failed, func(known []int) bool { return isSubset(module, known) }):
			return false, nil
		}
		enough, err := suffices(index.At(module))
		if enough {
			passed = append(passed, module)
		} else {
			failed = append(failed, module)
		}
		return enough, err
	})
	return index.At(kept), err
}

// isSubset compares two ascending lists.
func isSubset(some, all []int) bool {
	for len(some) > 0 && len(some) <= len(all) && some[0] >= all[0] {
		if some[0] == all[0] {
			some = some[1:]
		}
		all = all[1:]
	}
	return len(some) == 0
}
