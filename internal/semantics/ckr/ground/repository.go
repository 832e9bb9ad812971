package ground

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync/atomic"

	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/semantics/ckr/hierarchy"
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
)

// A Repository is a program with its contexts, and the sections that hold in each. It is safe for concurrent use.
type Repository struct {
	// Contexts is indexed by [ContextID]. It has only the global context if that clashed before the others were found.
	Contexts []Context
	// Undeclared lists the individuals that have a module and are no contexts.
	Undeclared []normal.Individual
	Hierarchy  *hierarchy.Hierarchy
	// Cycle has the links of a cycle among the contexts, if there is one. Then there is no Hierarchy, and nothing can be grounded.
	Cycle []normal.Link
	// Clash is set if the program is inconsistent, to a grounding that has a clash without any guard.
	Clash *Grounding

	program    *normal.Program
	axioms     *axiomIndex
	components *components
	contextIDs map[individual]ContextID
	// structural has the components whose facts decide which contexts there are, and what they have.
	structural []component
	// holdings lists by scope the facts that give it to a context.
	holdings [][]fact
	// members lists the contexts of each class.
	members   map[normal.Predicate][]ContextID
	evalRules map[contextKey][]evalRule
	// clusters lists the contexts that evals link, under the first of them.
	clusters graph.Lists[ContextID]
	// prioritised is set if some context may override the defaults of another.
	prioritised bool

	leadsToEquality predicateSet
	// relevant has the predicates that can lead to a clash or an equality, and twins lists the
	// components that are twins as to those, under the first of them.
	relevant predicateSet
	twins    graph.Lists[component]
	spans    spanCache
	// outlook is made when it is first needed.
	outlook atomic.Pointer[outlook]
}

// A Context is the global context or a local one.
type Context struct {
	// Name is the individual that stands for a local context.
	Name normal.Individual
	// own has the scopes of its own axioms and its modules, each with the fact that says so.
	own []holding
	// uses is sorted by section, and rules has those of them that have any rules.
	uses, rules []use
	cluster     ContextID
	evaluates   bool
}

type holding struct {
	scope normal.Scope
	fact  fact
}

// A use is a section that holds in a context.
type use struct {
	section normal.Section
	// through has the nearest contexts through which a section of defaults comes in, or [Global].
	// It is empty if the section has no exceptions here.
	through []ContextID
}

func (u *use) overridable() bool { return len(u.through) > 0 }

