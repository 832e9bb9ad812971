package multipref_test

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
	"github.com/multipref/multipref/internal/semantics/multipref"
)

type sample struct {
	*eltest.Generator
	t               *testing.T
	about           string
	kb              *dl.KB
	fast, reference *multipref.Engine
}

// eachSample runs a property on the random knowledge bases that are consistent and inside the logic.
func eachSample(t *testing.T, seeds int, write func(*eltest.Generator) string, property func(sample)) {
	t.Helper()
	for seed := range eltest.Seeds(seeds) {
		s := sample{Generator: eltest.NewGenerator(seed), t: t}
		text := write(s.Generator)
		s.about, s.kb = fmt.Sprintf("seed %d:\n%s\n", seed, text), eltest.KB(t, text)
		var err error
		s.fast, err = multipref.New(t.Context(), s.kb, engine.Config{})
		require.NoError(t, err, s.about)
		s.reference, err = multipref.New(t.Context(), s.kb, engine.Config{Reference: true})
		require.NoError(t, err, s.about)
		if s.fast.Consistent() == nil && len(s.fast.Report().Skipped) == 0 {
			property(s)
		}
	}
}

func (s sample) check(e *multipref.Engine, format string, args ...any) engine.Answer {
	query := eltest.Query(s.t, s.kb, format, args...)
	answer, err := e.Check(s.t.Context(), query)
	require.NoError(s.t, err, s.about+query.Text)
	return answer
}

func (s sample) concept(text string) dl.Concept { return eltest.Concept(s.t, s.kb, text) }

func (s sample) oracle() *oracle {
	var features []dl.Concept
	for _, feature := range s.Features() {
		features = append(features, s.concept(feature))
	}
	return newOracle(s.kb, features)
}

func TestEnginesAgreeWithTheDefinition(t *testing.T) {
	t.Parallel()
	entailed, contested, vacuous := 0, 0, 0
	eachSample(t, eltest.Shortened(120), (*eltest.Generator).KB, func(s sample) {
		o := s.oracle()
		for i := range 12 {
			subject := s.Subject()
			best := o.typical(s.concept(subject))
			for retry := 0; len(best) == 0 && retry < 3; retry++ {
				subject = s.Subject()
				best = o.typical(s.concept(subject))
			}
			for j := range 5 {
				claim := s.Conclusion()
				if j == 4 {
					claim = "(" + claim + ") ⊓ (" + s.Property() + " ⊔ ¬" + s.Property() + " ⊔ " + s.Property() + ")"
				}
				want, about := all(best, s.concept(claim)), fmt.Sprintf("%sT(%s) ⊑ %s", s.about, subject, claim)
				got := s.check(s.fast, "T(%s) ⊑ %s", subject, claim)
				require.Equal(t, want, got.Entailed, about)
				require.Equal(t, len(best) == 0, got.Vacuous, about)
				if i+j == 0 || len(got.Readings) > 0 && i < 4 {
					slow := s.check(s.reference, "T(%s) ⊑ %s", subject, claim)
					require.Equal(t, []bool{want, got.Vacuous}, []bool{slow.Entailed, slow.Vacuous}, "reference, "+about)
				}
				switch {
				case got.Vacuous:
					vacuous++
				case got.Entailed:
					entailed++
				case len(got.Readings) > 0:
					contested++
					require.True(t, slices.ContainsFunc(best, func(e *eltest.Element) bool { return e.In(s.concept(claim)) }), about)
				}
			}
		}
	})
	t.Logf("%d entailed, %d contested, %d vacuous", entailed, contested, vacuous)
	assert.Greater(t, min(entailed, contested, vacuous), int(eltest.Seeds(eltest.Shortened(100))), "the generator must be dense in each kind of verdict")
}

