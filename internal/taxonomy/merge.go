package taxonomy

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Merge adds to a taxonomy the classes of another that it lacks. None of its own may lie below one of those.
func Merge(upper, other engine.Taxonomy) engine.Taxonomy {
	places := map[dl.Name]int32{}
	for place, node := range upper.Nodes {
		for _, class := range node.Classes {
			places[class] = int32(place)
		}
	}
	known := func(class dl.Name) bool { _, ok := places[class]; return ok }
	nodes := slices.Clone(upper.Nodes)
	nodes[1].Classes = slices.Concat(nodes[1].Classes, slices.DeleteFunc(slices.Clone(other.Nodes[1].Classes), known))
	slices.Sort(nodes[1].Classes)
	for _, node := range other.Nodes[2:] {
		if !known(node.Classes[0]) {
			places[node.Classes[0]] = int32(len(nodes))
			nodes = append(nodes, node)
		}
	}
	for i := len(upper.Nodes); i < len(nodes); i++ {
		parents := make([]int32, len(nodes[i].Parents))
		for j, parent := range nodes[i].Parents {
			parents[j] = places[other.Nodes[parent].Classes[0]]
		}
		nodes[i].Parents = parents
	}
	return engine.Taxonomy{Nodes: nodes}
}
