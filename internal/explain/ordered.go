package explain

import (
	"errors"
	"fmt"
	"slices"

	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
)

// errDisagrees is a fault of ours, and better than a false explanation.
var errDisagrees = errors.New("internal error, please report it: no explanation agrees with the verdict")

// bestReadings searches the best readings of a problemClaim, as its verdict did.
type bestReadings struct {
	*problemClaim
	residual *problem.Residual
}

func (s *problemClaim) bestReadings() bestReadings {
	residual, err := s.problem.Reduce(s.ctx, s.order)
	s.ok(err)
	return bestReadings{s, residual}
}

// best returns the defaults of a best reading that meets a wish.
func (c bestReadings) best(wish problem.Wish) (defaults []int, found bool) {
	if c.err != nil {
		return nil, false
	}
	reading, err := c.residual.Best(c.ctx, wish)
	return members(reading), c.ok(err) && reading != nil
}

// outside returns a best reading that has none of the proofs whole.
func (c bestReadings) outside(proofs [][]int) ([]int, bool) {
	return c.best(problem.Wish{Outside: proofs})
}

// cover proves the claim in one best reading after another, until each has the
// defaults of some proof. So conflicts that the claim does not depend on add no cases.
func cover(c *typicalClaim, settled []int, outside func(proofs [][]int) ([]int, bool)) (proofs [][]int, complete bool) {
	for {
		kept, found := outside(proofs)
		if !found {
			break
		}
		if len(proofs) == maxCases {
			return proofs, false
		}
		if !c.reasoner.follows(kept) {
			return nil, c.ok(errDisagrees)
		}
		proofs = append(proofs, c.minimal(preferring(kept, settled), c.reasoner.follows))
	}
	for i := len(proofs) - 2; i >= 0; i-- {
		rest := slices.Delete(slices.Clone(proofs), i, i+1)
		if _, needed := outside(rest); !needed {
			proofs = rest
		}
	}
	return proofs, true
}

