package closure_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/semantics/closure"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/semantics/sroel"
	"github.com/multipref/multipref/solver"
)

type constructor func(context.Context, *dl.KB, engine.Config) (engine.Engine, error)

var constructors = map[string]constructor{
	"rational-closure": closure.NewRational,
	"lexicographic":    closure.NewLexicographic,
	"inheritance":      closure.NewInheritance,
	"system-w":         closure.NewSystemW,
	"relevant":         closure.NewRelevant,
	"basic-relevant":   closure.NewBasicRelevant,
}

type fullEngine interface {
	engine.Engine
	engine.Ranker
	engine.Emitter
	engine.Profiler
	engine.Retriever
	engine.Classifier
}

var fast, reference = engine.Config{}, engine.Config{Reference: true}

// A trial is a knowledge base under test. Its text starts with what a failure should print.
type trial struct {
	*testing.T
	*eltest.Generator
	kb   *dl.KB
	text string
}

func newTrial(t *testing.T, text string) trial {
	return trial{T: t, kb: eltest.KB(t, text), text: text}
}

func (x trial) engine(build constructor, config engine.Config) fullEngine {
	x.Helper()
	e, err := build(x.Context(), x.kb, config)
	require.NoError(x, err, x.text)
	return e.(fullEngine)
}

func (x trial) answer(e engine.Engine, format string, args ...any) engine.Answer {
	x.Helper()
	query := eltest.Query(x, x.kb, format, args...)
	answer, err := e.Check(x.Context(), query)
	require.NoError(x, err, "%s\n? %s", x.text, query.Text)
	return answer
}

func (x trial) typically(e engine.Engine, sub, super string) bool {
	x.Helper()
	return x.answer(e, "T(%s) ⊑ %s", sub, super).Entailed
}

func (x trial) concept(text string) dl.Concept { return eltest.Concept(x, x.kb, text) }

func (x trial) rank(e engine.Ranker, concept string) int {
	x.Helper()
	rank, err := e.Rank(x.Context(), engine.Subject{Concept: x.concept(concept)})
	require.NoError(x, err, x.text)
	return rank
}

func (x trial) ranking(e engine.Ranker) (lines []string) {
	x.Helper()
	ranking, err := e.Ranking(x.Context())
	require.NoError(x, err, x.text)
	for _, d := range ranking {
		lines = append(lines, fmt.Sprint(d.Rank, " ", d.Text))
	}
	return lines
}

func (x trial) at(sub, super string) string {
	return fmt.Sprintf("%s\n? T(%s) ⊑ %s", x.text, sub, super)
}

// positiveSubject is a subject that SROEL can express.
func (x trial) positiveSubject() string { return strings.ReplaceAll(x.Subject(), "¬", "") }

func (x trial) inconsistent(e engine.Engine) bool {
	_, err := e.Check(x.Context(), eltest.Query(x, x.kb, "A ⊑ A"))
	return errors.As(err, new(*engine.Inconsistent))
}

// layered writes a knowledge base with several ranks and with ties, where that of the generator mostly has empty concepts.
func layered(g *eltest.Generator) string {
	kinds := strings.Fields("A B C D")
	var lines []string
	for i, kind := range kinds[1:] {
		if g.IntN(2) > 0 {
			lines = append(lines, kind+" ⊑ "+kinds[g.IntN(i+1)])
		}
	}
	stock := []string{g.Property(), g.Property(), g.Property(), g.Property(), g.Property()}
	some := func() string { return stock[g.IntN(len(stock))] }
	lines = append(lines, some()+" ⊓ "+some()+" ⊑ "+g.Property(), some()+" ⊑ "+g.Property(), "P ⊓ Q ⊓ R ⊑ ⊥")
	for _, kind := range kinds {
		g.Shuffle(len(stock), func(i, j int) { stock[i], stock[j] = stock[j], stock[i] })
		for _, property := range stock[:2] {
			lines = append(lines, "T("+kind+") ⊑ "+[]string{"", "¬"}[g.IntN(2)]+property)
		}
	}
	return strings.Join(append(lines, "T("+g.Property()+") ⊑ "+g.Conclusion()), "\n")
}

