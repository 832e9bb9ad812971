// Package ground instantiates a normal CKR into a Horn theory with a guard for each instance of a default.
//
// It chains forwards, by semi-naive evaluation (Bancilhon 1986), so it makes only
// the instances whose body can be derived. First comes the global context, which
// gives the contexts and their modules; then all that is strict; then all that the
// defaults could add if none were overridden. A rule of a module has among its premises
// the meta-knowledge that brought the module to its context, so that proofs cite that too.
package ground

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/internal/semantics/ckr/readings"
)

// A Context is the global context or a local one.
type Context struct {
	// Name is the individual that stands for a local context.
	Name normal.Individual
	uses []use
}

// A use is a scope that holds in a context, with the atom that says so.
type use struct {
	scope    normal.Scope
	premises []atom
}

// A Grounding is the ground theory of a program. Once made it is only read.
type Grounding struct {
	Rules readings.Rules
	// Sources gives the statement of each rule, or [normal.NoSource].
	Sources []int32
	Guards  []readings.Atom
	// Contexts is indexed by [ContextID].
	Contexts []Context
	// Inconsistent is set when a clash follows with all guards off. The theory may then end at the clash.
	Inconsistent bool

	program    *normal.Program
	axioms     *axiomIndex
	store      *store
	contextIDs map[individual]ContextID
	// strictAtoms counts the first atoms, which follow without any guard.
	strictAtoms atom
	visited     atom
	// exhaustive keeps every derivation. Otherwise a strict atom keeps only its first.
	exhaustive bool
	// pruned is set once an equality was replaced by the clash that it leads to.
	pruned bool
}

// New grounds a program.
func New(ctx context.Context, program *normal.Program) (*Grounding, error) {
	g := newGrounding(program, func(int32) bool { return true })
	return g, g.ground(ctx, g.findContexts)
}

// Restrict grounds some of the statements anew, in the same contexts, with every derivation.
func (g *Grounding) Restrict(ctx context.Context, sources map[int32]bool) (*Grounding, error) {
	return g.reground(ctx, func(source int32) bool { return sources[source] })
}

// Unpruned returns a grounding that has all that would follow if no default were overridden, past any clash.
func (g *Grounding) Unpruned(ctx context.Context) (*Grounding, error) {
	if !g.pruned {
		return g, nil
	}
	return g.reground(ctx, func(int32) bool { return true })
}

func (g *Grounding) reground(ctx context.Context, wanted func(source int32) bool) (*Grounding, error) {
	part := newGrounding(g.program, wanted)
	part.exhaustive, part.contextIDs = true, g.contextIDs
	err := part.ground(ctx, func() {
		for _, c := range g.Contexts[1:] {
			part.Contexts = append(part.Contexts, Context{Name: c.Name})
		}
	})
	// An instance whose body the part cannot derive may still be overridden, and be reached by a hypothesis.
	for _, guard := range g.Guards {
		if f := g.store.entry(guard).fact; wanted(int32(^f.predicate)) {
			if a, isNew := part.store.intern(f); isNew {
				part.Guards = append(part.Guards, a)
			}
		}
	}
	return part, err
}

func newGrounding(program *normal.Program, wanted func(source int32) bool) *Grounding {
	return &Grounding{
		program: program, axioms: newAxiomIndex(program, wanted), store: newStore(program),
		Contexts:   []Context{{Name: none, uses: []use{{scope: normal.Global}, {scope: normal.Meta}}}},
		contextIDs: map[individual]ContextID{}, visited: 1, strictAtoms: 1,
	}
}

func (g *Grounding) ground(ctx context.Context, findContexts func()) error {
	m := &matcher{Grounding: g, facts: g.store, take: g.record, strict: true}
	g.seed(Global, m)
	if err := g.saturate(ctx, m); err != nil || g.stopped() {
		return err
	}
	findContexts()
	g.attachModules()
	if err := g.seedLocals(ctx, m); err != nil {
		return err
	}
	if err := g.saturate(ctx, m); err != nil || g.stopped() {
		return err
	}

	m.strict, m.defeasible = false, true
	for a, end := atom(1), g.strictAtoms; a < end; a++ {
		if a%256 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		m.limit = a
		m.visit(a)
	}
	if err := g.seedLocals(ctx, m); err != nil {
		return err
	}
	m.strict = true
	return g.saturate(ctx, m)
}

func (g *Grounding) stopped() bool { return g.Inconsistent && !g.exhaustive }

func (g *Grounding) seedLocals(ctx context.Context, m *matcher) error {
	for contextID := 1; contextID < len(g.Contexts) && ctx.Err() == nil; contextID++ {
		g.seed(ContextID(contextID), m)
	}
	return ctx.Err()
}

func (g *Grounding) saturate(ctx context.Context, m *matcher) error {
	for ; g.visited < g.store.size() && !g.stopped(); g.visited++ {
		if g.visited%64 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		m.limit = g.visited
		m.visit(g.visited)
	}
	return nil
}

