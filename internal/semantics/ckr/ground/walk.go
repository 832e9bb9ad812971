package ground

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/semantics/ckr/normal"
)

// onPath is the context under which a walk stores the facts of the node that it is at.
const onPath = Global + 1

// A walk makes an [outlook]. It keeps no rules, and derives only what can lead to a clash or an equality.
type walk struct {
	*outlook
	*matcher
	ctx         context.Context
	endsAtClash bool
	// stale is set when a fact comes too late for a node. Runs take the children in alternate directions, so that
	// a chain of evals needs few of them whichever way it points.
	stale, backwards bool

	relevant   predicateSet
	everyone   []individual
	assertions [][]*normal.Axiom // by section
	// stated has the equalities and tags of all contexts, and derived the equalities that some context has derived.
	stated, derived []fact
	isDerived       map[fact]bool
	feeds           map[feedKey]*feed
	exports         map[ContextID][]*feed

	at          *node
	path        []use
	byPredicate [][]atom
}

// A feed is what an eval sees: the facts of one predicate in the contexts of one class.
type feed struct {
	predicate normal.Predicate
	facts     []fact
	has       map[fact]bool
	// read is set once a node has taken the facts in this run.
	read bool
}

type feedKey struct{ predicate, class normal.Predicate }

func (r *Repository) newWalk(ctx context.Context, o *outlook) *walk {
	w := &walk{
		outlook: o, ctx: ctx, relevant: r.axioms.leadingTo(normal.Bottom, normal.Equal), assertions: make([][]*normal.Axiom, r.program.Sections()),
		isDerived: map[fact]bool{}, feeds: map[feedKey]*feed{}, exports: map[ContextID][]*feed{}, byPredicate: make([][]atom, len(r.program.Symbols)),
	}
	for _, k := range r.components.all {
		if r.components.twin[k] != k {
			continue
		}
		w.everyone = append(w.everyone, r.components.members.Of(int32(k))...)
		for _, a := range r.components.assertions.Of(int32(k)) {
			switch {
			case !w.relevant.has(predicateOf(a)) || isTrivial(a):
			case !isShared(a):
				w.assertions[a.Section()] = append(w.assertions[a.Section()], a)
			case a.Scope <= normal.Meta || len(r.holdings[a.Scope]) > 0:
				w.stated = append(w.stated, factOf(a, Global))
			}
		}
	}
	w.openFeeds(r)
	// The feeds take the place of the repository's rules for eval.
	bare := &Repository{program: r.program, axioms: r.axioms, components: r.components}
	g := &Grounding{Repository: bare, store: newStore(r.program, len(w.everyone))}
	w.matcher = g.newMatcher(g.store, w.note)
	w.rulesOf = func(contextID ContextID) []use {
		if contextID == Global {
			return nil
		}
		return w.path
	}
	return w
}

func (w *walk) openFeeds(r *Repository) {
	for _, a := range slices.Concat(r.axioms.evals...) {
		key := feedKey{a.Predicates[0], a.Predicates[1]}
		if w.feeds[key] != nil || !w.relevant.has(a.Predicates[2]) {
			continue
		}
		w.feeds[key] = &feed{predicate: key.predicate, has: map[fact]bool{}}
		for _, contextID := range r.members[key.class] {
			w.exports[contextID] = append(w.exports[contextID], w.feeds[key])
		}
	}
}

func (w *walk) ended() bool { return w.endsAtClash && w.first != nil || w.ctx.Err() != nil }

func (w *walk) run(root *node) {
	w.stale, w.at, root.clashes = false, root, nil
	for _, f := range w.feeds {
		f.read = false
	}
	for _, f := range w.stated {
		w.add(f)
	}
	w.strictAtoms = w.facts.size()
	for _, f := range w.derived {
		w.add(f)
	}
	if w.relevant.has(normal.Top) {
		for _, who := range w.everyone {
			w.add(newFact(onPath, normal.Top, who, none))
		}
	}
	w.descend(root, 1)
}

