package explain

import (
	"errors"
	"fmt"
	"slices"

	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/explain/reading"
	"github.com/multipref/multipref/internal/horn"
)

// errDisagrees is a fault of ours, and better than a false explanation.
var errDisagrees = errors.New("internal error, please report it: no explanation agrees with the verdict")

// A contest has the best readings of a stage, with only the defaults that need a search as its options.
type contest struct {
	*stage
	open *reading.Space
	// places has the place in the stage of each option.
	places []int
}

func (s *stage) newContest() contest {
	if s.preferences == nil {
		return contest{s, s.space, s.all()}
	}
	settled, err := s.preferences.Contest(s.ctx, s.problem)
	s.ok(err)
	c := contest{stage: s, open: &reading.Space{Theory: settled.Theory, Goals: s.space.Goals, Above: s.space.Above}}
	placeOf := map[int32]int{}
	for place, d := range s.problem.Defaults {
		placeOf[d.Index] = place
	}
	for i, d := range settled.Open {
		option := s.space.Options[placeOf[d.Index]]
		option.If, option.Then, option.Part = d.If, d.Then, settled.Parts[i]
		c.open.Options, c.places = append(c.open.Options, option), append(c.places, placeOf[d.Index])
	}
	return c
}

// best returns all the defaults of a best reading that meets a wish.
func (c contest) best(wish reading.Wish) (defaults []int, found bool) {
	if c.err != nil {
		return nil, false
	}
	kept, err := c.open.Best(c.ctx, wish)
	if !c.ok(err) || kept == nil {
		return nil, false
	}
	theory := c.open.Theory
	theory.Rules = slices.Clone(theory.Rules)
	for _, i := range members(kept) {
		theory.Add(c.open.Options[i].Then, c.open.Options[i].If, horn.True)
	}
	least := horn.NewState(&theory)
	for i, d := range c.problem.Defaults {
		if !least.Holds(d.If) || least.Holds(d.Then) {
			defaults = append(defaults, i)
		}
	}
	return defaults, true
}

// outside returns a best reading that has none of the proofs whole.
func (c contest) outside(proofs [][]int) ([]int, bool) {
	wish := reading.Wish{Outside: make([][]int, len(proofs))}
	for i, defaults := range proofs {
		used := marks(defaults)
		for option, place := range c.places {
			if used[place] {
				wish.Outside[i] = append(wish.Outside[i], option)
			}
		}
	}
	return c.best(wish)
}

// cover proves the claim in one best reading after another, until each has the
// defaults of some proof. So conflicts that the claim does not depend on add no cases.
func (c contest) cover() (proofs [][]int, complete bool) {
	settled := without(c.all(), c.places)
	for {
		kept, found := c.outside(proofs)
		if !found {
			break
		}
		if len(proofs) == maxCases {
			return proofs, false
		}
		if !c.follows(kept) {
			return nil, c.ok(errDisagrees)
		}
		proofs = append(proofs, c.minimal(preferring(kept, settled), c.follows))
	}
	for i := len(proofs) - 2; i >= 0; i-- {
		rest := slices.Delete(slices.Clone(proofs), i, i+1)
		if _, needed := c.outside(rest); !needed {
			proofs = rest
		}
	}
	return proofs, true
}

