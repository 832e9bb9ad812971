package el

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
)

// A scope gives meaning to the concepts of one question without changing the
// theory. It numbers the names that only the question has, builds the
// successors that it calls for, and tests successors against its concepts.
type scope struct {
	*Theory
	ctx context.Context
	err error

	ownAtoms map[dl.Concept]Atom // from Size upwards; keyed by a Class or Nominal without position
	ownRoles map[dl.Name]Role
	linkers  map[Role]*linker // each with the chains into one role
}

// A description is a concept of the right side, taken apart.
type description struct {
	atoms   []Atom // of the theory: the concept's names, and the effects of its edges
	own     []Atom
	edges   []*edge
	negated []dl.Concept
	absurd  bool // it has an edge to a successor that cannot exist
}

// name returns the atom of a class or nominal, which is the question's own if the theory has none.
func (s *scope) name(concept dl.Concept) Atom {
	var atom Atom
	var known bool
	switch c := concept.(type) {
	case dl.Class:
		atom, known = s.classes.find(c.Name)
		if !known {
			concept = dl.Class{Name: c.Name}
		}
	case dl.Nominal:
		atom, known = s.individuals.find(c.Individual)
		if !known {
			concept = dl.Nominal{Individual: c.Individual}
		}
	}
	if known {
		return atom
	}
	return number(&s.ownAtoms, concept, s.Size())
}

func (s *scope) role(role dl.Role) Role {
	if id, known := s.roles.ids[role.Name]; known {
		return id
	}
	return number(&s.ownRoles, role.Name, len(s.roles.names))
}

func number[K comparable, N ~int32](table *map[K]N, key K, first int) N {
	if *table == nil {
		*table = map[K]N{}
	}
	if _, ok := (*table)[key]; !ok {
		(*table)[key] = N(first + len(*table))
	}
	return (*table)[key]
}

func (s *scope) describe(concept dl.Concept) (d description) {
	for _, conjunct := range conjuncts(make([]dl.Concept, 0, 4), concept) {
		switch c := lower(conjunct).(type) {
		case dl.Class, dl.Nominal:
			if atom := s.name(c); int(atom) < s.Size() {
				d.atoms = append(d.atoms, atom)
			} else {
				d.own = append(d.own, atom)
			}
		case dl.Bottom:
			d.absurd = true
		case dl.Not:
			d.negated = append(d.negated, c.Of)
		case dl.Some:
			s.addEdge(&d, c)
		}
	}
	return d
}

func (s *scope) addEdge(d *description, some dl.Some) {
	if atom, known := s.known(some, kindRightSome); known {
		d.atoms = append(d.atoms, atom)
		return
	}
	role, filler := s.role(some.Role), s.describe(some.Filler)
	if int(role) < len(s.roles.ranges) {
		filler.atoms = append(filler.atoms, s.roles.ranges[role]...)
	}
	e := &edge{link: link{role, s.successor(filler)}}
	if e.to == nil || some.Role.Name == dl.OWLBottomRole {
		d.absurd = true
		return
	}
	d.edges = append(d.edges, e)
	known, relayed := matches{roles: &s.roles}, propagationSet{}
	for _, l := range s.linksOf(e, anyComposed) {
		for _, o := range l.to.propagations {
			u := known.of(l.role, o.role)
			if u.direct {
				d.atoms = append(d.atoms, o.atom)
			}
			for _, first := range u.relays {
				if o := (propagation{first, o.atom}); relayed.add(o) {
					e.relayed = append(e.relayed, o)
				}
			}
		}
	}
}

// successor returns the least element of a description, or nil if it has none.
func (s *scope) successor(d description) *successor {
	e := s.NewElement()
	defer e.Release()
	if d.absurd || !e.Reset(d.atoms...) {
		return nil
	}
	least := &successor{atoms: slices.Concat(e.Atoms(), d.own)}
	least.edges, least.propagations = s.outgoing(e.Atoms())
	least.edges = append(least.edges, d.edges...)
	for _, e := range least.edges {
		least.propagations = append(least.propagations, e.relayed...)
	}
	if slices.ContainsFunc(d.negated, func(c dl.Concept) bool { return s.test(c)(least) }) {
		return nil
	}
	return least
}

