package problem

import (
	"context"
	"fmt"
	"slices"
)

// A batch is some claims that depend on the same open defaults. A best reading that is found for one of them settles
// half the question for many others, and what the search has learnt for one holds for the next.
type batch struct {
	search *search
	detail Detail
	// claims has their numbers, and slices the slice of each.
	claims []int
	slices []slice
	// holds and fails tell, for each, whether it does so in some best reading that has been found.
	holds, fails []bool
}

// decideTogether decides claims without saying in which readings they hold.
func (r *Residual) decideTogether(ctx context.Context, detail Detail) ([]Verdict, error) {
	verdicts := make([]Verdict, len(r.Claims))
	var batches []*batch
	byOpen := map[string]*batch{}
	for claim, goals := range r.Claims {
		s, needsSearch := r.sliceToSearch(ctx, goals)
		if !needsSearch {
			verdicts[claim].Entailed = len(s.goals) == 0
			continue
		}
		key := fmt.Sprint(s.open)
		if byOpen[key] == nil {
			byOpen[key] = &batch{detail: detail}
			batches = append(batches, byOpen[key])
		}
		byOpen[key].claims = append(byOpen[key].claims, claim)
		byOpen[key].slices = append(byOpen[key].slices, s)
	}
	for _, b := range batches {
		if err := b.decide(ctx); err != nil {
			return nil, err
		}
		for i, claim := range b.claims {
			verdicts[claim] = Verdict{Entailed: !b.fails[i], Contested: detail == WithTies && b.fails[i] && b.holds[i]}
		}
	}
	return verdicts, ctx.Err()
}

// union returns a slice that serves all the claims.
func (b *batch) union() slice {
	all := b.slices[0]
	all.goals, all.needed = nil, slices.Clone(all.needed)
	for _, s := range b.slices {
		all.goals = append(all.goals, s.goals...)
		for v, needed := range s.needed {
			all.needed[v] = all.needed[v] || needed
		}
	}
	return all
}

func (b *batch) decide(ctx context.Context) error {
	b.holds, b.fails = make([]bool, len(b.claims)), make([]bool, len(b.claims))
	b.search = &search{slice: b.union()}
	defer b.search.close()
	if best := b.search.listBest(); best != nil {
		for _, reading := range best {
			b.record(reading)
		}
		return nil
	}
	if err := b.sample(ctx); err != nil {
		return err
	}
	for i, s := range b.slices {
		if !b.fails[i] {
			if err := b.look(ctx, Wish{Fails: true, goals: s.goals}); err != nil {
				return err
			}
		}
		if b.detail == WithTies && b.fails[i] && !b.holds[i] {
			if err := b.look(ctx, Wish{Holds: true, goals: s.goals}); err != nil {
				return err
			}
		}
	}
	return nil
}

// look searches for a best reading, and tries every claim on it.
func (b *batch) look(ctx context.Context, wish Wish) error {
	reading, err := b.search.find(ctx, wish)
	b.record(reading)
	return err
}

// record tries every claim on a best reading, which may be nil, and returns for how many that told something new.
func (b *batch) record(reading *Reading) (news int) {
	if reading == nil {
		return 0
	}
	x := b.search.settled
	defer x.Undo(x.Mark())
	x.Keep(slices.DeleteFunc(slices.Clone(b.search.open), func(place int) bool { return !reading.Kept[place] })...)
	b.eachNews(func(seen *bool) {
		*seen = true
		news++
	})
	return news
}

// eachNews visits the entries of holds and fails that are wanted, and that the reading of the settled instance would set.
func (b *batch) eachNews(visit func(seen *bool)) {
	for i, s := range b.slices {
		wantsHolds := b.detail == WithTies && !b.holds[i]
		if b.fails[i] && !wantsHolds {
			continue
		}
		switch follows := b.search.settled.Follows(s.goals...); {
		case follows && wantsHolds:
			visit(&b.holds[i])
		case !follows && !b.fails[i]:
			visit(&b.fails[i])
		}
	}
}