// tangle writes a propositional knowledge base that is too large for the oracle,
// in which small conflicts are tied together by shared concepts and by specificity.
func tangle(g *eltest.Generator) string {
	const concepts, conflicts = 7, 5
	var lines []string
	for i := range concepts {
		if g.IntN(6) > 0 {
			lines = append(lines, fmt.Sprintf("X ⊑ K%d", i))
		}
		if i > 0 && g.IntN(2) == 0 {
			lines = append(lines, fmt.Sprintf("K%d ⊑ K%d", i, g.IntN(i)))
		}
	}
	property := func(conflict int) string { return fmt.Sprintf("P%d_%d", conflict, g.IntN(3)) }
	for c := range conflicts {
		lines = append(lines, fmt.Sprintf("X ⊓ P%[1]d_0 ⊓ P%[1]d_1 ⊑ ⊥", c), fmt.Sprintf("X ⊓ P%d_2 ⊓ %s ⊑ ⊥", c, property(c)))
		for p := range 3 {
			lines = append(lines, fmt.Sprintf("T(K%d) ⊑ P%d_%d @%d", g.IntN(concepts), c, p, g.IntN(5)/4))
		}
		lines = append(lines, fmt.Sprintf("%s ⊑ Q%d", property(c), g.IntN(3)), fmt.Sprintf("%s ⊑ Q%d", property(c), g.IntN(3)))
		if g.IntN(5) == 0 {
			lines = append(lines, fmt.Sprintf("%s ⊑ K%d", property(c), g.IntN(concepts)))
		}
	}
	return strings.Join(lines, "\n")
}

func TestEnginesAgreeOnTangledConflicts(t *testing.T) {
	t.Parallel()
	eachSample(t, eltest.Shortened(12), tangle, func(s sample) {
		for _, claim := range []string{"Q0", "Q1 ⊔ Q2", "¬Q2", fmt.Sprintf("P%d_%d", s.IntN(5), s.IntN(3)), fmt.Sprintf("P0_%d ⊔ P1_%d", s.IntN(3), s.IntN(3))} {
			fast, slow := s.check(s.fast, "T(X) ⊑ %s", claim), s.check(s.reference, "T(X) ⊑ %s", claim)
			require.Equal(t, slow.Entailed, fast.Entailed, s.about+claim)
		}
	})
}

// knot writes one tight cluster of conflicts, in which the search must reject candidates and learn from them.
func knot(g *eltest.Generator) string {
	lines := []string{"B ⊑ A", "C ⊑ " + []string{"A", "B", "⊤"}[g.IntN(3)], "X ⊑ A ⊓ B ⊓ C"}
	property := func() string { return fmt.Sprint("P", g.IntN(8)) }
	for i := range 8 {
		lines = append(lines, fmt.Sprintf("T(%c) ⊑ P%d @%d", "ABCABCD"[g.IntN(7)], i, g.IntN(4)/3))
		lines = append(lines, fmt.Sprintf("X ⊓ %s ⊓ %s ⊓ P%d ⊑ ⊥", property(), property(), i))
	}
	return strings.Join(append(lines, property()+" ⊓ "+property()+" ⊑ D", property()+" ⊓ "+property()+" ⊑ "+property()), "\n")
}

func TestSearchAgreesWithTheDefinitionOnKnots(t *testing.T) {
	t.Parallel()
	eachSample(t, 60, knot, func(s sample) {
		var features []dl.Concept
		for _, name := range strings.Fields("X D P0 P1 P2 P3 P4 P5 P6 P7") {
			features = append(features, s.concept("X ⊓ "+name))
		}
		best := newOracle(s.kb, features).typical(s.concept("X"))
		for i := range 8 {
			for _, claim := range []string{fmt.Sprint("P", i), fmt.Sprint("¬P", i), fmt.Sprintf("P%d ⊔ P%d ⊔ D", i, s.IntN(8))} {
				require.Equal(t, all(best, s.concept(claim)), s.check(s.fast, "T(X) ⊑ %s", claim).Entailed, s.about+claim)
			}
		}
	})
}

