package sroel

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/solver"
)

// A search guesses a whole ranked interpretation of a small domain, and
// evaluates axioms in it by their definitions. It shares nothing with the
// calculus: no rewriting, no normal form, no inference rule.
type search struct {
	strings.Builder
	count int
}

const interpretations = `
	#defined class/1. #defined role/1. #defined individual/1. #defined fails/1.
	{ in(X,C) } :- d(X), class(C).
	{ edge(X,R,Y) } :- d(X), d(Y), role(R).
	{ is(A,X) : d(X) } = 1 :- individual(A).
	% Elements are sorted by rank, and a cut starts a new rank.
	{ cut(X) } :- d(X), X > 1.
	lower(X,Y) :- d(X), d(Y), cut(Z), X < Z, Z <= Y.
	#show.
`

func (s *search) line(format string, args ...any) { fmt.Fprintf(s, format+"\n", args...) }

func (s *search) edge(x string, r dl.Role, y string) string {
	s.line("role(%q).", r.Name)
	return fmt.Sprintf("edge(%s,%q,%s)", x, r.Name, y)
}

func (s *search) is(a dl.Name, x string) string {
	s.line("individual(%q).", a)
	return fmt.Sprintf("is(%q,%s)", a, x)
}

// in returns the atom that says that the variable x is in a concept.
func (s *search) in(x string, concept dl.Concept) string {
	s.count++
	id := s.count
	when := func(body string) { s.line("ext(X,%d) :- d(X), %s.", id, body) }
	switch c := concept.(type) {
	case dl.Top:
		when("#true")
	case dl.Bottom:
		when("#false")
	case dl.Class:
		s.line("class(%q).", c.Name)
		when(fmt.Sprintf("in(X,%q)", c.Name))
	case dl.Nominal:
		when(s.is(c.Individual, "X"))
	case dl.And:
		when(strings.Join(mapped(c.Operands, func(c dl.Concept) string { return s.in("X", c) }), ", "))
	case dl.Or:
		for _, operand := range c.Operands {
			when(s.in("X", operand))
		}
	case dl.Not:
		when("not " + s.in("X", c.Of))
	case dl.Some:
		when(s.edge("X", c.Role, "Y") + ", " + s.in("Y", c.Filler))
	case dl.Self:
		when(s.edge("X", c.Role, "X"))
	case dl.Typical:
		s.line("beaten(X,%d) :- lower(Y,X), %s.", id, s.in("Y", c.Of))
		when(fmt.Sprintf("%s, not beaten(X,%d)", s.in("X", c.Of), id))
	default:
		panic(concept)
	}
	return fmt.Sprintf("ext(%s,%d)", x, id)
}