// forSeeds runs a test on random knowledge bases of both sorts that rational closure finds consistent.
func forSeeds(t *testing.T, usual int, individuals bool, test func(x trial)) {
	t.Parallel()
	for seed := range eltest.Seeds(usual) {
		g := eltest.NewGenerator(seed)
		g.Individuals = individuals
		text := g.KB()
		if seed%2 == 1 {
			text = layered(g)
		}
		x := trial{t, g, eltest.KB(t, text), fmt.Sprintf("seed %d\n%s", seed, text)}
		inconsistent := x.inconsistent(x.engine(closure.NewRational, fast))
		require.Equal(t, oracleOf(x.kb).least(nil) == nil, inconsistent, x.text)
		if !inconsistent {
			test(x)
		}
	}
}

func TestRationalClosureFollowsThePapersProcedures(t *testing.T) {
	forSeeds(t, 100, false, func(x trial) {
		e, o := x.engine(closure.NewRational, fast), oracleOf(x.kb)
		for i, rank := range o.ranks {
			require.Equal(x, rank, e.(*closure.Rational).Ranks().DefaultRank(int32(i)), x.text)
		}
		for range 8 {
			sub, super := x.Subject(), x.Conclusion()
			require.Equal(x, o.rank(x.concept(sub)), x.rank(e, sub), x.at(sub, super))
			require.Equal(x, o.rational(x.concept(sub), x.concept(super)), x.typically(e, sub, super), x.at(sub, super))
			require.Equal(x, o.follows(nil, x.concept(sub), x.concept(super)), x.answer(e, "%s ⊑ %s", sub, super).Entailed, x.at(sub, super))
		}
	})
}

func TestTheTwoConstructionsAgreeWithoutIndividuals(t *testing.T) {
	forSeeds(t, 10, false, func(x trial) {
		saturation, datalog := x.engine(closure.NewRational, fast), x.engine(closure.NewRational, reference)
		require.Empty(x, datalog.Report().Skipped, x.text)
		// The Datalog construction lists a default twice if it is written in two ways.
		require.Subset(x, x.ranking(datalog), x.ranking(saturation), x.text)
		for range 4 {
			sub, super := x.positiveSubject(), x.Conclusion()
			require.Equal(x, x.rank(datalog, sub), x.rank(saturation, sub), x.at(sub, super))
			want, got := x.answer(datalog, "T(%s) ⊑ %s", sub, super), x.answer(saturation, "T(%s) ⊑ %s", sub, super)
			require.Equal(x, []any{want.Entailed, want.Vacuous}, []any{got.Entailed, got.Vacuous}, x.at(sub, super))
			require.Equal(x, []string{"datalog", "el"}, []string{want.Method, got.Method})
		}
	})
}

func TestEachClosureExtendsTheLast(t *testing.T) {
	var counts [3]int
	t.Cleanup(func() { require.IsIncreasing(t, counts[:], "the cases must tell the semantics apart") })
	forSeeds(t, 30, false, func(x trial) {
		entailment, err := sroel.NewEntailment(x.Context(), x.kb, fast)
		require.NoError(x, err)
		chain := []engine.Engine{entailment, x.engine(closure.NewRational, fast), x.engine(closure.NewLexicographic, fast)}
		for range 8 {
			sub, super, before := x.positiveSubject(), x.Conclusion(), false
			for i, e := range chain {
				entailed := x.typically(e, sub, super)
				require.False(x, before && !entailed, "step %d: %s", i, x.at(sub, super))
				if before = entailed; entailed {
					counts[i]++
				}
			}
		}
	})
}

