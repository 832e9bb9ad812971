package ckr_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

var (
	quoted     = regexp.MustCompile(`"[^"]*"`)
	individual = regexp.MustCompile(`\b[abd]\b`)
)

// withCopies states each assertion for three sets of individuals. The second is a twin of the first, and the third has gaps.
func (g *generator) withCopies(text string) string {
	return quoted.ReplaceAllStringFunc(text, func(axiom string) string {
		if !individual.MatchString(axiom) || strings.ContainsAny(axiom, "⊑{") {
			return axiom
		}
		copies := []string{axiom, individual.ReplaceAllString(axiom, "${0}2"), individual.ReplaceAllString(axiom, "${0}3")}
		return strings.Join(copies[:2+g.IntN(2)], ", ")
	})
}

// These knowledge bases are too large for the oracle, which vouches for the whole grounding of small ones.
func TestSharingChangesNoAnswer(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+3**seeds; seed++ {
		g := newGenerator(seed)
		text := g.knowledgeBase()
		if seed%3 > 0 {
			text = g.orderedKnowledgeBase()
		}
		text = g.withCopies(text)
		kb := parse(t, text)
		e := prepare(t, kb, false)
		whole, err := e.Whole(t.Context())
		require.NoError(t, err)
		got, err := e.Exceptions(t.Context())
		if whole == nil {
			var inconsistent *engine.Inconsistent
			require.ErrorAs(t, err, &inconsistent, "seed %d\n%s", seed, text)
			require.NotEmpty(t, inconsistent.Causes, "seed %d\n%s", seed, text)
			continue
		}
		require.NoError(t, err, "seed %d\n%s", seed, text)
		want, err := whole.Exceptions(t.Context())
		require.NoError(t, err)
		require.Equal(t, want, got, "seed %d\n%s", seed, text)

		entails := func(query string) bool {
			entailed, err := whole.Entails(t.Context(), ask(t, kb, query))
			require.NoError(t, err, query)
			return entailed
		}
		for range 8 {
			query := individual.ReplaceAllStringFunc(g.query(), func(name string) string { return name + g.pick("", "", "2", "3") })
			answer, err := e.Check(t.Context(), ask(t, kb, query))
			require.NoError(t, err, query)
			require.Equal(t, entails(query), answer.Entailed, "seed %d, %s\n%s", seed, query, text)
		}

		in, concept := g.context(), g.fill(g.pick("$C", "¬$C", "$L"))
		var members []dl.Name
		for name := range kb.Vocabulary.Names(dl.KindIndividual) {
			if strings.ContainsAny(name.Local()[:1], "abd") && entails(fmt.Sprintf("%s: (%s)(%s)", in, concept, name.Local())) {
				members = append(members, name)
			}
		}
		subject := engine.Subject{Concept: ask(t, kb, "("+concept+")(a)").Axiom.(dl.ClassAssertion).Concept}
		found, err := e.Instances(t.Context(), subject, dl.OwnName(in))
		require.NoError(t, err)
		require.ElementsMatch(t, members, found, "seed %d, %s in %s\n%s", seed, concept, in, text)
	}
}

// Two long chains by a role that leads to no clash are asked about by turns, and together.
func TestLongChainsThatShareNoConflict(t *testing.T) {
	var links strings.Builder
	for i := range 200 {
		fmt.Fprintf(&links, `"r(a%[1]d, a%[2]d)", "r(b%[1]d, b%[2]d)", `, i, i+1)
	}
	kb := parse(t, fmt.Sprintf(`
strict: [Reached ⊑ ∀r.Reached, r ⊑ s]
defeasible: [Start ⊑ On]
assertions: [%s Start(a0), Start(b0)]
contexts: {c: [On ⊑ Reached, ¬On(a0)], k: [On ⊑ Reached, ¬On(b0)]}`, &links))
	e := prepare(t, kb, false)
	for _, text := range []string{
		"-c: Reached(a200)", "c: Reached(b200)", "k: Reached(a7)", "-k: Reached(b7)", "c: Reached(b1)", "c: s(a1, a2)", "-c: s(a1, b2)", "c: s(b1, b2)",
	} {
		text, refuted := strings.CutPrefix(text, "-")
		answer, err := e.Check(t.Context(), ask(t, kb, text))
		require.NoError(t, err)
		require.Equal(t, !refuted, answer.Entailed, text)
	}
}