// known returns the theory's atom of the given kind for ∃r.C, where C is a name or another such concept.
func (s *scope) known(some dl.Some, kind nodeKind) (Atom, bool) {
	filler, known := Top, true
	switch c := simplify(some.Filler).(type) {
	case dl.Top:
	case dl.Class, dl.Nominal:
		filler = s.name(c)
	case dl.Some:
		filler, known = s.known(c, kind)
	default:
		known = false
	}
	atom, found := s.complex[node{kind, int32(s.role(some.Role)), int32(filler)}]
	return atom, known && found
}

// anyComposed stands for all the roles whose composed links matter to propagations.
const anyComposed Role = -1

// linksOf returns at least those links of an edge that are within the wanted role.
func (s *scope) linksOf(e *edge, wanted Role) []link {
	if len(s.roles.chains) == 0 {
		return []link{e.link}
	}
	l := s.linkers[wanted]
	if l == nil {
		roles := []Role{wanted}
		if wanted == anyComposed {
			roles = slices.Clip(s.composed)
		}
		if s.linkers == nil {
			s.linkers = map[Role]*linker{}
		}
		l = newLinker(&s.roles, roles)
		s.linkers[wanted] = l
	}
	from := l.start(e)
	if s.err == nil {
		s.err = l.run(s.ctx)
	}
	return from.links
}

// test returns the test of whether a successor is in a concept of the left side.
func (s *scope) test(concept dl.Concept) func(*successor) bool {
	switch c := lower(concept).(type) {
	case dl.Class, dl.Nominal:
		atom := s.name(c)
		return func(x *successor) bool { return slices.Contains(x.atoms, atom) }
	case dl.And:
		return s.testAll(c.Operands, true)
	case dl.Or:
		return s.testAll(c.Operands, false)
	case dl.Some:
		leads := s.testEdge(c)
		if s.roles.isReflexive(s.role(c.Role)) {
			isFiller := s.test(c.Filler)
			return func(x *successor) bool { return isFiller(x) || slices.ContainsFunc(x.edges, leads) }
		}
		return func(x *successor) bool { return slices.ContainsFunc(x.edges, leads) }
	case dl.Not:
		// Only the conclusion of a default gets here, in Conclusions, where the stated negation is what counts.
		return func(x *successor) bool { return slices.ContainsFunc(x.atoms, s.statesNegation(c)) }
	case dl.Top:
		return func(*successor) bool { return true }
	}
	return func(*successor) bool { return false }
}

func (s *scope) statesNegation(negation dl.Not) func(Atom) bool {
	text := dl.Printer{}.Concept(negation)
	return func(atom Atom) bool {
		return int(atom) < s.Size() && s.nodes[atom].kind == kindRightNot && dl.Printer{}.Concept(s.Concept(atom)) == text
	}
}

// testAll returns the test that gives the usual answer unless that of some operand does not.
func (s *scope) testAll(operands []dl.Concept, usual bool) func(*successor) bool {
	tests := make([]func(*successor) bool, len(operands))
	for i, operand := range operands {
		tests[i] = s.test(operand)
	}
	return func(x *successor) bool {
		return usual != slices.ContainsFunc(tests, func(test func(*successor) bool) bool { return test(x) != usual })
	}
}

// testEdge returns the test of whether an edge puts its owner in ∃r.C.
func (s *scope) testEdge(some dl.Some) func(*edge) bool {
	role, isFiller := s.role(some.Role), s.test(some.Filler)
	results := map[*successor]bool{} // without these, nested concepts would take exponential time
	return func(e *edge) bool {
		return slices.ContainsFunc(s.linksOf(e, role), func(l link) bool {
			if !s.roles.within(l.role, role) {
				return false
			}
			result, tested := results[l.to]
			if !tested {
				result = isFiller(l.to)
				results[l.to] = result
			}
			return result
		})
	}
}
