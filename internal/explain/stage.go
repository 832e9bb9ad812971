package explain

import (
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/explain/reading"
	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/closure"
	"github.com/multipref/multipref/internal/semantics/multipref"
)

// A stage is a scene in EL, where the defaults that reach the subject are the switches of a Horn problem.
type stage struct {
	scene
	claim   el.Claim
	theory  *el.Theory
	problem *el.Problem
	// reached has the problem's defaults, and switches the variable that puts each in force in state.
	reached  []el.Default
	switches []horn.Var
	state    *horn.State
	// One of these two is set.
	preferences multipref.Preferences
	ranks       closure.Ranks
	// space has every default as the option at its own place.
	space *reading.Space
}

// newStage returns nil if the subject is empty.
func (w *writer) newStage(subject dl.Concept, objection el.Objection) *stage {
	s := &stage{claim: el.Claim{objection}, theory: w.EL.Semantics().Theory()}
	s.scene = scene{writer: w, logic: s, subject: subject, goal: goalOf(objection)}
	problem, err := s.theory.Problem(w.ctx, el.Question{Subject: subject, Typical: true, Claims: []el.Claim{s.claim}})
	if !w.ok(err) || problem.Empty {
		return nil
	}
	s.preferences, _ = w.EL.Semantics().(multipref.Preferences)
	s.ranks, _ = w.EL.Semantics().(closure.Ranks)
	s.problem = problem
	problem.Defaults = slices.DeleteFunc(problem.Defaults, func(d el.Reached) bool { return d.If == horn.False })
	slices.SortFunc(problem.Defaults, func(a, b el.Reached) int { return int(a.Index - b.Index) })
	switched := problem.Theory
	switched.Rules = slices.Clone(switched.Rules)
	for _, reached := range problem.Defaults {
		d, on := s.theory.Defaults[reached.Index], switched.NewVar()
		switched.Add(reached.Then, reached.If, on)
		r := rule{statement: d.Statement, sub: d.Sub, super: d.Super, rank: d.Rank, status: Applies}
		if r.ranked = d.Rank != 0 || s.ranks != nil; s.ranks != nil {
			r.rank = s.ranks.DefaultRank(reached.Index)
		}
		s.reached, s.switches, s.rules = append(s.reached, d), append(s.switches, on), append(s.rules, r)
	}
	s.state, s.space = horn.NewState(&switched), s.newSpace()
	return s
}

func (s *stage) newSpace() *reading.Space {
	space := &reading.Space{Theory: s.problem.Theory, Goals: s.problem.Claims[0]}
	places := map[el.Atom]int{}
	var concepts []el.Atom
	for i, d := range s.problem.Defaults {
		concept := s.reached[i].If
		if _, seen := places[concept]; !seen && s.preferences != nil {
			places[concept], concepts = len(concepts), append(concepts, concept)
		}
		space.Options = append(space.Options, reading.Option{If: d.If, Then: d.Then, Concept: places[concept], Rank: s.rules[i].rank})
	}
	if s.preferences != nil {
		space.Above = make([][]int, len(concepts))
	}
	for i, concept := range concepts {
		for _, general := range s.preferences.MoreGeneral(concept) {
			if place, reached := places[general]; reached {
				space.Above[i] = append(space.Above[i], place)
			}
		}
	}
	return space
}

// comparesReadings is true of multipreference and of lexicographic closure.
func (s *stage) comparesReadings() bool {
	_, lexicographic := s.Engine.(*closure.Engine)
	return lexicographic || s.preferences != nil
}

// entailed explains a claim that holds, and reports whether that took several cases.
func (s *stage) entailed() bool {
	if s.follows(nil) {
		s.derive(nil)
	} else if s.comparesReadings() {
		return s.cases()
	} else if _, inForce := s.level(); s.follows(inForce) {
		s.derive(s.minimal(inForce, s.follows))
	} else {
		s.whole()
	}
	return false
}

func (s *stage) refuted() {
	if s.comparesReadings() {
		s.outvoted()
	} else if setback := s.outranked(s.level()); setback != nil {
		s.settle(setback.lost, setback.rivals)
	}
	if s.Reason == NoPath {
		s.nearMisses()
	}
}

// with runs a test on the state in which some defaults are in force.
func (s *stage) with(defaults []int, test func() bool) bool {
	defer s.state.Undo(s.state.Mark())
	for _, d := range defaults {
		s.state.Assume(s.switches[d])
	}
	return test()
}