// descend draws the consequences of the atoms from start on, walks the nodes below n, and takes those atoms back.
func (w *walk) descend(n *node, start atom) {
	for a := start; a < w.facts.size(); a++ {
		if a%64 == 0 && w.ended() {
			return
		}
		w.limit = a
		w.visit(a)
	}
	for _, contextID := range n.ending {
		w.export(contextID)
	}
	for i := range n.children {
		if w.backwards {
			i = len(n.children) - 1 - i
		}
		if !w.ended() {
			w.enter(n.children[i])
		}
	}
	for w.facts.size() > start {
		list := &w.byPredicate[w.facts.entry(w.facts.size()-1).predicate]
		*list = (*list)[:len(*list)-1]
		w.facts.removeLast()
	}
}

func (w *walk) enter(n *node) {
	w.at, n.clashes = n, nil
	start := w.facts.size()
	for _, a := range w.assertions[n.section] {
		w.assert(predicateOf(a), a.A, secondOf(a))
	}
	for _, a := range w.axioms.evals[n.section] {
		if f := w.feeds[feedKey{a.Predicates[0], a.Predicates[1]}]; f != nil {
			f.read = true
			for _, seen := range f.facts {
				w.assert(a.Predicates[2], seen.x, seen.y)
			}
		}
	}
	rules := w.axioms.rules[n.section]
	for _, a := range rules {
		w.catchUp(a, start)
	}
	if len(rules) == 0 {
		w.descend(n, start)
		return
	}
	u := use{section: n.section}
	place, _ := slices.BinarySearchFunc(w.path, u, compareUses)
	w.path = slices.Insert(w.path, place, u)
	w.descend(n, start)
	w.path = slices.Delete(w.path, place, place+1)
}

// catchUp applies a new rule to the atoms before start. Any one literal finds all those steps, so it takes the rarest.
func (w *walk) catchUp(a *normal.Axiom, start atom) {
	triggers := triggersOf(a)
	if len(triggers) == 0 || !w.relevant.has(triggers[0].conclusion()) {
		return
	}
	t := slices.MinFunc(triggers, func(s, t trigger) int { return len(w.byPredicate[s.predicate()]) - len(w.byPredicate[t.predicate()]) })
	w.limit = start - 1
	for _, old := range w.byPredicate[t.predicate()] {
		if old < start {
			w.apply(&use{section: a.Section()}, []trigger{t}, old, w.facts.entry(old).fact)
		}
	}
}

func (w *walk) export(contextID ContextID) {
	for _, f := range w.exports[contextID] {
		for _, a := range w.byPredicate[f.predicate] {
			if seen := w.facts.entry(a).fact; !f.has[seen] {
				f.has[seen] = true
				f.facts = append(f.facts, seen)
				w.stale = w.stale || f.read
			}
		}
	}
}

func (w *walk) assert(predicate normal.Predicate, x, y individual) {
	if predicate == normal.Bottom {
		w.noteClash(x)
	} else {
		w.add(newFact(onPath, predicate, x, y))
	}
}

func (w *walk) add(f fact) bool {
	a, isNew := w.facts.intern(f)
	if isNew {
		w.byPredicate[f.predicate] = append(w.byPredicate[f.predicate], a)
	}
	return isNew
}

// note takes in the head of a step.
func (w *walk) note(s step) {
	who := w.facts.entry(s.body[0]).x
	if s.pruned {
		w.wouldEquate[w.components.of[who]] = true
	}
	switch {
	case s.head.predicate == normal.Bottom:
		w.noteClash(who)
	case s.head.predicate == normal.Equal:
		w.noteEquality(s.head)
	case w.relevant.has(s.head.predicate):
		w.add(s.head)
	}
}

func (w *walk) noteEquality(equality fact) {
	if w.add(equality) && !w.isDerived[equality] {
		w.isDerived[equality] = true
		w.derived = append(w.derived, equality)
		w.equates[w.components.of[equality.x]] = true
		w.stale = true
	}
}

func (w *walk) noteClash(who individual) {
	k := w.components.of[who]
	if w.first == nil {
		w.first = &clashSite{w.at.through, k}
	}
	if last := len(w.at.clashes) - 1; last < 0 || w.at.clashes[last] != k {
		w.at.clashes = append(w.at.clashes, k)
	}
}
