package explain

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/semantics/closure"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/semantics/multipref"
)

func TestPresumptionsAreExplained(t *testing.T) {
	seen := map[Reason]int{}
	for seed := range eltest.Seeds(40) {
		g := eltest.NewGenerator(seed)
		g.Individuals = true
		text := g.KB() + fmt.Sprintf("\n(A ⊓ B)(a)\n(C ⊓ D)(b)\nr(a, b)\nr(b, a)\n%s ⊓ ∃r.%s ⊑ ⊥", g.Property(), g.Property())
		kb := eltest.KB(t, text)
		_, defaults := eltest.Split(kb)
		for _, prepare := range []constructor{general(multipref.New), closure.NewRational, closure.NewSystemW, closure.NewInheritance, closure.NewRelevant} {
			e, err := prepare(t.Context(), kb, engine.Config{})
			require.NoError(t, err)
			x := New(e, kb, nil)
			if x.Defeasible == nil || x.Defeasible.Consistent() != nil {
				continue
			}
			for i, d := range defaults[:4] {
				goal := dl.Printer{}.Concept(d.Axiom.(dl.SubClass).Super)
				query := eltest.Query(t, kb, "presumably (%s)(%s)", []string{goal, goal, goal, g.Property() + " ⊔ " + g.Property()}[i], []string{"a", "b"}[i%2])
				about := fmt.Sprintf("seed %d, %T: %s\n%s\n", seed, x.Defeasible.Semantics(), query.Text, text)
				answer, err := e.Check(t.Context(), query)
				require.NoError(t, err, about)
				why, err := x.Explain(t.Context(), query)
				require.NoError(t, err, about)
				about += transcript(why)
				require.Equal(t, answer.Entailed, slices.Contains([]Reason{Strictly, ByDefault, ByCases, Vacuous}, why.Reason), about)
				require.NotContains(t, transcript(why), "<", about)
				require.NotRegexp(t, `(with|by) [,.:]`, transcript(why), "an empty list in\n"+about)
				seen[why.Reason]++
			}
		}
	}
	for _, reason := range []Reason{Strictly, ByDefault, NoPath, Overridden, Tie, Drowned} {
		require.NotZero(t, seen[reason], reason)
	}
}
