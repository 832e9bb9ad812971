package expressive

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/budget"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Logic is the logic beyond EL as a [logic.Logic]. Its theories must be asked with the context of its budget.
type Logic struct {
	Budget *budget.Budget
	// Plain leaves every choice to clingo.
	Plain bool
}

// Concurrent implements [logic.Logic]. A theory learns as it answers, and its work must be the same on every run.
func (Logic) Concurrent() bool { return false }

// patience is how many conflicts the search for one type may meet before clingo takes it over. Starting clingo takes
// as long as some hundreds of them.
const patience = 200

// A Theory is a knowledge base as clauses, with all that the tableau has learnt about it.
type Theory struct {
	roles    *rbox
	automata *automata
	terms    []*termInfo
	shapes   map[shape]term

	atoms      []*atomInfo
	universals map[universalKey]atom
	// selves has the atoms of loops, and loops those of them that something calls for.
	selves, loops []atom
	disjointRoles []rolePair
	premises      []premise
	// source is the statement in hand.
	source *dl.Statement

	defaults   []logic.Default
	defaultsOf map[atom][]int32
	switches   map[[2]term]atom
	stated     map[[2]int]bool // defaults are a set

	individuals       []individual
	individualsByName map[dl.Name]individual
	prototypes        map[term]atom
	// everyone calls for all the individuals. It is none while there is a new one.
	everyone atom
	globals  map[dispute]bool
	world    *world

	assignment
	patience     int
	byRequest    map[string][]*node
	byType       map[string]*node
	valueAnswers map[string]bool
	// solvedAtoms is how many atoms there were when the last model was found. No node has a later one.
	solvedAtoms atom
	doubts      []*dl.Statement

	ctx    context.Context
	budget *budget.Budget
	// unspent is the work that the budget has not been told of. Once halted is set, every loop ends, and its result is void.
	unspent int
	halted  bool
}

// NewTheory implements [logic.Logic].
func (l Logic) NewTheory(ctx context.Context, statements []*dl.Statement) (logic.Theory, error) {
	t := &Theory{
		roles: newRBox(statements), shapes: make(map[shape]term, len(statements)), universals: map[universalKey]atom{},
		switches: map[[2]term]atom{}, stated: map[[2]int]bool{},
		individualsByName: map[dl.Name]individual{}, prototypes: map[term]atom{}, globals: map[dispute]bool{},
		byRequest: map[string][]*node{}, byType: map[string]*node{}, valueAnswers: map[string]bool{},
		patience: patience, ctx: ctx, budget: l.Budget,
	}
	if l.Plain {
		t.patience = -1
	}
	t.automata = newAutomata(t.roles, t.spend)
	t.doubts = slices.Concat(t.roles.outside, t.roles.irregular)
	t.intern(shape{kind: termTop})
	for range topAtom + 1 {
		t.newAtom(atomInfo{kind: atomImplier})
	}
	if slices.ContainsFunc(t.roles.inclusions, func(i [2]role) bool { return i[1] == bottomRole }) ||
		slices.ContainsFunc(t.roles.chains, func(c chain) bool { return t.roles.within(c.super, bottomRole) }) {
		t.add(nil, t.forAll(bottomRole, t.implier(bottomTerm)))
	}
	for i := 0; i < len(statements) && !t.halted; i++ {
		t.addStatement(statements[i])
	}
	return t.WithDefaults(t.defaults), ctx.Err()
}

// spend counts some work, and reports whether to go on.
func (t *Theory) spend(steps int) bool {
	const batch = 1 << 12
	t.unspent += steps
	if t.unspent >= batch {
		t.budget.Spend(t.unspent)
		t.unspent = 0
		t.halted = t.halted || t.ctx.Err() != nil
	}
	return !t.halted
}

// fail halts the tableau, unless the error is nil.
func (t *Theory) fail(err error) {
	if err == nil {
		return
	}
	t.halted = true
	if t.ctx.Err() == nil {
		t.budget.Fail(err)
	}
}

// Skipped implements [logic.Theory]. Nothing is skipped outright: see [Theory.Doubts] and [Outside].
func (*Theory) Skipped() []engine.Skip { return nil }

// Defaults implements [logic.Theory].
func (t *Theory) Defaults() []logic.Default { return t.defaults }

