package problem

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/multipref/multipref/solver"
)

// Left to itself, clingo finds much the same best reading every time, and a claim that needs a rare one takes a long
// search. Keeping defaults greedily, in a random order that respects their strength, costs next to nothing, and mostly
// gives a best reading or one close to it. So such readings are drawn first, and clingo checks only the promising ones.

const (
	// leastToSample is the number of claims from which a batch gains by it.
	leastToSample = 8
	// drawsPerCheck readings are drawn for each that is checked.
	drawsPerCheck = 32
	// fruitlessChecks in a row end the sampling.
	fruitlessChecks = 12
)

// A sampler draws readings of a slice. Its seed is fixed, and no verdict depends on it.
type sampler struct {
	slice
	*rand.Rand
	// members has each criterion's places, and stronger the criteria that outweigh it.
	members, stronger [][]int
	ranks             map[int]int // by place
}

func newSampler(s slice, scoring Scoring) sampler {
	size := len(scoring.Outweighed)
	x := sampler{s, rand.New(rand.NewPCG(1, 1)), make([][]int, size), make([][]int, size), map[int]int{}}
	for i, place := range s.open {
		x.members[scoring.Criteria[i]] = append(x.members[scoring.Criteria[i]], place)
		x.ranks[place] = scoring.Ranks[i]
	}
	for criterion, outweighed := range scoring.Outweighed {
		for _, other := range outweighed {
			x.stronger[other] = append(x.stronger[other], criterion)
		}
	}
	return x
}

// draw has the settled instance keep a random reading, and returns its open defaults.
func (s sampler) draw() (kept []int) {
	done := make([]bool, len(s.members))
	var take func(criterion int)
	take = func(criterion int) {
		if done[criterion] {
			return
		}
		done[criterion] = true
		s.shuffle(s.stronger[criterion])
		for _, stronger := range s.stronger[criterion] {
			take(stronger)
		}
		places := s.members[criterion]
		s.shuffle(places)
		slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(s.ranks[b], s.ranks[a]) })
		for _, place := range places {
			if s.settled.Try(s.settled.Switch(place)) {
				kept = append(kept, place)
			}
		}
	}
	for _, criterion := range s.Perm(len(s.members)) {
		take(criterion)
	}
	return kept
}

func (s sampler) shuffle(items []int) {
	s.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}

// sample settles what it can of a batch by readings that are drawn at random.
func (b *batch) sample(ctx context.Context) error {
	scoring := b.search.Scoring(b.search.order, b.search.open)
	if len(b.searched()) < leastToSample || b.search.Oracle != nil || b.search.isTotal(scoring) {
		return nil
	}
	s := newSampler(b.search.slice, scoring)
	for fruitless := 0; fruitless < fruitlessChecks && ctx.Err() == nil; {
		fruitless++
		promising := b.mostPromising(s)
		if promising == nil {
			continue
		}
		reading, err := b.search.climb(ctx, scoring, promising)
		if err != nil {
			return err
		}
		if b.record(reading) > 0 {
			fruitless = 0
		}
	}
	return nil
}

// mostPromising returns the reading that would tell most, of some that it draws, or nil if none would tell anything.
func (b *batch) mostPromising(s sampler) (best []int) {
	most := 0
	for range drawsPerCheck {
		mark := s.settled.Mark()
		kept, news := s.draw(), 0
		b.eachNews(func(*bool) { news++ })
		s.settled.Undo(mark)
		if news > most {
			best, most = kept, news
		}
	}
	return best
}

// climb returns a best reading that is the given one, or that beats it.
func (s *search) climb(ctx context.Context, scoring Scoring, kept []int) (*Reading, error) {
	if s.preferred == nil {
		if err := s.startPreferred(scoring); err != nil {
			return nil, err
		}
	}
	assumptions := make([]solver.Literal, len(kept))
	for i, place := range kept {
		at, _ := slices.BinarySearch(s.open, place)
		assumptions[i] = -s.program.violated[at]
	}
	values, found, err := s.preferred.Improve(ctx, assumptions...)
	if !found {
		return nil, err
	}
	return s.program.reading(values), nil
}