func TestProfilesAgreeWithTheDefinition(t *testing.T) {
	t.Parallel()
	eachSample(t, eltest.Shortened(60), (*eltest.Generator).KB, func(s sample) {
		o := s.oracle()
		for range 6 {
			text := s.Subject()
			subject, about := s.concept(text), s.about+text
			profile, err := s.fast.Typical(t.Context(), engine.Subject{Concept: subject})
			require.NoError(t, err, about)
			best := o.typical(subject)
			require.Equal(t, len(best) == 0, profile.Empty, about)
			for _, name := range strings.Fields("A B C D P Q R S U") {
				listed := slices.Contains(profile.Strict, name) || slices.Contains(profile.Default, name)
				if !profile.Empty && name != text && s.kb.Vocabulary.Kinds(dl.OwnName(name)) != 0 && spelling(subject) != name {
					require.Equal(t, all(best, s.concept(name)), listed, about+": "+name)
				}
			}
			for _, concluded := range profile.Default {
				require.True(t, all(best, s.concept(concluded)), about+": "+concluded)
			}
			for _, concluded := range profile.Contested {
				require.False(t, all(best, s.concept(concluded)), about+": "+concluded)
				require.False(t, all(best, dl.Not{Of: s.concept(concluded)}), about+": "+concluded)
			}
		}
	})
}

func TestKLMRules(t *testing.T) {
	t.Parallel()
	premisesMet := 0
	eachSample(t, 100, (*eltest.Generator).KB, func(s sample) {
		holds := func(format string, args ...any) bool { return s.check(s.fast, format, args...).Entailed }
		for range 4 {
			subject := s.Subject()
			require.True(t, holds("T(%s) ⊑ %[1]s", subject), "Reflexivity, "+s.about+subject)
			var concluded []string
			for range 8 {
				if c := s.Conclusion(); holds("T(%s) ⊑ %s", subject, c) {
					concluded = append(concluded, c)
				}
			}
			for i, c := range concluded {
				d, weaker := concluded[(i+1)%len(concluded)], s.Conclusion()
				about := fmt.Sprintf("%s%s; %s; %s; %s", s.about, subject, c, d, weaker)
				require.True(t, holds("T(%s) ⊑ %s ⊓ %s", subject, c, d), "And, "+about)
				require.True(t, holds("T(%s ⊓ %s) ⊑ %s", subject, c, d), "Cautious Monotonicity, "+about)
				if holds("%s ⊑ %s", c, weaker) {
					premisesMet++
					require.True(t, holds("T(%s) ⊑ %s", subject, weaker), "Right Weakening, "+about)
				}
			}
		}
	})
	assert.Greater(t, premisesMet, 50)
}

func TestAssertionsAgreeWithTheDefinition(t *testing.T) {
	t.Parallel()
	for seed := range eltest.Seeds(200) {
		g := eltest.NewGenerator(seed)
		g.Individuals = true
		text := g.KB()
		s := sample{Generator: g, t: t, about: fmt.Sprintf("seed %d:\n%s\n", seed, text), kb: eltest.KB(t, text)}
		fast, err := multipref.New(t.Context(), s.kb, engine.Config{})
		require.NoError(t, err, s.about)
		if len(fast.Report().Skipped) > 0 || len(fast.Approximated(nil)) > 0 {
			continue
		}
		o := newOracle(s.kb, nil)
		require.Equal(t, len(o.elements) > 0, fast.Consistent() == nil, s.about)
		for i := 0; i < 6 && len(o.elements) > 0; i++ {
			name, property := []string{"a", "b", "c"}[i%3], s.Property()
			concept, individual := s.concept(property), dl.OwnName(name)
			about := s.about + property + " of " + name
			require.Equal(t, eltest.Individual(o.axioms, individual).In(concept), s.check(fast, "(%s)(%s)", property, name).Entailed, about)

			supposed := &dl.Statement{Axiom: dl.ClassAssertion{Concept: concept, Individual: individual}}
			absurd := len(newOracle(&dl.KB{Statements: append(slices.Clip(s.kb.Statements), supposed)}, nil).elements) == 0
			require.Equal(t, absurd, s.check(fast, "(¬%s)(%s)", property, name).Entailed, "negated, "+about)
		}
	}
}
