package normal

import (
	"cmp"
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/ckr/hierarchy"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A translator builds a [Program].
type translator struct {
	*Program
	scope       Scope
	statement   *dl.Statement
	evaluating  bool // inside an eval
	definitions map[definition]Predicate
}

// Translate returns the normal form of a knowledge base. Its only error is the context's.
func Translate(ctx context.Context, kb *dl.KB) (*Program, error) {
	t := &translator{Program: newProgram(), definitions: map[definition]Predicate{}}
	t.statements(ctx, Global, kb.Statements)
	t.statements(ctx, Meta, kb.Meta)
	for _, m := range kb.Modules {
		t.scope = Meta
		name := t.individual(m.Name)
		if _, ok := t.Modules[name]; !ok {
			t.Modules[name] = t.newScope()
		}
		t.statements(ctx, t.Modules[name], m.Statements)
	}
	for _, c := range kb.Contexts {
		t.statements(ctx, t.context(c), c.Statements)
	}
	if kb.Vocabulary != nil {
		t.scope = Global
		for name := range kb.Vocabulary.Names(dl.KindIndividual) {
			if _, ok := t.individuals[name]; !ok {
				t.individual(name)
			}
		}
	}
	slices.SortStableFunc(t.Skipped, func(a, b engine.Skip) int { return ByPosition(a.Statement, b.Statement) })
	return t.Program, ctx.Err()
}

// ByPosition orders statements by file, line and column.
func ByPosition(a, b *dl.Statement) int {
	path := func(s *dl.Statement) string { return dl.Pos{Source: s.Pos.Source}.Where() }
	return cmp.Or(cmp.Compare(path(a), path(b)), cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Column, b.Pos.Column))
}

func (t *translator) newScope() Scope {
	t.Scopes++
	return Scope(t.Scopes - 1)
}

// context turns the entry of a context into meta-knowledge, and returns the scope of its own axioms.
func (t *translator) context(c dl.Context) Scope {
	t.scope = Meta
	name := t.individual(c.Name)
	own := t.newScope()
	t.state(Axiom{Form: Instance, Predicates: of(IsContext), A: name})
	t.state(Axiom{Form: Tagged, Predicates: of(Owns), A: name, B: Individual(own)})
	for _, class := range c.Classes {
		t.state(Axiom{Form: Instance, Predicates: of(t.class(class.Name)), A: name})
	}
	for _, module := range c.Modules {
		t.Mentions = append(t.Mentions, Mention{module.Name, dl.KindModule, module.Pos})
		t.state(Axiom{Form: Triple, Predicates: of(HasModule), A: name, B: t.individual(module.Name)})
	}
	t.link(name, hierarchy.Within, c.Within)
	t.link(name, hierarchy.After, c.After)
	return own
}

func (t *translator) link(lower Individual, relation hierarchy.Relation, uppers []dl.Class) {
	for _, upper := range uppers {
		mention := Mention{upper.Name, dl.KindContext, upper.Pos}
		t.Mentions = append(t.Mentions, mention)
		t.Links = append(t.Links, Link{lower, mention, relation})
	}
}

func modeOf(s *dl.Statement) Mode {
	switch {
	case !s.Defeasible:
		return Strict
	case s.Persistent:
		return Persistent
	}
	return Defeasible
}

func (t *translator) statements(ctx context.Context, scope Scope, statements []*dl.Statement) {
	t.scope = scope
	for i, s := range statements {
		if i%1024 == 0 && ctx.Err() != nil {
			return
		}
		t.statement = s
		t.Statements = append(t.Statements, s)
		t.Homes = append(t.Homes, scope.Section(modeOf(s)))
		if construct, partly := t.keep(s); construct != "" {
			t.Skipped = append(t.Skipped, engine.Skip{Statement: s, Construct: construct, Partly: partly, Advice: advice(construct)})
		}
	}
}

// keep translates as much of a statement as is inside the logic, and names what is not.
func (t *translator) keep(s *dl.Statement) (construct string, partly bool) {
	var c checker
	axioms := []dl.Axiom{s.Axiom}
	switch {
	case s.Defeasible && t.scope == Meta:
		return metaDefault, false
	case modeOf(s) == Persistent && t.scope == Global:
		return globalPersistent, false
	case t.scope <= Meta:
		c.eval = upperEval
	}
	if !s.Defeasible {
		axioms = parts(s.Axiom)
	}
	for _, axiom := range axioms {
		if outside := c.axiom(axiom); outside != "" {
			construct = cmp.Or(construct, outside)
		} else {
			t.axiom(axiom)
			partly = true
		}
	}
	return construct, partly
}

func of(predicates ...Predicate) (three [3]Predicate) {
	copy(three[:], predicates)
	return three
}

// state adds an axiom that belongs to no statement.
func (t *translator) state(a Axiom) {
	a.Scope, a.Source = t.scope, NoSource
	t.Axioms = append(t.Axioms, a)
}

