package problem

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/problem/horn"
)

// Links can join the conflicts of thousands of individuals into one part. Testing each of its defaults against all the
// others would take quadratic time, so each is tested against its neighbours: those that share a conflict with it.

const (
	// sprawlingPart is the number of defaults from which that is done.
	sprawlingPart = 64
	// neighbourhood is how many rules are looked at for one default before it is left open.
	neighbourhood = 2048
)

func (r *Residual) isSprawling(places []int) bool {
	_, several := r.order.(*pareto)
	return several && r.Oracle == nil && len(places) >= sprawlingPart
}

// settleByNeighbours is settlePart for a sprawling part.
func (r *Residual) settleByNeighbours(ctx context.Context, places []int) (open []int) {
	dropped := map[int]bool{}
	for _, i := range r.Scoring(r.order, places).strongestFirst() {
		place := places[i]
		if ctx.Err() != nil {
			break
		}
		neighbours, complete := r.neighbours(place)
		rivals := append([]int{place}, slices.DeleteFunc(neighbours, func(other int) bool { return other == place || dropped[other] })...)
		switch {
		case !r.settled.CanKeep(place):
			dropped[place] = true
		case complete && r.prevails(r.Scoring(r.order, rivals), rivals, 0, slices.Repeat([]bool{true}, len(rivals))):
			r.settled.Keep(place)
		default:
			open = append(open, place)
		}
	}
	return open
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
