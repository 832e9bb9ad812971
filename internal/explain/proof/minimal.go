package proof

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/logic/locality"
)

// A shrinker is [justify.Minimal] for some strict statements, and tests of what they entail about some names.
//
// Such a test gives the same for a subset as for the subset's own locality module. With half of the statements gone,
// the names reach few of the rest, and mostly the same few as before. So most subsets take little reasoning, or none.
type shrinker struct {
	index     *locality.Index
	signature locality.Signature
}

func newShrinker(names []dl.Name, statements []*dl.Statement) shrinker {
	return shrinker{locality.New(&dl.KB{Statements: statements}), locality.Signature{Names: names, Individuals: true}}
}

func (s shrinker) minimal(suffices Test) ([]*dl.Statement, error) {
	all := make([]int, len(s.index.Statements()))
	for place := range all {
		all[place] = place
	}
	var passed, failed [][]int
	kept, err := justify.Minimal(all, func(some []int) (bool, error) {
		module := s.index.ModuleAmong(some, s.signature)
		switch {
		case slices.ContainsFunc(passed, func(known []int) bool { return isSubset(known, module) }):
			return true, nil
		case slices.ContainsFunc(failed, func(known []int) bool { return isSubset(module, known) }):
			return false, nil
		}
		enough, err := suffices(s.index.At(module))
		if enough {
			passed = append(passed, module)
		} else {
			failed = append(failed, module)
		}
		return enough, err
	})
	return s.index.At(kept), err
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
