package ckr_test

import (
	"maps"
	"slices"

	"github.com/multipref/multipref/dl"
)

// The oracle follows the definition on the axioms as they are written. It
// shares nothing with the engines: no normal form, no grounder and no solver.

// A fact is C(x) or r(x, y) in a context. The global context has no name, and equality no predicate.
type fact struct{ context, predicate, x, y dl.Name }

type world struct {
	*oracle
	facts map[fact]bool
	clash bool
}

// An instance is a statement for some individuals in one context.
type instance struct {
	statement   *dl.Statement
	context     dl.Name
	individuals []dl.Name
	body        func(*world) bool
	head        func(*world)
	// through has the contexts through which a default comes in, with no name for the global one. It is empty where the instance is strict.
	through []dl.Name
}

type oracle struct {
	individuals, contexts []dl.Name
	instances             []*instance
	structure             *world
	order                 order
}

// exceptions is a set of overridden instances.
type exceptions map[*instance]bool

// newOracle instantiates the statements that keep accepts.
func newOracle(kb *dl.KB, individuals []dl.Name, keep func(*dl.Statement) bool) *oracle {
	o, upper := &oracle{individuals: individuals, order: newOrder(kb)}, &oracle{}
	mod := dl.OwnName("mod")
	var stated []fact
	for _, c := range kb.Contexts {
		o.contexts = append(o.contexts, c.Name)
		for _, class := range c.Classes {
			stated = append(stated, fact{"", class.Name, c.Name, ""})
		}
		for _, module := range c.Modules {
			stated = append(stated, fact{"", mod, c.Name, module.Name})
		}
	}
	upper.individuals = o.contexts
	upper.add("", kb.Meta, keep)
	o.structure = upper.model(nil, func(w *world) {
		for _, f := range stated {
			w.facts[f] = true
		}
	})

	o.add("", kb.Statements, keep)
	owners := map[*dl.Statement][]dl.Name{}
	var local []*dl.Statement
	for _, c := range kb.Contexts {
		own := c.Statements
		for _, m := range kb.Modules {
			if o.structure.facts[fact{"", mod, c.Name, m.Name}] {
				own = slices.Concat(own, m.Statements)
			}
		}
		for _, s := range own {
			if owners[s] == nil {
				local = append(local, s)
			}
			owners[s] = append(owners[s], c.Name)
		}
	}
	for _, c := range o.contexts {
		for _, s := range kb.Statements {
			if s.Defeasible {
				o.add(c, []*dl.Statement{s}, keep, "")
			} else {
				o.add(c, []*dl.Statement{s}, keep)
			}
		}
		for _, s := range local {
			if through, holds := o.reach(s, owners[s], c); holds {
				o.add(c, []*dl.Statement{s}, keep, through...)
			}
		}
	}
	return o
}

func (o *oracle) tuples(n int) [][]dl.Name {
	if n == 0 {
		return [][]dl.Name{nil}
	}
	var all [][]dl.Name
	for _, start := range o.tuples(n - 1) {
		for _, x := range o.individuals {
			all = append(all, append(slices.Clone(start), x))
		}
	}
	return all
}

func (o *oracle) add(c dl.Name, statements []*dl.Statement, keep func(*dl.Statement) bool, through ...dl.Name) {
	for _, s := range statements {
		if !keep(s) {
			continue
		}
		r := ruleOf(c, s.Axiom)
		tuples := [][]dl.Name{r.fixed}
		if r.width > 0 {
			tuples = o.tuples(r.width)
		}
		for _, e := range tuples {
			o.instances = append(o.instances, &instance{
				s, c, e, func(w *world) bool { return r.body == nil || r.body(w, e) }, func(w *world) { r.head(w, e) }, through,
			})
		}
	}
}

type rule struct {
	width int
	fixed []dl.Name
	body  func(*world, []dl.Name) bool
	head  func(*world, []dl.Name)
}

