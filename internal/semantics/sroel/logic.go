package sroel

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
)

// Accepts reports whether rational entailment takes the whole of a statement.
// It sees the statement alone, so an engine may still skip it for the way that
// other statements use its roles.
func Accepts(s *dl.Statement) bool {
	_, f := logic{}.admit(s)
	return f == nil
}

// AcceptsSimple is [Accepts] for rational closure, which allows T on the left of inclusions only.
func AcceptsSimple(s *dl.Statement) bool {
	_, f := logic{simple: true}.admit(s)
	return f == nil
}

// A logic tells what is inside SROEL(⊓, ×) with typicality.
type logic struct {
	// simple keeps T to the left of inclusions.
	simple bool
	// nonSimple holds the roles that a chain implies.
	nonSimple map[dl.Name]bool
	printer   dl.Printer
	// noTypical, unless nil, is the fault of any T: set inside another T, and in questions to the closure.
	noTypical *fault
}

// A fault is a reason for being outside the logic.
type fault struct {
	construct, advice string
	pos               dl.Pos
}

func (f fault) at(c dl.Concept) *fault {
	f.pos = c.Position()
	return &f
}

// diagnostic reports the fault in a question that stands at pos.
func (f *fault) diagnostic(pos dl.Pos) error {
	if f.pos.Source != nil {
		pos = f.pos
	}
	return dl.Diagnostic{Pos: pos, Message: "this semantics cannot answer a question with " + f.construct, Advice: f.advice}
}

// A polarity says on which side of a rule a concept is used.
type polarity uint8

const (
	// premise is the left of ⊑, or a goal: the concept is recognised.
	premise polarity = iota
	// conclusion is the right of ⊑: the concept is made true.
	conclusion
	// assumption is made true of one element, so that it can be split into cases.
	assumption
)

// maxCases bounds the disjuncts of an assumption, which multiply under ⊓.
const maxCases = 1024

// admit returns the parts of a statement that are inside the logic, and the
// first fault of the others. A default becomes T(C) ⊑ D, whole or not at all.
func (l logic) admit(s *dl.Statement) (parts []dl.Axiom, first *fault) {
	var all []dl.Axiom
	if !s.Defeasible {
		all = rewrite(s.Axiom)
	} else if defaults, ok := rewriteDefault(s.Axiom); ok {
		all = defaults
	} else {
		return nil, &fault{construct: "defeasible assertions and role axioms", advice: "make it strict, or write it as T(C) ⊑ D"}
	}
	for _, part := range all {
		f := l.axiom(part)
		if f == nil {
			parts = append(parts, part)
			continue
		}
		first = cmp.Or(first, f)
		if a, ok := part.(dl.SubClass); ok && !s.Defeasible {
			parts = append(parts, l.salvage(a)...)
		}
	}
	return parts, first
}

// salvage keeps the disjuncts on the left and the conjuncts on the right that are inside the logic.
func (l logic) salvage(a dl.SubClass) []dl.Axiom {
	subs := slices.DeleteFunc(disjuncts(a.Sub), func(c dl.Concept) bool { return l.concept(c, premise) != nil })
	supers := l.weaken(a.Super)
	if len(subs) == 0 || len(supers) == 0 {
		return nil
	}
	return inclusion(dl.Or{Operands: subs}, dl.And{Operands: supers})
}

// weaken returns conclusions inside the logic that follow from a concept.
func (l logic) weaken(concept dl.Concept) []dl.Concept {
	var kept []dl.Concept
	for _, c := range conjuncts(concept) {
		if more, ok := c.(dl.AtLeast); ok {
			c = dl.Some{Role: more.Role, Filler: plain(more.Filler)}
		}
		if some, ok := c.(dl.Some); ok {
			c = dl.Some{Role: some.Role, Filler: dl.And{Operands: l.weaken(some.Filler)}}
		}
		if l.concept(c, conclusion) == nil {
			kept = append(kept, c)
		}
	}
	return kept
}

// axiom checks an axiom that has been rewritten.
func (l logic) axiom(axiom dl.Axiom) *fault {
	switch a := axiom.(type) {
	case dl.SubClass:
		return cmp.Or(l.concept(a.Sub, premise), l.concept(a.Super, conclusion))
	case dl.Range:
		return cmp.Or(named(a.Role), l.concept(a.Concept, conclusion))
	case dl.SubRole:
		return cmp.Or(named(a.Chain...), named(a.Super))
	case dl.RoleConjunction:
		return cmp.Or(named(a.Roles...), named(a.Super), l.simpleRoles("conjunctions or disjointness of non-simple roles", a.Roles...))
	case dl.ProductInRole:
		return cmp.Or(l.concept(a.From, premise), l.concept(a.To, premise), named(a.Role))
	case dl.InverseRoles:
		return &fault{construct: "inverse roles"}
	case dl.SubDataProperty:
		return &fault{construct: "data property inclusions"}
	case dl.ForeignAxiom:
		return &fault{construct: a.Construct + " axioms"}
	}
	return &fault{construct: "axioms of an unknown kind"}
}

