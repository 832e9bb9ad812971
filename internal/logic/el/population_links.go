package el

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/problem/horn"
)

// A heldLink is a link that is there when a variable holds. It is direct unless it comes from a chain.
type heldLink struct {
	from, to memberID
	role     Role
	when     horn.Var
	direct   bool
}

type heldPropagation struct {
	propagation
	by   memberID
	when horn.Var
}

// A linkEnd is what a carrier has seen of one member.
type linkEnd struct {
	incoming, outgoing []heldLink
	propagations       []heldPropagation
}

// A fact is something that a carrier derives about a member: a link by a role to another, a propagation of an atom by a
// role, or with noRole the atom itself.
type fact struct {
	of     memberID
	role   Role
	object int32
	isLink bool
}

// A carrier passes propagations back along the links between members, by the rules of [saturation] and [linker].
// It gives each fact a variable, and each inference a Horn rule.
type carrier struct {
	population *population
	matches    matches
	// chains has the places of those whose links are composed.
	chains []int
	// saturated is set if the members' certain propagations take part. What follows from those by certain links is certain already.
	saturated bool

	ends table[linkEnd]
	// inherited has the facts of the carrier that this one is a fork of.
	facts, inherited map[fact]horn.Var

	newLinks        []heldLink
	newPropagations []heldPropagation
	newAtoms        []heldPropagation
}

// newCarrier returns a carrier that composes the links by some roles.
func newCarrier(p *population, composed []Role) *carrier {
	return &carrier{
		population: p, matches: matches{roles: &p.roles}, chains: p.roles.chainsInto(slices.Clip(composed)),
		ends: newTable[linkEnd](0), facts: map[fact]horn.Var{},
	}
}

func (c *carrier) fork(p *population) *carrier {
	return &carrier{
		population: p, matches: matches{roles: &p.roles}, chains: c.chains, saturated: c.saturated,
		ends: c.ends.fork(), facts: map[fact]horn.Var{}, inherited: c.facts,
	}
}

// derive adds the rule by which two variables give a fact, and returns the fact's variable and whether it is new.
func (c *carrier) derive(f fact, a, b horn.Var) (when horn.Var, isNew bool) {
	when, known := c.facts[f]
	if !known {
		when, known = c.inherited[f]
	}
	if !known {
		when = horn.True
		if a != horn.True || b != horn.True {
			when = c.population.problem.NewVar()
		}
		c.facts[f] = when
	}
	c.population.problem.Add(when, a, b)
	return when, !known
}

func (c *carrier) addLink(l heldLink) { c.newLinks = append(c.newLinks, l) }

// propagate says that a member has a propagation when two variables hold.
func (c *carrier) propagate(by memberID, o propagation, a, b horn.Var) {
	if when, isNew := c.derive(fact{of: by, role: o.role, object: int32(o.atom)}, a, b); isNew {
		c.newPropagations = append(c.newPropagations, heldPropagation{o, by, when})
	}
}

// deliver says that a member has an atom when two variables hold.
func (c *carrier) deliver(to memberID, atom Atom, a, b horn.Var) {
	if when, isNew := c.derive(fact{of: to, role: noRole, object: int32(atom)}, a, b); isNew {
		c.newAtoms = append(c.newAtoms, heldPropagation{propagation{noRole, atom}, to, when})
	}
}

// run draws all conclusions from the new links and propagations, and hands over each atom that first reaches a member.
func (c *carrier) run(ctx context.Context, give func(to memberID, atom Atom, when horn.Var)) {
	for i := 0; i < len(c.newLinks) && (i%1024 != 0 || ctx.Err() == nil); i++ {
		c.takeLink(c.newLinks[i])
	}
	for i := 0; i < len(c.newPropagations) && (i%1024 != 0 || ctx.Err() == nil); i++ {
		o := c.newPropagations[i]
		end := c.ends.edit(o.by)
		end.propagations = append(end.propagations, o)
		for _, l := range end.incoming {
			c.pass(l, o.propagation, o.when)
		}
	}
	for _, delivered := range c.newAtoms {
		give(delivered.by, delivered.atom, delivered.when)
	}
	c.newLinks, c.newPropagations, c.newAtoms = nil, nil, nil
}

func (c *carrier) takeLink(l heldLink) {
	from, to := c.ends.edit(l.from), c.ends.edit(l.to)
	from.outgoing = append(from.outgoing, l)
	to.incoming = append(to.incoming, l)
	for _, o := range to.propagations {
		c.pass(l, o.propagation, o.when)
	}
	if least := c.population.members.at(l.to).least; c.saturated && least != nil && l.when != horn.True {
		for _, o := range least.propagations {
			c.pass(l, o, horn.True)
		}
	}
	if len(c.chains) == 0 {
		return
	}
	for _, second := range to.outgoing {
		c.compose(l, second)
	}
	for _, first := range from.incoming {
		c.compose(first, l)
	}
}

// pass takes a propagation one link back.
func (c *carrier) pass(l heldLink, o propagation, when horn.Var) {
	match := c.matches.of(l.role, o.role)
	if match.direct {
		c.deliver(l.from, o.atom, l.when, when)
	}
	for _, first := range match.relays {
		c.propagate(l.from, propagation{first, o.atom}, l.when, when)
	}
}

func (c *carrier) compose(first, second heldLink) {
	roles := c.matches.roles
	for _, place := range c.chains {
		chain := roles.chains[place]
		if !roles.within(first.role, chain.First) || !roles.within(second.role, chain.Second) || roles.linear[place] && !second.direct {
			continue
		}
		composed := fact{of: first.from, role: chain.Super, object: int32(second.to), isLink: true}
		if when, isNew := c.derive(composed, first.when, second.when); isNew {
			c.addLink(heldLink{from: first.from, role: chain.Super, to: second.to, when: when})
		}
	}
}