// cases explains a claim that follows in every best reading, and reports whether it does so in several ways.
func (s *stage) cases() bool {
	proofs, complete := s.newContest().cover()
	if len(proofs) == 1 {
		s.derive(proofs[0])
		return false
	}
	slices.SortFunc(proofs, func(a, b []int) int {
		return slices.Compare(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
	})
	for i, defaults := range proofs {
		s.tell(s.prove(defaults, false), Case, defaults, "Case %d: where these defaults are kept, %s:", i+1, s.holdsOfTypical())
	}
	if !complete {
		s.note("There are more cases than these %d. In each of them %s too.", len(proofs), s.holdsOfTypical())
	} else if used := slices.Compact(slices.Sorted(slices.Values(slices.Concat(proofs...)))); s.clashes(used) {
		s.clash(s.minimal(used, s.clashes))
	}
	if complete {
		s.note("Every best way of resolving the conflicts is one of these %d cases.", len(proofs))
	}
	return true
}

// outvoted explains a claim that fails in some best reading.
func (s *stage) outvoted() {
	argument, found := s.argument()
	if !found {
		s.unreachable()
		return
	}
	c := s.newContest()
	if favour, tied := c.best(reading.Wish{Holds: true}); !tied {
		s.overridden(argument)
	} else if against, found := c.best(reading.Wish{Fails: true}); found {
		s.tie(favour, against)
	} else {
		s.ok(errDisagrees)
	}
}

// tie explains a claim that follows in one best reading and not in another.
func (s *stage) tie(favour, against []int) {
	path := s.minimal(preferring(favour, against), s.follows)
	if s.err != nil {
		return
	}
	d := without(path, against)[0]
	clash := s.rivalsOf([]int{d}, preferring(against, favour))
	rivals := without(clash, favour)
	s.mark(Tied, append(without(path, against), rivals...)...)
	s.conclude(Tie, "The default %s ties with %s, so it is open whether %s.", s.named(d), s.named(rivals...), s.holdsOfTypical())
	s.tell(s.prove(path, false), Path, path, "In one best reading of the defaults, %s:", s.holdsOfTypical())
	s.tell(Step{}, Reading, rivals, "Another, just as good, gives that up and keeps:")
	s.clash(append(clash, d))
	s.note("Neither reading wins: %s.", s.deadlock(d, rivals))
	s.settle(d, rivals)
}

// deadlock says why a default does not win or lose against its rivals.
func (s *stage) deadlock(d int, rivals []int) string {
	if len(rivals) == 1 {
		own, other := s.space.Options[d], s.space.Options[rivals[0]]
		switch {
		case own.Concept == other.Concept && own.Rank == other.Rank && s.preferences == nil:
			return "the two defaults have the same rank, and each reading keeps as many of every rank"
		case own.Concept == other.Concept && own.Rank == other.Rank:
			return fmt.Sprintf("both are defaults of %s, and have the same rank", s.concept(s.rules[d].sub))
		case own.Concept != other.Concept && !s.moreSpecific(own.Concept, other.Concept) && !s.moreSpecific(other.Concept, own.Concept):
			why := fmt.Sprintf("neither %s nor %s is more specific than the other", s.concept(s.rules[d].sub), s.concept(s.rules[rivals[0]].sub))
			if own.Rank != other.Rank {
				why += ", and ranks only order the defaults of one concept"
			}
			return why
		}
	}
	if s.preferences == nil {
		return "each keeps as many defaults of every rank as the other"
	}
	return "what either keeps, in all, does not make up for what it gives up"
}

func (s *stage) moreSpecific(specific, general int) bool {
	return s.space.Above != nil && slices.Contains(s.space.Above[specific], general)
}

// overridden explains a claim that follows only in readings that are beaten. The argument is the best of those.
func (s *stage) overridden(argument []int) {
	loser := make(reading.Reading, len(s.rules))
	for _, d := range argument {
		loser[d] = true
	}
	winner, err := s.space.Best(s.ctx, reading.Wish{Beats: loser})
	kept := members(winner)
	path := s.minimal(preferring(argument, kept), s.follows)
	lost := without(path, kept)
	if !s.ok(err) || winner == nil || len(lost) == 0 {
		s.ok(errDisagrees)
		return
	}
	d, margins := lost[0], s.space.Margins(winner, loser)
	s.mark(Lost, lost...)
	concept := s.decidingConcept(d, margins, s.rivalsOf([]int{d}, preferring(kept, argument)))
	winners := margins[concept].Gained
	s.conclude(Overridden, "The default %s is overridden by %s.", s.named(d), s.named(winners...))
	s.path(path, s.prove(path, false))
	s.clashesOver(d, winners, argument, kept)
	s.ground(d, concept, margins[concept])
	s.settle(d, winners)
}

// decidingConcept returns the concept on which the winning reading makes up for losing a default.
func (s *stage) decidingConcept(d int, margins []reading.Margin, rivals []int) int {
	own := s.space.Options[d].Concept
	if margins[own].Sign > 0 {
		return own
	}
	makesUp := func(other int) bool {
		concept := s.space.Options[other].Concept
		return margins[concept].Sign > 0 && (margins[own].Sign == 0 || s.moreSpecific(concept, own))
	}
	candidates := preferring(s.all(), rivals)
	return s.space.Options[candidates[slices.IndexFunc(candidates, makesUp)]].Concept
}

// clashesOver shows what each of a few winners clashes with in the losing reading, and what the lost default does in the winning one.
func (s *stage) clashesOver(d int, winners, loser, winner []int) {
	var told []int
	for _, w := range winners[:min(len(winners), maxListed)] {
		clash := append(s.rivalsOf([]int{w}, preferring(preferring(loser, winner), []int{d})), w)
		s.mark(Lost, without(clash, winner)...)
		s.clash(clash)
		told = append(told, clash...)
	}
	if !slices.Contains(told, d) {
		s.clash(append(s.rivalsOf([]int{d}, preferring(winner, winners)), d))
	}
}

// ground says why the defaults that a reading gains on a concept count for more than one that it loses.
func (s *stage) ground(d, concept int, margin reading.Margin) {
	own, winners := s.space.Options[d], margin.Gained
	loser, winner := s.rules[d].sub, s.rules[winners[0]].sub
	wins := s.named(winners...) + plural(len(winners), " wins", " win")
	switch {
	case s.moreSpecific(concept, own.Concept):
		step := s.support(proof.Task{Subject: winner, Claim: proof.ClaimOf(loser)}, nil)
		step.subject, step.goal = winner, loser
		s.tell(step, MoreSpecific, nil, "%s, because %s is more specific than %s:", wins, s.concept(winner), s.concept(loser))
	case concept == own.Concept && margin.Rank > own.Rank:
		s.tell(Step{}, HigherRank, nil, "%s by rank: %d is higher than %d%s:", wins, margin.Rank, own.Rank, s.rankMeaning())
	case concept == own.Concept:
		s.tell(Step{}, GreaterNumber, nil, "%s by number: that keeps %s of rank %d, where the other way keeps %d:",
			wins, Count(len(winners), "default", "defaults"), margin.Rank, len(margin.Lost))
	default:
		s.tell(Step{}, GreaterNumber, nil, "%s by number: that keeps as many defaults of %s, and does better on those of %s:", wins, s.concept(loser), s.concept(winner))
	}
}

// rankMeaning glosses the ranks of a closure, which the user did not write.
func (s *stage) rankMeaning() string {
	if s.preferences != nil {
		return ""
	}
	return rankGloss
}