// cases explains a claim that follows in every best reading, and reports whether it does so in several ways.
func (s *problemClaim) cases() bool {
	best := s.bestReadings()
	if s.err != nil {
		return false
	}
	proofs, complete := cover(&s.typicalClaim, without(s.all(), best.residual.Open), best.outside)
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

// beaten explains a claim that fails in some best reading.
func (s *problemClaim) beaten() {
	argument, found := s.argument()
	if !found {
		s.unreachable()
		return
	}
	c := s.bestReadings()
	if favour, tied := c.best(problem.Wish{Holds: true}); !tied {
		s.overridden(argument)
	} else if against, found := c.best(problem.Wish{Fails: true}); found {
		s.tie(favour, against)
	} else {
		s.ok(errDisagrees)
	}
}

// tie explains a claim that follows in one best reading and not in another.
func (s *problemClaim) tie(favour, against []int) {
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
	if s.comparesSets() {
		differing := slices.Concat(without(favour, against), without(against, favour))
		s.note("Neither reading wins: at rank %d, the highest at which they differ, neither keeps all the defaults that the other does. Their number does not count.",
			s.rules[slices.MaxFunc(differing, s.byRank)].rank)
	} else {
		s.note("Neither reading wins: %s.", s.whyTied(d, rivals))
	}
	s.settle(d, rivals)
}

// A score is where a default counts in the order.
type score struct{ criterion, rank int }

func (s *problemClaim) score(d int) score { return score{s.scoring.Criteria[d], s.scoring.Ranks[d]} }

// comparesSets is true of a closure in which each default is a criterion. It compares which defaults of a rank are kept, and not how many.
func (s *problemClaim) comparesSets() bool {
	return s.ranks != nil && len(s.scoring.Outweighed) == len(s.rules)
}

// whyTied says why a default does not win or lose against its rivals.
func (s *problemClaim) whyTied(d int, rivals []int) string {
	if len(rivals) == 1 {
		own, other := s.score(d), s.score(rivals[0])
		switch {
		case own.criterion == other.criterion && own.rank == other.rank && s.ranks != nil:
			return "the two defaults have the same rank, and each reading keeps as many of every rank"
		case own.criterion == other.criterion && own.rank == other.rank:
			return fmt.Sprintf("both are defaults of %s, and have the same rank", s.concept(s.rules[d].sub))
		case own.criterion != other.criterion && !s.moreSpecific(own.criterion, other.criterion) && !s.moreSpecific(other.criterion, own.criterion):
			why := fmt.Sprintf("neither %s nor %s is more specific than the other", s.concept(s.rules[d].sub), s.concept(s.rules[rivals[0]].sub))
			if own.rank != other.rank {
				why += ", and ranks only order the defaults of one concept"
			}
			return why
		}
	}
	if s.ranks != nil {
		return "each keeps as many defaults of every rank as the other"
	}
	return "what either keeps, in all, does not make up for what it gives up"
}

func (s *problemClaim) moreSpecific(specific, general int) bool {
	return slices.Contains(s.scoring.Outweighed[specific], general)
}

// overridden explains a claim that follows only in readings that are beaten. The argument is the best of those.
func (s *problemClaim) overridden(argument []int) {
	loser := &problem.Reading{Kept: make([]bool, len(s.rules))}
	for _, d := range argument {
		loser.Kept[d] = true
	}
	winner, err := s.problem.Unreduced(s.order).Best(s.ctx, problem.Wish{Beats: loser})
	kept := members(winner)
	path := s.minimal(preferring(argument, kept), s.follows)
	lost := without(path, kept)
	if !s.ok(err) || winner == nil || len(lost) == 0 {
		s.ok(errDisagrees)
		return
	}
	d, margins := lost[0], s.scoring.Margins(winner.Kept, loser.Kept)
	s.mark(Lost, lost...)
	concept := s.decidingConcept(d, margins, s.rivalsOf([]int{d}, preferring(kept, argument)))
	winners := margins[concept].Gained
	s.conclude(Overridden, "The default %s is overridden by %s.", s.named(d), s.named(winners...))
	s.path(path, s.prove(path, false))
	s.clashesOver(d, winners, argument, kept)
	s.whyWins(d, concept, margins[concept])
	s.settle(d, winners)
}

// decidingConcept returns the concept on which the winning reading makes up for losing a default.
func (s *problemClaim) decidingConcept(d int, margins []problem.Margin, rivals []int) int {
	own := s.score(d).criterion
	if margins[own].Sign > 0 {
		return own
	}
	makesUp := func(other int) bool {
		concept := s.score(other).criterion
		return margins[concept].Sign > 0 && (margins[own].Sign == 0 || s.moreSpecific(concept, own))
	}
	candidates := s.all()
	if s.comparesSets() {
		// Below the highest rank at which the readings differ, a gain may come from an unrelated tie.
		slices.SortStableFunc(candidates, func(a, b int) int { return s.byRank(b, a) })
	}
	candidates = preferring(candidates, rivals)
	return s.score(candidates[slices.IndexFunc(candidates, makesUp)]).criterion
}

// clashesOver shows what each of a few winners clashes with in the losing reading, and what the lost default does in the winning one.
func (s *problemClaim) clashesOver(d int, winners, loser, winner []int) {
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

// whyWins says why the defaults that a reading gains on a concept count for more than one that it loses.
func (s *problemClaim) whyWins(d, concept int, margin problem.Margin) {
	own, winners := s.score(d), margin.Gained
	loser, winner := s.rules[d].sub, s.rules[winners[0]].sub
	wins := s.named(winners...) + plural(len(winners), " wins", " win")
	switch {
	case s.comparesSets(), concept == own.criterion && margin.Rank > own.rank:
		s.tell(Step{}, HigherRank, nil, "%s by rank: %d is higher than %d%s:", wins, margin.Rank, own.rank, s.rankMeaning())
	case s.moreSpecific(concept, own.criterion):
		step := s.support(proof.Task{Subject: winner, Claim: logic.ClaimOf(loser)}, nil)
		step.subject, step.goal = winner, loser
		s.tell(step, MoreSpecific, nil, "%s, because %s is more specific than %s:", wins, s.concept(winner), s.concept(loser))
	case concept == own.criterion:
		s.tell(Step{}, GreaterNumber, nil, "%s by number: that keeps %s of rank %d, where the other way keeps %d:",
			wins, Count(len(winners), "default", "defaults"), margin.Rank, len(margin.Lost))
	default:
		s.tell(Step{}, GreaterNumber, nil, "%s by number: that keeps as many defaults of %s, and does better on those of %s:", wins, s.concept(loser), s.concept(winner))
	}
}

// rankMeaning glosses the ranks of a closure, which the user did not write.
func (s *problemClaim) rankMeaning() string {
	if s.ranks == nil {
		return ""
	}
	return rankGloss
}
