package multipref_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/logic/eltest"
)

var (
	generatedClasses = strings.Fields("A B C D P Q R S U")
	orders           = []multipref.Semantics{multipref.Multipref, multipref.RationalClosure, multipref.Lexicographic, multipref.SystemW, multipref.Relevant}
)

// asYAML turns the lines of a generator into a knowledge base that has all its classes.
func asYAML(lines []string) string {
	var strict, defeasible []any
	for _, class := range generatedClasses {
		strict = append(strict, class+" ⊑ ⊤")
	}
	for _, line := range lines {
		if axiom, rankText, ranked := strings.Cut(line, " @"); ranked {
			rank, _ := strconv.Atoi(rankText)
			defeasible = append(defeasible, map[string]any{"axiom": axiom, "rank": rank})
		} else {
			strict = append(strict, line)
		}
	}
	text, _ := json.Marshal(map[string]any{"roles": []string{"r", "s", "t"}, "strict": strict, "defeasible": defeasible})
	return string(text)
}

// A sample is a random knowledge base under one semantics.
type sample struct {
	*testing.T
	*multipref.Reasoner
	text string
}

// newSample reports false for a knowledge base that is inconsistent, or that the semantics refuses.
func newSample(t *testing.T, lines []string, semantics multipref.Semantics) (sample, bool) {
	text := asYAML(lines)
	r, err := load(t, text, multipref.Options{Semantics: semantics})
	if err != nil {
		return sample{}, false
	}
	result, err := r.Check(t.Context(), "⊤ ⊑ ⊤")
	return sample{t, r, string(semantics) + ": " + text}, err == nil && result.Verdict == multipref.Entailed
}

func (s sample) entails(format string, args ...any) bool {
	result, err := s.Check(s.Context(), fmt.Sprintf(format, args...))
	require.NoError(s, err, s.text)
	return result.Verdict == multipref.Entailed
}

func linesOf(g *eltest.Generator) []string { return strings.Split(g.KB(), "\n") }

func TestSubclassesAgreeWithCheck(t *testing.T) {
	all := append(slices.Clone(orders), multipref.Inheritance, multipref.BasicRelevant, multipref.RationalEntailment)
	listed := 0
	for seed := range eltest.Seeds(64) {
		g := eltest.NewGenerator(seed)
		lines, semantics := linesOf(g), all[int(seed)%len(all)]
		if seed%3 == 0 && slices.Contains(orders, semantics) {
			lines = append(lines, g.Name()+" ⊑ "+g.Name()+" ⊔ "+g.Name(), "T(A) ⊑ ∀r."+g.Name()+" @0")
		}
		s, usable := newSample(t, lines, semantics)
		for i := 0; usable && i < 3; i++ {
			concept, typical, subject := g.Conclusion(), i > 0, "%s"
			if typical {
				subject = "T(%s)"
			}
			list, err := s.Subclasses(t.Context(), concept, typical)
			require.NoError(t, err, s.text)
			var want, got []string
			for _, class := range generatedClasses {
				if s.entails(subject+" ⊑ %s", class, concept) && !s.entails("%s ⊑ ⊥", class) {
					want = append(want, class)
				}
			}
			for _, class := range list.Subclasses {
				got = append(got, class.Name)
			}
			require.Equal(t, want, got, "%s, typical: %v, under %s", concept, typical, s.text)
			listed += len(got)
		}
	}
	require.Greater(t, listed, 100)
}

func TestTheIndividualsAmongExceptionsAgreeWithPresumably(t *testing.T) {
	listed := 0
	for seed := range eltest.Seeds(100) {
		g := eltest.NewGenerator(seed)
		g.Individuals = true
		lines := append(linesOf(g), "A(a)", "B(a)", "C(b)", "D(b)", "⊤(c)")
		if seed%3 == 0 {
			lines = append(lines, g.Name()+" ⊑ "+g.Name()+" ⊔ "+g.Name(), "A ⊑ ∀r."+g.Name())
		}
		if seed%4 == 0 {
			lines = append(lines, "a = c")
		}
		s, usable := newSample(t, lines, orders[int(seed)%len(orders)])
		if !usable {
			continue
		}
		list, err := s.Exceptions(t.Context())
		require.NoError(t, err, s.text)
		got := map[string]bool{}
		for _, x := range list.Exceptions {
			for _, individual := range x.Individuals {
				got[x.Axiom+" for "+individual] = true
			}
		}
		for _, line := range lines {
			axiom, _, defeasible := strings.Cut(line, " @")
			sub, super, _ := strings.Cut(strings.TrimPrefix(axiom, "T("), ") ⊑ ")
			for _, individual := range []string{"a", "b", "c"} {
				// A repeated default is cited in its first spelling, so only those with one conjunct on each side are sure to be found.
				if defeasible && list.Exact && !strings.Contains(axiom, "⊓") {
					want := s.entails("presumably (%s)(%s)", sub, individual) && !s.entails("presumably (%s)(%s)", super, individual)
					require.Equal(t, want, got[axiom+" for "+individual], "%s for %s under %s", axiom, individual, s.text)
				}
			}
		}
		listed += len(got)
	}
	require.Greater(t, listed, 20)
}

