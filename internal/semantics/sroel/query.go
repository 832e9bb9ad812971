package sroel

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/multipref/multipref/dl"
)

// An assertion says that an individual is an instance of a concept.
type assertion struct {
	who     dl.Name
	concept dl.Concept
}

// A sequent asks whether a goal follows from some assumptions. A query is
// entailed when the goal of each of its sequents does.
type sequent struct {
	assume []assertion
	goal   assertion
}

// freshPrefix starts the names of fresh individuals. No IRI or blank node has a space.
const freshPrefix = "fresh "

func fresh(i int) dl.Name { return dl.Name(freshPrefix + strconv.Itoa(i+1)) }

// suppose makes up an instance of all the given concepts.
func suppose(concepts ...dl.Concept) []assertion {
	return mapped(concepts, func(c dl.Concept) assertion { return assertion{fresh(0), c} })
}

// refute returns the sequent of whether assumptions contradict the knowledge base.
func refute(assume []assertion) []sequent {
	return []sequent{{assume, assertion{fresh(0), dl.Bottom{}}}}
}

// prove returns the sequents of a goal. To prove ¬C ⊔ D it assumes C and proves D,
// so that a plain ¬C is decided by contradiction.
func prove(assume []assertion, goal assertion) []sequent {
	var sequents []sequent
	var positive []dl.Concept
	for _, c := range conjuncts(goal.concept) {
		if !needsAssumption(c) {
			positive = append(positive, c)
			continue
		}
		assumed, rest := slices.Clone(assume), []dl.Concept{}
		for _, d := range disjuncts(c) {
			if not, ok := d.(dl.Not); ok {
				assumed = append(assumed, assertion{goal.who, not.Of})
			} else {
				rest = append(rest, d)
			}
		}
		var remaining dl.Concept = dl.Or{Operands: rest}
		if len(rest) == 1 {
			remaining = rest[0]
		}
		sequents = append(sequents, prove(assumed, assertion{goal.who, remaining})...)
	}
	if positive != nil {
		sequents = append(sequents, sequent{assume, assertion{goal.who, dl.And{Operands: positive}}})
	}
	return sequents
}

func needsAssumption(goal dl.Concept) bool { return slices.ContainsFunc(disjuncts(goal), is[dl.Not]) }

// sequents turns a query into sequents on fresh individuals.
func (l logic) sequents(query dl.Axiom) ([]sequent, *fault) {
	x, y := fresh(0), fresh(1)
	var sequents []sequent
	for _, part := range rewrite(query) {
		var assume []assertion
		var goal assertion
		switch a := part.(type) {
		case dl.SubClass:
			assume, goal = suppose(a.Sub), assertion{x, a.Super}
		case dl.Range:
			assume, goal = suppose(linkTo(a.Role, y)), assertion{y, a.Concept}
		case dl.SubRole:
			for i, r := range a.Chain {
				assume = append(assume, assertion{fresh(i), linkTo(r, fresh(i+1))})
			}
			goal = assertion{x, linkTo(a.Super, fresh(len(a.Chain)))}
		case dl.RoleConjunction:
			assume = mapped(a.Roles, func(r dl.Role) assertion { return assertion{x, linkTo(r, y)} })
			goal = assertion{x, linkTo(a.Super, y)}
		case dl.ProductInRole:
			assume, goal = []assertion{{x, a.From}, {y, a.To}}, assertion{x, linkTo(a.Role, y)}
		default:
			return nil, l.axiom(part)
		}
		sequents = append(sequents, prove(assume, goal)...)
	}
	return sequents, l.askable(sequents)
}

// askable checks that sequents are inside the logic.
func (l logic) askable(sequents []sequent) *fault {
	for _, t := range sequents {
		for _, c := range t.assume {
			if f := l.supposable(c.concept); f != nil {
				return f
			}
		}
		if f := l.concept(t.goal.concept, premise); f != nil {
			return f
		}
	}
	return nil
}

// supposable checks an assumption. A T around all of it may hold unions, as on the left of a default.
func (l logic) supposable(c dl.Concept) *fault {
	if is[dl.Typical](c) {
		return l.concept(c, premise)
	}
	return l.assumed(c)
}

// A membership is an assertion in symbols.
type membership struct{ who, class symbol }

// A question is what one program asks, over its own layer of the theory.
type question struct {
	*theory
	// assumed[k] and goals[k] are those of sequent k.
	assumed [][]membership
	goals   []membership
	// classesOf and membersOf say which memberships to show.
	classesOf, membersOf []symbol
	// everyone puts all individuals into the module.
	everyone bool
}

func (t *theory) ask(sequents []sequent) *question {
	q := &question{theory: t.layer()}
	for _, sequent := range sequents {
		var assumed []membership
		for _, c := range sequent.assume {
			who, class := q.individual(c.who), q.assumption(q.concept(c.concept))
			assumed = append(assumed, membership{who, class})
			if n := q.node(class); n.kind == kindTypical {
				assumed = append(assumed, membership{who, n.a}) // so that it picks a case of its own
			}
		}
		q.assumed = append(q.assumed, assumed)
		q.goals = append(q.goals, membership{q.individual(sequent.goal.who), q.premise(q.concept(sequent.goal.concept))})
	}
	return q
}

// seeds returns the symbols that the question starts from.
func (q *question) seeds() []symbol {
	seeds := slices.Clone(q.nominals)
	for _, m := range slices.Concat(q.assumed...) {
		seeds = append(seeds, m.who, m.class)
	}
	for _, goal := range q.goals {
		seeds = append(seeds, goal.who)
	}
	return seeds
}

func compareMemberships(a, b membership) int {
	return cmp.Or(cmp.Compare(a.who, b.who), cmp.Compare(a.class, b.class))
}
