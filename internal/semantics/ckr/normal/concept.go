package normal

import "github.com/multipref/multipref/dl"

// A definition identifies a fresh predicate by what it stands for, so that equal parts share one.
type definition struct {
	scope Scope
	form  Form
	// right is set when the predicate implies its concept, instead of following from it.
	right bool
	p, q  Predicate
	a     Individual
}

// define returns the predicate of a definition, and has state write its axioms if it is new.
func (t *translator) define(d definition, kind Kind, state func(name Predicate)) Predicate {
	d.scope = t.scope
	name, ok := t.definitions[d]
	if !ok {
		name = t.fresh(kind)
		t.definitions[d] = name
		state(name)
	}
	return name
}

// result defines the last predicate of a form from its first two.
func (t *translator) result(form Form, kind Kind, p, q Predicate) Predicate {
	return t.define(definition{form: form, p: p, q: q}, kind, func(name Predicate) {
		t.state(Axiom{Form: form, Predicates: of(p, q, name)})
	})
}

func (t *translator) class(name dl.Name) Predicate {
	p := t.predicate(name, Class)
	if t.scope <= Meta && !t.evaluating {
		t.Symbols[p].InGlobal = true
	}
	return p
}

// left returns a class that holds every instance of a left-side concept.
func (t *translator) left(concept dl.Concept) Predicate {
	switch c := plain(concept).(type) {
	case dl.Class:
		return t.class(c.Name)
	case dl.Top:
		return Top
	case dl.Nominal:
		a := t.individual(c.Individual)
		return t.define(definition{form: Instance, a: a}, Class, func(name Predicate) {
			t.state(Axiom{Form: Instance, Predicates: of(name), A: a})
		})
	case dl.And:
		return fold(c.Operands, Top, t.left, func(p, q Predicate) Predicate {
			return t.define(definition{form: SubConj, p: p, q: q}, Class, func(name Predicate) { t.state(conjunction(p, q, name)) })
		})
	case dl.Or:
		return fold(c.Operands, Bottom, t.left, func(p, q Predicate) Predicate {
			return t.define(definition{form: SubClass, p: p, q: q}, Class, func(name Predicate) {
				t.state(Axiom{Form: SubClass, Predicates: of(p, name)})
				t.state(Axiom{Form: SubClass, Predicates: of(q, name)})
			})
		})
	case dl.Some:
		return t.result(SubSome, Class, t.role(c.Role), t.left(c.Filler))
	case dl.Eval:
		return t.result(EvalClass, Class, t.elsewhere(Global, c.Of), t.contexts(c.In))
	}
	return Bottom
}

// right returns a class whose every instance is one of a right-side concept.
func (t *translator) right(concept dl.Concept) Predicate {
	switch c := plain(concept).(type) {
	case dl.Class:
		return t.class(c.Name)
	case dl.Top:
		return Top
	case dl.Bottom:
		return Bottom
	case dl.And:
		return fold(c.Operands, Top, t.right, func(p, q Predicate) Predicate {
			return t.define(definition{form: SubClass, right: true, p: p, q: q}, Class, func(name Predicate) {
				t.state(Axiom{Form: SubClass, Predicates: of(name, p)})
				t.state(Axiom{Form: SubClass, Predicates: of(name, q)})
			})
		})
	}
	a := t.inclusion(Bottom, concept)
	return t.define(definition{form: a.Form, right: true, p: a.Predicates[1], q: a.Predicates[2], a: a.A}, Class, func(name Predicate) {
		a.Predicates[0] = name
		t.state(a)
	})
}

// inclusion returns the one axiom that says sub ⊑ super.
func (t *translator) inclusion(sub Predicate, super dl.Concept) Axiom {
	switch c := plain(super).(type) {
	case dl.Not:
		if sub == Top {
			return conjunction(Top, t.left(c.Of), Bottom)
		}
		// sub must stay first, for right to replace.
		return Axiom{Form: SubConj, Predicates: of(sub, t.left(c.Of), Bottom)}
	case dl.Some:
		role, value := t.role(c.Role), plain(c.Filler).(dl.Nominal)
		t.noteModule(role, value.Individual, value.Pos)
		return Axiom{Form: HasValue, Predicates: of(sub, role), A: t.individual(value.Individual)}
	case dl.Only:
		return Axiom{Form: Only, Predicates: of(sub, t.role(c.Role), t.right(c.Filler))}
	case dl.AtMost:
		if c.N == 0 {
			return t.inclusion(sub, dl.Only{Role: c.Role, Filler: dl.Not{Of: c.Filler}})
		}
		return Axiom{Form: AtMostOne, Predicates: of(sub, t.role(c.Role), t.left(c.Filler))}
	}
	return Axiom{Form: SubClass, Predicates: of(sub, t.right(super))}
}

// conjunction returns p ⊓ q ⊑ super, without a needless ⊤.
func conjunction(p, q, super Predicate) Axiom {
	switch Top {
	case p:
		return Axiom{Form: SubClass, Predicates: of(q, super)}
	case q:
		return Axiom{Form: SubClass, Predicates: of(p, super)}
	}
	return Axiom{Form: SubConj, Predicates: of(p, q, super)}
}

func fold[T any](items []T, empty Predicate, name func(T) Predicate, join func(p, q Predicate) Predicate) Predicate {
	if len(items) == 0 {
		return empty
	}
	p := name(items[0])
	for _, item := range items[1:] {
		p = join(p, name(item))
	}
	return p
}

func (t *translator) role(role dl.Role) Predicate {
	p := t.predicate(role.Name, Role)
	if role.In != nil {
		p = t.result(EvalRole, Role, p, t.contexts(role.In))
	}
	if role.Inverse {
		return -p
	}
	return p
}

func (t *translator) chain(roles []dl.Role) Predicate {
	return fold(roles, Bottom, t.role, func(p, q Predicate) Predicate { return t.result(Chain, Role, p, q) })
}

// elsewhere names a part of an eval, whose definitions must hold where it is evaluated.
func (t *translator) elsewhere(scope Scope, concept dl.Concept) Predicate {
	defer func(scope Scope, evaluating bool) { t.scope, t.evaluating = scope, evaluating }(t.scope, t.evaluating)
	t.scope, t.evaluating = scope, true
	return t.left(concept)
}

// contexts names the class of contexts of an eval.
func (t *translator) contexts(class dl.Concept) Predicate {
	t.Mentions = append(t.Mentions, contextMentions(class, t.statement.Pos)...)
	return t.elsewhere(Meta, class)
}

// contextMentions lists the names in a class of contexts that stand for contexts or their classes.
func contextMentions(class dl.Concept, at dl.Pos) (mentions []Mention) {
	if class.Position().Source != nil {
		at = class.Position()
	}
	var operands []dl.Concept
	switch c := class.(type) {
	case dl.Nominal:
		return []Mention{{c.Individual, dl.KindContext, at}}
	case dl.Class:
		return []Mention{{c.Name, dl.KindClass, at}}
	case dl.And:
		operands = c.Operands
	case dl.Or:
		operands = c.Operands
	}
	for _, operand := range operands {
		mentions = append(mentions, contextMentions(operand, at)...)
	}
	return mentions
}

func (t *translator) noteModule(role Predicate, object dl.Name, at dl.Pos) {
	if role != HasModule || t.scope > Meta {
		return
	}
	if at.Source == nil {
		at = t.statement.Pos
	}
	t.Mentions = append(t.Mentions, Mention{object, dl.KindModule, at})
}