// record adds a step to the theory, unless it only derives again what is strict.
func (g *Grounding) record(s step) {
	g.pruned = g.pruned || s.pruned
	head, isNew := g.store.intern(s.head)
	if !isNew && head != readings.Clash && head < g.strictAtoms && !g.exhaustive {
		return
	}
	if s.guard.isGuard() {
		guard, isNew := g.store.intern(s.guard)
		if isNew {
			g.Guards = readings.Push(g.Guards, guard)
		}
		s.body = append(s.body, guard)
	}
	if len(g.Guards) == 0 {
		g.strictAtoms = g.store.size()
		g.Inconsistent = g.Inconsistent || head == readings.Clash
	}
	g.Rules.Add(head, s.body...)
	g.Sources = readings.Push(g.Sources, s.source)
}

// seed states the facts of a context, of the kind that the matcher looks for.
func (g *Grounding) seed(contextID ContextID, m *matcher) {
	everyone := len(g.axioms.evalRules[contextKey{contextID, normal.Top}]) > 0
	for _, use := range g.Contexts[contextID].uses {
		everyone = everyone || len(g.axioms.triggers(use.scope, normal.Top)) > 0
		for _, a := range g.axioms.facts[use.scope] {
			guarded := a.Defeasible && contextID != Global
			s := step{head: factOf(a, contextID), body: append(m.body[:0], use.premises...), source: a.Source}
			if guarded {
				s.guard = guardOf(contextID, a.Source, a.A, secondOf(a), none)
			}
			if m.body = s.body; guarded == m.defeasible && s.head.predicate != normal.Top && (a.Form != normal.Same || a.A != a.B) {
				g.record(s)
			}
		}
	}
	if everyone && m.strict {
		for who := range individual(len(g.program.Names)) {
			g.record(step{head: newFact(contextID, normal.Top, who, none), source: normal.NoSource})
		}
	}
}

func secondOf(a *normal.Axiom) individual {
	if a.Form == normal.Instance {
		return none
	}
	return a.B
}

func factOf(a *normal.Axiom, contextID ContextID) fact {
	switch a.Form {
	case normal.Same:
		return newFact(Global, normal.Equal, a.A, a.B)
	case normal.Tagged:
		contextID = Global
	}
	return newFact(contextID, a.Predicates[0], a.A, secondOf(a))
}

// findContexts gives a number to each member of Ctx. Equal contexts share one.
func (g *Grounding) findContexts() {
	for a := atom(1); a < g.store.size(); a++ {
		f := g.store.entry(a).fact
		if _, numbered := g.contextIDs[f.x]; f.predicate != normal.IsContext || numbered {
			continue
		}
		contextID := ContextID(len(g.Contexts))
		g.Contexts = append(g.Contexts, Context{Name: f.x})
		g.contextIDs[f.x] = contextID
		for queue := []individual{f.x}; len(queue) > 0; queue = queue[1:] {
			for _, other := range g.store.equals(queue[0]) {
				if _, numbered := g.contextIDs[other]; !numbered {
					g.contextIDs[other], queue = contextID, append(queue, other)
				}
			}
		}
	}
}

// attachModules gives each local context its modules, and each eval the contexts that it reads.
func (g *Grounding) attachModules() {
	members := map[normal.Predicate][]member{}
	for contextID := ContextID(1); int(contextID) < len(g.Contexts); contextID++ {
		c := &g.Contexts[contextID]
		for a := range g.store.about(c.Name, subject) {
			switch f := g.store.entry(a).fact; {
			case f.predicate == normal.Owns:
				c.uses = append(c.uses, use{normal.Scope(f.y), []atom{a}})
			case f.predicate == normal.HasModule:
				if scope, ok := g.program.Modules[f.y]; ok {
					c.uses = append(c.uses, use{scope, []atom{a}})
				}
			case f.y == none:
				members[f.predicate] = append(members[f.predicate], member{contextID, []atom{a}})
			}
		}
		members[normal.Top] = append(members[normal.Top], member{contextID: contextID})
		c.uses = append(c.uses, use{scope: normal.Global})
		slices.Reverse(c.uses)
	}
	for contextID := ContextID(1); int(contextID) < len(g.Contexts); contextID++ {
		for _, use := range g.Contexts[contextID].uses {
			for _, a := range g.axioms.evals[use.scope] {
				for _, source := range members[a.Predicates[1]] {
					key := contextKey{source.contextID, a.Predicates[0]}
					g.axioms.evalRules[key] = append(g.axioms.evalRules[key], evalRule{a, contextID, slices.Concat(use.premises, source.premises)})
				}
			}
		}
	}
}

// A member is a context of some class, with the atom that says so.
type member struct {
	contextID ContextID
	premises  []atom
}
