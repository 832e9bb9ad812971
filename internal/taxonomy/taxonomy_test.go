package taxonomy

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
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
