package datatype_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/datatype"
)

const xsd = "http://www.w3.org/2001/XMLSchema#"

func literal(text string, kind dl.Name) dl.Literal {
	return dl.Literal{Text: text, Datatype: xsd + kind}
}

func TestLiteralsMeanWhatTheDatatypeMapSays(t *testing.T) {
	key := func(l dl.Literal) string {
		value, ok := datatype.Parse(l)
		require.True(t, ok, l)
		again, _ := datatype.Parse(value.Literal())
		require.Equal(t, value.Key(), again.Key())
		return value.Key()
	}
	assert.Equal(t, key(literal("4", "integer")), key(literal("+04.0", "decimal")))
	assert.Equal(t, key(literal("4", "integer")), key(literal("4", "byte")))
	assert.Equal(t, key(literal("1", "boolean")), key(literal("true", "boolean")))
	assert.Equal(t, key(literal("0.5", "double")), key(literal("5e-1", "double")))
	assert.NotEqual(t, key(literal("4", "integer")), key(literal("4", "double")))
	assert.NotEqual(t, key(literal("0.1", "float")), key(literal("0.1", "double")))
	assert.NotEqual(t, key(literal("4", "integer")), key(literal("4", "string")))
	for _, bad := range []dl.Literal{literal("4.5", "integer"), literal("300", "byte"), literal("yes", "boolean"), literal("NaN", "double"), literal("P1D", "duration")} {
		_, ok := datatype.Parse(bad)
		assert.False(t, ok, bad)
	}
}

func TestSamplesHaveAsManyIntegersAsARange(t *testing.T) {
	const wanted = 4
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 4))
		low, high := float64(r.IntN(20)-10)/2, float64(r.IntN(20)-10)/2
		between, ok := datatype.Compile(dl.Datatype{Name: xsd + "integer", Facets: []dl.Facet{
			{Name: xsd + "minExclusive", Value: literal(fmt.Sprint(low), "decimal")},
			{Name: xsd + "maxInclusive", Value: literal(fmt.Sprint(high), "decimal")},
		}})
		require.True(t, ok)
		integers, sampled := 0, map[string]bool{}
		for n := -10.0; n <= 10; n++ {
			if low < n && n <= high {
				integers++
			}
		}
		for _, value := range datatype.Samples([]datatype.Range{between}, wanted) {
			if between.Contains(value) {
				require.False(t, sampled[value.Key()], "samples are distinct")
				sampled[value.Key()] = true
			}
		}
		require.Equal(t, min(integers, wanted), min(len(sampled), wanted), "(%v, %v]", low, high)
	}
}