func TestLexicographicClosureEqualsBruteForce(t *testing.T) {
	contested := 0
	t.Cleanup(func() { require.Greater(t, contested, 20, "the cases must have ties") })
	forSeeds(t, 80, false, func(x trial) {
		o := oracleOf(x.kb)
		engines := []engine.Engine{x.engine(closure.NewLexicographic, fast), x.engine(closure.NewLexicographic, reference)}
		for _, sub := range []string{x.Subject(), x.Subject(), "B ⊓ C ⊓ D"} {
			best := o.bestSets(x.concept(sub))
			for range 16 {
				super, holding := x.Conclusion(), 0
				for _, set := range best {
					if o.follows(set, x.concept(sub), x.concept(super)) {
						holding++
					}
				}
				tie := 0 < holding && holding < len(best)
				for _, e := range engines {
					answer := x.answer(e, "T(%s) ⊑ %s", sub, super)
					require.Equal(x, []bool{holding == len(best), best == nil, tie},
						[]bool{answer.Entailed, answer.Vacuous, answer.Readings != nil}, x.at(sub, super))
				}
				if tie {
					contested++
				}
			}
		}
	})
}

func TestInheritanceEqualsTheNaiveNet(t *testing.T) {
	gained := 0
	t.Cleanup(func() { require.Greater(t, gained, 5, "the cases must tell inheritance from rational closure") })
	forSeeds(t, 60, false, func(x trial) {
		n, rational := newNetOracle(x.kb), x.engine(closure.NewRational, fast)
		engines := []fullEngine{x.engine(closure.NewInheritance, fast), x.engine(closure.NewInheritance, reference)}
		for _, sub := range []string{x.Subject(), "D", "B ⊓ C"} {
			o, class := n.about(x.concept(sub))
			for _, e := range engines {
				require.Equal(x, o.least(nil) == nil, x.inconsistent(e), x.text)
				if x.inconsistent(e) {
					return
				}
				require.Equal(x, o.rank(class), x.rank(e, sub), x.at(sub, "⊥"))
			}
			for _, super := range append(x.Features(), x.Conclusion(), x.Conclusion()) {
				want := o.rational(class, x.concept(super))
				for _, e := range engines {
					require.Equal(x, want, x.typically(e, sub, super), x.at(sub, super))
				}
				if want && !x.typically(rational, sub, super) {
					gained++
				}
			}
		}
	})
}

func TestRationalMonotonicity(t *testing.T) {
	used := 0
	t.Cleanup(func() { require.Greater(t, used, 100, "the premises must often hold") })
	forSeeds(t, 50, true, func(x trial) {
		for _, build := range []constructor{closure.NewRational, closure.NewLexicographic} {
			e := x.engine(build, fast)
			for range 30 {
				sub, more, super := x.Subject(), x.Property(), x.Conclusion()
				if x.typically(e, sub, super) && !x.typically(e, sub, "¬"+more) {
					require.True(x, x.typically(e, sub+" ⊓ "+more, super), x.at(sub+" ⊓ "+more, super))
					used++
				}
			}
		}
	})
}

func TestProfilesAgreeWithTheReference(t *testing.T) {
	forSeeds(t, 50, true, func(x trial) {
		for _, build := range []constructor{closure.NewLexicographic, closure.NewInheritance, closure.NewSystemW, closure.NewRelevant} {
			quick, plain := x.engine(build, fast), x.engine(build, reference)
			require.Equal(x, x.inconsistent(plain), x.inconsistent(quick), x.text)
			for _, sub := range []string{x.Subject(), "B ⊓ C ⊓ D", "{a}"} {
				want, _ := plain.Typical(x.Context(), engine.Subject{Concept: x.concept(sub)})
				got, err := quick.Typical(x.Context(), engine.Subject{Concept: x.concept(sub)})
				require.Equal(x, x.inconsistent(quick), err != nil)
				require.Equal(x, want, got, x.at(sub, "?"))
			}
		}
	})
}

