// Package normal rewrites a CKR into the normal forms of SROIQ-RL, over integers.
// They are those of Table 1 in the paper that package ckr names.
//
// A statement becomes a few main axioms, which carry its number, and
// definitions of fresh predicates for its nested parts, which carry none. A
// fresh predicate is defined in one direction only, as in the structural
// transformation of Plaisted and Greenbaum (1986), so the definitions say
// nothing by themselves. That is how a complex default is overridden whole: an
// exception switches off its main axioms, and the rest then has no effect.
package normal

import (
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/semantics/ckr/hierarchy"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Predicate is a class, a role or a tag. A role with a minus sign is its inverse.
type Predicate int32

// The built-in predicates.
const (
	Bottom    Predicate = iota
	Top                 // every individual
	Equal               // shared by all contexts
	IsContext           // the paper's Ctx
	HasModule           // the paper's mod
	Owns                // tags a context with the scope of its own axioms
)

// A Kind tells what the arguments of a predicate are.
type Kind uint8

// The kinds of predicate.
const (
	Class Kind = iota // an individual
	Role              // two individuals
	Tag               // an individual and a number
)

// An Individual is an element with a name.
type Individual int32

// Placeholders is the number of individuals, the first ones, that no statement
// names. They stand in for the names that only a query uses.
const Placeholders = 2

// A Scope is the global knowledge, the meta-knowledge, a module, or a context's own axioms.
type Scope int32

// The scopes other than these are the modules and the contexts' own axioms.
const (
	Global Scope = iota // holds everywhere
	Meta                // holds in the global context alone
)

// A Mode says which contexts may make exceptions to an axiom.
type Mode uint8

// The modes.
const (
	Strict     Mode = iota // none
	Defeasible             // those within a context that has it
	Persistent             // those after one
	modes
)

// ModeOf returns the mode of the defaults that may have exceptions along a relation.
func ModeOf(r hierarchy.Relation) Mode { return Defeasible + Mode(r) }

// A Section is the axioms of one scope and mode, which hold in the same contexts.
type Section int32

// Section returns one section of a scope.
func (s Scope) Section(mode Mode) Section { return Section(s)*Section(modes) + Section(mode) }

// Scope returns the scope that a section is part of.
func (s Section) Scope() Scope { return Scope(s / Section(modes)) }

// Mode returns the mode of a section's axioms.
func (s Section) Mode() Mode { return Mode(s % Section(modes)) }

// Relation returns the relation along which a section of defaults may have exceptions.
func (s Section) Relation() hierarchy.Relation { return hierarchy.Relation(s.Mode() - Defeasible) }

// A Form is the shape of a normal axiom.
type Form uint8

// The forms. P, Q and R stand for an axiom's predicates, a and b for its individuals.
const (
	Instance    Form = iota // P(a)
	Triple                  // P(a, b)
	Same                    // a = b
	Tagged                  // a bears the number b under the tag P
	Distinct                // no individual bears two numbers under the tag P
	SubClass                // P ⊑ Q
	SubConj                 // P ⊓ Q ⊑ R
	SubSome                 // ∃P.Q ⊑ R
	HasValue                // P ⊑ ∃Q.{a}
	Only                    // P ⊑ ∀Q.R
	AtMostOne               // P ⊑ ≤1 Q.R
	SubRole                 // P ⊑ Q
	Chain                   // P ∘ Q ⊑ R
	Disjoint                // Dis(P, Q)
	Irreflexive             // Irr(P)
	EvalClass               // eval(P, Q) ⊑ R
	EvalRole                // eval(P, Q) ⊑ R
)

// NoSource is the source of a definition, and of what a context's entry states.
const NoSource = -1

// An Axiom is in normal form.
type Axiom struct {
	Form  Form
	Mode  Mode
	Scope Scope
	// Source indexes [Program.Statements].
	Source     int32
	Predicates [3]Predicate
	A, B       Individual
}

// Section returns the section that an axiom is in.
func (a *Axiom) Section() Section { return a.Scope.Section(a.Mode) }

// A Link says that a context lies directly below the one that is mentioned.
type Link struct {
	Lower    Individual
	Upper    Mention
	Relation hierarchy.Relation
}

// A Symbol describes a predicate. A fresh one has no name.
type Symbol struct {
	Name dl.Name
	Kind Kind
	// InGlobal is set when the global or the meta-knowledge mentions it.
	InGlobal bool
}

// A Mention is a place where a name must be that of a context, a module or, for KindClass, a class of contexts.
type Mention struct {
	Name dl.Name
	Kind dl.Kind
	Pos  dl.Pos
}

// A Program is a CKR in normal form. Once made it is only read.
type Program struct {
	Axioms     []Axiom
	Statements []*dl.Statement
	// Homes gives the section of each statement.
	Homes    []Section
	Skipped  []engine.Skip
	Mentions []Mention
	Links    []Link

	Symbols []Symbol  // by predicate
	Names   []dl.Name // by individual
	// Object tells the individuals of the object knowledge from those that only the meta-knowledge has.
	Object []bool
	// Modules gives the scope of each named module.
	Modules map[Individual]Scope
	// Scopes is the number of scopes.
	Scopes int

	predicates  map[symbolKey]Predicate
	individuals map[dl.Name]Individual
}

type symbolKey struct {
	name dl.Name
	kind Kind
}

func newProgram() *Program {
	ctx, mod := dl.OwnName("Ctx"), dl.OwnName("mod")
	return &Program{
		Symbols: []Symbol{
			Bottom: {Name: dl.OWLNothing}, Top: {Name: dl.OWLThing}, Equal: {Kind: Role},
			IsContext: {Name: ctx, InGlobal: true}, HasModule: {Name: mod, Kind: Role}, Owns: {Kind: Tag},
		},
		Names:   make([]dl.Name, Placeholders),
		Object:  make([]bool, Placeholders),
		Modules: map[Individual]Scope{},
		Scopes:  int(Meta) + 1,
		predicates: map[symbolKey]Predicate{
			{dl.OWLNothing, Class}: Bottom, {dl.OWLThing, Class}: Top,
			{ctx, Class}: IsContext, {format.CKR + "Context", Class}: IsContext,
			{mod, Role}: HasModule, {format.CKR + "hasModule", Role}: HasModule,
		},
		individuals: map[dl.Name]Individual{},
	}
}

// Sections returns the number of sections.
func (p *Program) Sections() int { return p.Scopes * int(modes) }

// Individual returns the individual of a name, if the knowledge base has it.
func (p *Program) Individual(name dl.Name) (Individual, bool) {
	i, ok := p.individuals[name]
	return i, ok
}

// Predicate returns the predicate of a name, if the knowledge base has it.
func (p *Program) Predicate(name dl.Name, kind Kind) (Predicate, bool) {
	predicate, ok := p.predicates[symbolKey{name, kind}]
	return predicate, ok
}

// Kind returns the kind of a predicate. One that only a query has counts as a class without rules.
func (p *Program) Kind(predicate Predicate) Kind {
	if int(predicate) >= len(p.Symbols) {
		return Class
	}
	return p.Symbols[predicate].Kind
}
