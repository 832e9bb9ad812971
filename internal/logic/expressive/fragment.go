package expressive

import (
	"cmp"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/datatype"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// This file says what is inside the logic: what the tableau decides on every input. It also uses much of the rest as
// far as it can, and leaves it to the audit to say where that was not far enough.

// maxCount is the greatest number in a count. Successors are merged one by one.
const maxCount = 10_000

// A polarity says whether an axiom puts elements into a concept, or tests them for it.
type polarity uint8

const (
	asserted polarity = 1 << iota
	tested
	bothWays = asserted | tested
	// asked is that of a question, which may enumerate individuals anywhere.
	asked polarity = 0
)

func (p polarity) flipped() polarity { return p&asserted<<1 | p&tested>>1 }

// A use is a concept as an axiom has it.
type use struct {
	concept dl.Concept
	polarity
}

// walk visits a concept and all that are inside it. A nominal is passed over as the whole filler of an ∃.
func walk(concept dl.Concept, p polarity, visit func(dl.Concept, polarity)) {
	visit(concept, p)
	switch c := concept.(type) {
	case dl.And:
		for _, operand := range c.Operands {
			walk(operand, p, visit)
		}
	case dl.Or:
		for _, operand := range c.Operands {
			walk(operand, p, visit)
		}
	case dl.Not:
		walk(c.Of, p.flipped(), visit)
	case dl.Some:
		if _, value := c.Filler.(dl.Nominal); !value {
			walk(c.Filler, p, visit)
		}
	case dl.Only:
		walk(c.Filler, p, visit)
	case dl.AtLeast:
		if _, value := c.Filler.(dl.Nominal); !value || c.N > 1 {
			walk(c.Filler, p, visit)
		}
	case dl.AtMost:
		walk(c.Filler, p.flipped(), visit)
	}
}

// outside names the first construct of a concept that is outside the logic whatever the role axioms are, or returns "".
func outside(concept dl.Concept, p polarity) (construct string) {
	walk(concept, p, func(part dl.Concept, p polarity) { construct = cmp.Or(construct, outsideNode(part, p)) })
	return construct
}

func outsideNode(concept dl.Concept, p polarity) string {
	switch c := concept.(type) {
	case dl.Class, dl.Top, dl.Bottom, dl.And, dl.Or, dl.Not:
		return ""
	case dl.Nominal:
		if p&asserted != 0 {
			return "enumerations"
		}
		return ""
	case dl.Some:
		return logic.UnsupportedRole(c.Role)
	case dl.Only:
		return logic.UnsupportedRole(c.Role)
	case dl.AtLeast:
		return cmp.Or(logic.UnsupportedRole(c.Role), outsideCount(c.N))
	case dl.AtMost:
		return cmp.Or(logic.UnsupportedRole(c.Role), outsideCount(c.N))
	case dl.DataRestriction:
		return outsideData(c)
	}
	return logic.UnsupportedConcept(concept)
}

func outsideCount(n int) string {
	if n >= maxCount {
		return "counts of 10,000 or more"
	}
	return ""
}

func outsideData(c dl.DataRestriction) string {
	if _, known := datatype.Compile(c.Range); !known || c.Property == datatype.TopProperty {
		return "datatypes and facets other than numbers with bounds, strings and truth values"
	}
	return outsideCount(c.N)
}

// subjectUses returns the uses in what is said of one chosen element, which may be an individual.
func subjectUses(subject dl.Concept, p polarity) (uses []use) {
	for _, conjunct := range logic.Conjuncts(subject) {
		if _, individual := conjunct.(dl.Nominal); !individual {
			uses = append(uses, use{conjunct, p})
		}
	}
	return uses
}

// usesOf returns the concepts of a statement, or names the kind of axiom if that is outside the logic.
func usesOf(statement *dl.Statement) (uses []use, construct string) {
	if statement.Defeasible {
		inclusions, construct := logic.DefaultInclusions(statement.Axiom)
		for _, inclusion := range inclusions {
			uses = append(append(uses, subjectUses(inclusion.Sub, bothWays)...), use{inclusion.Super, asserted})
		}
		return uses, construct
	}
	switch a := statement.Axiom.(type) {
	case dl.Disjoint:
		for _, concept := range a.Concepts {
			uses = append(uses, use{concept, tested})
		}
		return uses, ""
	case dl.Same, dl.Different, dl.SubDataProperty:
		return nil, ""
	case dl.SubRole:
		if a.Super.Name == dl.OWLTopRole {
			return nil, ""
		}
	}
	inclusions, ok := logic.Inclusions(statement.Axiom)
	if !ok {
		return nil, logic.KindOf(statement.Axiom)
	}
	for _, inclusion := range inclusions {
		if !isReflexivity(inclusion) && !isEquality(inclusion) {
			uses = append(uses, use{inclusion.Sub, tested}, use{inclusion.Super, asserted})
		}
	}
	return uses, ""
}

func isReflexivity(inclusion dl.SubClass) bool {
	_, everything := inclusion.Sub.(dl.Top)
	self, loops := inclusion.Super.(dl.Self)
	return everything && loops && self.Role.In == nil
}

func isEquality(inclusion dl.SubClass) bool {
	_, first := inclusion.Sub.(dl.Nominal)
	_, second := inclusion.Super.(dl.Nominal)
	return first && second
}

func firstOutside(uses []use) (construct string) {
	for _, u := range uses {
		construct = cmp.Or(construct, outside(u.concept, u.polarity))
	}
	return construct
}

// Accepts reports whether a statement is inside the logic, unless the role axioms beside it put it outside.
func Accepts(statement *dl.Statement) bool {
	uses, construct := usesOf(statement)
	return cmp.Or(construct, firstOutside(uses)) == ""
}

// Accepts implements [logic.Logic].
func (Logic) Accepts(statement *dl.Statement) bool { return Accepts(statement) }

// Questions implements [logic.Logic].
func (Logic) Questions(axiom dl.Axiom) (questions []logic.Question, construct string) {
	if a, ok := axiom.(dl.SubDataProperty); ok {
		marked := dl.DataOneOf{Values: []dl.Literal{{Text: string(logic.Witness().Name)}}}
		axiom = dl.SubClass{Sub: dl.DataRestriction{Property: a.Sub, N: 1, Range: marked}, Super: dl.DataRestriction{Property: a.Super, N: 1, Range: marked}}
	}
	inclusions, ok := logic.Inclusions(axiom)
	if !ok {
		return nil, logic.KindOf(axiom)
	}
	for _, inclusion := range inclusions {
		question := logic.Question{Subject: inclusion.Sub, Claims: make([]logic.Claim, 1)}
		if typical, ok := inclusion.Sub.(dl.Typical); ok {
			question.Subject, question.Typical = typical.Of, true
		}
		for _, conjunct := range logic.Conjuncts(inclusion.Super) {
			question.Claims[0] = append(question.Claims[0], logic.ClaimOf(conjunct)...)
		}
		questions = append(questions, question)
		if !isReflexivity(inclusion) {
			construct = cmp.Or(construct, outside(question.Subject, asked), outside(inclusion.Super, asked))
		}
	}
	return questions, construct
}

// Outside returns those of the statements that EL skips which are outside this logic too. It reads the role axioms among all.
func Outside(all []*dl.Statement, skippedByEL []engine.Skip) (skipped []engine.Skip) {
	roles := newRBox(all)
	inverted := invertedRoles(roles, skippedByEL)
	for _, skip := range skippedByEL {
		uses, construct := usesOf(skip.Statement)
		construct = cmp.Or(construct, firstOutside(uses))
		byItself := construct != ""
		for _, u := range uses {
			walk(u.concept, u.polarity, func(concept dl.Concept, p polarity) {
				if r, limits := limitedRole(concept, p); limits {
					construct = cmp.Or(construct, outsideLimit(roles, roles.of(r), inverted))
				}
			})
		}
		switch {
		case construct != "" && !byItself:
			advice := "to count its links, make the role simple, and leave out its inverses"
			skipped = append(skipped, engine.Skip{Statement: skip.Statement, Construct: construct, Partly: true, Advice: advice})
		case construct != "":
			skipped = append(skipped, engine.Skip{Statement: skip.Statement, Construct: construct, Partly: true})
		case slices.Contains(roles.irregular, skip.Statement):
			skipped = append(skipped, engine.Skip{Statement: skip.Statement, Construct: "role chains that are not regular", Partly: true, Advice: skip.Advice})
		}
	}
	return skipped
}

// limitedRole returns the role of a concept that can put an upper bound, other than 0, on the number of successors.
func limitedRole(concept dl.Concept, p polarity) (dl.Role, bool) {
	switch c := concept.(type) {
	case dl.AtMost:
		return c.Role, c.N > 0 && p&asserted != 0
	case dl.AtLeast:
		return c.Role, c.N > 1 && p&tested != 0
	}
	return dl.Role{}, false
}

// invertedRoles returns the roles that some statement inverts. EL skips every such statement.
func invertedRoles(roles *rbox, skippedByEL []engine.Skip) (inverted []role) {
	for _, skip := range skippedByEL {
		uses, _ := usesOf(skip.Statement)
		for _, u := range uses {
			walk(u.concept, u.polarity, func(concept dl.Concept, _ polarity) {
				if r := restrictedRole(concept); r.Inverse {
					inverted = append(inverted, roles.of(r).name())
				}
			})
		}
	}
	return sortedSet(inverted)
}

func restrictedRole(concept dl.Concept) dl.Role {
	switch c := concept.(type) {
	case dl.Some:
		return c.Role
	case dl.Only:
		return c.Role
	case dl.AtLeast:
		return c.Role
	case dl.AtMost:
		return c.Role
	}
	return dl.Role{}
}

func outsideLimit(roles *rbox, counted role, inverted []role) string {
	switch {
	case !roles.simple(counted):
		return "counts on transitive or chained roles"
	case slices.ContainsFunc(inverted, func(r role) bool { return roles.within(r, counted) || roles.within(r.inverse(), counted) }):
		return "counts on roles with inverses"
	}
	return ""
}
