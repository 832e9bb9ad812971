package expressive

import (
	"context"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Classify implements [logic.Theory]. It finds the superclasses of each class, and has package el arrange those.
func (t *Theory) Classify(ctx context.Context, classes []dl.Name, advance func(int)) (engine.Taxonomy, error) {
	t.ctx = ctx
	atoms := make([]atom, len(classes))
	wanted := map[atom]bool{}
	for i, name := range classes {
		atoms[i] = t.recogniser(t.term(dl.Class{Name: name}))
		wanted[atoms[i]] = true
	}
	var found []*dl.Statement
	addSupers := func(sub dl.Concept, a atom) {
		supers, satisfiable := t.implied(a, func(a atom) bool { return wanted[a] })
		var all dl.And
		for _, super := range supers {
			all.Operands = append(all.Operands, t.atoms[super].concept)
		}
		if !satisfiable {
			all.Operands = []dl.Concept{dl.Bottom{}}
		}
		found = append(found, &dl.Statement{Axiom: dl.SubClass{Sub: sub, Super: all}})
	}
	addSupers(dl.Top{}, topAtom)
	for i := 0; i < len(classes) && !t.halted; i++ {
		addSupers(dl.Class{Name: classes[i]}, atoms[i])
		advance(1)
	}
	hierarchy, err := el.New(ctx, found)
	if err != nil {
		return engine.Taxonomy{}, err
	}
	return hierarchy.Classify(ctx, classes, func(int) {})
}
