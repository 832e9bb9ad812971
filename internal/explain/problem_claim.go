package explain

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/problem/horn"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// A problemClaim is a typicalClaim whose defaults are those of a problem, in the same places.
type problemClaim struct {
	typicalClaim
	claim    logic.Claim
	theory   logic.Theory
	problem  *problem.Problem
	instance *problem.Instance
	// reached has the problem's defaults as the theory states them.
	reached []logic.Default
	// ranks is nil for a semantics that reads the stated ranks.
	ranks defeasible.Ranked
	// selective is set for a semantics with one reading. For any semantics, order compares readings, and scoring tabulates it.
	selective defeasible.Selective
	order     problem.Order
	scoring   problem.Scoring
}

// newProblemClaim returns nil if the subject is empty.
func (w *writer) newProblemClaim(subject dl.Concept, counter logic.Counterexample) *problemClaim {
	s := &problemClaim{claim: logic.Claim{counter}, theory: w.Defeasible.Theory()}
	s.typicalClaim = typicalClaim{writer: w, reasoner: s, subject: subject, goal: goalOf(counter)}
	switch semantics := w.Defeasible.Semantics().(type) {
	case defeasible.Ordered:
		s.order = semantics.Order()
	case defeasible.Selective:
		s.selective, s.selection, s.order = semantics, semantics.Selection(), semantics.Comparing().Order()
	default:
		w.ok(errors.ErrUnsupported)
		return nil
	}
	if sparing, ok := s.selective.(defeasible.Sparing); ok {
		s.blockers = func(d int) []int {
			blockers, err := sparing.Blockers(w.ctx, s.problem, d)
			w.ok(err)
			return blockers
		}
	}
	s.ranks, _ = w.Defeasible.Semantics().(defeasible.Ranked)
	p, err := s.theory.Problem(w.ctx, logic.Question{Subject: subject, Typical: true, Claims: []logic.Claim{s.claim}})
	if !w.ok(err) || p.Empty {
		return nil
	}
	p.Defaults = slices.DeleteFunc(p.Defaults, func(d problem.Default) bool { return d.If == horn.False })
	slices.SortFunc(p.Defaults, func(a, b problem.Default) int { return cmp.Compare(a.Index, b.Index) })
	for _, reached := range p.Defaults {
		d := s.theory.Defaults()[reached.Index]
		r := rule{statement: d.Statement, sub: d.Sub, super: d.Super, rank: d.Rank, ranked: d.Rank != 0, status: Applies}
		if s.ranks != nil {
			r.rank, r.ranked = s.ranks.DefaultRank(reached.Index), true
		}
		s.reached = append(s.reached, d)
		s.rules = append(s.rules, r)
	}
	s.problem, s.instance, s.scoring = p, p.NewInstance(), p.Scoring(s.order, p.Places())
	return s
}

// entailed explains a claim that holds, and reports whether that took several cases.
func (s *problemClaim) entailed() bool {
	if s.follows(nil) {
		s.derive(nil)
	} else if s.selective == nil {
		return s.cases()
	} else if inForce := s.inForce(); s.follows(inForce) {
		s.derive(s.minimal(inForce, s.follows))
	} else {
		s.whole()
	}
	return false
}

func (s *problemClaim) refuted() {
	if s.selective == nil {
		s.beaten()
	} else if loss := s.outranked(s.rank(), s.inForce()); loss != nil {
		s.settle(loss.lost, loss.rivals)
	}
	if s.Reason == NoPath {
		s.nearMisses()
	}
}

// with runs a test on the instance that has some defaults in force.
func (s *problemClaim) with(defaults []int, test func() bool) bool {
	defer s.instance.Undo(s.instance.Mark())
	s.instance.Assume(s.instance.Switches(defaults)...)
	return test()
}

func (s *problemClaim) clashes(defaults []int) bool { return !s.instance.CanKeep(defaults...) }

func (s *problemClaim) follows(defaults []int) bool {
	return s.with(defaults, func() bool { return s.instance.Follows(s.problem.Claims[0]...) })
}

// reaches reports whether some defaults lead to the claim, whether or not they clash.
func (s *problemClaim) reaches(defaults []int) bool {
	return s.with(defaults, func() bool { return s.instance.Reaches(s.problem.Claims[0]...) })
}

// applies reports whether some defaults lead to the antecedent of another, whether or not they clash.
// An oracle shows no derivations, so there only the strict axioms count.
func (s *problemClaim) applies(d int, defaults []int) bool {
	if s.problem.Oracle != nil {
		strictly, err := proof.Yields(s.ctx, s.theory, s.subject, logic.ClaimOf(s.rules[d].sub))
		return s.ok(err) && strictly
	}
	return s.with(defaults, func() bool { return s.instance.Holds(s.problem.Defaults[d].If) })
}

