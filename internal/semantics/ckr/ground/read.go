package ground

import (
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/internal/semantics/ckr/readings"
)

// Atoms returns the number of atoms.
func (g *Grounding) Atoms() int32 { return g.store.size() }

// ContextID returns the number of an individual, if it is a context.
func (g *Grounding) ContextID(who normal.Individual) (ContextID, bool) {
	contextID, ok := g.contextIDs[who]
	return contextID, ok
}

// UndeclaredContexts returns the individuals that have a module and are no contexts.
func (g *Grounding) UndeclaredContexts() (undeclaredContexts []normal.Individual) {
	for who := range individual(len(g.program.Names)) {
		if _, ok := g.contextIDs[who]; !ok && g.store.latestEdge(edgeKey{Global, normal.HasModule, who, subject}) != 0 {
			undeclaredContexts = append(undeclaredContexts, who)
		}
	}
	return undeclaredContexts
}

// An Instance is a default, for some individuals in one context.
type Instance struct {
	ContextID   ContextID
	Source      int32
	Individuals []normal.Individual
}

// Instance returns what a guard stands for.
func (g *Grounding) Instance(guard readings.Atom) Instance {
	f := g.store.entry(guard).fact
	instance := Instance{ContextID: f.contextID, Source: int32(^f.predicate)}
	for _, who := range []individual{f.x, f.y, f.z} {
		if who != none {
			instance.Individuals = append(instance.Individuals, who)
		}
	}
	return instance
}

// Counterpart returns the atom that says here what an atom says in another grounding of the same program.
func (g *Grounding) Counterpart(other *Grounding, a readings.Atom) (readings.Atom, bool) {
	return g.store.find(other.store.entry(a).fact)
}

// Locate returns the first local context that some atoms speak of, or else [Global].
func (g *Grounding) Locate(atoms []readings.Atom) ContextID {
	for _, a := range atoms {
		f := g.store.entry(a).fact
		if f.contextID != Global {
			return f.contextID
		}
		if contextID, ok := g.contextIDs[f.x]; ok && (f.predicate == normal.Owns || f.predicate == normal.HasModule) {
			return contextID
		}
	}
	return Global
}
