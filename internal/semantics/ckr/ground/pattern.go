package ground

import "github.com/multipref/multipref/internal/semantics/ckr/normal"

// A variable indexes a binding.
type variable uint8

const (
	x variable = iota
	y
	z
	value  // the axiom's own individual
	absent // the second argument of a class
)

type binding [absent + 1]individual

// A slot indexes the predicates of an axiom, or stands for a built-in one.
type slot uint8

const (
	p slot = iota
	q
	r
	clash
	equal
)

type literal struct {
	slot          slot
	first, second variable
}

func (l literal) predicate(a *normal.Axiom) normal.Predicate {
	switch l.slot {
	case clash:
		return normal.Bottom
	case equal:
		return normal.Equal
	}
	return a.Predicates[l.slot]
}

// A pattern is the rule of a normal form.
type pattern struct {
	body []literal
	head literal
	// width is how many of x, y and z identify an instance of a default.
	width int
}

// patternOf returns the rule of a form, or nil for the forms that are facts or that read other contexts.
func patternOf(form normal.Form) *pattern {
	is := func(s slot, v variable) literal { return literal{s, v, absent} }
	switch form {
	case normal.SubClass: // P(x) ⟹ Q(x)
		return &pattern{[]literal{is(p, x)}, is(q, x), 1}
	case normal.SubConj: // P(x), Q(x) ⟹ R(x)
		return &pattern{[]literal{is(p, x), is(q, x)}, is(r, x), 1}
	case normal.SubSome: // P(x, y), Q(y) ⟹ R(x)
		return &pattern{[]literal{{p, x, y}, is(q, y)}, is(r, x), 1}
	case normal.HasValue: // P(x) ⟹ Q(x, a)
		return &pattern{[]literal{is(p, x)}, literal{q, x, value}, 1}
	case normal.Only: // P(x), Q(x, y) ⟹ R(y)
		return &pattern{[]literal{is(p, x), {q, x, y}}, is(r, y), 2}
	case normal.AtMostOne: // P(x), Q(x, y), R(y), Q(x, z), R(z) ⟹ y = z
		return &pattern{[]literal{is(p, x), {q, x, y}, is(r, y), {q, x, z}, is(r, z)}, literal{equal, y, z}, 3}
	case normal.SubRole: // P(x, y) ⟹ Q(x, y)
		return &pattern{[]literal{{p, x, y}}, literal{q, x, y}, 2}
	case normal.Chain: // P(x, y), Q(y, z) ⟹ R(x, z)
		return &pattern{[]literal{{p, x, y}, {q, y, z}}, literal{r, x, z}, 3}
	case normal.Disjoint: // P(x, y), Q(x, y) ⟹ ⊥
		return &pattern{[]literal{{p, x, y}, {q, x, y}}, is(clash, x), 2}
	case normal.Irreflexive: // P(x, x) ⟹ ⊥
		return &pattern{[]literal{{p, x, x}}, is(clash, x), 1}
	}
	return nil
}