func (l logic) concept(concept dl.Concept, p polarity) *fault {
	switch c := concept.(type) {
	case dl.Class, dl.Top, dl.Bottom, dl.Nominal:
		return nil
	case dl.And:
		return l.concepts(c.Operands, p)
	case dl.Or:
		if p == conclusion && len(c.Operands) > 1 {
			return fault{construct: "unions on the right"}.at(c)
		}
		return l.concepts(c.Operands, p)
	case dl.Not:
		if p == premise {
			return fault{construct: "negations on the left, or nested", advice: "name the complement, and make the two classes disjoint"}.at(c)
		}
		return l.concept(c.Of, premise)
	case dl.Some:
		return cmp.Or(named(c.Role), l.concept(c.Filler, p))
	case dl.Self:
		if p == premise {
			return cmp.Or(named(c.Role), l.simpleRoles("Self restrictions on non-simple roles", c.Role))
		}
		return named(c.Role)
	case dl.Typical:
		return l.typical(c, p)
	case dl.Only:
		return fault{construct: "universal restrictions", advice: "if it holds of everything, state it as a range"}.at(c)
	case dl.AtMost, dl.AtLeast:
		return fault{construct: "cardinality restrictions"}.at(c)
	case dl.Eval:
		return fault{construct: "eval expressions", advice: "use the semantics ckr"}.at(c)
	case dl.DataRestriction:
		return fault{construct: "data restrictions"}.at(c)
	case dl.ForeignConcept:
		return fault{construct: c.Construct + " expressions"}.at(c)
	}
	return &fault{construct: "concepts of an unknown kind"}
}

func (l logic) concepts(concepts []dl.Concept, p polarity) *fault {
	for _, c := range concepts {
		if f := l.concept(c, p); f != nil {
			return f
		}
	}
	return nil
}

// typical checks T(C). The calculus both recognises Cs and makes up a typical one.
func (l logic) typical(c dl.Typical, p polarity) *fault {
	switch {
	case l.noTypical != nil:
		return l.noTypical.at(c)
	case l.simple && p != premise:
		return fault{construct: "typicality concepts on the right or in assertions", advice: "use the semantics rational-entailment"}.at(c)
	}
	l.noTypical = &fault{construct: "nested typicality concepts", advice: "remove the inner T"}
	if p == premise {
		return cmp.Or(l.concept(c.Of, premise), l.assumed(c.Of))
	}
	return cmp.Or(l.concept(c.Of, premise), l.concept(c.Of, conclusion))
}

// assumed checks a concept of which one instance is made up.
func (l logic) assumed(c dl.Concept) *fault {
	if countCases(c) > maxCases {
		return fault{construct: fmt.Sprintf("unions of more than %d cases", maxCases), advice: "split it into several"}.at(c)
	}
	return l.concept(c, assumption)
}

// countCases counts the disjuncts that c multiplies out to, and stops just past maxCases.
func countCases(concept dl.Concept) int {
	n := 1
	switch c := concept.(type) {
	case dl.Some:
		n = countCases(c.Filler)
	case dl.And:
		for _, operand := range c.Operands {
			n = min(n*countCases(operand), maxCases+1)
		}
	case dl.Or:
		n = 0
		for _, operand := range c.Operands {
			n = min(n+countCases(operand), maxCases+1)
		}
	}
	return max(n, 1)
}

func named(roles ...dl.Role) *fault {
	for _, r := range roles {
		switch {
		case r.In != nil:
			return &fault{construct: "eval expressions", advice: "use the semantics ckr"}
		case r.Inverse:
			return &fault{construct: "inverse roles"}
		}
	}
	return nil
}

// simpleRoles refuses roles that a chain implies. The calculus lets one element
// stand for many, so it cannot tell where two paths end in the same one.
func (l logic) simpleRoles(construct string, roles ...dl.Role) *fault {
	for _, r := range roles {
		if l.nonSimple[r.Name] {
			name := l.printer.Role(r)
			return &fault{construct: construct, advice: fmt.Sprintf(
				"%s is transitive or implied by a role chain; use a subrole of %s that is neither", name, name)}
		}
	}
	return nil
}
