package ground

import (
	"context"
	"iter"

	"github.com/multipref/multipref/internal/semantics/ckr/normal"
)

// A Contested is an extent in which instances of defaults can clash. Each of its components stands for all that are its twins there.
type Contested struct {
	Extent
	repository *Repository
	// kinds lists for each component those that are its twins in these contexts. Of twins in all contexts it has the first.
	kinds map[component][]component
}

// Contested yields extents that have, each once, all the instances of defaults that can take part in a clash.
func (r *Repository) Contested(ctx context.Context) (iter.Seq[Contested], error) {
	o, err := r.possibilities(ctx)
	if err != nil {
		return nil, err
	}
	return func(yield func(Contested) bool) {
		var equating []component
		for cluster := range ContextID(len(r.Contexts)) {
			var kinds []component
			for _, contextID := range r.clusters.Of(int32(cluster)) {
				for kind := range o.clashing(contextID) {
					if o.equates[kind] {
						equating = append(equating, kind)
					} else {
						kinds = append(kinds, kind)
					}
				}
			}
			if len(kinds) > 0 && !yield(r.contested(r.cluster(cluster), kinds)) {
				return
			}
		}
		if len(equating) > 0 {
			yield(r.contested(r.everyContext(), equating))
		}
	}, nil
}

func (r *Repository) contested(contexts []ContextID, kinds []component) Contested {
	visible := map[normal.Section]bool{}
	for _, contextID := range contexts {
		for _, u := range r.Contexts[contextID].uses {
			visible[u.section] = true
		}
	}
	c := Contested{Extent{contexts: contexts}, r, map[component][]component{}}
	kinds = r.components.around(kinds)
	for i, first := range r.components.twins(kinds, r.relevant, visible) {
		if first == kinds[i] {
			c.components = append(c.components, first)
		}
		c.kinds[first] = append(c.kinds[first], kinds[i])
	}
	return c
}

// Copies yields an instance of the extent, and its counterparts in all twins.
func (c Contested) Copies(instance Instance) iter.Seq[Instance] {
	all := c.repository.components
	return func(yield func(Instance) bool) {
		for _, kind := range c.kinds[all.of[instance.Individuals[0]]] {
			for _, twin := range c.repository.twins.Of(int32(kind)) {
				copied := Instance{instance.ContextID, instance.Source, make([]individual, len(instance.Individuals))}
				for i, who := range instance.Individuals {
					copied.Individuals[i] = all.members.Of(int32(twin))[all.place(who)]
				}
				if !yield(copied) {
					return
				}
			}
		}
	}
}
