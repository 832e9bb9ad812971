package dltest

import (
	"context"
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/solver"
)

// ModelSize returns how far to search. Showing that there is no model takes a time that is exponential in the size,
// so the search goes further only if a model is expected.
func ModelSize(expected bool) int {
	if expected {
		return 10
	}
	return 4
}

// An interpretation has a free atom for each possible fact about a fixed number of elements.
type interpretation struct {
	*solver.Control
	size  int
	facts map[fact]solver.Literal
	err   error
}

type fact struct {
	name     dl.Name
	from, to int
}

// HasModel reports whether some axioms have a model of up to a given size. They may use anything but data and concept products.
func HasModel(ctx context.Context, axioms []dl.Axiom, maxSize int) (found bool, err error) {
	for size := 1; size <= maxSize && !found && err == nil; size++ {
		found, err = hasModelOfSize(ctx, axioms, size)
	}
	return found, err
}

func hasModelOfSize(ctx context.Context, axioms []dl.Axiom, size int) (bool, error) {
	control, err := solver.New()
	if err != nil {
		return false, err
	}
	defer control.Close()
	m := &interpretation{Control: control, size: size, facts: map[fact]solver.Literal{}}
	for i, individual := range individualsOf(axioms) {
		places := m.extension(dl.Nominal{Individual: individual})
		// The elements can always be numbered so that the individuals come first.
		m.Forbid(-m.atLeast(1, places[:min(i+1, size)]...))
		m.Forbid(m.atLeast(2, places...))
	}
	for _, axiom := range axioms {
		m.require(axiom)
	}
	if m.err != nil {
		return false, m.err
	}
	return control.Solve(ctx, nil, nil)
}

func (m *interpretation) holds(f fact) solver.Literal {
	if m.facts[f] == 0 {
		m.facts[f] = m.NewAtom()
		m.Choice(m.facts[f])
	}
	return m.facts[f]
}

func (m *interpretation) linked(r role, from, to int) solver.Literal {
	if r.inverse {
		from, to = to, from
	}
	return m.holds(fact{r.name, from, to})
}

func (m *interpretation) all(literals ...solver.Literal) solver.Literal {
	atom := m.NewAtom()
	m.Rule(atom, literals...)
	return atom
}

func (m *interpretation) atLeast(n int, literals ...solver.Literal) solver.Literal {
	atom := m.NewAtom()
	m.AtLeast(atom, n, literals...)
	return atom
}

// extension returns, for each element, the literal that it is in a concept.
func (m *interpretation) extension(concept dl.Concept) []solver.Literal {
	pointwise := func(literal func(element int) solver.Literal) (literals []solver.Literal) {
		for element := range m.size {
			literals = append(literals, literal(element))
		}
		return literals
	}
	junction := func(n int, operands []dl.Concept) []solver.Literal {
		columns := make([][]solver.Literal, m.size)
		for _, operand := range operands {
			for element, literal := range m.extension(operand) {
				columns[element] = append(columns[element], literal)
			}
		}
		return pointwise(func(x int) solver.Literal { return m.atLeast(n, columns[x]...) })
	}
	switch c := concept.(type) {
	case dl.Top:
		return pointwise(func(int) solver.Literal { return m.all() })
	case dl.Bottom:
		return m.extension(dl.Not{Of: dl.Top{}})
	case dl.Class:
		return pointwise(func(x int) solver.Literal { return m.holds(fact{name: c.Name, from: x}) })
	case dl.Nominal:
		return m.extension(dl.Class{Name: "{" + c.Individual + "}"})
	case dl.Not:
		inner := m.extension(c.Of)
		return pointwise(func(x int) solver.Literal { return -inner[x] })
	case dl.And:
		return junction(len(c.Operands), c.Operands)
	case dl.Or:
		return junction(1, c.Operands)
	case dl.Self:
		return pointwise(func(x int) solver.Literal { return m.linked(roleOf(c.Role), x, x) })
	case dl.Some:
		return m.extension(dl.AtLeast{N: 1, Role: c.Role, Filler: c.Filler})
	case dl.Only:
		return m.extension(dl.AtMost{N: 0, Role: c.Role, Filler: Not(c.Filler)})
	case dl.AtMost:
		return m.extension(Not(dl.AtLeast{N: c.N + 1, Role: c.Role, Filler: c.Filler}))
	case dl.AtLeast:
		filler := m.extension(c.Filler)
		return pointwise(func(x int) solver.Literal {
			return m.atLeast(c.N, pointwise(func(y int) solver.Literal { return m.all(m.linked(roleOf(c.Role), x, y), filler[y]) })...)
		})
	}
	m.err = fmt.Errorf("%T: %w", concept, ErrOutside)
	return m.extension(dl.Top{})
}

func (m *interpretation) require(axiom dl.Axiom) {
	var roles rbox
	if _, reflexive := reflexivity(axiom); !reflexive && roles.add(axiom) {
		for _, inclusion := range roles.inclusions {
			for start := range m.size {
				m.include(inclusion, start, start, nil)
			}
		}
		return
	}
	switch a := axiom.(type) {
	case dl.Irreflexive:
		m.require(dl.SubClass{Sub: dl.Self{Role: a.Role}, Super: dl.Bottom{}})
		return
	case dl.DisjointRoles:
		for pair := range m.size * m.size {
			var links []solver.Literal
			for _, r := range a.Roles {
				links = append(links, m.linked(roleOf(r), pair/m.size, pair%m.size))
			}
			m.Forbid(m.atLeast(2, links...))
		}
		return
	}
	violators, ok := counterexamples(axiom)
	if !ok {
		m.err = fmt.Errorf("%T: %w", axiom, ErrOutside)
		return
	}
	for _, literal := range m.extension(violators) {
		m.Forbid(literal)
	}
}

// include extends a path along a chain in every way, and has each imply its link.
func (m *interpretation) include(inclusion roleInclusion, start, end int, path []solver.Literal) {
	if len(path) == len(inclusion.chain) {
		m.Forbid(append(slices.Clip(path), -m.linked(inclusion.super, start, end))...)
		return
	}
	for next := range m.size {
		m.include(inclusion, start, next, append(slices.Clip(path), m.linked(inclusion.chain[len(path)], end, next)))
	}
}

// counterexamples returns the concept that is empty just if an axiom about concepts or individuals holds.
func counterexamples(query dl.Axiom) (dl.Concept, bool) {
	among := func(individual dl.Name, concept dl.Concept) (dl.Concept, bool) {
		return And(dl.Nominal{Individual: individual}, concept), true
	}
	switch a := query.(type) {
	case dl.ClassAssertion:
		return among(a.Individual, Not(a.Concept))
	case dl.RoleAssertion:
		linked := dl.Some{Role: a.Role, Filler: dl.Nominal{Individual: a.Object}}
		if a.Negated {
			return among(a.Subject, linked)
		}
		return among(a.Subject, Not(linked))
	case dl.Same:
		return among(a.Individuals[0], Not(dl.Nominal{Individual: a.Individuals[1]}))
	case dl.Different:
		return among(a.Individuals[0], dl.Nominal{Individual: a.Individuals[1]})
	}
	concept, ok := universally(query)
	return Not(concept), ok
}
