package problem_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/problem/horn"
)

// A table is an order in which a criterion outweighs those of a lower level.
type table struct {
	criteria  []int32
	ranks     []int
	levels    map[int32]int
	separable bool
}

func (o table) Score(d problem.Default) (int32, int) { return o.criteria[d.Index], o.ranks[d.Index] }
func (o table) Separable() bool                      { return o.separable }

func (o table) Outweighed(criteria []int32) [][]int {
	lists := make([][]int, len(criteria))
	for i, a := range criteria {
		for j, b := range criteria {
			if o.outweighs(a, b) {
				lists[i] = append(lists[i], j)
			}
		}
	}
	return lists
}

// outweighs leaves some pairs of different levels apart, unless the order is separable.
func (o table) outweighs(a, b int32) bool {
	return o.levels[a] > o.levels[b] && (o.separable || a%2 == b%2)
}

// beats is the definition, on sets of defaults as bits.
func (o table) beats(x, y int) bool {
	score := func(set int, criterion int32) []int {
		counts := make([]int, 3)
		for d := range o.criteria {
			if set>>d&1 == 1 && o.criteria[d] == criterion {
				counts[2-o.ranks[d]]++
			}
		}
		return counts
	}
	compare := func(criterion int32) int { return slices.Compare(score(x, criterion), score(y, criterion)) }
	for _, lost := range o.criteria {
		if compare(lost) < 0 && !slices.ContainsFunc(o.criteria, func(c int32) bool { return compare(c) > 0 && o.outweighs(c, lost) }) {
			return false
		}
	}
	return slices.ContainsFunc(o.criteria, func(c int32) bool { return compare(c) > 0 })
}

// randomOrder makes one like multipref, like lexicographic closure, or like a subset order by rank.
func randomOrder(r *rand.Rand, size int) table {
	o, kind := table{levels: map[int32]int{}}, r.IntN(3)
	o.separable = kind > 0
	for d := range size {
		criterion := []int32{int32(r.IntN(5)), 0, int32(d)}[kind]
		o.criteria, o.ranks = append(o.criteria, criterion), append(o.ranks, r.IntN(5)/2*r.IntN(2))
		o.levels[criterion] = r.IntN(3)
	}
	return o
}

// hidden is an oracle with a list of conflicts.
type hidden struct{ conflicts, parts [][]horn.Var }

func (h hidden) Parts() [][]horn.Var { return h.parts }

func (h hidden) Allows(vars []horn.Var) bool {
	return !slices.ContainsFunc(h.conflicts, func(conflict []horn.Var) bool {
		return !slices.ContainsFunc(conflict, func(v horn.Var) bool { return !slices.Contains(vars, v) })
	})
}

func hornProblem(r *rand.Rand, size int) *problem.Problem {
	p := &problem.Problem{}
	var vars []horn.Var
	for range size + 2 {
		vars = append(vars, p.NewVar())
	}
	pick := func() horn.Var { return vars[r.IntN(len(vars))] }
	mostlyTrue := func() horn.Var { return []horn.Var{horn.True, horn.True, pick()}[r.IntN(3)] }
	for range 3 + r.IntN(4) {
		p.Add(horn.False, pick(), pick())
		p.Add(pick(), pick(), mostlyTrue())
	}
	for d := range size {
		p.Defaults = append(p.Defaults, problem.Default{Index: int32(d), If: mostlyTrue(), Then: pick()})
	}
	for range []int{4, 4, 4, 4, 20}[r.IntN(5)] { // many claims are decided by sampling
		has := p.NewVar()
		p.Add(pick(), has, horn.True)
		goals := []problem.Goal{{Has: horn.True, Lacks: pick()}, {Has: has, Lacks: horn.False}, {Has: has, Lacks: pick()}}
		p.Claims = append(p.Claims, [][]problem.Goal{goals[:1], goals[1:2], goals[2:], goals[:2]}[r.IntN(4)])
	}
	return p
}

func oracleProblem(r *rand.Rand, size int) *problem.Problem {
	p, h := &problem.Problem{}, hidden{parts: make([][]horn.Var, 2)}
	for d := range size {
		then := p.NewVar()
		p.Defaults = append(p.Defaults, problem.Default{Index: int32(d), If: horn.True, Then: then})
		h.parts[d%2] = append(h.parts[d%2], then)
	}
	some := func(part, n int) (vars []horn.Var) {
		for range n {
			vars = append(vars, p.Defaults[r.IntN(size/2)*2+part].Then)
		}
		return vars
	}
	for range 3 + r.IntN(4) {
		h.conflicts = append(h.conflicts, some(r.IntN(2), 2+r.IntN(2)))
	}
	for range 4 {
		has, part := p.NewVar(), r.IntN(2)
		h.parts[part] = append(h.parts[part], has)
		for range 1 + r.IntN(3) {
			h.conflicts = append(h.conflicts, append(some(part, 1+r.IntN(2)), has))
		}
		p.Claims = append(p.Claims, []problem.Goal{{Has: has, Lacks: horn.False}})
	}
	p.Oracle = h
	return p
}

