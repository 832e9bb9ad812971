package ground

import (
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/internal/semantics/ckr/readings"
)

// Atoms returns the number of atoms.
func (g *Grounding) Atoms() int32 { return g.store.size() }

// An Instance is a default, for some individuals in one context.
type Instance struct {
	ContextID   ContextID
	Source      int32
	Individuals []normal.Individual
}

// Instance returns what a guard stands for.
func (g *Grounding) Instance(guard readings.Atom) Instance {
	f := g.store.entry(guard).fact
	instance := Instance{ContextID: f.contextID, Source: f.source()}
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

// Locate returns the local contexts that some atoms speak of, in their order.
func (g *Grounding) Locate(atoms []readings.Atom) (contexts []ContextID) {
	seen := map[ContextID]bool{Global: true}
	for _, a := range atoms {
		f := g.store.entry(a).fact
		contextID := f.contextID
		if contextID == Global && (f.predicate == normal.Owns || f.predicate == normal.HasModule) {
			contextID = g.contextIDs[f.x]
		}
		if !seen[contextID] {
			seen[contextID] = true
			contexts = append(contexts, contextID)
		}
	}
	return contexts
}
