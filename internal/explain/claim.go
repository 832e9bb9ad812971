package explain

import (
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/logic"
)

// A typicalClaim is one claim about the typical instances of a subject, with the defaults
// that can bear on it. A set of defaults is a list of places in rules.
type typicalClaim struct {
	*writer
	reasoner      reasoner
	subject, goal dl.Concept
	rules         []rule
	// selection is that of a semantics with one reading.
	selection string
	// blockers is set if that gives up only defaults that are in a conflict. It returns others that have such a conflict with one.
	blockers func(d int) []int
}

// A rule is one default T(sub) ⊑ super, which may be only a part of its statement.
type rule struct {
	statement  *dl.Statement
	sub, super dl.Concept
	rank       int
	// ranked is set if the rank is worth showing.
	ranked bool
	status Status
}

// A reasoner reasons about one instance of a typicalClaim's subject that satisfies some of its defaults.
type reasoner interface {
	// clashes reports whether there is no such instance, and follows whether each is in the goal.
	clashes(defaults []int) bool
	follows(defaults []int) bool
	// prove returns a step with the strict axioms that a clash needs, or else the goal.
	prove(defaults []int, clash bool) Step
	// argument returns defaults that do not clash, and from which the goal follows.
	argument() ([]int, bool)
	// blockedPath returns, if there is no argument, defaults that clash but lead to the goal, and a step with the strict axioms on the way.
	blockedPath() ([]int, Step, bool)
}

func (s *typicalClaim) all() []int {
	all := make([]int, len(s.rules))
	for i := range all {
		all[i] = i
	}
	return all
}

// minimal shrinks a set of defaults, sparing the earlier ones.
func (s *typicalClaim) minimal(defaults []int, suffices func([]int) bool) []int {
	kept, err := justify.Minimal(defaults, func(some []int) (bool, error) { return suffices(some), s.ctx.Err() })
	s.ok(err)
	return kept
}

// rivalsOf returns a minimal set of the others with which some defaults clash.
func (s *typicalClaim) rivalsOf(defaults, others []int) []int {
	return s.minimal(without(others, defaults), func(some []int) bool { return s.reasoner.clashes(slices.Concat(some, defaults)) })
}

func marks(defaults []int) map[int]bool {
	marked := make(map[int]bool, len(defaults))
	for _, d := range defaults {
		marked[d] = true
	}
	return marked
}

func without(defaults, others []int) []int {
	marked := marks(others)
	return slices.DeleteFunc(slices.Clone(defaults), func(d int) bool { return marked[d] })
}

func within(defaults, others []int) []int { return without(defaults, without(defaults, others)) }

// preferring moves the favoured defaults to the front.
func preferring(defaults, favoured []int) []int {
	return slices.Concat(within(defaults, favoured), without(defaults, favoured))
}

func (s *typicalClaim) mark(status Status, defaults ...int) {
	for _, d := range defaults {
		s.rules[d].status = status
	}
}

func (s *typicalClaim) cite(defaults []int) []Cited {
	cited := make([]Cited, len(defaults))
	for i, d := range slices.Sorted(slices.Values(defaults)) {
		r := s.rules[d]
		cited[i] = Cite(s.printer, r.statement)
		cited[i].Status, cited[i].axiom = r.status, (dl.SubClass{Sub: r.sub, Super: r.super})
		cited[i].ofInstance = true
		if r.ranked {
			cited[i].Rank = &r.rank
		}
	}
	return cited
}

// named returns a phrase that lists some defaults.
func (s *typicalClaim) named(defaults ...int) string {
	texts := make([]string, len(defaults))
	for i, d := range defaults {
		texts[i] = s.printer.Axiom(typically(s.rules[d].sub, s.rules[d].super))
	}
	return List(texts)
}

// holdsOfTypical returns the claim as a clause.
func (s *typicalClaim) holdsOfTypical() string { return s.typical(s.subject) + " " + s.is(s.goal) }