// closure applies the rules, and the defaults in a set, until nothing changes. It returns nil for a contradiction.
func closure(p *problem.Problem, set int, supposed horn.Var) []horn.Var {
	rules := slices.Clone(p.Rules)
	for i, d := range p.Defaults {
		if set>>i&1 == 1 {
			rules = append(rules, horn.Rule{Head: d.Then, A: d.If, B: horn.True})
		}
	}
	holding := []horn.Var{horn.True, supposed}
	for size := 0; size != len(holding); {
		size = len(holding)
		for _, rule := range rules {
			if slices.Contains(holding, rule.A) && slices.Contains(holding, rule.B) && !slices.Contains(holding, rule.Head) {
				holding = append(holding, rule.Head)
			}
		}
	}
	if slices.Contains(holding, horn.False) || p.Oracle != nil && !p.Oracle.Allows(holding) {
		return nil
	}
	return holding
}

func follows(p *problem.Problem, set int, goals []problem.Goal) bool {
	return !slices.ContainsFunc(goals, func(goal problem.Goal) bool {
		holding := closure(p, set, goal.Has)
		return holding != nil && !slices.Contains(holding, goal.Lacks)
	})
}

func bestSets(p *problem.Problem, o table) (best []int) {
	var maximal []int
	for set := 1<<len(p.Defaults) - 1; set >= 0; set-- {
		if !slices.ContainsFunc(maximal, func(other int) bool { return set&other == set }) && closure(p, set, horn.True) != nil {
			maximal = append(maximal, set)
		}
	}
	for _, set := range maximal {
		if !slices.ContainsFunc(maximal, func(other int) bool { return o.beats(other, set) }) {
			best = append(best, set)
		}
	}
	return best
}

func TestVerdictsAndReadingsAgreeWithTheDefinition(t *testing.T) {
	const size = 8
	kinds := map[[3]bool]int{}
	for seed := range eltest.Seeds(300) {
		r := rand.New(rand.NewPCG(seed, 2))
		p := []func(*rand.Rand, int) *problem.Problem{hornProblem, oracleProblem}[seed%2](r, size)
		o := randomOrder(r, size)
		best, about := bestSets(p, o), fmt.Sprintf("seed %d", seed)
		reduced, err := p.Reduce(t.Context(), o)
		require.NoError(t, err, about)
		for _, residual := range []*problem.Residual{reduced, p.Unreduced(o)} {
			verdicts, err := residual.Decide(t.Context(), problem.WithRivals)
			require.NoError(t, err, about)
			together, err := residual.Decide(t.Context(), problem.WithTies)
			require.NoError(t, err, about)
			residual.NeverList()
			solved, err := residual.Decide(t.Context(), problem.WithTies)
			require.NoError(t, err, about)
			require.Equal(t, together, solved, about)
			for i, goals := range p.Claims {
				require.Equal(t, problem.Verdict{Entailed: verdicts[i].Entailed, Contested: verdicts[i].Contested}, together[i], about)
				holds := slices.ContainsFunc(best, func(set int) bool { return follows(p, set, goals) })
				fails := slices.ContainsFunc(best, func(set int) bool { return !follows(p, set, goals) })
				require.Equal(t, []bool{!fails, holds && fails}, []bool{verdicts[i].Entailed, verdicts[i].Contested}, "%s, claim %d", about, i)
				require.Equal(t, holds && fails, len(verdicts[i].Rivals()) > 0, "%s, claim %d", about, i)
				kinds[[3]bool{p.Oracle != nil, holds, fails}]++
			}
		}
		reading, err := reduced.Best(t.Context(), problem.Wish{})
		require.NoError(t, err, about)
		set := 0
		for place, kept := range reading.Kept {
			if kept {
				set |= 1 << place
			}
		}
		require.Contains(t, best, set, about)
	}
	require.Len(t, kinds, 6, "each kind of problem must have each kind of verdict")
}

func TestRivalsAreTheDefaultsThatOnlySomeBestReadingsApply(t *testing.T) {
	const size = 8
	several := 0
	for seed := range eltest.Seeds(600) {
		r := rand.New(rand.NewPCG(seed, 4))
		p, o := hornProblem(r, size), randomOrder(r, size)
		best := bestSets(p, o)
		var want []int32
		for place, d := range p.Defaults {
			applies := func(set int) bool { return set>>place&1 == 1 && slices.Contains(closure(p, set, horn.True), d.If) }
			if slices.ContainsFunc(best, applies) && slices.ContainsFunc(best, func(set int) bool { return !applies(set) }) {
				want = append(want, d.Index)
			}
		}
		whole, err := p.Unreduced(o).Decide(t.Context(), problem.WithRivals)
		require.NoError(t, err)
		sliced, err := problem.Decide(t.Context(), p, o, problem.WithRivals)
		require.NoError(t, err)
		for i, verdict := range whole {
			if verdict.Contested {
				require.ElementsMatch(t, want, verdict.Rivals(), "seed %d", seed)
				require.Subset(t, want, sliced[i].Rivals(), "seed %d", seed)
				several += min(len(best)-2, 1)
			}
		}
	}
	require.Greater(t, several, 10)
}
