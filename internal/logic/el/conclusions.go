package el

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/problem/horn"
)

// Conclusions implements [logic.Theory], with the classes, existentials and negations that the theory has atoms for.
func (t *Theory) Conclusions(ctx context.Context, subject dl.Concept) (strict []dl.Concept, open []logic.Conclusion, construct string) {
	if construct := offSubject(subject); construct != "" {
		return nil, nil, construct
	}
	b := t.newBuilder(ctx)
	defer t.release(b.possible)
	if !b.startFrom(b.describe(subject)) {
		return nil, nil, ""
	}
	for _, atom := range b.possible.atoms {
		if t.nodes[atom].kind == kindClass || t.isRestriction(atom) {
			strict = append(strict, t.Concept(atom))
		}
	}
	b.reachDefaults()
	open, _ = b.openConclusions(t.conclusionOf)
	return strict, open, ""
}

func (t *Theory) isRestriction(atom Atom) bool {
	kind := t.nodes[atom].kind
	return kind == kindRightSome || kind == kindRightNot
}

// openConclusions returns those of the atoms that only the defaults which have been reached can give, and their variables.
func (b *builder) openConclusions(conclusionOf func(Atom) *logic.Conclusion) ([]logic.Conclusion, []horn.Var) {
	uncertain := b.possible.atoms[b.certain:]
	if len(uncertain) == 0 {
		return nil, nil
	}
	stated := make([]bool, len(b.possible.atoms)+1) // by place
	for _, reached := range b.problem.Defaults {
		d := &b.defaults[reached.Index]
		if int(b.possible.places[d.If]) > b.certain {
			continue
		}
		atom := d.Then
		for ; b.nodes[atom].kind == kindRightAnd; atom = Atom(b.nodes[atom].a) {
			stated[b.possible.places[b.nodes[atom].b]] = true
		}
		stated[b.possible.places[atom]] = true
	}
	open, vars := make([]logic.Conclusion, 0, len(uncertain)), make([]horn.Var, 0, len(uncertain))
	for _, atom := range uncertain {
		if b.nodes[atom].kind != kindClass && !b.isRestriction(atom) {
			continue
		}
		if c := conclusionOf(atom); c.Claim != nil {
			open = append(open, logic.Conclusion{Concept: c.Concept, Claim: c.Claim, Stated: stated[b.possible.places[atom]]})
			vars = append(vars, b.variable(atom))
		}
	}
	return open, vars
}

// conclusionOf gives no claim to the rare negation that cannot be asked about, such as ¬∃r.(A ⊓ {a}).
func (t *Theory) conclusionOf(atom Atom) *logic.Conclusion {
	concept := t.Concept(atom)
	claim, _ := claimOf(concept)
	if firstOff(claim, func(o logic.Counterexample) string { return offSubject(o.Has) }) != "" {
		return &logic.Conclusion{Concept: concept}
	}
	return &logic.Conclusion{Concept: concept, Claim: append(logic.Claim{}, claim...)}
}

// A Concluder does for many classes what [Theory.Conclusions] and [Theory.Problem] do for one. It finds the atoms of a
// class once for both, and all classes share the concept of an atom. It is safe for concurrent use.
type Concluder struct {
	theory *Theory
	// conclusions and restrictions are by atom, and filled as they are needed.
	conclusions  []atomic.Pointer[logic.Conclusion]
	restrictions func() []atomic.Pointer[dl.Concept]
}

// NewConcluder returns one that has met no class yet.
func (t *Theory) NewConcluder() *Concluder {
	restrictions := sync.OnceValue(func() []atomic.Pointer[dl.Concept] { return make([]atomic.Pointer[dl.Concept], t.Size()) })
	return &Concluder{t, make([]atomic.Pointer[logic.Conclusion], t.Size()), restrictions}
}

// Restrictions returns those that every instance of a satisfiable class, or of ⊤, is seen to have.
func (c *Concluder) Restrictions(class dl.Concept) []dl.Concept {
	t, slots := c.theory, c.restrictions()
	e := t.NewElement()
	defer e.Release()
	e.Reset((&scope{Theory: t}).describe(class).atoms...)
	found := make([]dl.Concept, 0, 64)
	for _, atom := range e.Atoms() {
		if t.isRestriction(atom) {
			found = append(found, *remembered(&slots[atom], func() *dl.Concept { return new(t.Concept(atom)) }))
		}
	}
	return append([]dl.Concept(nil), found...)
}

// A ClassProblem is the typical problem of a class, with a claim for each of its open conclusions.
type ClassProblem struct {
	*problem.Problem
	Open []logic.Conclusion
	// Vars has the variable of each conclusion's atom.
	Vars []horn.Var
	// Reached is how many of the defaults can apply. Those after them need what a claim supposes.
	Reached int
}

// Open returns the problem of a satisfiable class, or of ⊤. If that has no open conclusions, it is the zero value.
func (c *Concluder) Open(ctx context.Context, class dl.Concept) (p ClassProblem, err error) {
	b := c.theory.newBuilder(ctx)
	defer c.theory.release(b.possible)
	subject := b.describe(class)
	b.startFrom(subject)
	b.reachDefaults()
	p.Reached = len(b.problem.Defaults)
	p.Open, p.Vars = b.openConclusions(func(atom Atom) *logic.Conclusion {
		return remembered(&c.conclusions[atom], func() *logic.Conclusion { return b.conclusionOf(atom) })
	})
	if len(p.Open) == 0 {
		return ClassProblem{}, b.err
	}
	claims := make([]logic.Claim, len(p.Open))
	for i := range p.Open {
		claims[i] = p.Open[i].Claim
	}
	p.Problem, err = b.finish(subject, claims, true)
	return p, err
}

// remembered fills a slot on first use. Goroutines that race for it make equal values.
func remembered[T any](slot *atomic.Pointer[T], compute func() *T) *T {
	value := slot.Load()
	if value == nil {
		value = compute()
		slot.Store(value)
	}
	return value
}
