package sroel

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// mostTypical is T(⊤), the elements of rank 0.
func mostTypical() dl.Concept { return dl.Typical{Of: dl.Top{}} }

// exceptional reports whether no instance of a concept can be of the lowest rank at a level:
//
//	E_level ⊨ T(⊤) ⊓ C ⊑ ⊥
func (c *Closure) exceptional(ctx context.Context, concept dl.Concept, at stage) (bool, error) {
	return c.follows(ctx, refute(suppose(mostTypical(), concept)), at)
}

// ranksIn returns the rank of B for each T(B) of a module. Those depend on no
// others, since a module holds the module of each of its symbols. So a query
// ranks only what it reaches, and each concept is ranked once.
func (c *Closure) ranksIn(ctx context.Context, m *module) (map[symbol]int, error) {
	ranks := map[symbol]int{}
	var open []symbol
	c.mutex.Lock()
	for _, r := range m.ofForm(typicalOf) {
		if rank, ok := c.ranks[r.args[1]]; ok {
			ranks[r.args[1]] = rank
		} else {
			open = append(open, r.args[1])
		}
	}
	c.mutex.Unlock()
	for level := 0; len(open) > 0; level++ {
		rest, err := c.sift(ctx, open, stage{mode: atLevel, level: level, ranks: ranks})
		if err != nil {
			return nil, err
		}
		open = rest
		if lastLevel(ranks) <= level { // Nothing leaves at this level, so the next would be the same.
			break
		}
	}
	for _, s := range open {
		ranks[s] = engine.InfiniteRank
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	maps.Copy(c.ranks, ranks)
	return ranks, nil
}

// sift gives the stage's level as their rank to the concepts that are not exceptional there, and returns the others.
func (c *Closure) sift(ctx context.Context, open []symbol, at stage) (rest []symbol, err error) {
	exceptional := make([]bool, len(open))
	if err := each(ctx, len(open), func(i int) (err error) {
		exceptional[i], err = c.exceptional(ctx, c.theory.expression(c.theory.node(open[i]).a), at)
		return err
	}); err != nil {
		return nil, err
	}
	for i, s := range open {
		if exceptional[i] {
			rest = append(rest, s)
		} else {
			at.ranks[s] = at.level
		}
	}
	return rest, nil
}

// lastLevel is the level after the highest finite rank. Only defaults of infinite rank are left in it.
func lastLevel(ranks map[symbol]int) int {
	last := 0
	for _, rank := range ranks {
		last = max(last, rank+1)
	}
	return last
}

// lowest is the view of an instance of a concept that has rank 0.
func (c *Closure) lowest(concept dl.Concept) view {
	at := stage{mode: atLevel, findRanks: c.ranksIn, prototype: namesIndividual(concept)}
	return view{assume: suppose(mostTypical(), concept), stage: at}
}

// place returns the view at the first level where a concept is not exceptional.
// For a concept of infinite rank that is an empty view at the last level.
func (c *Closure) place(ctx context.Context, concept dl.Concept) (view, error) {
	v := c.lowest(concept)
	ranks, err := c.ranksIn(ctx, c.module(c.theory.ask(refute(v.assume)), v.stage))
	if err != nil {
		return view{}, err
	}
	for last := lastLevel(ranks); ; v.stage.level++ {
		if v.empty, err = c.exceptional(ctx, concept, v.stage); !v.empty || v.stage.level == last {
			return v, err
		}
	}
}

// namesIndividual reports whether the typical instance of a concept is the prototype of an individual.
func namesIndividual(concept dl.Concept) bool {
	switch c := concept.(type) {
	case dl.And:
		return slices.ContainsFunc(c.Operands, namesIndividual)
	case dl.Or:
		return slices.ContainsFunc(c.Operands, namesIndividual)
	}
	return is[dl.Nominal](concept)
}

// Rank returns the rank of a concept. It answers even where the closure is inconsistent, to help find out why.
func (c *Closure) Rank(ctx context.Context, subject engine.Subject) (int, error) {
	concept, err := c.subject(subject)
	if err == nil {
		err = c.modelless(ctx)
	}
	if err != nil {
		return 0, err
	}
	v, err := c.place(ctx, concept)
	if v.empty {
		return engine.InfiniteRank, err
	}
	return v.stage.level, err
}

// Ranking lists the defaults by the ranks of their subjects. Like Rank, it needs no consistent closure.
func (c *Closure) Ranking(ctx context.Context) ([]engine.RankedDefault, error) {
	if err := cmp.Or(ctx.Err(), c.modelless(ctx)); err != nil {
		return nil, err
	}
	whole := c.theory.whole()
	ranks, err := c.ranksIn(ctx, whole)
	if err != nil {
		return nil, err
	}
	var ranking []engine.RankedDefault
	listed := map[string]bool{} // defaults are a set, and so are conjuncts
	for _, d := range whole.ofForm(subTyp) {
		key := fmt.Sprint(c.theory.conjuncts(c.theory.node(d.args[0]).a), c.theory.conjuncts(d.args[1]))
		if d.origin == nil || listed[key] {
			continue
		}
		listed[key] = true
		text := c.logic.printer.Statement(d.origin)
		if _, asWritten := d.origin.Axiom.(dl.SubClass); !asWritten {
			text = c.logic.printer.Axiom(dl.SubClass{Sub: c.theory.expression(d.args[0]), Super: c.theory.expression(d.args[1])})
		}
		ranking = append(ranking, engine.RankedDefault{Text: text, Pos: d.origin.Pos, Rank: ranks[d.args[0]]})
	}
	order := func(d engine.RankedDefault) int {
		if d.Rank == engine.InfiniteRank {
			return math.MaxInt
		}
		return d.Rank
	}
	slices.SortStableFunc(ranking, func(a, b engine.RankedDefault) int { return cmp.Compare(order(a), order(b)) })
	return ranking, nil
}
