package taxonomy

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/sorted"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/write/functional"
)

// IRIs sort otherwise than names do: "a" is before "a1", but "<a1>" is before "<a>". Two names may also have one IRI.
func TestLinesAreSortedAndDistinct(t *testing.T) {
	nodes := []engine.Node{
		{Classes: []dl.Name{dl.OWLThing}},
		{Classes: []dl.Name{dl.OWLNothing}},
		{Classes: []dl.Name{"a", "z"}, Parents: []int32{0}, Typically: [][]dl.Concept{{dl.Class{Name: "a1"}}, nil}},
		{Classes: []dl.Name{"a1"}, Parents: []int32{0}},
		{Classes: []dl.Name{"b c"}, Parents: []int32{2, 3}},
		{Classes: []dl.Name{"b%20c"}, Parents: []int32{3}},
	}
	var text strings.Builder
	size, err := Write(&text, engine.Taxonomy{Nodes: nodes}, nil)
	require.NoError(t, err)
	require.Equal(t, `Ontology(
EquivalentClasses(<a> <z>)
SubClassOf(<a1> <http://www.w3.org/2002/07/owl#Thing>)
SubClassOf(<a> <http://www.w3.org/2002/07/owl#Thing>)
SubClassOf(<b%20c> <a1>)
SubClassOf(<b%20c> <a>)
SubClassOf(Annotation(<urn:multipref:defeasible> "true"^^<http://www.w3.org/2001/XMLSchema#boolean>) <a> <a1>)
)
`, text.String())
	require.EqualValues(t, text.Len(), size)
}

func TestAgreesWithSortingEveryLine(t *testing.T) {
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 1))
		name := func() (name dl.Name) {
			for range random.IntN(6) {
				name += []dl.Name{"a", "1", " ", "%20", "é", "abcdefg", "?"}[random.IntN(7)]
			}
			return name
		}
		var owl functional.Writer
		var equivalences, inclusions, defaults []string
		nodes := []engine.Node{{Classes: []dl.Name{dl.OWLThing}}, {Classes: []dl.Name{dl.OWLNothing}}}
		for range []int{3, 200, 5000}[seed%3] {
			node := engine.Node{Classes: []dl.Name{name(), name()}[:1+random.IntN(2)]}
			if len(node.Classes) > 1 {
				equivalences = append(equivalences, functional.Call("EquivalentClasses", functional.Each(node.Classes, owl.IRI)...))
			}
			for range 1 + random.IntN(2) {
				parent := random.IntN(len(nodes))
				node.Parents = append(node.Parents, int32(parent))
				inclusions = append(inclusions, functional.Call("SubClassOf", owl.IRI(node.Classes[0]), owl.IRI(nodes[parent].Classes[0])))
			}
			concepts := []dl.Concept{dl.Class{Name: name()}, dl.Not{Of: dl.Class{Name: name()}}}[:random.IntN(3)]
			node.Conclude(engine.Outcome{ByDefault: concepts})
			for _, class := range node.Classes {
				for _, concept := range concepts {
					defaults = append(defaults, functional.Call("SubClassOf", owl.Mark(), owl.IRI(class), owl.Concept(concept)))
				}
			}
			nodes = append(nodes, node)
		}
		var text strings.Builder
		_, err := Write(&text, engine.Taxonomy{Nodes: nodes}, nil)
		require.NoError(t, err)
		want := slices.Concat([]string{"Ontology("}, sorted.Set(slices.Concat(equivalences, inclusions, defaults)), []string{")", ""})
		require.True(t, slices.Equal(want, strings.Split(text.String(), "\n")), "seed %d", seed)
	}
}
