package ground

import (
	"cmp"
	"context"
	"slices"

	"github.com/multipref/multipref/internal/semantics/ckr/normal"
)

// An Extent is what one grounding is about: some individuals in some contexts, which no rule links to anything else.
type Extent struct {
	// Both lists are in ascending order.
	contexts   []ContextID
	components []component
	// span is set if the components are those of one.
	span *span
	// cited makes the meta-knowledge that brings an axiom to a context a premise of its rules, so that proofs cite it.
	cited bool
}

// standIn returns the context to ask instead of one that has the same [Repository.Key].
func (e Extent) standIn(contextID ContextID) ContextID {
	if len(e.contexts) == 1 {
		return e.contexts[0]
	}
	return contextID
}

// Context returns the first context of an extent.
func (e Extent) Context() ContextID { return e.contexts[0] }

func (r *Repository) cluster(contextID ContextID) []ContextID {
	return r.clusters.Of(int32(r.Contexts[contextID].cluster))
}

func (r *Repository) everyContext() []ContextID {
	all := make([]ContextID, len(r.Contexts))
	for i := range all {
		all[i] = ContextID(i)
	}
	return all
}

// Everything returns the extent of the whole program.
func (r *Repository) Everything() Extent {
	return Extent{contexts: r.everyContext(), components: r.components.all}
}

// Around returns an extent that decides a goal for some individuals in a context.
func (r *Repository) Around(ctx context.Context, contextID ContextID, goal *normal.Goal, subjects []normal.Individual) (Extent, error) {
	return r.complete(ctx, r.reachOf(contextID, goal, subjects))
}

// Cited returns an extent that explains what the given one decides.
func (r *Repository) Cited(ctx context.Context, e Extent) (Extent, error) {
	return r.complete(ctx, r.withCitations(e))
}

// WithEveryone returns an extent that has all individuals.
func (r *Repository) WithEveryone(ctx context.Context, e Extent) (Extent, error) {
	e.components, e.span = r.components.all, nil
	return r.complete(ctx, e)
}

// reachOf returns what a goal names, and what the facts that it supposes can reach.
func (r *Repository) reachOf(contextID ContextID, goal *normal.Goal, subjects []individual) Extent {
	individuals := slices.Clone(subjects)
	equates := false
	goal.Walk(func(part *normal.Goal, supposed bool) {
		if part.Operator == normal.Is || part.Operator == normal.Related {
			individuals = append(individuals, part.Individual)
		}
		switch {
		case !supposed:
		case part.Operator == normal.Is:
			equates = true
		default:
			equates = equates || r.leadsToEquality.has(part.Predicate)
			if r.components.leadsToValue.has(part.Predicate) {
				individuals = append(individuals, r.components.valued)
			}
		}
	})
	e := r.across(r.components.around(individuals), goal)
	e.contexts = r.cluster(contextID)
	if equates {
		e.contexts = r.everyContext()
	}
	return e
}

func (r *Repository) withCitations(e Extent) Extent {
	contexts := slices.Compact(append([]ContextID{Global}, e.contexts...))
	return Extent{contexts: contexts, components: r.components.around(slices.Concat(e.components, r.structural)), cited: true}
}

// complete adds all contexts if one may derive an equality among the individuals, since that holds in the others too.
func (r *Repository) complete(ctx context.Context, e Extent) (Extent, error) {
	if len(e.contexts) == len(r.Contexts) || len(r.axioms.premises.Of(int32(normal.Equal))) == 0 {
		return e, nil
	}
	o, err := r.possibilities(ctx)
	if err != nil {
		return e, err
	}
	equates := func(k component) bool { return o.equates[k] || e.cited && o.wouldEquate[k] }
	s := cmp.Or(e.span, &span{})
	s.once.Do(func() { s.equates = slices.ContainsFunc(e.components, equates) })
	if s.equates {
		e.contexts = r.everyContext()
	}
	return e, nil
}

// Key is the same for extents that have the same grounding, but for the name of their one context.
// That is so for contexts that differ only in what they assert of other individuals.
func (r *Repository) Key(e Extent) string {
	var key []byte
	var asserting map[normal.Section]bool
	if e.span != nil {
		key, asserting = appendNumbers(key, -1, e.span.number), e.span.sections
	} else {
		key = appendNumbers(appendNumbers(key, component(len(e.components))), e.components...)
	}
	if e.cited {
		return string(appendNumbers(append(key, 'c'), e.contexts...))
	}
	if len(e.contexts) > 1 || e.Context() == Global || r.Contexts[e.Context()].evaluates {
		return string(appendNumbers(append(key, 'n'), e.contexts...))
	}
	if asserting == nil {
		asserting = r.components.sectionsOf(e.components)
	}
	key = append(key, 's')
	for _, u := range r.Contexts[e.Context()].uses {
		if asserting[u.section] || len(r.axioms.rules[u.section]) > 0 {
			key = appendNumbers(key, int32(u.section), int32(len(u.through)))
			key = appendNumbers(key, u.through...)
		}
	}
	return string(key)
}
