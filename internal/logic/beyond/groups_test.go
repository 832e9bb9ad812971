package beyond

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/eltest"
)

func TestGroups(t *testing.T) {
	for _, c := range []struct{ kb, query, want string }{
		{"r(a, b); A ⊑ ∀r.B", "A(a)", "ab c"},
		{"r(a, b); r Range B; r ⊑ s", "A(a)", "a b c"},
		{"r(a, b); Inv(r, s); s ⊑ t; T(A) ⊑ ∀t.B", "A(a)", "ab c"},
		{"r(a, b); r ∘ r ⊑ r", "A(a)", "a b c"},
		{"r(a, b); r ∘ s ⊑ t", "A(a)", "ab c"},
		{"r(a, b)", "(∃r.B)(c)", "ab c"},
		{"r(a, b); ¬r(b, c)", "A(a)", "abc"},
		{"a ≠ b; b = c", "A(a)", "a bc"},
		{"A(a)", "s(a, c)", "ac b"},
		{"A ⊑ ∃r.{b}", "A(a)", "abc"},
		{"A(a)", "∃r.{b} ⊑ ⊤", "abc"},
	} {
		kb := eltest.KB(t, strings.ReplaceAll(c.kb, ";", "\n"))
		_, groups := Groups(kb.Statements, []dl.Name{dl.OwnName("a"), dl.OwnName("b"), dl.OwnName("c")}, eltest.Query(t, kb, "%s", c.query).Axiom)
		texts := make([]string, len(groups))
		for i, group := range groups {
			for _, individual := range group.Individuals {
				texts[i] += individual.Local()
			}
		}
		assert.Equal(t, c.want, strings.Join(texts, " "), "%s, asked %s", c.kb, c.query)
	}
}
