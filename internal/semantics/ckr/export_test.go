package ckr

import (
	"context"

	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/internal/semantics/ckr/readings"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Whole answers from one grounding of every individual in every context, in which nothing is shared.
type Whole struct{ *view }

// Whole returns nil if that grounding is inconsistent.
func (e *Engine) Whole(ctx context.Context) (*Whole, error) {
	g, err := e.repository.Ground(ctx, e.repository.Everything())
	if err != nil || readings.NewTheory(&g.Rules, g.Atoms()).Close().Holds(readings.Clash) {
		return nil, err
	}
	v, err := e.newView(ctx, e.repository.Everything())
	return &Whole{v}, err
}

func (w *Whole) Entails(ctx context.Context, query engine.Query) (bool, error) {
	t, err := w.target(query)
	if err != nil {
		return false, err
	}
	found, err := w.meeting(ctx, t.Goal, t.contextID, []normal.Individual{t.Subject})
	return len(found) > 0, err
}

func (w *Whole) Exceptions(ctx context.Context) ([]engine.Exception, error) {
	overrides, err := w.overriddenIn(ctx, w.extent)
	return w.listed(overrides), err
}
