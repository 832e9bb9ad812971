package ground

import (
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/internal/semantics/ckr/readings"
)

// Atoms returns the number of atoms.
func (g *Grounding) Atoms() int32 { return g.store.size() }

// Place returns the place of an individual, if it is a context.
func (g *Grounding) Place(who normal.Individual) (Place, bool) {
	place, ok := g.places[who]
	return place, ok
}

// Strays returns the individuals that have a module and are no contexts.
func (g *Grounding) Strays() (strays []normal.Individual) {
	for who := range individual(len(g.program.Names)) {
		if _, ok := g.places[who]; !ok && g.store.latestEdge(edgeKey{Upper, normal.HasModule, who, subject}) != 0 {
			strays = append(strays, who)
		}
	}
	return strays
}

// An Instance is a default, for some individuals in one context.
type Instance struct {
	Place       Place
	Source      int32
	Individuals []normal.Individual
}

// Instance returns what a guard stands for.
func (g *Grounding) Instance(guard readings.Atom) Instance {
	f := g.store.entry(guard).fact
	instance := Instance{Place: f.place, Source: int32(^f.predicate)}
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

// Locate returns the first local context that some atoms speak of, or else [Upper].
func (g *Grounding) Locate(atoms []readings.Atom) Place {
	for _, a := range atoms {
		f := g.store.entry(a).fact
		if f.place != Upper {
			return f.place
		}
		if place, ok := g.places[f.x]; ok && (f.predicate == normal.Owns || f.predicate == normal.HasModule) {
			return place
		}
	}
	return Upper
}
