package sroel

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/solver"
)

// minimalModels follows the definition of minimal entailment over all the ranked interpretations of up to seven elements.
type minimalModels struct {
	t *testing.T
	search
	// concepts holds, for each concept inside a T, its atom for the element X.
	concepts    []string
	individuals []dl.Name
}

const elementRanks = `
	d(1). { d(X+1) } :- d(X), X < 7.
	rank(1,0).
	rank(X+1,I) :- rank(X,I), d(X+1), not cut(X+1).
	rank(X+1,I+1) :- rank(X,I), cut(X+1).
`

// minimallyEntailed returns the verdict, but does not tell a vacuous one apart.
func minimallyEntailed(t *testing.T, statements []*dl.Statement, query dl.Axiom) string {
	m := &minimalModels{t: t}
	axioms := []dl.Axiom{query}
	for _, statement := range statements {
		axiom := statement.Axiom
		if a, ok := axiom.(dl.SubClass); ok && statement.Defeasible {
			axiom = dl.SubClass{Sub: dl.Typical{Of: a.Sub}, Super: a.Super}
		}
		m.violations("", axiom)
		axioms = append(axioms, axiom)
	}
	m.violations("fails(query)", query)
	m.collect(axioms)

	m.concepts = slices.DeleteFunc(m.concepts, func(in string) bool { return !m.exists(fmt.Sprintf("some :- %s. :- not some.", in)) })
	for i, in := range m.concepts {
		m.line("has(%d,I) :- %s, rank(X,I). :- not has(%[1]d,_).", i, in)
	}
	m.line("#defined has/2. concept(C,I) :- has(C,I), not has(C,J) : J = 0..I-1.")
	for i, name := range m.individuals {
		m.line("named(%d,I) :- %s, rank(X,I).", i, m.is(name, "X"))
	}
	m.line("#defined named/2.")
	if !m.exists("") {
		return inconsistent
	}
	for _, concepts := range m.minimal("concept", len(m.concepts), "") {
		for _, individuals := range m.minimal("named", len(m.individuals), concepts) {
			if m.exists(concepts + individuals + ":- not fails(query).") {
				return no
			}
		}
	}
	return yes
}

// collect finds the individuals, and the concepts that stand inside a T.
func (m *minimalModels) collect(axioms []dl.Axiom) {
	seen := map[string]bool{}
	var visit func(dl.Concept)
	visit = func(concept dl.Concept) {
		switch c := concept.(type) {
		case dl.Typical:
			if text := (dl.Printer{}).Concept(c); !seen[text] {
				seen[text] = true
				m.concepts = append(m.concepts, m.in("X", c.Of))
			}
		case dl.And:
			for _, operand := range c.Operands {
				visit(operand)
			}
		case dl.Or:
			visit(dl.And{Operands: c.Operands})
		case dl.Not:
			visit(c.Of)
		case dl.Some:
			visit(c.Filler)
		}
	}
	for _, axiom := range axioms {
		dl.WalkAxiom(axiom, func(name dl.Name, kind dl.Kind) {
			if kind == dl.KindIndividual {
				m.individuals = append(m.individuals, name)
			}
		})
		switch a := axiom.(type) {
		case dl.SubClass:
			visit(dl.And{Operands: []dl.Concept{a.Sub, a.Super}})
		case dl.Equivalent:
			visit(dl.And{Operands: a.Concepts})
		case dl.ClassAssertion:
			visit(a.Concept)
		case dl.ProductInRole:
			visit(dl.And{Operands: []dl.Concept{a.From, a.To}})
		case dl.RoleInProduct:
			visit(dl.And{Operands: []dl.Concept{a.From, a.To}})
		}
	}
	m.individuals = sortedSet(m.individuals)
}

func (m *minimalModels) program(more string) string {
	return elementRanks + interpretations + m.String() + more
}

func (m *minimalModels) exists(constraints string) bool {
	return hasAnswerSet(m.t, m.program(constraints))
}

// minimal returns each Pareto-minimal choice of ranks, as constraints that ask for it. It collects
// rankings until every other is at least as high as one of them, and then compares them all.
func (m *minimalModels) minimal(predicate string, count int, given string) (minimal []string) {
	control, err := solver.New()
	require.NoError(m.t, err)
	defer control.Close()
	require.NoError(m.t, control.Add(m.t.Context(), m.program(given+fmt.Sprintf(`
		#show %[1]s/2.
		#program atLeast(n,k,i).
		below(n,k) :- %[1]s(k,I), I < i.
		#program other(n).
		#defined below/2.
		:- not below(n,_).`, predicate))))
	require.NoError(m.t, control.Ground(m.t.Context(), "base"))
	var rankings [][]int
	for {
		ranks := make([]int, count)
		found, err := control.Solve(m.t.Context(), nil, func(model *solver.Model) bool {
			for _, atom := range model.Shown() {
				who, _ := atom.Args()[0].Int()
				ranks[who], _ = atom.Args()[1].Int()
			}
			return false
		})
		require.NoError(m.t, err)
		if !found {
			break
		}
		rankings = append(rankings, ranks)
		for who, rank := range ranks {
			require.NoError(m.t, control.Ground(m.t.Context(), "atLeast", numbers(len(rankings), who, rank)...))
		}
		require.NoError(m.t, control.Ground(m.t.Context(), "other", numbers(len(rankings))...))
	}
	for _, ranks := range rankings {
		if slices.ContainsFunc(rankings, func(other []int) bool { return dominates(other, ranks) }) {
			continue
		}
		var constraints strings.Builder
		for who, rank := range ranks {
			fmt.Fprintf(&constraints, ":- not %s(%d,%d).\n", predicate, who, rank)
		}
		minimal = append(minimal, constraints.String())
	}
	return minimal
}

func numbers(values ...int) []asp.Term { return mapped(values, asp.Number) }

func dominates(a, b []int) bool {
	for i := range a {
		if a[i] > b[i] {
			return false
		}
	}
	return !slices.Equal(a, b)
}
