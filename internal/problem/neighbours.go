package problem

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/problem/horn"
)

// ReduceMany is [Problem.Reduce] for a problem about many linked elements, where two things would take quadratic time.
//
// What a default leads to can spread along all the links, and would each time that the default is tried. So defaults
// are tried only against the rules that can lead to a conflict. And links can join the conflicts of thousands of
// elements into one part. Each of its defaults is then set only against its neighbours, which share a conflict with it.
func (p *Problem) ReduceMany(ctx context.Context, order Order) (*Residual, error) {
	if p.Oracle != nil {
		return p.Reduce(ctx, order)
	}
	r := &Residual{Problem: p, order: order, settled: p.NewInstance()}
	all := &r.settled.theory
	decisive := horn.NewHeadIndex(all.Vars(), all.Rules).Causes(horn.False)
	conflicts := &Problem{Theory: p.Theory}
	conflicts.Rules = slices.DeleteFunc(slices.Clone(p.Rules), func(rule horn.Rule) bool { return !decisive[rule.Head] })
	var places, kept []int
	for place, d := range p.Defaults {
		if decisive[d.Then] {
			conflicts.Defaults = append(conflicts.Defaults, d)
			places = append(places, place)
		} else {
			kept = append(kept, place)
		}
	}
	trial := &Residual{Problem: conflicts, order: order, settled: conflicts.NewInstance(), Open: conflicts.Places(), byNeighbours: true}
	trial.settle(ctx)
	for i, place := range places {
		if trial.settled.Holds(trial.settled.Switch(i)) {
			kept = append(kept, place)
		}
	}
	for _, i := range trial.Open {
		r.Open = append(r.Open, places[i])
	}
	r.settled.Propagate(r.settled.Switches(kept)...)
	if len(r.Open) > 0 {
		r.divide(p.supposed())
	}
	return r, ctx.Err()
}

const (
	// sprawlingPart is the number of defaults from which a part is settled by neighbours.
	sprawlingPart = 64
	// neighbourhood is how many rules are looked at for one default before it is left open.
	neighbourhood = 2048
)

// settleByNeighbours is settlePart for a sprawling part.
func (r *Residual) settleByNeighbours(ctx context.Context, places []int) (open []int) {
	if r.refuted == nil {
		r.findRefuted()
	}
	dropped := map[int]bool{}
	for _, i := range r.Scoring(r.order, places).strongestFirst() {
		place := places[i]
		if ctx.Err() != nil {
			break
		}
		switch {
		case r.refuted[r.settled.Switch(place)] || !r.settled.CanKeep(place):
			dropped[place] = true
		case r.prevailsOverNeighbours(place, dropped):
			r.settled.Keep(place)
		default:
			open = append(open, place)
		}
	}
	return open
}

func (r *Residual) prevailsOverNeighbours(place int, dropped map[int]bool) bool {
	neighbours, complete := r.neighbours(place)
	rivals := append([]int{place}, slices.DeleteFunc(neighbours, func(other int) bool { return other == place || dropped[other] })...)
	return complete && r.prevails(r.Scoring(r.order, rivals), rivals, 0, slices.Repeat([]bool{true}, len(rivals)))
}

// findRefuted marks the variables that lead to False by themselves, through rules that need nothing else.
// One pass backwards finds them all, where trying each would follow the same long way again and again.
func (r *Residual) findRefuted() {
	r.refuted = graph.ReachBy(r.index.ByHead, []horn.Var{horn.False}, func(stack []horn.Var, rule horn.Rule) []horn.Var {
		if min(rule.A, rule.B) == horn.True {
			return append(stack, max(rule.A, rule.B))
		}
		return stack
	})
}

// neighbours returns the unkept defaults that can help to bring about a conflict which a default can help to, unless
// there are too many rules to look at.
func (r *Residual) neighbours(place int) (places []int, complete bool) {
	steps := 0
	var conflicting []horn.Var
	r.traverse([]horn.Var{r.settled.Switch(place)}, &steps, r.index.ByBody.Of, func(stack []horn.Var, rule horn.Rule) []horn.Var {
		if rule.Head == horn.False {
			conflicting = append(conflicting, rule.A, rule.B)
			return stack
		}
		return append(stack, rule.Head)
	})
	causes := r.traverse(conflicting, &steps, r.index.ByHead.Of, func(stack []horn.Var, rule horn.Rule) []horn.Var {
		return append(stack, rule.A, rule.B)
	})
	for _, v := range causes {
		if v >= r.settled.firstSwitch {
			places = append(places, int(v-r.settled.firstSwitch))
		}
	}
	return places, steps <= neighbourhood
}

// traverse returns the decisive variables that do not hold yet and that the rules lead to. It counts the rules in steps.
func (r *Residual) traverse(stack []horn.Var, steps *int, rules func(int32) []horn.Rule, push func([]horn.Var, horn.Rule) []horn.Var) (reached []horn.Var) {
	seen := map[horn.Var]bool{}
	for len(stack) > 0 {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if seen[v] || !r.decisive[v] || r.settled.Holds(v) {
			continue
		}
		seen[v] = true
		reached = append(reached, v)
		*steps += len(rules(int32(v)))
		if *steps > neighbourhood {
			break
		}
		for _, rule := range rules(int32(v)) {
			stack = push(stack, rule)
		}
	}
	return reached
}
