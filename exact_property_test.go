package multipref

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// withholding returns a reasoner like r whose engine skips the statements that a test picks.
func withholding(t *testing.T, r *Reasoner, pick func() bool) *Reasoner {
	var skipped []engine.Skip
	without := func(statements []*dl.Statement) []*dl.Statement {
		return slices.DeleteFunc(slices.Clone(statements), func(s *dl.Statement) bool {
			picked := pick()
			if picked {
				skipped = append(skipped, engine.Skip{Statement: s})
			}
			return picked
		})
	}
	part := *r.axioms
	part.Statements, part.Contexts = without(part.Statements), slices.Clone(part.Contexts)
	for i, context := range part.Contexts {
		part.Contexts[i].Statements = without(context.Statements)
	}
	lacking := *r
	lacking.router = nil
	var err error
	lacking.engine, err = r.entry.OverAxioms(t.Context(), &part, engine.Config{Reference: r.source.options.Reference})
	require.NoError(t, err)
	lacking.omissions = newOmissions(r.axioms, lacking.engine, append(skipped, lacking.engine.Report().Skipped...))
	return &lacking
}

func yamlList(lines []string) string { return `["` + strings.Join(lines, `", "`) + `"]` }

func repeat(times int, line func() string) (lines []string) {
	for range times {
		lines = append(lines, line())
	}
	return lines
}

// fill puts a random class for each X, a role for each ρ and an individual for each ι in one of the patterns.
func fill(g *eltest.Generator, patterns ...string) string {
	var text strings.Builder
	for _, r := range patterns[g.IntN(len(patterns))] {
		switch r {
		case 'X':
			text.WriteString(g.Name())
		case 'ρ':
			text.WriteByte("rst"[g.IntN(3)])
		case 'ι':
			text.WriteByte("abc"[g.IntN(3)])
		default:
			text.WriteRune(r)
		}
	}
	return text.String()
}

func randomEL(g *eltest.Generator, more ...string) (text string, queries []string) {
	g.Individuals = g.IntN(3) == 0
	var lines []string
	for line := range strings.SplitSeq(g.KB(), "\n") {
		axiom, _, _ := strings.Cut(line, " @")
		lines = append(lines, axiom)
	}
	return "roles: [r, s, t]\nstrict: " + yamlList(append(lines, more...)), repeat(12, func() string {
		subject, conclusion := fill(g, "X", "X", g.Subject()), g.Conclusion()
		return fill(g, "T("+subject+") ⊑ "+conclusion, "T("+subject+") ⊑ "+conclusion, subject+" ⊑ "+conclusion, "X(ι)")
	})
}

func randomSROEL(g *eltest.Generator) (string, []string) {
	return randomEL(g, repeat(2, func() string {
		return fill(g, "X ⊑ ∃ρ.Self", "∃ρ.Self ⊑ X", "X × X ⊑ ρ", "ρ ⊓ ρ ⊑ ρ", "X ⊑ {ι}", "T(X) ⊓ X ⊑ X")
	})...)
}

func randomCKR(g *eltest.Generator) (string, []string) {
	some := func(times int, patterns ...string) string {
		return yamlList(repeat(times, func() string { return fill(g, patterns...) }))
	}
	text := fmt.Sprintf("roles: [r, s, t]\nstrict: %s\ndefeasible: %s\ncontexts:\n  here: {axioms: %s}\n  there: {axioms: %s}",
		some(5, "X ⊑ X", "X ⊑ ¬X", "X ⊑ ∀ρ.X", "X ⊑ ≤1 ρ.X", "∃ρ.X ⊑ X", "Inv(ρ, ρ)", "X ⊑ ∃ρ.{ι}"),
		some(5, "X ⊑ X", "X ⊑ X", "X ⊑ ¬X", "ρ ⊑ ρ"),
		some(4, "X(ι)", "X(ι)", "¬X(ι)", "ρ(ι, ι)"), some(3, "X(ι)", "¬X(ι)", "eval(X, {here}) ⊑ X"))
	return text, repeat(12, func() string { return fill(g, "here: ", "there: ") + fill(g, "X(ι)", "¬X(ι)", "ρ(ι, ι)") })
}

