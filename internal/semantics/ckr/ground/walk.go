package ground

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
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

	everyone   []individual
	assertions [][]*normal.Axiom // by section
	// equalities has those that some context states or has derived. Tags are taken in only
	// where they can clash, which is in the components that are marked as merging.
	equalities []fact
	isKnown    map[fact]bool
	merging    map[component]bool
	tags       graph.Lists[*normal.Axiom] // by individual, in the order of their predicates
	feeds      map[feedKey]*feed
	exports    map[ContextID][]*feed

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
		outlook: o, ctx: ctx, assertions: make([][]*normal.Axiom, r.program.Sections()),
		isKnown: map[fact]bool{}, merging: map[component]bool{}, feeds: map[feedKey]*feed{}, exports: map[ContextID][]*feed{}, byPredicate: make([][]atom, len(r.program.Symbols)),
	}
	var tags []*normal.Axiom
	for _, k := range r.components.all {
		if len(r.twins.Of(int32(k))) == 0 {
			continue
		}
		w.everyone = append(w.everyone, r.components.members.Of(int32(k))...)
		for _, a := range r.components.assertions.Of(int32(k)) {
			switch {
			case !r.relevant.has(predicateOf(a)) || isTrivial(a):
			case !isShared(a):
				w.assertions[a.Section()] = append(w.assertions[a.Section()], a)
			case a.Scope > normal.Meta && len(r.holdings[a.Scope]) == 0: // no context has it
			case a.Form == normal.Same:
				w.share(factOf(a, Global), k)
			default:
				tags = append(tags, a)
			}
		}
	}
	w.indexTags(r, tags)
	w.openFeeds(r)
	// The feeds take the place of the repository's rules for eval.
	bare := &Repository{program: r.program, axioms: r.axioms, components: r.components, relevant: r.relevant}
	g := &Grounding{Repository: bare, exhaustive: true}
	w.matcher = g.newMatcher(nil, w.note)
	w.rulesOf = func(contextID ContextID) []use {
		if contextID == Global {
			return nil
		}
		return w.path
	}
	return w
}

func (w *walk) share(equality fact, k component) {
	w.isKnown[equality], w.merging[k] = true, true
	w.equalities = append(w.equalities, equality)
}

func (w *walk) indexTags(r *Repository, tags []*normal.Axiom) {
	w.tags = graph.NewLists(len(r.program.Names), func(yield func(individual, *normal.Axiom)) {
		for _, a := range tags {
			yield(a.A, a)
		}
	})
	for _, who := range w.everyone {
		own := w.tags.Of(int32(who))
		for i := 1; i < len(own); i++ {
			if own[i].Predicates[0] == own[i-1].Predicates[0] { // as in a ≠ a
				w.merging[r.components.of[who]] = true
			}
		}
	}
}

// statedToDiffer reports whether one inequality names both of two individuals.
func (w *walk) statedToDiffer(one, other individual) bool {
	ours, theirs := w.tags.Of(int32(one)), w.tags.Of(int32(other))
	for len(ours) > 0 && len(theirs) > 0 {
		switch p, q := ours[0].Predicates[0], theirs[0].Predicates[0]; {
		case p == q:
			return true
		case p < q:
			ours = ours[1:]
		default:
			theirs = theirs[1:]
		}
	}
	return false
}

func (w *walk) openFeeds(r *Repository) {
	for _, a := range slices.Concat(r.axioms.evals...) {
		key := feedKey{a.Predicates[0], a.Predicates[1]}
		if w.feeds[key] != nil || !r.relevant.has(a.Predicates[2]) {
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
	w.facts = newStore(w.program, len(w.everyone))
	clear(w.byPredicate)
	for _, f := range w.equalities {
		w.add(f)
	}
	for _, who := range w.everyone {
		if w.relevant.has(normal.Top) {
			w.add(newFact(onPath, normal.Top, who, none))
		}
		if tags := w.tags.Of(int32(who)); len(tags) > 0 && w.merging[w.components.of[who]] {
			for _, a := range tags {
				w.add(factOf(a, Global))
			}
		}
	}
	w.descend(root, 1)
}

// descend draws the consequences of the atoms from start on, and walks the nodes below n.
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
	size := w.facts.size()
	for i := range n.children {
		if w.backwards {
			i = len(n.children) - 1 - i
		}
		if !w.ended() {
			w.takeBack(size)
			w.enter(n.children[i])
		}
	}
}

// takeBack shrinks the store to its first atoms.
func (w *walk) takeBack(size atom) {
	for w.facts.size() > size {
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

func (w *walk) add(f fact) {
	if a, isNew := w.facts.intern(f); isNew {
		w.byPredicate[f.predicate] = append(w.byPredicate[f.predicate], a)
	}
}

// note takes in the head of a step.
func (w *walk) note(s step) {
	who := w.facts.entry(s.body[0]).x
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
	k := w.components.of[equality.x]
	switch {
	case w.statedToDiffer(equality.x, equality.y):
		w.wouldEquate[k] = true
		w.noteClash(equality.x)
	case !w.isKnown[equality]:
		w.add(equality)
		w.share(equality, k)
		w.equates[k], w.stale = true, true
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