// violations makes head hold if the interpretation does not satisfy an axiom.
func (s *search) violations(head string, axiom dl.Axiom) {
	when := func(body ...string) { s.line("%s :- %s.", head, strings.Join(body, ", ")) }
	switch a := axiom.(type) {
	case dl.SubClass:
		when(s.in("X", a.Sub), "not "+s.in("X", a.Super))
	case dl.Equivalent:
		when(s.in("X", a.Concepts[0]), "not "+s.in("X", a.Concepts[1]))
		when(s.in("X", a.Concepts[1]), "not "+s.in("X", a.Concepts[0]))
	case dl.Disjoint:
		when(s.in("X", a.Concepts[0]), s.in("X", a.Concepts[1]))
	case dl.Domain:
		when(s.edge("X", a.Role, "Y"), "not "+s.in("X", a.Concept))
	case dl.Range:
		when(s.edge("X", a.Role, "Y"), "not "+s.in("Y", a.Concept))
	case dl.SubRole:
		var path []string
		for i, r := range a.Chain {
			path = append(path, s.edge(fmt.Sprint("X", i), r, fmt.Sprint("X", i+1)))
		}
		when(append(path, "not "+s.edge("X0", a.Super, fmt.Sprint("X", len(path))))...)
	case dl.RoleConjunction:
		when(s.edge("X", a.Roles[0], "Y"), s.edge("X", a.Roles[1], "Y"), "not "+s.edge("X", a.Super, "Y"))
	case dl.DisjointRoles:
		when(s.edge("X", a.Roles[0], "Y"), s.edge("X", a.Roles[1], "Y"))
	case dl.Irreflexive:
		when(s.edge("X", a.Role, "X"))
	case dl.ProductInRole:
		when(s.in("X", a.From), s.in("Y", a.To), "not "+s.edge("X", a.Role, "Y"))
	case dl.RoleInProduct:
		when(s.edge("X", a.Role, "Y"), "not "+s.in("X", a.From))
		when(s.edge("X", a.Role, "Y"), "not "+s.in("Y", a.To))
	case dl.ClassAssertion:
		when(s.is(a.Individual, "X"), "not "+s.in("X", a.Concept))
	case dl.RoleAssertion:
		sign := map[bool]string{false: "not "}[a.Negated]
		when(s.is(a.Subject, "X"), s.is(a.Object, "Y"), sign+s.edge("X", a.Role, "Y"))
	case dl.Same:
		when(s.is(a.Individuals[0], "X"), "not "+s.is(a.Individuals[1], "X"))
	case dl.Different:
		when(s.is(a.Individuals[0], "X"), s.is(a.Individuals[1], "X"))
	default:
		panic(axiom)
	}
}

func hasAnswerSet(t *testing.T, program string) bool {
	control, err := solver.New()
	require.NoError(t, err)
	defer control.Close()
	require.NoError(t, control.Add(t.Context(), program))
	require.NoError(t, control.Ground(t.Context(), "base"))
	found, err := control.Solve(t.Context(), nil, nil)
	require.NoError(t, err)
	return found
}

// countermodel reports whether some model of one of the given sizes falsifies the query.
func countermodel(t *testing.T, statements []*dl.Statement, query dl.Axiom, sizes ...int) bool {
	var s search
	for _, statement := range statements {
		axiom := statement.Axiom
		if a, ok := axiom.(dl.SubClass); ok && statement.Defeasible {
			axiom = dl.SubClass{Sub: dl.Typical{Of: a.Sub}, Super: a.Super}
		}
		s.violations("", axiom)
	}
	s.violations("fails(query)", query)
	return slices.ContainsFunc(sizes, func(size int) bool {
		return hasAnswerSet(t, fmt.Sprintf("d(1..%d).\n%s%s:- not fails(query).\n", size, interpretations, s.String()))
	})
}

// agrees reports whether the search bears out a verdict. It looks further for a
// countermodel that is said to exist than for one that is said not to.
func agrees(t *testing.T, statements []*dl.Statement, query dl.Axiom, entailed bool) bool {
	if entailed {
		return !countermodel(t, statements, query, 1, 2, 4)
	}
	return countermodel(t, statements, query, 3, 1, 2, 4, 5, 6, 7)
}

// A sequence is E_0, E_1, … of section 5, up to its fixed point, found by search.
type sequence [][]*dl.Statement

func exceptionalBySearch(t *testing.T, level []*dl.Statement, c dl.Concept) bool {
	query := dl.SubClass{Sub: dl.Typical{Of: dl.Top{}}, Super: dl.Not{Of: c}}
	return !countermodel(t, level, query, 5, 1, 2, 3)
}

func sequenceOf(t *testing.T, statements []*dl.Statement) sequence {
	levels := sequence{statements}
	for {
		last := levels[len(levels)-1]
		next := slices.DeleteFunc(slices.Clone(last), func(s *dl.Statement) bool {
			return s.Defeasible && !exceptionalBySearch(t, last, s.Axiom.(dl.SubClass).Sub)
		})
		if len(next) == len(last) {
			return levels
		}
		levels = append(levels, next)
	}
}

func (levels sequence) rank(t *testing.T, c dl.Concept) int {
	for i, level := range levels {
		if !exceptionalBySearch(t, level, c) {
			return i
		}
	}
	return engine.InfiniteRank
}
