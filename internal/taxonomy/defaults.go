package taxonomy

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/write/functional"
)

// defaults writes the default conclusions. They can be many times the classes, so it sorts the classes, and then the
// conclusions of one at a time.
func (o *output) defaults(nodes []engine.Node) {
	type class struct {
		iri         string
		node, place int32
	}
	var owl functional.Writer
	var classes []class
	for i, node := range nodes {
		for j, concepts := range node.Typically {
			if len(concepts) > 0 {
				classes = append(classes, class{owl.IRI(node.Classes[j]), int32(i), int32(j)})
			}
		}
	}
	slices.SortFunc(classes, func(a, b class) int { return strings.Compare(a.iri, b.iri) })
	start := "SubClassOf(" + owl.Mark() + " "
	var expressions []string
	// Classes of which the same holds by default share one list.
	type list struct {
		first *dl.Concept
		size  int
	}
	written := map[list][]string{}
	for i, c := range classes {
		concepts := nodes[c.node].Typically[c.place]
		key := list{&concepts[0], len(concepts)}
		if _, known := written[key]; !known {
			written[key] = expressionsOf(&owl, concepts)
		}
		expressions = append(expressions, written[key]...)
		if i+1 < len(classes) && classes[i+1].iri == c.iri {
			continue
		}
		slices.Sort(expressions)
		for _, expression := range slices.Compact(expressions) {
			o.line(start, c.iri, " ", expression, ")")
		}
		expressions = expressions[:0]
	}
}

// expressionsOf leaves out the concepts that OWL cannot express.
func expressionsOf(owl *functional.Writer, concepts []dl.Concept) []string {
	expressions := make([]string, 0, len(concepts))
	for _, concept := range concepts {
		owl.Inexpressible = ""
		expression := owl.Concept(concept)
		if owl.Inexpressible == "" {
			expressions = append(expressions, expression)
		}
	}
	return expressions
}
