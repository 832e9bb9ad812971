package el

import (
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
)

// A concept can stand on the left of an inclusion, where the reasoner must
// recognise it, or on the right, where it must draw its consequences. The
// functions here name the construct that keeps a concept off a side, or return "".

// simplify rewrites the outermost constructor of a concept into the logic, where that can be done.
func simplify(concept dl.Concept) dl.Concept {
	switch c := concept.(type) {
	case dl.AtLeast:
		switch c.N {
		case 0:
			return dl.Top{Pos: c.Pos}
		case 1:
			return dl.Some{Pos: c.Pos, Role: c.Role, Filler: c.Filler}
		}
	case dl.AtMost:
		if c.N == 0 {
			return dl.Not{Pos: c.Pos, Of: dl.Some{Pos: c.Pos, Role: c.Role, Filler: c.Filler}}
		}
	case dl.DataRestriction:
		if c.AtMost && c.N == 0 {
			c.AtMost, c.N = false, 1
			return dl.Not{Pos: c.Pos, Of: c}
		}
	case dl.Only:
		switch filler := simplify(c.Filler).(type) {
		case dl.Top:
			return filler
		case dl.Bottom:
			return dl.Not{Pos: c.Pos, Of: dl.Some{Pos: c.Pos, Role: c.Role, Filler: dl.Top{}}}
		case dl.Not:
			return dl.Not{Pos: c.Pos, Of: dl.Some{Pos: c.Pos, Role: c.Role, Filler: filler.Of}}
		}
	case dl.Not:
		switch of := simplify(c.Of).(type) {
		case dl.Not:
			return simplify(of.Of)
		case dl.Top:
			return dl.Bottom{Pos: c.Pos}
		case dl.Bottom:
			return dl.Top{Pos: c.Pos}
		}
	case dl.Or:
		if len(c.Operands) == 1 {
			return simplify(c.Operands[0])
		}
	}
	return concept
}

// conjuncts appends the operands of nested conjunctions, simplified.
func conjuncts(to []dl.Concept, concept dl.Concept) []dl.Concept {
	concept = simplify(concept)
	conjunction, ok := concept.(dl.And)
	if !ok {
		return append(to, concept)
	}
	for _, operand := range conjunction.Operands {
		to = conjuncts(to, operand)
	}
	return to
}

func offLeft(concept dl.Concept) string {
	switch c := lower(concept).(type) {
	case dl.Class, dl.Top, dl.Bottom, dl.Nominal:
		return ""
	case dl.And:
		return firstOff(c.Operands, offLeft)
	case dl.Or:
		return firstOff(c.Operands, offLeft)
	case dl.Some:
		if construct := offRole(c.Role); construct != "" {
			return construct
		}
		return offLeft(c.Filler)
	case dl.Not:
		return "negations on the left"
	default:
		return offBothSides(c)
	}
}

func offRight(concept dl.Concept) string {
	switch c := lower(concept).(type) {
	case dl.Class, dl.Top, dl.Bottom:
		return ""
	case dl.And:
		return firstOff(c.Operands, offRight)
	case dl.Not:
		return offLeft(c.Of)
	case dl.Some:
		if _, safe := simplify(c.Filler).(dl.Nominal); safe || offRole(c.Role) != "" {
			return offRole(c.Role)
		}
		return offRight(c.Filler)
	case dl.Or:
		return "unions on the right"
	case dl.Nominal:
		return "unsafe nominals"
	default:
		return offBothSides(c)
	}
}

// offSubject is offRight for what is said of one chosen element, which may be a nominal.
func offSubject(concept dl.Concept) string {
	switch c := simplify(concept).(type) {
	case dl.Nominal:
		return ""
	case dl.And:
		return firstOff(c.Operands, offSubject)
	}
	construct := offRight(concept)
	if construct == "unions on the right" {
		return "unions inside T( )"
	}
	return construct
}

func offBothSides(concept dl.Concept) string {
	switch concept.(type) {
	case dl.Only:
		return "universal restrictions"
	case dl.AtMost, dl.AtLeast:
		return "cardinality restrictions"
	case dl.DataRestriction:
		return "data restrictions"
	}
	return logic.UnsupportedConcept(concept)
}

func offRole(role dl.Role) string {
	if role.Inverse {
		return "inverse roles"
	}
	return logic.UnsupportedRole(role)
}

func firstOff[T any](items []T, off func(T) string) string {
	for _, item := range items {
		if construct := off(item); construct != "" {
			return construct
		}
	}
	return ""
}

// weaken returns as much of a concept as can stand on the right, or nil if that is nothing.
func weaken(concept dl.Concept) dl.Concept {
	if offRight(concept) == "" {
		return concept
	}
	switch c := simplify(concept).(type) {
	case dl.And:
		var kept []dl.Concept
		for _, operand := range c.Operands {
			if part := weaken(operand); part != nil {
				kept = append(kept, part)
			}
		}
		if kept != nil {
			return dl.And{Operands: kept}
		}
	case dl.AtLeast:
		return weaken(dl.Some{Role: c.Role, Filler: c.Filler})
	case dl.Some:
		if offRole(c.Role) == "" {
			c.Filler = weaken(c.Filler)
			if c.Filler == nil {
				c.Filler = dl.Top{}
			}
			return c
		}
	}
	return nil
}
