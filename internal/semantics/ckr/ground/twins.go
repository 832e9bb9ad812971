package ground

import (
	"slices"

	"github.com/multipref/multipref/internal/semantics/ckr/normal"
)

// Components are twins if just the same is asserted of them, but for the names and for what does not matter to the
// question. Only one of each kind has to be reasoned about, as in the abstraction of Glimm and others (2014).

// twins returns the first twin of each of some components. It looks at the
// assertions that have the relevant predicates, and are in the visible sections or, if that is nil, in any.
func (c *components) twins(some []component, relevant predicateSet, visible map[normal.Section]bool) []component {
	twins := slices.Clone(some)
	first := map[string]component{}
	var key []byte
	for i, k := range some {
		if !c.mayHaveTwin(k, relevant) {
			continue
		}
		key = appendNumbers(key[:0], int32(len(c.members.Of(int32(k)))))
		for _, a := range c.assertions.Of(int32(k)) {
			if !relevant.has(predicateOf(a)) || visible != nil && !visible[a.Section()] && !isShared(a) {
				continue
			}
			second := int32(a.B)
			if a.Form == normal.Triple || a.Form == normal.Same {
				second = c.place(a.B)
			}
			key = appendNumbers(key, int32(a.Section()), int32(predicateOf(a)), c.place(a.A), second)
		}
		if twin, found := first[string(key)]; found {
			twins[i] = twin
		} else {
			first[string(key)] = k
		}
	}
	return twins
}

// place returns where an individual stands among the members of its component.
func (c *components) place(who individual) int32 {
	place, _ := slices.BinarySearch(c.members.Of(int32(c.of[who])), who)
	return int32(place)
}

// mayHaveTwin is false for a component whose members an axiom or a default names, or that is not alone as to some predicates.
func (c *components) mayHaveTwin(k component, relevant predicateSet) bool {
	const maxSize = 256 // a larger one is unlikely to have any
	return k != c.valued && len(c.members.Of(int32(k))) <= maxSize &&
		!slices.ContainsFunc(c.sections.Of(int32(k)), func(s normal.Section) bool { return s.Mode() != normal.Strict }) &&
		!slices.ContainsFunc(c.bridges.Of(int32(k)), func(a *normal.Axiom) bool { return relevant.has(a.Predicates[0]) })
}

// StandIns returns for each individual the first one that meets a goal just if it does.
func (r *Repository) StandIns(goal *normal.Goal) []normal.Individual {
	c := r.components
	standIns := make([]individual, len(c.of))
	namesIndividuals := false
	goal.Walk(func(part *normal.Goal, _ bool) {
		namesIndividuals = namesIndividuals || part.Operator == normal.Is || part.Operator == normal.Related
	})
	twins := c.all
	if !namesIndividuals {
		twins = c.twins(c.all, r.axioms.leadingTo(append(r.askedBy(goal), normal.Bottom, normal.Equal)...), nil)
	}
	for i, k := range c.all {
		for place, who := range c.members.Of(int32(k)) {
			standIns[who] = c.members.Of(int32(twins[i]))[place]
		}
	}
	return standIns
}
