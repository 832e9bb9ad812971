package problem

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/problem/horn"
)

// byIndex has a criterion for each index, and the higher outweighs the lower.
type byIndex struct{}

func (byIndex) Score(d Default) (criterion int32, rank int) { return d.Index, 0 }
func (byIndex) Separable() bool                             { return true }
func (byIndex) Outweighed(criteria []int32) [][]int {
	outweighed := make([][]int, len(criteria))
	for i := range criteria {
		for j := range criteria {
			if criteria[j] < criteria[i] {
				outweighed[i] = append(outweighed[i], j)
			}
		}
	}
	return outweighed
}

// linkedProblem has a line of elements with three defaults each. What they conclude is passed along the line, into
// conflicts that join most of them, so that parts sprawl and shares are large.
func linkedProblem(random *rand.Rand, elements int32) *Problem {
	p := &Problem{}
	passed, shown := horn.False, horn.False
	for element := range elements {
		var own [3]horn.Var
		for index := range own {
			own[index] = p.NewVar()
			p.Defaults = append(p.Defaults, Default{Index: int32(random.IntN(3)), If: horn.True, Then: own[index], Element: element})
		}
		pick := func() horn.Var { return own[random.IntN(3)] }
		p.Add(horn.False, own[0], own[1])
		p.Add(horn.False, own[1], own[2])
		p.Add(horn.False, []horn.Var{pick(), pick(), pick(), pick(), pick(), horn.True}[random.IntN(6)], passed)
		next, nextShown, supposed := p.NewVar(), p.NewVar(), p.NewVar()
		p.Add(next, pick(), horn.True)
		p.Add(next, passed, pick())
		p.Add(nextShown, pick(), []horn.Var{horn.True, shown}[random.IntN(2)])
		p.Add(nextShown, pick(), shown)
		p.Add(pick(), supposed, horn.True)
		passed, shown = next, nextShown
		p.Claims = append(p.Claims, []Goal{{horn.True, shown}}, []Goal{{supposed, horn.False}, {horn.True, pick()}}[:1+random.IntN(2)])
	}
	return p
}

func TestDecideEachAgreesWithAPlainSearch(t *testing.T) {
	entailedCount, refutedCount := 0, 0
	for seed := range uint64(6) {
		p := linkedProblem(rand.New(rand.NewPCG(seed, 3)), 40)
		entailed, err := DecideEach(t.Context(), p, byIndex{})
		require.NoError(t, err)
		verdicts, err := p.Unreduced(p.Pareto(byIndex{})).Decide(t.Context(), VerdictOnly)
		require.NoError(t, err)
		for claim, verdict := range verdicts {
			require.Equal(t, verdict.Entailed, entailed[claim], "seed %d, claim %d", seed, claim)
			if verdict.Entailed {
				entailedCount++
			} else {
				refutedCount++
			}
		}
	}
	assert.Greater(t, min(entailedCount, refutedCount), 20)
}