func findUse(uses []use, section normal.Section) *use {
	low, high := 0, len(uses)
	for low < high { // this is the innermost loop of grounding, where slices.BinarySearchFunc is too slow
		if middle := (low + high) / 2; uses[middle].section < section {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low == len(uses) || uses[low].section != section {
		return nil
	}
	return &uses[low]
}

// An evalRule copies what an eval sees in one context to another.
type evalRule struct {
	axiom  *normal.Axiom
	target ContextID
}

type contextKey struct {
	contextID ContextID
	predicate normal.Predicate
}

// New finds the contexts of a program, and whether it is consistent.
func New(ctx context.Context, program *normal.Program) (*Repository, error) {
	axioms := newAxiomIndex(program)
	r := &Repository{
		program: program, axioms: axioms, components: newComponents(program, axioms), contextIDs: map[individual]ContextID{},
		holdings: make([][]fact, program.Scopes), leadsToEquality: axioms.leadingTo(normal.Equal),
		Contexts: []Context{{Name: none}},
	}
	r.setUses(Global, map[normal.Section][]ContextID{
		normal.Global.Section(normal.Strict): nil, normal.Global.Section(normal.Defeasible): nil, normal.Meta.Section(normal.Strict): nil,
	})
	r.structural = r.components.around(r.components.having(axioms.leadingTo(normal.IsContext, normal.HasModule)))
	structure, err := r.Ground(ctx, Extent{contexts: []ContextID{Global}, components: r.structural, cited: true})
	if err != nil || structure.inconsistent {
		r.Clash = structure
		return r, err
	}
	r.findContexts(structure.store)
	r.readMeta(structure.store)
	r.order()
	if r.Cycle != nil {
		return r, nil
	}
	for contextID := Global + 1; int(contextID) < len(r.Contexts); contextID++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		r.inherit(contextID)
	}
	r.linkEvals()
	return r, r.findClash(ctx)
}

// ContextID returns the number of an individual, if it is a context.
func (r *Repository) ContextID(who normal.Individual) (ContextID, bool) {
	contextID, ok := r.contextIDs[who]
	return contextID, ok
}

// Prioritised reports whether some context may override the defaults of another. If none may, no justified model beats another.
func (r *Repository) Prioritised() bool { return r.prioritised }

// findContexts gives a number to each member of Ctx. Equal contexts share one.
func (r *Repository) findContexts(structure *store) {
	for a := atom(1); a < structure.size(); a++ {
		f := structure.entry(a).fact
		if _, numbered := r.contextIDs[f.x]; f.predicate != normal.IsContext || numbered {
			continue
		}
		contextID := ContextID(len(r.Contexts))
		r.Contexts = append(r.Contexts, Context{Name: f.x})
		r.contextIDs[f.x] = contextID
		for queue := []individual{f.x}; len(queue) > 0; queue = queue[1:] {
			for _, other := range structure.equals(queue[0]) {
				if _, numbered := r.contextIDs[other]; !numbered {
					r.contextIDs[other] = contextID
					queue = append(queue, other)
				}
			}
		}
	}
	for a := atom(1); a < structure.size(); a++ {
		f := structure.entry(a).fact
		if _, numbered := r.contextIDs[f.x]; f.predicate == normal.HasModule && !numbered {
			r.Undeclared = append(r.Undeclared, f.x)
		}
	}
}

// readMeta gives each local context its classes, its own axioms and its modules.
func (r *Repository) readMeta(structure *store) {
	r.members = map[normal.Predicate][]ContextID{}
	for contextID := Global + 1; int(contextID) < len(r.Contexts); contextID++ {
		c := &r.Contexts[contextID]
		for a := range structure.about(c.Name, subject) {
			f := structure.entry(a).fact
			module, isModule := r.program.Modules[f.y]
			switch {
			case f.predicate == normal.Owns:
				c.own = append(c.own, holding{normal.Scope(f.y), f})
			case f.predicate == normal.HasModule && isModule:
				c.own = append(c.own, holding{module, f})
			case f.y == none:
				r.members[f.predicate] = append(r.members[f.predicate], contextID)
			}
		}
		r.members[normal.Top] = append(r.members[normal.Top], contextID)
		for _, h := range c.own {
			r.holdings[h.scope] = append(r.holdings[h.scope], h.fact)
		}
	}
}

// order makes the hierarchy. It passes over the links to unknown contexts, which are among the program's mentions.
func (r *Repository) order() {
	var edges []hierarchy.Edge
	var links []normal.Link
	for _, link := range r.program.Links {
		name, known := r.program.Individual(link.Upper.Name)
		if upper, isContext := r.contextIDs[name]; known && isContext {
			edges = append(edges, hierarchy.Edge{Lower: r.contextIDs[link.Lower], Upper: upper, Relation: link.Relation})
			links = append(links, link)
		}
	}
	var cycle []int
	r.Hierarchy, cycle = hierarchy.New(len(r.Contexts), edges)
	for _, i := range cycle {
		r.Cycle = append(r.Cycle, links[i])
	}
}

// inherit finds the sections that hold in a local context.
func (r *Repository) inherit(contextID ContextID) {
	through := map[normal.Section][]ContextID{normal.Global.Section(normal.Strict): nil, normal.Global.Section(normal.Defeasible): {Global}}
	// each visits the sections of one mode that a context has, and some others.
	each := func(mode normal.Mode, first ContextID, others []ContextID, visit func(normal.Section)) {
		for _, holder := range append([]ContextID{first}, others...) {
			for _, h := range r.Contexts[holder].own {
				if section := h.scope.Section(mode); r.axioms.inhabited[section] {
					visit(section)
				}
			}
		}
	}
	strictly := func(section normal.Section) { through[section] = nil }
	each(normal.Strict, contextID, r.Hierarchy.Ancestors(contextID), strictly)
	for _, relation := range []hierarchy.Relation{hierarchy.Within, hierarchy.After} {
		mode := normal.ModeOf(relation)
		for _, entry := range r.Hierarchy.Above(contextID, relation) {
			each(mode, entry, r.Hierarchy.Above(entry, relation.Other()), func(section normal.Section) {
				through[section] = append(through[section], entry)
			})
		}
		// This comes last, since what is both strict and defeasible stays strict.
		each(mode, contextID, r.Hierarchy.Above(contextID, relation.Other()), strictly)
	}
	r.setUses(contextID, through)
}

func (r *Repository) setUses(contextID ContextID, through map[normal.Section][]ContextID) {
	c := &r.Contexts[contextID]
	for _, section := range slices.Sorted(maps.Keys(through)) {
		u := use{section, slices.Compact(through[section])}
		if len(u.through) > 1 {
			u.through = r.Hierarchy.Lowest(u.through, section.Relation())
		}
		r.prioritised = r.prioritised || u.overridable() && section.Scope() != normal.Global
		c.uses = append(c.uses, u)
		if len(r.axioms.rules[section]) > 0 {
			c.rules = append(c.rules, u)
		}
	}
}

// linkEvals gives each eval the contexts that it reads.
func (r *Repository) linkEvals() {
	r.evalRules = map[contextKey][]evalRule{}
	linked := graph.NewPartition(len(r.Contexts))
	for target := range ContextID(len(r.Contexts)) {
		for _, u := range r.Contexts[target].uses {
			for _, a := range r.axioms.evals[u.section] {
				r.Contexts[target].evaluates = true
				for _, source := range r.members[a.Predicates[1]] {
					key := contextKey{source, a.Predicates[0]}
					r.evalRules[key] = append(r.evalRules[key], evalRule{a, target})
					linked.Join(int32(source), int32(target))
				}
			}
		}
	}
	r.clusters = graph.NewLists(len(r.Contexts), func(yield func(cluster, member ContextID)) {
		for contextID := range ContextID(len(r.Contexts)) {
			r.Contexts[contextID].cluster = ContextID(linked.Find(int32(contextID)))
			yield(r.Contexts[contextID].cluster, contextID)
		}
	})
}

// findClash sets Clash if the strict knowledge is inconsistent.
func (r *Repository) findClash(ctx context.Context) error {
	r.relevant = r.axioms.leadingTo(normal.Bottom, normal.Equal)
	twins := r.components.twins(r.components.all, r.relevant, nil)
	r.twins = graph.NewLists(len(r.program.Names), func(yield func(first, twin component)) {
		for i, k := range r.components.all {
			yield(twins[i], k)
		}
	})
	strict, err := r.lookAhead(ctx, false)
	if err != nil || strict.first == nil {
		return err
	}
	e := Extent{contexts: r.cluster(strict.first.contextID), components: []component{strict.first.component}}
	if strict.equates[strict.first.component] {
		e.contexts = r.everyContext()
	}
	r.Clash, err = r.Ground(ctx, r.withCitations(e))
	return err
}

func compareUses(a, b use) int { return cmp.Compare(a.section, b.section) }
