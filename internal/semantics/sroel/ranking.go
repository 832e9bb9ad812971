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
func (c *Closure) exceptional(ctx context.Context, concept dl.Concept, at setting) (bool, error) {
	return c.follows(ctx, refute(suppose(mostTypical(), concept)), at)
}

// ranksIn returns the rank of B for each T(B) of a module. Those depend on no
// others, since a module holds the module of each of its symbols. So a query
// ranks only what it reaches, and each concept is ranked once. The levels are
// the sequence E_0, E_1, … of section 5 of the paper.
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
		rest, err := c.rankAtLevel(ctx, open, setting{mode: atLevel, level: level, ranks: ranks})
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

// rankAtLevel gives the setting's level as their rank to the concepts that are not exceptional there, and returns the others.
func (c *Closure) rankAtLevel(ctx context.Context, open []symbol, at setting) (rest []symbol, err error) {
	exceptional := make([]bool, len(open))
	err = each(ctx, len(open), func(i int) (err error) {
		exceptional[i], err = c.exceptional(ctx, c.theory.expression(c.theory.node(open[i]).a), at)
		return err
	})
	if err != nil {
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

// atRankZero is the hypothesis for an instance of a concept that has rank 0.
func (c *Closure) atRankZero(concept dl.Concept) hypothesis {
	at := setting{mode: atLevel, findRanks: c.ranksIn, prototype: namesIndividual(concept)}
	return hypothesis{assume: suppose(mostTypical(), concept), setting: at}
}

// atRank returns the hypothesis at the first level where a concept is not exceptional.
// For a concept of infinite rank that is the one at the last level, marked as empty.
func (c *Closure) atRank(ctx context.Context, concept dl.Concept) (hypothesis, error) {
	h := c.atRankZero(concept)
	q := c.theory.ask(refute(h.assume))
	ranks, err := c.ranksIn(ctx, c.module(q, h.setting))
	if err != nil {
		return hypothesis{}, err
	}
	for last := lastLevel(ranks); ; h.setting.level++ {
		h.empty, err = c.exceptional(ctx, concept, h.setting)
		if !h.empty || h.setting.level == last {
			return h, err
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
	if err != nil {
		return 0, err
	}
	if err := c.kbInconsistency(ctx); err != nil {
		return 0, err
	}
	h, err := c.atRank(ctx, concept)
	if h.empty {
		return engine.InfiniteRank, err
	}
	return h.setting.level, err
}

// Ranking lists the defaults by the ranks of their subjects. Like Rank, it needs no consistent closure.
func (c *Closure) Ranking(ctx context.Context) ([]engine.RankedDefault, error) {
	if err := cmp.Or(ctx.Err(), c.kbInconsistency(ctx)); err != nil {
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