// DefaultsOf implements [logic.Theory].
func (t *Theory) DefaultsOf(antecedent logic.Atom) []int32 { return t.defaultsOf[antecedent] }

// ClassAtom implements [logic.Theory].
func (t *Theory) ClassAtom(name dl.Name) (logic.Atom, bool) {
	class, known := t.shapes[shape{kind: termClass, name: name}]
	if !known {
		return 0, false
	}
	return t.recogniser(class), true
}

// WithDefaults implements [logic.Theory].
func (t *Theory) WithDefaults(defaults []logic.Default) logic.Theory {
	t.defaults, t.defaultsOf = defaults, map[atom][]int32{}
	for i, d := range defaults {
		t.defaultsOf[d.If] = append(t.defaultsOf[d.If], int32(i))
	}
	return t
}

// WithEmpty implements [logic.Theory].
func (t *Theory) WithEmpty(antecedents ...logic.Atom) logic.Theory {
	for _, a := range antecedents {
		t.add([]atom{a})
	}
	return t
}

// Contradiction implements [logic.Theory].
func (t *Theory) Contradiction(ctx context.Context) (dl.Name, bool) {
	t.ctx = ctx
	if t.satisfy() != nil {
		return "", false
	}
	culprits, _ := justify.Minimal(t.individuals, func(some []individual) (bool, error) {
		var demands []atom
		for _, i := range some {
			demands = append(demands, t.exists(i))
		}
		root, _ := t.find(request{given: sortedSet(demands)})
		t.solvedAtoms = atom(len(t.atoms))
		return root == nil, nil
	})
	if len(culprits) == 0 {
		return "", true
	}
	return culprits[0].name, true
}

// A tester is a theory as a [logic.Tester].
type tester struct{ *Theory }

// NewTester implements [logic.Theory].
func (t *Theory) NewTester(ctx context.Context) logic.Tester {
	t.ctx = ctx
	return tester{t}
}

func (t tester) Satisfiable(subject logic.Atom, inForce func(int32) bool) bool {
	given := []atom{subject}
	for i := 0; inForce != nil && i < len(t.defaults); i++ {
		if inForce(int32(i)) {
			given = append(given, t.defaults[i].Then)
		}
	}
	return t.satisfy(given...) != nil
}

func (t tester) Antecedents(to []logic.Atom, subject logic.Atom) []logic.Atom {
	implied, _ := t.implied(subject, func(a atom) bool { return len(t.defaultsOf[a]) > 0 })
	return append(to, implied...)
}

// Fingerprint tells all atoms apart.
func (t tester) Fingerprint(subject logic.Atom) (depth int, key string) {
	implied, _ := t.implied(subject, func(a atom) bool { return t.atoms[a].kind == atomClass })
	return 1 + len(implied), keyOf([]atom{subject})
}

func (tester) Release() {}

// implied returns the wanted classes and recognisers that every instance of an atom is in, and whether it has any instance.
// Only those of one model are candidates, and each further model strikes out more (Glimm et al. 2012).
func (t *Theory) implied(subject atom, wanted func(atom) bool) (implied []atom, satisfiable bool) {
	model := t.satisfy(subject)
	if model == nil {
		return nil, false
	}
	t.restart([]atom{subject})
	t.force()
	var candidates []atom
	for _, a := range model.atoms {
		switch {
		case !wanted(a):
		case t.holds(a):
			implied = append(implied, a)
		default:
			candidates = append(candidates, a)
		}
	}
	for len(candidates) > 0 && !t.halted {
		candidate := candidates[0]
		candidates = candidates[1:]
		if other := t.satisfy(subject, t.denial(candidate)); other != nil {
			candidates = slices.DeleteFunc(candidates, func(a atom) bool { return !other.has(a) })
		} else {
			implied = append(implied, candidate)
			t.learn([]atom{subject}, candidate)
		}
	}
	return implied, true
}

// denial returns an atom that rules another out.
func (t *Theory) denial(of atom) atom {
	if t.atoms[of].denial == 0 {
		t.atoms[of].denial = t.newAtom(atomInfo{kind: atomImplier})
		t.add([]atom{t.atoms[of].denial, of})
	}
	return t.atoms[of].denial
}