// tell adds a step that has its strict axioms, and then one for each concept that it takes to be empty.
func (s *typicalClaim) tell(step Step, kind StepKind, defaults []int, format string, args ...any) {
	step.Kind, step.Text, step.Axioms = kind, fmt.Sprintf(format, args...), slices.Concat(step.Axioms, s.cite(defaults))
	if step.subject == nil {
		step.subject = s.subject
		if kind != Clash {
			step.goal = s.goal
		}
	}
	if len(step.Axioms) == 0 {
		step.Text = step.Text[:len(step.Text)-1] + "."
	}
	s.add(step)
	for _, concept := range step.given {
		text := s.concept(concept)
		if !slices.ContainsFunc(s.Steps, func(old Step) bool { return old.Kind == Empty && s.concept(old.subject) == text }) {
			s.emptyStep(concept, s.alone(proof.Names(concept), proof.Emptiness(s.ctx, concept, false)))
			s.Steps[len(s.Steps)-1].Text = "That step also needs this. " + s.Steps[len(s.Steps)-1].Text
		}
	}
}

// derive shows how some defaults, all of which apply, lead to the goal.
func (s *typicalClaim) derive(defaults []int) {
	clause := s.holdsOfTypical()
	if len(defaults) == 0 {
		clause = s.every(s.subject) + " " + s.is(s.goal)
	}
	step := s.reasoner.prove(defaults, false)
	if len(step.Axioms)+len(defaults) == 0 {
		s.tell(step, Derivation, defaults, "%s:", sentence(clause))
	} else {
		s.tell(step, Derivation, defaults, "%s, by:", sentence(clause))
	}
}

func (s *typicalClaim) path(defaults []int, step Step) {
	s.tell(step, Path, defaults, "It would follow from:")
}

// clash shows that some defaults, of which none can be spared, clash.
func (s *typicalClaim) clash(defaults []int) {
	what := "all these defaults"
	switch len(defaults) {
	case 1:
		what = "this default"
	case 2:
		what = "both of these defaults"
	}
	s.tell(s.reasoner.prove(defaults, true), Clash, defaults, "%s satisfy %s:", s.none(s.subject), what)
}

// unreachable explains a goal to which no consistent choice of defaults leads.
func (s *typicalClaim) unreachable() {
	path, step, found := s.reasoner.blockedPath()
	if !found || !s.reasoner.clashes(path) {
		s.noPath()
		return
	}
	clash := s.minimal(path, s.reasoner.clashes)
	s.mark(Lost, clash...)
	s.path(path, step)
	told := len(s.Steps)
	s.clash(clash)
	// The clash may also rest on defaults that leave no room for exceptions.
	facts := "what is strictly true of"
	if slices.ContainsFunc(s.Steps[told].Axioms, func(c Cited) bool { return c.Status == Applies }) || len(s.Steps[told].given) > 0 {
		facts = "what is certain of"
	}
	if len(clash) == 1 {
		s.conclude(Overridden, "The default %s is overridden by %s %s.", s.named(clash...), facts, s.concept(s.subject))
	} else {
		s.conclude(Overridden, "It needs the defaults %s together, and %s %s overrides that.", s.named(clash...), facts, s.concept(s.subject))
	}
	s.advise("A default never wins against what is certain. If %s, remove or weaken one of the axioms in the clash.", s.holdsOfTypical())
}

func (s *typicalClaim) noPath() {
	s.conclude(NoPath, "Nothing leads from %s to %s: no strict axiom does, and none of the defaults that can apply to it.", s.concept(s.subject), s.concept(s.goal))
	if some, ok := s.goal.(dl.Some); ok && s.someDefaultConcludes(some.Filler) {
		s.note("Defaults apply to the instance itself, and not to what it is linked to by %s.", s.printer.Role(some.Role))
	}
}

func (s *typicalClaim) someDefaultConcludes(concept dl.Concept) bool {
	names := proof.Names(concept)
	return slices.ContainsFunc(s.KB.Statements, func(statement *dl.Statement) bool {
		inclusion, ok := statement.Axiom.(dl.SubClass)
		return ok && statement.Defeasible && slices.ContainsFunc(logic.Conjuncts(inclusion.Super), func(part dl.Concept) bool {
			class, named := part.(dl.Class)
			return named && slices.Contains(names, class.Name)
		})
	})
}
