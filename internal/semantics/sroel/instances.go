package sroel

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// names returns the sorted names of one kind, whether the axioms use them or they are only declared.
func (r *reasoner) names(declared dl.Kind, used kind) []dl.Name {
	var names []dl.Name
	if r.kb.Vocabulary != nil {
		names = slices.Collect(r.kb.Vocabulary.Names(declared))
	}
	for _, n := range r.theory.nodes {
		if n.kind == used {
			names = append(names, n.name)
		}
	}
	return sortedSet(names)
}

// instances finds those of the positive conjuncts in one run, and tests each of them against the negated ones.
func (r *reasoner) instances(ctx context.Context, l logic, subject engine.Subject, context dl.Name, s setting) ([]dl.Name, error) {
	if context != "" {
		return nil, noContexts(subject.Pos)
	}
	concept := plain(subject.Concept)
	if f := l.askable(prove(nil, assertion{fresh(0), concept})); f != nil {
		return nil, f.diagnostic(subject.Pos)
	}
	if err := r.ready(ctx); err != nil {
		return nil, err
	}
	positive := slices.DeleteFunc(conjuncts(concept), needsAssumption)
	negated := slices.DeleteFunc(conjuncts(concept), func(c dl.Concept) bool { return !needsAssumption(c) })

	q := r.consistencyQuestion()
	for _, name := range r.names(dl.KindIndividual, kindNominal) {
		q.individual(name)
	}
	q.membersOf = []symbol{q.premise(q.concept(dl.And{Operands: positive}))}
	_, shown, err := r.consequences(ctx, q, s)
	if err != nil {
		return nil, err
	}
	var names []dl.Name
	for _, m := range shown {
		name := q.node(m.who).name
		if name == fresh(0) || isBlankNode(name) {
			continue
		}
		holds := true
		if len(negated) > 0 {
			holds, err = r.follows(ctx, prove(nil, assertion{name, dl.And{Operands: negated}}), s)
			if err != nil {
				return nil, err
			}
		}
		if holds {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names, nil
}
