package closure_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/semantics/closure"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A powerset follows the definitions of System W and the relevant closures over every set of defaults, written as bits.
type powerset struct {
	*oracle
	finite     []int
	consistent []bool
}

func (o *oracle) powerset(subject dl.Concept) powerset {
	p := powerset{oracle: o, finite: o.from(0)}
	p.consistent = make([]bool, 1<<len(p.finite))
	for set := range p.consistent {
		// A superset of an inconsistent set need not be tried.
		p.consistent[set] = p.partsConsistent(set) && o.least(p.members(set), subject) != nil
	}
	return p
}

func (p powerset) members(set int) (defaults []int) {
	for bit, index := range p.finite {
		if set>>bit&1 == 1 {
			defaults = append(defaults, index)
		}
	}
	return defaults
}

func (p powerset) partsConsistent(set int) bool {
	for bit := range p.finite {
		if set>>bit&1 == 1 && !p.consistent[set&^(1<<bit)] {
			return false
		}
	}
	return true
}

func (p powerset) ofRank(rank int) (set int) {
	for bit, index := range p.finite {
		if p.ranks[index] == rank {
			set |= 1 << bit
		}
	}
	return set
}

func (p powerset) unbeaten() (best [][]int) {
	layers := make([]int, len(p.finite))
	for rank := range layers {
		layers[rank] = p.ofRank(rank)
	}
	beats := func(x, y int) bool {
		for _, layer := range slices.Backward(layers) {
			if x&layer != y&layer {
				return x&y&layer == y&layer
			}
		}
		return false
	}
	for y, possible := range p.consistent {
		for x := len(p.consistent) - 1; x >= 0 && possible; x-- {
			possible = !p.consistent[x] || !beats(x, y)
		}
		if possible {
			best = append(best, p.members(y))
		}
	}
	return best
}

// relevant returns the one set that is left, or none for an empty subject.
func (p powerset) relevant(basic bool) [][]int {
	mayGo := 0
	for set, consistent := range p.consistent {
		if consistent || !p.partsConsistent(set) {
			continue
		}
		if set == 0 {
			return nil
		}
		lowest := 0
		for set&p.ofRank(lowest) == 0 {
			lowest++
		}
		if basic {
			mayGo |= set
		} else {
			mayGo |= set & p.ofRank(lowest)
		}
	}
	left := len(p.consistent) - 1
	for rank := 0; !p.consistent[left]; rank++ {
		left &^= mayGo & p.ofRank(rank)
	}
	return [][]int{p.members(left)}
}

// exceptions writes a line of classes, each an exception to the one before in a property of its own, and a class
// beside them. A default of the middle is then in a conflict with a lower one alone, which tells the relevant closures apart.
func exceptions(g *eltest.Generator) string {
	properties := strings.Fields("P Q R S U")
	g.Shuffle(len(properties), func(i, j int) { properties[i], properties[j] = properties[j], properties[i] })
	some := func() string { return properties[g.IntN(len(properties))] }
	lines := []string{
		"B ⊑ A", "C ⊑ B",
		"T(A) ⊑ " + properties[0], "T(B) ⊑ ¬" + properties[0], "T(B) ⊑ " + properties[1], "T(C) ⊑ ¬" + properties[1],
		"T(A) ⊑ " + properties[2], "T(D) ⊑ " + properties[3], "T(D) ⊑ " + properties[4],
		properties[2] + " ⊓ " + properties[3] + " ⊑ ⊥", properties[2] + " ⊓ " + some() + " ⊑ " + []string{"⊥", g.Property()}[g.IntN(2)],
		properties[2] + " ⊑ Z", properties[3] + " ⊑ Z",
		"T(" + []string{"A", "B", "D", some()}[g.IntN(4)] + ") ⊑ " + g.Conclusion(),
	}
	return strings.Join(lines, "\n")
}

// forConflicts runs a test on the usual random knowledge bases, and on some with exceptions to exceptions.
func forConflicts(t *testing.T, usual int, test func(x trial)) {
	forSeeds(t, usual, false, test)
	for seed := range eltest.Seeds(usual) {
		g := eltest.NewGenerator(seed)
		text := exceptions(g)
		test(trial{t, g, eltest.KB(t, text), fmt.Sprintf("seed %d\n%s", seed, text)})
	}
}

// conclusions returns some to ask about: those of the defaults, and a few more.
func (x trial) conclusions() []string {
	texts := []string{"Z", x.Conclusion(), x.Conclusion()}
	for _, d := range oracleOf(x.kb).defaults {
		texts = append(texts, dl.Printer{}.Concept(d.Super))
	}
	return texts
}

func TestSystemWAndTheRelevantClosuresEqualBruteForce(t *testing.T) {
	contested := 0
	t.Cleanup(func() { require.Greater(t, contested, 20, "the cases must have ties") })
	forConflicts(t, 24, func(x trial) {
		o := oracleOf(x.kb)
		for _, sub := range []string{x.Subject(), "C ⊓ D"} {
			p, supers := o.powerset(x.concept(sub)), x.conclusions()
			for name, best := range map[string][][]int{"system-w": p.unbeaten(), "relevant": p.relevant(false), "basic-relevant": p.relevant(true)} {
				engines := []engine.Engine{x.engine(constructors[name], fast), x.engine(constructors[name], reference)}
				for _, super := range supers {
					failing := slices.DeleteFunc(slices.Clone(best), func(set []int) bool { return o.follows(set, x.concept(sub), x.concept(super)) })
					tie := 0 < len(failing) && len(failing) < len(best)
					for _, e := range engines {
						answer := x.answer(e, "T(%s) ⊑ %s", sub, super)
						require.Equal(x, []bool{len(failing) == 0, best == nil, tie},
							[]bool{answer.Entailed, answer.Vacuous, answer.Readings != nil}, "%s: %s", name, x.at(sub, super))
					}
					if tie {
						contested++
					}
				}
			}
		}
	})
}

func TestTheRankedClosuresFormAChain(t *testing.T) {
	chain := []constructor{closure.NewRational, closure.NewBasicRelevant, closure.NewRelevant, closure.NewSystemW, closure.NewLexicographic}
	counts := make([]int, len(chain))
	t.Cleanup(func() { require.IsIncreasing(t, counts, "the cases must tell each semantics from the next") })
	forConflicts(t, 40, func(x trial) {
		var engines []engine.Engine
		for _, build := range chain {
			engines = append(engines, x.engine(build, fast))
		}
		for _, sub := range []string{x.positiveSubject(), "C", "C ⊓ D"} {
			for _, super := range x.conclusions() {
				before := false
				for i, e := range engines {
					entailed := x.typically(e, sub, super)
					require.False(x, before && !entailed, "step %d: %s", i, x.at(sub, super))
					before = entailed
					if entailed {
						counts[i]++
					}
				}
			}
		}
	})
}

func TestEmittedProgramsTellTheClosuresApart(t *testing.T) {
	t.Parallel()
	for seed := range eltest.Seeds(3) {
		g := eltest.NewGenerator(seed)
		x := newTrial(t, exceptions(g))
		x.Generator = g
		for _, name := range []string{"system-w", "relevant", "basic-relevant"} {
			e := x.engine(constructors[name], fast)
			for _, super := range x.conclusions() {
				query := eltest.Query(x, x.kb, "T(C ⊓ D) ⊑ %s", super)
				var program strings.Builder
				require.NoError(x, e.Emit(x.Context(), &program, query, engine.Clingo))
				require.Equal(x, x.typically(e, "C ⊓ D", super), !refutes(t, program.String()), "%s: %s", name, x.at("C ⊓ D", super))
			}
		}
	}
}
