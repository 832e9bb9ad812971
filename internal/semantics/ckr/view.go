package ckr

import (
	"context"
	"errors"
	"sync"

	"github.com/multipref/multipref/internal/semantics/ckr/ground"
	"github.com/multipref/multipref/internal/semantics/ckr/readings"
)

// A view is the part of a CKR that bears on some questions, grounded and reduced.
type view struct {
	*Engine
	extent    ground.Extent
	grounding *ground.Grounding
	order     *readings.Order
	problem   *readings.Problem
}

// The views are kept for later questions until they have about this many atoms together. An empty one counts as atomsOfAView.
const (
	maxKeptAtoms = 1 << 23
	atomsOfAView = 64
)

// A viewCache has views by the key of their extent.
type viewCache struct {
	sync.Mutex
	views map[string]*view
	atoms int
}

func (c *viewCache) get(key string) *view {
	c.Lock()
	defer c.Unlock()
	return c.views[key]
}

func (c *viewCache) put(key string, v *view) {
	c.Lock()
	defer c.Unlock()
	if c.views == nil || c.atoms > maxKeptAtoms {
		c.views, c.atoms = map[string]*view{}, 0
	}
	c.views[key] = v
	c.atoms += int(v.grounding.Atoms()) + atomsOfAView
}

func (e *Engine) newView(ctx context.Context, extent ground.Extent) (*view, error) {
	g, err := e.repository.Ground(ctx, extent)
	if err != nil {
		return nil, err
	}
	v := &view{Engine: e, extent: extent, grounding: g, order: g.Order()}
	v.problem, err = readings.Reduce(ctx, &g.Rules, g.Atoms(), g.Guards, v.order)
	return v, err
}

func (e *Engine) view(ctx context.Context, extent ground.Extent) (*view, error) {
	key := e.repository.Key(extent)
	if v := e.cache.get(key); v != nil {
		return v, nil
	}
	v, err := e.newView(ctx, extent)
	if err == nil {
		e.cache.put(key, v)
	}
	return v, err
}

// inView answers a question in the view of an extent or, if that turns out to be too little, with all individuals.
func inView[T any](ctx context.Context, e *Engine, extent ground.Extent, answer func(*view) (T, error)) (none T, err error) {
	v, err := e.view(ctx, extent)
	if err != nil {
		return none, err
	}
	found, err := answer(v)
	if !errors.Is(err, readings.ErrPartial) {
		return found, err
	}
	extent, err = e.repository.WithEveryone(ctx, extent)
	if err != nil {
		return none, err
	}
	return inView(ctx, e, extent, answer)
}
