package ckr_test

import (
	"slices"

	"github.com/multipref/multipref/dl"
)

// The oracle's order on contexts and on models, clause by clause as docs/ckr.md defines them.

const (
	within = "within"
	after  = "after"
)

// An order has, for each relation and context, those directly above.
type order map[string]map[dl.Name][]dl.Class

func newOrder(kb *dl.KB) order {
	o := order{within: {}, after: {}}
	for _, c := range kb.Contexts {
		o[within][c.Name], o[after][c.Name] = c.Within, c.After
	}
	return o
}

// below reports whether some steps along the relations lead from one context up to another.
func (o order) below(lower, upper dl.Name, relations ...string) bool {
	return slices.ContainsFunc(relations, func(r string) bool {
		return slices.ContainsFunc(o[r][lower], func(next dl.Class) bool { return next.Name == upper || o.below(next.Name, upper, relations...) })
	})
}

func relationsOf(s *dl.Statement) (own, other string) {
	if s.Persistent {
		return after, within
	}
	return within, after
}

// reach reports whether a statement of some contexts holds in another, and through which it comes if it may have exceptions.
func (o *oracle) reach(s *dl.Statement, owners []dl.Name, c dl.Name) (through []dl.Name, holds bool) {
	own, other := relationsOf(s)
	under := func(c dl.Name, relations ...string) bool {
		return slices.ContainsFunc(owners, func(owner dl.Name) bool { return c == owner || o.order.below(c, owner, relations...) })
	}
	if !s.Defeasible {
		return nil, under(c, within, after)
	}
	if under(c, other) {
		return nil, true
	}
	for _, entry := range o.contexts {
		if under(entry, other) && o.order.below(c, entry, own) {
			through = append(through, entry)
		}
	}
	return through, len(through) > 0
}

// makeUpFor reports whether, for each way in which a lost instance comes in, one of the kept ones is nearer.
func (o *oracle) makeUpFor(kept []*instance, lost *instance) bool {
	r, _ := relationsOf(lost.statement)
	for _, far := range lost.through {
		nearer := func(near dl.Name) bool { return near != "" && (far == "" || o.order.below(near, far, r)) }
		if !slices.ContainsFunc(kept, func(i *instance) bool { return slices.ContainsFunc(i.through, nearer) }) {
			return false
		}
	}
	return true
}

// keptAlone returns the instances along a relation that x keeps in a context and y overrides.
func keptAlone(x, y exceptions, c dl.Name, r string) (kept []*instance) {
	for i := range y {
		if own, _ := relationsOf(i.statement); !x[i] && i.context == c && own == r {
			kept = append(kept, i)
		}
	}
	return kept
}

func (o *oracle) along(r string, x, y exceptions) (differ, beats bool) {
	beats = true
	for _, c := range o.contexts {
		kept, lost := keptAlone(x, y, c, r), keptAlone(y, x, c, r)
		if len(kept)+len(lost) > 0 {
			differ = true
			beats = beats && len(kept) > 0 && !slices.ContainsFunc(lost, func(i *instance) bool { return !o.makeUpFor(kept, i) })
		}
	}
	return differ, differ && beats
}

func (o *oracle) beats(x, y exceptions) bool {
	differ, beats := o.along(after, x, y)
	if !differ {
		_, beats = o.along(within, x, y)
	}
	return beats
}

// outweighs reports whether keeping one instance is better than keeping another.
func (o *oracle) outweighs(kept, lost *instance) bool {
	return len(kept.through) > 0 && o.beats(exceptions{lost: true}, exceptions{kept: true})
}

func (o *oracle) preferred(justified []exceptions) []exceptions {
	return slices.DeleteFunc(slices.Clone(justified), func(y exceptions) bool {
		return slices.ContainsFunc(justified, func(x exceptions) bool { return o.beats(x, y) })
	})
}
