package ckr

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/ckr/ground"
	"github.com/multipref/multipref/internal/semantics/ckr/hierarchy"
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/internal/semantics/ckr/readings"
)

// An Origin says how a default comes to hold in a context.
type Origin struct {
	// Owner is a context that has it, itself or in a module. It is empty for a global default.
	Owner dl.Name
	// Through has the nearest contexts through which a local default comes in. It is empty where that is strict.
	Through []dl.Name
}

// A Default is a default as it holds in one context.
type Default struct {
	Statement *dl.Statement
	Context   dl.Name
	// Individuals are those of one instance. There are none where the default is strict.
	Individuals []dl.Name
	Origin
}

// A Standing says how a default compares with one that is overridden.
type Standing uint8

// The standings.
const (
	Tied      Standing = iota
	Binding            // it has no exceptions in the context
	Outweighs          // it is nearer, or it is persistent and the other is not
)

// A Rival is a default in the evidence against another.
type Rival struct {
	Default
	Standing Standing
}

// A Link says that one context lies directly below another.
type Link struct {
	Lower, Upper dl.Name
	Relation     hierarchy.Relation
}

// Ordered reports whether some context may override the defaults of another.
func (e *Engine) Ordered() bool { return e.repository.Prioritised() }

// Links returns those on the paths from a context up to some others.
func (e *Engine) Links(lower dl.Name, uppers []dl.Name) (links []Link) {
	var tops []ground.ContextID
	for _, name := range uppers {
		if contextID, ok := e.findContext(name); ok {
			tops = append(tops, contextID)
		}
	}
	start, _ := e.findContext(lower)
	for _, edge := range e.repository.Hierarchy.Between(start, tops) {
		links = append(links, Link{e.contextName(edge.Lower), e.contextName(edge.Upper), edge.Relation})
	}
	return links
}

func (e *Engine) origin(contextID ground.ContextID, source int32) Origin {
	found, _ := e.repository.Origin(contextID, source)
	origin := Origin{Owner: e.contextName(found.Owner)}
	for _, through := range found.Through {
		if through != ground.Global {
			origin.Through = append(origin.Through, e.contextName(through))
		}
	}
	return origin
}

// namesIn returns the names of an instance's individuals, with those of the query for the placeholders.
func (x *explainer) namesIn(instance ground.Instance) []dl.Name {
	names := x.names(instance.Individuals)
	for i, who := range instance.Individuals {
		if who < normal.Placeholders {
			names[i] = x.target.Unknown[who]
		}
	}
	return names
}

func (x *explainer) defaultOf(guard readings.Atom) Default {
	i := x.grounding.Instance(guard)
	return Default{x.program.Statements[i.Source], x.contextName(i.ContextID), x.namesIn(i), x.origin(i.ContextID, i.Source)}
}

// defaultsOf describes each of some guards once.
func (x *explainer) defaultsOf(guards []readings.Atom) (defaults []Default) {
	for _, guard := range slices.Compact(slices.Sorted(slices.Values(guards))) {
		defaults = append(defaults, x.defaultOf(guard))
	}
	return defaults
}

// defaultsIn returns the instances that a proof applies, and then its local defaults that are strict in a context.
func (x *explainer) defaultsIn(proof justification, contextID ground.ContextID) []Default {
	return append(x.defaultsOf(proof.guards), x.bindingIn(proof, contextID)...)
}

// bindingIn returns the local defaults of a proof that have no exceptions in a context.
func (e *Engine) bindingIn(proof justification, contextID ground.ContextID) (defaults []Default) {
	for _, source := range proof.sources {
		statement := e.program.Statements[source]
		if !statement.Defeasible {
			continue
		}
		origin, holds := e.repository.Origin(contextID, source)
		if holds && origin.Owner != ground.Global && len(origin.Through) == 0 {
			defaults = append(defaults, Default{Statement: statement, Context: e.contextName(contextID), Origin: e.origin(contextID, source)})
		}
	}
	return defaults
}

func (x *explainer) rivalsOf(overridden readings.Atom, evidence justification) (rivals []Rival) {
	for _, guard := range slices.Sorted(slices.Values(evidence.guards)) {
		switch {
		case guard == overridden:
		case x.order.Outweighs(guard, overridden):
			rivals = append(rivals, Rival{x.defaultOf(guard), Outweighs})
		default:
			rivals = append(rivals, Rival{x.defaultOf(guard), Tied})
		}
	}
	for _, binding := range x.bindingIn(evidence, x.grounding.Instance(overridden).ContextID) {
		rivals = append(rivals, Rival{binding, Binding})
	}
	return rivals
}

func (e *Engine) outOfReach(contextID ground.ContextID, query dl.Axiom) (defaults []Default) {
	asked := map[dl.Name]bool{}
	dl.WalkAxiom(query, func(name dl.Name, kind dl.Kind) { asked[name] = kind != dl.KindIndividual })
	for source, statement := range e.program.Statements {
		if !statement.Defeasible {
			continue
		}
		mentions := false
		dl.WalkAxiom(statement.Axiom, func(name dl.Name, _ dl.Kind) { mentions = mentions || asked[name] })
		origin, holds := e.repository.Origin(contextID, int32(source))
		if mentions && !holds && origin.Owner != ground.Global {
			defaults = append(defaults, Default{Statement: statement, Context: e.contextName(contextID), Origin: Origin{Owner: e.contextName(origin.Owner)}})
		}
	}
	return defaults
}