// randomRanked has few defaults, which can bear on an individual without being reached from it.
func randomRanked(g *eltest.Generator) (string, []string) {
	some := func(times int, patterns ...string) string {
		return yamlList(repeat(times, func() string { return fill(g, patterns...) }))
	}
	text := fmt.Sprintf("strict: %s\ndefeasible: %s\nassertions: %s",
		some(8, "X ⊑ X", "X ⊑ X", "X ⊑ ¬X", "X ⊑ {a}"), some(2, "X ⊑ X", "X ⊑ {a}"), some(1, "X(a)"))
	return text, repeat(6, func() string { return fill(g, "X(a)", "X(a)", "T(X) ⊑ X") })
}

func TestExactVerdictsAreThoseOfTheWholeKnowledgeBase(t *testing.T) {
	plainEL := func(g *eltest.Generator) (string, []string) { return randomEL(g) }
	for _, c := range []struct {
		options Options
		random  func(*eltest.Generator) (string, []string)
		seeds   int
	}{
		{Options{Semantics: Multipref}, plainEL, 150},
		{Options{Semantics: RationalClosure}, plainEL, 150},
		{Options{Semantics: Lexicographic}, plainEL, 150},
		{Options{Semantics: Inheritance}, plainEL, 150},
		{Options{Semantics: RationalClosure, Reference: true}, randomSROEL, 8},
		{Options{Semantics: RationalEntailment}, randomSROEL, 25},
		{Options{Semantics: MinimalEntailment}, randomRanked, 20},
		{Options{Semantics: CKR}, randomCKR, 150},
	} {
		t.Run(string(c.options.Semantics), func(t *testing.T) {
			exact, changed := 0, 0
			for seed := range eltest.Seeds(eltest.Shortened(c.seeds)) {
				g := eltest.NewGenerator(seed)
				text, queries := c.random(g)
				kb, err := OpenText(t.Context(), "kb", text, c.options)
				require.NoError(t, err, text)
				whole, err := kb.Under(t.Context(), "")
				if err != nil {
					continue // outside the logic
				}
				lacking := withholding(t, whole, func() bool { return g.IntN(6) == 0 })
				for _, query := range queries {
					expected, _ := whole.Check(t.Context(), query)
					got, _ := lacking.Check(t.Context(), query)
					switch {
					case !expected.Exact || expected.Verdict == Error || len(lacking.omissions.statements) == 0:
					case got.Exact && c.options.Semantics == Inheritance && moduleHasDefault(t, lacking, query):
						// The net depends on how EL axioms outside the module are written. Only axioms beyond EL are ever skipped.
					case got.Exact:
						exact++
						require.Equal(t, expected.Verdict, got.Verdict, "seed %d: %s without %v in\n%s", seed, query, withheld(lacking), text)
					case got.Verdict != expected.Verdict:
						changed++
					}
				}
			}
			assert.Greater(t, exact, int(eltest.Seeds(eltest.Shortened(c.seeds)))/2, "too few verdicts are exact")
			assert.Positive(t, changed, "no verdict depends on what was withheld")
		})
	}
}

func moduleHasDefault(t *testing.T, r *Reasoner, query string) bool {
	parsed, _, err := r.parseQuery(query, dl.Pos{})
	require.NoError(t, err)
	return r.moduleHasDefault(parsed.Axiom)
}

func withheld(r *Reasoner) (texts []string) {
	for _, statement := range r.omissions.statements {
		texts = append(texts, statement.Text)
	}
	return texts
}

func TestExactClassesAreThoseOfTheWholeKnowledgeBase(t *testing.T) {
	exact, changed := 0, 0
	for seed := range eltest.Seeds(eltest.Shortened(200)) {
		g := eltest.NewGenerator(seed)
		text, _ := randomEL(g)
		kb, err := OpenText(t.Context(), "kb", text, Options{})
		require.NoError(t, err)
		whole, err := kb.Under(t.Context(), "")
		if err != nil {
			continue
		}
		expected, err := whole.Classify(t.Context(), ClassifyOptions{})
		if err != nil || !expected.Exact {
			continue
		}
		got, err := withholding(t, whole, func() bool { return g.IntN(5) == 0 }).Classify(t.Context(), ClassifyOptions{})
		require.NoError(t, err)
		for i, class := range got.Classes() {
			if class.Exact {
				exact++
				require.Equal(t, expected.Classes()[i], class, "seed %d", seed)
				continue
			}
			require.False(t, got.Exact, "seed %d", seed)
			if !slices.Equal(class.Parents, expected.Classes()[i].Parents) {
				changed++
			}
		}
	}
	assert.Greater(t, exact, int(eltest.Seeds(eltest.Shortened(200))))
	assert.Positive(t, changed)
}
