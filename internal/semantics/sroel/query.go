package sroel

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/multipref/multipref/dl"
)

// A claim says that an individual is an instance of a concept.
type claim struct {
	who     dl.Name
	concept dl.Concept
}

// A trial asks whether a goal follows from some assumptions. A query is
// entailed when the goal of each of its trials does.
type trial struct {
	assume []claim
	goal   claim
}

// freshPrefix starts the names of made-up individuals. No IRI or blank node has a space.
const freshPrefix = "fresh "

func fresh(i int) dl.Name { return dl.Name(freshPrefix + strconv.Itoa(i+1)) }

// suppose makes up an instance of all the given concepts.
func suppose(concepts ...dl.Concept) []claim {
	return mapped(concepts, func(c dl.Concept) claim { return claim{fresh(0), c} })
}

// refute returns the trial of whether assumptions contradict the knowledge base.
func refute(assume []claim) []trial { return []trial{{assume, claim{fresh(0), dl.Bottom{}}}} }

// prove returns the trials of a goal. To prove ¬C ⊔ D it assumes C and proves D,
// so that a plain ¬C is decided by contradiction.
func prove(assume []claim, goal claim) []trial {
	var trials []trial
	var positive []dl.Concept
	for _, c := range conjuncts(goal.concept) {
		if !needsAssumption(c) {
			positive = append(positive, c)
			continue
		}
		assumed, rest := slices.Clone(assume), []dl.Concept{}
		for _, d := range disjuncts(c) {
			if not, ok := d.(dl.Not); ok {
				assumed = append(assumed, claim{goal.who, not.Of})
			} else {
				rest = append(rest, d)
			}
		}
		var remaining dl.Concept = dl.Or{Operands: rest}
		if len(rest) == 1 {
			remaining = rest[0]
		}
		trials = append(trials, prove(assumed, claim{goal.who, remaining})...)
	}
	if positive != nil {
		trials = append(trials, trial{assume, claim{goal.who, dl.And{Operands: positive}}})
	}
	return trials
}

func needsAssumption(goal dl.Concept) bool { return slices.ContainsFunc(disjuncts(goal), is[dl.Not]) }

// trials turns a query into trials on made-up individuals.
func (l logic) trials(query dl.Axiom) ([]trial, *fault) {
	x, y := fresh(0), fresh(1)
	var trials []trial
	for _, part := range rewrite(query) {
		var assume []claim
		var goal claim
		switch a := part.(type) {
		case dl.SubClass:
			assume, goal = suppose(a.Sub), claim{x, a.Super}
		case dl.Range:
			assume, goal = suppose(linkTo(a.Role, y)), claim{y, a.Concept}
		case dl.SubRole:
			for i, r := range a.Chain {
				assume = append(assume, claim{fresh(i), linkTo(r, fresh(i+1))})
			}
			goal = claim{x, linkTo(a.Super, fresh(len(a.Chain)))}
		case dl.RoleConjunction:
			assume = mapped(a.Roles, func(r dl.Role) claim { return claim{x, linkTo(r, y)} })
			goal = claim{x, linkTo(a.Super, y)}
		case dl.ProductInRole:
			assume, goal = []claim{{x, a.From}, {y, a.To}}, claim{x, linkTo(a.Role, y)}
		default:
			return nil, l.axiom(part)
		}
		trials = append(trials, prove(assume, goal)...)
	}
	return trials, l.askable(trials)
}

// askable checks that trials are inside the logic.
func (l logic) askable(trials []trial) *fault {
	for _, t := range trials {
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

// A membership is a claim in symbols.
type membership struct{ who, class symbol }

// A question is what one program asks, over its own layer of the theory.
type question struct {
	*theory
	// assumed[k] and goals[k] are those of trial k.
	assumed [][]membership
	goals   []membership
	// classesOf and membersOf say which memberships to show.
	classesOf, membersOf []symbol
	// everyone puts all individuals into the module.
	everyone bool
}

func (t *theory) ask(trials []trial) *question {
	q := &question{theory: t.layer()}
	for _, trial := range trials {
		var assumed []membership
		for _, c := range trial.assume {
			who, class := q.individual(c.who), q.assumption(q.concept(c.concept))
			assumed = append(assumed, membership{who, class})
			if n := q.node(class); n.kind == kindTypical {
				assumed = append(assumed, membership{who, n.a}) // so that it picks a case of its own
			}
		}
		q.assumed = append(q.assumed, assumed)
		q.goals = append(q.goals, membership{q.individual(trial.goal.who), q.premise(q.concept(trial.goal.concept))})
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
