package spell

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// With every closeness allowed, a matcher takes no shortcut.
func TestTheShortcutsLoseNoMatch(t *testing.T) {
	random, alphabet := rand.New(rand.NewPCG(1, 0)), []rune("aaabbcAdé1 _+")
	text := func(longest int) string {
		runes := make([]rune, 1+random.IntN(longest))
		for i := range runes {
			runes[i] = alphabet[random.IntN(len(alphabet))]
		}
		return string(runes)
	}
	seen := map[Closeness]bool{}
	for range 1000 {
		typed := text(7)
		plain, quick := NewMatcher(typed), NewMatcher(typed)
		quick.Loosest = Slips
		for range 100 {
			candidate := text(10)
			want, matches := plain.Match(candidate)
			got, found := quick.Match(candidate)
			if found != (matches && want.Closeness <= Slips) || found && got != want {
				t.Fatalf("%q in %q: %v %v, want %v %v", typed, candidate, got, found, want, matches)
			}
			if matches {
				seen[want.Closeness] = true
			}
		}
	}
	require.Len(t, seen, int(WordSlips)+1)
}
