package el

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Theory is a saturated knowledge base. It never changes, so any number of goroutines may ask it.
type Theory struct {
	*atoms
	*model

	defaults []logic.Default // these have no part in the saturation
	skipped  []engine.Skip
	// Loose lists the individuals that a range applies to only if some concept has an instance.
	Loose []LooseRange

	targets    []Inclusion        // from each ∃r.C on the right to C with the ranges of r
	defaultsOf graph.Lists[int32] // by If
	empty      []bool             // the atoms that imply ⊥ in one step
}

// Logic is EL as a [logic.Logic].
type Logic struct{}

// NewTheory implements [logic.Logic].
func (Logic) NewTheory(ctx context.Context, statements []*dl.Statement) (logic.Theory, error) {
	return New(ctx, statements)
}

// Accepts implements [logic.Logic].
func (Logic) Accepts(statement *dl.Statement) bool { return Accepts(statement) }

// Concurrent implements [logic.Logic].
func (Logic) Concurrent() bool { return true }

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
	for batch := range slices.Chunk(statements, 32) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		n.prefetch(batch)
		for _, statement := range batch {
			n.add(statement)
		}
	}
	return n, nil
}

func (n *normalizer) theory(ctx context.Context) (*Theory, error) {
	if _, used := n.roles.ids[dl.OWLBottomRole]; used {
		n.imply(dl.Some{Role: dl.Role{Name: dl.OWLBottomRole}, Filler: dl.Top{}}, dl.Bottom{})
	}
	n.closeRoles()
	t := &Theory{atoms: n.atoms, skipped: n.skipped, targets: n.targets()}
	n.applyAssertedRanges()
	for again := true; again; again = t.applyDerivedRanges() {
		var err error
		if t.model, err = saturate(ctx, n.atoms, t.targets); err != nil {
			return nil, err
		}
	}
	t.empty = make([]bool, len(n.nodes))
	t = t.withEmpty(Bottom).withDefaults(n.defaults)
	t.Loose = t.looseRanges()
	return t, t.checkChainRanges(ctx, n)
}

// WithDefaults implements [logic.Theory].
func (t *Theory) WithDefaults(defaults []logic.Default) logic.Theory { return t.withDefaults(defaults) }

func (t *Theory) withDefaults(defaults []logic.Default) *Theory {
	next := *t
	next.defaults = defaults
	next.defaultsOf = graph.NewLists(len(t.nodes), func(yield func(Atom, int32)) {
		for i := range defaults {
			yield(defaults[i].If, int32(i))
		}
	})
	return &next
}

// WithEmpty implements [logic.Theory]. The receiver stays as it is.
func (t *Theory) WithEmpty(antecedents ...Atom) logic.Theory { return t.withEmpty(antecedents...) }

// withEmpty returns the theory with A ⊑ ⊥ for each of the atoms. Nothing else
// follows from ⊥, so the saturation is shared, and only emptiness is passed back:
//
//	E leads to X   X is empty
//	─────────────────────────
//	       E is empty
func (t *Theory) withEmpty(atoms ...Atom) *Theory {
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
				emptied = append(emptied, t.edges[atom].owners...)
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

// Skipped implements [logic.Theory].
func (t *Theory) Skipped() []engine.Skip { return t.skipped }

// Defaults implements [logic.Theory].
func (t *Theory) Defaults() []logic.Default { return t.defaults }

// ClassAtom implements [logic.Theory].
func (t *Theory) ClassAtom(name dl.Name) (Atom, bool) {
	return t.classes.find(name)
}

// DefaultsOf implements [logic.Theory].
func (t *Theory) DefaultsOf(atom Atom) []int32 { return t.defaultsOf.Of(int32(atom)) }

// Contradiction implements [logic.Theory].
func (t *Theory) Contradiction(context.Context) (individual dl.Name, found bool) {
	e := t.NewElement()
	defer e.Release()
	if !e.Reset() {
		return "", true
	}
	for _, s := range t.successors {
		if own := t.nodes[s.atoms[min(1, len(s.atoms)-1)]]; own.kind == kindNominal && t.anyEmpty(s.atoms) {
			return t.individuals.at(own.a), true
		}
	}
	return "", false
}

// EmptyConcepts returns the concepts that have an atom and no instances, and that could be the antecedent of a default.
func (t *Theory) EmptyConcepts() (empty []dl.Concept) {
	e := t.NewElement()
	defer e.Release()
	for atom := Top + 1; int(atom) < t.Size(); atom++ {
		if e.Reset(atom) {
			continue
		}
		if concept := t.Concept(atom); offLeft(concept) == "" && offSubject(concept) == "" {
			empty = append(empty, concept)
		}
	}
	return empty
}