func TestEmittedProgramsGiveTheVerdict(t *testing.T) {
	forSeeds(t, 12, true, func(x trial) {
		for _, name := range slices.Sorted(maps.Keys(constructors)) {
			e := x.engine(constructors[name], fast)
			for i := 0; i < 3 && !x.inconsistent(e); i++ {
				query := eltest.Query(x, x.kb, []string{"T(%s) ⊑ %s", "T(%s) ⊑ %s", "%s ⊑ %s"}[i], x.Subject(), x.Conclusion())
				var program strings.Builder
				require.NoError(x, e.Emit(x.Context(), &program, query, engine.Clingo))
				require.Equal(x, x.answer(e, "%s", query.Text).Entailed, !refutes(x.T, program.String()), "%s\n%s", x.text, &program)
			}
		}
	})
}

// refutes reports whether the optimum of a program has the atom counterexample.
func refutes(t *testing.T, program string) (found bool) {
	control, err := solver.New()
	require.NoError(t, err)
	defer control.Close()
	require.NoError(t, control.Add(t.Context(), program))
	require.NoError(t, control.Ground(t.Context(), "base"))
	_, err = control.Solve(t.Context(), nil, func(m *solver.Model) bool {
		found = slices.ContainsFunc(m.Shown(), func(atom asp.Term) bool { return atom.Name() == "counterexample" })
		return true
	})
	require.NoError(t, err)
	return found
}

// sprawling writes a larger knowledge base, in which conflicts fall into several parts and defaults lead into one another.
func sprawling(g *eltest.Generator) (text string, property func() string) {
	property = func() string { return fmt.Sprint("P", g.IntN(16)) }
	var lines []string
	for kind := range 8 {
		if kind > 0 && g.IntN(2) == 0 {
			lines = append(lines, fmt.Sprintf("K%d ⊑ K%d", kind, g.IntN(kind)))
		}
		lines = append(lines, fmt.Sprintf("X ⊑ K%d\nT(K%d) ⊑ %s\nT(K%d) ⊑ ¬%s", kind, kind, property(), kind, property()))
	}
	for range 3 {
		lines = append(lines, property()+" ⊓ "+property()+" ⊑ "+property(), property()+" ⊓ "+property()+" ⊑ ⊥", "T("+property()+") ⊑ "+property())
	}
	return strings.Join(lines, "\n"), property
}

func TestLargerCasesAgreeWithTheReference(t *testing.T) {
	t.Parallel()
	for seed := range eltest.Seeds(30) {
		text, property := sprawling(eltest.NewGenerator(seed))
		x := trial{T: t, kb: eltest.KB(t, text), text: fmt.Sprintf("seed %d\n%s", seed, text)}
		for _, build := range []constructor{closure.NewLexicographic, closure.NewInheritance} {
			quick, plain := x.engine(build, fast), x.engine(build, reference)
			require.Equal(t, x.ranking(plain), x.ranking(quick), x.text)
			for range 3 {
				p, q := property(), property()
				for _, super := range []string{p, "¬" + p, "¬" + p + " ⊔ " + q, "¬" + p + " ⊓ ¬" + q} {
					want, got := x.answer(plain, "T(X) ⊑ %s", super), x.answer(quick, "T(X) ⊑ %s", super)
					require.Equal(t, []bool{want.Entailed, want.Vacuous, want.Readings != nil},
						[]bool{got.Entailed, got.Vacuous, got.Readings != nil}, x.at("X", super))
				}
			}
		}
	}
}

// The net needs a second saturation, with more atoms.
func TestInheritanceKeepsStrictAnswersUnlessItWarns(t *testing.T) {
	forSeeds(t, 100, true, func(x trial) {
		rational, inheritance := x.engine(closure.NewRational, fast), x.engine(closure.NewInheritance, fast)
		if len(inheritance.Report().Warnings) > len(rational.Report().Warnings) {
			return
		}
		for _, sub := range []string{x.Subject(), x.Subject(), "{a}", "{b}", "∃r.{c}"} {
			super := x.Conclusion()
			require.Equal(x, x.answer(rational, "%s ⊑ %s", sub, super).Entailed, x.answer(inheritance, "%s ⊑ %s", sub, super).Entailed, x.at(sub, super))
		}
	})
}
