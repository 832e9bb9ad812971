// Package taxonomy writes a taxonomy in OWL's functional syntax.
package taxonomy

import (
	"bufio"
	"io"
	"slices"
	"strings"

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
	var lines []string
	for _, node := range t.Nodes {
		if len(node.Classes) > 1 {
			lines = append(lines, functional.Call("EquivalentClasses", functional.Each(node.Classes, owl.IRI)...))
		}
	}
	if labels != nil {
		lines = append(lines, labelLines(t, labels)...)
	}
	out := &output{Writer: bufio.NewWriterSize(w, 1<<16)}
	out.line("Ontology(")
	out.sorted(lines)
	out.inclusions(t.Nodes)
	out.defaults(t.Nodes)
	out.line(")")
	err := out.Flush()
	return int64(out.size - out.Buffered()), err
}

// An output counts what is written. Its writer keeps the first error for Flush.
type output struct {
	*bufio.Writer
	size int
}

func (o *output) line(parts ...string) {
	for _, part := range parts {
		_, _ = o.WriteString(part)
		o.size += len(part)
	}
	_ = o.WriteByte('\n')
	o.size++
}

func (o *output) sorted(lines []string) {
	slices.Sort(lines)
	for _, line := range slices.Compact(lines) {
		o.line(line)
	}
}

// inclusions writes the direct ones. They are nearly all of the lines, and are sorted as pairs of numbers.
func (o *output) inclusions(nodes []engine.Node) {
	iris, ranks := rankLeaders(nodes)
	pairs := make([]uint64, 0, 2*len(nodes))
	for i, node := range nodes {
		for _, parent := range node.Parents {
			pairs = append(pairs, uint64(ranks[i])<<32|uint64(ranks[parent]))
		}
	}
	slices.Sort(pairs)
	for _, pair := range slices.Compact(pairs) {
		o.line("SubClassOf(", iris[pair>>32], " ", iris[uint32(pair)], ")")
	}
}

// rankLeaders returns the sorted IRIs that stand for the nodes, and the place of each node's among them.
func rankLeaders(nodes []engine.Node) (iris []string, ranks []uint32) {
	type leader struct {
		iri  string
		node int
	}
	var owl functional.Writer
	leaders := make([]leader, len(nodes))
	for i, node := range nodes {
		leaders[i] = leader{owl.IRI(node.Classes[0]), i}
	}
	leaders[0].iri = owl.IRI(dl.OWLThing)
	slices.SortFunc(leaders, func(a, b leader) int { return strings.Compare(a.iri, b.iri) })
	iris, ranks = make([]string, 0, len(nodes)), make([]uint32, len(nodes))
	for i, l := range leaders {
		if i == 0 || l.iri != leaders[i-1].iri {
			iris = append(iris, l.iri)
		}
		ranks[l.node] = uint32(len(iris) - 1)
	}
	return iris, ranks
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
