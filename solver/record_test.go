package solver

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/asp"
)

func TestRecordedRulesUseTheLiteralsThatWereLookedUp(t *testing.T) {
	c, err := New()
	require.NoError(t, err)
	defer c.Close()
	c.Record()
	require.NoError(t, c.Add(t.Context(), "{a}. b :- not a. :- b."))
	require.NoError(t, c.Ground(t.Context(), "base"))
	a, err := c.Lookup(asp.Function("a"))
	require.NoError(t, err)
	b, err := c.Lookup(asp.Function("b"))
	require.NoError(t, err)
	assert.ElementsMatch(t, []GroundRule{{b, []Literal{-a}}, {0, []Literal{b}}}, c.Recorded())
}