// main adds a main axiom of the statement at hand. Equality is the same in every
// context, the global one included, so a default about it can have no exception.
func (t *translator) main(a Axiom) {
	a.Scope, a.Source = t.scope, int32(len(t.Statements)-1)
	if a.Form != Same && a.Form != Tagged {
		a.Mode = modeOf(t.statement)
	}
	t.Axioms = append(t.Axioms, a)
}

func (t *translator) rule(form Form, predicates ...Predicate) {
	t.main(Axiom{Form: form, Predicates: of(predicates...)})
}

func (t *translator) axiom(axiom dl.Axiom) {
	switch a := axiom.(type) {
	case dl.SubClass:
		if nominal, ok := plain(a.Sub).(dl.Nominal); ok {
			t.axiom(dl.ClassAssertion{Concept: a.Super, Individual: nominal.Individual})
		} else {
			t.main(t.inclusion(t.left(a.Sub), a.Super))
		}
	case dl.Equivalent:
		for i, sub := range a.Concepts {
			t.rule(SubClass, t.left(sub), t.right(a.Concepts[(i+1)%len(a.Concepts)]))
		}
	case dl.Disjoint:
		pairs(a.Concepts, t.left, func(p, q Predicate) { t.main(conjunction(p, q, Bottom)) })
	case dl.Domain:
		t.rule(SubSome, t.role(a.Role), Top, t.right(a.Concept))
	case dl.Range:
		t.rule(Only, Top, t.role(a.Role), t.right(a.Concept))
	case dl.ClassAssertion:
		t.main(Axiom{Form: Instance, Predicates: of(t.right(a.Concept)), A: t.individual(a.Individual)})
	case dl.RoleAssertion:
		t.roleAssertion(a)
	case dl.Same:
		for i := 1; i < len(a.Individuals); i++ {
			t.main(Axiom{Form: Same, A: t.individual(a.Individuals[i-1]), B: t.individual(a.Individuals[i])})
		}
	case dl.Different:
		tag := t.fresh(Tag)
		t.Axioms = append(t.Axioms, Axiom{Form: Distinct, Scope: Meta, Source: NoSource, Predicates: of(tag)})
		for i, name := range a.Individuals {
			t.main(Axiom{Form: Tagged, Predicates: of(tag), A: t.individual(name), B: Individual(i)})
		}
	default:
		t.roleAxiom(axiom)
	}
}

func (t *translator) roleAssertion(a dl.RoleAssertion) {
	role := t.role(a.Role)
	if a.Negated {
		asserted := role
		role = t.define(definition{form: Disjoint, p: asserted}, Role, func(name Predicate) {
			t.state(Axiom{Form: Disjoint, Predicates: of(name, asserted)})
		})
	}
	t.noteModule(role, a.Object, dl.Pos{})
	t.main(Axiom{Form: Triple, Predicates: of(role), A: t.individual(a.Subject), B: t.individual(a.Object)})
}

func (t *translator) roleAxiom(axiom dl.Axiom) {
	switch a := axiom.(type) {
	case dl.SubRole:
		switch last := len(a.Chain) - 1; {
		case a.Super.Name == dl.OWLTopRole || last < 0:
		case last == 0:
			t.rule(SubRole, t.role(a.Chain[0]), t.role(a.Super))
		default:
			t.rule(Chain, t.chain(a.Chain[:last]), t.role(a.Chain[last]), t.role(a.Super))
		}
	case dl.EquivalentRoles:
		for i, sub := range a.Roles {
			t.rule(SubRole, t.role(sub), t.role(a.Roles[(i+1)%len(a.Roles)]))
		}
	case dl.InverseRoles:
		t.rule(SubRole, t.role(a.First), -t.role(a.Second))
		t.rule(SubRole, -t.role(a.Second), t.role(a.First))
	case dl.DisjointRoles:
		pairs(a.Roles, t.role, func(p, q Predicate) { t.rule(Disjoint, p, q) })
	case dl.Irreflexive:
		t.rule(Irreflexive, t.role(a.Role))
	}
}

func pairs[T any](items []T, name func(T) Predicate, visit func(p, q Predicate)) {
	var earlier []Predicate
	for _, item := range items {
		q := name(item)
		for _, p := range earlier {
			visit(p, q)
		}
		earlier = append(earlier, q)
	}
}

func (t *translator) individual(name dl.Name) Individual {
	i, ok := t.individuals[name]
	if !ok {
		i = Individual(len(t.Names))
		t.individuals[name] = i
		t.Names = append(t.Names, name)
		t.Object = append(t.Object, false)
	}
	t.Object[i] = t.Object[i] || t.scope != Meta
	return i
}

func (t *translator) predicate(name dl.Name, kind Kind) Predicate {
	p, ok := t.Predicate(name, kind)
	if !ok {
		p = t.fresh(kind)
		t.predicates[symbolKey{name, kind}] = p
		t.Symbols[p].Name = name
	}
	return p
}

func (t *translator) fresh(kind Kind) Predicate {
	t.Symbols = append(t.Symbols, Symbol{Kind: kind})
	return Predicate(len(t.Symbols) - 1)
}