func (s *stage) clashes(defaults []int) bool {
	return s.with(defaults, func() bool { return s.state.Holds(horn.False) })
}

func (s *stage) follows(defaults []int) bool {
	return s.with(defaults, func() bool { return el.Follows(s.state, s.problem.Claims[0]) })
}

func (s *stage) argument() ([]int, bool) {
	if all := s.all(); !s.clashes(all) {
		return all, s.follows(all)
	}
	best, err := s.space.BestFor(s.ctx)
	return members(best), s.ok(err) && best != nil
}

func (s *stage) blockedPath() ([]int, Step, bool) {
	task := proof.Task{Claim: s.claim, Regardless: true}
	reaches := func(defaults []int) bool {
		return s.with(defaults, func() bool { return proof.Reaches(s.state, s.problem.Claims[0]) })
	}
	// A negation is not derived but left without a counterexample, so it is traced to the default that says it.
	for i := 0; i < len(s.reached) && !reaches(s.all()); i++ {
		if leads, err := proof.Yields(s.ctx, s.theory, s.reached[i].Super, s.claim); s.ok(err) && leads {
			task.Via, reaches = &s.reached[i], func(defaults []int) bool {
				return slices.Contains(defaults, i) && s.with(defaults, func() bool { return s.state.Holds(s.problem.Defaults[i].If) })
			}
		}
	}
	if !reaches(s.all()) {
		return nil, Step{}, false
	}
	path := s.minimal(s.all(), reaches)
	return path, s.support(task, path), true
}

func (s *stage) prove(defaults []int, clash bool) Step {
	if clash {
		return s.support(proof.Task{}, defaults)
	}
	return s.support(proof.Task{Claim: s.claim}, defaults)
}

// support completes a task about the subject, and returns a step with its strict axioms.
func (s *stage) support(task proof.Task, defaults []int) Step {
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
	return Step{Axioms: s.citeAll(support.Strict), given: support.Empty}
}

// whole cites statements under which the semantics gives the claim, where no single reading of the stated defaults does.
func (s *stage) whole() {
	query := typically(s.subject, s.goal)
	statements := s.alone(proof.AxiomNames(query), s.entails(query))
	s.add(Step{Kind: Derivation, Text: sentence(s.holdsOfTypical()) + ", by inheritance along:", Axioms: s.citeAll(statements), subject: s.subject})
}

// level returns the rank of the subject, and the defaults that its typical instances satisfy.
func (s *stage) level() (rank int, inForce []int) {
	rank, err := s.ranks.ConceptRank(s.ctx, s.subject)
	s.ok(err)
	for i, r := range s.rules {
		if r.rank >= rank || s.inheritance() != nil && s.inherited(r) {
			inForce = append(inForce, i)
		}
	}
	return rank, inForce
}

func (s *stage) inherited(r rule) bool {
	questions, construct := el.Questions(typically(s.subject, dl.And{Operands: []dl.Concept{r.sub, r.super}}))
	return construct == "" && s.holds(s.subject, questions[0].Claims[0])
}

// nearMisses lists the axioms that conclude the goal of other subjects.
func (s *stage) nearMisses() {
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
		if ok && len(misses) < maxListed && statement.Defeasible && !reached[statement] && slices.ContainsFunc(conjuncts(inclusion.Super), concludes) && s.apart(statement) {
			cited := Cite(s.printer, statement)
			cited.Status = Idle
			misses, subjects = append(misses, cited), append(subjects, s.concept(inclusion.Sub))
		}
	}
	if misses != nil {
		text := plural(len(misses), "This default concludes it, but nothing puts %s under its subject:", "These defaults conclude it, but nothing puts %s under their subjects:")
		s.add(Step{Kind: Note, Axioms: misses, Text: fmt.Sprintf(text, s.concept(s.subject))})
		s.advise("Check whether an axiom is missing that leads from %s to %s.", s.concept(s.subject), subjects[0])
	}
}

// apart reports whether a default is in the logic, and no choice of the others brings the subject under it.
func (s *stage) apart(statement *dl.Statement) bool {
	if !el.Accepts(statement) {
		return false
	}
	other := s.newStage(s.subject, proof.ClaimOf(statement.Axiom.(dl.SubClass).Sub)[0])
	return other != nil && !other.with(other.all(), func() bool { return proof.Reaches(other.state, other.problem.Claims[0]) })
}

func members(r reading.Reading) (places []int) {
	for i, kept := range r {
		if kept {
			places = append(places, i)
		}
	}
	return places
}
