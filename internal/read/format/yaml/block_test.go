package yaml

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// withoutEmptyPositions forgets where empty values are, which no message shows.
func withoutEmptyPositions(n node) node {
	if n.kind == plain && n.text == "" {
		return node{}
	}
	n.items = format.Map(n.items, withoutEmptyPositions)
	return n
}

// agrees checks the fast path against the library, and reports whether it took the text.
func agrees(t *testing.T, text string) bool {
	fast, ok := parseBlock(text, 1000)
	if ok {
		slow, err := parseTree(&dl.Source{}, text, format.Limits{}.WithDefaults())
		require.NoError(t, err, "%q", text)
		require.Equal(t, format.Map(slow, withoutEmptyPositions), []node{withoutEmptyPositions(fast)}, "%q", text)
	}
	return ok
}

func TestFastPathAgreesWithTheLibrary(t *testing.T) {
	starts := []string{"a:", "é: ", "- ", "- ", "-", "- b: ", "- - ", "c: ", "", "# "}
	values := []string{"", "", "A ⊑ B", "r(a, b)", "GO:1", "x # y", "x#y", `"q: #"`, "'l'", "[a, 'b' , c d]", "[]", "∃r.{a} "}
	noise := []string{":", ": ", "#", " #", ",", "[", "]", "{", "'", `"`, `\`, "-", "&a", "|", "?", " ", "---", "\t"}
	taken := 0
	for seed := range uint64(30000) {
		random, text := rand.New(rand.NewPCG(seed, 0)), "k:\n"
		pick := func(from []string) string { return from[random.IntN(len(from))] }
		for range 1 + random.IntN(4) {
			text += strings.Repeat("  ", random.IntN(3)) + pick(starts) + pick(values)
			if random.IntN(5) == 0 {
				text += pick(noise) + pick(values)
			}
			text += "\n"
		}
		if agrees(t, text) {
			taken++
		}
	}
	require.Greater(t, taken, 3000)
}

func TestLongListsTakeNoMoreRoomThanTheyNeed(t *testing.T) {
	items := strings.Repeat("- a\n\n# - b\n- c:\n  - d\n", 1000)
	text := "first:\n" + items + "second:\n" + items
	require.True(t, agrees(t, text))
	root, _ := parseBlock(text, 1000)
	require.Less(t, cap(root.items[1].items), 2200)
}

func FuzzFastPath(f *testing.F) {
	f.Add("a:\n- b: [c, 'd'] # e\n  f: \"g\"\n-\n  - h ⊑ i\nj:\n  k:\n")
	f.Fuzz(func(t *testing.T, text string) { agrees(t, text) })
}
