package problem

import (
	"context"
	"encoding/binary"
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

// fewOpen is how many open defaults are sooner listed all together than sliced for each claim.
const fewOpen = 8

// decideTogether decides claims without saying in which readings they hold.
func (r *Residual) decideTogether(ctx context.Context, detail Detail) ([]Verdict, error) {
	sliceOf := r.sliceOfClaim
	if detail != WithRivals && len(r.Open) <= fewOpen && r.canList() {
		whole := r.whole(nil)
		sliceOf = func(goals []Goal) slice {
			whole.goals = r.unsettled(goals)
			return whole
		}
	}
	verdicts := make([]Verdict, len(r.Claims))
	var batches []*batch
	var key []byte
	byOpen := map[string]*batch{}
	for claim, goals := range r.Claims {
		s := sliceOf(goals)
		if !s.needsSearch() {
			verdicts[claim].Entailed = len(s.goals) == 0
			continue
		}
		key = keyOfPlaces(key[:0], s.open)
		b := byOpen[string(key)]
		if b == nil {
			b = &batch{detail: detail}
			byOpen[string(key)] = b
			batches = append(batches, b)
		}
		b.claims = append(b.claims, claim)
		b.slices = append(b.slices, s)
	}
	for _, b := range batches {
		if err := b.decide(ctx, verdicts); err != nil {
			return nil, err
		}
	}
	return verdicts, ctx.Err()
}

func keyOfPlaces(key []byte, places []int) []byte {
	for _, place := range places {
		key = binary.AppendUvarint(key, uint64(place))
	}
	return key
}

// union returns a slice that serves all the claims.
func (b *batch) union() slice {
	all := b.slices[0]
	all.goals, all.needed = nil, slices.Clone(all.needed)
	for _, s := range b.searched() {
		all.goals = append(all.goals, s.goals...)
		for v, needed := range s.needed {
			all.needed[v] = all.needed[v] || needed
		}
	}
	return all
}

// searched returns the slices that have goals left.
func (b *batch) searched() []slice {
	return slices.DeleteFunc(slices.Clone(b.slices), func(s slice) bool { return !s.needsSearch() })
}

// decide sets the verdicts of its claims among all.
func (b *batch) decide(ctx context.Context, verdicts []Verdict) error {
	b.holds, b.fails = make([]bool, len(b.claims)), make([]bool, len(b.claims))
	best, listed := b.slices[0].listBest()
	for _, reading := range best {
		b.record(reading)
	}
	var varying []int32
	switch {
	case listed && b.detail == WithRivals:
		varying = b.slices[0].varying(best)
	case b.detail == WithRivals:
		return b.decideEach(ctx, verdicts)
	case !listed:
		if err := b.solve(ctx); err != nil {
			return err
		}
	}
	for i, claim := range b.claims {
		verdicts[claim].Entailed = !b.fails[i]
		if b.fails[i] && b.holds[i] {
			verdicts[claim] = Verdict{Contested: true, varying: varying}
		}
	}
	return nil
}

// decideEach finds two readings for each claim.
func (b *batch) decideEach(ctx context.Context, verdicts []Verdict) (err error) {
	for i := 0; i < len(b.claims) && err == nil; i++ {
		verdicts[b.claims[i]], err = b.slices[i].withoutImprovable(ctx).decide(ctx, b.detail)
	}
	return err
}

// solve has clingo find readings until every claim is decided.
func (b *batch) solve(ctx context.Context) error {
	for i, s := range b.slices {
		b.slices[i] = s.withoutImprovable(ctx)
	}
	b.search = &search{slice: b.union()}
	defer b.search.close()
	if err := b.sample(ctx); err != nil {
		return err
	}
	for i, s := range b.slices {
		if !b.fails[i] && s.needsSearch() {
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
	x := b.slices[0].settled
	defer x.Undo(x.Mark())
	x.Keep(b.slices[0].keptBy(reading)...)
	b.eachNews(func(seen *bool) {
		*seen = true
		news++
	})
	return news
}

// eachNews visits the entries of holds and fails that are wanted, and that the reading of the settled instance would set.
func (b *batch) eachNews(visit func(seen *bool)) {
	for i, s := range b.slices {
		wantsHolds := b.detail != VerdictOnly && !b.holds[i]
		if b.fails[i] && !wantsHolds || !s.needsSearch() {
			continue
		}
		switch follows := s.settled.Follows(s.goals...); {
		case follows && wantsHolds:
			visit(&b.holds[i])
		case !follows && !b.fails[i]:
			visit(&b.fails[i])
		}
	}
}