func ruleOf(c dl.Name, axiom dl.Axiom) rule {
	clash := func(w *world, _ []dl.Name) { w.clash = true }
	switch a := axiom.(type) {
	case dl.SubClass:
		return inclusion(c, a.Sub, a.Super)
	case dl.Domain:
		return rule{1, nil,
			func(w *world, e []dl.Name) bool { return w.is(c, dl.Some{Role: a.Role, Filler: dl.Top{}}, e[0]) },
			func(w *world, e []dl.Name) { w.require(c, a.Concept, e[0]) }}
	case dl.Range:
		return inclusion(c, dl.Top{}, dl.Only{Role: a.Role, Filler: a.Concept})
	case dl.Equivalent:
		return rule{1, nil,
			func(w *world, e []dl.Name) bool { return w.is(c, dl.Or{Operands: a.Concepts}, e[0]) },
			func(w *world, e []dl.Name) { w.require(c, dl.And{Operands: a.Concepts}, e[0]) }}
	case dl.Disjoint:
		return rule{1, nil, func(w *world, e []dl.Name) bool { return w.is(c, dl.And{Operands: a.Concepts}, e[0]) }, clash}
	case dl.SubRole:
		return rule{len(a.Chain) + 1, nil,
			func(w *world, e []dl.Name) bool {
				return w.related(c, a.Chain[0], e[0], e[1]) && (len(a.Chain) == 1 || w.related(c, a.Chain[1], e[1], e[2]))
			},
			func(w *world, e []dl.Name) { w.relate(c, a.Super, e[0], e[len(e)-1]) }}
	case dl.InverseRoles:
		return rule{2, nil,
			func(w *world, e []dl.Name) bool {
				return w.related(c, a.First, e[0], e[1]) || w.related(c, a.Second, e[1], e[0])
			},
			func(w *world, e []dl.Name) { w.relate(c, a.First, e[0], e[1]); w.relate(c, a.Second, e[1], e[0]) }}
	case dl.DisjointRoles:
		return rule{2, nil, func(w *world, e []dl.Name) bool {
			return w.related(c, a.Roles[0], e[0], e[1]) && w.related(c, a.Roles[1], e[0], e[1])
		}, clash}
	case dl.Irreflexive:
		return rule{1, nil, func(w *world, e []dl.Name) bool { return w.related(c, a.Role, e[0], e[0]) }, clash}
	case dl.ClassAssertion:
		return rule{fixed: []dl.Name{a.Individual}, head: func(w *world, e []dl.Name) { w.require(c, a.Concept, e[0]) }}
	case dl.RoleAssertion:
		return rule{fixed: []dl.Name{a.Subject, a.Object}, head: func(w *world, e []dl.Name) {
			if a.Negated {
				w.clash = w.clash || w.related(c, a.Role, e[0], e[1])
			} else {
				w.relate(c, a.Role, e[0], e[1])
			}
		}}
	case dl.Same:
		return rule{fixed: a.Individuals, head: func(w *world, e []dl.Name) { w.equate(e[0], e[1]) }}
	case dl.Different:
		return rule{fixed: a.Individuals, head: func(w *world, e []dl.Name) { w.clash = w.clash || w.equal(e[0], e[1]) }}
	}
	panic("the oracle lacks this axiom")
}

// inclusion gives ∀ and ≤ at the top of the right side their wider instances, as in the paper's Table 3.
func inclusion(c dl.Name, sub, super dl.Concept) rule {
	if nominal, ok := sub.(dl.Nominal); ok {
		return ruleOf(c, dl.ClassAssertion{Concept: super, Individual: nominal.Individual})
	}
	switch d := super.(type) {
	case dl.Only:
		return rule{2, nil,
			func(w *world, e []dl.Name) bool { return w.is(c, sub, e[0]) && w.related(c, d.Role, e[0], e[1]) },
			func(w *world, e []dl.Name) { w.require(c, d.Filler, e[1]) }}
	case dl.AtMost:
		if d.N == 0 {
			return inclusion(c, sub, dl.Only{Role: d.Role, Filler: dl.Not{Of: d.Filler}})
		}
		return rule{3, nil,
			func(w *world, e []dl.Name) bool {
				counted := w.successors(c, d.Role, e[0], d.Filler)
				return e[1] < e[2] && w.is(c, sub, e[0]) && slices.Contains(counted, e[1]) && slices.Contains(counted, e[2])
			},
			func(w *world, e []dl.Name) { w.equate(e[1], e[2]) }}
	}
	return rule{1, nil,
		func(w *world, e []dl.Name) bool { return w.is(c, sub, e[0]) },
		func(w *world, e []dl.Name) { w.require(c, super, e[0]) }}
}