func TestExceptionsAreTheMostGeneralClasses(t *testing.T) {
	const text = `
strict: [Penguin ⊑ Bird, Emperor ⊑ Penguin, Rocket ⊑ Penguin, Jet ⊑ Rocket, Dud ⊑ Jet ⊓ ¬Flies]
defeasible: [Bird ⊑ Flies, Penguin ⊑ ¬Flies, Rocket ⊑ Flies]
assertions: [Emperor(pingu), Bird(tweety)]`
	for _, options := range []multipref.Options{{}, {Semantics: multipref.RationalClosure, Reference: true}} {
		r, err := load(t, text, options)
		require.NoError(t, err)
		list, err := r.Exceptions(t.Context())
		require.NoError(t, err)
		var got []string
		for _, x := range list.Exceptions {
			line := fmt.Sprint(x.Axiom, " ", x.Always, x.Individuals)
			for _, class := range x.Classes {
				line += fmt.Sprintf(" %s+%d", class.Name, class.Subclasses)
			}
			got = append(got, line)
		}
		require.Equal(t, []string{"Bird ⊑ Flies true [pingu] Penguin+1 Dud+0", "Penguin ⊑ ¬Flies true [] Rocket+1", "Rocket ⊑ Flies true [] Dud+0"}, got)
	}
}

func TestADiffAgreesWithCheck(t *testing.T) {
	listed := 0
	for seed := range eltest.Seeds(120) {
		g := eltest.NewGenerator(seed)
		lines, semantics := linesOf(g), orders[int(seed)%len(orders)]
		edited := append(slices.DeleteFunc(slices.Clone(lines), func(string) bool { return g.IntN(5) == 0 }), g.Name()+" ⊑ "+g.Property())
		if seed%7 == 0 {
			edited = append(edited, "A ⊑ P ⊔ Q", "P ⊑ R", "Q ⊑ R")
		}
		older, oldUsable := newSample(t, lines, semantics)
		newer, newUsable := newSample(t, edited, semantics)
		if !oldUsable || !newUsable {
			continue
		}
		d, err := older.Diff(t.Context(), newer.Reasoner)
		require.NoError(t, err)
		checkChanges(t, d.Gained, newer, older)
		checkChanges(t, d.Lost, older, newer)
		listed += len(d.Gained) + len(d.Lost)
	}
	require.Greater(t, listed, 300)
}

// checkChanges requires each change to be one, and each difference about class names to be listed for the class or one above it.
func checkChanges(t *testing.T, changes []multipref.Change, has, lacks sample) {
	about := fmt.Sprintf("has %s\nlacks %s\n%v", has.text, lacks.text, changes)
	for _, c := range changes {
		require.True(t, has.entails("%s", c.Axiom) && !lacks.entails("%s", c.Axiom), "%s: %s", c.Axiom, about)
		require.Equal(t, c.OtherwiseTypical, lacks.entails("T(%s) ⊑ %s", c.Class.Name, c.Conclusion), "%s: %s", c.Axiom, about)
	}
	for _, class := range generatedClasses {
		concepts, taxonomy := generatedClasses, has
		if has.entails("%s ⊑ ⊥", class) {
			concepts, taxonomy = []string{"⊥"}, lacks
		}
		for _, concept := range concepts {
			differs := func(subject string) bool {
				return has.entails(subject+" ⊑ %s", class, concept) && !lacks.entails(subject+" ⊑ %s", class, concept)
			}
			covers := func(c multipref.Change) bool {
				return c.Conclusion == concept && taxonomy.entails("%s ⊑ %s", class, c.Class.Name) && (c.Class.Name == class || c.Subclasses > 0 || taxonomy.entails("%s ⊑ %s", c.Class.Name, class))
			}
			if differs("%s") || differs("T(%s)") {
				require.True(t, slices.ContainsFunc(changes, covers), "%s and %s: %s", class, concept, about)
			}
		}
	}
}

func TestADiffIgnoresARestrictionThatIsOnlyNoLongerMentioned(t *testing.T) {
	const common = "Bird ⊑ ∃has.Wing, Wing ⊑ Limb"
	older, err := load(t, "strict: ["+common+", Bird ⊑ ∃has.Limb]", multipref.Options{})
	require.NoError(t, err)
	newer, err := load(t, "strict: ["+common+"]", multipref.Options{})
	require.NoError(t, err)
	d, err := older.Diff(t.Context(), newer)
	require.NoError(t, err)
	require.Empty(t, slices.Concat(d.Gained, d.Lost))
}
