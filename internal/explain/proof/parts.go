package proof

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/logic"
)

// A Part is one of the inclusions that a strict axiom can be split into. It says that one of the axiom's
// concepts is in a conjunct of another or, in a disjointness, outside another.
type Part struct {
	Statement *dl.Statement
	// From and To are places among the axiom's concepts, and Conjunct one among the conjuncts of the latter.
	From, To, Conjunct int
}

// Concepts returns those of an axiom that can be split, and nil for any other.
func Concepts(axiom dl.Axiom) []dl.Concept {
	switch a := axiom.(type) {
	case dl.SubClass:
		return []dl.Concept{a.Sub, a.Super}
	case dl.ClassAssertion:
		return []dl.Concept{dl.Nominal{Individual: a.Individual}, a.Concept}
	case dl.Equivalent:
		return a.Concepts
	case dl.Disjoint:
		return a.Concepts
	}
	return nil
}

// Inclusion returns what the part says.
func (p Part) Inclusion() dl.SubClass {
	concepts := Concepts(p.Statement.Axiom)
	if _, disjoint := p.Statement.Axiom.(dl.Disjoint); disjoint {
		return dl.SubClass{Sub: concepts[p.To], Super: dl.Not{Of: concepts[p.From]}}
	}
	return dl.SubClass{Sub: concepts[p.From], Super: logic.Conjuncts(concepts[p.To])[p.Conjunct]}
}

// maxMembers is the longest equivalence or disjointness that is split, since its parts are quadratic in number.
const maxMembers = 100

func partsOf(statement *dl.Statement) (parts []Part) {
	concepts := Concepts(statement.Axiom)
	if len(concepts) > maxMembers {
		return nil
	}
	_, equivalent := statement.Axiom.(dl.Equivalent)
	_, disjoint := statement.Axiom.(dl.Disjoint)
	for from := range concepts {
		for to, concept := range concepts {
			if to == from || to < from && !equivalent {
				continue
			}
			conjuncts := len(logic.Conjuncts(concept))
			if disjoint {
				conjuncts = 1
			}
			for conjunct := range conjuncts {
				parts = append(parts, Part{statement, from, to, conjunct})
			}
		}
	}
	return parts
}

// UsedParts splits the statements of a support, and returns a minimal set of their parts with which it still proves its task.
// This is a shallow form of the laconic justifications of Horridge, Parsia and Sattler (2008).
// Statements of a single part are left whole, and so are all if the logic cannot confirm the task.
func UsedParts(ctx context.Context, l logic.Logic, task Task, support Support) ([]Part, error) {
	var whole []*dl.Statement
	var parts []Part
	for _, statement := range support.Strict {
		split := partsOf(statement)
		if len(split) > 1 {
			parts = append(parts, split...)
		} else {
			whole = append(whole, statement)
		}
	}
	if len(parts) == 0 {
		return nil, nil
	}
	for _, empty := range support.Empty {
		whole = append(whole, lemma(empty))
	}
	suffice := func(some []Part) (bool, error) {
		statements := slices.Clone(whole)
		for _, part := range some {
			statements = append(statements, &dl.Statement{Axiom: part.Inclusion()})
		}
		return task.holds(ctx, l, statements)
	}
	enough, err := suffice(parts)
	if err != nil || !enough {
		return nil, err
	}
	return justify.Minimal(parts, suffice)
}
