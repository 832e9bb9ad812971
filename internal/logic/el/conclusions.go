package el

import (
	"context"

	"github.com/multipref/multipref/dl"
)

// A Conclusion is something that the typical instances of a subject may turn out to be.
type Conclusion struct {
	Concept dl.Concept
	Claim   Claim
	// Stated is set if a default that the subject strictly falls under says so itself.
	Stated bool
}

// Conclusions returns the classes, existentials and negations that every
// instance of a subject has, and those that some choice of defaults would add.
// It names the construct if the subject is outside the logic.
func (t *Theory) Conclusions(ctx context.Context, subject dl.Concept) (strict []dl.Concept, open []Conclusion, construct string) {
	if construct := offSubject(subject); construct != "" {
		return nil, nil, construct
	}
	b := builder{scope: scope{Theory: t, ctx: ctx}, problem: &Problem{}, possible: t.borrow()}
	defer t.release(b.possible)
	if !b.startFrom(b.describe(subject)) {
		return nil, nil, ""
	}
	b.reachDefaults()
	stated := map[Atom]bool{}
	for _, d := range b.problem.Defaults {
		if atom := t.Defaults[d.Index].Then; b.possible.places[t.Defaults[d.Index].If] <= int32(b.certain) {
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
		if claim, _ := claimOf(concept); !claim.supposesOutside() {
			open = append(open, Conclusion{concept, claim, stated[atom]})
		}
	}
	return strict, open, ""
}

// supposesOutside is true of the rare negation that cannot be asked about, such as ¬∃r.(A ⊓ {a}).
func (c Claim) supposesOutside() bool {
	return firstOff(c, func(o Objection) string { return offSubject(o.Has) }) != ""
}
