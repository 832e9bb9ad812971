package explain

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/semantics/closure"
	"github.com/multipref/multipref/internal/semantics/multipref"
	"github.com/multipref/multipref/internal/semantics/sroel"
)

const definedCells = `Ghost ≡ Red ⊓ ∃lacks.Content
Red ≡ ∃carries.Oxygen ⊓ Blood ⊓ ∃lacks.Ribosome
Blood ⊑ Cell ⊓ ∃in.Vessel
T(Cell) ⊑ Nucleated
T(Red) ⊑ ¬Nucleated`

func TestOnlyTheConjunctsUsedAreShownAndDrawn(t *testing.T) {
	const chain = "Ghost ≡ Red ⊓ (…)|Red ≡ Blood ⊓ (…)|Blood ⊑ Cell ⊓ (…)"
	for _, c := range []struct {
		prepare           constructor
		text, query, used string
		nodes             []string
	}{
		{general(multipref.New), definedCells, "T(Ghost) ⊑ Nucleated", chain, []string{"Ghost", "Red", "Blood", "Cell", "Nucleated", "¬Nucleated"}},
		{closure.NewRational, definedCells, "T(Ghost) ⊑ Nucleated", chain, []string{"Ghost", "Red", "Blood", "Cell", "Nucleated", "¬Nucleated"}},
		{general(multipref.New), definedCells, "Ghost ⊑ Cell", chain, []string{"Ghost", "Red", "Blood", "Cell"}},
		{general(sroel.NewEntailment), definedCells, "Ghost ⊑ Cell", chain, []string{"Ghost", "Red", "Blood", "Cell"}},
		// A definition that is used from right to left is used whole.
		{general(multipref.New), "X ⊑ A ⊓ Z ⊓ B\nD ≡ A ⊓ B", "X ⊑ D", "X ⊑ A ⊓ B ⊓ (…)|", []string{"X", "A", "B", "A ⊓ B", "D"}},
		{general(multipref.New), "A DisjointWith B DisjointWith C", "A ⊓ C ⊑ ⊥", "A DisjointWith C DisjointWith (…)", []string{"A ⊓ C", "A", "C"}},
		{general(multipref.New), "(A ⊓ B ⊓ C)(a)\nB ⊑ ⊥", "A ⊑ C", "(B ⊓ (…))(a)|", []string{"a", "B", "⊥"}},
	} {
		why := explained(t, c.prepare, c.text, c.query)
		var used, nodes []string
		for _, cited := range why.Steps[0].Axioms {
			if cited.Status == Strict {
				used = append(used, cited.Used)
			}
		}
		for _, node := range why.Picture.Nodes {
			nodes = append(nodes, node.Label)
		}
		require.Equal(t, strings.Split(c.used, "|"), used, c.query)
		require.ElementsMatch(t, c.nodes, nodes, c.query)
	}
}

func TestAChainIsCitedOnce(t *testing.T) {
	why := explained(t, general(multipref.New), definedCells, "T(Ghost) ⊑ Nucleated")
	require.Empty(t, why.Steps[0].Recalled)
	require.Equal(t, []string{"the chain from Ghost to Cell, as in step 1"}, why.Steps[1].Recalled)
	require.Equal(t, []string{"the chain from Red to Cell, as in step 1"}, why.Steps[2].Recalled)
	for i, step := range why.Steps {
		for _, c := range step.Axioms {
			require.Equal(t, i > 0 && c.Status == Strict, c.Repeated, c.Text)
		}
	}
}

func TestNoDefaultIsAdvisedAgainstTheUsersOwn(t *testing.T) {
	for _, prepare := range []constructor{general(multipref.New), closure.NewRational, closure.NewLexicographic} {
		why := explained(t, prepare, definedCells, "T(Ghost) ⊑ Nucleated")
		require.Equal(t, []string{"To conclude that a typical Ghost is Nucleated, remove T(Red) ⊑ ¬Nucleated."}, why.Advice)
		// Nothing says that a ghost does not divide.
		why = explained(t, prepare, definedCells+"\nNucleated ⊑ Divides", "T(Ghost) ⊑ Divides")
		require.Equal(t, []string{"To conclude that a typical Ghost is Divides, add the default T(Ghost) ⊑ Divides."}, why.Advice)
	}
}

func TestALinkThatIsOnlyADefaultIsNamed(t *testing.T) {
	const (
		birds = "T(Bird) ⊑ Flies\nT(Penguin) ⊑ ¬Flies\n"
		cause = "Penguin does not count as more specific than Bird, because Penguin ⊑ Bird is itself only a default:"
	)
	names := func(why Explanation) bool {
		return slices.ContainsFunc(why.Steps, func(step Step) bool { return step.Text == cause })
	}
	for _, query := range []string{"T(Penguin) ⊑ ¬Flies", "T(Penguin) ⊑ Bird", "T(Penguin ⊓ Bird) ⊑ ¬Flies", "T(Penguin ⊓ Bird) ⊑ Flies"} {
		why := explained(t, general(multipref.New), birds+"T(Penguin) ⊑ Bird", query)
		require.True(t, names(why), transcript(why))
		require.Contains(t, transcript(why), "is not Flies, make Penguin ⊑ Bird strict.")
	}
	require.False(t, names(explained(t, general(multipref.New), birds, "T(Penguin ⊓ Bird) ⊑ ¬Flies")))
}
