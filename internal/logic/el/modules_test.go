package el_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/logic/eltest"
)

func TestIndexedModulesAreThePlainOnes(t *testing.T) {
	for seed := range eltest.Seeds(300) {
		g := eltest.NewGenerator(seed)
		g.Individuals = seed%2 == 0
		statements := eltest.KB(t, g.KB()).Statements
		strict := slices.DeleteFunc(slices.Clone(statements), func(s *dl.Statement) bool { return s.Defeasible })
		modules := el.NewModules(statements)
		for range 3 {
			names := []dl.Name{dl.OwnName(g.Name()), dl.OwnName(g.Name())}
			require.Equal(t, el.Module(statements, names), modules.Of(names), "seed %d", seed)
			require.Subset(t, modules.StrictOf(names), el.Module(strict, names), "seed %d", seed)
			require.Subset(t, strict, modules.StrictOf(names), "seed %d", seed)
		}
	}
}
