package ckr

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/multipref/multipref/internal/semantics/ckr/ground"
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/internal/semantics/ckr/readings"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// An override is an instance that some preferred model overrides.
type override struct {
	ground.Instance
	always bool
}

// Exceptions lists the overridden instances of defaults.
func (e *Engine) Exceptions(ctx context.Context) ([]engine.Exception, error) {
	return e.exceptions(ctx, func(override) bool { return true })
}

// Ties lists the exceptions that only some preferred models make. They can be far fewer than all.
func (e *Engine) Ties(ctx context.Context) ([]engine.Exception, error) {
	return e.exceptions(ctx, func(o override) bool { return !o.always })
}

func (e *Engine) exceptions(ctx context.Context, wanted func(override) bool) ([]engine.Exception, error) {
	if err := e.ready(ctx); err != nil {
		return nil, err
	}
	find := func(ctx context.Context) ([]override, error) { return e.overridden(ctx, wanted) }
	if e.reference {
		find = e.overriddenByReference
	}
	overrides, err := find(ctx)
	if err != nil {
		return nil, err
	}
	return e.listed(slices.DeleteFunc(overrides, func(o override) bool { return !wanted(o) })), nil
}

// listed names and sorts the overrides of the individuals of the object knowledge.
func (e *Engine) listed(overrides []override) []engine.Exception {
	onlyMeta := func(who normal.Individual) bool { return !e.program.Object[who] }
	var all []engine.Exception
	for _, o := range overrides {
		if !slices.ContainsFunc(o.Individuals, onlyMeta) {
			all = append(all, e.exception(o.Instance, o.always))
		}
	}
	slices.SortFunc(all, byContext)
	return all
}

func byContext(a, b engine.Exception) int {
	if a.Context != b.Context {
		return cmp.Compare(a.Context, b.Context)
	}
	if a.Statement == b.Statement {
		return slices.Compare(a.Individuals, b.Individuals)
	}
	return cmp.Or(normal.ByPosition(a.Statement, b.Statement), slices.Compare(a.Individuals, b.Individuals))
}

// overridden finds the wanted overrides, and perhaps others.
func (e *Engine) overridden(ctx context.Context, wanted func(override) bool) ([]override, error) {
	extents, err := e.repository.Contested(ctx)
	if err != nil {
		return nil, err
	}
	var all []override
	known := map[string][]override{}
	for contested := range extents {
		extent := contested.Extent
		key := e.repository.Key(extent)
		found, shared := known[key]
		if !shared {
			found, err = e.overriddenIn(ctx, extent)
			known[key] = found
		}
		if errors.Is(err, readings.ErrPartial) {
			return e.overriddenIn(ctx, e.repository.Everything())
		}
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		for _, o := range found {
			if !wanted(o) {
				continue
			}
			if shared {
				o.ContextID = extent.Context()
			}
			for instance := range contested.Copies(o.Instance) {
				all = append(all, override{instance, o.always})
			}
		}
	}
	return all, nil
}

func (e *Engine) overriddenIn(ctx context.Context, extent ground.Extent) (found []override, err error) {
	v, err := e.newView(ctx, extent)
	if err != nil {
		return nil, err
	}
	always, sometimes, err := v.problem.NewInquiry().Exceptions(ctx)
	for i, guard := range slices.Concat(always, sometimes) {
		found = append(found, override{v.grounding.Instance(guard), i < len(always)})
	}
	return found, err
}

func (e *Engine) exception(instance ground.Instance, always bool) engine.Exception {
	return engine.Exception{
		Context:     e.contextName(instance.ContextID),
		Statement:   e.program.Statements[instance.Source],
		Individuals: e.names(instance.Individuals),
		Always:      always,
	}
}
