package multipref_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/logic/dltest"
	"github.com/multipref/multipref/internal/logic/eltest"
)

// mostlyEL returns axioms in EL about 24 classes, and a few beyond it about some of the last of those.
func mostlyEL(random *rand.Rand) (lines []string) {
	pick := func(patterns ...string) string { return patterns[random.IntN(len(patterns))] }
	for i := range 24 {
		lines = append(lines, fmt.Sprintf("C%d ⊑ ⊤", i))
	}
	for range 30 {
		pattern := pick("C%d ⊑ C%d", "C%d ⊑ ∃r.C%d", "T(C%d) ⊑ C%d", "T(C%d) ⊑ C%d", "T(C%d) ⊑ ¬C%d")
		lower := 1 + random.IntN(23)
		lines = append(lines, fmt.Sprintf(pattern, lower, random.IntN(lower)))
	}
	for range 3 {
		pattern := pick("C%d ⊑ C%d ⊔ C%d", "T(C%d) ⊑ C%d ⊔ C%d", "T(C%d) ⊑ ∀s.(C%d ⊔ C%d)", "C%d ⊑ ∀r.C%d ⊓ ∃r.C%d", "T(C%d ⊓ C%d) ⊑ ∀r.C%d")
		lines = append(lines, fmt.Sprintf(pattern, 12+random.IntN(12), random.IntN(24), random.IntN(24)))
	}
	if random.IntN(3) == 0 {
		lines = append(lines, fmt.Sprintf("C%d(a)", random.IntN(24)), fmt.Sprintf("C%d(b)", random.IntN(24)), "r(a, b)")
	}
	return lines
}

// surveyedFacts returns what the commands about all classes say. It leaves out what depends on how a logic words a
// conclusion, and on which of several reasons it finds first.
func surveyedFacts(t *testing.T, r *multipref.Reasoner, claims []string) (facts []string) {
	add := func(parts ...any) { facts = append(facts, fmt.Sprintln(parts...)) }
	taxonomy, err := r.Classify(t.Context(), multipref.ClassifyOptions{Typical: true})
	if multipref.VerdictOf(err) == multipref.Inconsistent {
		return []string{"inconsistent"}
	}
	require.NoError(t, err)
	require.True(t, taxonomy.Exact)
	for _, class := range taxonomy.Classes() {
		typically := slices.DeleteFunc(class.Typically, func(text string) bool { return strings.HasPrefix(text, "∃") })
		add(class.Class, class.Equivalents, class.Parents, typically)
	}
	exceptions, err := r.Exceptions(t.Context())
	require.NoError(t, err)
	for _, x := range exceptions.Exceptions {
		add("exception", x.Axiom, x.Line, x.Always, x.Individuals)
		for _, class := range x.Classes {
			add(class.Name, class.Subclasses, class.Strictly)
		}
	}
	for _, claim := range claims {
		list, err := r.Subclasses(t.Context(), claim, true)
		require.NoError(t, err)
		add(claim, list.Subclasses, list.Exact)
	}
	_, err = r.Report(t.Context(), io.Discard, multipref.ReportOptions{NoLint: true})
	require.NoError(t, err)
	return facts
}

func changesBetween(t *testing.T, older, newer *multipref.Reasoner) (axioms []string) {
	difference, err := older.Diff(t.Context(), newer)
	if multipref.VerdictOf(err) == multipref.Inconsistent {
		return nil
	}
	require.NoError(t, err)
	require.True(t, difference.Exact)
	for _, change := range slices.Concat(difference.Gained, difference.Lost) {
		if !strings.HasPrefix(change.Conclusion, "∃") {
			axioms = append(axioms, change.Axiom)
		}
	}
	slices.Sort(axioms)
	return axioms
}

// An axiom that is in every module, and changes nothing else, sends all the classes to the tableau.
func TestSurveysThatAreDividedBetweenTheLogicsAreThoseOfTheTableau(t *testing.T) {
	const divided, undivided = "X ⊓ Y ⊑ ⊤", "⊤ ⊑ X ⊔ Y"
	for seed := range eltest.Seeds(eltest.Shortened(24)) {
		random := rand.New(rand.NewPCG(seed, 7))
		lines := mostlyEL(random)
		options := multipref.Options{Semantics: definitions[int(seed)%len(definitions)].name}
		with := func(lines []string, last string) *multipref.Reasoner {
			return reasonerOf(t, "kb.yaml", dltest.Parse(t, strings.Join(lines, "\n")+"\n"+last).YAML(), options)
		}
		var claims []string
		for _, pattern := range []string{"C%d", "¬C%d", "∃r.C%d", "¬∃r.C%d"} {
			claims = append(claims, fmt.Sprintf(pattern, random.IntN(24)))
		}
		about := fmt.Sprintf("seed %d under %s:\n%s", seed, options.Semantics, strings.Join(lines[24:], "\n"))
		require.Equal(t, surveyedFacts(t, with(lines, undivided), claims), surveyedFacts(t, with(lines, divided), claims), about)
		fewer := slices.Delete(slices.Clone(lines), 52, 55)
		want := changesBetween(t, with(fewer, undivided), with(lines, undivided))
		require.Equal(t, want, changesBetween(t, with(fewer, divided), with(lines, divided)), about)
	}
}
