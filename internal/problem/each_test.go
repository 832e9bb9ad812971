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

// linkedProblem has a line of elements with three defaults each, whose conflicts with the next join them into a
// sprawling part. Most lose or win outright. Some claims are reached by a long way, so that their shares are large.
func linkedProblem(random *rand.Rand, elements int32) *Problem {
	p := &Problem{}
	before := [3]horn.Var{}
	for element := range elements {
		var own [3]horn.Var
		for i := range own {
			own[i] = p.NewVar()
			p.Defaults = append(p.Defaults, Default{Index: int32(random.IntN(4)), If: horn.True, Then: own[i], Element: element})
		}
		pick := func(vars [3]horn.Var) horn.Var { return vars[random.IntN(3)] }
		p.Add(horn.False, own[0], own[1])
		p.Add(horn.False, own[1], own[2])
		p.Add(horn.False, pick(own), pick(before))
		supposed, shown := p.NewVar(), p.NewVar()
		p.Add(pick(own), supposed, horn.True)
		p.Add(shown, pick(own), horn.True)
		p.Add(shown, pick(own), pick(before))
		p.Add(shown, pick(before), horn.True)
		if random.IntN(8) == 0 {
			p.Add(horn.False, shown, horn.True)
		}
		for range largeShare * random.IntN(2) {
			further := p.NewVar()
			p.Add(further, shown, horn.True)
			shown = further
			if further%50 == 0 {
				p.Claims = append(p.Claims, []Goal{{horn.True, shown}})
			}
		}
		p.Claims = append(p.Claims, []Goal{{horn.True, shown}}, []Goal{{supposed, horn.False}, {horn.True, pick(own)}}[:1+random.IntN(2)])
		before = own
	}
	return p
}

func TestDecideEachAgreesWithDecide(t *testing.T) {
	entailedCount, refutedCount := 0, 0
	for seed := range uint64(3) {
		p := linkedProblem(rand.New(rand.NewPCG(seed, 3)), 24)
		entailed, err := DecideEach(t.Context(), p, byIndex{})
		require.NoError(t, err)
		// Decide searches the whole part for each claim, so it checks only some.
		for claim := int(seed); claim < len(p.Claims); claim += 7 {
			one := &Problem{Theory: p.Theory, Defaults: p.Defaults, Claims: p.Claims[claim : claim+1]}
			verdicts, err := Decide(t.Context(), one, one.Pareto(byIndex{}), VerdictOnly)
			require.NoError(t, err)
			require.Equal(t, verdicts[0].Entailed, entailed[claim], "seed %d, claim %d", seed, claim)
			if entailed[claim] {
				entailedCount++
			} else {
				refutedCount++
			}
		}
	}
	assert.Greater(t, min(entailedCount, refutedCount), 3)
}
