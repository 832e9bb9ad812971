// Package taxonomy writes a taxonomy in OWL's functional syntax.
package taxonomy

import (
	"bufio"
	"io"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/write/functional"
)

// Write writes an ontology of the direct inclusions and the equivalences, with
// full IRIs, one axiom a line, sorted. The least class of a node stands for it
// in inclusions. Default conclusions are inclusions annotated as defeasible.
// Each term gets the label that it has in a vocabulary, unless that is nil.
func Write(w io.Writer, t engine.Taxonomy, labels *dl.Vocabulary) (int64, error) {
	var owl functional.Writer
	leaders := make([]string, len(t.Nodes))
	for i, node := range t.Nodes {
		leaders[i] = owl.IRI(node.Classes[0])
	}
	leaders[0] = owl.IRI(dl.OWLThing)
	lines, mark := make([]string, 0, 2*len(t.Nodes)), owl.Mark()
	for i, node := range t.Nodes {
		if len(node.Classes) > 1 {
			lines = append(lines, functional.Call("EquivalentClasses", functional.Each(node.Classes, owl.IRI)...))
		}
		for _, parent := range node.Parents {
			lines = append(lines, "SubClassOf("+leaders[i]+" "+leaders[parent]+")")
		}
		for j, concepts := range node.Typically {
			for _, concept := range concepts {
				owl.Inexpressible = ""
				expression := owl.Concept(concept)
				if owl.Inexpressible == "" {
					lines = append(lines, "SubClassOf("+mark+" "+owl.IRI(node.Classes[j])+" "+expression+")")
				}
			}
		}
	}
	if labels != nil {
		lines = append(lines, labelLines(t, labels)...)
	}
	slices.Sort(lines)
	out, size := bufio.NewWriterSize(w, 1<<16), 0
	for _, line := range slices.Concat([]string{"Ontology("}, slices.Compact(lines), []string{")"}) {
		// The writer keeps its first error for Flush.
		_, _ = out.WriteString(line)
		_ = out.WriteByte('\n')
		size += len(line) + 1
	}
	err := out.Flush()
	return int64(size - out.Buffered()), err
}

func labelLines(t engine.Taxonomy, labels *dl.Vocabulary) (lines []string) {
	var owl functional.Writer
	seen := map[dl.Name]bool{}
	add := func(name dl.Name, _ dl.Kind) {
		if label := functional.LabelOf(labels, name); label != "" && !seen[name] {
			seen[name] = true
			lines = append(lines, owl.Label(name, label))
		}
	}
	for _, node := range t.Nodes {
		for _, class := range node.Classes {
			add(class, dl.KindClass)
		}
		for _, concept := range slices.Concat(node.Typically...) {
			dl.WalkConcept(concept, add)
		}
	}
	return lines
}
