package ground

import (
	"slices"

	"github.com/multipref/multipref/internal/semantics/ckr/hierarchy"
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
)

// In a cited extent, a rule of a module has among its premises the meta-knowledge that brought the module to its context.

// holdsIn returns the fact that a section holds in a local context.
func (g *Grounding) holdsIn(contextID ContextID, section normal.Section) fact {
	return newFact(contextID, normal.Owns, g.Contexts[contextID].Name, individual(section))
}

// citeHoldings derives that each section holds in its contexts, from the facts that give it to them or to one above.
func (g *Grounding) citeHoldings(locals []ContextID) {
	if !g.extent.cited {
		return
	}
	for _, contextID := range locals {
		for _, holder := range append([]ContextID{contextID}, g.Hierarchy.Ancestors(contextID)...) {
			for _, h := range g.Contexts[holder].own {
				for _, mode := range []normal.Mode{normal.Strict, normal.Defeasible, normal.Persistent} {
					u := findUse(g.Contexts[contextID].uses, h.scope.Section(mode))
					if u != nil && g.comesFrom(u, contextID, holder) {
						g.recordFrom(h.fact, step{head: g.holdsIn(contextID, u.section), source: normal.NoSource})
					}
				}
			}
		}
	}
}

// comesFrom reports whether a context has a use because of a holder of its scope, which is the context or lies above it.
func (r *Repository) comesFrom(u *use, contextID, holder ContextID) bool {
	if u.section.Mode() == normal.Strict {
		return true
	}
	isStrictIn := func(c ContextID) bool {
		return c == holder || r.Hierarchy.Below(c, holder, u.section.Relation().Other())
	}
	return isStrictIn(contextID) || slices.ContainsFunc(u.through, isStrictIn)
}

// withPremise adds to a body, in a cited extent, that a section holds in a context. It reports whether that is so.
func (g *Grounding) withPremise(body []atom, contextID ContextID, section normal.Section) ([]atom, bool) {
	if !g.extent.cited || section.Scope() <= normal.Meta {
		return body, true
	}
	a, holds := g.store.find(g.holdsIn(contextID, section))
	return append(body, a), holds
}

// withMembership does the same for a context's being of a class.
func (g *Grounding) withMembership(body []atom, contextID ContextID, class normal.Predicate) ([]atom, bool) {
	if !g.extent.cited || class == normal.Top {
		return body, true
	}
	a, holds := g.store.find(newFact(Global, class, g.Contexts[contextID].Name, none))
	return append(body, a), holds
}

// An Origin says how a default comes to hold in a context.
type Origin struct {
	// Owner is a context that has it, or [Global].
	Owner    ContextID
	Relation hierarchy.Relation
	// Through has the nearest contexts through which it comes in. It is empty if the default has no exceptions in the context.
	Through []ContextID
}

// Origin returns how the default that is a statement comes to hold in a context, and whether it does.
// If it does not, Owner is a context above that has it, or else [Global].
func (r *Repository) Origin(contextID ContextID, source int32) (origin Origin, holds bool) {
	section := r.program.Homes[source]
	u := findUse(r.Contexts[contextID].uses, section)
	origin.Relation = section.Relation()
	if u != nil {
		origin.Through = u.through
	}
	for _, holding := range r.holdings[section.Scope()] {
		holder := r.contextIDs[holding.x]
		if u != nil && r.comesFrom(u, contextID, holder) || u == nil && slices.Contains(r.Hierarchy.Ancestors(contextID), holder) {
			origin.Owner = holder
			break
		}
	}
	return origin, u != nil
}
