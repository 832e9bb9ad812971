package explain

import (
	"errors"
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// presumed explains the verdict on a presumption, under a semantics that compares the individuals.
func (w *writer) presumed(query engine.Query, answer engine.Answer) {
	presumption, err := w.Defeasible.Presumption(w.ctx, query.Query)
	if !w.ok(err) {
		return
	}
	w.root = dl.Nominal{Individual: presumption.Assertion.Individual}
	var parts []*presumedClaim
	for i := range presumption.Assertion.Claim {
		parts = append(parts, w.newPresumedClaim(presumption, i))
	}
	if !answer.Entailed {
		for _, part := range parts {
			if against, fails := part.best(problem.Wish{Fails: true}); fails {
				part.refuted(against)
				return
			}
		}
		w.ok(errDisagrees)
		return
	}
	if !slices.ContainsFunc(parts, func(part *presumedClaim) bool { return !part.follows(nil) }) {
		w.strictlyEntailed(query, answer, w.alone(namesOf(query), w.entails(query.Axiom)))
		return
	}
	w.conclude(ByDefault, "%s follows once the defaults are applied to the named individuals.", w.printer.Axiom(query.Axiom))
	for _, part := range parts[:min(len(parts), maxParts)] {
		if part.entailed() {
			w.conclude(ByCases, "Some defaults conflict, but however that is best resolved, %s holds.", w.printer.Axiom(query.Axiom))
		}
	}
	if rest := len(parts) - maxParts; rest > 0 {
		w.note("The assertion has %s, which can be asked about in the same way.", Count(rest, "more part", "more parts"))
	}
}

// onlyPresumably explains an assertion that fails as a strict one, and reports whether it presumably holds.
func (w *writer) onlyPresumably(query engine.Query) bool {
	if !IsAboutIndividual(query.Axiom) {
		return false
	}
	query.Presumably = true
	answer, err := w.Defeasible.Check(w.ctx, query)
	if errors.Is(err, errors.ErrUnsupported) || !w.ok(err) || !answer.Entailed {
		return false
	}
	w.defeasible(query, answer)
	assertion := w.printer.Axiom(query.Axiom)
	w.conclude(OnlyByDefault, "Only defaults lead to %s, and the query asks whether it is certain.", assertion)
	w.advise("To apply the defaults to the individuals, write presumably %s.", assertion)
	return true
}

// IsAboutIndividual reports whether an axiom is one that the word presumably can go before.
func IsAboutIndividual(axiom dl.Axiom) bool {
	switch axiom.(type) {
	case dl.ClassAssertion, dl.RoleAssertion:
		return true
	}
	return false
}

// ofPrototype returns the query T({a}) ⊑ C for an assertion C(a).
func ofPrototype(query engine.Query) engine.Query {
	inclusions, _ := logic.Inclusions(query.Axiom)
	query.Axiom, query.Presumably = typically(inclusions[0].Sub, inclusions[0].Super), false
	return query
}

// entailed explains a claim that holds, and reports whether that took several cases.
func (s *presumedClaim) entailed() bool {
	proofs, complete := cover(&s.typicalClaim, s.settled(), func(proofs [][]int) ([]int, bool) { return s.best(problem.Wish{Outside: proofs}) })
	if len(proofs) == 1 {
		s.tell(s.prove(proofs[0], false), Derivation, proofs[0], "%s%s:", s.stated(), s.byWhom(proofs[0]))
		return false
	}
	for i, defaults := range proofs {
		s.tell(s.prove(defaults, false), Case, defaults, "Case %d: %s%s:", i+1, s.stated(), s.byWhom(defaults))
	}
	if !complete {
		s.note("There are more cases than these %d. In each of them %s too.", len(proofs), s.stated())
		return true
	}
	if used := slices.Compact(slices.Sorted(slices.Values(slices.Concat(proofs...)))); s.clashes(used) {
		s.showClash(s.minimal(used, s.clashes))
	}
	s.note("Every best way of resolving the conflicts is one of these %d cases.", len(proofs))
	return true
}

// refuted explains a claim that fails in a best reading.
func (s *presumedClaim) refuted(against []int) {
	argument, tied := s.best(problem.Wish{Holds: true})
	if !tied {
		var found bool
		argument, found = s.argument()
		if !found {
			s.hopeless()
			return
		}
	}
	path := s.minimal(preferring(argument, against), s.follows)
	lost := without(path, against)
	if s.err != nil || len(lost) == 0 {
		s.ok(errDisagrees)
		return
	}
	d, clash := s.obstacle(lost, against)
	rivals, victims := without(within(clash, against), path), without(clash, against)
	switch {
	case !slices.Contains(clash, d) || len(victims) > 1:
		s.drowned(d, path, clash, victims, tied)
	case tied:
		s.tie(d, path, clash, without(rivals, argument))
	default:
		s.overridden(d, path, clash, rivals)
	}
}

// obstacle returns one of the defaults that a best reading lacks, and a clash that keeps it out.
// Under rational closure that may be a clash of other defaults of its individual, of no lower rank.
func (s *presumedClaim) obstacle(lost, against []int) (d int, clash []int) {
	for _, d := range lost {
		if s.clashes(append(slices.Clip(against), d)) {
			return d, append(s.rivalsOf([]int{d}, against), d)
		}
	}
	d = lost[0]
	peers := slices.DeleteFunc(without(s.all(), against), func(other int) bool {
		return s.whose(other) != s.whose(d) || s.rules[other].rank < s.rules[d].rank
	})
	return d, s.minimal(slices.Concat(against, preferring(peers, []int{d})), s.clashes)
}

func (s *presumedClaim) tie(d int, path, clash, rivals []int) {
	s.mark(Tied, append(slices.Clone(rivals), d)...)
	s.conclude(Tie, "The default %s ties with %s, so it is open whether %s.", s.applied(d), s.applied(rivals...), s.stated())
	s.tell(s.prove(path, false), Path, path, "In one best reading of the defaults, %s%s:", s.stated(), s.byWhom(path))
	s.showClash(clash)
	if others := s.othersThan(d, rivals); others != "" {
		s.note("Neither reading wins: one is better for %s and the other for %s, and no individual counts for more than another.", s.whose(d), others)
	} else {
		s.note("Neither reading wins, since neither is better for %s.", s.whose(d))
	}
	s.advise("To settle it, assert what is known of %s.", s.owners(clash))
}

func (s *presumedClaim) overridden(d int, path, clash, winners []int) {
	s.mark(Lost, d)
	by := s.applied(winners...)
	if len(winners) == 0 {
		by = "what is certain"
	}
	if _, optional := s.best(problem.Wish{Outside: [][]int{without(path, []int{d})}}); optional {
		s.conclude(Overridden, "It needs %s, and no best reading keeps them all. In one, %s gives way to %s.", s.applied(path...), s.applied(d), by)
	} else {
		s.conclude(Overridden, "The default %s is overridden by %s.", s.applied(d), by)
	}
	s.tell(s.prove(path, false), Path, path, "It would follow%s:", s.byWhom(path))
	s.showClash(clash)
	if winner := slices.IndexFunc(winners, func(w int) bool { return s.outranks(w, d) }); winner >= 0 {
		s.whyOutranks(winners[winner], d)
	}
}

func (s *presumedClaim) whyOutranks(winner, loser int) {
	strong, weak := s.rules[winner], s.rules[loser]
	if s.ranked == nil && s.defaultAt(winner).If != s.defaultAt(loser).If {
		s.note("%s wins, because %s is more specific than %s.", s.named(winner), s.concept(strong.sub), s.concept(weak.sub))
		return
	}
	gloss := ""
	if s.ranked != nil {
		gloss = rankGloss
	}
	s.tell(Step{}, HigherRank, nil, "%s wins by rank: %d is higher than %d%s:", s.named(winner), strong.rank, weak.rank, gloss)
}

// drowned explains a default that is given up with its whole rank, because the victims clash.
func (s *presumedClaim) drowned(d int, path, clash, victims []int, tied bool) {
	status, when := Lost, ""
	if tied {
		status, when = Tied, " in some best readings"
	}
	s.mark(Sunk, d)
	s.mark(status, victims...)
	if slices.Contains(clash, d) {
		s.mark(Tied, victims...)
		s.conclude(Tie, "The default %s ties with %s, so it is open whether %s.", s.applied(d), s.applied(without(victims, []int{d})...), s.stated())
	} else {
		s.conclude(Drowned, "The default %s is drowned: %s is an exception to other defaults%s, and so loses this one too.", s.applied(d), s.whose(d), when)
	}
	s.tell(s.prove(path, false), Path, path, "It would follow%s:", s.byWhom(path))
	s.showClash(clash)
	s.note("An individual is judged by the highest rank at which it violates a default, so %s is not held to any default of rank %d.", s.whose(d), s.rules[d].rank)
}

// hopeless explains a claim to which no defaults lead that can be kept together.
func (s *presumedClaim) hopeless() {
	path, step, found := s.blockedPath()
	if !found {
		s.conclude(NoPath, "Nothing shows that %s: no strict axiom does, and no defaults that the named individuals can satisfy.", s.stated())
		return
	}
	clash := s.minimal(path, s.clashes)
	s.mark(Lost, clash...)
	s.conclude(Overridden, "It needs %s, which what is certain overrides.", s.applied(clash...))
	s.tell(step, Path, path, "It would follow%s:", s.byWhom(path))
	s.showClash(clash)
	s.advise("A default never wins against what is certain. If %s, remove or weaken one of the axioms in the clash.", s.stated())
}

func (s *presumedClaim) showClash(defaults []int) {
	if len(defaults) == 1 {
		s.tell(s.prove(defaults, true), Clash, defaults, "The default %s cannot hold:", s.applied(defaults...))
	} else {
		s.tell(s.prove(defaults, true), Clash, defaults, "The defaults %s cannot hold together:", s.applied(defaults...))
	}
}

// stated returns the claim as a clause.
func (s *presumedClaim) stated() string {
	return s.printer.Name(s.Assertion.Individual) + " " + s.is(s.goal)
}

func (s *presumedClaim) whose(d int) string {
	return s.printer.Name(s.Individuals[s.problem.Defaults[d].Element])
}

// applied returns a phrase that lists some defaults, each with its individual.
func (s *presumedClaim) applied(defaults ...int) string {
	if len(defaults) > 1 && s.othersThan(defaults[0], defaults) == "" {
		return s.named(defaults...) + " for " + s.whose(defaults[0])
	}
	texts := make([]string, len(defaults))
	for i, d := range defaults {
		texts[i] = fmt.Sprintf("%s for %s", s.named(d), s.whose(d))
	}
	return List(texts)
}

func (s *presumedClaim) byWhom(defaults []int) string {
	if len(defaults) == 0 {
		return ", without any default"
	}
	return ", by " + s.applied(defaults...)
}

func (s *presumedClaim) owners(defaults []int) string {
	names := make([]string, len(defaults))
	for i, d := range defaults {
		names[i] = s.whose(d)
	}
	return List(names)
}

// othersThan lists the individuals of some defaults, but for that of one.
func (s *presumedClaim) othersThan(d int, defaults []int) string {
	return s.owners(slices.DeleteFunc(slices.Clone(defaults), func(other int) bool { return s.whose(other) == s.whose(d) }))
}
