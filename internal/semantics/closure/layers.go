package closure

import (
	"cmp"
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// rational is rational closure, which gives up whole ranks, from the lowest.
type rational struct{ *ranking }

func (r rational) Select(_ context.Context, _ dl.Concept, p *problem.Problem, x *problem.Instance) error {
	keepLayers(x, layersOf(p, p.Places(), r.ranks))
	return nil
}

func (rational) Selection() string {
	return "rational closure drops every default of a lower rank for it"
}

func (r rational) Comparing() defeasible.Ordered { return lexicographic(r) }

// Layers implements [defeasible.Layered].
func (r rational) Layers() (logic.Theory, func(int32) int) { return r.theory, r.DefaultRank }

// A layer is the defaults of a problem that have one finite rank, by their places.
type layer struct {
	rank   int
	places []int
}

// layersOf sorts some defaults of a problem into layers, from the highest rank down. It reorders the places.
func layersOf(p *problem.Problem, places []int, ranks []int) (layers []layer) {
	rankOf := func(place int) int { return ranks[p.Defaults[place].Index] }
	slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(rankOf(b), rankOf(a)) })
	for len(places) > 0 && rankOf(places[0]) != infinite {
		size := 1
		for size < len(places) && rankOf(places[size]) == rankOf(places[0]) {
			size++
		}
		layers = append(layers, layer{rankOf(places[0]), places[:size]})
		places = places[size:]
	}
	return layers
}

// keepLayers keeps whole layers until one does not fit, and returns the rank of the instance's subject.
// If the highest does not fit, that is the level with no defaults.
func keepLayers(x *problem.Instance, layers []layer) int {
	for _, l := range layers {
		if !x.Keep(l.places...) {
			return l.rank + 1
		}
	}
	return 0
}

// ConceptRank implements [defeasible.Ranked].
func (r *ranking) ConceptRank(ctx context.Context, concept dl.Concept) (int, error) {
	p, err := r.theory.Problem(ctx, logic.Question{Subject: concept, Typical: true})
	if err != nil || p.Empty {
		return infinite, err
	}
	return keepLayers(p.NewInstance(), layersOf(p, p.Places(), r.ranks)), ctx.Err()
}
