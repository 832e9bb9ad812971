package semantics_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/semantics"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A surveyed is a random knowledge base under one semantics, with the queries to hold its survey against.
type surveyed struct {
	*testing.T
	engine.Engine
	kb      *dl.KB
	g       *eltest.Generator
	printer dl.Printer
	context []any
}

func eachSurveyed(t *testing.T, seeds int, test func(surveyed)) {
	for seed := range eltest.Seeds(seeds) {
		for _, entry := range semantics.All() {
			if entry.OverAxioms == nil || entry.Contexts {
				continue
			}
			g := eltest.NewGenerator(seed)
			g.Individuals = seed%3 == 0
			text := g.KB()
			kb := eltest.KB(t, text)
			e, err := entry.OverAxioms(t.Context(), kb, engine.Config{})
			require.NoError(t, err)
			_, inconsistent := e.Check(t.Context(), eltest.Query(t, kb, "⊤ ⊑ ⊤"))
			if _, surveys := e.(engine.Surveyor); surveys && inconsistent == nil {
				test(surveyed{t, e, kb, g, dl.Printer{Vocabulary: kb.Vocabulary}, []any{"seed %d under %s:\n%s", seed, entry.Name, text}})
			}
		}
	}
}

func (s surveyed) survey(options engine.SurveyOptions) engine.Survey {
	survey, err := s.Engine.(engine.Surveyor).Survey(s.Context(), options)
	require.NoError(s, err, s.context...)
	return survey
}

func (s surveyed) entails(sub, super dl.Concept) bool {
	answer, err := s.Check(s.Context(), engine.Query{Query: dl.Query{Axiom: dl.SubClass{Sub: sub, Super: super}}})
	require.NoError(s, err, s.context...)
	return answer.Entailed
}

func eachClass(survey engine.Survey, visit func(dl.Concept, engine.Outcome)) {
	for i, node := range survey.Nodes {
		for _, name := range node.Classes {
			visit(dl.NamedConcept(name, dl.Pos{}), survey.Outcomes[i])
		}
	}
}

func TestASurveyOfAClaimAgreesWithCheck(t *testing.T) {
	met := 0
	eachSurveyed(t, 60, func(s surveyed) {
		for _, typical := range []bool{true, true, true, false} {
			claim := eltest.Concept(t, s.kb, s.g.Conclusion())
			eachClass(s.survey(engine.SurveyOptions{Claim: &engine.Subject{Concept: claim}, ClaimOfTypical: typical}), func(class dl.Concept, outcome engine.Outcome) {
				empty := s.entails(class, dl.Bottom{})
				if typical {
					class = dl.Typical{Of: class}
				}
				require.Equal(t, empty, outcome.Empty, s.context...)
				require.Equal(t, !empty && s.entails(class, claim), outcome.Meets, s.context...)
				if outcome.Meets {
					met++
				}
			})
		}
	})
	require.Greater(t, met, 500)
}

func TestASurveyAgreesWithTypical(t *testing.T) {
	eachSurveyed(t, 60, func(s surveyed) {
		printed := func(concepts []dl.Concept) (texts []string) {
			for _, concept := range concepts {
				texts = append(texts, s.printer.Concept(concept))
			}
			slices.Sort(texts)
			return slices.Compact(texts)
		}
		survey := s.survey(engine.SurveyOptions{Details: true})
		eachClass(survey, func(class dl.Concept, outcome engine.Outcome) {
			profile, err := s.Engine.(engine.Profiler).Typical(t.Context(), engine.Subject{Concept: class})
			require.NoError(t, err)
			require.Equal(t, profile.Default, printed(outcome.ByDefault), s.context...)
			require.Equal(t, profile.Contested, printed(outcome.Contested), s.context...)
			require.Len(t, outcome.ByDefaultFrom, len(outcome.ByDefault))
			require.Len(t, outcome.ContestedFrom, len(outcome.Contested))
		})
	})
}

func TestTheExceptionsOfASurveyAgreeWithCheck(t *testing.T) {
	seen := map[bool]int{}
	eachSurveyed(t, 60, func(s surveyed) {
		survey := s.survey(engine.SurveyOptions{Exceptions: true})
		eachClass(survey, func(class dl.Concept, outcome engine.Outcome) {
			typical := dl.Typical{Of: class}
			var want, got []int32
			for i, d := range survey.Defaults {
				if s.entails(typical, d.Sub) && !s.entails(typical, d.Super) {
					want = append(want, int32(i))
				}
			}
			for _, lost := range outcome.Exceptions {
				got = append(got, lost.Default)
				seen[lost.Contested]++
				// The class cannot have the default together with those that are said to be against it.
				together := dl.And{Operands: []dl.Concept{class}}
				if lost.Strictly || len(lost.Against) > 0 {
					for _, index := range append(lost.Against, lost.Default) {
						together.Operands = append(together.Operands, survey.Defaults[index].Sub, survey.Defaults[index].Super)
					}
					require.True(t, s.entails(together, dl.Bottom{}), s.context...)
				}
			}
			require.Equal(t, want, got, s.context...)
		})
	})
	require.Greater(t, min(seen[true], seen[false]), 20)
}

func TestASurveySaysWhichDefaultGivesEachConclusion(t *testing.T) {
	kb := eltest.KB(t, `T(Bird) ⊑ Flies
		T(Bird) ⊑ Winged
		Winged ⊑ Limbed
		Penguin ⊑ Bird
		T(Penguin) ⊑ ¬Flies
		T(Pet) ⊑ ¬Winged
		Budgie ⊑ Bird ⊓ Pet
		Dodo ⊑ Bird ⊓ ¬Flies`)
	entry, _ := semantics.Find("multipref")
	e, err := entry.OverAxioms(t.Context(), kb, engine.Config{})
	require.NoError(t, err)
	survey, err := e.(engine.Surveyor).Survey(t.Context(), engine.SurveyOptions{Details: true})
	require.NoError(t, err)
	origins, exceptions := map[string]int32{}, map[string][]engine.LostDefault{}
	eachClass(survey, func(class dl.Concept, outcome engine.Outcome) {
		text := dl.Printer{}.Concept
		exceptions[text(class)] = outcome.Exceptions
		for i, concept := range outcome.ByDefault {
			origins[text(class)+" is "+text(concept)] = outcome.ByDefaultFrom[i]
		}
		for i, concept := range outcome.Contested {
			origins[text(class)+" may be "+text(concept)] = outcome.ContestedFrom[i]
		}
	})
	require.Subset(t, origins, map[string]int32{"Penguin is Limbed": 1, "Penguin is ¬Flies": 2, "Budgie is Flies": 0, "Budgie may be Limbed": 1, "Budgie may be ¬Winged": 3})
	require.Equal(t, []engine.LostDefault{{Default: 0, Against: []int32{2}}}, exceptions["Penguin"])
	require.Equal(t, []engine.LostDefault{{Default: 0, Strictly: true}}, exceptions["Dodo"])
	require.Equal(t, []engine.LostDefault{{Default: 1, Contested: true, Against: []int32{3}}, {Default: 3, Contested: true, Against: []int32{1}}}, exceptions["Budgie"])
}