func (w *world) equal(x, y dl.Name) bool { return x == y || w.facts[fact{x: x, y: y}] }

func (w *world) equate(x, y dl.Name) {
	w.facts[fact{x: x, y: y}], w.facts[fact{x: y, y: x}] = true, true
}

func (w *world) somewhere(class dl.Concept, test func(c dl.Name) bool) bool {
	return slices.ContainsFunc(w.contexts, func(c dl.Name) bool { return w.structure.is("", class, c) && test(c) })
}

func (w *world) related(c dl.Name, r dl.Role, x, y dl.Name) bool {
	if r.Inverse {
		x, y = y, x
	}
	if r.In != nil {
		return w.somewhere(r.In, func(c dl.Name) bool { return w.facts[fact{c, r.Name, x, y}] })
	}
	return w.facts[fact{c, r.Name, x, y}]
}

func (w *world) relate(c dl.Name, r dl.Role, x, y dl.Name) {
	if r.Inverse {
		x, y = y, x
	}
	w.facts[fact{c, r.Name, x, y}] = true
}

func (w *world) successors(c dl.Name, r dl.Role, x dl.Name, filler dl.Concept) []dl.Name {
	return slices.DeleteFunc(slices.Clone(w.individuals), func(y dl.Name) bool { return !w.related(c, r, x, y) || !w.is(c, filler, y) })
}

// is evaluates a left-side concept.
func (w *world) is(c dl.Name, concept dl.Concept, x dl.Name) bool {
	switch k := concept.(type) {
	case dl.Top:
		return true
	case dl.Class:
		return w.facts[fact{c, k.Name, x, ""}]
	case dl.Nominal:
		return w.equal(x, k.Individual)
	case dl.And:
		return !slices.ContainsFunc(k.Operands, func(d dl.Concept) bool { return !w.is(c, d, x) })
	case dl.Or:
		return slices.ContainsFunc(k.Operands, func(d dl.Concept) bool { return w.is(c, d, x) })
	case dl.Some:
		return len(w.successors(c, k.Role, x, k.Filler)) > 0
	case dl.Eval:
		return w.somewhere(k.In, func(c dl.Name) bool { return w.is(c, k.Of, x) })
	}
	return false
}

// require makes a right-side concept true, as far as the facts so far demand.
func (w *world) require(c dl.Name, concept dl.Concept, x dl.Name) {
	switch k := concept.(type) {
	case dl.Bottom:
		w.clash = true
	case dl.Class:
		w.facts[fact{c, k.Name, x, ""}] = true
	case dl.Not:
		w.clash = w.clash || w.is(c, k.Of, x)
	case dl.And:
		for _, d := range k.Operands {
			w.require(c, d, x)
		}
	case dl.Some:
		w.relate(c, k.Role, x, k.Filler.(dl.Nominal).Individual)
	case dl.Only:
		for _, y := range w.successors(c, k.Role, x, dl.Top{}) {
			w.require(c, k.Filler, y)
		}
	case dl.AtMost:
		for _, y := range w.successors(c, k.Role, x, k.Filler) {
			w.clash = w.clash || k.N == 0
			for _, z := range w.successors(c, k.Role, x, k.Filler) {
				if k.N == 1 {
					w.equate(y, z)
				}
			}
		}
	}
}

// model returns the least model without some instances, and with whatever assert demands.
func (o *oracle) model(without exceptions, assert func(*world)) *world {
	w := &world{oracle: o, facts: map[fact]bool{}}
	for size := -1; size != len(w.facts); {
		size = len(w.facts)
		if assert != nil {
			assert(w)
		}
		for _, i := range o.instances {
			if !without[i] && i.body(w) {
				i.head(w)
			}
		}
		w.substitute()
	}
	return w
}

