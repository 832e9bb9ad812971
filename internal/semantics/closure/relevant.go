package closure

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// NewRelevant prepares minimal relevant closure. The engine is an [*Engine].
func NewRelevant(ctx context.Context, kb *dl.KB, config engine.Config) (engine.Engine, error) {
	return newRelevant(ctx, kb, config, "relevant_minimal", false)
}

// NewBasicRelevant prepares basic relevant closure. The engine is an [*Engine].
func NewBasicRelevant(ctx context.Context, kb *dl.KB, config engine.Config) (engine.Engine, error) {
	return newRelevant(ctx, kb, config, "relevant_basic", true)
}

func newRelevant(ctx context.Context, kb *dl.KB, config engine.Config, rules string, basic bool) (engine.Engine, error) {
	return newRanked(ctx, kb, config, []string{"closure_trials", "relevant", rules}, func(r *ranking) defeasible.Semantics {
		if config.Reference {
			return plainRelevant{relevant{r, basic}}
		}
		return relevant{r, basic}
	})
}

// relevant is the two closures of Casini, Meyer, Moodley and Nortjé (2014). They give up, rank by rank, the members of
// the subject's conflicts: all of them in the basic closure, and the lowest-ranked of each in the minimal one.
type relevant struct {
	*ranking
	basic bool
}

// Select need not go rank by rank. Every conflict has a member below the rank of the subject, and one has none below
// the rank just under that. So the paper's loop always stops at the rank of the subject, as rational closure does.
func (r relevant) Select(ctx context.Context, _ dl.Concept, p *problem.Problem, x *problem.Instance) error {
	subjectRank := keepLayers(x, layersOf(p, p.Places(), r.ranks))
	step := 1
	if r.basic {
		step = subjectRank // all ranks have the same rivals, so one search serves them
	}
	for from := 0; from < subjectRank; from += step {
		candidates := r.ranked(p, from, from+step)
		if len(candidates) == 0 {
			continue
		}
		lost, err := p.InConflicts(ctx, candidates, r.ranked(p, from+step, unranked))
		if err != nil {
			return err
		}
		x.Keep(slices.DeleteFunc(candidates, func(place int) bool {
			_, inConflict := lost[place]
			return inConflict
		})...)
	}
	return nil
}

// Blockers implements [defeasible.Sparing].
func (r relevant) Blockers(ctx context.Context, p *problem.Problem, place int) ([]int, error) {
	from := 0
	if !r.basic {
		from = r.ranks[p.Defaults[place].Index]
	}
	others := slices.DeleteFunc(r.ranked(p, from, unranked), func(other int) bool { return other == place })
	blockers, err := p.InConflicts(ctx, []int{place}, others)
	return blockers[place], err
}

// ranked returns the places of the defaults whose ranks are at least from, and below to.
func (r relevant) ranked(p *problem.Problem, from, to int) []int {
	return slices.DeleteFunc(p.Places(), func(place int) bool {
		rank := r.ranks[p.Defaults[place].Index]
		return rank < from || rank >= to
	})
}

func (r relevant) Selection() string {
	if r.basic {
		return "basic relevant closure gives up every default of a lower rank that is in a conflict"
	}
	return "relevant closure gives up the defaults of the lowest rank in each conflict"
}

func (r relevant) Comparing() defeasible.Ordered { return systemW{r.ranking} }
