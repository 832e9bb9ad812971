// Package taxonomy writes a taxonomy in OWL's functional syntax.
package taxonomy

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/base/sorted"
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
	out := &output{w: w}
	out.write([]byte(strings.Join(slices.Concat([]string{"Ontology("}, sorted.Set(lines)), "\n") + "\n"))
	s, err := newSubjects(t.Nodes)
	if err != nil {
		return out.size, err
	}
	out.lines(len(s.order), s.appendInclusions)
	out.lines(len(s.order), s.appendDefaults)
	out.write([]byte(")\n"))
	return out.size, out.err
}

// An output counts what is written, and keeps its first error.
type output struct {
	w       io.Writer
	size    int64
	err     error
	buffers [16][]byte
}

func (o *output) write(text []byte) {
	if o.err == nil && len(text) > 0 {
		var n int
		n, o.err = o.w.Write(text)
		o.size += int64(n)
	}
}

// perBuffer is how many subjects have their lines put into one buffer.
const perBuffer = 256

// lines writes those of some subjects in order. It makes them on every core, a few buffers at a time.
func (o *output) lines(subjects int, appendLines func(to []byte, subject int) []byte) {
	for first := 0; first < subjects && o.err == nil; first += len(o.buffers) * perBuffer {
		filled := min(len(o.buffers), (subjects-first+perBuffer-1)/perBuffer)
		o.err = parallel.Each(context.Background(), filled, func(i int) error {
			buffer, from := o.buffers[i][:0], first+i*perBuffer
			for subject := from; subject < min(from+perBuffer, subjects); subject++ {
				buffer = appendLines(buffer, subject)
			}
			o.buffers[i] = buffer
			return nil
		})
		for _, buffer := range o.buffers[:filled] {
			o.write(buffer)
		}
	}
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
