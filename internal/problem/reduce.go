package problem

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/problem/horn"
)

// A Residual is a problem in which some defaults are settled: kept if every best reading keeps them, and dropped if
// none does. It has the same best readings as the problem.
type Residual struct {
	*Problem
	order Order
	// settled keeps the defaults that every best reading does.
	settled *Instance
	// Open has the places of the defaults on which best readings may differ, in ascending order.
	Open []int

	// rules are those that can still add something, with True for each variable that holds already.
	rules []horn.Rule
	index horn.Index
	// decisive marks the variables that can take part in a conflict.
	decisive []bool
	// parts divides those, so that no rule spans two classes. It is nil for a problem that is not to be divided.
	parts  graph.Partition
	groups *groups
	// neverList leaves even the smallest search to clingo, so that tests can hold the two ways against each other.
	neverList bool

	// byNeighbours is set for a problem about many elements, and refuted is found for it when first needed.
	byNeighbours bool
	refuted      []bool
}

// Unreduced returns the residual in which nothing is settled or divided. Its readings can be searched, best or not.
func (p *Problem) Unreduced(order Order) *Residual {
	r := &Residual{Problem: p, order: order, settled: p.NewInstance(), Open: p.Places()}
	r.findLiveRules(p.supposed())
	return r
}

// Reduce settles every default that can be settled without search.
func (p *Problem) Reduce(ctx context.Context, order Order) (*Residual, error) {
	return p.ReduceWith(ctx, order, p.NewInstance())
}

// ReduceWith is [Problem.Reduce] with an instance that keeps no default yet. It is left keeping those that are settled.
func (p *Problem) ReduceWith(ctx context.Context, order Order, x *Instance) (*Residual, error) {
	r := &Residual{Problem: p, order: order, settled: x, Open: p.Places()}
	r.settle(ctx)
	// What a goal supposes can join parts, but has no say in which readings are best.
	if supposed := p.supposed(); len(supposed) > 0 && len(r.Open) > 0 {
		r.divide(supposed)
	}
	return r, ctx.Err()
}

func (r *Residual) settle(ctx context.Context) {
	for before := -1; len(r.Open) != before && ctx.Err() == nil; {
		before = len(r.Open)
		if r.settled.Keep(r.Open...) {
			r.Open = nil
			break
		}
		r.divide(nil)
		r.settleParts(ctx)
	}
}

// supposed returns the variables that some goal leaves an instance free to have.
func (p *Problem) supposed() (vars []horn.Var) {
	for _, goals := range p.Claims {
		for _, goal := range goals {
			if goal.Has != horn.True {
				vars = append(vars, goal.Has)
			}
		}
	}
	return vars
}

// findLiveRules keeps the rules that would fire if all open defaults and some other variables held, whatever the conflicts.
func (r *Residual) findLiveRules(supposed []horn.Var) {
	x := r.settled
	mark := x.Mark()
	x.Propagate(supposed...)
	x.Propagate(x.Switches(r.Open)...)
	r.rules = slices.Grow(r.rules[:0], len(x.theory.Rules))
	for _, rule := range x.theory.Rules {
		if x.Holds(rule.A) && x.Holds(rule.B) {
			r.rules = append(r.rules, rule)
		}
	}
	x.Undo(mark)
	r.rules = slices.DeleteFunc(r.rules, func(rule horn.Rule) bool { return x.Holds(rule.Head) })
	for i, rule := range r.rules {
		r.rules[i].A, r.rules[i].B = r.resolved(rule.A), r.resolved(rule.B)
	}
}

// resolved returns True for a variable that holds in every best reading.
func (r *Residual) resolved(v horn.Var) horn.Var {
	if r.settled.Holds(v) {
		return horn.True
	}
	return v
}

// divide finds the decisive variables and their parts.
func (r *Residual) divide(supposed []horn.Var) {
	r.findLiveRules(supposed)
	size := r.settled.theory.Vars()
	newIndex := horn.NewHeadIndex
	if r.byNeighbours {
		newIndex = horn.NewIndex
	}
	r.index, r.refuted = newIndex(size, r.rules), nil
	r.parts = graph.NewPartition(size)
	join := func(a, b horn.Var) {
		if a > horn.True && b > horn.True {
			r.parts.Join(int32(a), int32(b))
		}
	}
	conflicting := []horn.Var{horn.False}
	if r.Oracle != nil {
		for _, part := range r.Oracle.Parts() {
			conflicting = append(conflicting, part...)
			for _, v := range part {
				join(part[0], v)
			}
		}
	}
	r.decisive = r.index.Causes(conflicting...)
	for _, rule := range r.rules {
		if r.decisive[rule.Head] {
			join(rule.A, rule.B)
			join(rule.A, rule.Head)
			join(rule.B, rule.Head)
		}
	}
}

// partOf returns the part of a default. One that takes part in no conflict is alone in its own.
func (r *Residual) partOf(place int) int32 {
	if r.parts == nil {
		return 0
	}
	return r.parts.Find(int32(r.settled.Switch(place)))
}

// openByPart lists the places of the open defaults of each part.
func (r *Residual) openByPart() graph.Lists[int] {
	return graph.NewLists(len(r.parts), func(yield func(int32, int)) {
		for _, place := range r.Open {
			yield(r.partOf(place), place)
		}
	})
}

func (r *Residual) settleParts(ctx context.Context) {
	byPart := r.openByPart()
	r.Open = r.Open[:0]
	for part := range int32(len(r.parts)) {
		if places := byPart.Of(part); len(places) > 0 && !r.settled.Keep(places...) {
			r.Open = append(r.Open, r.settlePart(ctx, places)...)
		}
	}
	slices.Sort(r.Open)
}

// settlePart goes through the defaults of a part from the strongest down, and returns those that stay open.
// It drops a default that cannot be kept at all, and keeps one that prevails.
func (r *Residual) settlePart(ctx context.Context, places []int) (open []int) {
	if r.byNeighbours && len(places) >= sprawlingPart {
		return r.settleByNeighbours(ctx, places)
	}
	scoring := r.Scoring(r.order, places)
	undecided := slices.Repeat([]bool{true}, len(places))
	for _, i := range scoring.strongestFirst() {
		switch {
		case ctx.Err() != nil:
		case !r.settled.CanKeep(places[i]):
			undecided[i] = false
		case r.prevails(scoring, places, i, undecided):
			r.settled.Keep(places[i])
			undecided[i] = false
		default:
			open = append(open, places[i])
		}
	}
	return open
}

// prevails reports whether a default can be kept together with all the marked rivals that it does not outrank.
// A reading without it is then not best: it would gain by giving up the outranked ones, and keeping this one.
func (r *Residual) prevails(scoring Scoring, places []int, i int, rivals []bool) bool {
	outranked := scoring.outrankedBy(i)
	together := []int{places[i]}
	for rival, marked := range rivals {
		if marked && !outranked(rival) {
			together = append(together, places[rival])
		}
	}
	return r.settled.CanKeep(together...)
}
