package el_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// deepGraph returns the arcs of a random graph without cycles, each to one of the few nodes before, and which node reaches which.
func deepGraph(seed uint64, size int) (arcs [][2]int, reaches [][]bool) {
	random := rand.New(rand.NewPCG(seed, 0))
	for from := range size {
		reaches = append(reaches, make([]bool, size))
		for range min(from, 1+random.IntN(3)) {
			to := from - 1 - random.IntN(min(from, 5))
			arcs = append(arcs, [2]int{from, to})
			for beyond := range size {
				reaches[from][beyond] = reaches[from][beyond] || beyond == to || reaches[to][beyond]
			}
		}
	}
	return arcs, reaches
}

// classified returns the classes C0, C1 and so on, and their taxonomy by some axioms.
func classified(t *testing.T, lines []string, size int) (classes []dl.Name, taxonomy engine.Taxonomy) {
	for i := range size {
		classes = append(classes, dl.OwnName(fmt.Sprint("C", i)))
	}
	theory, err := el.New(t.Context(), eltest.KB(t, strings.Join(lines, "\n")).Statements)
	require.NoError(t, err)
	taxonomy, err = theory.Classify(t.Context(), classes, func(int) {})
	require.NoError(t, err)
	return classes, taxonomy
}

func TestDeepTaxonomyIsTheTransitiveReduction(t *testing.T) {
	for seed := range uint64(3) {
		arcs, reaches := deepGraph(seed, 150)
		var lines []string
		for _, arc := range arcs {
			lines = append(lines, fmt.Sprintf("C%d ⊑ C%d", arc[0], arc[1]))
		}
		classes, taxonomy := classified(t, lines, len(reaches))
		require.Len(t, taxonomy.Nodes, len(classes)+2)
		for _, node := range taxonomy.Nodes[3:] {
			var parents []int32
			for _, parent := range node.Parents {
				parents = append(parents, int32(slices.Index(classes, taxonomy.Nodes[parent].Classes[0])))
			}
			require.ElementsMatch(t, directlyAbove(reaches, slices.Index(classes, node.Classes[0])), parents, "seed %d: %v", seed, node.Classes)
		}
	}
}

// The chain into s needs the composed links of r, and some edges have too many of those to search.
func TestLongPathsAreThoseOfTheGraph(t *testing.T) {
	for seed := range uint64(3) {
		arcs, reaches := deepGraph(seed, 70)
		lines := []string{"r ∘ r ⊑ r", "q ∘ r ⊑ s"}
		for _, arc := range arcs {
			lines = append(lines, fmt.Sprintf("C%d ⊑ ∃r.C%d", arc[0], arc[1]))
		}
		for i := range reaches {
			lines = append(lines, fmt.Sprintf("Start%[1]d ⊑ ∃q.C%[1]d\n∃s.C%[1]d ⊑ Reaches%[1]d", i))
		}
		kb := eltest.KB(t, strings.Join(lines, "\n"))
		theory, err := el.New(t.Context(), kb.Statements)
		require.NoError(t, err)
		for from := range reaches {
			for to, want := range reaches[from] {
				query := eltest.Query(t, kb, "Start%d ⊑ Reaches%d", from, to)
				require.Equal(t, want, entails(t, theory, query.Axiom), "seed %d: %s", seed, query.Text)
			}
		}
	}
}

// The walk over the told hierarchy meets cycles, empty classes, and second parents that bring too many superclasses to keep.
func TestTaxonomyOfATangledGraphIsThatOfItsPaths(t *testing.T) {
	const size = 300
	for seed := range uint64(4) {
		random := rand.New(rand.NewPCG(seed, 1))
		lines, above := []string{fmt.Sprintf("C%d ⊑ ⊥", size-20), "⊤ ⊑ C1"}, make([][]int, size)
		for from := 1; from < size; from++ {
			above[from] = []int{max(from-1-random.IntN(3), 0)}
			if random.IntN(4) == 0 {
				above[from] = []int{random.IntN(from), random.IntN(from)}
			} else if random.IntN(10) == 0 {
				above[from] = append(above[from], min(from+random.IntN(3), size-1))
			}
			for _, to := range above[from] {
				lines = append(lines, fmt.Sprintf("C%d ⊑ C%d", from, to))
			}
		}
		reached := func(from int) []int {
			found := []int{from, 1}
			for i := 0; i < len(found); i++ {
				found = append(found, slices.DeleteFunc(slices.Clone(above[found[i]]), func(to int) bool { return slices.Contains(found, to) })...)
			}
			return found
		}
		classes, taxonomy := classified(t, lines, size)
		nodeOf := map[dl.Name]int{}
		for i, node := range taxonomy.Nodes {
			for _, class := range node.Classes {
				nodeOf[class] = i
			}
		}
		within := make([][]bool, len(taxonomy.Nodes))
		for from, class := range classes {
			node, supers := nodeOf[class], reached(from)
			require.Equal(t, slices.Contains(supers, size-20), node == 1, "seed %d: %s", seed, class)
			within[node] = make([]bool, len(taxonomy.Nodes))
			for _, to := range supers {
				other := nodeOf[classes[to]]
				within[node][other] = other != node
				require.True(t, node == 1 || (other == node) == slices.Contains(reached(to), from), "seed %d: %s and C%d", seed, class, to)
			}
		}
		for i := 2; i < len(taxonomy.Nodes); i++ {
			require.ElementsMatch(t, directlyAbove(within, i), taxonomy.Nodes[i].Parents, "seed %d: %v", seed, taxonomy.Nodes[i].Classes)
		}
	}
}
