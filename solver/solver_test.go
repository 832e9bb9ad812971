package solver

import (
	"context"
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/asp"
)

func grounded(t *testing.T, program string) *Control {
	c, err := New()
	require.NoError(t, err)
	t.Cleanup(c.Close)
	require.NoError(t, c.Add(t.Context(), program))
	require.NoError(t, c.Ground(t.Context(), "base"))
	return c
}

func answerSets(t *testing.T, c *Control, assumptions ...Literal) (sets []string) {
	_, err := c.Solve(t.Context(), assumptions, func(m *Model) bool {
		sets = append(sets, fmt.Sprint(m.Shown()))
		return true
	})
	assert.NoError(t, err)
	return sets
}

func TestMultiShotWithAssumptions(t *testing.T) {
	c := grounded(t, `1 {p(1); p("x"); -p(f(a))} 1. #program without(n). :- p(n).`)
	assert.ElementsMatch(t, []string{"[p(1)]", `[p("x")]`, "[-p(f(a))]"}, answerSets(t, c))

	x, err := c.Lookup(asp.Function("p", asp.String("x")))
	require.NoError(t, err)
	absent, err := c.Lookup(asp.Function("q"))
	require.NoError(t, err)
	assert.Equal(t, []string{`[p("x")]`}, answerSets(t, c, x, -absent))
	assert.Empty(t, answerSets(t, c, absent))

	require.NoError(t, c.Ground(t.Context(), "without", asp.Number(1)))
	assert.Equal(t, []string{"[-p(f(a))]"}, answerSets(t, c, -x))
}

func TestGroundRules(t *testing.T) {
	c := grounded(t, "")
	a, b, d, two := c.NewAtom(), c.NewAtom(), c.NewAtom(), c.NewAtom()
	c.Choice(a)
	c.Choice(b)
	c.External(d)
	c.AtLeast(two, 2, a, b, d)
	assert.Len(t, answerSets(t, c, two), 4)

	both := c.NewAtom()
	c.Rule(both, a, b)
	c.Forbid(both)
	assert.Len(t, answerSets(t, c, two), 2)

	c.Minimize(1, -a)
	c.Minimize(0, -b, -d)
	var last []any
	_, err := c.Solve(t.Context(), nil, func(m *Model) bool {
		last = []any{m.Holds(a), m.Holds(-b), m.Holds(d), m.Costs()}
		return true
	})
	require.NoError(t, err)
	assert.Equal(t, []any{true, true, true, []int64{0, 1}}, last)
}

func TestCautiousConsequences(t *testing.T) {
	c := grounded(t, "1 {a; b} 1. c :- a. c :- b.")
	require.NoError(t, c.Configure("solve.enum_mode", "cautious"))
	sets := answerSets(t, c)
	assert.Equal(t, "[c]", sets[len(sets)-1])
}

func TestFaultsAreErrors(t *testing.T) {
	_, err := New("--no-such-option")
	require.ErrorContains(t, err, "no-such-option")

	require.ErrorContains(t, grounded(t, "").Add(t.Context(), "a :- ."+"\nb("), "syntax error")

	c := grounded(t, "")
	c.Rule(7)
	_, err = c.Solve(t.Context(), nil, nil)
	require.ErrorContains(t, err, "not a literal")

	c.Close()
	_, err = c.Solve(t.Context(), nil, nil)
	require.ErrorIs(t, err, errClosed)
}

func TestMissingLibrarySaysWhatToInstall(t *testing.T) {
	_, err := open("libclingo-that-is-absent.so")
	require.ErrorIs(t, err, ErrUnavailable)
	assert.ErrorContains(t, err, "apt-get install gringo")
}

func soon(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Millisecond)
	t.Cleanup(cancel)
	return ctx
}

func TestCancelledSearchLeavesControlUsable(t *testing.T) {
	c := grounded(t, "{hard}. 1 {in(P,1..20)} 1 :- P=1..21, hard. :- in(P,H), in(Q,H), P<Q.")
	hard, err := c.Lookup(asp.Function("hard"))
	require.NoError(t, err)
	_, err = c.Solve(soon(t), []Literal{hard}, nil)
	require.ErrorIs(t, err, context.DeadlineExceeded)
	assert.Equal(t, []string{"[]"}, answerSets(t, c, -hard))
}

func TestLateInterruptDoesNotCancelNextSearch(t *testing.T) {
	c := grounded(t, "{a}.")
	ctx, cancel := context.WithCancel(t.Context())
	stop := c.interruptOn(ctx)
	cancel()
	time.Sleep(time.Millisecond)
	stop()
	assert.Len(t, answerSets(t, c), 2)
}

func TestEndlessGroundingIsCancelled(t *testing.T) {
	c := grounded(t, "#program endless. p(0). p(N+1) :- p(N).")
	require.ErrorIs(t, c.Ground(soon(t), "endless"), context.DeadlineExceeded)
	require.ErrorIs(t, c.Ground(t.Context(), "base"), errClosed)
}

func TestControlsRunInParallel(t *testing.T) {
	var group sync.WaitGroup
	for n := 1; n <= 8; n++ {
		c := grounded(t, fmt.Sprintf("{p(1..%d)}.", n))
		group.Go(func() { assert.Len(t, answerSets(t, c), 1<<n) })
	}
	group.Wait()
}
