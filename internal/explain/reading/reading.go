// Package reading finds whole readings of the defaults, where a verdict needs only to know that one exists.
//
// A reading is a set of defaults that one instance of a subject can satisfy
// together, each read as "if If then Then". Multipreference and lexicographic
// closure both entail a claim just when it follows in every best reading, and
// differ only in which readings are best.
package reading

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/logic/el"
)

// A Reading marks the options of its space that it keeps. It is never nil, even for a space without options.
type Reading []bool

// An Option is a default that a reading may keep.
type Option struct {
	If, Then horn.Var
	// Concept, Rank and Part are as in [prefs.Default].
	Concept, Rank, Part int
}

// A Space has the readings of one subject, and a claim that may follow in them.
type Space struct {
	Theory  horn.Theory
	Options []Option
	Goals   []el.Goal
	// Above lists, for each concept, those that are less specific. If it is nil,
	// all options count towards one score, as in lexicographic closure.
	Above [][]int
}

// A Wish says which of the best readings is wanted.
type Wish struct {
	// Holds and Fails ask that the claim follow, or that it not.
	Holds, Fails bool
	// Outside has sets of options, none of which may be kept whole.
	Outside [][]int
	// Beats, unless nil, is a reading that is not among the best. The one found beats it.
	Beats Reading
}

// Best returns a best reading that meets the wish, or nil.
func (s *Space) Best(ctx context.Context, wish Wish) (Reading, error) {
	return s.solve(ctx, wish, false)
}

// BestFor returns a reading in which the claim follows and that no other such reading beats, or nil.
func (s *Space) BestFor(ctx context.Context) (Reading, error) {
	return s.solve(ctx, Wish{Holds: true}, true)
}

// A level is the options of one concept and rank.
type level struct {
	rank    int
	members []int
}

// levels returns those of each concept, from the highest rank down.
func (s *Space) levels() [][]level {
	byRank := make([]map[int][]int, max(len(s.Above), 1))
	for i, o := range s.Options {
		if byRank[o.Concept] == nil {
			byRank[o.Concept] = map[int][]int{}
		}
		byRank[o.Concept][o.Rank] = append(byRank[o.Concept][o.Rank], i)
	}
	levels := make([][]level, len(byRank))
	for concept, members := range byRank {
		for _, rank := range slices.Backward(slices.Sorted(maps.Keys(members))) {
			levels[concept] = append(levels[concept], level{rank, members[rank]})
		}
	}
	return levels
}

func (l level) count(r Reading) (n int) {
	for _, member := range l.members {
		if r[member] {
			n++
		}
	}
	return n
}

// A Margin compares two readings on one concept, at the highest rank at which their scores differ.
type Margin struct {
	// Sign is positive if the first scores higher, and 0 if they tie at every rank.
	Sign, Rank int
	// Gained and Lost are the options of that rank that only the first keeps, and only the second.
	Gained, Lost []int
}

// Margins compares two readings on each concept.
func (s *Space) Margins(x, y Reading) []Margin {
	levels := s.levels()
	margins := make([]Margin, len(levels))
	for concept := range levels {
		at := slices.IndexFunc(levels[concept], func(l level) bool { return l.count(x) != l.count(y) })
		if at < 0 {
			continue
		}
		l := levels[concept][at]
		m := Margin{Sign: cmp.Compare(l.count(x), l.count(y)), Rank: l.rank}
		for _, i := range l.members {
			if x[i] && !y[i] {
				m.Gained = append(m.Gained, i)
			} else if y[i] && !x[i] {
				m.Lost = append(m.Lost, i)
			}
		}
		margins[concept] = m
	}
	return margins
}
