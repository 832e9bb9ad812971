package expressive

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/graph"
)

// A role is a numbered role or data property. Its lowest bit inverts it.
type role int32

const (
	topRole    role = 0
	bottomRole role = 2
)

func (r role) inverse() role { return r ^ 1 }

// name returns the role that is not inverted.
func (r role) name() role { return r &^ 1 }

// A chain is r ∘ s ∘ … ⊑ super.
type chain struct {
	roles     []role
	super     role
	statement *dl.Statement
}

// An rbox holds the role axioms, each with its mirror image for the inverses.
type rbox struct {
	ids        map[dl.Name]role
	inclusions [][2]role // sub, super
	chains     []chain
	// outside has the role axioms that it cannot take, and irregular the chains that no automaton can follow in full.
	outside, irregular []*dl.Statement

	// By role, for those that the axioms mention.
	supers [][]role // sorted, and reflexive
	// leader is the least of a role's equivalents. The lists below are those of leaders, in terms of leaders.
	leader []role
	// composite marks the roles that are not simple: a chain leads into them.
	composite     []bool
	compositeSubs graph.Lists[role]
	chainsInto    graph.Lists[chain]
	// sources leads from a role to those whose links can help to make its own.
	sources graph.Lists[role]
	reach   map[role][]bool
}

func newRBox(statements []*dl.Statement) *rbox {
	x := &rbox{ids: map[dl.Name]role{dl.OWLTopRole: topRole, dl.OWLBottomRole: bottomRole}, reach: map[role][]bool{}}
	for _, statement := range statements {
		if !statement.Defeasible {
			x.add(statement)
		}
	}
	x.close()
	return x
}

func (x *rbox) of(r dl.Role) role {
	id, known := x.ids[r.Name]
	if !known {
		id = role(2 * len(x.ids))
		x.ids[r.Name] = id
	}
	if r.Inverse && id != topRole {
		return id.inverse()
	}
	return id
}

func (x *rbox) add(statement *dl.Statement) {
	switch a := statement.Axiom.(type) {
	case dl.SubRole:
		x.include(statement, a.Super, a.Chain...)
	case dl.EquivalentRoles:
		for i, r := range a.Roles {
			x.include(statement, a.Roles[(i+1)%len(a.Roles)], r)
		}
	case dl.InverseRoles:
		a.Second.Inverse = !a.Second.Inverse
		x.include(statement, a.Second, a.First)
		x.include(statement, a.First, a.Second)
	case dl.SubDataProperty:
		x.include(statement, dl.Role{Name: a.Super}, dl.Role{Name: a.Sub})
	}
}

func (x *rbox) include(statement *dl.Statement, super dl.Role, subs ...dl.Role) {
	special := func(r dl.Role) bool { return r.In != nil || r.Name == dl.OWLTopRole }
	switch {
	case super.Name == dl.OWLTopRole || len(subs) == 0:
		return
	case special(super) || slices.ContainsFunc(subs, special):
		x.outside = append(x.outside, statement)
		return
	}
	forwards, backwards := make([]role, len(subs)), make([]role, len(subs))
	for i, sub := range subs {
		forwards[i] = x.of(sub)
		backwards[len(subs)-1-i] = forwards[i].inverse()
	}
	target := x.of(super)
	if len(subs) == 1 {
		x.inclusions = append(x.inclusions, [2]role{forwards[0], target}, [2]role{backwards[0], target.inverse()})
	} else {
		x.chains = append(x.chains, chain{forwards, target, statement}, chain{backwards, target.inverse(), statement})
	}
}

func (x *rbox) close() {
	size := 2 * len(x.ids)
	x.findSupers(size)
	x.leader, x.composite = make([]role, size), make([]bool, size)
	for r := range role(size) {
		equivalent := slices.IndexFunc(x.supers[r], func(super role) bool { return x.within(super, r) })
		x.leader[r] = x.supers[r][equivalent]
	}
	for i, c := range x.chains {
		for _, super := range x.supers[c.super] {
			x.composite[super] = true
		}
		x.chains[i].super = x.leader[c.super]
		for j, r := range c.roles {
			c.roles[j] = x.leader[r]
		}
	}
	x.chainsInto = graph.NewLists(size, func(yield func(role, chain)) {
		for _, c := range x.chains {
			yield(c.super, c)
		}
	})
	eachSub := func(yield func(super, sub role)) {
		for _, inclusion := range x.inclusions {
			if sub, super := x.leader[inclusion[0]], x.leader[inclusion[1]]; sub != super {
				yield(super, sub)
			}
		}
	}
	x.compositeSubs = graph.NewLists(size, func(yield func(role, role)) {
		eachSub(func(super, sub role) {
			if x.composite[sub] {
				yield(super, sub)
			}
		})
	})
	x.sources = graph.NewLists(size, func(yield func(role, role)) {
		eachSub(yield)
		for _, c := range x.chains {
			for _, r := range c.roles {
				yield(c.super, r)
			}
		}
	})
	for _, c := range x.chains {
		recursive := func(r role) bool { return x.feeds(c.super, r) }
		if slices.ContainsFunc(c.inner(), recursive) && !slices.Contains(x.irregular, c.statement) {
			x.irregular = append(x.irregular, c.statement)
		}
	}
}

func (x *rbox) findSupers(size int) {
	direct := graph.NewLists(size, func(yield func(role, role)) {
		for _, inclusion := range x.inclusions {
			yield(inclusion[0], inclusion[1])
		}
	})
	x.supers = make([][]role, size)
	seenFrom := make([]role, size)
	for r := range role(size) {
		supers := []role{r}
		seenFrom[r] = r + 1
		for i := 0; i < len(supers); i++ {
			for _, super := range direct.Of(int32(supers[i])) {
				if seenFrom[super] != r+1 {
					seenFrom[super] = r + 1
					supers = append(supers, super)
				}
			}
		}
		x.supers[r] = sortedSet(supers)
	}
}

func (c chain) startsWithSuper() bool { return c.roles[0] == c.super }
func (c chain) endsWithSuper() bool   { return c.roles[len(c.roles)-1] == c.super }

// inner returns the roles of a chain but for its super-role at either end.
func (c chain) inner() []role {
	inner := c.roles
	if c.startsWithSuper() {
		inner = inner[1:]
	}
	if c.endsWithSuper() {
		inner = inner[:len(inner)-1]
	}
	return inner
}

// mentioned reports whether a role was known when the axioms were closed. Any other is related to itself alone.
func (x *rbox) mentioned(r role) bool { return int(r) < len(x.supers) }

// within reports whether sub ⊑ super.
func (x *rbox) within(sub, super role) bool {
	return sub == super || x.mentioned(sub) && contains(x.supers[sub], super)
}

// anyWithin reports whether a link by all of some roles is one by another.
func (x *rbox) anyWithin(subs []role, super role) bool {
	return slices.ContainsFunc(subs, func(sub role) bool { return x.within(sub, super) })
}

func (x *rbox) simple(r role) bool { return !x.mentioned(r) || !x.composite[r] }

// feeds reports whether a link by one role can be, or be a step of, a link by another.
func (x *rbox) feeds(source, target role) bool {
	if !x.mentioned(source) || !x.mentioned(target) {
		return source == target
	}
	target = x.leader[target]
	if x.reach[target] == nil {
		x.reach[target] = graph.Reach(x.sources, target)
	}
	return x.reach[target][x.leader[source]]
}
