package ground

import (
	"maps"
	"slices"
	"sync"

	"github.com/multipref/multipref/internal/semantics/ckr/normal"
)

// A span is many components that bridges join for some goal. It is kept, so that later queries need not go through them again.
type span struct {
	number     int32
	components []component
	sections   map[normal.Section]bool
	// equates says whether an equality may be derived among them. It is found when first needed.
	equates bool
	once    sync.Once
}

// minSpan is the least number of components that are worth keeping as a span.
const minSpan = 64

type spanCache struct {
	sync.Mutex
	// firsts gives, for the predicates that a goal asks for, the first of the components that are joined to each.
	firsts map[string]map[component]component
	// spans is keyed by those predicates and the firsts that it joins.
	spans map[string]*span
}

// across returns an extent with some components, and all that are joined to them by the bridges that can lead to a goal.
func (r *Repository) across(start []component, goal *normal.Goal) Extent {
	c := r.components
	if !slices.ContainsFunc(start, func(k component) bool { return len(c.bridges.Of(int32(k))) > 0 }) {
		return Extent{components: start}
	}
	asked := r.askedBy(goal)
	goalKey := string(appendNumbers(appendNumbers(nil, int32(len(asked))), asked...))
	cache := &r.spans
	cache.Lock()
	defer cache.Unlock()
	if s := cache.spans[spanKey(goalKey, cache.firsts[goalKey], start)]; s != nil {
		return Extent{components: s.components, span: s}
	}
	firsts, found := c.joined(start, r.axioms.fewLeadingTo(asked))
	if len(found) < minSpan*len(start) {
		return Extent{components: found}
	}
	if cache.spans == nil {
		cache.spans, cache.firsts = map[string]*span{}, map[string]map[component]component{}
	}
	if cache.firsts[goalKey] == nil {
		cache.firsts[goalKey] = map[component]component{}
	}
	maps.Copy(cache.firsts[goalKey], firsts)
	s := &span{number: int32(len(cache.spans)), components: found, sections: c.sectionsOf(found)}
	cache.spans[spanKey(goalKey, firsts, start)] = s
	return Extent{components: found, span: s}
}

// spanKey returns "" if the first of some component is not known.
func spanKey(goalKey string, firsts map[component]component, start []component) string {
	joined := make([]component, len(start))
	for i, k := range start {
		first, known := firsts[k]
		if !known {
			return ""
		}
		joined[i] = first
	}
	slices.Sort(joined)
	return string(appendNumbers([]byte(goalKey), slices.Compact(joined)...))
}

// joined returns, in ascending order, the components that bridges with some roles join to the given ones, and for each the first of its group.
func (c *components) joined(start []component, roles map[normal.Predicate]bool) (firsts map[component]component, found []component) {
	firsts = map[component]component{}
	reach := func(k component) {
		if _, reached := firsts[k]; !reached {
			firsts[k] = k
			found = append(found, k)
		}
	}
	for _, k := range start {
		from := len(found)
		reach(k)
		first := k
		for i := from; i < len(found); i++ {
			first = min(first, found[i])
			for _, a := range c.bridges.Of(int32(found[i])) {
				if roles[uninverted(a.Predicates[0])] {
					reach(c.of[a.A])
					reach(c.of[a.B])
				}
			}
		}
		for _, member := range found[from:] {
			firsts[member] = first
		}
	}
	slices.Sort(found)
	return firsts, found
}

// sectionsOf returns the sections that assert something of some components.
func (c *components) sectionsOf(some []component) map[normal.Section]bool {
	sections := map[normal.Section]bool{}
	for _, k := range some {
		for _, section := range c.sections.Of(int32(k)) {
			sections[section] = true
		}
	}
	return sections
}
