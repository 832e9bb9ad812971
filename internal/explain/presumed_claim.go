package explain

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A presumedClaim is one part of a presumed assertion. Each of its rules is a default of one individual, in the place
// that it has in the problem.
type presumedClaim struct {
	typicalClaim
	*defeasible.Presumption
	problem  *problem.Problem
	instance *problem.Instance
	// ranked is nil for a semantics that reads the stated ranks.
	ranked func(index int32) int
	// layers is set where whole ranks are kept or given up. The residual is then theirs.
	layers   *problem.Layers
	residual *problem.Residual
}

func namesOf(query engine.Query) []dl.Name { return proof.AxiomNames(query.Axiom) }

func (w *writer) newPresumedClaim(presumption *defeasible.Presumption, part int) *presumedClaim {
	p := *presumption.Problem
	p.Claims = p.Claims[part : part+1]
	s := &presumedClaim{Presumption: presumption, problem: &p, instance: p.NewInstance(), ranked: presumption.Rank}
	s.typicalClaim = typicalClaim{writer: w, reasoner: s, subject: w.root, goal: goalOf(presumption.Assertion.Claim[part])}
	if ranks, ok := w.Defeasible.Semantics().(defeasible.Ranked); ok && s.ranked == nil {
		s.ranked = ranks.DefaultRank
	}
	for place, reached := range p.Defaults {
		d := s.defaultAt(place)
		r := rule{statement: d.Statement, sub: d.Sub, super: d.Super, rank: d.Rank, ranked: d.Rank != 0, status: Applies}
		if s.ranked != nil {
			r.rank, r.ranked = s.ranked(reached.Index), true
		}
		if r.statement == nil {
			r.statement = proof.Default(d.Sub, d.Super)
			r.statement.Pos.Source = &dl.Source{Path: "(inherited)"}
		}
		s.rules = append(s.rules, r)
	}
	searched, each := s.problem, s.Order
	if each == nil {
		s.layers = p.Layered(s.Rank)
		searched, each = s.layers.Problem, s.layers.Order()
	}
	var err error
	s.residual, err = searched.ReduceMany(w.ctx, searched.Pareto(each))
	w.ok(err)
	return s
}

func (s *presumedClaim) defaultAt(place int) logic.Default {
	return s.Defaults[s.problem.Defaults[place].Index]
}

// searchedPlace returns the place in the residual of a default, or of its layer.
func (s *presumedClaim) searchedPlace(d int) int {
	if s.layers == nil {
		return d
	}
	return s.layers.PlaceOf(s.problem.Defaults[d])
}

// settled returns the defaults that all best readings treat alike.
func (s *presumedClaim) settled() []int {
	return slices.DeleteFunc(s.all(), func(d int) bool {
		_, open := slices.BinarySearch(s.residual.Open, s.searchedPlace(d))
		return open
	})
}

// best returns the defaults of a best reading that meets a wish.
func (s *presumedClaim) best(wish problem.Wish) (defaults []int, found bool) {
	if s.err != nil {
		return nil, false
	}
	outside := wish.Outside
	wish.Outside = make([][]int, len(outside))
	for i, set := range outside {
		for _, d := range set {
			wish.Outside[i] = append(wish.Outside[i], s.searchedPlace(d))
		}
	}
	reading, err := s.residual.Best(s.ctx, wish)
	if !s.ok(err) || reading == nil {
		return nil, false
	}
	return slices.DeleteFunc(s.all(), func(d int) bool { return !reading.Kept[s.searchedPlace(d)] }), true
}

// outranks reports whether one default counts for more than another, to the same individual.
func (s *presumedClaim) outranks(winner, loser int) bool {
	if s.whose(winner) != s.whose(loser) {
		return false
	}
	higher := s.rules[winner].rank > s.rules[loser].rank
	if s.ranked != nil || s.defaultAt(winner).If == s.defaultAt(loser).If {
		return higher
	}
	scoring := s.problem.Scoring(s.Order, []int{winner, loser})
	return slices.Contains(scoring.Outweighed[scoring.Criteria[0]], scoring.Criteria[1])
}

func (s *presumedClaim) clashes(defaults []int) bool { return !s.instance.CanKeep(defaults...) }

func (s *presumedClaim) follows(defaults []int) bool {
	defer s.instance.Undo(s.instance.Mark())
	s.instance.Assume(s.instance.Switches(defaults)...)
	return s.instance.Follows(s.problem.Claims[0]...)
}

// reaches reports whether some defaults lead to the claim, whether or not they clash.
func (s *presumedClaim) reaches(defaults []int) bool {
	defer s.instance.Undo(s.instance.Mark())
	s.instance.Propagate(s.instance.Switches(defaults)...)
	return s.instance.Reaches(s.problem.Claims[0]...)
}

func (s *presumedClaim) argument() ([]int, bool) {
	if all := s.all(); !s.clashes(all) {
		return all, s.follows(all)
	}
	best, err := s.problem.BestFor(s.ctx, byNumber{})
	return members(best), s.ok(err) && best != nil
}

// byNumber is the order in which all defaults count alike.
type byNumber struct{}

func (byNumber) Score(problem.Default) (criterion int32, rank int) { return 0, 0 }
func (byNumber) Outweighed(criteria []int32) [][]int               { return make([][]int, len(criteria)) }
func (byNumber) Separable() bool                                   { return true }

func (s *presumedClaim) blockedPath() ([]int, Step, bool) {
	if !s.reaches(s.all()) || !s.clashes(s.all()) {
		return nil, Step{}, false
	}
	return s.minimal(s.all(), s.reaches), Step{}, true
}

func (s *presumedClaim) prove(defaults []int, clash bool) Step {
	given := make([]*dl.Statement, len(defaults))
	for i, d := range defaults {
		given[i] = proof.Satisfying(s.Individuals[s.problem.Defaults[d].Element], s.defaultAt(d))
	}
	var assertion dl.Axiom
	if !clash {
		assertion = dl.ClassAssertion{Concept: s.goal, Individual: s.Assertion.Individual}
	}
	support, found, err := s.Prover.SupportOfAssertion(s.ctx, given, assertion)
	if s.ok(err) && !found {
		s.ok(errDisagrees)
	}
	return Step{Axioms: s.citeAll(support.Strict), given: support.Empty}
}
