package closure

import (
	"cmp"
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// NewSystemW prepares System W. The engine is an [*Engine].
func NewSystemW(ctx context.Context, kb *dl.KB, config engine.Config) (engine.Engine, error) {
	return newRanked(ctx, kb, config, []string{"closure_trials", "system_w"}, func(r *ranking) defeasible.Semantics {
		if config.Reference {
			return plainSystemW{systemW{r}}
		}
		return systemW{r}
	})
}

// systemW is the order of Komo and Beierle (2020). One reading beats another if, at the highest rank at which they
// differ, it keeps all that the other does. So each default is a criterion, and outweighs all those of a lower rank.
type systemW struct{ *ranking }

func (w systemW) Order() problem.Order { return w }

// Score gives a default of infinite rank the lowest. Its antecedent is empty, so every reading keeps it.
func (w systemW) Score(d problem.Default) (criterion int32, rank int) {
	return d.Index, max(w.ranks[d.Index], 0)
}

// Outweighed returns prefixes of one list, and so takes linear space.
func (w systemW) Outweighed(criteria []int32) [][]int {
	rankOf := func(i int) int { return max(w.ranks[criteria[i]], 0) }
	ascending := make([]int, len(criteria))
	for i := range ascending {
		ascending[i] = i
	}
	slices.SortStableFunc(ascending, func(a, b int) int { return cmp.Compare(rankOf(a), rankOf(b)) })
	outweighed, lower := make([][]int, len(criteria)), 0
	for _, i := range ascending {
		for rankOf(ascending[lower]) < rankOf(i) {
			lower++
		}
		outweighed[i] = ascending[:lower:lower]
	}
	return outweighed
}

func (systemW) Separable() bool { return true }
