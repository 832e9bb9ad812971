package el

import (
	"context"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
)

// Conclusions implements [logic.Theory], with the classes, existentials and negations that the theory has atoms for.
func (t *Theory) Conclusions(ctx context.Context, subject dl.Concept) (strict []dl.Concept, open []logic.Conclusion, construct string) {
	if construct := offSubject(subject); construct != "" {
		return nil, nil, construct
	}
	b := builder{scope: scope{Theory: t, ctx: ctx}, problem: &problem.Problem{}, possible: t.borrow()}
	defer t.release(b.possible)
	if !b.startFrom(b.describe(subject)) {
		return nil, nil, ""
	}
	b.reachDefaults()
	stated := map[Atom]bool{}
	for _, d := range b.problem.Defaults {
		if atom := t.defaults[d.Index].Then; b.possible.places[t.defaults[d.Index].If] <= int32(b.certain) {
			for ; t.nodes[atom].kind == kindRightAnd; atom = Atom(t.nodes[atom].a) {
				stated[Atom(t.nodes[atom].b)] = true
			}
			stated[atom] = true
		}
	}
	for i, atom := range b.possible.atoms {
		if kind := t.nodes[atom].kind; kind != kindClass && kind != kindRightSome && kind != kindRightNot {
			continue
		}
		concept := t.Concept(atom)
		if i < b.certain {
			strict = append(strict, concept)
			continue
		}
		if claim, _ := claimOf(concept); !supposesOutside(claim) {
			open = append(open, logic.Conclusion{Concept: concept, Claim: claim, Stated: stated[atom]})
		}
	}
	return strict, open, ""
}

// supposesOutside is true of the rare negation that cannot be asked about, such as ¬∃r.(A ⊓ {a}).
func supposesOutside(c logic.Claim) bool {
	return firstOff(c, func(o logic.Counterexample) string { return offSubject(o.Has) }) != ""
}
