package explain

import (
	"cmp"
	"slices"
)

const rankGloss = ", and a default ranks higher the more exceptional its subject is"

// A loss is how a default fares that a closure gives up.
type loss struct {
	lost int
	// rivals are the defaults that it is given up for.
	rivals []int
}

// outranked explains a claim that fails under a closure, which keeps just the defaults in force for a subject of some rank.
// The loss is nil if no default could give the claim.
func (s *typicalClaim) outranked(rank int, inForce []int) *loss {
	argument, found := s.reasoner.argument()
	if !found {
		s.unreachable()
		return nil
	}
	path := s.minimal(preferring(argument, inForce), s.reasoner.follows)
	lost := without(path, inForce)
	if s.err != nil || len(lost) == 0 {
		s.ok(errDisagrees)
		return nil
	}
	if s.reasoner.clashes(slices.Concat(inForce, lost)) {
		return s.overruled(path, lost, inForce)
	}
	for _, d := range lost {
		if clash := s.clashAmongPeers(d); clash != nil {
			return s.cancelled(rank, path, d, clash)
		}
	}
	if s.blockers != nil {
		return s.inConflict(rank, path, lost[0], inForce)
	}
	return s.drowned(rank, path, lost)
}

// overruled explains a path that clashes with the defaults in force.
func (s *typicalClaim) overruled(path, lost, inForce []int) *loss {
	clash := s.minimal(slices.Concat(preferring(inForce, path), lost), s.reasoner.clashes)
	losers, winners := within(lost, clash), without(clash, path)
	if s.err != nil {
		return nil
	}
	d := losers[0]
	s.mark(Sunk, lost...)
	if s.blockers != nil {
		// Only the lowest-ranked member of the conflict is sure to be outranked by all the winners.
		d = slices.MinFunc(losers, s.byRank)
		s.mark(GivenUp, lost...)
	}
	s.mark(Lost, losers...)
	s.conclude(Overridden, "The default %s is overridden by %s.", s.named(d), s.named(winners...))
	s.path(path, s.reasoner.prove(path, false))
	s.clash(clash)
	wins := s.named(winners...) + plural(len(winners), " wins", " win")
	if least := s.rules[slices.MinFunc(winners, s.byRank)].rank; least > s.rules[d].rank {
		s.tell(Step{}, HigherRank, nil, "%s by rank: %d is higher than %d%s:", wins, least, s.rules[d].rank, rankGloss)
	} else {
		s.note("%s, because %s inherits along that way, and not along the other.", wins, s.concept(s.subject))
	}
	return &loss{d, winners}
}

func (s *typicalClaim) byRank(a, b int) int { return cmp.Compare(s.rules[a].rank, s.rules[b].rank) }

func (s *typicalClaim) from(rank int) []int {
	return slices.DeleteFunc(s.all(), func(d int) bool { return s.rules[d].rank < rank })
}

// clashAmongPeers returns defaults that clash with one, among them another of its rank and none below, or nil.
func (s *typicalClaim) clashAmongPeers(d int) []int {
	rank := s.rules[d].rank
	others := without(s.from(rank), []int{d})
	slices.SortStableFunc(others, func(a, b int) int { return s.byRank(b, a) })
	var kept []int
	for _, other := range others {
		if s.ok(s.ctx.Err()) && !s.reasoner.clashes(append(kept, other)) {
			kept = append(kept, other)
		}
	}
	if !s.reasoner.clashes(append(kept, d)) {
		return nil
	}
	if clash := s.rivalsOf([]int{d}, kept); slices.ContainsFunc(clash, func(rival int) bool { return s.rules[rival].rank == rank }) {
		return clash
	}
	return nil
}

// cancelled explains a default that clashes with another of its rank.
func (s *typicalClaim) cancelled(rank int, path []int, d int, clash []int) *loss {
	rivals := without(clash, s.from(s.rules[d].rank+1))
	s.mark(Tied, append(slices.Clone(rivals), d)...)
	s.conclude(Tie, "The default %s ties with %s, so it is open whether %s.", s.named(d), s.named(rivals...), s.holdsOfTypical())
	s.path(path, s.reasoner.prove(path, false))
	s.tell(Step{}, Reading, rivals, "Another reading of the defaults gives that up and keeps:")
	s.clash(append(clash, d))
	s.note("Neither wins, since they have the same rank, %d. %s", s.rules[d].rank, s.cutOff(rank))
	return &loss{d, rivals}
}

// cutOff says what the rank of the subject does.
func (s *typicalClaim) cutOff(rank int) string {
	return s.concept(s.subject) + " has " + rankText(rank) + ", and " + s.selection + "."
}

// inConflict explains a path that clashes with nothing in force, and has a default that is given up for being in a conflict.
func (s *typicalClaim) inConflict(rank int, path []int, d int, inForce []int) *loss {
	rivals := s.rivalsOf([]int{d}, s.blockers(d))
	if s.err != nil {
		return nil
	}
	s.mark(GivenUp, without(slices.Concat(path, rivals), inForce)...)
	s.conclude(InConflict, "The default %s is given up, because it is in a conflict with %s.", s.named(d), s.named(rivals...))
	s.path(path, s.reasoner.prove(path, false))
	s.clash(append(slices.Clone(rivals), d))
	fallen := without(rivals, inForce)
	s.note("%s It makes no difference that %s %s given up too.", s.cutOff(rank), s.named(fallen...), plural(len(fallen), "is", "are"))
	return &loss{d, rivals}
}

// drowned explains a path that clashes with nothing in force, and is lost with the rest of its rank.
func (s *typicalClaim) drowned(rank int, path, lost []int) *loss {
	d := slices.MaxFunc(lost, s.byRank)
	s.mark(Sunk, lost...)
	s.conclude(Drowned, "The default %s is drowned: %s is an exception to other defaults, and so loses this one too.", s.named(d), s.concept(s.subject))
	s.path(path, s.reasoner.prove(path, false))
	for level := rank - 1; level >= 0; level-- {
		if candidates := s.from(level); s.reasoner.clashes(candidates) {
			clash := s.minimal(preferring(candidates, without(candidates, lost)), s.reasoner.clashes)
			s.mark(Lost, without(without(clash, s.from(rank)), lost)...)
			s.clash(clash)
			s.Steps[slices.IndexFunc(s.Steps, func(step Step) bool { return step.Kind == Clash })].Text =
				s.concept(s.subject) + " is exceptional, because none of its instances can satisfy:"
			break
		}
	}
	s.note("%s", s.cutOff(rank))
	return &loss{lost: d}
}
