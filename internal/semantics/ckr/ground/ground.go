// Package ground instantiates a normal CKR into a Horn theory with a guard for each instance of a default.
//
// It never does so for every individual in every context, unless it must:
//
//	repository.go  finds the contexts, and which axioms hold in each
//	components.go  divides the individuals into those that share no conflict
//	twins.go       finds the components that are alike
//	outlook.go     finds the clashes of all contexts, deriving once what they share
//	extent.go      chooses the individuals and contexts that can bear on a question
//	ground.go      grounds those
//
// Grounding chains forwards, by semi-naive evaluation (Bancilhon 1986), so it makes only the instances whose body can
// be derived. First comes the global context; then all that is strict; then all that the defaults could add if none were overridden.
package ground

import (
	"context"

	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/internal/semantics/ckr/readings"
)

// A Grounding is the ground theory of an extent. Once made it is only read.
type Grounding struct {
	*Repository
	Rules readings.Rules
	// Sources gives the statement of each rule, or [normal.NoSource].
	Sources []int32
	Guards  []readings.Atom

	extent Extent
	store  *store
	// only has the statements that are grounded, unless all are.
	only map[int32]bool
	// inconsistent is set when a clash follows with all guards off. The theory may then end at the clash.
	inconsistent bool
	// strictAtoms counts the first atoms, which follow without any guard.
	strictAtoms atom
	visited     atom
	// exhaustive keeps every derivation. Otherwise a strict atom keeps only its first.
	exhaustive bool
	// pruned is set once an equality was replaced by the clash that it leads to.
	pruned bool
}

// Ground grounds an extent.
func (r *Repository) Ground(ctx context.Context, e Extent) (*Grounding, error) {
	g := r.newGrounding(e)
	return g, g.ground(ctx)
}

// Restrict grounds some of the statements anew, in the same contexts, with every derivation.
func (g *Grounding) Restrict(ctx context.Context, sources map[int32]bool) (*Grounding, error) {
	part := g.newGrounding(g.extent)
	part.exhaustive, part.only = true, sources
	err := part.ground(ctx)
	// An instance whose body the part cannot derive may still be overridden, and be reached by a hypothesis.
	for _, guard := range g.Guards {
		if f := g.store.entry(guard).fact; sources == nil || sources[f.source()] {
			if a, isNew := part.store.intern(f); isNew {
				part.Guards = append(part.Guards, a)
			}
		}
	}
	return part, err
}

// Unpruned returns a grounding that has all that would follow if no default were overridden, past any clash.
func (g *Grounding) Unpruned(ctx context.Context) (*Grounding, error) {
	if !g.pruned {
		return g, nil
	}
	return g.Restrict(ctx, nil)
}

func (r *Repository) newGrounding(e Extent) *Grounding {
	return &Grounding{Repository: r, extent: e, store: newStore(r.program, r.components.size(e.components)), visited: 1, strictAtoms: 1}
}

func (g *Grounding) wants(a *normal.Axiom) bool {
	return g.only == nil || a.Source == normal.NoSource || g.only[a.Source]
}

func (g *Grounding) ground(ctx context.Context) error {
	m := g.newMatcher(g.store, g.record)
	m.defeasible = false
	own, shared := g.assertions()
	locals := g.extent.contexts
	g.seedShared(shared, false)
	if locals[0] == Global {
		locals = locals[1:]
		g.seed(Global, own, m)
	}
	if err := g.saturate(ctx, m); err != nil || g.stopped() {
		return err
	}
	seedLocals := func() {
		for i := 0; i < len(locals) && ctx.Err() == nil; i++ {
			g.seed(locals[i], own, m)
		}
	}
	g.citeHoldings(locals)
	g.seedShared(shared, true)
	seedLocals()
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
	seedLocals()
	m.strict = true
	return g.saturate(ctx, m)
}

func (g *Grounding) stopped() bool { return g.inconsistent && !g.exhaustive }

func (g *Grounding) saturate(ctx context.Context, m *matcher) error {
	for ; g.visited < g.store.size() && !g.stopped(); g.visited++ {
		if g.visited%64 == 0 && ctx.Err() != nil {
			break
		}
		m.limit = g.visited
		m.visit(g.visited)
	}
	return ctx.Err()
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
		g.inconsistent = g.inconsistent || head == readings.Clash
	}
	g.Rules.Add(head, s.body...)
	g.Sources = readings.Push(g.Sources, s.source)
}

// assertions returns those about the extent's individuals: by section, but for those that all contexts share.
func (g *Grounding) assertions() (own map[normal.Section][]*normal.Axiom, shared []*normal.Axiom) {
	own = map[normal.Section][]*normal.Axiom{}
	for _, contextID := range g.extent.contexts {
		for _, u := range g.Contexts[contextID].uses {
			own[u.section] = nil
		}
	}
	for _, k := range g.extent.components {
		for _, a := range g.components.assertions.Of(int32(k)) {
			list, used := own[a.Section()]
			switch {
			case isTrivial(a) || !g.wants(a):
			case isShared(a):
				shared = append(shared, a)
			case used:
				own[a.Section()] = append(list, a)
			}
		}
	}
	return own, shared
}

// seedShared states the equalities and tags of the global context, or those of all the local ones.
func (g *Grounding) seedShared(shared []*normal.Axiom, local bool) {
	for _, a := range shared {
		s := step{head: factOf(a, Global), source: a.Source}
		switch {
		case local != (a.Scope > normal.Meta):
		case !local || !g.extent.cited && len(g.holdings[a.Scope]) > 0:
			g.record(s)
		default:
			for _, holding := range g.holdings[a.Scope] {
				g.recordFrom(holding, s)
			}
		}
	}
}

// recordFrom records a step with one premise, if that holds.
func (g *Grounding) recordFrom(premise fact, s step) {
	if a, holds := g.store.find(premise); holds {
		s.body = []atom{a}
		g.record(s)
	}
}

// seed states the facts of a context, of the kind that the matcher looks for.
func (g *Grounding) seed(contextID ContextID, assertions map[normal.Section][]*normal.Axiom, m *matcher) {
	everyone := len(g.evalRules[contextKey{contextID, normal.Top}]) > 0
	for _, u := range g.Contexts[contextID].uses {
		everyone = everyone || len(findTriggers(g.axioms.triggeredBy(normal.Top), u.section)) > 0
		body, holds := g.withPremise(make([]atom, 0, 2), contextID, u.section)
		if !holds || !m.seeks(&u) {
			continue
		}
		for _, a := range assertions[u.section] {
			s := step{head: factOf(a, contextID), body: body, source: a.Source}
			if u.overridable() {
				s.guard = guardOf(contextID, a.Source, a.A, secondOf(a), none)
			}
			g.record(s)
		}
	}
	if !everyone || !m.strict {
		return
	}
	for _, k := range g.extent.components {
		for _, who := range g.components.members.Of(int32(k)) {
			g.record(step{head: newFact(contextID, normal.Top, who, none), source: normal.NoSource})
		}
	}
}

func isTrivial(assertion *normal.Axiom) bool {
	return predicateOf(assertion) == normal.Top || assertion.Form == normal.Same && assertion.A == assertion.B
}

func predicateOf(assertion *normal.Axiom) normal.Predicate {
	if assertion.Form == normal.Same {
		return normal.Equal
	}
	return assertion.Predicates[0]
}

func secondOf(assertion *normal.Axiom) individual {
	if assertion.Form == normal.Instance {
		return none
	}
	return assertion.B
}

func factOf(assertion *normal.Axiom, contextID ContextID) fact {
	return newFact(contextID, predicateOf(assertion), assertion.A, secondOf(assertion))
}