func (w *world) substitute() {
	for _, e := range w.tuples(2) {
		if e[0] == e[1] || !w.equal(e[0], e[1]) {
			continue
		}
		for f := range maps.Clone(w.facts) {
			if f.x == e[0] {
				w.facts[fact{f.context, f.predicate, e[1], f.y}] = true
			}
			if f.y == e[0] {
				w.facts[fact{f.context, f.predicate, f.x, e[1]}] = true
			}
		}
	}
}

// candidates returns the instances that could be exceptions: those whose body is derived with none overridden.
func (o *oracle) candidates() []*instance {
	w := o.model(nil, nil)
	return slices.DeleteFunc(slices.Clone(o.instances), func(i *instance) bool {
		return len(i.through) == 0 || !i.body(w)
	})
}

// justified tries every set of exceptions.
func (o *oracle) justified() (sets []exceptions) {
	candidates := o.candidates()
next:
	for bits := range 1 << len(candidates) {
		set := exceptions{}
		for n, i := range candidates {
			if bits>>n&1 == 1 {
				set[i] = true
			}
		}
		w := o.model(set, nil)
		if w.clash {
			continue
		}
		for i := range set {
			if !i.body(w) || !o.model(set, i.head).clash {
				continue next
			}
		}
		sets = append(sets, set)
	}
	return sets
}

// holds evaluates a query under a set of exceptions.
func (o *oracle) holds(without exceptions, q dl.Query) bool {
	refuted := func(axiom dl.Axiom) bool {
		r := ruleOf(q.Context, axiom)
		return o.model(without, func(w *world) { r.head(w, r.fixed) }).clash
	}
	switch a := q.Axiom.(type) {
	case dl.SubClass:
		q.Axiom = dl.ClassAssertion{Concept: a.Super, Individual: a.Sub.(dl.Nominal).Individual}
		return o.holds(without, q)
	case dl.ClassAssertion:
		switch c := a.Concept.(type) {
		case dl.Not:
			return !slices.ContainsFunc(casesOf(c.Of), func(facts []dl.Concept) bool {
				return !o.model(without, func(w *world) { w.assert(q.Context, facts, a.Individual) }).clash
			})
		case dl.And:
			return !slices.ContainsFunc(c.Operands, func(operand dl.Concept) bool {
				q.Axiom = dl.ClassAssertion{Concept: operand, Individual: a.Individual}
				return !o.holds(without, q)
			})
		}
		return o.model(without, nil).is(q.Context, a.Concept, a.Individual)
	case dl.RoleAssertion:
		if a.Negated {
			a.Negated = false
			return refuted(a)
		}
		return o.model(without, nil).related(q.Context, a.Role, a.Subject, a.Object)
	case dl.Same:
		return o.model(without, nil).equal(a.Individuals[0], a.Individuals[1])
	case dl.Different:
		return refuted(dl.Same(a))
	}
	panic("the oracle lacks this query")
}

// casesOf returns a concept in disjunctive normal form.
func casesOf(concept dl.Concept) (cases [][]dl.Concept) {
	switch c := concept.(type) {
	case dl.Or:
		for _, operand := range c.Operands {
			cases = append(cases, casesOf(operand)...)
		}
		return cases
	case dl.And:
		if len(c.Operands) == 0 {
			return [][]dl.Concept{nil}
		}
		for _, first := range casesOf(c.Operands[0]) {
			for _, rest := range casesOf(dl.And{Operands: c.Operands[1:]}) {
				cases = append(cases, slices.Concat(first, rest))
			}
		}
		return cases
	}
	return [][]dl.Concept{{concept}}
}

// assert puts an individual into some concepts, which may be nominals.
func (w *world) assert(c dl.Name, concepts []dl.Concept, x dl.Name) {
	for _, concept := range concepts {
		if nominal, ok := concept.(dl.Nominal); ok {
			w.equate(x, nominal.Individual)
		} else {
			w.require(c, concept, x)
		}
	}
}
