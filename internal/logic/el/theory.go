package el

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Theory is a saturated knowledge base. It never changes, so any number of goroutines may ask it.
type Theory struct {
	*atoms
	*model

	// Defaults is in file order, without repetitions. It has no part in the saturation.
	Defaults []Default
	// Skipped lists the statements that are outside the logic.
	Skipped []engine.Skip
	// Loose lists the individuals that a range applies to only if some concept has an instance.
	Loose []LooseRange

	targets    []Inclusion        // from each ∃r.C on the right to C with the ranges of r
	defaultsOf graph.Lists[int32] // by If
	empty      []bool             // the atoms that imply ⊥ in one step
}

// New normalises and saturates the statements.
func New(ctx context.Context, statements []*dl.Statement) (*Theory, error) {
	n, err := normalize(ctx, statements)
	if err != nil {
		return nil, err
	}
	return n.theory(ctx)
}

func normalize(ctx context.Context, statements []*dl.Statement) (*normalizer, error) {
	n := newNormalizer(len(statements))
	for i, statement := range statements {
		if i%4096 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		n.add(statement)
	}
	return n, nil
}

func (n *normalizer) theory(ctx context.Context) (*Theory, error) {
	if _, used := n.roles.ids[dl.OWLBottomRole]; used {
		n.imply(dl.Some{Role: dl.Role{Name: dl.OWLBottomRole}, Filler: dl.Top{}}, dl.Bottom{})
	}
	n.roles.close(n.ranges)
	t := &Theory{atoms: n.atoms, Skipped: n.skipped, targets: n.targets()}
	n.applyAssertedRanges()
	for again := true; again; again = t.applyDerivedRanges() {
		var err error
		if t.model, err = saturate(ctx, n.atoms, t.targets); err != nil {
			return nil, err
		}
	}
	t.empty = make([]bool, len(n.nodes))
	t = t.WithEmpty(Bottom).WithDefaults(n.defaults)
	t.Loose = t.looseRanges()
	return t, t.checkChainRanges(ctx, n)
}

// WithDefaults returns the theory with other defaults over the same atoms.
func (t *Theory) WithDefaults(defaults []Default) *Theory {
	next := *t
	next.Defaults = defaults
	next.defaultsOf = graph.NewLists(len(t.nodes), func(yield func(Atom, int32)) {
		for i := range defaults {
			yield(defaults[i].If, int32(i))
		}
	})
	return &next
}

// WithEmpty returns the theory with A ⊑ ⊥ for each of the atoms. Nothing else
// follows from ⊥, so the saturation is shared, and only emptiness is passed back:
//
//	E leads to X   X is empty
//	─────────────────────────
//	       E is empty
func (t *Theory) WithEmpty(atoms ...Atom) *Theory {
	next := *t
	next.empty = slices.Clone(t.empty)
	for _, atom := range atoms {
		next.empty[atom] = true
	}
	var emptied []*successor
	for _, s := range t.successors {
		if next.anyEmpty(s.atoms) {
			emptied = append(emptied, s)
		}
	}
	if emptied == nil {
		return &next
	}
	into := graph.NewLists(len(t.successors), func(yield func(int32, Atom)) {
		for _, target := range t.targets {
			yield(t.edges[target.Sub].to.id, target.Sub)
		}
	})
	for i := 0; i < len(emptied); i++ {
		for _, atom := range into.Of(emptied[i].id) {
			if !next.empty[atom] {
				next.empty[atom] = true
				emptied = append(emptied, t.owners[atom]...)
			}
		}
	}
	return &next
}

func (t *Theory) anyEmpty(atoms []Atom) bool {
	return slices.ContainsFunc(atoms, func(atom Atom) bool { return t.empty[atom] })
}

// Size returns the number of atoms.
func (t *Theory) Size() int { return len(t.nodes) }

// DefaultsOf returns the places in Defaults of those whose If is the atom.
func (t *Theory) DefaultsOf(atom Atom) []int32 { return t.defaultsOf.Of(int32(atom)) }

// Contradiction reports whether the theory has no model, and if so names an
// individual that cannot exist, or none if nothing at all can.
func (t *Theory) Contradiction() (individual dl.Name, found bool) {
	e := t.NewElement()
	defer e.Release()
	if !e.Reset() {
		return "", true
	}
	for _, s := range t.successors {
		if own := t.nodes[s.atoms[min(1, len(s.atoms)-1)]]; own.kind == kindNominal && t.anyEmpty(s.atoms) {
			return t.names[own.a], true
		}
	}
	return "", false
}

// An Element is the least element that has some atoms. It serves one goroutine.
type Element struct {
	theory  *Theory
	closure *closure
}

// NewElement borrows an element, which must be reset before use and released after.
func (t *Theory) NewElement() Element { return Element{t, t.borrow()} }

// Release ends the use of the element.
func (e Element) Release() { e.theory.release(e.closure) }

// Reset starts again with the given atoms, and reports whether they are consistent.
func (e Element) Reset(atoms ...Atom) bool {
	e.closure.restart(atoms...)
	return !e.theory.anyEmpty(e.closure.atoms)
}

// Assume gives a consistent element more atoms, and reports whether it still is consistent.
func (e Element) Assume(atoms ...Atom) bool {
	size := len(e.closure.atoms)
	e.closure.add(atoms...)
	return !e.theory.anyEmpty(e.closure.atoms[size:])
}

// Has reports whether the element has an atom.
func (e Element) Has(atom Atom) bool { return e.closure.has(atom) }

// Atoms returns the element's atoms in the order derived. The list holds until the element changes.
func (e Element) Atoms() []Atom { return e.closure.atoms }

// Undo goes back to when the element had the given number of atoms.
func (e Element) Undo(size int) { e.closure.truncate(size) }