func (s *problemClaim) argument() ([]int, bool) {
	if all := s.all(); !s.clashes(all) {
		return all, s.follows(all)
	}
	best, err := s.problem.BestFor(s.ctx, s.order)
	return members(best), s.ok(err) && best != nil
}

func (s *problemClaim) blockedPath() ([]int, Step, bool) {
	task := proof.Task{Claim: s.claim, Regardless: true}
	reaches := s.reaches
	// A negation is not derived but left without a counterexample, so it is traced to the default that says it.
	for i := 0; i < len(s.reached) && !reaches(s.all()); i++ {
		if leads, err := proof.Yields(s.ctx, s.theory, s.reached[i].Super, s.claim); s.ok(err) && leads && s.applies(i, s.all()) {
			task.Via, reaches = &s.reached[i], func(defaults []int) bool { return slices.Contains(defaults, i) && s.applies(i, defaults) }
		}
	}
	if !reaches(s.all()) {
		return nil, Step{}, false
	}
	path := s.minimal(s.all(), reaches)
	return path, s.support(task, path), true
}

func (s *problemClaim) prove(defaults []int, clash bool) Step {
	if clash {
		return s.support(proof.Task{}, defaults)
	}
	return s.support(proof.Task{Claim: s.claim}, defaults)
}

// support completes a task about the subject, and returns a step with its strict axioms.
func (s *problemClaim) support(task proof.Task, defaults []int) Step {
	if task.Subject == nil {
		task.Subject = s.subject
	}
	for _, d := range defaults {
		task.Defaults = append(task.Defaults, s.reached[d])
	}
	support, found, err := s.Prover.Support(s.ctx, task)
	if s.ok(err) && !found {
		s.ok(errDisagrees)
	}
	return Step{Axioms: s.citeAll(support.Strict), given: support.Empty, task: &task}
}

// whole cites statements under which the semantics gives the claim, where no single reading of the stated defaults does.
func (s *problemClaim) whole() {
	query := typically(s.subject, s.goal)
	statements := s.alone(proof.AxiomNames(query), s.entails(query))
	s.add(Step{Kind: Derivation, Text: sentence(s.holdsOfTypical()) + ", by inheritance along:", Axioms: s.citeAll(statements), subject: s.subject})
}

// rank returns that of the subject, or 0 under a semantics without ranks.
func (s *problemClaim) rank() int {
	if s.ranks == nil {
		return 0
	}
	rank, err := s.ranks.ConceptRank(s.ctx, s.subject)
	s.ok(err)
	return rank
}

// inForce returns the defaults of the one reading.
func (s *problemClaim) inForce() []int {
	x := s.instance
	defer x.Undo(x.Mark())
	s.ok(s.selective.Select(s.ctx, s.subject, s.problem, x))
	return slices.DeleteFunc(s.all(), func(d int) bool { return !x.Holds(x.Switch(d)) })
}

// nearMisses lists the axioms that conclude the goal of other subjects.
func (s *problemClaim) nearMisses() {
	reached := map[*dl.Statement]bool{}
	for _, r := range s.rules {
		reached[r.statement] = true
	}
	var misses []Cited
	var subjects []string
	goal := s.concept(s.goal)
	concludes := func(concept dl.Concept) bool { return s.concept(concept) == goal }
	for _, statement := range s.KB.Statements {
		inclusion, ok := statement.Axiom.(dl.SubClass)
		if ok && len(misses) < maxListed && statement.Defeasible && !reached[statement] && slices.ContainsFunc(logic.Conjuncts(inclusion.Super), concludes) && s.apart(statement) {
			cited := Cite(s.printer, statement)
			cited.Status = Idle
			misses = append(misses, cited)
			subjects = append(subjects, s.concept(inclusion.Sub))
		}
	}
	if misses != nil {
		text := plural(len(misses), "This default concludes it, but nothing puts %s under its subject:", "These defaults conclude it, but nothing puts %s under their subjects:")
		s.add(Step{Kind: Note, Axioms: misses, Text: fmt.Sprintf(text, s.concept(s.subject))})
		s.advise("Check whether an axiom is missing that leads from %s to %s.", s.concept(s.subject), subjects[0])
	}
}

// apart reports whether a default is in the logic, and no choice of the others brings the subject under it.
func (s *problemClaim) apart(statement *dl.Statement) bool {
	if !s.Defeasible.Logic().Accepts(statement) {
		return false
	}
	other := s.newProblemClaim(s.subject, logic.ClaimOf(statement.Axiom.(dl.SubClass).Sub)[0])
	return other != nil && !other.reaches(other.all())
}

// members returns the defaults of a reading, which may be nil.
func members(r *problem.Reading) (places []int) {
	if r == nil {
		return nil
	}
	for i, kept := range r.Kept {
		if kept {
			places = append(places, i)
		}
	}
	return places
}
