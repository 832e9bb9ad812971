package el

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/problem/horn"
)

// Once defaults apply to several individuals, what is true of one depends on the choices of those that it links to.
// So the saturation is continued with every default in force, and each further step is recorded as a Horn rule. This
// grounds the materialisation calculus of Krötzsch (2010), leaving out what the strict saturation has made certain.

// A member is an element of a population's model: an individual, or a successor that stands for all of its kind.
type member struct {
	// least, unless nil, has what is certain of it.
	least *successor
	// open has the atoms that it may have besides, and arriving those that are still to be followed up.
	open, arriving []heldAtom
	// exists and absurd are True and False for an individual. What holds of a successor holds provided that it
	// exists, so its ⊥ is a conflict only then.
	exists, absurd horn.Var
	// element is the individual's place in the population, or noDefaults.
	element int32
	visited bool

	// Only what a goal supposes can give it these: names that the theory lacks, and members that it is the same as.
	ownNames []heldAtom
	same     []heldMember
}

const noDefaults = -1

// These are things that a member has when a variable holds.
type (
	heldAtom struct {
		atom Atom
		when horn.Var
	}
	heldMember struct {
		id   memberID
		when horn.Var
	}
)

// A memberID is the id of a successor, or a number after those for a member that the theory lacks.
type memberID int32

// A population grounds the rules into its problem. A copy that has been given another problem extends the original, and leaves it as it is.
type population struct {
	*Theory
	problem *problem.Problem
	members table[member]
	// strangers are the individuals that the theory lacks.
	strangers map[dl.Name]memberID
	// links carries the propagations of the theory.
	links   *carrier
	waiting []memberID
}

// Populate implements [logic.Populated].
func (t *Theory) Populate(ctx context.Context, individuals []dl.Name) (logic.Population, error) {
	p := &population{Theory: t, problem: &problem.Problem{}, strangers: map[dl.Name]memberID{}}
	ids := make([]memberID, len(individuals))
	for element, name := range individuals {
		if _, known := t.individuals.find(name); !known {
			p.strangers[name] = memberID(len(t.successors) + len(p.strangers))
		}
		ids[element] = p.individual(name)
	}
	size := len(t.successors) + len(p.strangers)
	p.members, p.links = newTable[member](size), newCarrier(p, t.composed)
	p.links.saturated, p.links.ends = true, newTable[linkEnd](size)
	for atom, n := range t.nodes {
		if n.kind == kindNominal {
			p.meet(p.memberOf(Atom(atom)), horn.True, horn.False)
		}
	}
	for element, id := range ids {
		if int(id) >= len(t.successors) {
			p.start(id, horn.True, horn.False)
		}
		if m := p.members.edit(id); m.element == noDefaults {
			m.element = int32(element)
		}
	}
	return p, p.run(ctx)
}

// Problem implements [logic.Population].
func (p *population) Problem() *problem.Problem { return p.problem }

// memberOf returns the member of a nominal, which it shares with those that are the same.
func (p *population) memberOf(nominal Atom) memberID {
	first := nominal
	for _, atom := range p.least[nominal].atoms {
		if atom < first && p.nodes[atom].kind == kindNominal {
			first = atom
		}
	}
	return memberID(p.least[first].id)
}

func (p *population) individual(name dl.Name) memberID {
	if nominal, known := p.individuals.find(name); known {
		return p.memberOf(nominal)
	}
	return p.strangers[name]
}

// meet makes a successor of the theory a member, unless it is one.
func (p *population) meet(id memberID, exists, absurd horn.Var) {
	if p.members.at(id).least == nil {
		*p.members.edit(id) = member{least: p.successors[id], exists: exists, absurd: absurd, element: noDefaults}
		p.waiting = append(p.waiting, id)
	}
}

// start makes a member that the theory lacks, and of which nothing is certain.
func (p *population) start(id memberID, exists, absurd horn.Var) {
	*p.members.edit(id) = member{exists: exists, absurd: absurd, element: noDefaults}
	p.give(id, Top, horn.True)
}

// successorVars returns the variables exists and absurd for a new successor.
func (p *population) successorVars() (exists, absurd horn.Var) {
	exists, absurd = p.problem.NewVar(), p.problem.NewVar()
	p.problem.Add(horn.False, exists, absurd)
	return exists, absurd
}

// give says that a member has an atom when a variable holds.
func (p *population) give(id memberID, atom Atom, when horn.Var) {
	m := p.members.edit(id)
	if len(m.arriving) == 0 {
		p.waiting = append(p.waiting, id)
	}
	m.arriving = append(m.arriving, heldAtom{atom, when})
}

// both returns a variable for the conjunction of two.
func (p *population) both(a, b horn.Var) horn.Var {
	if min(a, b) == horn.False {
		return horn.False
	}
	if min(a, b) == horn.True {
		return max(a, b)
	}
	both := p.problem.NewVar()
	p.problem.Add(both, a, b)
	return both
}

// run follows everything up.
func (p *population) run(ctx context.Context) error {
	scratch := p.borrow()
	defer p.release(scratch)
	for ctx.Err() == nil {
		p.links.run(ctx, p.give)
		waiting := p.waiting
		p.waiting = nil
		if len(waiting) == 0 {
			break
		}
		for i, id := range waiting {
			if i%1024 == 0 && ctx.Err() != nil {
				break
			}
			if m := p.members.at(id); !m.visited || len(m.arriving) > 0 {
				visit{population: p, member: p.members.edit(id), id: id, possible: scratch}.run()
			}
		}
	}
	return ctx.Err()
}

// link gives a member a link to another, which then exists if the first does.
func (p *population) link(from memberID, role Role, to memberID, when horn.Var) {
	p.problem.Add(p.members.at(to).exists, p.members.at(from).exists, when)
	p.links.addLink(heldLink{from: from, role: role, to: to, when: when, direct: true})
}

// linkToIndividual is link for an end that others share, so that the ranges reach it only if the link is really there.
func (p *population) linkToIndividual(from memberID, role Role, to memberID, when horn.Var) {
	p.link(from, role, to, when)
	exists := p.members.at(from).exists
	if int(role) >= len(p.roles.ranges) || len(p.roles.ranges[role]) == 0 || exists == horn.True && when == horn.True {
		return
	}
	real := p.both(exists, when)
	for _, atom := range p.roles.ranges[role] {
		p.links.deliver(to, atom, real, horn.True)
	}
}

// A visit closes the atoms of one member, with those that have arrived and the conclusions of its defaults.
type visit struct {
	*population
	*member
	id memberID
	// possible has the certain atoms, and then the open ones in their order.
	possible *closure
}

func (v visit) run() {
	v.possible.resume(v.certain())
	for _, held := range v.open {
		v.possible.push(held.atom)
	}
	v.possible.closed = len(v.possible.atoms)
	firstNew, firstUnseen := v.possible.closed, v.possible.closed
	if !v.visited {
		firstUnseen = 0
	}
	arriving := v.arriving
	v.arriving, v.visited = nil, true
	for _, held := range arriving {
		v.possible.add(held.atom)
	}
	for i := firstUnseen; i < len(v.possible.atoms); i++ {
		for _, index := range v.defaultsFor(v.possible.atoms[i]) {
			v.possible.add(v.defaults[index].Then)
		}
	}
	v.addVariables(v.possible.atoms[firstNew:])
	for _, held := range arriving {
		v.problem.Add(v.variable(held.atom), held.when, horn.True)
	}
	for _, atom := range v.possible.atoms[firstNew:] {
		v.addRules(atom)
	}
	for _, atom := range v.possible.atoms[firstUnseen:] {
		v.addDefaults(atom)
		v.addEdge(atom)
	}
}

func (m *member) certain() []Atom {
	if m.least == nil {
		return nil
	}
	return m.least.atoms
}

func (v visit) defaultsFor(antecedent Atom) []int32 {
	if v.element == noDefaults || v.empty[antecedent] {
		return nil
	}
	return v.DefaultsOf(antecedent)
}

func (v visit) addVariables(atoms []Atom) {
	v.open = slices.Grow(v.open, len(atoms))
	for _, atom := range atoms {
		held := heldAtom{atom, v.absurd}
		if !v.empty[atom] {
			held.when = v.problem.NewVar()
		}
		v.open = append(v.open, held)
	}
}

func (v visit) variable(atom Atom) horn.Var {
	if i := int(v.possible.places[atom]) - 1 - len(v.certain()); i >= 0 {
		return v.open[i].when
	}
	return horn.True
}

// addRules adds the rules that an open atom sets off, together with itself or an earlier one.
func (v visit) addRules(atom Atom) {
	when := v.variable(atom)
	for _, super := range v.rules.supers.Of(int32(atom)) {
		v.problem.Add(v.variable(super), when, horn.True)
	}
	v.possible.eachPresent(v.rules.partners.Of(int32(atom)), func(p partner) {
		if v.possible.places[p.other] < v.possible.places[atom] {
			v.problem.Add(v.variable(p.super), when, v.variable(p.other))
		}
	})
	if v.empty[atom] {
		return
	}
	for _, o := range v.propagations.Of(int32(atom)) {
		v.links.propagate(v.id, o, when, horn.True)
	}
	for _, other := range v.same {
		v.links.deliver(other.id, atom, when, other.when)
	}
}

func (v visit) addDefaults(antecedent Atom) {
	for _, index := range v.defaultsFor(antecedent) {
		d := problem.Default{Index: index, If: v.variable(antecedent), Then: v.variable(v.defaults[index].Then), Element: v.element}
		if d.Then != horn.True {
			v.problem.Defaults = append(v.problem.Defaults, d)
		}
	}
}

func (v visit) addEdge(atom Atom) {
	e := v.edges[atom]
	if e == nil || v.empty[atom] {
		return
	}
	if nominal, _ := v.individualAt(atom); nominal != Bottom {
		v.linkToIndividual(v.id, e.role, v.memberOf(nominal), v.variable(atom))
		return
	}
	to := memberID(e.to.id)
	if v.members.at(to).least == nil {
		exists, absurd := v.successorVars()
		v.meet(to, exists, absurd)
	}
	v.link(v.id, e.role, to, v.variable(atom))
}
